import type { Site } from "./site.ts";

export const LIMIT_CODES = [
  "fuel-exhausted",
  "timeout",
  "memory-limit",
  "call-depth",
  "output-limit",
  "heap-limit",
  "host-call-limit",
] as const;

export type LimitCode = (typeof LIMIT_CODES)[number];

export type ErrorCode =
  | LimitCode
  | "type-mismatch"
  | "undefined-operator"
  | "not-single"
  | "unknown-field"
  | "arity-mismatch"
  | "out-of-bounds"
  | "malformed-range"
  | "arithmetic"
  | "number-cast"
  | "number-parse"
  | "invalid-argument"
  | "read-only"
  | "borrow-conflict"
  | "host-error"
  | "script-failure"
  | "interrupted"
  | "invalid-result"
  | "module-cycle"
  // Warnings, which fail a strict run.
  | "fraction-dropped"
  | "not-json";

export interface SiteLabel {
  readonly site: Site;
  readonly message: string;
}

export interface ErrorDetails {
  /** What to write instead. */
  readonly help?: string;
  /** Where it happened, if that is not the instruction being run. */
  readonly site?: Site;
  readonly related?: readonly SiteLabel[];
  readonly cause?: unknown;
}

/**
 * Anything that ends a run early. Code that catches a host's exceptions must let these through,
 * and stack overflows too: see `endsRun`.
 */
export class RunStop extends Error {}

/** A run's failure. Unless it has a `site`, it is laid to the instruction being run. */
export class ScriptError extends RunStop {
  override readonly name = "ScriptError";
  readonly code: ErrorCode;
  readonly help: string | undefined;
  readonly site: Site | undefined;
  readonly related: readonly SiteLabel[];
  /** What the instruction's operands or the call's arguments were, by position. The report labels them in the source. */
  operands: readonly (string | undefined)[] = [];
  /** The positions of operands that are strs, where `float(…)` around each surely mends the error. */
  textOperands: readonly number[] = [];
  /** For a member that a value lacks, that value's kind. */
  ownerKind: string | undefined = undefined;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.help = details.help;
    this.site = details.site;
    this.related = details.related ?? [];
  }
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /^Maximum call stack size exceeded|^too much recursion/.test(error.message);
}

/** Whether an exception belongs to the engine, and so must not be turned into a `host-error`. */
export const endsRun = (error: unknown): boolean => error instanceof RunStop || isStackOverflow(error);

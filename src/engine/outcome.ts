import type { RunStop } from "../runtime/script-error.ts";
import type { Value } from "../runtime/value.ts";
import type { Fix, Label, LocatedDiagnostic } from "../text/diagnostic.ts";
import type { LocatedSpan } from "../text/span.ts";

export type Tier = "interpreter" | "compiled";

export interface Usage {
  readonly fuel: number;
  readonly memoryBytes: number;
  readonly ms: number;
  readonly tier: Tier;
}

/** Why a script did not compile, failed, or met a limit. */
export interface ErrorReport {
  readonly kind: "compile" | "runtime" | "limit";
  readonly code: string;
  readonly message: string;
  readonly help?: string;
  readonly span: LocatedSpan;
  readonly related: readonly Label<LocatedSpan>[];
  /** For an error raised while running, the edits that surely mend it. */
  readonly fixes?: readonly Fix<LocatedSpan>[];
  /** The calls that led there, innermost first, capped. */
  readonly stack: readonly { readonly span: LocatedSpan }[];
  /** The source lines, annotated. */
  readonly snippet: string;
}

export interface TraceStep {
  readonly span: LocatedSpan;
  /** What the statement set: a variable's name or a target as it is written, and the start of its text. */
  readonly values: { readonly name: string; readonly text: string }[];
}

export interface ProfileLine {
  readonly module?: string;
  readonly line: number;
  fuel: number;
  /** How many statements began on the line. */
  hits: number;
}

export interface RunRecord {
  readonly logs: string[];
  /** The analyzer's, then those raised while running. */
  readonly diagnostics: readonly LocatedDiagnostic[];
  readonly usage: Usage;
  /** Each is present if the script used it. `now` is in milliseconds since 1970. */
  readonly now?: number;
  readonly seed?: number;
  readonly trace?: readonly TraceStep[];
  readonly traceTruncated?: true;
  readonly profile?: readonly ProfileLine[];
}

export type Ending<T> =
  | { readonly status: "ok"; readonly value: Value; readonly context: Value; readonly finished: T }
  /** `cause` is what a host's function threw, if that is what failed. */
  | { readonly status: "error"; readonly error: ErrorReport; readonly cause?: unknown }
  /** A host threw a `RunStop` of its own. */
  | { readonly status: "stopped"; readonly stop: RunStop };

export type Outcome<T = undefined> = RunRecord & Ending<T>;

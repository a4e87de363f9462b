// Replies for scripts that the engine could not speak for: they were never run, or were cut off from outside.
import type { LocatedSpan } from "../text/span.ts";

export interface Failure {
  readonly kind: "runtime" | "limit" | "request";
  readonly code: string;
  readonly message: string;
  readonly help?: string;
  readonly pointer?: string;
}

const START = { offset: 0, line: 1, column: 1 };
const NO_PLACE: LocatedSpan = { start: START, end: START };

export const NO_USAGE = { fuel: 0, memoryBytes: 0, ms: 0, tier: "interpreter" } as const;

/** Its span is the empty one at the start of the script. */
export function failureReply(failure: Failure, version?: number): string {
  const error = { ...failure, span: NO_PLACE, related: [], stack: [], snippet: "" };
  return JSON.stringify({ status: "error", error, logs: [], diagnostics: [], usage: NO_USAGE, version });
}

export const CUTOFFS = {
  "compile-timeout": {
    kind: "limit",
    code: "timeout",
    message: "The script took too long to read and check",
    help: "Make it shorter, or move its data into the context.",
  },
  timeout: {
    kind: "limit",
    code: "timeout",
    message: "The script ran out of time in the middle of one step, and had to be cut off",
    help: "Look for one call that does a great deal of work.",
  },
  heap: {
    kind: "limit",
    code: "heap-limit",
    message: "The script holds more at one time than the service has room for",
    help: "Keep fewer or smaller values, or split the work over several runs.",
  },
  fault: {
    kind: "runtime",
    code: "engine-error",
    message: "Orrery itself failed on this script",
    help: "This is not the script's fault. The service's log says where it happened.",
  },
} as const satisfies Record<string, Failure>;

// What a script gets when the host's own code throws.
import { cutToBytes } from "../runtime/logs.ts";
import { endsRun, ScriptError } from "../runtime/script-error.ts";

const MOST_MESSAGE_BYTES = 2000;

/** What a script gets for an exception from the host's code in `path`. */
export function hostFault(path: string, error: unknown): unknown {
  if (endsRun(error)) return error;
  const reason = error instanceof Error ? error.message : typeof error === "string" ? error : "it threw an exception";
  return new ScriptError("host-error", `\`${path}\` failed: ${cutToBytes(reason, MOST_MESSAGE_BYTES)}`, {
    cause: error,
  });
}

/** Calls the host's code in `path`. */
export function guarded<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw hostFault(path, error);
  }
}

// How the `context` that a host gives becomes a run's `self`.
import type { Input } from "../engine/input.ts";
import { fromData } from "../host/cell.ts";
import { deepCopy } from "../host/deep-copy.ts";
import { unmetered } from "../runtime/meter.ts";

/** For one run. The caller's data never changes, and nothing of it is kept. A `Cell` is shared. */
export const contextForRun = (context: unknown): Input => ({ data: context });

/**
 * For a run that is replayed after each answer. Each call gives the context as it is now, whatever an earlier try, a
 * handler or the caller has done to it meanwhile.
 */
export function contextForReplays(context: unknown): () => Input {
  const frozen = unmetered(() => {
    try {
      return deepCopy(fromData(context));
    } catch (error) {
      if (error instanceof TypeError) throw error;
      const reason = (error as Error).message;
      throw new TypeError(`A run that waits for answers works on a copy of its context: ${reason}`, { cause: error });
    }
  });
  return () => ({ shared: unmetered(() => deepCopy(frozen)) });
}

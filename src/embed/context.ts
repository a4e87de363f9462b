// How the `context` that a host gives becomes a run's `self`.
import type { Input } from "../engine/input.ts";
import { Cell } from "../host/cell.ts";
import { describeGiven, FoundTypes, type SomeType } from "../host/conversion.ts";
import { deepCopy } from "../host/deep-copy.ts";
import { inDialect } from "../runtime/in-dialect.ts";
import { unmetered } from "../runtime/meter.ts";
import type { Dialect } from "../syntax/dialect.ts";

/** For one run. The caller's data never changes, and nothing of it is kept. A `Cell` is shared. */
export const contextForRun = (context: unknown): Input => ({ data: context });

/** A context that is converted whole, to outlast one try. */
export interface KeptContext {
  readonly cell: Cell;
  /** Whether the host holds some of it too, and expects to see the script's changes. */
  readonly isShared: boolean;
}

export function keptContext(context: unknown, type: SomeType | undefined, dialect: Dialect): KeptContext {
  if (context instanceof Cell) return { cell: context, isShared: true };
  const cell = inDialect(dialect, () => (type ? Cell.give(context, type) : Cell.give(context)));
  const found = new FoundTypes();
  describeGiven(type, found);
  return { cell, isShared: cell.holdsCells || [...found].some(({ immutable }) => !immutable) };
}

/**
 * For a run that is replayed after each answer. Each call gives the context as it is now, whatever an earlier try, a
 * handler or the caller has done to it meanwhile.
 */
export function contextForReplays({ cell, isShared }: KeptContext): () => Input {
  if (isShared) {
    throw new TypeError(
      "A run that waits for answers is replayed, so its context cannot hold a Cell or a host object that can change. " +
        "Give plain data or immutable types, and use returnContext to see the script's changes.",
    );
  }
  const frozen = unmetered(() => deepCopy(cell.value));
  return () => ({ shared: unmetered(() => deepCopy(frozen)) });
}

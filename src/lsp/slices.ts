// The server has one thread, so it hears of a newer text or a cancellation only by pausing its work.
import type { ReadGuard } from "../module/script-module.ts";
import { Interrupted } from "../query/interrupted.ts";
import type { Document } from "./document.ts";

const FIRST_SLICE_MS = 20;
/** The analyzer keeps what it has finished, but not all of an answer's work is its. So slices grow until one is enough. */
const SLICE_GROWTH = 1.25;

export const STALE = Symbol("stale");

/** Lets messages that have already come in be handled. */
export const nextTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 0));

/** The result of `work`, which starts at once; or `STALE` if, during a pause, that stopped being wanted. */
export async function readInSlices<T>(
  document: Document,
  isWanted: () => boolean,
  work: (guard: ReadGuard) => T,
): Promise<T | typeof STALE> {
  for (let slice = FIRST_SLICE_MS; isWanted(); slice *= SLICE_GROWTH) {
    try {
      return document.read(work, slice);
    } catch (error) {
      if (!(error instanceof Interrupted && error.reason === "time-limit")) throw error;
    }
    await nextTurn();
  }
  return STALE;
}

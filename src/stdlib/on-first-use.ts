import { excused } from "../runtime/meter.ts";

/** Enough frames for any of the libraries to load. */
const STACK_TO_LOAD = 500;

const descend = (frames: number): number => (frames === 0 ? 0 : 1 + descend(frames - 1));

/** Loads a library when a script first needs it. That run is charged neither fuel nor time, so it is like any other. */
export function onFirstUse<T>(load: () => T): () => T {
  let loaded: T | undefined;
  const loadNow = (): T => {
    // If the stack is about to overflow, let it do so before a module is left half made for all later runs.
    descend(STACK_TO_LOAD);
    return (loaded = excused(load));
  };
  return () => loaded ?? loadNow();
}

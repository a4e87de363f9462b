import { randomInt } from "node:crypto";

let last = 0;

/**
 * An id that sorts after all that this process has made: microseconds since 1970, then random digits that tell replicas
 * apart. Its steps are random too, so that no tenant can count the others' runs between two of its own.
 */
export function newRunId(now: number): string {
  last = Math.max(last + 1, now * 1000) + randomInt(16);
  return last.toString(16).padStart(14, "0") + randomInt(2 ** 40, 2 ** 44).toString(16);
}

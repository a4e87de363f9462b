// Positions as `slice` and `at` take them, in a str or a list: a negative one counts from the end.
import { omittable, signedCount } from "./own-types.ts";

export const SLICE_PARAMS = [
  ["start", signedCount],
  ["end", omittable(signedCount)],
] as const;

const fromStart = (length: number, position: number): number => (position < 0 ? length + position : position);

/** Bounds that are inside and not backward. */
export function sliceBounds(length: number, start: number, end = length): [start: number, end: number] {
  const from = Math.min(Math.max(fromStart(length, start), 0), length);
  return [from, Math.min(Math.max(fromStart(length, end), from), length)];
}

export function positionInside(length: number, position: number): number | undefined {
  const at = fromStart(length, position);
  return at >= 0 && at < length ? at : undefined;
}

// JSON as the service speaks it, with exact 64-bit integers.
import { parseExactly, stringifyExactly } from "./exact-json.ts";

/** Longer runs of digits are floats that were written without an exponent. */
const fits64Bits = (integer: bigint): boolean => integer >= -(2n ** 63n) && integer < 2n ** 64n;

function refuseNonFinite(key: string, value: unknown): void {
  if (typeof value !== "number" || Number.isFinite(value)) return;
  throw new TypeError(`"${key}" is ${value}, which JSON cannot hold.`);
}

/** An integer that a number cannot hold becomes a `bigint`. */
export const parseJson = (text: string): unknown => parseExactly(text, fits64Bits);

/** Writes a `bigint` as its digits, and refuses the numbers that `JSON.stringify` would turn into null. */
export const writeJson = (data: unknown): string => stringifyExactly(data, refuseNonFinite);

import type { Num } from "../runtime/value.ts";
import type { Bound } from "./rule.ts";

/** A number as it is printed: its digits, and the power of ten that they are multiplied by. */
function decimalOf(number: Num): { digits: bigint; exponent: number } {
  const [mantissa, exponent = "0"] = String(number).split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

/** In decimal, so that 19.99 is a multiple of 0.01. */
function isMultiple(number: Num, divisor: Num): boolean {
  if (Number.isSafeInteger(number) && Number.isSafeInteger(divisor)) return Number(number) % Number(divisor) === 0;
  const a = decimalOf(number);
  const b = decimalOf(divisor);
  const scale = 10n ** BigInt(Math.abs(a.exponent - b.exponent));
  return (a.exponent > b.exponent ? (a.digits * scale) % b.digits : a.digits % (b.digits * scale)) === 0n;
}

interface BoundKind {
  holds(number: Num, limit: Num): boolean;
  readonly words: string;
  readonly steps: number;
}

export const BOUNDS: Readonly<Record<Bound["keyword"], BoundKind>> = {
  minimum: { holds: (number, limit) => number >= limit, words: "at least", steps: 0 },
  maximum: { holds: (number, limit) => number <= limit, words: "at most", steps: 0 },
  exclusiveMinimum: { holds: (number, limit) => number > limit, words: "above", steps: 0 },
  exclusiveMaximum: { holds: (number, limit) => number < limit, words: "below", steps: 0 },
  multipleOf: { holds: isMultiple, words: "a multiple of", steps: 20 },
};

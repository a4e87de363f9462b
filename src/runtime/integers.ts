// Exact 64-bit integer arithmetic on payloads. A result that does not exist is `undefined`.
import { fits, MAX_SAFE, narrowed } from "./cast.ts";
import type { ArithmeticOperator } from "./operator-table.ts";
import { SIGNED, type IntegerKind, type Num } from "./value.ts";

const WORD = 2 ** 32;
export const BITS = 64;

/** `a % b` for safe integers. V8 calls out to C for the remainder of large doubles; this stays inline, and is exact. */
const remainder = (a: number, b: number): number => a - Math.trunc(a / b) * b;

/** `a % b` for floats, which are often whole: every number in a context is one. */
export function floatRemainder(a: number, b: number): number {
  return a > 0 && b > 0 && Number.isSafeInteger(a) && Number.isSafeInteger(b) ? remainder(a, b) : a % b;
}

/** Applies a bit operation to the high and low words of two safe integers. */
export function bitsByWords(operator: "&" | "|" | "^", a: number, b: number): number {
  const highA = Math.floor(a / WORD);
  const highB = Math.floor(b / WORD);
  if (operator === "&") return (highA & highB) * WORD + ((a & b) >>> 0);
  if (operator === "|") return (highA | highB) * WORD + ((a | b) >>> 0);
  return (highA ^ highB) * WORD + ((a ^ b) >>> 0);
}

export const POWERS_OF_TWO: readonly number[] = Array.from({ length: BITS }, (_, power) => Number(1n << BigInt(power)));

/** Exact if the result is safe. Otherwise it is unsafe too, or NaN. */
function onDoubles(operator: ArithmeticOperator, a: number, b: number): number {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return Math.trunc(a / b);
    case "%":
      return remainder(a, b);
    case "<<":
      return a * POWERS_OF_TWO[b];
    case ">>":
      return Math.floor(a / POWERS_OF_TWO[b]);
    case "&":
    case "|":
    case "^":
      return bitsByWords(operator, a, b);
    default:
      return operator satisfies never;
  }
}

function onBigInts(operator: ArithmeticOperator, kind: IntegerKind, a: bigint, b: bigint): bigint | undefined {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return b === 0n ? undefined : a / b;
    case "%":
      return b === 0n || (b === -1n && !fits(kind, -a)) ? undefined : a % b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "<<":
      return kind === SIGNED ? BigInt.asIntN(BITS, a << b) : BigInt.asUintN(BITS, a << b);
    case ">>":
      return a >> b;
    default:
      return operator satisfies never;
  }
}

/** `b` is of `kind` too, or for a shift, unsigned. */
export function integerResult(operator: ArithmeticOperator, kind: IntegerKind, a: Num, b: Num): Num | undefined {
  if (b >= BITS && (operator === "<<" || operator === ">>")) return undefined;
  if (typeof a === "number" && typeof b === "number") {
    // Adding 0 turns -0 into 0.
    const result = onDoubles(operator, a, b) + 0;
    if (Math.abs(result) <= MAX_SAFE) return kind === SIGNED || result >= 0 ? result : undefined;
  }
  const result = onBigInts(operator, kind, BigInt(a), BigInt(b));
  return result !== undefined && fits(kind, result) ? narrowed(result) : undefined;
}

/** The unsigned integer after `value`, which is not the largest. */
export const successor = (value: Num): Num =>
  typeof value === "number" && value < MAX_SAFE ? value + 1 : BigInt(value) + 1n;

// `a * b % m`, `(a * b + c) % m` and `a * b & mask`, as hashes and random number generators write them. The product
// passes 2^53 only to be cut down at once, so it is held as a double and what that double is off by, not as a bigint.
import { MAX_SAFE } from "../../runtime/cast.ts";
import type { ArithmeticOperator } from "../../runtime/operator-table.ts";
import { FLOAT, SIGNED } from "../../runtime/value.ts";
import { all, choose, hasKind, isNotNegative, isNumber, isWhole, lacksKind, type Operand } from "./operand.ts";

/** A little under 2^63 and 2^64, so that what a double is off by cannot carry a result out of its range. */
const SURELY_SIGNED = 9.2e18;
const SURELY_UNSIGNED = 1.8e19;
/** Small enough that two of them, and an error, add up exactly. */
const MOST_ADDED = 2 ** 51;
const MAX_UINT32 = 2 ** 32 - 1;

/** What `product`, the double nearest to `a * b`, is off by. That is small, so the low words tell it. */
const productError = (a: number, b: number, product: number): number => (Math.imul(a, b) - (product | 0)) | 0;

function wideRemainder(high: number, low: number, divisor: number): number {
  const quotient = Math.floor(high / divisor);
  const near = quotient * divisor;
  const rest = high - near - productError(quotient, divisor, near) + low;
  return rest - Math.floor(rest / divisor) * divisor;
}

/** A wide operand in its ordinary form, for the runtime. */
function widened(kind: number, high: unknown, low: number): unknown {
  return kind < FLOAT && typeof high === "number" && high > MAX_SAFE ? BigInt(high) + BigInt(low) : high;
}

export const WIDE_SUPPORT = { productError, wideRemainder, widened };

/** Whether an operator's result may stay wide, given the operators that it is then the left operand of. */
export function staysWide(
  operator: ArithmeticOperator,
  left: Operand,
  following: readonly (ArithmeticOperator | undefined)[],
): boolean {
  const cutsDown = (next: ArithmeticOperator | undefined): boolean => next === "%" || next === "&";
  if (left.kind !== undefined && left.kind >= FLOAT) return false;
  if (operator === "+") return left.low !== undefined;
  return operator === "*" && (cutsDown(following[0]) || (following[0] === "+" && cutsDown(following[1])));
}

export interface WideCase {
  readonly when: string;
  readonly value: string;
  /** For a result that stays wide. */
  readonly low?: string;
}

/** The case of a product that becomes wide, or of a step on one. Both operands have been read. */
export function wideCase(operator: ArithmeticOperator, a: Operand, b: Operand): WideCase {
  const integers = all(lacksKind(a, FLOAT), isNumber(a), isNumber(b), isWhole(b), isNotNegative(b));
  const bound = choose(hasKind(a, SIGNED), String(SURELY_SIGNED), String(SURELY_UNSIGNED));
  const isWide = all(integers, `${a.code} > ${MAX_SAFE}`);
  switch (operator) {
    case "*":
      return {
        when: all(integers, `(r = ${a.code} * ${b.code}) > ${MAX_SAFE}`, `r < ${bound}`),
        value: "r",
        low: `productError(${a.code}, ${b.code}, r)`,
      };
    case "+":
      return { when: all(isWide, `${b.code} <= ${MOST_ADDED}`), value: a.code, low: `${a.low} + ${b.code}` };
    case "%":
      return {
        when: all(isWide, `${b.code} > 0`, `${b.code} <= ${MOST_ADDED}`),
        value: `wideRemainder(${a.code}, ${a.low}, ${b.code})`,
      };
    default:
      return {
        when: all(isWide, `${b.code} <= ${MAX_UINT32}`),
        value: `((${a.code} | 0) + (${a.low} | 0) & ${b.code}) >>> 0`,
      };
  }
}

/** Whether an operand that may be wide is not, so that ordinary inline code may take it. */
export const isNarrow = ({ low, code }: Operand): string =>
  low === undefined ? "true" : `(typeof ${code} !== "number" || ${code} <= ${MAX_SAFE})`;

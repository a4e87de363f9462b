// `a * b % m`, `(c + a * b) % m`, `a * b & mask` and `a *= b; a %= m;`, as hashes and random number generators write
// them. The product passes 2^53 only to be cut down at once, so it is held as a double that is near it and its exact low
// 32 bits, not as a bigint.
import { MAX_SAFE } from "../../runtime/cast.ts";
import { POWERS_OF_TWO } from "../../runtime/integers.ts";
import type { ArithmeticOperator } from "../../runtime/operator-table.ts";
import { FLOAT, SIGNED } from "../../runtime/value.ts";
import { OPCODES, type Opcode } from "../assembly.ts";
import { MAX_UINT32 } from "./arithmetic.ts";
import type { FunctionWriter } from "./function-writer.ts";
import { all, choose, hasKind, isNotNegative, isNumber, isWhole, lacksKind, pairOf, type Operand } from "./operand.ts";

/** A little under 2^63 and 2^64, so that what a double is off by cannot carry a result out of its range. */
const SURELY_SIGNED = 9.2e18;
const SURELY_UNSIGNED = 1.8e19;
/** Small enough that two of them, and an error, add up exactly. */
const LARGEST_DIVISOR = 2 ** 51;
/** Up to this, what is left of a near quotient fits in the low word. */
const LARGEST_WORD_DIVISOR = 2 ** 30 - 2 ** 16;
const MOST_SUMS = 3;
const MOST_INSTRUCTIONS_AHEAD = 32;
const WORD_POWERS = POWERS_OF_TWO.slice(0, 33);

/** The integer that is near `high` and has the low word `low`, less `high`. */
const errorOf = (high: number, low: number): number => (low - (high | 0)) | 0;

function wideRemainder(high: number, low: number, divisor: number): number {
  // The quotient need only be near, and multiplying is quicker than dividing.
  const quotient = Math.floor(high * (1 / divisor));
  const restLow = (low - Math.imul(quotient, divisor)) | 0;
  const near = high - quotient * divisor;
  const rest = divisor <= LARGEST_WORD_DIVISOR ? restLow : near + errorOf(near, restLow);
  return rest >= 0 && rest < divisor ? rest : rest - Math.floor(rest / divisor) * divisor;
}

/** A wide operand in its ordinary form, for the runtime. */
function widened(kind: number, high: unknown, low: number): unknown {
  return kind < FLOAT && typeof high === "number" && high > MAX_SAFE ? BigInt(high) + BigInt(errorOf(high, low)) : high;
}

export const WIDE_SUPPORT = { imul: Math.imul, wideRemainder, widened };

/** Whether the result of the operator being written may be left wide. */
export function staysWide(w: FunctionWriter, operator: ArithmeticOperator, left: Operand, right: Operand): boolean {
  if (left.kind !== undefined && left.kind >= FLOAT) return false;
  if (operator !== "*" && !(operator === "+" && (left.low || right.low))) return false;
  let { at, operand } = w.consumer;
  for (let sums = 0; sums <= MOST_SUMS; sums++) {
    const { op, arg } = w.routine.code[at];
    if (op !== "Arithmetic") break;
    if (arg !== "+") return operand === 0 && (arg === "%" || arg === "&");
    ({ at, operand } = w.consumerOf(at));
  }
  return false;
}

/** The same for `*=` and `+=` on the variable that was just loaded: nothing may see it before `%=` or `&=` does. */
export function variableStaysWide(w: FunctionWriter, operator: ArithmeticOperator, variable: Operand): boolean {
  const { code } = w.routine;
  const load = code[w.position - 1];
  const isUnshared = load.op === "Load" && !w.hasWaiting && (variable.form === "bare" || variable.form === "fresh");
  if (!isUnshared || (variable.kind !== undefined && variable.kind >= FLOAT)) return false;
  if (operator !== "*" && !(operator === "+" && variable.low)) return false;
  for (let at = w.position + 1; at < Math.min(code.length, w.position + MOST_INSTRUCTIONS_AHEAD); at++) {
    const { op, n } = code[at];
    if ((OPCODES[op] as Opcode).nests || op === "Else" || op === "Break" || op === "Continue") break;
    if (op !== "Load" || n !== load.n) continue;
    const next = code[at + 1];
    if (next.op !== "Assign") break;
    if (next.arg.operator !== "+") return next.arg.operator === "%" || next.arg.operator === "&";
  }
  return false;
}

/** `low` is set only while the value is wide. */
const lowWordOf = ({ code, low }: Operand): string =>
  low ? `(${code} > ${MAX_SAFE} ? ${low} : ${code} | 0)` : `(${code} | 0)`;

export interface WideCase {
  readonly when: string;
  readonly value: string;
  /** For a result that stays wide. */
  readonly low?: string;
}

/** The case of a result that is wide, or of cutting one down. Both operands have been read. */
export function wideCase(operator: ArithmeticOperator, a: Operand, b: Operand): WideCase {
  const integers = all(lacksKind(a, FLOAT), isNumber(a), isNumber(b), isWhole(b), isNotNegative(a), isNotNegative(b));
  if (operator === "*" || operator === "+") {
    const bound = choose(hasKind(a, SIGNED), String(SURELY_SIGNED), String(SURELY_UNSIGNED));
    const low = operator === "*" ? `imul(${a.code}, ${b.code})` : `${lowWordOf(a)} + ${lowWordOf(b)} | 0`;
    const when = all(integers, `(r = ${a.code} ${operator} ${b.code}) > ${MAX_SAFE}`, `r < ${bound}`);
    return { when, value: "r", low };
  }
  const isWide = all(integers, `${a.code} > ${MAX_SAFE}`);
  const masked = (mask: number | string): string => `(${a.low} & ${mask}) >>> 0`;
  if (operator === "%") {
    if (WORD_POWERS.includes(b.literal!)) return { when: isWide, value: masked(b.literal! - 1) };
    return {
      when: all(isWide, `${b.code} > 0`, `${b.code} <= ${LARGEST_DIVISOR}`),
      value: `wideRemainder(${a.code}, ${a.low}, ${b.code})`,
    };
  }
  return { when: all(isWide, `${b.code} <= ${MAX_UINT32}`), value: masked(b.code) };
}

/** Whether an operand that may be wide is not, so that ordinary inline code may take it. */
export const isNarrow = ({ low, code }: Operand): string =>
  low === undefined ? "true" : `(typeof ${code} !== "number" || ${code} <= ${MAX_SAFE})`;

/** As `pairOf`, for an operand that may be wide. */
export const narrowPairOf = (operand: Operand): string =>
  operand.low ? `${operand.kindCode}, widened(${pairOf(operand)}, ${operand.low})` : pairOf(operand);

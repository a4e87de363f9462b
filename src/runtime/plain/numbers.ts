// Plain's arithmetic. A number is a float, unless it is an integer beyond 2^53: that is a bigint, and stays exact.
// The library's counts and a host's integers have kinds of their own, which mean nothing here.
import { castNumber, MAX_UNSIGNED, MIN_SIGNED, narrowed, notWhole, readsAsFloat } from "../cast.ts";
import { isNumeric, numericOrder } from "../compare.ts";
import { culprit, shown } from "../describe.ts";
import { faultOf, undefinedOperator, withOperands } from "../faults.ts";
import { floatRemainder } from "../integers.ts";
import { meter } from "../meter.ts";
import { notANumber, notText } from "../mistakes.ts";
import type { NumberOperator } from "../operator-table.ts";
import { ScriptError } from "../script-error.ts";
import { joinStrs, peekStr, SHORT_UNITS } from "../str.ts";
import { BOOL, float, FLOAT, HOST, isNumber, Scalar, SIGNED, STR, UNSIGNED } from "../value.ts";
import type { HostValue, Num, NumberCell, Value } from "../value.ts";
import { ambiguousSum } from "./mistakes.ts";

const LARGEST_FLOAT_INTEGER = 2n ** 53n;

const isExact = (value: Num): value is bigint =>
  typeof value === "bigint" && (value > LARGEST_FLOAT_INTEGER || value < -LARGEST_FLOAT_INTEGER);
const isWhole = (value: Num): boolean => typeof value === "bigint" || Number.isInteger(value);
const fits64Bits = (value: bigint): boolean => value >= MIN_SIGNED && value <= MAX_UNSIGNED;

/** A number's cell. A bigint must fit 64 bits. */
export function numberCell(value: Num): NumberCell {
  return isExact(value) ? (new Scalar(value < 0n ? SIGNED : UNSIGNED, value) as NumberCell) : float(Number(value));
}

/** `a % b`, for a `b` that is not zero. V8 divides 32-bit integers well, but calls out to C for doubles. */
export function remainder(a: number, b: number): number {
  return (a | 0) === a && (b | 0) === b && a >= 0 && b > 0 ? ((a | 0) % (b | 0)) | 0 : floatRemainder(a, b);
}

function onFloats(operator: NumberOperator, a: number, b: number): number {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return a / b;
    case "%":
      return remainder(a, b);
    case "**":
      return a ** b;
  }
}

function onBigInts(operator: NumberOperator, a: bigint, b: bigint): bigint | undefined {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "%":
      return a % b;
    case "/":
    case "**":
      return undefined;
    default:
      return operator satisfies never;
  }
}

/** The error for a result that is NaN or infinite. `what` is the calculation, as it is written. */
function noAnswer(what: string, result: number): ScriptError {
  return new ScriptError("arithmetic", `${what} ${Number.isNaN(result) ? "is not a number" : "would be infinite"}`, {
    help: "Check that the numbers are in range first.",
  });
}

/** Refuses a library function's result that is NaN or infinite, unless the run's dialect has those. */
export function requireFinite(what: string, result: Value): Value {
  if (result.kind !== FLOAT || Number.isFinite(result.value) || meter.run.rules.showsFloatOddities) return result;
  throw noAnswer(what, result.value);
}

function onNumbers(operator: NumberOperator, left: NumberCell, right: NumberCell): Value {
  const a = left.value;
  const b = right.value;
  if (b === 0 && (operator === "/" || operator === "%")) {
    throw new ScriptError("arithmetic", `${shown(left)} ${operator} 0 divides by zero`, {
      help: "Test the divisor first, as in `count > 0 ? total / count : 0`.",
    });
  }
  if ((isExact(a) && isWhole(b)) || (isExact(b) && isWhole(a))) {
    const exact = onBigInts(operator, BigInt(a), BigInt(b));
    if (exact !== undefined && fits64Bits(exact)) return numberCell(exact);
  }
  const result = onFloats(operator, Number(a), Number(b));
  if (operator === "**" && !Number.isFinite(result))
    throw noAnswer(`${shown(left)} to the power ${shown(right)}`, result);
  return float(result);
}

function decimalPower(base: HostValue, exponent: Value): Value {
  const whole = wholeNumber(exponent);
  if (typeof whole === "number") return base.type.asNumber!.power(base, whole);
  throw new ScriptError("number-cast", `${shown(exponent)} is too large for the power of a Decimal`);
}

/** Notes on an error that `float(…)` mends it, if each operand is a number already or a str that reads as one. */
export function suggestingFloat(error: ScriptError, ...operands: Value[]): ScriptError {
  const readsAsNumber = (value: Value): boolean =>
    value.kind === STR && peekStr(value.value).length <= SHORT_UNITS && readsAsFloat(peekStr(value.value));
  if (operands.every((value) => isNumeric(value) || readsAsNumber(value))) {
    error.textOperands = operands.flatMap((value, position) => (value.kind === STR ? [position] : []));
  }
  return error;
}

function wrongOperands(operator: NumberOperator, left: Value, right: Value): ScriptError {
  if (operator === "+" && (left.kind === STR || right.kind === STR)) {
    const other = left.kind === STR ? right : left;
    const couldBeText = other.kind <= BOOL || other.kind === HOST;
    return couldBeText
      ? faultOf(other, "type-mismatch", ambiguousSum(culprit(left), culprit(right)))
      : faultOf(other, "type-mismatch", notText(culprit(other)));
  }
  const error = isNumeric(left)
    ? faultOf(right, "type-mismatch", notANumber(culprit(right)))
    : undefinedOperator(operator, left);
  return suggestingFloat(error, left, right);
}

function onOthers(operator: NumberOperator, left: Value, right: Value): Value {
  if (operator === "+" && left.kind === STR && right.kind === STR)
    return new Scalar(STR, joinStrs([left.value, right.value]));
  if (isNumber(left) && right.kind === HOST) {
    const { asNumber, toFloat } = right.type;
    if (asNumber) return onOthers(operator, asNumber.from(left), right);
    if (toFloat) return onNumbers(operator, left, float(toFloat(right)));
  }
  if (left.kind === HOST && (!left.type.asNumber || isNumeric(right))) {
    if (operator === "**" && left.type.asNumber) return decimalPower(left, right);
    const hosted = operator === "**" ? undefined : left.type.operators[operator];
    if (hosted) return hosted(left, right);
  }
  throw wrongOperands(operator, left, right);
}

/** `left operator right`, where neither side of a `+` is written as text. */
export function calculate(operator: NumberOperator, left: Value, right: Value): Value {
  try {
    return isNumber(left) && isNumber(right) ? onNumbers(operator, left, right) : onOthers(operator, left, right);
  } catch (error) {
    throw withOperands(error, left, right);
  }
}

export function minus(operand: Value): Value {
  if (isNumber(operand)) {
    const { value } = operand;
    return isExact(value) && fits64Bits(-value) ? numberCell(-value) : float(-Number(value));
  }
  if (operand.kind === HOST && operand.type.negate) return operand.type.negate(operand);
  throw suggestingFloat(undefinedOperator("-", operand), operand);
}

/** A whole number of any size, as an integer's payload. It refuses anything else. */
export function wholeNumber(value: Value): Num {
  if (value.kind === UNSIGNED || value.kind === SIGNED) return value.value;
  const size = castNumber(FLOAT, value, "position") as number;
  // A Decimal's fraction may be too small for a float to show.
  if (!Number.isInteger(size) || (value.kind === HOST && isNumeric(value) && numericOrder(value, float(size)) !== 0))
    throw notWhole(value);
  // Adding 0 turns -0 into 0.
  return Number.isSafeInteger(size) ? size + 0 : BigInt(size);
}

/** A range's bound, which is whole and fits 64 bits. */
export function rangeBound(value: Value): Num {
  const bound = wholeNumber(value);
  if (typeof bound === "number" || fits64Bits(bound)) return bound;
  throw new ScriptError("number-cast", `${shown(value)} is too large for a range's bound`);
}

/** The whole number after this one. */
export const nextWhole = (value: Num): Num =>
  typeof value === "number" && value < Number.MAX_SAFE_INTEGER ? value + 1 : narrowed(BigInt(value) + 1n);

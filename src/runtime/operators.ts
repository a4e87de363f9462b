// Arithmetic, prefix operators and assignment, on cells. The interpreter calls these for everything; the compiled tier
// has inline code for the common cases and calls these for the rest, so errors are worded only here.
import {
  castNumber,
  fits,
  MAX_SIGNED,
  MAX_UNSIGNED,
  MIN_SIGNED,
  narrowed,
  requireCastable,
  type CastPurpose,
} from "./cast.ts";
import { copyFuel, SLOT_BYTES } from "./costs.ts";
import { allocateArray, newList } from "./create.ts";
import { culprit, typeName, withArticle } from "./describe.ts";
import { faultOf, notSingle, requireSingle, typeMismatch, undefinedOperator, withOperands } from "./faults.ts";
import { BITS, integerResult } from "./integers.ts";
import { allocate, charge } from "./meter.ts";
import { KEEPS_TYPE_HELP, notACondition, notAssignable, notIterable } from "./mistakes.ts";
import { ARITHMETIC_OPERATORS, ASSIGNABLE_KINDS, type ArithmeticOperator } from "./operator-table.ts";
import { ScriptError } from "./script-error.ts";
import { newStruct, takeFields } from "./struct.ts";
import {
  ARRAY,
  ArrayCell,
  BOOL,
  bool,
  float,
  FLOAT,
  FN,
  HOST,
  isNumber,
  isScalar,
  LIST,
  NIL,
  PACKAGE,
  Range,
  RANGE,
  sampleOf,
  scalar,
  SIGNED,
  signed,
  STR,
  STRUCT,
  UNSIGNED,
} from "./value.ts";
import type { HostValue, IntegerKind, List, Num, NumberCell, Payload, ScalarCell, Struct, Value } from "./value.ts";

function floatResult(operator: ArithmeticOperator, a: number, b: number): number {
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
      return a % b;
    case "&":
    case "|":
    case "^":
    case "<<":
    case ">>":
      throw new Error(`Floats have no ${operator}`);
    default:
      return operator satisfies never;
  }
}

function integerFault(operator: ArithmeticOperator, kind: IntegerKind, a: Num, b: Num): ScriptError {
  const sum = `${a} ${operator} ${b}`;
  const fault = (message: string, help: string): ScriptError => new ScriptError("arithmetic", message, { help });
  if (operator === "<<" || operator === ">>") return fault(`${sum} shifts too far`, `A shift must be below ${BITS}.`);
  if (b === 0) return fault(`${sum} divides by zero`, "Test the divisor first, as in `if count > 0 { … }`.");
  if (kind === UNSIGNED && operator === "-") {
    const help = `Numbers written like \`${a}\` are unsigned. Write \`+${a}\` for a signed number or \`${a}.0\` for a float, or use \`int(x)\`.`;
    return fault(`${sum} is below zero, and ${a} is unsigned`, help);
  }
  const limits =
    kind === UNSIGNED
      ? `unsigned numbers end at ${MAX_UNSIGNED}`
      : `signed numbers go from ${MIN_SIGNED} to ${MAX_SIGNED}`;
  return fault(
    `${sum} is out of range: ${limits}`,
    "Use a float on the left, such as `1.0 * x`, for very large numbers.",
  );
}

function numberResult(operator: ArithmeticOperator, left: NumberCell, right: Value, purpose: CastPurpose): Num {
  const { kind } = left;
  const isShift = operator === "<<" || operator === ">>";
  const b = castNumber(isShift ? UNSIGNED : kind, right, isShift ? "argument" : purpose);
  if (kind === FLOAT) return floatResult(operator, left.value, b as number);
  const result = integerResult(operator, kind, left.value, b);
  if (result === undefined) throw integerFault(operator, kind, left.value, b);
  return result;
}

const hasOperator = (operator: ArithmeticOperator, left: Value): left is NumberCell =>
  left.kind <= SIGNED || ARITHMETIC_OPERATORS[operator].includes(left.kind);

function otherResult(operator: ArithmeticOperator, left: Value, right: Value, written: string): Value {
  const sample = sampleOf(left);
  const hosted = sample.kind === HOST ? sample.type.operators[operator] : undefined;
  if (!hosted && !hasOperator(operator, sample)) throw undefinedOperator(written, left);
  if (!hosted) requireCastable(right);
  requireSingle(left);
  return hosted!(left as HostValue, right);
}

/** `left operator right`, in a new cell. */
export function arithmetic(operator: ArithmeticOperator, left: Value, right: Value): Value {
  try {
    if (hasOperator(operator, left)) return scalar(left.kind, numberResult(operator, left, right, "operand"));
    return otherResult(operator, left, right, operator);
  } catch (error) {
    throw withOperands(error, left, right);
  }
}

/** `target operator= source`. */
export function update(operator: ArithmeticOperator, target: Value, source: Value): void {
  try {
    if (hasOperator(operator, target))
      (target as { value: Num }).value = numberResult(operator, target, source, "assignment");
    else assign(target, otherResult(operator, target, source, `${operator}=`));
  } catch (error) {
    throw withOperands(error, target, source);
  }
}

const WHOLE_ARRAY_HELP =
  "`=` cannot replace a whole array. Set one element, as in `a[0] = 1`, or keep the values in a `list(…)`, which it can.";

function assignOther(target: Value, source: Value): void {
  const sample = sampleOf(target);
  if (sample.kind === HOST ? !sample.type.assign : !ASSIGNABLE_KINDS.includes(sample.kind))
    throw faultOf(target, "undefined-operator", notAssignable(culprit(target)));
  if (isNumber(sample)) requireCastable(source);
  else if (sample.kind !== HOST && sampleOf(source).kind !== sample.kind) {
    throw typeMismatch(withArticle(typeName(sample)), source, KEEPS_TYPE_HELP);
  }
  if (target.kind === ARRAY) throw notSingle(target, WHOLE_ARRAY_HELP);
  requireSingle(source);
  if (target.kind === HOST) target.type.assign!(target, source);
  else if (target.kind === STRUCT) takeFields(target, source as Struct);
  else if (target.kind === LIST) takeItems(target, source as List);
  else (target as { value: Payload }).value = (source as ScalarCell).value;
}

function takeItems(target: List, source: List): void {
  allocate(SLOT_BYTES * source.items.length);
  charge(copyFuel(source.items.length));
  target.items = source.items.slice();
}

/** `target = source`: writes into the target's cell. */
export function assign(target: Value, source: Value): void {
  try {
    if (isNumber(target)) (target as { value: Num }).value = castNumber(target.kind, source, "assignment");
    else assignOther(target, source);
  } catch (error) {
    throw withOperands(error, target, source);
  }
}

export function negate(operand: Value): Value {
  const sample = sampleOf(operand);
  if (sample.kind === HOST ? !sample.type.negate : !isNumber(sample)) throw undefinedOperator("-", operand);
  requireSingle(operand);
  if (operand.kind === HOST) return operand.type.negate!(operand);
  if (operand.kind === FLOAT) return float(-operand.value);
  const { value } = operand as NumberCell;
  const result = typeof value === "number" ? 0 - value : narrowed(-value);
  if (fits(SIGNED, result)) return signed(result);
  throw new ScriptError(
    "arithmetic",
    `-(${value}) is out of range: signed numbers go from ${MIN_SIGNED} to ${MAX_SIGNED}`,
    {
      help: "Use `-float(x)` for very large numbers.",
    },
  );
}

/** The truth of a condition, or of the right side of `&&` or `||`. */
export function truthOf(condition: Value): boolean {
  if (condition.kind === BOOL) return condition.value;
  if (condition.kind === ARRAY && condition.elementKind === BOOL) requireSingle(condition);
  throw faultOf(condition, "type-mismatch", notACondition(culprit(condition)));
}

/** The truth of the operand of `!`, or of the left side of `&&` or `||`. */
export function operandTruth(operator: string, operand: Value): boolean {
  if (operator === "!" && operand.kind === HOST && operand.type.not) return !operand.type.not(operand);
  if (sampleOf(operand).kind !== BOOL) throw undefinedOperator(operator, operand);
  return truthOf(operand);
}

export const not = (operand: Value): Value => bool(!operandTruth("!", operand));

function copyArray(array: ArrayCell): ArrayCell {
  const { elementKind, items, start, length } = array;
  if (length === 0) return array;
  allocateArray(length);
  charge(elementKind <= STR ? copyFuel(length) : length);
  const part = items.slice(start, start + length);
  return new ArrayCell(elementKind, elementKind <= STR ? part : part.map((item) => copyOf(item as Value)), 0, length);
}

/** `*value`: a new cell. A struct or list copy is shallow. */
export function copyOf(value: Value): Value {
  if (isScalar(value)) return scalar(value.kind, value.value);
  switch (value.kind) {
    case ARRAY:
      return copyArray(value);
    case STRUCT: {
      const copy = newStruct();
      takeFields(copy, value);
      return copy;
    }
    case LIST: {
      const copy = newList([]);
      takeItems(copy, value);
      return copy;
    }
    case RANGE:
      return new Range(value.start, value.end);
    case HOST:
      if (value.type.copy) return value.type.copy(value);
      throw undefinedOperator("*", value);
    case PACKAGE:
      throw undefinedOperator("*", value);
    case NIL:
    case FN:
      return value;
    default:
      return value satisfies never;
  }
}

/** `start..end`. */
export function rangeOf(start: Value, end: Value): Range {
  try {
    requireCastable(start);
    requireCastable(end);
    return new Range(castNumber(UNSIGNED, start, "position"), castNumber(UNSIGNED, end, "position"));
  } catch (error) {
    throw withOperands(error, start, end);
  }
}

/** Refuses what `for` cannot walk. */
export function requireIterable(value: Value): asserts value is Range | List {
  if (value.kind === RANGE || value.kind === LIST) return;
  throw faultOf(value, "type-mismatch", notIterable(culprit(value)));
}

// Equality and order. Containers are compared with a stack on the heap, and each step is charged.
import { castNumber, isCastable } from "./cast.ts";
import { copyFuel, SLOT_BYTES, textFuel } from "./costs.ts";
import { culprit } from "./describe.ts";
import { childAt, childCount, isContainer, type Container } from "./display.ts";
import { faultOf, requireSingle, undefinedOperator, withOperands } from "./faults.ts";
import { charge, meter, requireMemory } from "./meter.ts";
import { incomparable } from "./mistakes.ts";
import { EQUATABLE_KINDS, ORDERED_KINDS, type ComparisonOperator, type OrderOperator } from "./operator-table.ts";
import { compareStrs, strsEqual } from "./str.ts";
import { fieldOf } from "./struct.ts";
import { ARRAY, BOOL, FLOAT, HOST, isNumber, NIL, RANGE, sampleOf, STR, STRUCT } from "./value.ts";
import type { BoolCell, HostValue, Num, NumberCell, StrCell, Struct, Value } from "./value.ts";

/** JavaScript compares a number with a bigint exactly. */
const numberOrder = (a: Num, b: Num): number => (a < b ? -1 : a > b ? 1 : a >= b ? 0 : NaN);

/** A number or a Decimal. */
export const isNumeric = (value: Value): boolean =>
  isNumber(value) || (value.kind === HOST && value.type.asNumber !== undefined);

/** The exact order of two numbers or Decimals, on either side; NaN if one is NaN. */
export function numericOrder(a: Value, b: Value): number {
  if (isNumber(a)) return isNumber(b) ? numberOrder(a.value, b.value) : -numericOrder(b, a);
  // A Decimal is neither infinite nor NaN.
  return b.kind === FLOAT && !Number.isFinite(b.value) ? -b.value : (a as HostValue).type.compare!(a as HostValue, b);
}

/** What stands on the right of a number: any number as it is, and anything else cast. */
function comparand(left: NumberCell, right: Value): Num {
  if (isNumber(right)) return right.value;
  return castNumber(right.kind === HOST ? FLOAT : left.kind, right, "operand");
}

/** Refuses a right side that a built-in left side cannot be compared with. */
function requireComparable(left: Value, right: Value): void {
  const sample = sampleOf(left);
  if (isNumber(sample) ? isCastable(right) : sample.kind === HOST || sampleOf(right).kind === sample.kind) return;
  throw faultOf(right, "type-mismatch", incomparable(culprit(left), culprit(right)));
}

/** Two values that are not containers, where different kinds and functions are simply unequal. */
function sameLeaf(a: Value, b: Value): boolean {
  if (isNumber(a) && isNumber(b)) return numberOrder(a.value, b.value) === 0;
  if (isNumber(a) || isNumber(b))
    return !meter.run.rules.hasIntegerTypes && isNumeric(a) && isNumeric(b) && numericOrder(a, b) === 0;
  if (a.kind === BOOL) return b.kind === BOOL && a.value === b.value;
  if (a.kind === STR) return b.kind === STR && strsEqual(a.value, b.value);
  if (a.kind === RANGE) return b.kind === RANGE && a.start === b.start && a.end === b.end;
  if (a.kind === HOST) return b.kind === HOST && a.type === b.type && (a.type.equals?.(a, b) ?? false);
  return a.kind === NIL && b.kind === NIL;
}

interface OpenPair {
  readonly a: Container;
  readonly b: Container;
  next: number;
}

/** The child of `b` that answers to child `index` of `a`. */
function counterpart({ a, b }: OpenPair, index: number): Value | undefined {
  if (a.kind !== STRUCT) return childAt(b, index);
  const key = a.shape.keys[index];
  charge(textFuel(key.length));
  return a.shape === (b as Struct).shape ? childAt(b, index) : fieldOf(b as Struct, key);
}

/** Equality as it is inside a struct or list: it never refuses a type. */
export function sameValue(left: Value, right: Value): boolean {
  if (!isContainer(left)) return sameLeaf(left, right);
  const open: OpenPair[] = [];
  const begin = (a: Value, b: Value | undefined): boolean => {
    if (!isContainer(a)) return b !== undefined && sameLeaf(a, b);
    if (a === b && a.kind !== ARRAY) return true;
    if (a.kind !== b?.kind || childCount(a) !== childCount(b as Container)) return false;
    // Two different cyclic values would fill this stack.
    requireMemory(open.push({ a, b: b as Container, next: 0 }) * 4 * SLOT_BYTES);
    return true;
  };
  if (!begin(left, right)) return false;
  while (open.length > 0) {
    const pair = open[open.length - 1];
    const index = pair.next++;
    if (index >= childCount(pair.a)) open.pop();
    else {
      charge(1);
      if (!begin(childAt(pair.a, index), counterpart(pair, index))) return false;
    }
  }
  return true;
}

function singlesEqual(left: Value, right: Value): boolean {
  if (isNumber(left)) return numberOrder(left.value, comparand(left, right)) === 0;
  return left.kind === HOST ? left.type.equals!(left, right) : sameValue(left, right);
}

/** `left == right`. */
function equal(left: Value, right: Value, written = "=="): boolean {
  if (left.kind === NIL || right.kind === NIL) return left.kind === right.kind;
  const sample = sampleOf(left);
  if (sample.kind === HOST ? !sample.type.equals : !EQUATABLE_KINDS.includes(sample.kind))
    throw undefinedOperator(written, left);
  requireComparable(left, right);
  if (left.kind !== ARRAY && right.kind !== ARRAY) return singlesEqual(left, right);
  if (left.kind !== ARRAY || right.kind !== ARRAY || left.length !== right.length) return false;
  charge(left.elementKind <= STR ? copyFuel(left.length) : left.length);
  for (let index = 0; index < left.length; index++) {
    if (!singlesEqual(childAt(left, index), childAt(right, index))) return false;
  }
  return true;
}

/** Negative, zero or positive as `left` is before, level with or after `right`; NaN if a number is NaN. */
export function order(left: Value, right: Value, written: OrderOperator = "<"): number {
  const sample = sampleOf(left);
  if (sample.kind === HOST ? !sample.type.compare : !ORDERED_KINDS.includes(sample.kind))
    throw undefinedOperator(written, left);
  requireComparable(left, right);
  requireSingle(left);
  if (left.kind === HOST) return left.type.compare!(left, right);
  requireSingle(right);
  if (isNumber(left)) return numberOrder(left.value, comparand(left, right));
  if (left.kind === STR) return compareStrs(left.value, (right as StrCell).value);
  return Number((left as BoolCell).value) - Number((right as BoolCell).value);
}

/** Whether the operator holds between two values whose order is `sign`. */
export function holds(operator: ComparisonOperator, sign: number): boolean {
  switch (operator) {
    case "==":
      return sign === 0;
    case "!=":
      return sign !== 0;
    case "<":
      return sign < 0;
    case "<=":
      return sign <= 0;
    case ">":
      return sign > 0;
    case ">=":
      return sign >= 0;
    default:
      return operator satisfies never;
  }
}

export function compare(operator: ComparisonOperator, left: Value, right: Value): boolean {
  if (isNumber(left) && isNumber(right)) return holds(operator, numberOrder(left.value, right.value));
  try {
    if (operator === "==" || operator === "!=") return equal(left, right, operator) === (operator === "==");
    return holds(operator, order(left, right, operator));
  } catch (error) {
    throw withOperands(error, left, right);
  }
}

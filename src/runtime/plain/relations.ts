// Plain's tests: truth, equality, order and `in`.
import { holds, isNumeric, numericOrder, sameValue } from "../compare.ts";
import { textFuel, UNITS_PER_FUEL } from "../costs.ts";
import { culprit } from "../describe.ts";
import { faultOf, undefinedOperator, withOperands } from "../faults.ts";
import { charge } from "../meter.ts";
import { incomparable, notANumber } from "../mistakes.ts";
import type { OrderOperator, Relation } from "../operator-table.ts";
import type { ScriptError } from "../script-error.ts";
import { compareStrs, pointCount, readStr } from "../str.ts";
import { fieldOf } from "../struct.ts";
import { firstOffset } from "../text-search.ts";
import { BOOL, float, FN, HOST, isNumber, LIST, List, NIL, PACKAGE, RANGE, STR, STRUCT } from "../value.ts";
import type { ScalarCell, Value } from "../value.ts";
import { keyOf } from "./access.ts";
import { notAContainer, notASubstring } from "./mistakes.ts";
import { numberCell, suggestingFloat } from "./numbers.ts";

const ZERO = float(0);

/** `false`, null, zero, NaN and the empty str are false, as is a host's value whose `!` is true. */
export function isTruthy(value: Value): boolean {
  if (value.kind === BOOL || isNumber(value)) return Boolean(value.value);
  if (value.kind === STR) return pointCount(value.value) > 0;
  if (value.kind === HOST && value.type.not) return !value.type.not(value);
  return value.kind !== NIL && !(isNumeric(value) && numericOrder(value, ZERO) === 0);
}

const mismatch = (left: Value, right: Value): ScriptError =>
  faultOf(right, "type-mismatch", incomparable(culprit(left), culprit(right)));

function equal(left: Value, right: Value, written: string): boolean {
  if (left.kind === NIL || right.kind === NIL) return left.kind === right.kind;
  if (isNumeric(left) && isNumeric(right)) return numericOrder(left, right) === 0;
  if (left.kind === FN || left.kind === PACKAGE || (left.kind === HOST && !left.type.equals))
    throw undefinedOperator(written, left);
  if (left.kind !== right.kind) throw mismatch(left, right);
  return left.kind === HOST ? left.type.equals!(left, right) : sameValue(left, right);
}

function order(left: Value, right: Value, written: OrderOperator): number {
  if (isNumeric(left) && isNumeric(right)) return numericOrder(left, right);
  if (left.kind === STR && right.kind === STR) return compareStrs(left.value, right.value);
  const isOrdered = left.kind === HOST ? left.type.compare !== undefined : left.kind === STR || isNumber(left);
  if (!isOrdered) throw undefinedOperator(written, left);
  if (left.kind === HOST && right.kind === HOST) return left.type.compare!(left, right);
  throw suggestingFloat(mismatch(left, right), left, right);
}

function isIn(item: Value, container: Value): boolean {
  if (container.kind === LIST) return container.items.some((other) => (charge(1), equal(item, other, "in")));
  if (container.kind === STRUCT) return fieldOf(container, keyOf(container, item)) !== undefined;
  if (container.kind === STR) {
    if (item.kind !== STR) throw faultOf(item, "type-mismatch", notASubstring(culprit(item)));
    return firstOffset(readStr(container.value), readStr(item.value)) >= 0;
  }
  if (container.kind !== RANGE) throw faultOf(container, "type-mismatch", notAContainer(culprit(container)));
  if (!isNumeric(item)) throw suggestingFloat(faultOf(item, "type-mismatch", notANumber(culprit(item))), item);
  return numericOrder(item, numberCell(container.start)) >= 0 && numericOrder(item, numberCell(container.end)) < 0;
}

export function relate(relation: Relation, left: Value, right: Value): boolean {
  try {
    switch (relation) {
      case "==":
      case "!=":
        return equal(left, right, relation) === (relation === "==");
      case "<":
      case "<=":
      case ">":
      case ">=":
        return holds(relation, order(left, right, relation));
      case "in":
        return isIn(left, right);
      case "matches":
        return right.kind === RANGE ? isIn(left, right) : equal(left, right, "==");
      default:
        return relation satisfies never;
    }
  } catch (error) {
    throw withOperands(error, left, right);
  }
}

/** The list in `x in ["DE", "FR"]`, which is made once. All its items are floats, or all are short strs. */
export class Choices {
  readonly type: "number" | "string";
  readonly payloads: ReadonlySet<unknown>;
  readonly list: List;

  /** Undefined unless the literals are of that sort. */
  static of(literals: ScalarCell[]): Choices | undefined {
    const type = typeof literals[0]?.value;
    if (type !== "number" && type !== "string") return undefined;
    const suits = ({ value }: ScalarCell): boolean =>
      typeof value === type && (typeof value !== "string" || textFuel(value.length) === 0);
    return literals.every(suits) ? new Choices(type, literals) : undefined;
  }

  private constructor(type: Choices["type"], literals: ScalarCell[]) {
    this.type = type;
    this.payloads = new Set(literals.map(({ value }) => value));
    this.list = new List(literals);
  }

  /** Whether it holds a payload of its own type, which costs no fuel. */
  holds(payload: number | string): boolean {
    return (typeof payload === "number" || payload.length < UNITS_PER_FUEL) && this.payloads.has(payload);
  }

  includes(item: Value): boolean {
    const payload = item.kind <= STR ? (item as ScalarCell).value : undefined;
    return typeof payload === this.type ? this.holds(payload as number | string) : relate("in", item, this.list);
  }
}

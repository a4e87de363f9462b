// Sorting, least and greatest. All follow `<`, but never cast a str or bool to a number.
import { ArgumentError } from "../host/index.ts";
import { isNumeric, numericOrder, order, sameValue } from "../runtime/compare.ts";
import { arrayBytes } from "../runtime/costs.ts";
import { described } from "../runtime/describe.ts";
import { faultOf, requireSingle } from "../runtime/faults.ts";
import { advice } from "../runtime/in-dialect.ts";
import { charge, requireMemory } from "../runtime/meter.ts";
import { ORDERED_KINDS } from "../runtime/operator-table.ts";
import {
  FLOAT,
  HOST,
  isNumber,
  LIST,
  NIL,
  sampleOf,
  type List,
  type NumberCell,
  type Value,
} from "../runtime/value.ts";

/** Upwards or downwards. */
export type Direction = 1 | -1;

/** It also ends the comparing of lists that hold themselves. */
const DEEPEST_LISTS = 100;

const isNaNCell = (value: Value): boolean => value.kind === FLOAT && Number.isNaN(value.value);
const missingHelp = (): string =>
  `Leave out the items that have no value with \`filter\`, or give a default with \`${advice({ adastra: "value_or", plain: "??" })}\`.`;

function requireOrdered(values: readonly Value[]): void {
  if (values.length < 2) return;
  const first = sampleOf(values[0]);
  if (first.kind === HOST ? !first.type.compare : first.kind !== LIST && !ORDERED_KINDS.includes(first.kind)) {
    const help =
      first.kind === NIL ? missingHelp() : "Order by a number or a string, as in `sorted_by(fn(item) item.price)`.";
    throw faultOf(values[0], "undefined-operator", { message: `Cannot put ${described(values[0])} in order`, help });
  }
  for (const value of values) {
    const sample = sampleOf(value);
    if (isNumeric(first) ? !isNumeric(sample) : sample.kind !== first.kind) {
      const message = `Cannot put ${described(values[0])} and ${described(value)} in order`;
      throw faultOf(value, "type-mismatch", { message, help: sample.kind === NIL ? missingHelp() : undefined });
    }
    requireSingle(value);
  }
}

/** As `order`, but exact between a number and a Decimal on either side. */
export function exactOrder(a: Value, b: Value): number {
  if (isNumeric(a) && isNumeric(b)) return numericOrder(a, b);
  return isNumber(a) ? -order(b, a) : order(a, b);
}

/** Lists go by their first difference, and a prefix comes first. Items that are equal need have no order. */
function listOrder(a: List, b: List, depth: number): number {
  if (depth > DEEPEST_LISTS) throw new ArgumentError(`Lists nested over ${DEEPEST_LISTS} deep cannot be put in order`);
  for (let index = 0; index < a.items.length && index < b.items.length; index++) {
    charge(2);
    const [x, y] = [a.items[index], b.items[index]];
    const isNested = x.kind === LIST && y.kind === LIST;
    if (!isNested && sameValue(x, y)) continue;
    requireOrdered([x, y]);
    const difference = isNested ? listOrder(x, y, depth + 1) : totalOrder(x, y, 1);
    if (difference !== 0) return difference;
  }
  return a.items.length - b.items.length;
}

const keyOrder = (a: Value, b: Value): number => (a.kind === LIST ? listOrder(a, b as List, 1) : exactOrder(a, b));

/** NaN goes last, so that the order is total and no sorting method could give another result. */
const totalOrder = (a: Value, b: Value, direction: Direction): number =>
  keyOrder(a, b) * direction || Number(isNaNCell(a)) - Number(isNaNCell(b));

/** The positions of `keys`, in the stable order of the keys. */
export function sortedPositions(keys: readonly Value[], direction: Direction): number[] {
  requireMemory(arrayBytes(keys.length));
  charge(keys.length);
  requireOrdered(keys);
  const positions = keys.map((_, position) => position);
  if (keys.every((key) => isNumber(key) && typeof key.value === "number" && Number.isFinite(key.value))) {
    const numbers = keys.map((key) => direction * ((key as NumberCell).value as number));
    return positions.sort((a, b) => (charge(1), numbers[a] - numbers[b]));
  }
  return positions.sort((a, b) => (charge(2), totalOrder(keys[a], keys[b], direction)));
}

/** Where the first of the least (-1) or of the greatest (1) is. It is 0 if there are none. */
export function extremePosition(keys: readonly Value[], direction: Direction): number {
  charge(keys.length);
  requireOrdered(keys);
  let best = 0;
  for (let index = 1; index < keys.length; index++) if (keyOrder(keys[index], keys[best]) * direction > 0) best = index;
  return best;
}

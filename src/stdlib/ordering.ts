// Sorting, least and greatest. All follow `<`, but never cast a str or bool to a number.
import { order } from "../runtime/compare.ts";
import { arrayBytes } from "../runtime/costs.ts";
import { described } from "../runtime/describe.ts";
import { faultOf, requireSingle } from "../runtime/faults.ts";
import { charge, requireMemory } from "../runtime/meter.ts";
import { ORDERED_KINDS } from "../runtime/operator-table.ts";
import { FLOAT, HOST, isNumber, NIL, sampleOf, type NumberCell, type Value } from "../runtime/value.ts";
import { isDecimal } from "./decimal.ts";

const isNumeric = (value: Value): boolean => isNumber(value) || isDecimal(value);
const isNaNCell = (value: Value): boolean => value.kind === FLOAT && Number.isNaN(value.value);
const MISSING_HELP = "Leave out the items that have no value with `filter`, or give a default with `value_or`.";

function requireOrdered(values: readonly Value[]): void {
  if (values.length < 2) return;
  const first = sampleOf(values[0]);
  if (first.kind === HOST ? !first.type.compare : !ORDERED_KINDS.includes(first.kind)) {
    const help =
      first.kind === NIL ? MISSING_HELP : "Order by a number or a string, as in `sorted_by(fn(item) item.price)`.";
    throw faultOf(values[0], "undefined-operator", { message: `Cannot put ${described(values[0])} in order`, help });
  }
  for (const value of values) {
    const sample = sampleOf(value);
    if (isNumeric(first) ? !isNumeric(sample) : sample.kind !== first.kind) {
      const message = `Cannot put ${described(values[0])} and ${described(value)} in order`;
      throw faultOf(value, "type-mismatch", { message, help: sample.kind === NIL ? MISSING_HELP : undefined });
    }
    requireSingle(value);
  }
}

/** As `order`, but exact between a number and a Decimal on either side. */
export function exactOrder(a: Value, b: Value): number {
  if (isNumber(a) && isNumber(b)) return a.value < b.value ? -1 : a.value > b.value ? 1 : a.value >= b.value ? 0 : NaN;
  if (isNumber(a)) return -exactOrder(b, a);
  // A Decimal is neither infinite nor NaN.
  return b.kind === FLOAT && !Number.isFinite(b.value) ? -b.value : order(a, b);
}

/** NaN goes last, so that the order is total and no sorting method could give another result. */
const totalOrder = (a: Value, b: Value): number => exactOrder(a, b) || Number(isNaNCell(a)) - Number(isNaNCell(b));

/** The positions of `keys`, in the stable order of the keys. */
export function sortedPositions(keys: readonly Value[]): number[] {
  requireMemory(arrayBytes(keys.length));
  charge(keys.length);
  requireOrdered(keys);
  const positions = keys.map((_, position) => position);
  if (keys.every((key) => isNumber(key) && typeof key.value === "number" && Number.isFinite(key.value))) {
    const numbers = keys.map((key) => (key as NumberCell).value as number);
    return positions.sort((a, b) => (charge(1), numbers[a] - numbers[b]));
  }
  return positions.sort((a, b) => (charge(2), totalOrder(keys[a], keys[b])));
}

/** The first of the least (-1) or of the greatest (1). */
export function extreme(values: readonly Value[], direction: -1 | 1): Value | undefined {
  charge(values.length);
  requireOrdered(values);
  let best = values[0];
  for (let index = 1; index < values.length; index++)
    if (exactOrder(values[index], best) * direction > 0) best = values[index];
  return best;
}

import { requireSingle, typeMismatch } from "../runtime/faults.ts";
import { charge, meter } from "../runtime/meter.ts";
import { arithmetic, update } from "../runtime/operators.ts";
import { calculate, requireFinite } from "../runtime/plain/numbers.ts";
import { FLOAT, float, HOST, isNumber, nil, sampleOf, scalar, unsigned, UNSIGNED } from "../runtime/value.ts";
import type { HostValue, List, NumberCell, NumberKind, Value } from "../runtime/value.ts";

/** The first host value, such as a Decimal, stays on the left, and so decides the type. */
function hostSum(items: readonly Value[], firstAt: number): Value {
  const first = items[firstAt] as HostValue;
  let total: Value = first.type.copy?.(first) ?? first;
  for (const [index, item] of items.entries()) if (index !== firstAt) total = arithmetic("+", total, item);
  return total;
}

/** The widest kind among the numbers. It refuses what cannot be added. */
function widestKind(items: readonly Value[]): NumberKind {
  charge(items.length);
  let widest: NumberKind = UNSIGNED;
  for (const item of items) {
    const sample = sampleOf(item);
    if (isNumber(sample)) widest = Math.max(widest, sample.kind) as NumberKind;
    else if (sample.kind !== HOST || !sample.type.operators["+"]) throw typeMismatch("only numbers to add up", item);
    requireSingle(item);
  }
  return widest;
}

function sumAs(widest: NumberKind, items: readonly Value[]): Value {
  const firstHosted = items.findIndex((item) => item.kind === HOST);
  if (firstHosted >= 0) return hostSum(items, firstHosted);
  if (widest === FLOAT) return float(items.reduce((total, item) => total + Number((item as NumberCell).value), 0));
  const total = scalar(widest, 0);
  for (const item of items) update("+", total, item);
  return total;
}

const isSafe = (item: Value): boolean => typeof (item as NumberCell).value === "number";

export function sum({ items }: List): Value {
  const widest = widestKind(items);
  if (meter.run.rules.hasIntegerTypes) return sumAs(widest, items);
  const hasExact = !items.every(isSafe) && items.every(isNumber);
  return requireFinite(
    "The sum",
    hasExact ? items.reduce<Value>((total, item) => calculate("+", total, item), float(0)) : sumAs(FLOAT, items),
  );
}

export function average({ items }: List): Value {
  widestKind(items);
  return items.length === 0
    ? nil
    : requireFinite("The average", arithmetic("/", sumAs(FLOAT, items), unsigned(items.length)));
}

import { requireSingle, typeMismatch } from "../runtime/faults.ts";
import { charge } from "../runtime/meter.ts";
import { arithmetic, update } from "../runtime/operators.ts";
import { FLOAT, float, HOST, isNumber, sampleOf, scalar, UNSIGNED } from "../runtime/value.ts";
import type { HostValue, List, NumberCell, NumberKind, Value } from "../runtime/value.ts";

/** The first host value, such as a Decimal, stays on the left, and so decides the type. */
function hostSum(items: readonly Value[], firstAt: number): Value {
  const first = items[firstAt] as HostValue;
  let total: Value = first.type.copy?.(first) ?? first;
  for (const [index, item] of items.entries()) if (index !== firstAt) total = arithmetic("+", total, item);
  return total;
}

export function sum({ items }: List): Value {
  charge(items.length);
  let widest: NumberKind = UNSIGNED;
  for (const item of items) {
    const sample = sampleOf(item);
    if (isNumber(sample)) widest = Math.max(widest, sample.kind) as NumberKind;
    else if (sample.kind !== HOST || !sample.type.operators["+"]) throw typeMismatch("only numbers to add up", item);
    requireSingle(item);
  }
  const firstHosted = items.findIndex((item) => item.kind === HOST);
  if (firstHosted >= 0) return hostSum(items, firstHosted);
  if (widest === FLOAT) return float(items.reduce((total, item) => total + Number((item as NumberCell).value), 0));
  const total = scalar(widest, 0);
  for (const item of items) update("+", total, item);
  return total;
}

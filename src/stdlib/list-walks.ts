// Walks a list with a script's function. It gets each item's own cell, as `for` does, and like `for`, a walk sees items
// that are added meanwhile.
import { callValue } from "../runtime/call.ts";
import { textFuel } from "../runtime/costs.ts";
import { newList, pushItem } from "../runtime/create.ts";
import { described } from "../runtime/describe.ts";
import { textOf } from "../runtime/display.ts";
import { faultOf, requireSingle, typeMismatch } from "../runtime/faults.ts";
import { charge } from "../runtime/meter.ts";
import { fieldOf, newStruct, putField } from "../runtime/struct.ts";
import {
  BOOL,
  forList,
  HOST,
  isScalar,
  sampleOf,
  type Fn,
  type List,
  type Struct,
  type Value,
} from "../runtime/value.ts";

function applied(f: Fn, item: Value): Value {
  charge(1);
  return callValue(f, [item]);
}

function holds(f: Fn, item: Value): boolean {
  const result = applied(f, item);
  if (result.kind === BOOL) return result.value;
  if (sampleOf(result).kind === BOOL) requireSingle(result);
  const message = `The function must return true or false, but it returned ${described(result)}`;
  throw faultOf(result, "type-mismatch", message, "Return a comparison, as in `fn(item) item.price > 0`.");
}

/** The first item for which `f` gives `wanted`. */
export function firstWhere(list: List, f: Fn, wanted: boolean): Value | undefined {
  for (let index = 0; index < list.items.length; index++) {
    const item = list.items[index];
    if (holds(f, item) === wanted) return item;
  }
  return undefined;
}

export function mapped(list: List, f: Fn): List {
  const result = newList([]);
  for (let index = 0; index < list.items.length; index++) pushItem(result, applied(f, list.items[index]));
  return result;
}

export function filtered(list: List, f: Fn): List {
  const result = newList([]);
  for (let index = 0; index < list.items.length; index++) {
    const item = list.items[index];
    if (holds(f, item)) pushItem(result, item);
  }
  return result;
}

export function folded(list: List, start: Value, f: Fn): Value {
  let total = forList(start);
  for (let index = 0; index < list.items.length; index++) {
    charge(1);
    total = forList(callValue(f, [total, list.items[index]]));
  }
  return total;
}

function groupKey(key: Value): string {
  const sample = sampleOf(key);
  if (!isScalar(sample) && !(sample.kind === HOST && sample.type.display)) {
    throw typeMismatch(
      "a string, number or bool to group by",
      key,
      'If it can be absent, use `value_or(key, "other")`.',
    );
  }
  requireSingle(key);
  const text = textOf(key);
  charge(2 + textFuel(text.length));
  return text;
}

export function grouped(list: List, f: Fn): Struct {
  const groups = newStruct();
  for (let index = 0; index < list.items.length; index++) {
    const item = list.items[index];
    const key = groupKey(applied(f, item));
    let group = fieldOf(groups, key) as List | undefined;
    if (!group) putField(groups, key, (group = newList([])));
    pushItem(group, item);
  }
  return groups;
}

/** What `f` gives for each item that the list has now. */
export function keysOf(list: List, f: Fn): Value[] {
  return list.items.slice().map((item) => {
    const key = applied(f, item);
    return isScalar(key) ? forList(key) : key;
  });
}

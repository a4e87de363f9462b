// Walks a list with a script's function. In Ad Astra it gets each item's own cell and sees items that are added
// meanwhile, as `for` does. In plain it does neither, as in JavaScript.
import { callValue } from "../runtime/call.ts";
import { SLOT_BYTES, textFuel } from "../runtime/costs.ts";
import { newList, pushItem } from "../runtime/create.ts";
import { described } from "../runtime/describe.ts";
import { textOf } from "../runtime/display.ts";
import { faultOf, requireSingle, typeMismatch } from "../runtime/faults.ts";
import { sideResult, type LooseEntry } from "../runtime/function-code.ts";
import { advice } from "../runtime/in-dialect.ts";
import { allocate, charge, enterCall, meter, requireMemory } from "../runtime/meter.ts";
import { cellOf, heldOf, taken } from "../runtime/plain/places.ts";
import { isTruthy } from "../runtime/plain/relations.ts";
import { RichStr } from "../runtime/str.ts";
import { fieldOf, newStruct, putField } from "../runtime/struct.ts";
import {
  BOOL,
  countOf,
  forField,
  forList,
  HOST,
  isScalar,
  itemAt,
  sampleOf,
  scalar,
  unsigned,
} from "../runtime/value.ts";
import type { Fn, List, Payload, ScalarKind, Struct, Value } from "../runtime/value.ts";
import { pushFlat } from "./list-copies.ts";
import { takesTwo } from "./own-types.ts";

/** A cell of the caller's own if it is a number, bool or str. A nil still remembers its missing field. */
const unshared = (value: Value): Value => (isScalar(value) ? scalar(value.kind, value.value) : value);

/** An item or field as its turn has it, whatever the function then assigns to its place. */
export const forTurn = (value: Value): Value =>
  isScalar(value) && !meter.run.rules.sharesCells ? taken(value) : value;

/** Longer than any list, and still a small integer to V8. */
const NO_END = 2 ** 30 - 1;

/** The position that a walk stops at, unless the list ends first. */
const endOf = (list: List): number => (meter.run.rules.sharesCells ? NO_END : countOf(list));

/** Calls a compiled function of plain's, and gives its result with no cell around a number, bool or str. */
function enteredLoosely(f: Fn, entry: LooseEntry, a: Value, b: Value | undefined): Payload | Value {
  charge(1);
  const { site, depth } = meter;
  enterCall();
  const held = b ? entry(f, depth + 1, heldOf(a), heldOf(b)) : entry(f, depth + 1, heldOf(a));
  meter.depth = depth;
  meter.site = site;
  return held as Payload | Value;
}

/** Calls `f`, whose arity is checked already. Compiled code is entered directly, which saves an array and a cell. */
export function applied(f: Fn, a: Value, b?: Value): Value {
  const { entry, looseEntry } = f.code;
  if (looseEntry) return cellOf(enteredLoosely(f, looseEntry, a, b));
  charge(1);
  if (entry === undefined) return unshared(callValue(f, b ? [a, b] : [a]));
  const { site, depth } = meter;
  enterCall();
  const held = b ? entry(f, undefined, depth + 1, a.kind, a, b.kind, b) : entry(f, undefined, depth + 1, a.kind, a);
  meter.depth = depth;
  meter.site = site;
  const isCell = typeof held === "object" && !(held instanceof RichStr);
  return isCell ? unshared(held as Value) : scalar(sideResult.kind as ScalarKind, held as Payload);
}

export function holds(f: Fn, item: Value, extra?: Value): boolean {
  const { looseEntry } = f.code;
  const held = looseEntry ? enteredLoosely(f, looseEntry, item, extra) : applied(f, item, extra);
  if (typeof held === "boolean") return held;
  const result = cellOf(held);
  if (result.kind === BOOL) return result.value;
  if (meter.run.rules.hasTruthiness) return isTruthy(result);
  if (sampleOf(result).kind === BOOL) requireSingle(result);
  const message = `The function must return true or false, but it returned ${described(result)}`;
  throw faultOf(result, "type-mismatch", { message, help: "Return a comparison, as in `fn(item) item.price > 0`." });
}

/** The second argument of a function that has a parameter for it. */
const positionFor = (f: Fn, index: number): Value | undefined => (takesTwo(f) ? unsigned(index) : undefined);

/** The first item for which `f` gives `wanted`, and where it was. */
export function firstWhere(list: List, f: Fn, wanted: boolean): { item: Value; index: number } | undefined {
  for (let index = 0, end = endOf(list); index < end && index < countOf(list); index++) {
    const item = forTurn(itemAt(list, index));
    if (holds(f, item, positionFor(f, index)) === wanted) return { item, index };
  }
  return undefined;
}

export function countWhere(list: List, f: Fn): number {
  let count = 0;
  for (let index = 0, end = endOf(list); index < end && index < list.items.length; index++)
    if (holds(f, list.items[index], positionFor(f, index))) count++;
  return count;
}

export function mapped(list: List, f: Fn): List {
  const result = newList([]);
  for (let index = 0, end = endOf(list); index < end && index < list.items.length; index++) {
    const item = forField(applied(f, list.items[index], positionFor(f, index)));
    allocate(SLOT_BYTES);
    result.items.push(item);
  }
  return result;
}

export function flatMapped(list: List, f: Fn): List {
  const result = newList([]);
  for (let index = 0, end = endOf(list); index < end && index < list.items.length; index++) {
    pushFlat(result, applied(f, list.items[index], positionFor(f, index)));
  }
  return result;
}

export function filtered(list: List, f: Fn): List {
  const result = newList([]);
  for (let index = 0, end = endOf(list); index < end && index < list.items.length; index++) {
    const item = forTurn(list.items[index]);
    if (!holds(f, item, positionFor(f, index))) continue;
    allocate(SLOT_BYTES);
    result.items.push(meter.run.rules.sharesCells ? forList(item) : item);
  }
  return result;
}

export function folded(list: List, start: Value, f: Fn): Value {
  let total = forList(start);
  for (let index = 0, end = endOf(list); index < end && index < list.items.length; index++)
    total = forField(applied(f, total, list.items[index]));
  return total;
}

/** The text that `key` stands for as a struct's key. `use` ends the sentence that refuses it. */
export function keyOf(key: Value, use: string): string {
  const sample = sampleOf(key);
  if (!isScalar(sample) && !(sample.kind === HOST && sample.type.display)) {
    throw typeMismatch(
      `a string, number or bool ${use}`,
      key,
      `If it can be absent, use \`${advice({ adastra: 'value_or(key, "other")', plain: 'key ?? "other"' })}\`.`,
    );
  }
  requireSingle(key);
  const text = textOf(key);
  charge(2 + textFuel(text.length));
  return text;
}

export function grouped(list: List, f: Fn): Struct {
  const groups = newStruct();
  for (let index = 0, end = endOf(list); index < end && index < list.items.length; index++) {
    const item = forTurn(list.items[index]);
    const key = keyOf(applied(f, item), "to group by");
    let group = fieldOf(groups, key) as List | undefined;
    if (!group) putField(groups, key, (group = newList([])));
    pushItem(group, item);
  }
  return groups;
}

/** What `f` gives for each item that the list has now. */
export const keysOf = (list: List, f: Fn): Value[] => list.items.map(forTurn).map((item) => applied(f, item));

/** The items that the list has now, and their keys. */
export function keyed(list: List, f: Fn): [items: Value[], keys: Value[]] {
  requireMemory(2 * SLOT_BYTES * list.items.length);
  return [list.items.map(forTurn), keysOf(list, f)];
}

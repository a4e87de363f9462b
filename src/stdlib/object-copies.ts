// New structs from old ones, with their fields in the same order.
import { ArgumentError } from "../host/index.ts";
import { slotsBytes, textFuel } from "../runtime/costs.ts";
import { newStr } from "../runtime/create.ts";
import { keyText, typeMismatch } from "../runtime/faults.ts";
import { charge, requireMemory } from "../runtime/meter.ts";
import { fieldOf, newStruct, putField } from "../runtime/struct.ts";
import { forList, LIST, STRUCT, type Fn, type List, type Struct, type Value } from "../runtime/value.ts";
import { counted } from "../text/counted.ts";
import { applied, forTurn, holds, keyOf } from "./list-walks.ts";
import { takesTwo } from "./own-types.ts";

const ENTRY_HELP = "An entry is a struct of `key` and `value`, or a list of the two.";
const asKey = (key: Value): string => keyOf(key, "as a key");

function entryParts(entry: Value): readonly Value[] {
  if (entry.kind === LIST) {
    if (entry.items.length === 2) return entry.items;
    throw new ArgumentError(`An entry has ${counted(entry.items.length, "item")}`, { position: 0, help: ENTRY_HELP });
  }
  if (entry.kind !== STRUCT) throw typeMismatch("an entry", entry, ENTRY_HELP);
  return ["key", "value"].map((name) => {
    const part = fieldOf(entry, name);
    if (part) return part;
    throw new ArgumentError(`An entry has no ${keyText(name)}`, { position: 0, help: ENTRY_HELP });
  });
}

export function fromEntries({ items }: List): Struct {
  const result = newStruct();
  for (const entry of items) {
    const [key, value] = entryParts(entry);
    putField(result, asKey(key), forList(value));
  }
  return result;
}

/** What `valueFor` gives for each field that `source` has now, unless that is nothing. */
function rebuilt(source: Struct, valueFor: (key: string, value: Value) => Value | undefined): Struct {
  charge(source.slots.length);
  requireMemory(slotsBytes(source.slots.length));
  const [keys, values] = [source.shape.keys.slice(), source.slots.map(forTurn)];
  const result = newStruct();
  keys.forEach((key, slot) => {
    charge(1 + textFuel(key.length));
    const value = valueFor(key, values[slot]);
    if (value) putField(result, key, forList(value));
  });
  return result;
}

const keyFor = (f: Fn, key: string): Value | undefined => (takesTwo(f) ? newStr(key) : undefined);

export const mapValues = (source: Struct, f: Fn): Struct =>
  rebuilt(source, (key, value) => applied(f, value, keyFor(f, key)));

export const filterFields = (source: Struct, f: Fn): Struct =>
  rebuilt(source, (key, value) => (holds(f, value, keyFor(f, key)) ? value : undefined));

/** The fields that `keys` names, or all the others. */
export function selectFields(source: Struct, keys: List, named: boolean): Struct {
  const slots = new Set(keys.items.map((key) => source.shape.slotOf(asKey(key))));
  return rebuilt(source, (key, value) => (slots.has(source.shape.slotOf(key)) === named ? value : undefined));
}

import { textFuel } from "../runtime/costs.ts";
import { newList, newStr, pushItem } from "../runtime/create.ts";
import { definePackage, t } from "../host/index.ts";
import { charge, meter } from "../runtime/meter.ts";
import { fieldOf, keysFuel, newStruct, putField, removeField } from "../runtime/struct.ts";
import { forList, nil, type List, type Struct, type Value } from "../runtime/value.ts";
import { filterFields, fromEntries, mapValues, selectFields } from "./object-copies.ts";
import { ANY, callbackOffering, listOf, strList, structOf, U, valueOf } from "./own-types.ts";

/** The sort is charged each time, though a shape remembers it, because fuel must not depend on earlier runs. */
const sortingFuel = (struct: Struct): number =>
  keysFuel(struct) * (meter.run.rules.sortsKeys ? Math.ceil(Math.log2(struct.slots.length + 2)) : 2);

function inKeyOrder({ shape, slots }: Struct, itemOf: (key: string, value: Value) => Value): List {
  const items = newList([]);
  for (const slot of meter.run.rules.sortsKeys ? shape.sortedSlots() : slots.keys())
    pushItem(items, itemOf(shape.keys[slot], slots[slot]));
  return items;
}

function entry(key: string, value: Value): Struct {
  const pair = newStruct();
  charge(2);
  putField(pair, "key", newStr(key));
  putField(pair, "value", forList(value));
  return pair;
}

function merge(a: Struct, b: Struct): Struct {
  const merged = newStruct();
  for (const { shape, slots } of [a, b]) shape.keys.forEach((key, slot) => putField(merged, key, forList(slots[slot])));
  return merged;
}

const struct = structOf();
const listing = { params: [["s", struct]], fuel: sortingFuel } as const;
const keyed = {
  params: [
    ["s", struct],
    ["key", t.str],
  ],
  fuel: (_: Struct, key: string) => 1 + textFuel(key.length),
} as const;
const selecting = {
  params: [
    ["s", struct],
    ["keys", listOf(ANY)],
  ],
  returns: struct,
} as const;

export const object = definePackage("object", { doc: "Works on structs whose keys are not known beforehand." })
  .function(
    "keys",
    {
      ...listing,
      doc: "Its keys: in plain as they were added, and in Ad Astra in code-point order.",
      returns: strList,
      example: ["object.keys(struct { b: 1, a: 2 })", '["a", "b"]'],
    },
    (s) => inKeyOrder(s, newStr),
  )
  .function(
    "values",
    {
      ...listing,
      doc: "Its values, in the order of their keys.",
      returns: listOf(ANY),
      example: ["object.values(struct { b: 1, a: 2 })", "[2, 1]"],
    },
    (s) => inKeyOrder(s, (_, value) => value),
  )
  .function(
    "entries",
    {
      ...listing,
      doc: "A struct of `key` and `value` for each field, in the order of the keys.",
      returns: listOf({ kind: "struct", fields: { key: { kind: "str" }, value: ANY } }),
      example: ["object.entries(struct { a: 2 })", '[{"key": "a", "value": 2}]'],
    },
    (s) => inKeyOrder(s, entry),
  )
  .function(
    "has",
    {
      ...keyed,
      doc: "Whether it has the field, even one that holds nil.",
      returns: t.bool,
      traits: ["tests-field"],
      example: ['object.has(struct { a: [] }, "a")', "true"],
    },
    (s, key) => fieldOf(s, key) !== undefined,
  )
  .function(
    "merge",
    {
      doc: "A new struct with the fields of both. Where both have a key, `b` wins.",
      params: [
        ["a", struct],
        ["b", struct],
      ],
      returns: struct,
      fuel: (a, b) => 2 * (keysFuel(a) + keysFuel(b)),
      example: ["object.merge(struct { a: 1, b: 2 }, struct { b: 3 })", '{"a": 1, "b": 3}'],
    },
    merge,
  )
  .function(
    "from_entries",
    {
      params: [["xs", listOf(ANY)]],
      returns: struct,
      doc: "A new struct from structs of `key` and `value`, or from lists of two. A later entry wins.",
      example: ['object.from_entries(list(list("a", 1)))', '{"a": 1}'],
    },
    fromEntries,
  )
  .function(
    "map_values",
    {
      params: [
        ["s", struct],
        ["f", callbackOffering(ANY, { kind: "str" }, U)],
      ],
      returns: structOf(U),
      doc: "A new struct with the same keys, and what `f` gives for each value. A second parameter of `f` gets the key.",
      example: ["object.map_values(struct { a: 1 }, fn(n) n * 10)", '{"a": 10}'],
    },
    mapValues,
  )
  .function(
    "filter",
    {
      params: [
        ["s", struct],
        ["f", callbackOffering(ANY, { kind: "str" }, { kind: "bool" })],
      ],
      returns: struct,
      doc: "A new struct of the fields for whose value `f` is true. A second parameter of `f` gets the key.",
      example: ["object.filter(struct { a: 1, b: 5 }, fn(n) n > 2)", '{"b": 5}'],
    },
    filterFields,
  )
  .function(
    "pick",
    {
      ...selecting,
      doc: "A new struct of those of its fields that `keys` names.",
      example: ['object.pick(struct { a: 1, b: 2 }, list("b", "c"))', '{"b": 2}'],
    },
    (s, keys) => selectFields(s, keys, true),
  )
  .function(
    "omit",
    {
      ...selecting,
      doc: "A new struct of those of its fields that `keys` does not name.",
      example: ['object.omit(struct { a: 1, b: 2 }, list("b"))', '{"a": 1}'],
    },
    (s, keys) => selectFields(s, keys, false),
  )
  .function(
    "set",
    {
      ...keyed,
      doc: "Changes `s`: adds the field, or replaces it whatever its old type.",
      params: [...keyed.params, ["v", valueOf(ANY)]],
      traits: ["sets-field"],
    },
    (s, key, v) => putField(s, key, forList(v)),
  )
  .function(
    "remove",
    {
      ...keyed,
      doc: "Changes `s`: takes out the field and returns its value, or nil if there is none.",
      returns: valueOf(ANY),
      traits: ["removes-field"],
      example: ['object.remove(struct { a: 1 }, "a")', "1"],
    },
    (s, key) => forList(removeField(s, key) ?? nil),
  );

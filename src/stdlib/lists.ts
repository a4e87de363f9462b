// The methods of list. Whatever goes into a result or is returned passes through `forList`.
import { sameValue } from "../runtime/compare.ts";
import { SLOT_BYTES } from "../runtime/costs.ts";
import { newList, pushItem } from "../runtime/create.ts";
import { textOf } from "../runtime/display.ts";
import { t } from "../host/index.ts";
import { BuiltInMethods } from "../host/built-in-methods.ts";
import { allocate, charge, meter } from "../runtime/meter.ts";
import { requireText } from "../runtime/plain/text.ts";
import { ScriptError } from "../runtime/script-error.ts";
import { forList, nil, type List, type Value } from "../runtime/value.ts";
import { counted } from "../text/counted.ts";
import { addListCallbacks } from "./list-callbacks.ts";
import { copied, pushAll, pushFlat } from "./list-copies.ts";
import { addListOrder } from "./list-order.ts";
import { addListParts } from "./list-parts.ts";
import { ANY, count, listOf, maybe, T, valueOf } from "./own-types.ts";
import { average, sum } from "./sum.ts";
import { TextBuilder } from "./text-builder.ts";
import { unique } from "./unique.ts";

const positionOf = ({ items }: List, x: Value): number => items.findIndex((item) => (charge(1), sameValue(item, x)));

/** Items move within a list as one block, which is cheaper than copying them. */
const MOVES_PER_FUEL = 16;

/** Refuses a position after `last`, and charges for moving the items behind it. */
function requirePosition({ items }: List, position: number, last: number): void {
  if (position <= last) return charge(Math.floor((items.length - position) / MOVES_PER_FUEL));
  throw new ScriptError(
    "out-of-bounds",
    `Position ${BigInt(position)} is outside a list of ${counted(items.length, "item")}`,
    {
      help: last < 0 ? "It is empty." : `Use a position from 0 to ${last}.`,
    },
  );
}

function joined({ items }: List, separator: string): string {
  const text = new TextBuilder();
  items.forEach((item, index) => {
    if (index > 0) text.add(separator);
    if (!meter.run.rules.convertsUnasked) requireText(item);
    text.add(textOf(item));
  });
  return text.text();
}

const sameList = listOf(T);
const item = valueOf(T);
const anything = valueOf(ANY);

export const listMethods = new BuiltInMethods(sameList)
  .method(
    "push",
    {
      doc: "Adds `x` at the end, and returns the list.",
      changes: true,
      params: [["x", item]],
      returns: sameList,
      isPush: true,
      traits: ["passes-items"],
      example: ["list(1).push(2)", "[1, 2]"],
    },
    (list, x) => {
      pushItem(list, x);
      return list;
    },
  )
  .method(
    "insert",
    {
      doc: "Puts `x` at position `i`, which may be the list's length, and returns the list.",
      changes: true,
      params: [
        ["i", count],
        ["x", item],
      ],
      returns: sameList,
      traits: ["passes-items"],
      example: ["list(1, 3).insert(1, 2)", "[1, 2, 3]"],
    },
    (list, i, x) => {
      requirePosition(list, i, list.items.length);
      allocate(SLOT_BYTES);
      list.items.splice(i, 0, forList(x));
      return list;
    },
  )
  .method(
    "pop",
    {
      doc: "Takes out the last item and returns it, or nil if there is none.",
      changes: true,
      returns: maybe(T),
      traits: ["passes-items"],
      example: ["list(1, 2).pop()", "2"],
    },
    (list) => forList(list.items.pop() ?? nil),
  )
  .method(
    "remove",
    {
      doc: "Takes out the item at position `i` and returns it.",
      changes: true,
      params: [["i", count]],
      returns: item,
      traits: ["passes-items"],
      example: ['list("a", "b").remove(0)', "a"],
    },
    (list, i) => {
      requirePosition(list, i, list.items.length - 1);
      return forList(list.items.splice(i, 1)[0]);
    },
  )
  .method(
    "contains",
    {
      doc: "Whether an item equals `x`. Values of different kinds are unequal.",
      params: [["x", anything]],
      returns: t.bool,
      example: ['list(1, 2).contains("1")', "false"],
    },
    (list, x) => positionOf(list, x) >= 0,
  )
  .method(
    "index_of",
    {
      doc: "The position of the first item that equals `x`, or nil.",
      params: [["x", anything]],
      returns: t.optional(t.unsigned),
      example: ["list(5, 7).index_of(7)", "1"],
    },
    (list, x) => {
      const position = positionOf(list, x);
      return position < 0 ? undefined : position;
    },
  )
  .method(
    "join",
    {
      doc: "The items as text, with `separator` between them.",
      params: [["separator", t.str]],
      returns: t.str,
      traits: ["joins"],
      example: ['list("a", 1).join(", ")', "a, 1"],
    },
    joined,
  )
  .method(
    "reversed",
    {
      doc: "A new list, last item first.",
      returns: sameList,
      traits: ["passes-items"],
      example: ["list(1, 2).reversed()", "[2, 1]"],
    },
    (list) => {
      const result = copied(list.items);
      result.items.reverse();
      return result;
    },
  )
  .method(
    "sum",
    {
      doc: "The items added up in their widest type: Decimal, float, signed, then unsigned. It is 0 if there are none.",
      returns: item,
      traits: ["adds-up"],
      example: ["list(1, 2.5).sum()", "3.5"],
    },
    sum,
  )
  .method(
    "average",
    {
      returns: maybe(ANY),
      doc: "The mean of the items, or nil if there are none. It is a float, or a Decimal if one of them is.",
      traits: ["adds-up"],
      example: ["list(1, 2).average()", "1.5"],
    },
    average,
  )
  .method(
    "unique",
    {
      doc: "A new list with only the first of equal items.",
      returns: sameList,
      example: ["list(2, 1, 2.0).unique()", "[2, 1]"],
    },
    ({ items }) => unique(items, items),
  )
  .method(
    "concat",
    {
      doc: "A new list of its items, then `other`'s.",
      params: [["other", sameList]],
      returns: sameList,
      example: ["list(1).concat(list(2))", "[1, 2]"],
    },
    (list, other) => pushAll(copied(list.items), other.items),
  )
  .method(
    "flatten",
    {
      traits: ["flattens"],
      doc: "A new list in which each inner list gives way to its items, one level deep.",
      returns: listOf(ANY),
      example: ["list(list(1, 2), 3).flatten()", "[1, 2, 3]"],
    },
    (list) => {
      charge(list.items.length);
      return list.items.reduce(pushFlat, newList([]));
    },
  );

addListParts(listMethods);
addListCallbacks(listMethods);
addListOrder(listMethods);

// The methods of list that put items in order, or pick by it.
import type { BuiltInMethods } from "../host/built-in-methods.ts";
import { Type } from "../host/conversion.ts";
import { ArgumentError, t } from "../host/index.ts";
import { quoted } from "../runtime/describe.ts";
import { forList, nil, type Fn, type List, type Value } from "../runtime/value.ts";
import { copied } from "./list-copies.ts";
import { keyed, keysOf } from "./list-walks.ts";
import { extremePosition, sortedPositions, type Direction } from "./ordering.ts";
import { ANY, callback, listOf, maybe, omittable, T } from "./own-types.ts";

const direction = new Type<Direction>({
  fromValue(value) {
    const order = t.str.conversion.fromValue(value);
    if (order === "asc" || order === "desc") return order === "asc" ? 1 : -1;
    throw new ArgumentError(`The order must be "asc" or "desc", but it is ${quoted(order)}`);
  },
  toValue: (sign) => t.str.conversion.toValue(sign > 0 ? "asc" : "desc"),
  describe: t.str.conversion.describe,
});

const inOrderOf = (items: readonly Value[], keys: readonly Value[], order: Direction = 1): Value[] =>
  sortedPositions(keys, order).map((position) => items[position]);

function sortedBy(list: List, f: Fn, order?: Direction): List {
  // The items are taken first, so that the function cannot take one away from the sort.
  const result = copied(list.items);
  result.items = inOrderOf(result.items, keysOf(list, f), order);
  return result;
}

const extreme = (items: readonly Value[], keys: readonly Value[], end: Direction): Value =>
  forList(items[extremePosition(keys, end)] ?? nil);

const sameList = listOf(T);
const order = ["order", omittable(direction)] as const;
const key = ["f", callback([T], ANY)] as const;

export function addListOrder(methods: BuiltInMethods<List>): void {
  methods
    .method(
      "sorted",
      {
        doc: 'A new list, least item first, or greatest first if `order` is `"desc"`. The items must be of one kind. Lists go by their first difference, and NaN goes last.',
        params: [order],
        returns: sameList,
        example: ["list(10, 9, 1).sorted()", "[1, 9, 10]"],
      },
      ({ items }, order) => copied(inOrderOf(items, items, order)),
    )
    .method(
      "sorted_by",
      {
        doc: "A new list, in the order of what `f` gives for each item. Items that tie keep their order. To sort by several keys, give a list of them.",
        params: [key, order],
        returns: sameList,
        example: ['list("bb", "a").sorted_by(fn(s) s.len)', '["a", "bb"]'],
      },
      sortedBy,
    )
    .method(
      "min",
      { doc: "The least item, or nil if there is none.", returns: maybe(T), example: ["list(3, 2).min()", "2"] },
      ({ items }) => extreme(items, items, -1),
    )
    .method(
      "max",
      { doc: "The greatest item, or nil if there is none.", returns: maybe(T), example: ["list(3, 2).max()", "3"] },
      ({ items }) => extreme(items, items, 1),
    )
    .method(
      "min_by",
      {
        params: [key],
        returns: maybe(T),
        doc: "The first item for which `f` gives the least, or nil if there is none.",
        example: ['list("bb", "a").min_by(fn(s) s.len)', "a"],
      },
      (list, f) => extreme(...keyed(list, f), -1),
    )
    .method(
      "max_by",
      {
        params: [key],
        returns: maybe(T),
        doc: "The first item for which `f` gives the greatest, or nil if there is none.",
        example: ['list("bb", "a").max_by(fn(s) s.len)', "bb"],
      },
      (list, f) => extreme(...keyed(list, f), 1),
    );
}

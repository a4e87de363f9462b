// The methods of list that give a part of it, or its items in groups.
import type { BuiltInMethods } from "../host/built-in-methods.ts";
import { ArgumentError } from "../host/index.ts";
import { slotsBytes } from "../runtime/costs.ts";
import { newList, pushItem } from "../runtime/create.ts";
import { charge, requireMemory } from "../runtime/meter.ts";
import { forList, nil, type List, type Value } from "../runtime/value.ts";
import { count, listOf, maybe, signedCount, T } from "./own-types.ts";
import { positionInside, SLICE_PARAMS, sliceBounds } from "./positions.ts";

function sliced({ items }: List, start: number, end?: number): List {
  const [from, to] = sliceBounds(items.length, start, end);
  charge(1 + to - from);
  requireMemory(slotsBytes(to - from));
  return newList(items.slice(from, to).map(forList));
}

function itemAt({ items }: List, i: number): Value {
  const at = positionInside(items.length, i);
  return at === undefined ? nil : forList(items[at]);
}

function zipped({ items }: List, other: List): List {
  const pairs = newList([]);
  for (let at = 0; at < items.length && at < other.items.length; at++) {
    charge(3);
    pushItem(pairs, newList([forList(items[at]), forList(other.items[at])]));
  }
  return pairs;
}

function chunks(list: List, size: number): List {
  if (size === 0) throw new ArgumentError("A chunk must hold at least one item", { position: 0 });
  const result = newList([]);
  for (let at = 0; at < list.items.length; at += size) pushItem(result, sliced(list, at, at + size));
  return result;
}

const oneItem = { returns: maybe(T), traits: ["passes-items"] } as const;
const lists = listOf({ kind: "list", item: T });

export function addListParts(methods: BuiltInMethods<List>): void {
  methods
    .method(
      "slice",
      {
        doc: "A new list of the items from `start` up to `end`, or to its end. A negative position counts from the end, and one outside is moved inside.",
        params: SLICE_PARAMS,
        returns: listOf(T),
        traits: ["passes-items"],
        example: ["list(1, 2, 3).slice(-2)", "[2, 3]"],
      },
      sliced,
    )
    .method(
      "at",
      {
        ...oneItem,
        doc: "The item at `i`, or nil if there is none. A negative position counts from the end.",
        params: [["i", signedCount]],
        example: ["list(1, 2, 3).at(-2)", "2"],
      },
      itemAt,
    )
    .method(
      "first",
      { ...oneItem, doc: "The first item, or nil if there is none.", example: ["list(1, 2).first()", "1"] },
      (list) => itemAt(list, 0),
    )
    .method(
      "last",
      { ...oneItem, doc: "The last item, or nil if there is none.", example: ["list(1, 2).last()", "2"] },
      (list) => itemAt(list, -1),
    )
    .method(
      "zip",
      {
        doc: "A list of two for each position: its item and `other`'s. It ends with the shorter list.",
        params: [["other", listOf(T)]],
        returns: lists,
        example: ['list("a", "b").zip(list(1, 2, 3))', '[["a", 1], ["b", 2]]'],
      },
      zipped,
    )
    .method(
      "chunks",
      {
        doc: "Its items in lists of `n`. The last may be shorter.",
        params: [["n", count]],
        returns: lists,
        example: ["list(1, 2, 3).chunks(2)", "[[1, 2], [3]]"],
      },
      chunks,
    );
}

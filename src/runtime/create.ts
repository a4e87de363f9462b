// Makes values on a run's account: each of these counts the memory first.
import { arrayBytes, SLOT_BYTES, slotsBytes, strBytes } from "./costs.ts";
import { allocate } from "./meter.ts";
import { toStr } from "./str.ts";
import {
  ArrayCell,
  forList,
  List,
  nil,
  Scalar,
  scalar,
  STR,
  type ElementKind,
  type Payload,
  type ScalarKind,
  type StrCell,
  type Value,
} from "./value.ts";

/** A str of text that exists already. Before building a text that could be large, call `requireMemory`. */
export function newStr(text: string): StrCell {
  allocate(strBytes(text.length));
  return new Scalar(STR, toStr(text));
}

/** A list that takes over `items` as they are: pass each through `forList` first, unless the cells are to be shared. */
export function newList(items: Value[]): List {
  allocate(slotsBytes(items.length));
  return new List(items);
}

export function pushItem(list: List, item: Value): void {
  allocate(SLOT_BYTES);
  list.items.push(forList(item));
}

/** Counts the memory for an array that is about to be built. One element is no array, and is free. */
export function allocateArray(length: number): void {
  if (length > 1) allocate(arrayBytes(length));
}

/** The cell that holds `items`, counted by `allocateArray`: nil for none, and the element's own cell for one. */
export function arrayOf(kind: ElementKind, items: (Payload | Value)[]): Value {
  if (items.length === 0) return nil;
  if (items.length > 1) return new ArrayCell(kind, items, 0, items.length);
  return kind <= STR ? scalar(kind as ScalarKind, items[0] as Payload) : (items[0] as Value);
}

// Puts items into new lists, on the run's account.
import { SLOT_BYTES } from "../runtime/costs.ts";
import { newList, pushItem } from "../runtime/create.ts";
import { charge, requireMemory } from "../runtime/meter.ts";
import { LIST, type List, type Value } from "../runtime/value.ts";

export function pushAll(list: List, items: readonly Value[]): List {
  requireMemory(SLOT_BYTES * items.length);
  charge(items.length);
  for (const item of items) pushItem(list, item);
  return list;
}

export const copied = (items: readonly Value[]): List => pushAll(newList([]), items);

/** Adds the items of a list, or anything else as one item. */
export const pushFlat = (list: List, part: Value): List => pushAll(list, part.kind === LIST ? part.items : [part]);

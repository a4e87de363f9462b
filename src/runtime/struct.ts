import { copyFuel, SLOT_BYTES, slotsBytes, textFuel } from "./costs.ts";
import { allocate, charge } from "./meter.ts";
import { EMPTY_SHAPE } from "./shape.ts";
import { forField, Struct, type Value } from "./value.ts";

/** An empty struct, counted as memory. */
export function newStruct(): Struct {
  allocate(slotsBytes(0));
  return new Struct(EMPTY_SHAPE, []);
}

/** Fuel for going through its keys. */
export const keysFuel = ({ shape }: Struct): number =>
  shape.keys.reduce((sum, key) => sum + 1 + textFuel(key.length), 0);

/** The field's own cell. A function is not bound by this. */
export function fieldOf(struct: Struct, key: string): Value | undefined {
  const slot = struct.shape.slotOf(key);
  return slot < 0 ? undefined : struct.slots[slot];
}

/** Makes the field share `value`'s cell, adding the key if it is new. */
export function putField(struct: Struct, key: string, value: Value): void {
  const slot = struct.shape.slotOf(key);
  if (slot >= 0) {
    struct.slots[slot] = forField(value);
    return;
  }
  allocate(SLOT_BYTES);
  struct.shape = struct.shape.with(key);
  struct.slots.push(forField(value));
}

/** Takes a field out and gives its cell. The fields after it move up, which is charged. */
export function removeField(struct: Struct, key: string): Value | undefined {
  const slot = struct.shape.slotOf(key);
  if (slot < 0) return undefined;
  charge(struct.slots.length - slot);
  struct.shape = struct.shape.without(slot);
  return struct.slots.splice(slot, 1)[0];
}

/** Gives `target` its own set of `source`'s keys, holding the same cells. */
export function takeFields(target: Struct, source: Struct): void {
  const { shape, slots } = source;
  allocate(SLOT_BYTES * slots.length);
  charge(copyFuel(slots.length));
  target.shape = shape.shared ? shape : shape.own();
  target.slots = slots.slice();
}

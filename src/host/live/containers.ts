// The host's arrays and objects as a script's lists and structs, with no copy in between.
//
// Both tiers and the library use `list.items` and `struct.slots` as plain arrays, so a view's are proxies, and nothing
// else needs to know of views. A part is converted when it is read, and checked and converted when it is stored.
import { keyText } from "../../runtime/faults.ts";
import { meter } from "../../runtime/meter.ts";
import { ScriptError } from "../../runtime/script-error.ts";
import { literalShape, type Shape } from "../../runtime/shape.ts";
import { ArrayCell, HOST, isScalar, LIST, nil, scalar, STRUCT } from "../../runtime/value.ts";
import type { List, Payload, ScalarCell, Struct, Value } from "../../runtime/value.ts";
import { borrowing, isFixed, LockedCopy } from "../borrows.ts";
import type { Layout, SomeConversion } from "../conversion.ts";
import { deepCopy } from "../deep-copy.ts";
import { isSameType, isSlotView, type Slot, viewOfSlot } from "./cells.ts";
import { arrayLike } from "./array-like.ts";
import type { Source } from "./source.ts";

type Key = string | number;

/** What a part was last read as. */
interface Reading {
  key: Key;
  data: unknown;
  value: Value;
}

/** A record's keys are listed at each use, free of charge, so a long one must not keep the clock from being read. */
const MANY_KEYS = 1000;

abstract class ContainerView {
  protected readonly object: Record<Key, unknown>;
  protected readonly layout: Layout;
  protected readonly source: Source;
  protected readings = new Map<Key, Reading>();

  constructor(object: object, layout: Layout, source: Source) {
    this.object = object as Record<Key, unknown>;
    this.layout = layout;
    this.source = source;
  }

  /** Tells a view that the script has named its field again, where its errors now belong. */
  static named(value: object): void {
    if (value instanceof ContainerView) value.source.site = meter.site;
  }

  /** An item that is moved stays the host's own object, with all that scripts cannot see of it. */
  static objectOf(value: object, conversion: SomeConversion, source: Source): object | undefined {
    if (!(value instanceof ContainerView) || conversion.layoutOf?.(value.object) !== value.layout) return undefined;
    const isKin = value.source === source || (value.source.access === "shared" && source.access === "shared");
    return isKin ? value.object : undefined;
  }

  protected abstract has(key: Key): boolean;

  protected part(key: Key): Value {
    return this.source.read(() => {
      const data = this.object[key];
      const known = this.readings.get(key);
      if (known && Object.is(known.data, data)) return known.value;
      const conversion = this.layout.part(key);
      const reading: Reading = { key, data, value: nil };
      const isHere = (): boolean => this.readings.get(reading.key) === reading && this.has(reading.key);
      reading.value = viewOf(conversion, data, this.source, {
        load: () => (isHere() ? conversion.toValue(this.object[reading.key]) : undefined),
        store: (value) => this.assign(reading.key, dataFor(conversion, value, this.source)),
      });
      if (known && isSlotView(known.value) && isSameType(known.value, reading.value)) {
        known.data = data;
        return known.value;
      }
      this.readings.set(key, reading);
      return reading.value;
    });
  }

  protected dataOfPart(key: Key, value: Value): unknown {
    const conversion = this.layout.part(key);
    return ContainerView.objectOf(value, conversion, this.source) ?? dataFor(conversion, value, this.source);
  }

  /** A key that is new is defined, so that `__proto__` is a key like any other. */
  protected assign(key: Key, data: unknown): void {
    if (this.layout.keys || Object.hasOwn(this.object, key)) this.object[key] = data;
    else Object.defineProperty(this.object, key, { value: data, writable: true, enumerable: true, configurable: true });
  }

  /** A cell that was read there before keeps its value, and is on its own from now on. */
  protected replace(key: Key, value: Value): void {
    // Plain writes into a cell, and then puts it back.
    if (isSlotView(value) && this.readings.get(key)?.value === value) return;
    this.source.change(() => this.assign(key, this.dataOfPart(key, value)));
    this.readings.delete(key);
  }
}

class ListView extends ContainerView implements List {
  readonly kind: typeof LIST = LIST;
  readonly #array = this.object as unknown as unknown[];
  readonly #items = arrayLike<Value>({
    length: () => this.#array.length,
    get: (index) => this.part(index),
    set: (index, value) => this.replace(index, value),
    splice: (start, count, values) => this.#splice(start, count, values),
  });

  get items(): Value[] {
    return this.#items;
  }

  set items(values: Value[]) {
    this.#splice(0, this.#array.length, values);
  }

  protected has(key: Key): boolean {
    return (key as number) < this.#array.length;
  }

  #splice(start: number, count: number, values: readonly Value[]): void {
    const array = this.#array;
    const end = start + count;
    const growth = values.length - count;
    const hasTail = end < array.length;
    this.source.change(() => {
      const added = values.map((value, at) => this.dataOfPart(start + at, value));
      // Spreading many items into `splice` would overflow the stack, and cutting off nothing costs a copy.
      const tail = start < array.length ? array.splice(start).slice(count) : [];
      for (const data of added.concat(tail)) array.push(data);
    });
    for (let index = start; index < end; index++) this.readings.delete(index);
    if (growth === 0 || !hasTail) return;
    const readings = [...this.readings.values()];
    for (const reading of readings) if ((reading.key as number) >= end) (reading.key as number) += growth;
    this.readings = new Map(readings.map((reading) => [reading.key, reading]));
  }
}

/** `struct.ts` changes a struct's keys by setting its shape and then its slots, so a new shape waits for those. */
class StructView extends ContainerView implements Struct {
  readonly kind: typeof STRUCT = STRUCT;
  #keys: readonly string[] = [];
  #shape: Shape | undefined;
  #nextKeys: readonly string[] = [];
  readonly #slots = arrayLike<Value>({
    length: () => this.#keys.length,
    get: (slot) => this.part(this.#keys[slot]),
    set: (slot, value) => this.replace(this.#keys[slot], value),
    splice: (start, count, values) => {
      const added = values.map((value, at) => [this.#nextKeys[start + at], value] as const);
      this.#update(this.#keys.slice(start, start + count), added);
    },
  });

  get shape(): Shape {
    return this.#catchUp();
  }

  set shape(next: Shape) {
    this.#nextKeys = next.keys;
  }

  get slots(): Value[] {
    if (!this.#shape) this.#catchUp();
    return this.#slots;
  }

  set slots(values: Value[]) {
    const given = new Map(this.#nextKeys.map((key, slot) => [key, values[slot]]));
    const left = this.shape.keys.filter((key) => !given.has(key));
    this.#update(left, [...given]);
  }

  protected has(key: Key): boolean {
    return this.layout.keys !== undefined || Object.hasOwn(this.object, key);
  }

  #catchUp(): Shape {
    const keys = this.layout.keys ?? this.source.read(() => Object.keys(this.object));
    if (keys.length > MANY_KEYS) meter.run.checkIn();
    const isSame =
      keys === this.#keys || (keys.length === this.#keys.length && keys.every((key, at) => key === this.#keys[at]));
    this.#keys = keys;
    return (this.#shape = this.#shape && isSame ? this.#shape : literalShape(keys));
  }

  /** A declared field cannot go, so it becomes nil, if its type allows. */
  #update(removed: readonly string[], given: readonly (readonly [string, Value])[]): void {
    const declared = this.layout.keys;
    const entries = declared ? [...removed.map((key) => [key, nil] as const), ...given] : given;
    this.source.change(() => {
      const stranger = declared && given.find(([key]) => !declared.includes(key));
      if (stranger) {
        throw new ScriptError(
          "unknown-field",
          `The host's struct has no field ${keyText(stranger[0])}, and cannot gain one`,
          {
            help: `Its fields are ${declared.join(", ")}.`,
          },
        );
      }
      const converted = entries.map(([key, value]) => [key, this.dataOfPart(key, value)] as const);
      if (!declared) for (const key of removed) delete this.object[key];
      for (const [key, data] of converted) this.assign(key, data);
    });
    for (const key of [...removed, ...given.map(([key]) => key)]) this.readings.delete(key);
    this.#catchUp();
  }
}

/** An array has no storage of its own when it is nil or one element, and holds numbers and bools bare. */
function arrayView(list: List): Value {
  const { items } = list;
  if (items.length < 2) return items[0] ?? nil;
  const first = items[0];
  if (!isScalar(first)) return new ArrayCell(HOST, items, 0, items.length);
  const payloads = arrayLike<Payload>({
    length: () => items.length,
    get: (index) => (items[index] as ScalarCell).value,
    set: (index, payload) => (items[index] = scalar(first.kind, payload)),
    splice: () => {
      throw new ScriptError("out-of-bounds", "An array cannot change its length");
    },
  });
  return new ArrayCell(first.kind, payloads, 0, items.length);
}

/** What the host is to hold for a value that a script stores. The items of a list keep their objects. */
export function dataFor(conversion: SomeConversion, value: Value, source?: Source): unknown {
  const data = borrowing(() => conversion.fromValue(value));
  const layout = conversion.layoutOf?.(data);
  if (!source || value.kind !== LIST || layout?.form !== "list") return data;
  return (data as unknown[]).map(
    (item, at) => ContainerView.objectOf(value.items[at], layout.part(at), source) ?? item,
  );
}

function lockedCopy(value: Value, path: string): Value {
  if (isFixed(value)) return value;
  const copy = deepCopy(value);
  return copy.kind === HOST ? new LockedCopy(copy, path) : copy;
}

/** The host's `data`, which is in `slot`, as a value through which changes reach it. */
export function viewOf(conversion: SomeConversion, data: unknown, source: Source, slot: Slot): Value {
  const layout = conversion.layoutOf?.(data);
  if (!layout) {
    const value = conversion.toValue(data);
    return viewOfSlot(source.access === "read-only" ? lockedCopy(value, source.path) : value, slot, source);
  }
  const object = data as object;
  if (!source.views.has(object))
    source.views.set(object, new (layout.form === "struct" ? StructView : ListView)(object, layout, source));
  const view = source.views.get(object)!;
  return layout.form === "array" && !source.isPlain ? arrayView(view as List) : view;
}

export const noteNamed = ContainerView.named;

// What `Cell.write` hands to the host, and how the host's changes get back.
//
// The host sees only what its type names, and in the type's terms: other fields are hidden, and an integer may look
// like a float. So the data is never converted back whole. A draft notes which value each part of the data came from,
// compares the data with those notes afterwards, and changes only what differs:
//
// - An object or array that was handed out stands for its own struct or list, wherever it has been moved to.
// - A new one stands for a copy of what it replaces, and so keeps the hidden fields.
// - A number keeps its kind, if that can hold it.
//
// Every change is worked out before the first is made, so data of the wrong type leaves the value as it was.
import { newList } from "../runtime/create.ts";
import { childAt, childCount, type Container, textOf } from "../runtime/display.ts";
import { SLOT_BYTES } from "../runtime/costs.ts";
import { allocate, charge } from "../runtime/meter.ts";
import { ScriptError } from "../runtime/script-error.ts";
import { fieldOf, newStruct, putField, removeField } from "../runtime/struct.ts";
import { ARRAY, forList, HOST, LIST, NIL, nil, STRUCT } from "../runtime/value.ts";
import type { ArrayCell, List, Struct, Value } from "../runtime/value.ts";
import type { Layout, SomeConversion } from "./conversion.ts";
import { inKindOf, storeElement, wroteInPlace } from "./store.ts";

type Key = string | number;
type Parts = Record<Key, unknown>;

/** A value, and the data that was made of it. */
interface Part {
  readonly value: Value;
  readonly data: unknown;
  /** For data that has no parts of its own but could still be changed, such as a `Date`. */
  readonly text?: string;
}

interface Original {
  readonly value: Container;
  readonly parts: Map<Key, Part>;
}

/** A container that is to hold `data`. It is `base`'s own value, or else a new one. */
interface Job {
  readonly target: Container;
  readonly base: Original | undefined;
  readonly layout: Layout;
  readonly data: Parts;
}

/** On a list's item that has hidden fields. `{ ...item }` copies it, so such a copy keeps them wherever it goes. */
const COPY_OF = Symbol("hidden fields");

const isObject = (data: unknown): data is object => typeof data === "object" && data !== null;

const keysOf = (layout: Layout, data: Parts): readonly Key[] =>
  layout.form === "struct"
    ? (layout.keys ?? Object.keys(data))
    : Array.from(data as unknown as unknown[], (_, at) => at);

const suits = (layout: Layout, value: Value): boolean =>
  layout.form === "struct" ? value.kind === STRUCT : value.kind === LIST || value.kind === ARRAY;

function shallowCopy(struct: Struct): Struct {
  const copy = newStruct();
  charge(struct.slots.length);
  struct.shape.keys.forEach((key, slot) => putField(copy, key, forList(struct.slots[slot])));
  return copy;
}

export class Draft {
  readonly #root: Part;
  readonly #conversion: SomeConversion;
  /** Whether a number, bool or str is changed in its cell, and not by putting another cell in its place. */
  readonly #writesCells: boolean;
  readonly #originals = new Map<unknown, Original>();
  readonly #jobs = new Map<unknown, Job>();
  readonly #changes: (() => void)[] = [];

  /** `data` is what `conversion` made of `value`. */
  constructor(value: Value, conversion: SomeConversion, data: unknown, writesCells: boolean) {
    this.#conversion = conversion;
    this.#writesCells = writesCells;
    const layouts = new Map<unknown, Layout>();
    const note = (value: Value, conversion: SomeConversion, data: unknown): Part => {
      const layout = conversion.layoutOf?.(data);
      if (layout && suits(layout, value)) {
        if (!layouts.has(data)) this.#originals.set(data, { value: value as Container, parts: new Map() });
        layouts.set(data, layout);
      } else if (layout?.form === "array") {
        // Nil, or a single element.
        return { value, data: (data as unknown[]).slice() };
      } else if (isObject(data) && conversion.copiesLeaf?.(value)) {
        return { value, data, text: textOf(conversion.toValue(data)) };
      }
      return { value, data };
    };
    this.#root = note(value, conversion, data);
    // A Map's iterator also visits what is added meanwhile.
    for (const [object, layout] of layouts as Map<Parts, Layout>) {
      const { value, parts } = this.#originals.get(object)!;
      for (const key of keysOf(layout, object)) {
        const part = value.kind === STRUCT ? (fieldOf(value, key as string) ?? nil) : childAt(value, key as number);
        parts.set(key, note(part, layout.part(key), object[key]));
        if (value.kind !== STRUCT) this.#markIfHiding(object[key], layouts.get(object[key]));
      }
    }
  }

  /** Brings the value's parts into line with `data`. It gives what is to stand in the value's place: often the value. */
  apply(data: unknown): Value {
    const value = this.#valueFor(this.#conversion, data, this.#root);
    for (const job of this.#jobs.values()) {
      if (job.target.kind === STRUCT) this.#fillStruct(job.target, job);
      else this.#fillItems(job.target, job);
    }
    for (const change of this.#changes) change();
    return value;
  }

  #markIfHiding(item: unknown, layout: Layout | undefined): void {
    const struct = layout?.keys && (this.#originals.get(item)!.value as Struct);
    if (struct?.shape.keys.some((key) => !layout!.keys!.includes(key))) Object.assign(item!, { [COPY_OF]: () => item });
  }

  #valueFor(conversion: SomeConversion, data: unknown, old: Part | undefined): Value {
    charge(1);
    const layout = conversion.layoutOf?.(data);
    const known = this.#jobs.get(data);
    if (layout && known) return known.target;
    if (!layout || (old?.text !== undefined && old.data === data)) return this.#leafFor(conversion, data, old);
    const copied = (data as { [COPY_OF]?: () => unknown })[COPY_OF]?.();
    const found = this.#originals.get(data) ?? this.#originals.get(copied) ?? this.#originals.get(old?.data);
    const isResized = found?.value.kind === ARRAY && found.parts.size !== (data as unknown[]).length;
    const base = found && suits(layout, found.value) && !isResized ? found : undefined;
    if (layout.form === "array" && !base) return this.#arrayFor(conversion, data as unknown[], old);
    const isInPlace = base && (this.#originals.has(data) || old === this.#root || base.value.kind === ARRAY);
    const target = isInPlace
      ? base.value
      : layout.form !== "struct"
        ? newList([])
        : base
          ? shallowCopy(base.value as Struct)
          : newStruct();
    this.#jobs.set(data, { target, base, layout, data: data as Parts });
    return target;
  }

  #leafFor(conversion: SomeConversion, data: unknown, old: Part | undefined): Value {
    if (old && old.text === undefined && Object.is(old.data, data)) return old.value;
    const value = conversion.toValue(data);
    if (!old) return forList(value);
    const isSame = old.text === undefined ? value.kind === NIL && old.value.kind === NIL : old.text === textOf(value);
    // A string that spells a range is not that range.
    if (isSame && (old.text === undefined || isObject(data))) return old.value;
    return inKindOf(old.value, forList(value));
  }

  /** An array that is none of the script's: one of another length, or what stood for nil or a single element. */
  #arrayFor(conversion: SomeConversion, data: unknown[], old: Part | undefined): Value {
    const value = conversion.toValue(data);
    if (!old || old.value.kind === ARRAY) return value;
    const before = (old.data ?? []) as unknown[];
    const isSame = before.length === data.length && before.every((element, at) => Object.is(element, data[at]));
    return isSame ? old.value : inKindOf(old.value, value);
  }

  /** Plans to put `value` where `old` is. */
  #put(isInPlace: boolean, old: Value | undefined, value: Value, replace: () => void): void {
    if (value === old) return;
    const mayWriteCell = isInPlace && this.#writesCells && old !== undefined && old.kind !== HOST;
    this.#changes.push(() => void ((mayWriteCell && wroteInPlace(old, value)) || replace()));
  }

  #fillStruct(target: Struct, { base, layout, data }: Job): void {
    const isInPlace = target === base?.value;
    const written = new Set<Value | undefined>();
    for (const key of keysOf(layout, data) as string[]) {
      const old = base?.parts.get(key);
      const value = this.#valueFor(layout.part(key), data[key], old);
      // Two fields may share one cell, which cannot take both changes.
      this.#put(isInPlace && !written.has(old?.value), old?.value, value, () => putField(target, key, value));
      if (value !== old?.value) written.add(old?.value);
    }
    if (layout.keys) return;
    for (const key of (base?.parts.keys() ?? []) as Iterable<string>) {
      if (!Object.hasOwn(data, key)) this.#changes.push(() => removeField(target, key));
    }
  }

  #fillItems(target: List | ArrayCell, { base, layout, data }: Job): void {
    const items = data as unknown as unknown[];
    const before = [...(base?.parts.values() ?? [])];
    const isInPlace = target === base?.value;
    const moved = target.kind === ARRAY && layout.form === "array" ? [] : movedParts(before, items);
    const isRearranged = items.length !== before.length || moved.some((part) => part !== undefined);
    const values = Array.from(items, (item, at) => {
      const old = before.at(at);
      const stayed = !isRearranged || (old && Object.is(old.data, item)) ? old : undefined;
      return this.#valueFor(layout.part(at), item, moved[at] ?? stayed);
    });
    if (isInPlace && !isRearranged && values.every((value, at) => value === before[at].value)) return;
    if (target.kind === ARRAY) {
      values.forEach((value, at) => value !== before[at].value && this.#changes.push(storeElement(target, at, value)));
      return;
    }
    if (isInPlace) requireUnchanged(target, before);
    if (isInPlace && !isRearranged) {
      values.forEach((value, at) => this.#put(true, before[at].value, value, () => (target.items[at] = value)));
      return;
    }
    allocate(SLOT_BYTES * values.length);
    this.#changes.push(() => (target.items = isInPlace ? values : values.map(forList)));
  }
}

/** For each item, the part that it was at another position, which no longer holds it. */
function movedParts(before: readonly Part[], items: readonly unknown[]): (Part | undefined)[] {
  const stays = (at: number): boolean =>
    at < before.length && at < items.length && Object.is(before[at].data, items[at]);
  const displaced = new Map<unknown, Part[]>();
  for (let at = before.length - 1; at >= 0; at--) {
    const part = before[at];
    if (stays(at)) continue;
    if (!displaced.has(part.data)) displaced.set(part.data, []);
    displaced.get(part.data)!.push(part);
  }
  // A Map takes -0 for 0.
  return Array.from(items, (item, at) =>
    stays(at) || !Object.is(displaced.get(item)?.at(-1)?.data, item) ? undefined : displaced.get(item)?.pop(),
  );
}

/** A script's own operations do not look at borrows, and one of its functions may have been called meanwhile. */
function requireUnchanged(list: List, before: readonly Part[]): void {
  if (childCount(list) === before.length && before.every(({ value }, at) => list.items[at] === value)) return;
  throw new ScriptError("borrow-conflict", "The script changed a list while its host was changing it");
}

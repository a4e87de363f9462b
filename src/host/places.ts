// Where a `Cell`'s value is. A view keeps its way there and not the value, so it sees whatever is put there later.
import { SLOT_BYTES } from "../runtime/costs.ts";
import { described } from "../runtime/describe.ts";
import { keyText } from "../runtime/faults.ts";
import { lengthOf, readField } from "../runtime/fields.ts";
import { readIndex } from "../runtime/indexing.ts";
import { allocate, charge } from "../runtime/meter.ts";
import { ScriptError } from "../runtime/script-error.ts";
import { putField } from "../runtime/struct.ts";
import { ARRAY, float, HOST, LIST, NIL, Range, STR, STRUCT, type List, type Value } from "../runtime/value.ts";
import { requireFreeSlots, type Slots } from "./borrows.ts";
import { storeInCell } from "./store.ts";

export interface Place {
  read(): Value;
  /** Refuses a place that holds only a copy, where a change would be lost. */
  requireWritable(): void;
  /** Makes it hold `value`. */
  replace(value: Value): void;
  /** The fields or items that it is, if it is a struct's or a list's. */
  slots(): Slots | undefined;
}

const readOnly = (what: string): ScriptError => new ScriptError("read-only", `${what} cannot be changed`);

/** For a value that has no owner to take another in its place. */
function overwrite(target: Value, value: Value): void {
  if (target.kind === ARRAY || target.kind === NIL) {
    // A draft writes an array of the same length in place.
    if (target.kind === ARRAY || value.kind !== NIL)
      throw new ScriptError("out-of-bounds", "An array cannot change its length");
  } else storeInCell(target, value);
}

export class WholeValue implements Place {
  readonly #value: Value;
  readonly #isCopy: boolean;

  /** `isCopy` is for what plain passes by value. */
  constructor(value: Value, isCopy: boolean) {
    this.#value = value;
    this.#isCopy = isCopy;
  }

  read(): Value {
    return this.#value;
  }

  requireWritable(): void {}

  replace(value: Value): void {
    if (this.#isCopy) {
      throw new ScriptError("read-only", `In plain, ${described(this.#value)} cannot be changed where it is`, {
        help: "Return the new value, or take the struct or list that holds it.",
      });
    }
    overwrite(this.#value, value);
  }

  slots(): undefined {}
}

export class Field implements Place {
  readonly #owner: Place;
  readonly #key: string;

  constructor(owner: Place, key: string) {
    this.#owner = owner;
    this.#key = key;
  }

  read(): Value {
    return readField(this.#owner.read(), this.#key);
  }

  requireWritable(): void {
    this.#owner.requireWritable();
    const owner = this.#owner.read();
    const key = this.#key;
    const isField = owner.kind === HOST && !owner.type.isReadOnly(key) && [...owner.type.memberNames()].includes(key);
    if (owner.kind !== STRUCT && !isField) throw readOnly(`${keyText(key)} of ${described(owner)}`);
  }

  replace(value: Value): void {
    const owner = this.#owner.read();
    if (owner.kind === STRUCT) putField(owner, this.#key, value);
    else if (owner.kind !== HOST || !owner.type.setMember(owner, this.#key, value)) overwrite(this.read(), value);
  }

  slots(): Slots {
    return { owner: this.#owner.read(), key: this.#key };
  }
}

/** One item or element, or a slice of them. */
export class Items implements Place {
  readonly #owner: Place;
  readonly #start: number;
  /** Undefined for one item. A slice's end moves when a write through it adds or removes items. */
  #end: number | undefined;

  constructor(owner: Place, start: number, end?: number) {
    this.#owner = owner;
    this.#start = start;
    this.#end = end;
  }

  /** A list's slice is a new list at each read, so whatever is done to it must be put back. */
  get isListSlice(): boolean {
    return this.#end !== undefined && this.#owner.read().kind === LIST;
  }

  read(): Value {
    const index = this.#end === undefined ? float(this.#start) : new Range(this.#start, this.#end);
    return readIndex(this.#owner.read(), index);
  }

  requireWritable(): void {
    this.#owner.requireWritable();
    if (this.#owner.read().kind === STR) throw readOnly("A part of a string");
  }

  replace(value: Value): void {
    const owner = this.#owner.read();
    if (owner.kind === ARRAY) return overwrite(this.read(), value);
    // Any other value is its own only element.
    if (owner.kind !== LIST) return this.#owner.replace(value);
    if (this.#end === undefined) owner.items[this.#start] = value;
    else if (value.kind === LIST) this.#splice(owner, value.items);
    else overwrite(this.read(), value);
    if (this.#owner instanceof Items && this.#owner.isListSlice) this.#owner.replace(owner);
  }

  slots(): Slots | undefined {
    const owner = this.#owner.read();
    if (owner.kind === ARRAY) return undefined;
    if (owner.kind !== LIST) return this.#owner.slots();
    const outer = this.#owner instanceof Items && this.#owner.isListSlice ? this.#owner.slots() : undefined;
    const from = outer?.start ?? 0;
    const end = Math.min(this.#end ?? this.#start + 1, lengthOf(owner));
    return { owner: outer?.owner ?? owner, start: from + this.#start, end: from + end };
  }

  #splice(list: List, items: readonly Value[]): void {
    const end = Math.min(this.#end!, list.items.length);
    const growth = items.length - (end - this.#start);
    // The items after it would move under whoever has borrowed them.
    if (growth !== 0) requireFreeSlots({ ...this.slots()!, end: Infinity });
    charge(list.items.length + growth);
    allocate(SLOT_BYTES * Math.max(0, growth));
    list.items = list.items.slice(0, this.#start).concat(items, list.items.slice(end));
    this.#end = Math.min(this.#end! + growth, Number.MAX_SAFE_INTEGER);
  }
}

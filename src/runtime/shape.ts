// A shape is a struct's keys, in the order they were added. Structs built alike share one, so that a place in a script
// can remember where its field is. Sharing is invisible to scripts and to the meter.
import { compareText } from "./str.ts";

/** A struct with more keys, or a longer one, gets a shape of its own. */
const MOST_SHARED_KEYS = 48;
const LONGEST_SHARED_KEY = 64;
/** Past this many, the links between shared shapes are dropped, and the unused ones with them. */
const MOST_SHARED_SHAPES = 10_000;
/** Up to this many keys are searched in turn, and more are looked up. */
export const MOST_KEYS_SEARCHED = 8;

let linked: Shape[] = [];
let sharedCount = 0;

/** V8's one copy of `key`, which cannot keep alive a large text that it was sliced from. */
export const detached = (key: string): string => Object.keys({ [key]: 0 })[0];

export class Shape {
  readonly keys: string[];
  /** A shared shape never changes. Any other belongs to one struct, and must not be remembered. */
  readonly shared: boolean;
  /** The shape that most recently followed this one: the best guess at the next key. */
  next: Shape | undefined = undefined;
  #followers: Map<string, Shape> | undefined = undefined;
  #slots: Map<string, number> | undefined = undefined;
  #sorted: number[] | undefined = undefined;
  /** For a shape of one struct, the last key found: a table is mostly tested for a key and then read or written. */
  #lastKey: string | undefined = undefined;
  #lastSlot = 0;

  constructor(keys: string[], shared: boolean) {
    this.keys = keys;
    this.shared = shared;
  }

  /** The slot of `key`, or -1. */
  slotOf(key: string): number {
    const { keys } = this;
    if (keys.length <= MOST_KEYS_SEARCHED) return keys.indexOf(key);
    if (key === this.#lastKey) return this.#lastSlot;
    if (this.#slots === undefined) {
      this.#slots = new Map();
      for (let slot = 0; slot < keys.length; slot++) this.#slots.set(keys[slot], slot);
    }
    const slot = this.#slots.get(key);
    if (slot === undefined) return -1;
    if (!this.shared) {
      this.#lastKey = key;
      this.#lastSlot = slot;
    }
    return slot;
  }

  /** The slots, in the code-point order of their keys. */
  sortedSlots(): readonly number[] {
    const { keys } = this;
    return (this.#sorted ??= keys.map((_, slot) => slot).sort((a, b) => compareText(keys[a], keys[b])));
  }

  /** The shape with a new `key` at the end. A shape that is not shared changes and gives itself. */
  with(key: string): Shape {
    if (!this.shared) {
      this.#slots?.set(key, this.keys.length);
      this.keys.push(key);
      this.#sorted = undefined;
      return this;
    }
    const known = this.#followers?.get(key);
    if (known) return (this.next = known);
    if (this.keys.length >= MOST_SHARED_KEYS || key.length > LONGEST_SHARED_KEY) return this.own().with(key);
    return (this.next = this.#link(detached(key)));
  }

  /** The shape without the key in `slot`. As with `with`, one that is not shared changes. */
  without(slot: number): Shape {
    if (this.shared) return this.own().without(slot);
    const { keys } = this;
    this.#slots?.delete(keys[slot]);
    keys.splice(slot, 1);
    for (let moved = slot; this.#slots && moved < keys.length; moved++) this.#slots.set(keys[moved], moved);
    this.#sorted = this.#lastKey = undefined;
    return this;
  }

  /** The same keys, in a shape that one struct may change. */
  own(): Shape {
    return new Shape(this.keys.slice(), false);
  }

  #link(key: string): Shape {
    if (++sharedCount > MOST_SHARED_SHAPES) {
      for (const shape of linked) shape.#followers = shape.next = undefined;
      linked = [];
      sharedCount = 0;
    }
    if (this.#followers === undefined) {
      this.#followers = new Map();
      linked.push(this);
    }
    const follower = new Shape([...this.keys, key], true);
    this.#followers.set(key, follower);
    return follower;
  }
}

export const EMPTY_SHAPE: Shape = new Shape([], true);

/** The shared shape for a struct literal's keys, which must differ from each other. */
export function literalShape(keys: readonly string[]): Shape {
  const shape = keys.reduce((before, key) => before.with(key), EMPTY_SHAPE);
  return shape.shared ? shape : new Shape(shape.keys, true);
}

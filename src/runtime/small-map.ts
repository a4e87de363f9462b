/** Up to this many keys are searched in turn. Making a `Map`, and a hash for each key, costs more. */
export const MOST_SEARCHED = 48;

interface Link<Key, Entry> {
  readonly key: Key;
  readonly entry: Entry;
  next: Link<Key, Entry> | undefined;
}

/** A map that is quick while it is small. It is a chain, since even a short array takes room for seventeen. */
export class SmallMap<Key, Entry> {
  /** The start of a walk in the order of adding, which also meets what is added meanwhile. */
  first: Link<Key, Entry> | undefined = undefined;
  #last: Link<Key, Entry> | undefined = undefined;
  #size = 0;
  #many: Map<Key, Entry> | undefined = undefined;

  get(key: Key): Entry | undefined {
    if (this.#many) return this.#many.get(key);
    for (let link = this.first; link !== undefined; link = link.next) if (link.key === key) return link.entry;
    return undefined;
  }

  /** `key` is new. */
  add<Added extends Entry>(key: Key, entry: Added): Added {
    const link = { key, entry, next: undefined };
    if (this.#last) this.#last.next = link;
    else this.first = link;
    this.#last = link;
    if (this.#many) this.#many.set(key, entry);
    else if (++this.#size > MOST_SEARCHED) this.#many = this.#asMap();
    return entry;
  }

  #asMap(): Map<Key, Entry> {
    const map = new Map<Key, Entry>();
    for (let link = this.first; link !== undefined; link = link.next) map.set(link.key, link.entry);
    return map;
  }
}

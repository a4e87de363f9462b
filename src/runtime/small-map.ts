/** Up to this many keys are searched in turn. Making a `Map`, and a hash for each key, costs more. */
const MOST_SEARCHED = 48;

/** A map that is quick while it is small. Its entries are in the order they were added. */
export class SmallMap<Key extends object | string, Entry> {
  readonly keys: Key[] = [];
  readonly entries: Entry[] = [];
  #many: Map<Key, Entry> | undefined = undefined;

  get(key: Key): Entry | undefined {
    if (this.#many) return this.#many.get(key);
    const { keys } = this;
    for (let index = 0; index < keys.length; index++) if (keys[index] === key) return this.entries[index];
    return undefined;
  }

  /** `key` is new. */
  add<Added extends Entry>(key: Key, entry: Added): Added {
    this.keys.push(key);
    this.entries.push(entry);
    if (this.#many) this.#many.set(key, entry);
    else if (this.keys.length > MOST_SEARCHED)
      this.#many = new Map(this.keys.map((one, at) => [one, this.entries[at]]));
    return entry;
  }
}

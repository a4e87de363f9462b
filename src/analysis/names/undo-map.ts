import { countStartedBy } from "../../syntax/visit.ts";

/** A map whose entries can be taken back in the order they were made, as when a block or a branch ends. */
export class UndoMap<Key, Value> {
  readonly #values = new Map<Key, Value | undefined>();
  readonly #keys: Key[] = [];
  readonly #hidden: (Value | undefined)[] = [];

  get(key: Key): Value | undefined {
    return this.#values.get(key);
  }

  set(key: Key, value: Value): void {
    this.#keys.push(key);
    this.#hidden.push(this.#values.get(key));
    this.write(key, value);
  }

  mark(): number {
    return this.#keys.length;
  }

  keysSince(mark: number): Key[] {
    return this.#keys.slice(mark);
  }

  undoTo(mark: number): void {
    while (this.#keys.length > mark) this.write(this.#keys.pop()!, this.#hidden.pop());
  }

  protected write(key: Key, value: Value | undefined): void {
    this.#values.set(key, value);
  }
}

/** Also remembers what it held at each moment, so that a function's body can be analyzed later, on its own. */
export class RecordedMap<Key, Value> extends UndoMap<Key, Value> {
  now = 0;
  readonly #history = new Map<Key, { readonly moment: number; readonly value: Value | undefined }[]>();

  getAt(key: Key, moment: number): Value | undefined {
    const writes = this.#history.get(key) ?? [];
    return writes[countStartedBy(writes, moment, (write) => write.moment) - 1]?.value;
  }

  protected override write(key: Key, value: Value | undefined): void {
    super.write(key, value);
    const write = { moment: ++this.now, value };
    const writes = this.#history.get(key);
    if (writes) writes.push(write);
    else this.#history.set(key, [write]);
  }
}

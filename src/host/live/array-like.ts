/** What an array that is stored elsewhere must do. Every position that these get is within it. */
export interface Storage<Item> {
  length(): number;
  get(index: number): Item;
  set(index: number, item: Item): void;
  /** Puts `items` in place of the `count` from `start`. */
  splice(start: number, count: number, items: readonly Item[]): void;
}

const indexOf = (key: string | symbol): number => (typeof key === "string" && /^\d+$/.test(key) ? Number(key) : -1);

/** An array whose items are `storage`'s. Adding or removing items is one change to it, not one for each that moves. */
export function arrayLike<Item>(storage: Storage<Item>): Item[] {
  const splice = (start: number, count: number, ...items: Item[]): Item[] => {
    const removed = array.slice(start, start + count);
    storage.splice(start, removed.length, items);
    return removed;
  };
  const methods: Partial<Record<string | symbol, unknown>> = {
    splice,
    push: (...items: Item[]): number => (splice(storage.length(), 0, ...items), storage.length()),
    pop: (): Item | undefined => (storage.length() === 0 ? undefined : splice(storage.length() - 1, 1)[0]),
  };
  const isInside = (index: number): boolean => index >= 0 && index < storage.length();
  const array: Item[] = new Proxy<Item[]>([], {
    get(empty, key): unknown {
      if (key === "length") return storage.length();
      const index = indexOf(key);
      if (isInside(index)) return storage.get(index);
      return Object.hasOwn(methods, key) ? methods[key] : Reflect.get(empty, key);
    },
    has: (empty, key) => isInside(indexOf(key)) || key in empty,
    set(_empty, key, item: Item) {
      const index = indexOf(key);
      if (isInside(index)) storage.set(index, item);
      else if (index === storage.length()) storage.splice(index, 0, [item]);
      else return false;
      return true;
    },
  });
  return array;
}

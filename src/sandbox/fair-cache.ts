// A cache of bounded weight that one tenant cannot empty of the others' entries. When it is full the least recently
// used entry goes, unless that is in use and the tenant that needs the room already has more than an even share. Then
// it gives up its own oldest.

/** An entry that was used this recently is in use. */
const IN_USE_MS = 60_000;

interface Holding<Value> {
  readonly tenant: string;
  /** Least recently used first. */
  readonly entries: Set<Entry<Value>>;
  weight: number;
}

interface Entry<Value> {
  readonly key: string;
  readonly value: Value;
  readonly holding: Holding<Value>;
  readonly weight: number;
  usedAt: number;
}

const firstOf = <T>(items: Iterable<T>): T => items[Symbol.iterator]().next().value;

export class FairCache<Value> {
  readonly #mostWeight: number;
  readonly #onEvict: ((key: string, value: Value) => void) | undefined;
  /** Least recently used first. */
  readonly #entries = new Map<string, Entry<Value>>();
  readonly #holdings = new Map<string, Holding<Value>>();
  #newest: Entry<Value> | undefined;
  #weight = 0;

  constructor(mostWeight: number, onEvict?: (key: string, value: Value) => void) {
    this.#mostWeight = mostWeight;
    this.#onEvict = onEvict;
  }

  get(key: string): Value | undefined {
    const entry = this.#entries.get(key);
    if (entry === undefined) return undefined;
    entry.usedAt = Date.now();
    if (entry !== this.#newest) {
      this.#entries.delete(key);
      entry.holding.entries.delete(entry);
      this.#append(entry);
    }
    return entry.value;
  }

  /** It keeps nothing that weighs more than the whole cache, and then gives false. */
  set(tenant: string, key: string, value: Value, weight: number): boolean {
    this.delete(key);
    if (weight > this.#mostWeight) return false;
    const now = Date.now();
    while (this.#weight + weight > this.#mostWeight) {
      const leaving = this.#leastNeeded(this.#holdings.get(tenant), weight, now);
      this.delete(leaving.key);
      this.#onEvict?.(leaving.key, leaving.value);
    }
    let holding = this.#holdings.get(tenant);
    if (!holding) this.#holdings.set(tenant, (holding = { tenant, entries: new Set(), weight: 0 }));
    holding.weight += weight;
    this.#weight += weight;
    this.#append({ key, value, holding, weight, usedAt: now });
    return true;
  }

  delete(key: string): void {
    const entry = this.#entries.get(key);
    if (entry === undefined) return;
    const { holding, weight } = entry;
    this.#entries.delete(key);
    holding.entries.delete(entry);
    holding.weight -= weight;
    this.#weight -= weight;
    if (holding.entries.size === 0) this.#holdings.delete(holding.tenant);
    if (entry === this.#newest) this.#newest = undefined;
  }

  #append(entry: Entry<Value>): void {
    this.#entries.set(entry.key, entry);
    entry.holding.entries.add(entry);
    this.#newest = entry;
  }

  #leastNeeded(own: Holding<Value> | undefined, wanted: number, now: number): Entry<Value> {
    const oldest = firstOf(this.#entries.values());
    const isOverShare = own !== undefined && own.weight + wanted > this.#mostWeight / this.#holdings.size;
    return isOverShare && now - oldest.usedAt < IN_USE_MS ? firstOf(own.entries) : oldest;
  }
}

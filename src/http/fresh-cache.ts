/**
 * How long a replica may act on what it read. Notifications usually make it forget much sooner; this bound holds even
 * when they are lost.
 */
const FRESH_MS = 900;

/**
 * Recent answers from the store, in groups that can be forgotten together. Everything is dropped each `FRESH_MS`, so
 * it holds no more than was asked for in that time. Callers that ask at once share one query. Neither a miss nor a
 * failure is kept: what another replica has just made is found at once.
 */
export class FreshCache<T extends object> {
  readonly #groups = new Map<string, Map<string, T | Promise<T | undefined>>>();
  #expiry = 0;

  get(group: string, key: string, read: () => Promise<T | undefined>): T | Promise<T | undefined> {
    const now = performance.now();
    if (now >= this.#expiry) {
      this.#groups.clear();
      this.#expiry = now + FRESH_MS;
    }
    const known = this.#groups.get(group)?.get(key);
    return known ?? this.#fill(group, key, read());
  }

  forget(group: string): void {
    this.#groups.delete(group);
  }

  #fill(group: string, key: string, reading: Promise<T | undefined>): Promise<T | undefined> {
    const entries = this.#groups.get(group) ?? new Map();
    this.#groups.set(group, entries.set(key, reading));
    // If the group is forgotten meanwhile, the answer lands in a map that nobody reads any more.
    reading.then(
      (value) => (value ? entries.set(key, value) : entries.delete(key)),
      () => entries.delete(key),
    );
    return reading;
  }
}

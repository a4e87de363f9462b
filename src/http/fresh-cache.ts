import { setTimeout as sleep } from "node:timers/promises";
import { StoreError } from "../store/errors.ts";
import { DAY_MS } from "../text/units.ts";
import type { Freshness } from "./freshness.ts";

/** How long a replica may act on what it last knew to be true. Notifications usually make it forget much sooner. */
const FRESH_MS = 900;
/** Even what is confirmed is read again after this long, since nothing reports a change that is made by hand. */
const CONFIRMED_MS = 60_000;
/** Within the grace, how long a request waits for a silent database before it takes the old answer. */
const PATIENCE_MS = 500;
const SWEEP_MS = 10_000;
const MOST_ENTRIES = 200_000;

interface Entry<T> {
  value: T | undefined;
  /** When the query that gave `value` was sent. */
  readAt: number;
  reading: Promise<T | undefined> | undefined;
  askedAt: number;
}

/**
 * Recent answers from the store, in groups that can be forgotten together. Callers that ask at once share one query.
 * Neither a miss nor a failure is kept: what another replica has just made is found at once.
 */
export class FreshCache<T extends object> {
  readonly #groups = new Map<string, Map<string, Entry<T>>>();
  readonly #freshness: Freshness;
  readonly #longestMs: number;
  #nextSweep = 0;
  /** Whether the last query found the database away. */
  #isAway = false;

  /** Credentials are `alwaysRead`: each is read again after `FRESH_MS`, so that deleting its row by hand works too. */
  constructor(freshness: Freshness, { alwaysRead = false } = {}) {
    this.#freshness = freshness;
    this.#longestMs = alwaysRead ? FRESH_MS : CONFIRMED_MS;
  }

  get(group: string, key: string, read: () => Promise<T | undefined>): T | Promise<T | undefined> {
    const now = performance.now();
    if (now >= this.#nextSweep) this.#sweep(now);
    if (this.#longestMs > FRESH_MS) this.#freshness.renew(now);
    const entry = this.#entryOf(group, key);
    const { value, readAt } = entry;
    const unconfirmedMs = now - this.#freshness.confirmedAt(readAt);
    if (value && unconfirmedMs < FRESH_MS && now - readAt < this.#longestMs) return value;

    const reading =
      entry.reading && now - entry.askedAt < FRESH_MS ? entry.reading : this.#read(group, key, entry, read, now);
    const { graceMs } = this.#freshness;
    if (!value || graceMs === 0 || unconfirmedMs >= FRESH_MS + graceMs) return reading;
    if (this.#isAway) return value;
    const orOld = reading.catch((error: unknown) => (isOutage(error) ? value : Promise.reject(error)));
    return Promise.race([orOld, sleep(PATIENCE_MS, value, { ref: false })]);
  }

  forget(group: string): void {
    this.#groups.delete(group);
  }

  #entryOf(group: string, key: string): Entry<T> {
    let entries = this.#groups.get(group);
    if (!entries) this.#groups.set(group, (entries = new Map()));
    let entry = entries.get(key);
    if (!entry) entries.set(key, (entry = { value: undefined, readAt: -Infinity, reading: undefined, askedAt: 0 }));
    return entry;
  }

  /** If the group is forgotten meanwhile, the answer lands in an entry that nobody reads any more. */
  #read(
    group: string,
    key: string,
    entry: Entry<T>,
    read: () => Promise<T | undefined>,
    now: number,
  ): Promise<T | undefined> {
    const reading = (entry.reading = read());
    entry.askedAt = now;
    const settle = (isAway: boolean): void => {
      this.#isAway = isAway;
      if (entry.reading === reading) entry.reading = undefined;
      const entries = this.#groups.get(group);
      if (entry.value || entry.reading || entries?.get(key) !== entry) return;
      entries.delete(key);
      if (entries.size === 0) this.#groups.delete(group);
    };
    reading.then(
      (value) => {
        if (now > entry.readAt) [entry.value, entry.readAt] = [value, now];
        settle(false);
      },
      (error: unknown) => settle(isOutage(error)),
    );
    return reading;
  }

  /** With a grace, what was used in the last day is kept for an outage. */
  #sweep(now: number): void {
    this.#nextSweep = now + SWEEP_MS;
    const oldest = now - (this.#freshness.graceMs > 0 ? DAY_MS : this.#longestMs);
    let kept = 0;
    for (const [group, entries] of this.#groups) {
      for (const [key, { askedAt }] of entries) if (askedAt < oldest || ++kept > MOST_ENTRIES) entries.delete(key);
      if (entries.size === 0) this.#groups.delete(group);
    }
  }
}

/** Goes on from what `get` gave, without a wait if that was cached. */
export const whenFound = <T, U>(found: T | Promise<T>, next: (found: T) => U): U | Promise<U> =>
  found instanceof Promise ? found.then(next) : next(found);

const isOutage = (error: unknown): boolean => error instanceof StoreError && error.code === "database-unavailable";

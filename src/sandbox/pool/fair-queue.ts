// A queue in which tenants take turns by the worker time that they have used: the next item is the oldest of the
// waiting tenant that has used the least. Time is not saved up. A tenant that begins to wait is moved up to the clock,
// which is what the last tenant to have a turn had used, so it goes next and then shares evenly with the rest.
export interface Queued {
  readonly client: { readonly tenant: string };
  /** It must not change while the item waits. */
  readonly size: number;
}

/** What a turn costs before its time is known, so that tenants alternate within one message too. */
const TURN_MS = 0.01;
/** The weight of one item in a tenant's typical time. An outlier counts as no more than `LONGEST_SAMPLE_MS`. */
const SAMPLE_WEIGHT = 1 / 8;
const LONGEST_SAMPLE_MS = 8;

class Account<Item> {
  readonly tenant: string;
  line: Item[] = [];
  usedMs = 0;
  typicalMs = 0;
  /** Whether it has done nothing since the last `forgetIdle`. */
  isIdle = false;

  constructor(tenant: string) {
    this.tenant = tenant;
  }
}

export class FairQueue<Item extends Queued> {
  readonly #accounts = new Map<string, Account<Item>>();
  /** Those whose lines are not empty. */
  readonly #waiting = new Set<Account<Item>>();
  #clockMs = 0;
  length = 0;
  /** The sum of the items' sizes. */
  size = 0;

  /** An item that has had its turn, and must be tried again, goes `first` in its tenant's line. */
  add(item: Item, first = false): void {
    const account = this.#accountOf(item.client.tenant);
    if (account.line.length === 0) {
      account.usedMs = Math.max(account.usedMs, this.#clockMs);
      this.#waiting.add(account);
    }
    if (first) account.line.unshift(item);
    else account.line.push(item);
    this.length++;
    this.size += item.size;
  }

  /** The item whose turn it is, leaving out the tenants in `except`. */
  peek(except?: ReadonlySet<string>): Item | undefined {
    let next: Account<Item> | undefined;
    for (const account of this.#waiting) {
      if ((next === undefined || account.usedMs < next.usedMs) && !except?.has(account.tenant)) next = account;
    }
    return next?.line[0];
  }

  /** Takes the item that `peek` has just given. It is `outOfTurn` if some tenants were left out. */
  take(item: Item, outOfTurn = false): void {
    const account = this.#accountOf(item.client.tenant);
    if (!outOfTurn) this.#clockMs = Math.max(this.#clockMs, account.usedMs);
    account.usedMs += TURN_MS;
    this.#removed(account.line.shift()!, account);
  }

  charge(tenant: string, ms: number): void {
    this.#accountOf(tenant).usedMs += ms;
  }

  /** Notes how long one whole item took. */
  sample(tenant: string, ms: number): void {
    const account = this.#accountOf(tenant);
    account.typicalMs += (Math.min(ms, LONGEST_SAMPLE_MS) - account.typicalMs) * SAMPLE_WEIGHT;
  }

  /** What the tenant's next item is likely to take, going by its last few. */
  typicalMs(tenant: string): number {
    return this.#accounts.get(tenant)?.typicalMs ?? 0;
  }

  /** Drops the accounts of tenants that have done nothing since the last call. */
  forgetIdle(): void {
    for (const account of this.#accounts.values()) {
      if (account.isIdle && account.line.length === 0) this.#accounts.delete(account.tenant);
      account.isIdle = true;
    }
  }

  /** Takes the newest item of the tenant that has the most waiting, by count or by size. `tenant` loses a tie. */
  takeFromGreediest(by: "length" | "size", tenant: string): Item {
    const weigh = ({ line }: Account<Item>): number =>
      by === "length" ? line.length : line.reduce((total, { size }) => total + size, 0);
    let greediest = this.#accountOf(tenant);
    let most = weigh(greediest);
    for (const account of this.#waiting) {
      const weight = weigh(account);
      if (weight > most) [greediest, most] = [account, weight];
    }
    return this.#removed(greediest.line.pop()!, greediest);
  }

  takeAll(matches: (item: Item) => boolean): Item[] {
    const taken: Item[] = [];
    for (const account of this.#waiting) {
      const { true: gone = [], false: kept = [] } = Object.groupBy(account.line, (item) => `${matches(item)}`);
      account.line = kept;
      for (const item of gone) taken.push(this.#removed(item, account));
    }
    return taken;
  }

  #accountOf(tenant: string): Account<Item> {
    let account = this.#accounts.get(tenant);
    if (!account) this.#accounts.set(tenant, (account = new Account(tenant)));
    account.isIdle = false;
    return account;
  }

  #removed(item: Item, account: Account<Item>): Item {
    if (account.line.length === 0) this.#waiting.delete(account);
    this.length--;
    this.size -= item.size;
    return item;
  }
}

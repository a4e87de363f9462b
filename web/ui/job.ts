/** Tells a view that what it shows has changed. */
export type Redraw = () => void;

/** The outcome of work that may be started again before it ends. Only the latest start counts. */
export class Job<Value> {
  /** Kept while the work is done again, so that a view does not flicker. */
  value: Value | undefined;
  error: unknown;
  readonly #redraw: Redraw;
  #running: AbortController | undefined;

  constructor(redraw: Redraw) {
    this.#redraw = redraw;
  }

  get isBusy(): boolean {
    return this.#running !== undefined;
  }

  /** Never rejects. Gives undefined if the work failed or was overtaken. */
  async run(work: (signal: AbortSignal) => Promise<Value>): Promise<Value | undefined> {
    this.#running?.abort();
    const running = (this.#running = new AbortController());
    this.#redraw();
    let value, error;
    try {
      value = await work(running.signal);
    } catch (thrown) {
      error = thrown;
    }
    if (running.signal.aborted) return undefined;
    [this.value, this.error, this.#running] = [value, error, undefined];
    this.#redraw();
    return value;
  }

  clear(): void {
    this.#running?.abort();
    this.value = this.error = this.#running = undefined;
    this.#redraw();
  }
}

/** A long list, read a screenful at a time. */
export class Listing<Item> {
  items: Item[] = [];
  hasMore = false;
  readonly job: Job<true>;
  readonly #size: number;
  #open: (() => AsyncIterable<Item>) | undefined;

  constructor(redraw: Redraw, size = 50) {
    this.job = new Job(redraw);
    this.#size = size;
  }

  start(open: () => AsyncIterable<Item>): Promise<unknown> {
    this.#open = open;
    return this.#read(this.#size);
  }

  /** Reads from the top again, which also takes in what has changed, and cannot be stranded by a failed page. */
  more = (): Promise<unknown> => this.#read(this.items.length + Math.max(this.#size, this.items.length));
  refresh = (): Promise<unknown> => this.#read(Math.max(this.#size, this.items.length));

  #read(count: number): Promise<unknown> {
    return this.job.run(async (signal) => {
      const items = await take(this.#open!(), count + 1);
      signal.throwIfAborted();
      this.items = items.slice(0, count);
      this.hasMore = items.length > count;
      return true;
    });
  }
}

export async function take<Item>(items: AsyncIterable<Item>, most = Infinity): Promise<Item[]> {
  const taken = [];
  for await (const item of items) if (taken.push(item) >= most) break;
  return taken;
}

/** `work` on each item, a few at a time, so that a long list does not use up the caller's rate. */
export async function eachInTurns<Item>(items: readonly Item[], work: (item: Item) => Promise<void>): Promise<void> {
  const queue = items.values();
  const worker = async (): Promise<void> => {
    for (const item of queue) await work(item);
  };
  await Promise.all([worker(), worker(), worker()]);
}

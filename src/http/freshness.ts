// How recently what a replica has cached was known to be true. Reading it shows that. So does the store's word that it
// has reported every change since then, which costs one query a few times a second, however much is cached.
import type { Store } from "../store/store.ts";

const ASK_MS = 300;

export class Freshness {
  /** For how long an answer is still used when the database cannot confirm it. */
  readonly graceMs: number;
  readonly #store: Pick<Store, "reportedSince">;
  /** Every change between these two moments has been reported. */
  #since = Infinity;
  #until = 0;
  #nextAsking = 0;

  constructor(store: Pick<Store, "reportedSince">, graceMs: number) {
    this.#store = store;
    this.graceMs = graceMs;
  }

  /** The last moment at which something read at `readAt`, and not reported as changed, is known to have been true. */
  confirmedAt(readAt: number): number {
    return readAt >= this.#since ? Math.max(readAt, this.#until) : readAt;
  }

  /** Asks the store, if that is due. Nothing waits for it. */
  renew(now: number): void {
    if (now < this.#nextAsking) return;
    this.#nextAsking = Infinity;
    void this.#store.reportedSince().then((since) => {
      if (since !== undefined) [this.#since, this.#until] = [since, now];
      this.#nextAsking = now + ASK_MS;
    });
  }

  /** The grace runs from the start of an outage, so an idle replica must ask too. It gives a function that stops it. */
  keepRenewing(): () => void {
    const timer = this.graceMs > 0 ? setInterval(() => this.renew(performance.now()), ASK_MS) : undefined;
    return () => clearInterval(timer);
  }
}

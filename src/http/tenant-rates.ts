// Each tenant's limit of requests a second. A request never waits for these, nor fails when the database is away: it is
// held to those that were last read, and has them read again if they are old.
import type { TenantStore } from "../store/tenants.ts";

const FRESH_MS = 900;

export class TenantRates {
  readonly #store: TenantStore;
  #rates = new Map<string, number>();
  #staleAt = 0;
  #asked = 0;
  #answered = 0;
  #reading = 0;

  constructor(store: TenantStore) {
    this.#store = store;
  }

  of(tenant: string): number | undefined {
    if (this.#reading === 0 && performance.now() > this.#staleAt) void this.refresh();
    return this.#rates.get(tenant);
  }

  /** It never rejects. */
  async refresh(): Promise<void> {
    const number = ++this.#asked;
    this.#staleAt = performance.now() + FRESH_MS;
    this.#reading++;
    const rates = await this.#store.rates().catch(() => undefined);
    this.#reading--;
    // Answers can come out of order.
    if (rates && number > this.#answered) [this.#rates, this.#answered] = [rates, number];
  }
}

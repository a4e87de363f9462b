// Checking a large body keeps the HTTP thread from every other request for milliseconds. So while several tenants are
// about, one that has had the thread for a large body rests for twice as long before its next. Alone, it never waits.

export const LARGE_BODY_BYTES = 128 * 2 ** 10;
const REST_FACTOR = 2;
/** For how long after another tenant's request a tenant is not alone. */
const COMPANY_MS = 1000;

export class ParsingTurns {
  /** What waits for the end of each resting tenant's rest. */
  readonly #resting = new Map<string, (() => void)[]>();
  #lastTenant: string | undefined;
  #companyUntil = 0;

  /** Call it for every request. */
  notice(tenant: string): void {
    if (tenant === this.#lastTenant) return;
    if (this.#lastTenant !== undefined) this.#companyUntil = performance.now() + COMPANY_MS;
    this.#lastTenant = tenant;
  }

  /** Calls `parse` now, or in its turn. */
  take(tenant: string, parse: () => void): void {
    const waiting = this.#resting.get(tenant);
    if (waiting) waiting.push(parse);
    else this.#parse(tenant, [parse]);
  }

  #parse(tenant: string, waiting: (() => void)[]): void {
    this.#resting.delete(tenant);
    for (let parse; (parse = waiting.shift());) {
      const started = performance.now();
      parse();
      if (started > this.#companyUntil) continue;
      this.#resting.set(tenant, waiting);
      setTimeout(() => this.#parse(tenant, waiting), (performance.now() - started) * REST_FACTOR);
      return;
    }
  }
}

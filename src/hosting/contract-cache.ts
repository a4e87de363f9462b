// Contracts as runs need them: without asking the database each time.
import { LRUCache } from "lru-cache";
import { FreshCache } from "../http/fresh-cache.ts";
import type { Freshness } from "../http/freshness.ts";
import type { ContractContent, ContractStore, ContractVersion } from "../store/contracts.ts";

declare module "fastify" {
  interface FastifyInstance {
    contracts: ContractCache;
  }
}

const MOST_CONTENTS = 200;

export class ContractCache {
  readonly #store: ContractStore;
  readonly #versions: FreshCache<ContractVersion>;
  /** By id. A version never changes. */
  readonly #contents = new LRUCache<string, ContractContent>({ max: MOST_CONTENTS });

  constructor(store: ContractStore, freshness: Freshness) {
    this.#versions = new FreshCache(freshness);
    this.#store = store;
  }

  /** The latest version, unless one is named. It may be a moment out of date. */
  find(name: string, version?: number): ContractVersion | Promise<ContractVersion | undefined> {
    return this.#versions.get("contracts", `${name} ${version ?? ""}`, () => this.#store.find(name, version));
  }

  async content(contract: ContractVersion): Promise<ContractContent> {
    const content = this.#contents.get(contract.id) ?? (await this.#store.content(contract));
    this.#contents.set(contract.id, content);
    return content;
  }

  forget(): void {
    this.#versions.forget("contracts");
  }
}

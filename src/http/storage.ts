// The store as the service uses it: opened and closed with the app, cached for runs, and its refusals as problems.
import { setTimeout as sleep } from "node:timers/promises";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { Gauge, type Registry } from "prom-client";
import { reasonOf, StoreError, type StoreErrorCode } from "../store/errors.ts";
import type { Key } from "../store/keys.ts";
import type { ScriptState, VersionHead } from "../store/script-types.ts";
import { openStore, type Store } from "../store/store.ts";
import type { Token } from "../store/tokens.ts";
import type { FoundScript, ScriptFinder } from "../http/access.ts";
import { FreshCache } from "../http/fresh-cache.ts";
import { Freshness } from "./freshness.ts";
import { Problem } from "../http/problems.ts";
import { TenantRates } from "./tenant-rates.ts";

declare module "fastify" {
  interface FastifyInstance {
    store: Store;
    freshness: Freshness;
    /** The key with this hash. It is no promise when it is cached. */
    findKey(keyHash: string): Key | Promise<Key | undefined>;
    findToken(hash: string): Token | Promise<Token | undefined>;
    tenantRates: TenantRates;
  }
}

/** Well within the time that a scrape is given. */
const PROBE_MS = 3000;

const STATUS: Record<StoreErrorCode, number> = {
  "not-found": 404,
  "script-in-use": 409,
  "contract-in-use": 409,
  "contract-full": 409,
  "import-deleted": 409,
  "precondition-failed": 412,
  "storage-limit": 413,
  "database-unavailable": 503,
};

/** Turns a refusal by the store into a `Problem`, and leaves any other error as it is. */
export function storeProblem(error: unknown, request: FastifyRequest): unknown {
  if (!(error instanceof StoreError)) return error;
  if (error.cause) request.log.warn({ reason: reasonOf(error) }, "database unavailable");
  return new Problem(STATUS[error.code], error.code, error.message);
}

export function runnable(store: Store, head: VersionHead & Partial<ScriptState>): FoundScript {
  const { id, version } = head;
  return {
    id,
    version,
    head,
    isLive: version === head.liveVersion,
    async load() {
      const { imports, ...content } = await store.scripts.load(head);
      return { ...content, imports: new Map(imports.map((pinned) => [pinned.name, runnable(store, pinned)])) };
    },
  };
}

/** Asks the database itself. The live version, unless one is named. */
export async function findRunnable(
  store: Store,
  tenant: string,
  name: string,
  version?: number,
): Promise<FoundScript | undefined> {
  const found = await store.scripts.find(tenant, name, version);
  return found && found.version === (version ?? found.liveVersion) ? runnable(store, found) : undefined;
}

export async function addStorage(app: FastifyInstance, registry: Registry): Promise<void> {
  const store = await openStore(app.settings);
  const freshness = new Freshness(store, app.settings.outageGraceMs);
  const stopRenewing = freshness.keepRenewing();
  app.addHook("onClose", () => {
    stopRenewing();
    return store.close();
  });

  // Each cache's groups are named as the changes that make them stale.
  const scripts = new FreshCache<FoundScript>(freshness);
  const keys = new FreshCache<Key>(freshness, { alwaysRead: true });
  const inContracts = new FreshCache<readonly FoundScript[]>(freshness);
  const tokens = new FreshCache<Token>(freshness, { alwaysRead: true });
  const rates = new TenantRates(store.tenants);
  await rates.refresh();
  store.watch((change) => {
    for (const cache of [scripts, inContracts, keys, tokens]) cache.forget(change);
    if (change === "tenants") void rates.refresh();
  });

  const finder: ScriptFinder = {
    find: (tenant, name, version) =>
      scripts.get(`scripts ${tenant}`, version === undefined ? name : `${name} ${version}`, () =>
        findRunnable(store, tenant, name, version),
      ),
    inContract: async (tenant, contract) =>
      (await inContracts.get(`scripts ${tenant}`, contract, async () =>
        (await store.scripts.inContract(tenant, contract)).map((found) => runnable(store, found)),
      ))!,
  };
  app.decorate("store", store);
  app.decorate("freshness", freshness);
  app.decorate("scripts", finder);
  app.decorate("findKey", (keyHash) => keys.get("keys", keyHash, () => store.keys.find(keyHash)));
  app.decorate("findToken", (hash) => tokens.get("keys", hash, () => store.tokens.find(hash)));
  app.decorate("tenantRates", rates);

  new Gauge({
    name: "orrery_database_up",
    help: "Whether the database answers, and takes writes.",
    registers: [registry],
    async collect() {
      const reason = await Promise.race([store.fault(), sleep(PROBE_MS, "it did not answer in time", { ref: false })]);
      if (reason !== undefined) app.log.warn({ reason }, "database unavailable");
      this.set(Number(reason === undefined));
    },
  });
}

// What hosting adds to the app: the cache of contracts, and the recorder.
import type { FastifyInstance } from "fastify";
import type { Registry } from "prom-client";
import { Recorder } from "../history/recorder.ts";
import { ContractCache } from "./contract-cache.ts";

declare module "fastify" {
  interface FastifyInstance {
    recorder: Recorder;
  }
}

/** Call it after the store is added. */
export function addHosting(app: FastifyInstance, registry: Registry): void {
  const contracts = new ContractCache(app.store.contracts, app.freshness);
  const recorder = new Recorder(app.settings, registry, app.log);
  app.decorate("contracts", contracts);
  app.decorate("recorder", recorder);
  app.addHook("onClose", () => recorder.close());
  app.store.watch((change) => {
    if (change === "contracts") contracts.forget();
    if (change === "tenants") recorder.closeTallies();
  });
}

// Starting and stopping.
import { setTimeout as sleep } from "node:timers/promises";
import type { FastifyInstance } from "fastify";
import { collectDefaultMetrics, Registry } from "prom-client";
import { bundlePackages } from "../sandbox/operator-packages.ts";
import { WorkerSandbox } from "../sandbox/sandbox.ts";
import { buildApp } from "./app.ts";
import { type Environment, readSettings, type Settings } from "../http/settings.ts";

const IDLE_SWEEP_MS = 50;

async function listen(app: FastifyInstance, { host, port }: Settings): Promise<void> {
  await app.ready();
  try {
    await app.listen({ host, port });
  } catch (error) {
    throw new Error(`Cannot listen on HOST ${host} and PORT ${port}: ${(error as Error).message}`, { cause: error });
  }
}

/** Readiness goes false. After the time for draining new work is refused, while what was accepted finishes. */
async function stop(app: FastifyInstance): Promise<void> {
  app.lifecycle.isDraining = true;
  // An orchestrator sends the signal before its balancers have heard, so requests go on arriving for a while.
  if (app.settings.drainMs > 0) {
    app.log.info("draining");
    await sleep(app.settings.drainMs);
  }
  const deadline = performance.now() + app.settings.shutdownTimeoutMs;
  app.lifecycle.isStopping = true;
  app.log.info("stopping");
  // The port stays open meanwhile, so that a load balancer can still ask, and a late request gets a 503.
  while (app.sandbox.isBusy && performance.now() < deadline) await sleep(IDLE_SWEEP_MS);
  // Node closes idle connections once only, and would then wait for those that fall idle later to time out.
  const sweep = setInterval(() => {
    if (performance.now() < deadline) app.server.closeIdleConnections();
    else app.server.closeAllConnections();
  }, IDLE_SWEEP_MS);
  if (app.sandbox.isBusy) await app.sandbox.close();
  await app.close();
  clearInterval(sweep);
  await app.sandbox.close();
  app.log.info("stopped");
}

async function start(env: Environment): Promise<FastifyInstance> {
  const settings = readSettings(env);
  const { workers, queueSize, queueTimeoutMs, heapBytes, cacheBytes, compileTimeoutMs, maxEffects, maxAnswers } =
    settings;
  const packages = await bundlePackages(settings.packages);
  const inWorkers = { heapBytes, cacheBytes, compileTimeoutMs, maxEffects, maxAnswers, packages };
  const { batchTimeoutMs, batchBytes } = settings;
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });

  // The workers start while the app is built, so their log is the app's only once there is one.
  let app: FastifyInstance | undefined;
  const sandbox = new WorkerSandbox(
    { pool: { workers, queueSize, queueTimeoutMs, ...inWorkers }, batchTimeoutMs, batchBytes },
    registry,
    { warn: (...entry) => app?.log.warn(...entry), error: (...entry) => app?.log.error(...entry) },
  );
  const started = sandbox.started();
  started.catch(() => {});
  try {
    app = await buildApp(settings, sandbox, registry, env);
    await started;
    await listen(app, settings);
    return app;
  } catch (error) {
    await Promise.allSettled([app?.close(), sandbox.close()]);
    throw error;
  }
}

/** Serves until SIGTERM or SIGINT. If it cannot start, it says why on standard error and sets the exit code. */
export async function serve(env: Environment): Promise<void> {
  // A reader of the log that goes away must not take the service with it.
  process.stdout.on("error", () => {});
  try {
    const app = await start(env);
    const onSignal = (): void => void (app.lifecycle.isDraining || stop(app));
    process.on("SIGTERM", onSignal).on("SIGINT", onSignal);
  } catch (error) {
    console.error(`Orrery cannot start. ${(error as Error).message}`);
    process.exitCode = 1;
  }
}

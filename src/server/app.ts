// The service, built apart from listening.
import Fastify, { type FastifyInstance } from "fastify";
import { serializerCompiler } from "fastify-type-provider-zod";
import type { Registry } from "prom-client";
import manifest from "../../package.json" with { type: "json" };
import { addHosting } from "../hosting/plugin.ts";
import { adminRoutes } from "../routes/admin.ts";
import { contractRoutes } from "../routes/contracts.ts";
import { addDialectQuery } from "../routes/dialect-query.ts";
import { healthRoutes } from "../routes/health.ts";
import { historyRoutes } from "../routes/history.ts";
import { playgroundRoutes } from "../routes/playground.ts";
import { runRoutes } from "../routes/run.ts";
import { scriptChangeRoutes } from "../routes/script-changes.ts";
import { scriptRoutes } from "../routes/scripts.ts";
import { tokenRoutes } from "../routes/tokens.ts";
import { toolRoutes } from "../routes/tools.ts";
import type { Sandbox } from "../sandbox/types.ts";
import { guardRoutes } from "./auth.ts";
import { addBodyParser } from "../http/body.ts";
import { boundBytesInFlight } from "../http/bytes-in-flight.ts";
import { ParsingTurns } from "../http/parsing-turns.ts";
import { LogStream, requestIds, RequestObserver, watchBytesInFlight } from "./observe.ts";
import { describeRoutes, docsRoutes } from "./openapi.ts";
import { notFound, Problem, refuseConnection, sendProblem } from "../http/problems.ts";
import type { Environment, Settings } from "../http/settings.ts";
import { requestLog } from "./request-log.ts";
import { guardSites } from "./sites.ts";
import { addStorage, storeProblem } from "../http/storage.ts";
import { traceSettings } from "./trace-settings.ts";
import { compileValidator } from "./validation.ts";

declare module "fastify" {
  interface FastifyInstance {
    /** While it drains it is not ready, but still serves. Once it is stopping it takes no new work. */
    lifecycle: { isDraining: boolean; isStopping: boolean };
  }
}

const ENGINE = `orrery/${manifest.version}`;
/** Answers about time zones depend on it, and it comes with Node. */
const TZDATA = process.versions.tz ?? "unknown";

function createFastify(settings: Settings, registry: Registry): FastifyInstance {
  const { requestTimeoutMs } = settings;
  const stream = new LogStream();
  return Fastify({
    logger: { level: settings.logLevel, stream, base: null },
    logController: new RequestObserver(registry, ["info", "debug"].includes(settings.logLevel) ? stream : undefined),
    childLoggerFactory: requestLog,
    genReqId: requestIds(),
    keepAliveTimeout: settings.keepAliveMs,
    bodyLimit: settings.maxBodyBytes,
    // Fastify turns Node's own timeout off unless it is given one, and Node looks for late requests only now and then.
    requestTimeout: requestTimeoutMs,
    http: { requestTimeout: requestTimeoutMs, connectionsCheckingInterval: Math.min(requestTimeoutMs, 1000) },
    // Fastify's own replies in these cases are not problem replies.
    return503OnClosing: false,
    frameworkErrors: sendProblem,
    clientErrorHandler: refuseConnection,
    routerOptions: { maxParamLength: 16_384 },
  });
}

export async function buildApp(
  settings: Settings,
  sandbox: Sandbox,
  registry: Registry,
  env: Environment = {},
): Promise<FastifyInstance> {
  const app = createFastify(settings, registry);
  const lifecycle = { isDraining: false, isStopping: false };
  app.decorate("settings", settings);
  app.decorate("sandbox", sandbox);
  app.decorate("lifecycle", lifecycle);
  app.decorateRequest("caller");
  app.decorateRequest("logged");

  app.decorateRequest("onStep");
  const tracing = traceSettings(env);
  if (tracing.fault) app.log.warn(tracing.fault);
  if (tracing.protocol) await (await import("./tracing.ts")).addTracing(app, tracing.protocol);

  const turns = new ParsingTurns();
  addBodyParser(app, settings, turns);
  app.setValidatorCompiler(compileValidator);
  app.setSerializerCompiler(serializerCompiler);
  app.setErrorHandler((error, request, reply) => sendProblem(storeProblem(error, request), request, reply));
  app.setNotFoundHandler((request, reply) => sendProblem(notFound(request), request, reply));
  app.addHook("onRequest", (request, reply, done) => {
    request.logged = {};
    reply.header("orrery-engine", ENGINE).header("orrery-tzdata", TZDATA).header("x-request-id", request.id);
    if (!lifecycle.isDraining) return done();
    // A client's next connection goes to another replica.
    reply.header("connection", "close");
    if (!lifecycle.isStopping || request.routeOptions.config.access === "public") return done();
    done(new Problem(503, "shutting-down", "The service is stopping."));
  });
  await describeRoutes(app);
  await guardSites(app);
  await guardRoutes(app);
  watchBytesInFlight(boundBytesInFlight(app, turns), registry);
  await addStorage(app, registry);
  addHosting(app, registry);

  addDialectQuery(app);
  await app.register(runRoutes);
  await app.register(toolRoutes);
  await app.register(scriptRoutes);
  await app.register(scriptChangeRoutes);
  await app.register(contractRoutes);
  await app.register(historyRoutes);
  await app.register(tokenRoutes);
  await app.register(adminRoutes);
  await app.register(healthRoutes, { registry });
  await app.register(docsRoutes);
  await app.register(playgroundRoutes);
  return app;
}

// OpenTelemetry spans: one for each request, and within it one for each time that its job queued, compiled and ran.
// This file and its libraries are loaded only if the `OTEL_…` settings ask for them. The libraries read those themselves.
import {
  defaultTextMapGetter,
  diag,
  DiagLogLevel,
  ROOT_CONTEXT,
  SpanKind,
  SpanStatusCode,
  trace,
} from "@opentelemetry/api";
import { W3CTraceContextPropagator } from "@opentelemetry/core";
import { defaultResource, detectResources, envDetector, resourceFromAttributes } from "@opentelemetry/resources";
import { BasicTracerProvider, BatchSpanProcessor, type SpanExporter } from "@opentelemetry/sdk-trace-base";
import type { FastifyInstance } from "fastify";
import manifest from "../../package.json" with { type: "json" };
import type { TraceProtocol } from "./trace-settings.ts";

/** A collector that is away must not hold up a stop for long. */
const LAST_EXPORT_MS = 2000;

async function exporterFor(protocol: TraceProtocol): Promise<SpanExporter> {
  const { OTLPTraceExporter } =
    protocol === "http/json"
      ? await import("@opentelemetry/exporter-trace-otlp-http")
      : await import("@opentelemetry/exporter-trace-otlp-proto");
  return new OTLPTraceExporter();
}

/** Add this before the other hooks, so that a refused request has a span too. */
export async function addTracing(app: FastifyInstance, protocol: TraceProtocol): Promise<void> {
  const warn = (reason: string): void => app.log.warn({ reason: reason.slice(0, 500) }, "tracing");
  diag.setLogger({ error: warn, warn, info() {}, debug() {}, verbose() {} }, DiagLogLevel.WARN);
  const own = resourceFromAttributes({ "service.name": "orrery", "service.version": manifest.version });
  const provider = new BasicTracerProvider({
    resource: defaultResource()
      .merge(own)
      .merge(detectResources({ detectors: [envDetector] })),
    spanProcessors: [new BatchSpanProcessor(await exporterFor(protocol))],
  });
  const tracer = provider.getTracer("orrery", manifest.version);
  const propagator = new W3CTraceContextPropagator();

  app.addHook("onRequest", (request, reply, done) => {
    // Probes, pages and scrapes would bury the rest.
    if (!request.url.startsWith("/v1/")) return done();
    const { method } = request;
    const route = request.routeOptions.url;
    const attributes = { "http.request.method": method, "http.route": route, "orrery.request_id": request.id };
    const parent = propagator.extract(ROOT_CONTEXT, request.headers, defaultTextMapGetter);
    // Every time is given by one clock, so that each span lies within its parent.
    const origin = Date.now() - performance.now();
    const startTime = origin + performance.now();
    const span = tracer.startSpan(
      route ? `${method} ${route}` : method,
      { kind: SpanKind.SERVER, attributes, startTime },
      parent,
    );
    if (!span.isRecording()) return done();
    const within = trace.setSpan(parent, span);
    request.onStep = (step, from, to) => tracer.startSpan(step, { startTime: origin + from }, within).end(origin + to);
    reply.raw.once("close", () => {
      const status = reply.raw.writableEnded ? reply.statusCode : undefined;
      span.setAttributes({ "http.response.status_code": status, "orrery.tenant": request.caller?.tenant });
      if (status !== undefined && status >= 500) span.setStatus({ code: SpanStatusCode.ERROR });
      span.end(origin + performance.now());
    });
    done();
  });

  app.addHook("onClose", async () => {
    const givenUp = new Promise((resolve) => setTimeout(resolve, LAST_EXPORT_MS).unref());
    await Promise.race([provider.shutdown().catch((error: Error) => warn(error.message)), givenUp]);
  });
}

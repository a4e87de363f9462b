// What each request leaves behind: one log line and one timing. Neither holds a body or a query, nor any header but a
// well-formed `X-Request-Id` or `traceparent`.
import { randomBytes } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { type FastifyReply, type FastifyRequest, LogController } from "fastify";
import { Gauge, Histogram, type Registry } from "prom-client";

const REQUEST_ID = /^[\w.:;=+/@-]{1,200}$/;
const TRACEPARENT = /^(?!ff)[\da-f]{2}-(?!0{32})[\da-f]{32}-(?!0{16})[\da-f]{16}-[\da-f]{2}$/;

const INFO = 30;
const REQUEST_MESSAGE = { msg: "request" };

const ifMatches = (header: unknown, form: RegExp): string | undefined =>
  typeof header === "string" && form.test(header) ? header : undefined;

/** The caller's own id, or else one that no two replicas share, at less cost than a UUID. */
export function requestIds(): (request: IncomingMessage) => string {
  const prefix = randomBytes(6).toString("hex");
  let count = 0;
  return ({ headers }) => ifMatches(headers["x-request-id"], REQUEST_ID) ?? `${prefix}-${(++count).toString(36)}`;
}

export class RequestObserver extends LogController {
  readonly #durations: Histogram;
  readonly #stream: LogStream;

  constructor(registry: Registry, stream: LogStream) {
    super();
    this.#stream = stream;
    this.#durations = new Histogram({
      name: "orrery_http_request_duration_seconds",
      help: "Time from a request's headers to the end of its reply.",
      labelNames: ["route", "method", "status"],
      buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.25, 1, 2.5, 10, 30],
      registers: [registry],
    });
  }

  override incomingRequest(): void {}

  override requestCompleted(_error: unknown, request: FastifyRequest, reply: FastifyReply): void {
    const route = request.routeOptions.url ?? "none";
    const method = request.is404 ? "any" : request.method;
    const { statusCode: status, elapsedTime } = reply;
    this.#durations.observe({ route, method, status }, elapsedTime / 1000);
    if (request.log.level !== "info" && request.log.level !== "debug") return;
    const ms = Math.round(elapsedTime * 100) / 100;
    const traceparent = ifMatches(request.headers.traceparent, TRACEPARENT);
    // It is the line that `request.log.info` would write, without the logger's work on each field.
    const { id: reqId, caller, logged } = request;
    const line = {
      level: INFO,
      time: Date.now(),
      reqId,
      method,
      route,
      status,
      ms,
      tenant: caller?.tenant,
      traceparent,
    };
    this.#stream.write(`${JSON.stringify(Object.assign(line, logged, REQUEST_MESSAGE))}\n`);
  }
}

export function watchBytesInFlight(inFlight: { readonly total: number }, registry: Registry): void {
  new Gauge({
    name: "orrery_bytes_in_flight",
    help: "Bytes of large bodies and replies that are being held.",
    registers: [registry],
    collect() {
      this.set(inFlight.total);
    },
  });
}

const FLUSH_MS = 20;
const MOST_UNWRITTEN_BYTES = 8 * 2 ** 20;

/** Standard output, written many lines at a time. Lines are dropped, not hoarded, when nothing reads them. */
export class LogStream {
  #pending = "";

  write(line: string): void {
    if (this.#pending === "") setTimeout(() => this.#flush(), FLUSH_MS);
    this.#pending += line;
  }

  #flush(): void {
    const { stdout } = process;
    if (stdout.writable && stdout.writableLength < MOST_UNWRITTEN_BYTES) stdout.write(this.#pending);
    this.#pending = "";
  }
}

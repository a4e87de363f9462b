// What each request leaves behind: one log line and one timing. Neither holds a body or a query, nor any header but a
// well-formed `X-Request-Id` or `traceparent`.
import { randomBytes } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { type FastifyReply, type FastifyRequest, LogController } from "fastify";
import { Gauge, type Registry } from "prom-client";
import { histogram, type Series } from "../sandbox/histograms.ts";

const REQUEST_ID = /^[\w.:;=+/@-]{1,200}$/;
const TRACEPARENT = /^(?!ff)[\da-f]{2}-(?!0{32})[\da-f]{32}-(?!0{16})[\da-f]{16}-[\da-f]{2}$/;

const INFO = 30;
const PLAIN_WORD = /^[\w-]*$/;

const ifMatches = (header: unknown, form: RegExp): string | undefined =>
  typeof header === "string" && form.test(header) ? header : undefined;

/** The caller's own id, or else one that no two replicas share, at less cost than a UUID. */
export function requestIds(): (request: IncomingMessage) => string {
  const prefix = randomBytes(6).toString("hex");
  let count = 0;
  return ({ headers }) => ifMatches(headers["x-request-id"], REQUEST_ID) ?? `${prefix}-${(++count).toString(36)}`;
}

const BOUNDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.25, 1, 2.5, 10, 30];

/** The requests of one route and method that got one status. */
interface Kind {
  readonly method: string;
  readonly status: number;
  readonly durations: Series;
  /** These three as members of a log line. */
  readonly json: string;
}

function member(key: string, value: string | number | undefined): string {
  if (value === undefined) return "";
  if (typeof value === "number") return `,"${key}":${value}`;
  return PLAIN_WORD.test(value) ? `,"${key}":"${value}"` : `,"${key}":${JSON.stringify(value)}`;
}

let [lineTime, lineStart] = [0, ""];

/** Many lines share a millisecond, and so large a number is slow to print. */
function startOfLine(): string {
  const time = Date.now();
  if (time !== lineTime) [lineTime, lineStart] = [time, JSON.stringify({ level: INFO, time }).slice(0, -1)];
  return lineStart;
}

/** It is the line that the logger would write, without its work on each field. */
function lineOf({ id, caller, headers, logged }: FastifyRequest, kind: Kind, ms: number): string {
  let line = `${startOfLine()}${member("reqId", id)},${kind.json},"ms":${ms}`;
  line += member("tenant", caller?.tenant) + member("traceparent", ifMatches(headers.traceparent, TRACEPARENT));
  for (const key in logged) line += member(key, logged[key as keyof typeof logged]);
  return `${line},"msg":"request"}\n`;
}

export class RequestObserver extends LogController {
  readonly #startSeries: ReturnType<typeof histogram>;
  /** By route. */
  readonly #kinds = new Map<string, Kind[]>();
  /** Absent if the level is above `info`. */
  readonly #stream: LogStream | undefined;

  constructor(registry: Registry, stream: LogStream | undefined) {
    super();
    this.#stream = stream;
    const help = "Time from a request's headers to the end of its reply.";
    this.#startSeries = histogram(registry, "orrery_http_request_duration_seconds", help, BOUNDS);
  }

  override incomingRequest(): void {}

  override requestCompleted(_error: unknown, request: FastifyRequest, reply: FastifyReply): void {
    const route = request.routeOptions.url;
    const { statusCode, elapsedTime } = reply;
    const kind = this.#kindOf(route ?? "none", route === undefined ? "any" : request.method, statusCode);
    kind.durations.observe(elapsedTime / 1000);
    this.#stream?.write(lineOf(request, kind, Math.round(elapsedTime * 100) / 100));
  }

  #kindOf(route: string, method: string, status: number): Kind {
    let kinds = this.#kinds.get(route);
    if (!kinds) this.#kinds.set(route, (kinds = []));
    for (const kind of kinds) if (kind.status === status && kind.method === method) return kind;
    const json = JSON.stringify({ method, route, status }).slice(1, -1);
    return kinds[kinds.push({ method, status, durations: this.#startSeries({ route, method, status }), json }) - 1];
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

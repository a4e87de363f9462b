// Faults in a request, as RFC 9457 problem replies. Throw a `Problem` from any hook or handler.
import { STATUS_CODES } from "node:http";
import type { Socket } from "node:net";
import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import { Refusal, type RefusalCode } from "../sandbox/refusal.ts";
import { stringifyWithRaw } from "../text/json-parts.ts";

export const PROBLEM_TYPE = "application/problem+json";

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"] as const;

export interface ProblemExtras {
  /** The JSON pointer of the field at fault. */
  readonly pointer?: string;
  /** Seconds, for `Retry-After`. A 503 has 1 unless this says otherwise. */
  readonly retryAfter?: number;
  /** For the `Allow` of a 405. */
  readonly allow?: string;
  /** More members of the reply. */
  readonly members?: object;
}

export class Problem extends Error {
  override readonly name = "Problem";
  readonly status: number;
  readonly code: string;
  readonly extras: ProblemExtras;

  /** `code` is public and stable. `detail` names the cause and, where it can, the cure. */
  constructor(status: number, code: string, detail: string, extras: ProblemExtras = {}) {
    super(detail);
    this.status = status;
    this.code = code;
    this.extras = extras;
  }
}

const REFUSAL_STATUS: Record<RefusalCode, number> = {
  "invalid-request": 400,
  "invalid-json": 400,
  "invalid-schema": 400,
  "invalid-context": 400,
  "invalid-answer": 400,
  "replay-mismatch": 409,
  "not-replayable": 409,
  overloaded: 503,
};

export const forbidden = (detail: string): Problem => new Problem(403, "forbidden", detail);

export const unsupportedType = (detail: string): Problem => new Problem(415, "unsupported-media-type", detail);

function asProblem(error: unknown, request: FastifyRequest): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof Refusal) {
    return new Problem(REFUSAL_STATUS[error.code], error.code, error.message, { pointer: error.pointer });
  }
  const { statusCode = 500, message } = error as FastifyError;
  if (statusCode === 413) {
    const detail = `The body is larger than ${request.routeOptions.bodyLimit} bytes.`;
    return new Problem(413, "body-too-large", detail, { pointer: "" });
  }
  if (statusCode === 415) return unsupportedType("The Content-Type header is malformed. Send application/json.");
  if (statusCode === 404 || statusCode === 414) return notFound(request);
  if (statusCode >= 400 && statusCode < 500) return new Problem(400, "invalid-request", message);
  request.log.error({ err: error }, "request failed");
  return new Problem(500, "internal-error", `The service failed. Its log has more, under the id ${request.id}.`);
}

/** For a request that no route takes: a 405 if its path takes other methods. */
export function notFound({ method, url, server }: FastifyRequest): Problem {
  const path = url.split("?")[0];
  const allow = METHODS.filter((other) => server.findRoute({ method: other, url: path }));
  const missing = `There is no route ${method} ${path.slice(0, 200)}.`;
  // A route that takes the method has itself found nothing there, as a folder of files may.
  if (allow.length === 0 || allow.some((other) => other === method)) {
    return new Problem(404, "not-found", `${missing} The routes are listed at /docs.`);
  }
  const advice = `That path takes ${allow.filter((other) => other !== "HEAD").join(", ")}.`;
  return new Problem(405, "method-not-allowed", `${missing} ${advice}`, { allow: allow.join(", ") });
}

function problemJson({ status, code, message, extras }: Problem): string {
  const title = STATUS_CODES[status];
  return stringifyWithRaw({
    type: "about:blank",
    title,
    status,
    code,
    detail: message,
    pointer: extras.pointer,
    ...extras.members,
  });
}

export function sendProblem(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const problem = asProblem(error, request);
  // The router can refuse a request before any hook has seen it.
  (request.logged ??= {}).code = problem.code;
  const retryAfter = problem.extras.retryAfter ?? (problem.status === 503 ? 1 : undefined);
  // Fastify would close the connection on a body that it has not read, and a client that is still sending would then
  // see a reset in place of this reply. Node discards the rest instead, for as long as the request's timeout allows.
  if (problem.code === "body-too-large" || problem.code === "overloaded") reply.removeHeader("connection");
  if (problem.extras.allow) reply.header("allow", problem.extras.allow);
  if (retryAfter !== undefined) reply.header("retry-after", retryAfter);
  reply
    .code(problem.status)
    .type(PROBLEM_TYPE)
    .send(Buffer.from(problemJson(problem)));
}

function connectionProblem(code: string): Problem {
  if (code === "ERR_HTTP_REQUEST_TIMEOUT") return new Problem(408, "request-timeout", "The request came too slowly.");
  if (code === "HPE_HEADER_OVERFLOW") return new Problem(431, "headers-too-large", "The headers are too large.");
  return new Problem(400, "invalid-request", "The request is not valid HTTP.");
}

/** Answers what never became a request. */
export function refuseConnection(error: { code: string }, socket: Socket): void {
  if (socket.writable && error.code !== "ECONNRESET") {
    const problem = connectionProblem(error.code);
    const body = problemJson(problem);
    socket.write(
      `HTTP/1.1 ${problem.status} ${STATUS_CODES[problem.status]}\r\nConnection: close\r\n` +
        `Content-Type: ${PROBLEM_TYPE}\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
    );
  }
  socket.destroy();
}

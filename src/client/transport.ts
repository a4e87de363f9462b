// One request to the service, tried again after a setback if that is safe.
import { parseJson } from "../text/wire-json.ts";
import type { BrokenScript } from "./contract-types.ts";
import { isDeletedAlready, isSafeToRepeat, setbackOf, type Try } from "./retries.ts";
import type { TestResult } from "./types.ts";

export interface ClientOptions {
  /** Such as `http://localhost:8080`. */
  readonly url: string | URL;
  /** Keys belong on servers, never in pages. */
  readonly key?: string;
  /** The tenant to act as, with the admin key or a key for `*`. */
  readonly tenant?: string;
  /** How often to try again after a 429, 502, 503 or 504, or a lost connection. 5 unless given. */
  readonly retries?: number;
  readonly fetch?: typeof fetch;
}

export interface CallOptions {
  /** Ends the request, or the wait before its next try. */
  readonly signal?: AbortSignal;
}

export interface Call extends CallOptions {
  /** JSON text. */
  readonly body?: string;
  readonly ifMatch?: string;
  readonly ifNoneMatch?: "*";
}

/** A request that the service refused. A script that fails is not one: that is a reply with `status: "error"`. */
export class OrreryError extends Error {
  override readonly name = "OrreryError";
  /** The HTTP status. */
  readonly status: number;
  /** The problem's `code`, or `unexpected-reply` if something other than the service answered. */
  readonly code: string;
  /** The JSON pointer of the field at fault. */
  readonly pointer: string | undefined;
  /** With `tests-failed`: how each test went. */
  declare readonly tests?: TestResult[];
  /** With `breaks-scripts`. */
  declare readonly broken?: BrokenScript[];

  constructor(status: number, code: string, detail: string, pointer?: string) {
    super(detail);
    this.status = status;
    this.code = code;
    this.pointer = pointer;
  }
}

const DEFAULT_RETRIES = 5;
const LONGEST_WAIT_MS = 60_000;

function sleep(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = (): void => {
      clearTimeout(timer);
      reject(signal!.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve();
    }, ms);
    signal?.addEventListener("abort", abort, { once: true });
  });
}

function bodyOf({ ok, status, headers }: Response, text: string): unknown {
  if (status === 204) return undefined;
  const type = headers.get("content-type") ?? "";
  if ((ok || status === 422) && type.startsWith("application/json")) return parseJson(text);
  if (ok && type.startsWith("text/markdown")) return text;
  if (!type.startsWith("application/problem+json")) {
    throw new OrreryError(
      status,
      "unexpected-reply",
      `The reply is a ${status}, not from Orrery: ${text.slice(0, 200)}`,
    );
  }
  const { code, detail, pointer, tests, broken } = parseJson(text) as OrreryError & { detail: string };
  throw Object.assign(new OrreryError(status, code, detail, pointer), tests && { tests }, broken && { broken });
}

/** Gives the body of a 2xx or 422, and throws an `OrreryError` for any other reply. */
export async function send<Body>(
  { url, key, tenant, retries = DEFAULT_RETRIES, fetch: request = fetch }: ClientOptions,
  method: string,
  path: string,
  { body, ifMatch, ifNoneMatch, signal }: Call,
): Promise<{ body: Body; etag: string }> {
  const headers: Record<string, string> = {};
  if (body !== undefined) headers["content-type"] = "application/json";
  if (key !== undefined) headers.authorization = `Bearer ${key}`;
  if (tenant !== undefined) headers["orrery-tenant"] = tenant;
  if (ifMatch !== undefined) headers["if-match"] = ifMatch;
  if (ifNoneMatch !== undefined) headers["if-none-match"] = ifNoneMatch;
  const address = `${String(url).replace(/\/+$/, "")}/v1/${path}`;

  // A key with a line break in it is the caller's mistake, and must not pass for a lost connection.
  new Headers(headers);

  async function tryOnce(): Promise<Try> {
    try {
      const reply = await request(address, { method, headers: { ...headers }, body, signal });
      return { reply, text: await reply.text() };
    } catch (thrown) {
      signal?.throwIfAborted();
      return { thrown };
    }
  }

  for (let retried = 0, mayBeDone = false; ; retried++) {
    const done = await tryOnce();
    const setback = setbackOf(done, retried);
    mayBeDone ||= setback?.mayBeDone === true;
    const isSafe = !mayBeDone || isSafeToRepeat(method, path);
    if (!setback || !isSafe || retried >= retries || setback.waitMs > LONGEST_WAIT_MS) {
      if ("thrown" in done) throw done.thrown;
      const { reply, text } = done;
      const found = mayBeDone && isDeletedAlready(method, reply, text) ? undefined : bodyOf(reply, text);
      return { body: found as Body, etag: reply.headers.get("etag") ?? "" };
    }
    if (mayBeDone) headers["orrery-retry"] = "true";
    // A little longer than asked, at random, so that those refused together do not return together.
    await sleep(setback.waitMs * (1 + Math.random() / 4), signal);
  }
}

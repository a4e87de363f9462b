// When to try a request again. After some failures it is certain that nothing was done. After others, such as a reset
// or a gateway's timeout, the request may have been carried out and only its reply lost.

/** One try: its reply, or what `fetch` threw. */
export type Try = { readonly reply: Response; readonly text: string } | { readonly thrown: unknown };

export interface Setback {
  readonly waitMs: number;
  readonly mayBeDone: boolean;
}

const FIRST_WAIT_MS = 100;
const LONGEST_BACKOFF_MS = 5000;
const UNSAID_WAIT_MS = 1000;
/** Node's codes for a connection that was never made. A browser does not say. */
const NEVER_SENT = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN", "EHOSTUNREACH", "UND_ERR_CONNECT_TIMEOUT"];
/** The service gives these before it has changed anything. */
const TURNED_AWAY = /"code":"(?:overloaded|shutting-down)"/;

/** `Retry-After` is seconds or a date. A proxy's own reply may have none. */
function waitAskedBy({ headers }: Response): number | undefined {
  const asked = headers.get("retry-after") ?? "";
  const ms = /^\d+$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - Date.now();
  return Number.isNaN(ms) ? undefined : Math.max(ms, 0);
}

/** It gives nothing if the try's outcome is final. `retried` counts the tries before it. */
export function setbackOf(done: Try, retried: number): Setback | undefined {
  const backoffMs = Math.min(FIRST_WAIT_MS * 2 ** retried, LONGEST_BACKOFF_MS);
  if ("thrown" in done) {
    const { name, code, cause } = Object(done.thrown) as { name?: string; code?: string; cause?: { code?: string } };
    if (name === "AbortError" || name === "TimeoutError") return undefined;
    return { waitMs: backoffMs, mayBeDone: !NEVER_SENT.includes(cause?.code ?? code ?? "") };
  }
  const { reply, text } = done;
  if (reply.status === 502 || reply.status === 504) return { waitMs: waitAskedBy(reply) ?? backoffMs, mayBeDone: true };
  if (reply.status !== 429 && reply.status !== 503) return undefined;
  return { waitMs: waitAskedBy(reply) ?? UNSAID_WAIT_MS, mayBeDone: reply.status === 503 && !TURNED_AWAY.test(text) };
}

/**
 * Whether doing it twice comes to the same as doing it once. A run has no effects, a save of unchanged content keeps
 * its version, and a spare token expires. But each new key is another.
 */
export const isSafeToRepeat = (method: string, path: string): boolean => !(method === "POST" && path === "keys");

/** Whether the reply shows that an earlier try, whose own reply was lost, has deleted what was to be deleted. */
export const isDeletedAlready = (method: string, { status }: Response, text: string): boolean =>
  method === "DELETE" && status === 404 && text.includes('"code":"not-found"');

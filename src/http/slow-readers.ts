// Node's `requestTimeout` covers receiving only. A client that never reads would have its reply held for good, and
// a socket's own timeout would not help, as any byte that the client sends starts it again.
import type { FastifyInstance } from "fastify";

/** A smaller reply fits the kernel's own buffers. */
const LARGE_REPLY = 16 * 2 ** 10;
const BYTES_A_TIMEOUT = 8 * 2 ** 20;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function dropSlowReaders(app: FastifyInstance): void {
  const { requestTimeoutMs } = app.settings;
  app.addHook("onSend", (request, { raw }, payload, done) => {
    // A file is streamed, so little of it is held.
    const size = typeof payload === "string" || payload instanceof Buffer ? payload.length : 0;
    if (size >= LARGE_REPLY && !request.socket.destroyed) {
      const allowedMs = Math.min(requestTimeoutMs * Math.ceil(size / BYTES_A_TIMEOUT), LONGEST_TIMER_MS);
      const timer = setTimeout(() => raw.destroy(), allowedMs).unref();
      raw.once("close", () => clearTimeout(timer));
    }
    done();
  });
}

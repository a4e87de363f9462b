// Node's `requestTimeout` covers receiving only. A client that never reads would have its reply held for good, and
// a socket's own timeout would not help, as any byte that the client sends starts it again.
import type { FastifyReply } from "fastify";

const BYTES_A_TIMEOUT = 8 * 2 ** 20;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** For a reply that is too large for the kernel's own buffers. */
export function dropIfUnread({ raw, request, server }: FastifyReply, bytes: number): void {
  if (request.socket.destroyed) return;
  const allowedMs = Math.min(server.settings.requestTimeoutMs * Math.ceil(bytes / BYTES_A_TIMEOUT), LONGEST_TIMER_MS);
  const timer = setTimeout(() => raw.destroy(), allowedMs).unref();
  raw.once("close", () => clearTimeout(timer));
}

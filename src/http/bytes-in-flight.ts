// Bounds the memory that large bodies and replies hold, from a request's headers to the end of its reply. A tenant may
// hold only as much as it leaves free: half of the whole when it is alone, and there is always some left for the next.
import { Transform } from "node:stream";
import type { FastifyInstance, FastifyReply } from "fastify";
import type { ParsingTurns } from "./parsing-turns.ts";
import { Problem } from "./problems.ts";
import { dropIfUnread } from "./slow-readers.ts";

/** Less than this is not counted. A connection holds as much anyway, and the queues bound how many are waiting. */
const COUNTED_BYTES = 16 * 2 ** 10;

export class BytesInFlight {
  readonly #most: number;
  readonly #held = new Map<string, number>();
  /** What tenants hold beyond half of the whole. It stops their own requests, and is not held against others. */
  #excess = 0;
  total = 0;

  constructor(most: number) {
    this.#most = most;
  }

  /** Whether a tenant may hold `bytes` more, for a request that has `own` of its bytes already. */
  hasRoom(tenant: string, bytes: number, own = 0): boolean {
    const free = this.#most - (this.total - this.#excess) - bytes;
    const held = this.#held.get(tenant) ?? 0;
    // A tenant's only request needs just to fit.
    return held === own ? free >= 0 : held + bytes <= free;
  }

  /** Only replies can take a tenant this far, as their sizes are not known in time to refuse them. */
  isOverShare(tenant: string): boolean {
    return this.#excess > 0 && (this.#held.get(tenant) ?? 0) > this.#most / 2;
  }

  /** Negative `bytes` are given back. */
  add(tenant: string, bytes: number): void {
    const before = this.#held.get(tenant) ?? 0;
    const held = before + bytes;
    const half = this.#most / 2;
    this.#excess += Math.max(held, half) - Math.max(before, half);
    if (held > 0) this.#held.set(tenant, held);
    else this.#held.delete(tenant);
    this.total += bytes;
  }
}

const noRoom = (): Problem =>
  new Problem(503, "overloaded", "Too many large requests and replies are under way. Try again shortly.");

/** Add this after the check of keys, which names the tenant. */
export function boundBytesInFlight(app: FastifyInstance, turns: ParsingTurns): BytesInFlight {
  const { maxBodyBytes, bytesInFlight } = app.settings;
  const inFlight = new BytesInFlight(bytesInFlight);

  /** Gives a function that counts more bytes, until the reply has been sent or given up. */
  function holdFor({ raw, request }: FastifyReply, tenant: string): (bytes: number) => void {
    const { socket } = request.raw;
    let held = 0;
    let isOver = socket.destroyed;
    const release = (): void => {
      if (!isOver) inFlight.add(tenant, -held);
      isOver = true;
      socket.off("close", release);
    };
    // A reply that waits behind another on its connection hears nothing when that closes.
    raw.once("close", release);
    socket.setMaxListeners(0).once("close", release);
    return (bytes) => {
      if (isOver) return;
      held += bytes;
      inFlight.add(tenant, bytes);
    };
  }

  /** For a body of no declared length. */
  function countAsItComes(reply: FastifyReply, tenant: string): Transform {
    const hold = holdFor(reply, tenant);
    let received = 0;
    let counted = 0;
    return new Transform({
      transform(chunk: Buffer, _encoding, next) {
        received += chunk.length;
        if (received < COUNTED_BYTES || received > maxBodyBytes) return next(null, chunk);
        if (!inFlight.hasRoom(tenant, received - counted, counted)) return next(noRoom());
        hold(received - counted);
        counted = received;
        next(null, chunk);
      },
    });
  }

  app.addHook("preParsing", (request, reply, payload, done) => {
    const tenant = request.caller?.tenant ?? "";
    if (tenant !== "") turns.notice(tenant);
    if (request.headers["transfer-encoding"] !== undefined) {
      const counter = countAsItComes(reply, tenant);
      // After a refusal the rest is discarded, so that a client that is still sending gets to read the reply.
      reply.raw.once("finish", () => payload.unpipe(counter).resume());
      return done(null, payload.on("error", (error) => counter.destroy(error)).pipe(counter.on("error", () => {})));
    }
    const length = Number(request.headers["content-length"] ?? 0);
    if (length > maxBodyBytes || length === 0) return done();
    if (length < COUNTED_BYTES) {
      // A tenant that holds its share in unread replies must not be able to ask for more of them.
      return done(inFlight.isOverShare(tenant) ? noRoom() : null);
    }
    if (!inFlight.hasRoom(tenant, length)) return done(noRoom());
    holdFor(reply, tenant)(length);
    done();
  });

  app.addHook("onSend", (request, reply, payload, done) => {
    // A file is streamed, so little of it is held.
    const size = typeof payload === "string" || payload instanceof Buffer ? payload.length : 0;
    if (size < COUNTED_BYTES) return done();
    holdFor(reply, request.caller?.tenant ?? "")(size);
    dropIfUnread(reply, size);
    done();
  });
  return inFlight;
}

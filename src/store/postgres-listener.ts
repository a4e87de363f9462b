// Hears of other replicas' writes, through LISTEN. Notifications arrive in the order of their commits. So when one that
// this replica sent itself, a beat, comes back, every change committed before it has been heard, for as long as the
// connection has lasted. Behind a pooler in transaction mode no beat ever comes back.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import type { Change } from "./database.ts";

export const CHANNEL = "orrery_changes";
const BEAT = "beat ";
const BEAT_MS = 2000;
/** After a beat was lost, so that a pooler's log is not filled with notifications that it cannot deliver. */
const REST_MS = 30_000;
const RELISTEN_MS = 500;

export class PostgresListener {
  readonly #config: pg.ClientConfig;
  readonly #onChange: (change: Change) => void;
  readonly #beats = new Map<string, (listeningSince: number) => void>();
  #client: pg.Client | undefined;
  #isListening = false;
  #restsUntil = 0;
  #isClosed = false;

  constructor(config: pg.ClientConfig, onChange: (change: Change) => void) {
    this.#config = config;
    this.#onChange = onChange;
    void this.#keepListening();
  }

  /** As `Database.reportedSince`. `pool` sends the beat. */
  async reportedSince(pool: pg.Pool): Promise<number | undefined> {
    if (!this.#isListening || performance.now() < this.#restsUntil) return undefined;
    const beat = BEAT + randomUUID();
    const heard = new Promise<number>((resolve) => this.#beats.set(beat, resolve));
    try {
      await pool.query("SELECT pg_notify($1, $2)", [CHANNEL, beat]);
      const since = await Promise.race([heard, sleep(BEAT_MS, undefined, { ref: false })]);
      if (since === undefined) this.#restsUntil = performance.now() + REST_MS;
      return since;
    } catch {
      return undefined;
    } finally {
      this.#beats.delete(beat);
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#client?.end();
  }

  async #keepListening(): Promise<void> {
    while (!this.#isClosed) {
      const client = (this.#client = new pg.Client(this.#config));
      const lost = new Promise((resolve) => client.on("error", resolve).on("end", () => resolve(undefined)));
      let since = Infinity;
      client.on("notification", ({ payload = "" }) => {
        if (payload.startsWith(BEAT)) this.#beats.get(payload)?.(since);
        else this.#onChange(payload as Change);
      });
      try {
        await client.connect();
        await client.query(`LISTEN ${CHANNEL}`);
        since = performance.now();
        this.#isListening = true;
        this.#restsUntil = 0;
        await lost;
      } catch {
        // What is missed meanwhile expires from the caches by itself, and queries report the outage.
      }
      this.#isListening = false;
      client.connection.stream.destroy();
      this.#client = undefined;
      await sleep(RELISTEN_MS, undefined, { ref: false });
    }
  }
}

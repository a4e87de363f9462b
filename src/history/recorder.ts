// Gathers records and counts on the HTTP thread, and hands them to the writer's thread twice a second. A run only adds
// to a list here: it never waits for the store, and never fails because of it.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { Counter, type Registry } from "prom-client";
import type { Log } from "../sandbox/pool/pool.ts";
import type { RunRecord } from "../sandbox/protocol.ts";
import type { Batch, NewRecord, RunOrigin } from "../store/history/batches.ts";
import type { StoreLocation } from "../store/store.ts";
import { Backlog } from "./backlog.ts";

export interface WriterSettings extends StoreLocation {
  /** The most that one tenant's records may take. */
  readonly recordBytes: number;
}

export type Errand = Batch | "sweep" | "close";

export interface Report {
  readonly fault?: string;
  /** Whether a sweep has left some of its work. */
  readonly hasMore?: boolean;
}

/** The build puts this beside the server's own bundle. */
const WRITER_FILE = new URL("history-writer.js", import.meta.url);
const BATCH_MS = 500;
const SWEEP_MS = 30_000;
/** How long stopping waits for a database that is away. */
const LAST_WRITE_MS = 10_000;
const MOST_WAITING_BYTES = 32 * 2 ** 20;
const ENOUGH_FOR_A_BATCH = MOST_WAITING_BYTES / 8;

export class Recorder {
  readonly #settings: WriterSettings;
  readonly #log: Log;
  readonly #backlog = new Backlog(MOST_WAITING_BYTES);
  readonly #dropped: Counter;
  readonly #timer: NodeJS.Timeout;
  readonly #name = randomUUID();
  #batches = 0;
  #thread: Worker | undefined;
  /** The errands that are under way, if any are. */
  #working: Promise<void> | undefined;
  #sweepAt = performance.now() + SWEEP_MS;

  constructor(settings: WriterSettings, registry: Registry, log: Log) {
    this.#settings = settings;
    this.#log = log;
    this.#dropped = new Counter({
      name: "orrery_records_dropped_total",
      help: "Records of runs that were dropped because the store fell behind or refused them.",
      registers: [registry],
    });
    this.#timer = setInterval(() => this.#work(), BATCH_MS).unref();
  }

  record(record: NewRecord): void {
    const dropped = this.#backlog.add(record);
    if (dropped > 0) this.#dropped.inc(dropped);
    if (this.#backlog.bytes > ENOUGH_FOR_A_BATCH) this.#work();
  }

  /** `origin` is given for a live run. A suspended run is counted when it finishes; until then only its fuel is. */
  count(tenant: string, [status, code, , fuel]: RunRecord, origin?: RunOrigin, line = 1): void {
    const isFinished = status !== "suspended";
    const tally = this.#backlog.tally(tenant, isFinished ? origin : undefined, code, line);
    tally.runs += Number(isFinished);
    tally.fuel += fuel;
  }

  /** Call it when a tenant may have been deleted. */
  closeTallies(): void {
    this.#backlog.closeTallies();
  }

  /** Writes all that waits, and ends the thread. */
  async close(): Promise<void> {
    clearInterval(this.#timer);
    const finish = async (): Promise<boolean> => {
      await this.#working;
      await this.#write();
      if (this.#thread) await this.#send("close");
      return true;
    };
    const isDone = await Promise.race([finish(), sleep(LAST_WRITE_MS, false, { ref: false })]);
    if (!isDone) this.#log.error({}, "the last records and counts could not be written");
    await this.#thread?.terminate();
  }

  #work(): void {
    const work = async (): Promise<void> => {
      await this.#write();
      if (performance.now() < this.#sweepAt) return;
      const { hasMore, fault } = await this.#send("sweep");
      if (fault) this.#log.warn({ reason: fault }, "expired records could not be deleted");
      this.#sweepAt = performance.now() + (hasMore ? 0 : SWEEP_MS);
    };
    this.#working ??= work().finally(() => (this.#working = undefined));
  }

  async #write(): Promise<void> {
    if (this.#backlog.isEmpty) return;
    const batch = { writer: this.#name, number: ++this.#batches, ...this.#backlog.take() };
    const { fault } = await this.#send(batch);
    if (!fault) return;
    this.#dropped.inc(batch.records.length);
    this.#log.error({ reason: fault }, "records and counts were lost");
  }

  /** It never rejects. The thread is started when it is first needed, and again after it has failed. */
  async #send(errand: Errand): Promise<Report> {
    try {
      this.#thread ??= new Worker(WRITER_FILE, { workerData: this.#settings }).on(
        "error",
        () => (this.#thread = undefined),
      );
      this.#thread.postMessage(errand);
      return (await once(this.#thread, "message"))[0];
    } catch (error) {
      return { fault: (error as Error).message };
    }
  }
}

// No label here takes its value from a user: statuses, codes, lanes and reasons all come from fixed lists.
import { Counter, Gauge, Histogram, type Registry } from "prom-client";
import type { WorkerLoss } from "./pool/job.ts";
import type { LaneName, RunRecord } from "./protocol.ts";

const SECONDS = [0.0001, 0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 30];
const LOSSES: readonly WorkerLoss[] = ["died", "heap", "grown", "timeout", "compile-timeout", "watchdog"];

export class SandboxMetrics {
  readonly #registry: Registry;
  readonly #runs: Counter;
  readonly #runSeconds: Histogram;
  readonly #fuel: Histogram;
  readonly #compileSeconds: Histogram;
  readonly #cache: Counter;
  readonly #waitSeconds: Histogram;
  readonly #restarts: Counter;

  constructor(registry: Registry) {
    this.#registry = registry;
    const registers = [registry];
    const counter = (name: string, help: string, ...labelNames: string[]): Counter =>
      new Counter({ name: `orrery_${name}`, help, labelNames, registers });
    const histogram = (name: string, help: string, buckets = SECONDS): Histogram =>
      new Histogram({ name: `orrery_${name}`, help, buckets, registers });

    this.#runs = counter("runs_total", "Runs, by how they ended. A batch counts each context.", "status", "code");
    this.#runSeconds = histogram("run_duration_seconds", "Time spent running, without queueing or compiling.");
    this.#fuel = histogram("fuel_used", "Fuel used by a run.", [1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10]);
    this.#compileSeconds = histogram("compile_duration_seconds", "Time spent compiling a script to run it.");
    this.#cache = counter("cache_requests_total", "Looks in a worker's cache of compiled scripts.", "result");
    this.#waitSeconds = histogram("queue_wait_seconds", "Time from joining a queue to reaching a worker.");
    this.#restarts = counter("worker_restarts_total", "Workers replaced.", "reason");
    // A series that starts at zero lets `increase()` see its first step.
    for (const reason of LOSSES) this.#restarts.inc({ reason }, 0);
    for (const result of ["hit", "miss"]) this.#cache.inc({ result }, 0);
  }

  watchQueues(depths: () => Record<LaneName, number>): void {
    new Gauge({
      name: "orrery_queue_depth",
      help: "Jobs waiting for a worker.",
      labelNames: ["lane"],
      registers: [this.#registry],
      collect() {
        for (const [lane, depth] of Object.entries(depths())) this.set({ lane }, depth);
      },
    });
  }

  ran([status, code, ms, fuel]: RunRecord): void {
    this.#runs.inc({ status, code });
    this.#runSeconds.observe(ms / 1000);
    this.#fuel.observe(fuel);
  }

  /** `ms` is undefined if the script was in the cache. */
  compiled(ms: number | undefined): void {
    this.#cache.inc({ result: ms === undefined ? "hit" : "miss" });
    if (ms !== undefined) this.#compileSeconds.observe(ms / 1000);
  }

  waited(seconds: number): void {
    this.#waitSeconds.observe(seconds);
  }

  replacedWorker(reason: WorkerLoss): void {
    this.#restarts.inc({ reason });
  }
}

// No label here takes its value from a user: statuses, codes, lanes and reasons all come from fixed lists.
import { Counter, Gauge, type Registry } from "prom-client";
import { histogram, type Series } from "./histograms.ts";
import type { WorkerLoss } from "./pool/job.ts";
import type { LaneName, RunRecord } from "./protocol.ts";

const SECONDS = [0.0001, 0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 30];
const LOSSES: readonly WorkerLoss[] = ["died", "heap", "grown", "timeout", "compile-timeout", "watchdog"];

export class SandboxMetrics {
  readonly #registry: Registry;
  readonly #runs: Counter;
  readonly #runSeconds: Series;
  readonly #fuel: Series;
  readonly #compileSeconds: Series;
  readonly #cache: Counter;
  readonly #waitSeconds: Series;
  readonly #restarts: Counter;
  /** Nearly every run adds to these two, so they reach their counters only when those are read. */
  #okRuns = 0;
  #hits = 0;

  constructor(registry: Registry) {
    this.#registry = registry;
    const registers = [registry];
    const collect = (): void => this.#addUsualCounts();
    const counter = (name: string, help: string, ...labelNames: string[]): Counter =>
      new Counter({ name: `orrery_${name}`, help, labelNames, registers, collect });
    const series = (name: string, help: string, bounds = SECONDS): Series =>
      histogram(registry, `orrery_${name}`, help, bounds)();

    this.#runs = counter("runs_total", "Runs, by how they ended. A batch counts each context.", "status", "code");
    this.#runSeconds = series("run_duration_seconds", "Time spent running, without queueing or compiling.");
    this.#fuel = series("fuel_used", "Fuel used by a run.", [1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10]);
    this.#compileSeconds = series("compile_duration_seconds", "Time spent compiling a script to run it.");
    this.#cache = counter("cache_requests_total", "Looks in a worker's cache of compiled scripts.", "result");
    this.#waitSeconds = series("queue_wait_seconds", "Time from joining a queue to reaching a worker.");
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
    if (status === "ok") this.#okRuns++;
    else this.#runs.inc({ status, code });
    this.#runSeconds.observe(ms / 1000);
    this.#fuel.observe(fuel);
  }

  /** `ms` is undefined if the script was in the cache. */
  compiled(ms: number | undefined): void {
    if (ms === undefined) return void this.#hits++;
    this.#cache.inc({ result: "miss" });
    this.#compileSeconds.observe(ms / 1000);
  }

  waited(seconds: number): void {
    this.#waitSeconds.observe(seconds);
  }

  replacedWorker(reason: WorkerLoss): void {
    this.#restarts.inc({ reason });
  }

  #addUsualCounts(): void {
    if (this.#okRuns > 0) this.#runs.inc({ status: "ok", code: "" }, this.#okRuns);
    this.#cache.inc({ result: "hit" }, this.#hits);
    this.#okRuns = this.#hits = 0;
  }
}

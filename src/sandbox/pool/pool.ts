// The scheduler. A task is one request's work for a worker: a run, a part of a batch, or a tool such as `check`.
// There are two lanes, each a queue with worker processes of its own. A small task starts in the quick lane, where a
// run gets only a slice of its limits, so that nothing there takes long. A task that is large, or whose script is
// known to be long, goes to the slow lane, where it gets all of its limits and a worker to itself. Within a lane,
// tenants take turns by the worker time that they have used, and none can hold every worker: see `Lane`.
//
// A run has no effects, so it can always start again, and that is how every setback is handled: it starts again in
// the slow lane when it outgrows its slice, with its program's text when the worker had not compiled that, and on
// another worker when its own ended. `Pool.perform` is the loop that sees one task through these to a result.
import { LRUCache } from "lru-cache";
import { encodeTask } from "../codec.ts";
import type { SandboxMetrics } from "../metrics.ts";
import type { ProgramHandle } from "../programs.ts";
import {
  type Cutoff,
  type LaneName,
  PART,
  QUICK_SLICE,
  type Replied,
  type RunTask,
  type Task,
  type WorkerSetup,
} from "../protocol.ts";
import { Refusal } from "../refusal.ts";
import type { Client } from "../types.ts";
import { Job, type WorkerLoss } from "./job.ts";
import { Lane } from "./lane.ts";

export interface PoolOptions extends Omit<WorkerSetup, "lane"> {
  readonly compileTimeoutMs: number;
  readonly workers: number;
  readonly queueSize: number;
  readonly queueTimeoutMs: number;
}

export interface Log {
  warn(fields: object, message: string): void;
  error(fields: object, message: string): void;
}

export type TaskResult = { readonly result: Replied; readonly body: Buffer } | { readonly cutoff: Cutoff | "fault" };

/** The most characters that go to the quick lane. */
const QUICK_SIZES = { knownProgram: 32 * 2 ** 10, newProgram: 8 * 2 ** 10, input: 128 * 2 ** 10 };
/** Generating code takes about three times as long as the rest of compiling. */
const GENERATING_FACTOR = 4;
/** However low a key's limit, a worker that has just started needs this much for an everyday rule. */
const LEAST_COMPILE_MS = 200;
const FETCHED_CHARACTERS = 16 * 2 ** 20;
const MOST_DEATHS = 3;
const WATCH_MS = 100;

/**
 * A program that is stored, or has been run before, is compiled once for many runs. One that is sent for the first
 * time may be one of an endless series, and a tool works on its program each time.
 */
function largestQuickProgram(task: Task, hasRun: boolean): number {
  if (task.op !== "run") return QUICK_SIZES.newProgram;
  if (hasRun || task.version !== undefined) return QUICK_SIZES.knownProgram;
  return QUICK_SIZES.newProgram / (task.options.tier === "compiled" ? GENERATING_FACTOR : 1);
}

function cutoffFor(loss: WorkerLoss): Cutoff | undefined {
  return loss === "died" || loss === "grown" ? undefined : loss === "watchdog" ? "timeout" : loss;
}

export class Pool {
  readonly #quick: Lane;
  readonly #slow: Lane;
  readonly #metrics: SandboxMetrics;
  readonly #log: Log;
  readonly #compileTimeoutMs: number;
  readonly #watchdog: NodeJS.Timeout;
  /** How each program's last run went. A large one skips the quick lane for good, a long one until a run is short. */
  readonly #history = new LRUCache<string, "large" | "long" | "short">({ max: 50_000 });
  /** The text of stored programs, for the next worker that lacks one, which may be while the database is away. */
  readonly #fetched = new LRUCache<string, string>({
    maxSize: FETCHED_CHARACTERS,
    sizeCalculation: (text) => text.length + 256,
  });
  /** The only tenant so far. It is null once there have been two. */
  #soleTenant: string | null | undefined;

  constructor(
    { workers, queueSize, queueTimeoutMs, compileTimeoutMs, ...setup }: PoolOptions,
    metrics: SandboxMetrics,
    log: Log,
  ) {
    this.#metrics = metrics;
    this.#log = log;
    this.#compileTimeoutMs = compileTimeoutMs;
    const openLane = (lane: LaneName, count: number): Lane =>
      new Lane({
        setup: { ...setup, lane },
        workers: count,
        queueSize,
        queueTimeoutMs,
        onWait: (seconds) => metrics.waited(seconds),
        onLoss: (name, reason, detail) => {
          metrics.replacedWorker(reason);
          log.warn({ lane: name, reason, detail: detail || undefined }, "replacing a worker");
        },
      });
    this.#quick = openLane("quick", Math.ceil(workers / 2));
    this.#slow = openLane("slow", workers);
    metrics.watchQueues(() => ({ quick: this.#quick.depth, slow: this.#slow.depth }));
    this.#watchdog = setInterval(() => {
      this.#quick.watch(performance.now());
      this.#slow.watch(performance.now());
    }, WATCH_MS);
  }

  async started(): Promise<void> {
    await Promise.all([this.#quick.started, this.#slow.started]);
  }

  get isReady(): boolean {
    return this.#quick.isReady && this.#slow.isReady;
  }

  get isBusy(): boolean {
    return this.#quick.isBusy || this.#slow.isBusy;
  }

  async close(): Promise<void> {
    clearInterval(this.#watchdog);
    await Promise.all([this.#quick.close(), this.#slow.close()]);
  }

  async perform(task: Task, program: ProgramHandle, contexts: readonly string[], client: Client): Promise<TaskResult> {
    const { tenant } = client;
    if (this.#soleTenant !== null) this.#notice(tenant);
    const isRun = task.op === "run" || task.op === "batch";
    const lastRun = isRun ? this.#history.get(program.id) : undefined;
    const isFirstSight = isRun && lastRun === undefined && task.version === undefined;
    const json = encodeTask(isFirstSight ? { ...task, isFirstSight } : task, tenant);
    const input = contexts.join(PART);
    const job = new Job(client, program.id, json, input, isRun ? task.options.limits.timeoutMs : 0);
    job.compileMs = this.#compileLimit(task, client);
    job.program = program.text ?? "";
    job.mustSendProgram = !isRun;
    if (!isRun) job.program ||= await program.load();

    const largest = largestQuickProgram(task, lastRun !== undefined);
    const isSmall = job.program.length <= largest && json.length + input.length <= QUICK_SIZES.input;
    job.isKnownShort = lastRun === "short";
    let lane =
      isSmall && task.op !== "batch" && task.op !== "impact" && (lastRun ?? "short") === "short"
        ? this.#quick
        : this.#slow;

    for (let deaths = 0, previous: Lane | undefined; ;) {
      const outcome = await lane.submit(job, lane === previous);
      previous = lane;
      client.onStep?.("queue", job.queuedAt, job.sentAt);
      if ("loss" in outcome) {
        const cutoff = outcome.wasAlone ? cutoffFor(outcome.loss) : undefined;
        job.alone = true;
        if (cutoff && lane === this.#slow) return { cutoff };
        if (cutoff) lane = this.#demote(program.id, "long");
        else if (++deaths === MOST_DEATHS) throw new Refusal("overloaded", "Workers keep ending. Try again shortly.");
        continue;
      }
      const { result } = outcome;
      switch (result.kind) {
        case "reply":
          if (isRun) this.#metrics.compiled(result.compileMs);
          if (isRun && (lastRun === undefined || lastRun === "long")) {
            if (lane === this.#quick || wasShort(result)) this.#history.set(program.id, "short");
          }
          if (client.onStep) reportWork(job, result, client.onStep);
          return { result, body: outcome.body };
        case "refused":
          throw new Refusal(result.code, result.detail, result.pointer);
        case "fault":
          this.#log.error({ op: task.op, trace: result.trace }, "the engine failed");
          return { cutoff: "fault" };
        case "long":
          lane = this.#demote(program.id, "long");
          job.task = encodeTask({ ...task, isFirstSight, hasProvedLong: true } as RunTask, tenant);
          break;
        case "missing":
          job.program ||= this.#fetched.get(program.id) ?? (await this.#fetch(program));
          job.mustSendProgram = true;
          if (job.program.length > largest) lane = this.#demote(program.id, "large");
          break;
        default:
          result satisfies never;
      }
    }
  }

  async #fetch(program: ProgramHandle): Promise<string> {
    const text = await program.load();
    this.#fetched.set(program.id, text);
    return text;
  }

  /** Spares cost memory, so they start only when there is a second tenant to need them. */
  #notice(tenant: string): void {
    this.#soleTenant ??= tenant;
    if (tenant === this.#soleTenant) return;
    this.#soleTenant = null;
    this.#quick.addSpare();
    this.#slow.addSpare();
  }

  /** A stored script was compiled under the limits of the key that saved it, and those of the key that runs it may be lower. */
  #compileLimit({ version }: Task, { timeoutMs = Infinity }: Client): number {
    if (version !== undefined) return this.#compileTimeoutMs;
    return Math.min(this.#compileTimeoutMs, Math.max(timeoutMs, LEAST_COMPILE_MS));
  }

  #demote(programId: string, why: "large" | "long"): Lane {
    this.#history.set(programId, why);
    return this.#slow;
  }
}

/** With a margin, so that a script near the edge of the slice does not try both lanes every time. */
function wasShort({ runs = [] }: Replied): boolean {
  return runs.every(([, , ms, fuel]) => ms < QUICK_SLICE.timeoutMs / 2 && fuel < QUICK_SLICE.fuel * 0.8);
}

/** The worker says how long compiling and running took, but not when. They are laid end to end. */
function reportWork({ sentAt }: Job, { compileMs, runs }: Replied, onStep: NonNullable<Client["onStep"]>): void {
  const ended = performance.now();
  // A tool runs nothing: all that it does is compiling of a kind.
  if (!runs) return onStep("compile", sentAt, ended);
  const compiled = Math.min(sentAt + (compileMs ?? 0), ended);
  if (compileMs !== undefined) onStep("compile", sentAt, compiled);
  onStep("run", compiled, ended);
}

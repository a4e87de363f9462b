// The server's end of one worker process. It holds one message at a time.
import { type ChildProcess, spawn } from "node:child_process";
import type { Duplex } from "node:stream";
import { fileURLToPath } from "node:url";
import { V8_FLAGS } from "../../vm/v8-flags.ts";
import { decodeResult } from "../codec.ts";
import { FrameWriter, FROM_WORKER, readFrames, TO_WORKER } from "../frames.ts";
import { type Cutoff, CUTOFF_NOTICE, PART, PART_BYTE, RECORD, RECORD_BYTE, type WorkerSetup } from "../protocol.ts";
import type { Job, WorkerLoss } from "./job.ts";
import { STACK_FLAGS } from "./stack-size.ts";

export interface WorkerEvents {
  ready(): void;
  /** It has ended a job, one way or another, after spending `ms` on it. */
  spent(job: Job, ms: number): void;
  /** It can take another message. It did not start the jobs `unstarted`. */
  idle(unstarted: Job[]): void;
  /** The last event. `detail` says why, if it never became ready. `culprit` is the tenant of the one job that it held. */
  lost(worker: WorkerProcess, loss: WorkerLoss, detail: string, culprit: string | undefined): void;
}

/** The build puts this beside the server's own bundle. */
const WORKER_FILE = fileURLToPath(new URL("worker.js", import.meta.url));
/** The wall clock is the backstop: a worker that takes this many times its processor time is killed. */
const WALL_FACTOR = 3;
/** V8 would collect and compile on four more threads, and one busy worker would crowd every other off the processors. */
const ONE_HELPER = "--v8-pool-size=1";
const START_MS = 60_000;
/** How far past its own deadline a worker may go before it is killed. */
const GRACE_MS = 2000;
const MOST_PROGRAMS_REMEMBERED = 10_000;
/** Longer contexts go into a message's frame by themselves, which saves copying them twice. */
const LONGEST_JOINED = 1024;
const STDERR_KEPT = 4000;
const OUT_OF_MEMORY = /out of memory|allocation failed|invalid (?:size|table size|array length)|is_heap_oom/i;
const ZERO = 0x30;
const NINE = 0x39;

/** Room for a large context or source to be made, used and dropped before V8 has to move it. */
function youngGeneration({ lane, heapBytes }: WorkerSetup): string[] {
  const mib = Math.min(32, Math.floor(heapBytes / 2 ** 24));
  return lane === "slow" ? [`--max-semi-space-size=${mib}`] : [];
}

function lossFrom(stderr: string): WorkerLoss {
  const cutoff = stderr.split(CUTOFF_NOTICE).at(1)?.split("\n")[0] as Cutoff | undefined;
  return cutoff ?? (OUT_OF_MEMORY.test(stderr) ? "heap" : "died");
}

export class WorkerProcess {
  readonly #process: ChildProcess;
  readonly #frames: FrameWriter;
  readonly #events: WorkerEvents;
  readonly #isSlow: boolean;
  /** The programs that it has been sent. It may have dropped some since. */
  readonly #programs = new Set<string>();
  #compileMs = 0;
  #deadline = performance.now() + START_MS;
  #stderr = "";
  state: "starting" | "idle" | "busy" | "ended" = "starting";
  /** What it is working on. */
  jobs: Job[] = [];
  /** The tenant whose job it had last, and whose scripts it has warm. */
  lastTenant: string | undefined;
  /** Whether its message was expected to take long. */
  isLong = false;
  readonly exited: Promise<void>;

  constructor(setup: WorkerSetup, events: WorkerEvents) {
    this.#events = events;
    this.#isSlow = setup.lane === "slow";
    const flags = ["--no-node-snapshot", ONE_HELPER, ...STACK_FLAGS, ...V8_FLAGS, ...youngGeneration(setup)];
    // None of the server's environment goes along, so a worker never holds a key or a database's address.
    this.#process = spawn(process.execPath, [...flags, WORKER_FILE], {
      env: { TZ: "UTC" },
      stdio: ["ignore", "ignore", "pipe", "pipe"],
    });
    const pipe = this.#process.stdio?.[3] as Duplex;
    this.#frames = new FrameWriter(pipe);
    this.exited = new Promise((resolve) => {
      const onEnd = (error?: unknown): void => {
        this.#lose(lossFrom(this.#stderr), this.#stderr || String(error));
        resolve();
      };
      this.#process.on("close", (code, signal) => onEnd(`it ended with ${signal ?? code}`)).on("error", onEnd);
    });
    // Without file descriptors to spare there are no pipes, and an `error` event follows.
    if (!pipe) return;
    this.#process.stderr!.on("data", (chunk) => (this.#stderr = (this.#stderr + chunk).slice(0, STDERR_KEPT)));
    pipe.on("error", () => this.#process.kill("SIGKILL"));
    readFrames(pipe, (tag, bytes) => this.#receive(tag, bytes));
    this.#frames.write(0, JSON.stringify(setup));
  }

  send(jobs: Job[], timeoutMs: number): void {
    if (this.#programs.size > MOST_PROGRAMS_REMEMBERED) this.#programs.clear();
    const pieces: string[] = [];
    let message = "";
    for (const job of jobs) {
      const withProgram = job.program !== "" && (job.mustSendProgram || !this.#programs.has(job.programId));
      if (withProgram) this.#programs.add(job.programId);
      message += (job === jobs[0] ? "" : RECORD) + job.task + PART + (withProgram ? job.program : "");
      if (job.contexts !== "") message += PART;
      if (job.contexts.length < LONGEST_JOINED) message += job.contexts;
      else {
        pieces.push(message, job.contexts);
        message = "";
      }
    }
    this.state = "busy";
    this.jobs = jobs;
    this.lastTenant = jobs[0].client.tenant;
    if (this.#isSlow && jobs[0].compileMs !== this.#compileMs) {
      this.#compileMs = jobs[0].compileMs;
      this.#frames.write(TO_WORKER.compileLimit, String(this.#compileMs));
    }
    const wallMs = this.#isSlow ? this.#compileMs + timeoutMs * WALL_FACTOR : timeoutMs;
    this.#deadline = performance.now() + wallMs + GRACE_MS;
    this.#frames.write(timeoutMs, ...pieces, message);
  }

  /** The last resort: a worker that is long overdue by the wall is killed. */
  watch(now: number): void {
    if (this.state !== "idle" && now > this.#deadline) this.#lose("watchdog", "it did not start in time");
  }

  stop(): Promise<void> {
    this.#lose("died", "it was stopped");
    return this.exited;
  }

  #receive(tag: number, bytes: Buffer): void {
    if (this.state === "ended") return;
    if (tag === FROM_WORKER.cannotStart) return this.#lose("died", bytes.toString());
    if (tag === FROM_WORKER.cutOff) return this.#lose(bytes.toString() as Cutoff, "");
    this.state = "idle";
    if (tag === FROM_WORKER.ready) return this.#events.ready();
    try {
      this.#settle(bytes);
    } catch {
      return this.#lose("died", "");
    }
    const unstarted = this.jobs;
    this.jobs = [];
    if (tag === FROM_WORKER.lastResults) this.#lose("grown", "");
    this.#events.idle(unstarted);
  }

  /** Results come in the order of the tasks, and may stop short. */
  #settle(bytes: Buffer): void {
    for (let start = 0; start < bytes.length;) {
      const bodyAt = bytes.indexOf(PART_BYTE, start);
      const found = bytes.indexOf(RECORD_BYTE, bodyAt);
      const end = found < 0 ? bytes.length : found;
      let microseconds = 0;
      while (bytes[start] <= NINE && bytes[start] >= ZERO) microseconds = microseconds * 10 + bytes[start++] - ZERO;
      const result = decodeResult(bytes.toString("utf8", start, bodyAt));
      const job = this.jobs.shift()!;
      this.#events.spent(job, this.#isSlow ? performance.now() - job.sentAt : microseconds / 1000);
      job.resolve({ result, body: bytes.subarray(bodyAt + 1, end) });
      start = end + 1;
    }
  }

  #lose(loss: WorkerLoss, detail: string): void {
    if (this.state === "ended") return;
    const neverReady = this.state === "starting";
    this.state = "ended";
    this.#process.kill("SIGKILL");
    const jobs = this.jobs.splice(0);
    for (const job of jobs) {
      this.#events.spent(job, (performance.now() - job.sentAt) / jobs.length);
      job.resolve({ loss, wasAlone: jobs.length === 1 });
    }
    this.#events.lost(this, loss, neverReady ? detail : "", jobs.length === 1 ? jobs[0].client.tenant : undefined);
  }
}

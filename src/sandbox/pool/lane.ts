// A lane is a bounded queue and the workers that serve it. The quick lane sends its tasks many to a message, since
// a message costs more than a small run; the slow lane sends them one at a time.
//
// Only `workers` of them are open to all. A lane that serves several tenants has one more, the spare, for tenants
// that hold no worker while the others are on something long. So nobody waits for the end of another tenant's job:
// the operating system shares the processors between the two.
import type { LaneName, WorkerSetup } from "../protocol.ts";
import { Refusal } from "../refusal.ts";
import { FairQueue } from "./fair-queue.ts";
import type { Job, WorkerLoss, JobResult } from "./job.ts";
import { WorkerProcess } from "./worker-process.ts";

export interface LaneOptions {
  readonly setup: WorkerSetup;
  readonly workers: number;
  readonly queueSize: number;
  readonly queueTimeoutMs: number;
  onWait(seconds: number): void;
  /** `detail` says why, if the worker never became ready. */
  onLoss(lane: LaneName, loss: WorkerLoss, detail: string): void;
}

const MOST_QUEUED_CHARACTERS = 256 * 2 ** 20;
const MOST_TASKS_A_MESSAGE = 64;
const ENOUGH_FOR_A_MESSAGE = 12;
const FULL_MESSAGE = 256 * 2 ** 10;
/** A message that is expected to take this long is full. Its replies come together, so each waits for all the rest. */
const FULL_MESSAGE_MS = 1;
/** Well above a first run of an everyday rule. A script that goes to the spare is compiled there once more. */
const LONG_MESSAGE_MS = 3;
/** A message that has been out for this long is long, whatever was expected. */
const HELD_UP_MS = 20;
const FORGET_TENANT_MS = 30_000;
/** Far more than a message of quick tasks needs, even on a busy machine. */
const QUICK_MESSAGE_MS = 1000;
const MOST_TIMES_PUT_OFF = 16;
const RETRY_START_MS = 1000;

const overloaded = (detail: string): Refusal => new Refusal("overloaded", `${detail} Try again shortly.`);
const isAbandoned = (job: Job): boolean => job.client.signal?.aborted === true;
/** A script known to be short goes before strangers, which may each take a whole slice, unless they have waited long. */
const goesEarly = (job: Job): boolean => job.isKnownShort || job.timesPutOff >= MOST_TIMES_PUT_OFF;
const ABANDONED = new Refusal("overloaded", "The client has hung up.");

export class Lane {
  readonly #options: LaneOptions;
  readonly #queue = new FairQueue<Job>();
  #workers: WorkerProcess[] = [];
  /** Workers that are starting in place of lost ones, each with the tenant whose job was the cause, if one was. */
  readonly #replacements = new Map<WorkerProcess, string | undefined>();
  #nextForgetting = 0;
  #isDispatchDue = false;
  #hasStarted = false;
  #isClosed = false;
  /** Settles when every worker is ready, or one cannot start. */
  readonly started: Promise<void>;

  constructor(options: LaneOptions) {
    this.#options = options;
    const starts = Array.from(
      { length: options.workers },
      () => new Promise<void>((...settle) => void this.#startWorker(...settle)),
    );
    this.started = Promise.all(starts).then(() => void (this.#hasStarted = true));
  }

  get depth(): number {
    return this.#queue.length;
  }

  get isReady(): boolean {
    return this.#workers.some(({ state }) => state === "idle" || state === "busy");
  }

  get isBusy(): boolean {
    return this.#queue.length > 0 || this.#workers.some(({ state }) => state === "busy");
  }

  /** Call it once. */
  addSpare(): void {
    this.#startWorker();
  }

  /** A `retry` has been admitted once, so it goes first and takes no other job's place. */
  submit(job: Job, retry: boolean): Promise<JobResult> {
    return new Promise((resolve, reject) => {
      if (this.#isClosed) return reject(overloaded("The service is stopping."));
      job.resolve = resolve;
      job.reject = reject;
      job.queuedAt = performance.now();
      this.#queue.add(job, retry);
      if (!retry && this.#excess()) this.#shed(job.client.tenant);
      // Waiting for the end of this turn of the event loop lets requests that came together share a message.
      // Once there are enough to pay for one they go at once, and the worker runs them while the rest are read.
      if (this.#queue.length >= ENOUGH_FOR_A_MESSAGE) this.#dispatch();
      if (!this.#isDispatchDue) setImmediate(this.#dispatchNow);
      this.#isDispatchDue = true;
    });
  }

  /** Called a few times a second. */
  watch(now: number): void {
    for (const worker of this.#workers) {
      // A long job counts while it runs, or its tenant would seem to have used nothing.
      if (worker.jobs.length === 1) this.#charge(worker.jobs[0], now - worker.jobs[0].sentAt);
      worker.watch(now);
    }
    if (now >= this.#nextForgetting) {
      this.#queue.forgetIdle();
      this.#nextForgetting = now + FORGET_TENANT_MS;
    }
    this.#dropAbandoned();
    const stale = this.#queue.takeAll((job) => now - job.queuedAt > this.#options.queueTimeoutMs);
    for (const job of stale) job.reject(overloaded("The request waited too long for a worker."));
    this.#dispatch();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    for (const job of this.#queue.takeAll(() => true)) job.reject(overloaded("The service is stopping."));
    await Promise.all(this.#workers.map((worker) => worker.stop()));
  }

  #excess(): "length" | "size" | undefined {
    if (this.#queue.length > this.#options.queueSize) return "length";
    return this.#queue.length > 1 && this.#queue.size > MOST_QUEUED_CHARACTERS ? "size" : undefined;
  }

  /** The tenant that asks the most gives way, so that one cannot shut the others out. */
  #shed(tenant: string): void {
    this.#dropAbandoned();
    this.#dispatch();
    const excess = this.#excess();
    if (excess) this.#queue.takeFromGreediest(excess, tenant).reject(overloaded("The queue is full."));
  }

  #dropAbandoned(): void {
    for (const job of this.#queue.takeAll(isAbandoned)) job.reject(ABANDONED);
  }

  readonly #dispatchNow = (): void => {
    this.#isDispatchDue = false;
    this.#dispatch();
  };

  get #isSlow(): boolean {
    return this.#options.setup.lane === "slow";
  }

  /** `ms` is all the time that the job has had on its worker. */
  #charge(job: Job, ms: number): void {
    this.#queue.charge(job.client.tenant, ms - job.chargedMs);
    job.chargedMs = ms;
  }

  #dispatch(): void {
    while (this.#queue.length > 0) {
      let taken = this.#replacements.size;
      let firstIdle: WorkerProcess | undefined;
      for (const worker of this.#workers) {
        if (worker.state === "busy") taken++;
        else if (worker.state === "idle") firstIdle ??= worker;
      }
      if (!firstIdle) return;
      const isSpare = taken >= this.#options.workers;
      if (isSpare && !this.#isHeldUp()) return;
      const { jobs, expectedMs } = this.#nextMessage(isSpare ? this.#holders() : undefined);
      if (jobs.length === 0) return;
      const worker = (this.#isSlow && this.#idleAfter(jobs[0].client.tenant)) || firstIdle;
      worker.isLong = this.#isSlow || expectedMs > LONG_MESSAGE_MS;
      worker.send(jobs, this.#isSlow ? jobs[0].backstopMs : QUICK_MESSAGE_MS);
    }
  }

  /** A long script is several times faster where it has run before. Failing that, the first worker is the warmest. */
  #idleAfter(tenant: string): WorkerProcess | undefined {
    return this.#workers.find(({ state, lastTenant }) => state === "idle" && lastTenant === tenant);
  }

  /** Whether a job might wait long for a worker. Behind short messages it is better off waiting for a warm cache. */
  #isHeldUp(): boolean {
    const longAgo = performance.now() - HELD_UP_MS;
    const isOnSomethingLong = ({ jobs, isLong }: WorkerProcess): boolean =>
      jobs.length > 0 && (isLong || jobs[0].sentAt < longAgo);
    return this.#replacements.size > 0 || this.#workers.some(isOnSomethingLong);
  }

  /** A tenant whose job ended a worker holds the one that starts in its place, or it could end them all in turn. */
  #holders(): Set<string> {
    const tenants = new Set<string>();
    for (const { jobs } of this.#workers) for (const { client } of jobs) tenants.add(client.tenant);
    for (const culprit of this.#replacements.values()) if (culprit !== undefined) tenants.add(culprit);
    return tenants;
  }

  #nextMessage(except: ReadonlySet<string> | undefined): { jobs: Job[]; expectedMs: number } {
    const most = this.#isSlow ? 1 : MOST_TASKS_A_MESSAGE;
    const now = performance.now();
    const jobs: Job[] = [];
    let expectedMs = 0;
    for (let size = 0, job; jobs.length < most && size < FULL_MESSAGE && (job = this.#queue.peek(except));) {
      const ms = this.#queue.typicalMs(job.client.tenant);
      if (jobs.length > 0 && (jobs[0].alone || job.alone || expectedMs + ms > FULL_MESSAGE_MS)) break;
      this.#queue.take(job, except !== undefined);
      if (isAbandoned(job)) {
        job.reject(ABANDONED);
        continue;
      }
      this.#options.onWait((now - job.queuedAt) / 1000);
      job.sentAt = now;
      job.chargedMs = 0;
      jobs.push(job);
      size += job.size;
      expectedMs += ms;
    }
    if (jobs.every(goesEarly)) return { jobs, expectedMs };
    return { jobs: [...jobs.filter(goesEarly), ...jobs.filter((job) => !goesEarly(job))], expectedMs };
  }

  #startWorker(onReady?: () => void, onFailure?: (error: Error) => void): WorkerProcess | undefined {
    if (this.#isClosed) return undefined;
    const worker = new WorkerProcess(this.#options.setup, {
      ready: () => {
        this.#replacements.delete(worker);
        onReady?.();
        this.#dispatch();
      },
      spent: (job, ms) => {
        this.#charge(job, ms);
        this.#queue.sample(job.client.tenant, ms);
      },
      idle: (unstarted) => {
        for (const job of unstarted.reverse()) {
          job.timesPutOff++;
          this.#queue.add(job, true);
        }
        this.#dispatch();
      },
      lost: (lost, loss, detail, culprit) => {
        this.#workers = this.#workers.filter((other) => other !== lost);
        this.#replacements.delete(lost);
        if (this.#isClosed) return;
        if (detail !== "" && !this.#hasStarted) return onFailure?.(new Error(detail));
        this.#options.onLoss(this.#options.setup.lane, loss, detail);
        if (detail === "") this.#replacements.set(this.#startWorker()!, culprit);
        else setTimeout(() => this.#startWorker(), RETRY_START_MS).unref();
      },
    });
    this.#workers.push(worker);
    return worker;
  }
}

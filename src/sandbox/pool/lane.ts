// A lane is a bounded queue and the workers that serve it. The quick lane sends its tasks many to a message, since
// a message costs more than a small run; the slow lane sends them one at a time.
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
  #isDispatchDue = false;
  #hasStarted = false;
  #isClosed = false;
  /** Settles when every worker is ready, or one cannot start. */
  readonly started: Promise<void>;

  constructor(options: LaneOptions) {
    this.#options = options;
    const starts = Array.from(
      { length: options.workers },
      () => new Promise<void>((...settle) => this.#startWorker(...settle)),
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
    for (const worker of this.#workers) worker.watch(now);
    this.#dropAbandoned();
    const stale = this.#queue.takeAll((job) => now - job.queuedAt > this.#options.queueTimeoutMs);
    for (const job of stale) job.reject(overloaded("The request waited too long for a worker."));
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

  /** The first idle worker is preferred, as its caches are the warmest. */
  #dispatch(): void {
    for (const worker of this.#workers) {
      if (this.#queue.length === 0) return;
      if (worker.state !== "idle") continue;
      const jobs = this.#nextMessage();
      if (jobs.length > 0)
        worker.send(jobs, this.#options.setup.lane === "quick" ? QUICK_MESSAGE_MS : jobs[0].backstopMs);
    }
  }

  #nextMessage(): Job[] {
    const most = this.#options.setup.lane === "quick" ? MOST_TASKS_A_MESSAGE : 1;
    const now = performance.now();
    const jobs: Job[] = [];
    for (let size = 0; jobs.length < most && size < FULL_MESSAGE && this.#queue.length > 0;) {
      if (jobs.length > 0 && (jobs[0].alone || this.#queue.peek()!.alone)) break;
      const job = this.#queue.take()!;
      if (isAbandoned(job)) {
        job.reject(ABANDONED);
        continue;
      }
      this.#options.onWait((now - job.queuedAt) / 1000);
      jobs.push(job);
      size += job.size;
    }
    return jobs.every(goesEarly) ? jobs : [...jobs.filter(goesEarly), ...jobs.filter((job) => !goesEarly(job))];
  }

  #startWorker(onReady?: () => void, onFailure?: (error: Error) => void): void {
    if (this.#isClosed) return;
    const worker = new WorkerProcess(this.#options.setup, {
      ready: () => {
        onReady?.();
        this.#dispatch();
      },
      idle: (unstarted) => {
        for (const job of unstarted.reverse()) {
          job.timesPutOff++;
          this.#queue.add(job, true);
        }
        this.#dispatch();
      },
      lost: (lost, loss, detail) => {
        this.#workers = this.#workers.filter((other) => other !== lost);
        if (this.#isClosed) return;
        if (detail !== "" && !this.#hasStarted) return onFailure?.(new Error(detail));
        this.#options.onLoss(this.#options.setup.lane, loss, detail);
        if (detail === "") this.#startWorker();
        else setTimeout(() => this.#startWorker(), RETRY_START_MS).unref();
      },
    });
    this.#workers.push(worker);
  }
}

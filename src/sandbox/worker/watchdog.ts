// A task in the slow lane holds its worker's main thread, where the stack is large on every system and the thread's own
// processor time can be read. This second thread watches it meanwhile. It ends the process if the task overruns, if
// memory grows out of bounds, or if the server has gone.
import { writeSync } from "node:fs";
import { isMainThread, Worker, workerData } from "node:worker_threads";
import { CUTOFF_NOTICE, type Cutoff } from "../protocol.ts";

const WATCH_MS = 50;
/** Which step is being watched: a number of its own, or one of these two. */
const NO_STEP = 0;
const CUT_OFF = -1;
const OVERRUNS = ["compile-timeout", "timeout"] as const satisfies readonly Cutoff[];

interface Shared {
  readonly step: Int32Array;
  /** The process's processor time at which the step has overrun, and the index in `OVERRUNS` of what that is called. */
  readonly limit: Float64Array;
  readonly mostBytes: number;
  readonly serverId: number;
}

/** With V8's helper threads in it. */
function processMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** `process.exit` would end only this thread. */
export function die(): void {
  process.kill(process.pid, "SIGKILL");
}

export class Watchdog {
  readonly #shared: Shared;
  #steps = 0;

  constructor(mostBytes: number) {
    const [step, limit] = [new Int32Array(new SharedArrayBuffer(4)), new Float64Array(new SharedArrayBuffer(16))];
    this.#shared = { step, limit, mostBytes, serverId: process.ppid };
    new Worker(new URL("watchdog.js", import.meta.url), { workerData: this.#shared });
  }

  /** Does `work`, unless that takes more than `ms` of processor time. */
  within<T>(ms: number, overrun: (typeof OVERRUNS)[number], work: () => T): T {
    const { step, limit } = this.#shared;
    limit[0] = processMs() + ms;
    limit[1] = OVERRUNS.indexOf(overrun);
    Atomics.store(step, 0, (this.#steps = (this.#steps % 2 ** 30) + 1));
    try {
      return work();
    } finally {
      // A step that ended just too late must not reply, or the next task would get the blame.
      if (Atomics.exchange(step, 0, NO_STEP) === CUT_OFF) Atomics.wait(step, 0, NO_STEP);
    }
  }
}

function watch({ step, limit, mostBytes, serverId }: Shared): void {
  const watched = Atomics.load(step, 0);
  if (watched === NO_STEP) return;
  if (process.ppid !== serverId) return die();
  const why = process.memoryUsage.rss() > mostBytes ? "heap" : processMs() > limit[0] && OVERRUNS[limit[1]];
  if (!why || Atomics.compareExchange(step, 0, watched, CUT_OFF) !== watched) return;
  // The pipe is the main thread's.
  writeSync(2, `${CUTOFF_NOTICE}${why}\n`);
  die();
}

if (!isMainThread) setInterval(() => watch(workerData as Shared), WATCH_MS);

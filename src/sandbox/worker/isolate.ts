// The second wall. Only strings cross it, and the isolate gets four functions: two clocks, a digest and base64.
import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import ivm from "isolated-vm";
import type { Cutoff, WorkerSetup } from "../protocol.ts";

/** `ivm.lib` stays in this closure. Unlike a callback, its clock needs no trip to the worker's own thread. */
const INSTALL_CLOCK = `
  const lib = $0, [origin] = lib.hrtime();
  globalThis.performance = Object.freeze({
    now() {
      const time = lib.hrtime();
      return (time[0] - origin) * 1e3 + time[1] / 1e6;
    },
  });
  for (const name of ["WebAssembly", "SharedArrayBuffer", "Atomics"]) delete globalThis[name];`;

const PACKAGE_LOAD_MS = 10_000;

// A string crosses inside an array, which is copied. Alone, one of 1 KiB or more would become an external string: V8
// does not count those, and frees them only in a full collection, so a busy worker would grow by every message.
type Boxed = [text?: string];
type Entry = ivm.Reference<(message: Boxed) => Boxed>;

const START = `orrery.start(JSON.parse($0), { digest: (text) => $1([text])[0], base64: (text) => $2([text])[0], processorClock: $3 })`;
const COPIED = { arguments: { copy: true }, result: { copy: true } } as const;

/** On this thread a task can be stopped only by the wall, so a busy machine is allowed for. */
const WALL_FACTOR = 2;

function processMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export class Isolate {
  readonly #isolate: ivm.Isolate;
  readonly #runsAside: boolean;
  readonly #onCutoff: (why: Cutoff) => void;
  // These last as long as the process, so they are never released.
  readonly #performAll: Entry;
  readonly #prepare: Entry;
  readonly #finish: Entry;

  /** After `onCutoff` the isolate is of no more use: stopping it skips `finally` blocks, which leaves its state unsound. */
  constructor({ packages, ...setup }: WorkerSetup, onCutoff: (why: Cutoff) => void) {
    this.#runsAside = setup.runsAside;
    this.#onCutoff = onCutoff;
    this.#isolate = new ivm.Isolate({ memoryLimit: Math.ceil((setup.heapBytes + setup.cacheBytes) / 2 ** 20) });
    const context = this.#isolate.createContextSync();
    context.evalClosureSync(INSTALL_CLOCK, [ivm.lib]);
    context.evalSync(readFileSync(new URL("isolate.js", import.meta.url), "utf8"), { filename: "isolate.js" });
    for (const { file, code } of packages) {
      try {
        const add = `${code}\norrery.addPackages(exported);`;
        context.evalClosureSync(add, [], { filename: file, timeout: PACKAGE_LOAD_MS });
      } catch (error) {
        throw new Error(`ORRERY_PACKAGES: ${file} failed to load: ${(error as Error).message}`, { cause: error });
      }
    }
    context.evalClosureSync(START, [
      JSON.stringify(setup),
      new ivm.Callback(([text]: [string]) => [hash("sha256", text, "base64url")]),
      new ivm.Callback(([text]: [string]) => [Buffer.from(text).toString("base64url")]),
      // Only on Linux is `cpuTime` the time of the isolate's own thread. The process's has V8's helper threads in it.
      new ivm.Callback(process.platform === "linux" ? () => Number(this.#isolate.cpuTime) / 1e6 : processMs),
    ]);
    const entry = (name: string): Entry =>
      context.evalSync(`([message]) => [orrery.${name}(message)]`, { reference: true });
    this.#performAll = entry("performAll");
    this.#prepare = entry("prepare");
    this.#finish = entry("finish");
  }

  /** Many short tasks, on this thread: the cheapest way in. It gives nothing after a cutoff. */
  performAll(message: string, timeout: number): string | undefined {
    try {
      return this.#performAll.applySync(undefined, [[message]], { ...COPIED, timeout })[0];
    } catch (error) {
      return this.#failed(error, "timeout");
    }
  }

  /** One task, with a limit of processor time on each of its two parts. It gives nothing after a cutoff. */
  async performOne(message: string, compileMs: number, runMs: number): Promise<string | undefined> {
    const prepared = await this.#call(this.#prepare, [message], compileMs, "compile-timeout");
    if (!prepared) return undefined;
    return prepared[0] ?? (await this.#call(this.#finish, [], runMs, "timeout"))?.[0];
  }

  /** If it can, it uses another thread, so that this one can still see the server end or memory grow. */
  async #call(entry: Entry, message: Boxed, limitMs: number, overrun: Cutoff): Promise<Boxed | undefined> {
    const started = processMs();
    const watch = (): void => {
      const leftMs = limitMs - (processMs() - started);
      if (leftMs > 0) timer = setTimeout(watch, leftMs);
      else this.#onCutoff(overrun);
    };
    let timer = setTimeout(watch, limitMs);
    try {
      if (this.#runsAside) return await entry.apply(undefined, [message], COPIED);
      return entry.applySync(undefined, [message], { ...COPIED, timeout: limitMs * WALL_FACTOR });
    } catch (error) {
      return this.#failed(error, overrun);
    } finally {
      clearTimeout(timer);
    }
  }

  #failed(error: unknown, overrun: Cutoff): undefined {
    if (this.#isolate.isDisposed || /memory limit/.test((error as Error).message)) this.#onCutoff("heap");
    else if (/timed out/.test((error as Error).message)) this.#onCutoff(overrun);
    else throw error;
  }
}

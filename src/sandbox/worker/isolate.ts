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
type Entry = ivm.Reference<(records: string[][]) => Boxed>;

const START = `orrery.start(JSON.parse($0), { digest: (text) => $1([text])[0], base64: (text) => $2([text])[0], processorClock: $3 })`;
const COPIED = { arguments: { copy: true }, result: { copy: true } } as const;

/** `isolate.cpuTime` will not do: in the prebuilt addon it is time by the wall. */
function threadMs(): number {
  const { user, system } = process.threadCpuUsage();
  return (user + system) / 1000;
}

export class Isolate {
  readonly #isolate: ivm.Isolate;
  readonly #onCutoff: (why: Cutoff) => void;
  // These last as long as the process, so they are never released.
  readonly #performAll: Entry;
  readonly #prepare: Entry;
  readonly #finish: Entry;

  /** After `onCutoff` the isolate is of no more use: stopping it skips `finally` blocks, which leaves its state unsound. */
  constructor({ packages, ...setup }: WorkerSetup, onCutoff: (why: Cutoff) => void) {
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
      new ivm.Callback(threadMs),
    ]);
    const entry = (name: string): Entry =>
      context.evalSync(`(records) => [orrery.${name}(records)]`, { reference: true });
    this.#performAll = entry("performAll");
    this.#prepare = entry("prepare");
    this.#finish = entry("finish");
  }

  /** Many short tasks, within `timeout` by the wall. Like the next two, it gives nothing after a cutoff. */
  performAll(records: string[][], timeout: number): string | undefined {
    return this.#call(this.#performAll, records, timeout)?.[0];
  }

  /** The first part of one task. If it gives an empty box, `finish` gives the result. */
  prepare(records: string[][]): Boxed | undefined {
    return this.#call(this.#prepare, records);
  }

  finish(): string | undefined {
    return this.#call(this.#finish, [])?.[0];
  }

  #call(entry: Entry, records: string[][], timeout?: number): Boxed | undefined {
    try {
      return entry.applySync(undefined, [records], { ...COPIED, timeout });
    } catch (error) {
      if (this.#isolate.isDisposed || /memory limit/.test((error as Error).message)) this.#onCutoff("heap");
      else if (/timed out/.test((error as Error).message)) this.#onCutoff("timeout");
      else throw error;
      return undefined;
    }
  }
}

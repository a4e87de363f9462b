// The second wall. Only strings cross it, and the isolate gets three functions: a clock, a digest and base64.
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

const START = `orrery.start(JSON.parse($0), { digest: (text) => $1([text])[0], base64: (text) => $2([text])[0] })`;
const COPIED = { arguments: { copy: true }, result: { copy: true } } as const;

export class Isolate {
  readonly #isolate: ivm.Isolate;
  readonly #compileTimeoutMs: number;
  readonly #onCutoff: (why: Cutoff) => void;
  // These last as long as the process, so they are never released.
  readonly #performAll: Entry;
  readonly #prepare: Entry;
  readonly #finish: Entry;

  /** After `onCutoff` the isolate is of no more use: stopping it skips `finally` blocks, which leaves its state unsound. */
  constructor({ packages, ...setup }: WorkerSetup, onCutoff: (why: Cutoff) => void) {
    this.#compileTimeoutMs = setup.compileTimeoutMs;
    this.#onCutoff = onCutoff;
    this.#isolate = new ivm.Isolate({ memoryLimit: Math.ceil(setup.heapBytes / 2 ** 20) });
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
    ]);
    const entry = (name: string): Entry =>
      context.evalSync(`([message]) => [orrery.${name}(message)]`, { reference: true });
    this.#performAll = entry("performAll");
    this.#prepare = entry("prepare");
    this.#finish = entry("finish");
  }

  /** Many short tasks, on this thread: the cheapest way in. It gives nothing after a cutoff. */
  performNow(message: string, timeout: number): string | undefined {
    try {
      return this.#performAll.applySync(undefined, [[message]], { ...COPIED, timeout })[0];
    } catch (error) {
      return this.#failed(error, "timeout");
    }
  }

  /** One task, on another thread, so that this one can still see the server end or memory grow. */
  async performAside(message: string, timeout: number): Promise<string | undefined> {
    let overrun: Cutoff = "compile-timeout";
    try {
      const [early] = await this.#prepare.apply(undefined, [[message]], { ...COPIED, timeout: this.#compileTimeoutMs });
      overrun = "timeout";
      return early ?? (await this.#finish.apply(undefined, [[]], { ...COPIED, timeout }))[0];
    } catch (error) {
      return this.#failed(error, overrun);
    }
  }

  #failed(error: unknown, overrun: Cutoff): undefined {
    if (this.#isolate.isDisposed || /memory limit/.test((error as Error).message)) this.#onCutoff("heap");
    else if (/timed out/.test((error as Error).message)) this.#onCutoff(overrun);
    else throw error;
  }
}

// One try of a run, on one tier, on a fresh budget.
import { fuelUsed, grouped, memoryUsed, meter, metered } from "../runtime/meter.ts";
import type { FunctionCode } from "../runtime/function-code.ts";
import type { Library } from "../runtime/library.ts";
import { RunState, type RunSettings } from "../runtime/run-state.ts";
import { isStackOverflow, RunStop, ScriptError } from "../runtime/script-error.ts";
import { Fn, nil, type Package, type Value } from "../runtime/value.ts";
import type { Dialect } from "../syntax/dialect.ts";
import type { LocatedDiagnostic } from "../text/diagnostic.ts";
import type { RenderOptions } from "../text/snippet.ts";
import type { LocatedSpan } from "../text/span.ts";
import { observed, type Observer } from "../vm/interpreter.ts";
import { runtimeReport, warningOf } from "./error-report.ts";
import type { Limits } from "./limits.ts";
import type { Outcome, RunRecord, Tier } from "./outcome.ts";
import { ProcessorBudget, type ProcessorClock } from "./processor-time.ts";
import { Profiler } from "./profiler.ts";
import { Tracer } from "./tracer.ts";

/** What one run is given. It is apart from the options, which callers can then pass on without a copy. */
export interface RunParts<T = undefined> {
  /** Makes `self`, free of charge. It is called again for each try, and what it throws reaches the caller. */
  context?(): Value;
  /** Makes the package `host`, again for each try. */
  host?(): Package | undefined;
  /** Milliseconds since 1970. It and `seed` are read only if the script uses them. */
  readonly now: number;
  readonly seed: number;
  /**
   * False if starting again could be noticed, as when a host's functions have effects or the context cannot be made
   * twice. `auto` then compiles any script with a loop or a function at once, and overflowing V8's stack is `call-depth`.
   */
  readonly restartable: boolean;
  /** Runs as part of the try, at the script's `return`: it may warn, or throw a `ScriptError`. */
  finish?(value: Value, context: Value): T;
}

export interface AttemptOptions {
  readonly limits: Limits;
  /** Whether a warning fails the run. With `"runtime"`, only one raised while running does. */
  readonly strict?: boolean | "runtime";
  /** These three need the interpreter, whatever tier is asked for. */
  readonly trace?: boolean;
  readonly profile?: boolean;
  /** Gets each instruction's span, and stops the run by returning false. */
  readonly hook?: (span: LocatedSpan) => boolean | void;
  /** With it, `limits.timeoutMs` is of processor time, and the caller must have its own backstop by the wall. */
  readonly processorClock?: ProcessorClock;
  /** How to draw an error's snippet. */
  readonly render?: RenderOptions;
}

export interface Attempt {
  readonly tier: Tier;
  readonly dialect: Dialect | undefined;
  readonly library: Library;
  readonly diagnostics: readonly LocatedDiagnostic[];
  /** Past this much fuel, the try is given up with `TRY_COMPILED`. */
  readonly giveUpAfter: number;
  /** The script's main function, or else a call of some other. */
  readonly work: FunctionCode | (() => Value);
}

/** Why a try was given up. */
export const TRY_COMPILED = new RunStop("The run has proved long");
export const TRY_INTERPRETER = new RunStop("The compiled code has overflowed the stack");

export const isObserved = ({ trace, profile, hook }: AttemptOptions): boolean => Boolean(trace || profile || hook);

function hookObserver(hook: NonNullable<AttemptOptions["hook"]>): Observer {
  return {
    step({ op, source, span }) {
      if (op !== "Charge" && hook(source.locate(span)) === false)
        throw new ScriptError("interrupted", "The run was stopped");
    },
  };
}

function together(observers: readonly Observer[]): Observer | undefined {
  if (observers.length <= 1) return observers[0];
  return {
    step: (instruction) => observers.forEach((observer) => observer.step(instruction)),
    wrote: (...written) => observers.forEach((observer) => observer.wrote?.(...written)),
  };
}

function timedOut(timeoutMs: number): ScriptError {
  return new ScriptError("timeout", `The script was still running after ${grouped(timeoutMs)} ms`, {
    help: "Look for a loop that never ends, or do less work in one run.",
  });
}

/** JavaScript's own limits, in the language's terms. Anything else is a fault of ours or of the hook, and goes on up. */
function asStop(error: unknown, tier: Tier, restartable: boolean): RunStop {
  if (error instanceof RunStop) return error;
  if (isStackOverflow(error)) {
    if (tier === "compiled" && restartable) return TRY_INTERPRETER;
    return new ScriptError("call-depth", "Functions are calling each other too deep for this machine", {
      help: "Use a `for` loop in place of `map`, `filter` and their kin in a function that calls itself.",
    });
  }
  if (error instanceof RangeError && /^(Invalid (string|array) length|(Map|Set) maximum size)/.test(error.message)) {
    return new ScriptError("heap-limit", "The script tried to make a value that is too large to hold");
  }
  throw error;
}

const NO_VALUES: Value[] = [];

/** Every short rule pays for what a try allocates, so this is one object where closures would be many. */
class Try<T> implements RunSettings {
  readonly budget: Limits;
  readonly dialect: Dialect | undefined;
  readonly library: Library;
  readonly host: Package | undefined;
  readonly strict: boolean;
  readonly run: RunState;
  readonly #plan: Attempt;
  readonly #options: AttemptOptions;
  readonly #parts: RunParts<T>;
  readonly #context: Value;
  readonly #processor: ProcessorBudget | undefined;
  readonly #started: number;

  constructor(plan: Attempt, options: AttemptOptions, parts: RunParts<T>) {
    this.#plan = plan;
    this.#options = options;
    this.#parts = parts;
    this.#context = parts.context?.() ?? nil;
    this.budget = options.limits;
    this.dialect = plan.dialect;
    this.library = plan.library;
    this.host = parts.host?.();
    this.strict = Boolean(options.strict);
    this.run = new RunState(this);
    this.#processor = options.processorClock && new ProcessorBudget(options.processorClock, this.budget.timeoutMs);
    this.#started = performance.now();
  }

  get now(): number {
    return this.#parts.now;
  }

  get seed(): number {
    return this.#parts.seed;
  }

  checkIn(): void {
    const { timeoutMs } = this.budget;
    const ms = this.#elapsedMs();
    if (this.#processor ? this.#processor.isSpent(ms, this.run.excusedMs) : ms > timeoutMs) throw timedOut(timeoutMs);
    if (fuelUsed() > this.#plan.giveUpAfter) throw TRY_COMPILED;
  }

  /** The meter is this try's by now. */
  perform(observer: Observer | undefined): Outcome<T> {
    const { work, tier } = this.#plan;
    const context = this.#context;
    let ms: number | undefined;
    try {
      const value = observed(observer, () =>
        typeof work === "function" ? work() : work.invoke(context, NO_VALUES, new Fn(work, NO_VALUES, context, true)),
      );
      ms = this.#elapsedMs();
      meter.depth = 0;
      const finished = this.#parts.finish?.(value, context) as T;
      const { logs, diagnostics, usage, now, seed } = this.#record(ms);
      return { status: "ok", value, context, finished, logs, diagnostics, usage, now, seed };
    } catch (error) {
      ms ??= this.#elapsedMs();
      const stop = asStop(error, tier, this.#parts.restartable);
      if (!(stop instanceof ScriptError)) return { status: "stopped", stop, ...this.#record(ms) };
      const report = runtimeReport(stop, this.#options.render);
      return { status: "error", error: report, cause: stop.cause, ...this.#record(ms) };
    }
  }

  #elapsedMs(): number {
    return performance.now() - this.#started - this.run.excusedMs;
  }

  #record(ms: number): RunRecord {
    const { logs, warnings, usedNow, usedSeed } = this.run;
    const { diagnostics, tier } = this.#plan;
    return {
      logs: logs.entries,
      diagnostics: warnings
        ? [...diagnostics, ...Array.from(warnings, ([site, warning]) => warningOf(site, warning))]
        : diagnostics,
      usage: { fuel: fuelUsed(), memoryBytes: memoryUsed(), ms: Math.round(Math.max(ms, 0) * 1000) / 1000, tier },
      now: usedNow ? this.now : undefined,
      seed: usedSeed ? this.seed : undefined,
    };
  }
}

export function attempt<T>(plan: Attempt, options: AttemptOptions, parts: RunParts<T>): Outcome<T> {
  const thisTry = new Try(plan, options, parts);
  if (!isObserved(options)) return metered(thisTry.run, () => thisTry.perform(undefined));
  const tracer = options.trace ? new Tracer() : undefined;
  const profiler = options.profile ? new Profiler() : undefined;
  const observers = [profiler, tracer, options.hook && hookObserver(options.hook)].filter((one) => one !== undefined);
  const outcome = metered(thisTry.run, () => thisTry.perform(together(observers)));
  return { ...outcome, ...tracer?.result(), ...(profiler && { profile: profiler.result(outcome.usage.fuel) }) };
}

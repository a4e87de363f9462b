// One try of a run, on one tier, on a fresh budget.
import { fuelUsed, grouped, memoryUsed, meter, metered } from "../runtime/meter.ts";
import type { Library } from "../runtime/library.ts";
import { RunState } from "../runtime/run-state.ts";
import { isStackOverflow, RunStop, ScriptError } from "../runtime/script-error.ts";
import { nil, type Package, type Value } from "../runtime/value.ts";
import type { Dialect } from "../syntax/dialect.ts";
import type { LocatedDiagnostic } from "../text/diagnostic.ts";
import type { RenderOptions } from "../text/snippet.ts";
import type { LocatedSpan } from "../text/span.ts";
import { observed, type Observer } from "../vm/interpreter.ts";
import { runtimeReport, warningOf } from "./error-report.ts";
import { DEFAULT_LIMITS, type Limits } from "./limits.ts";
import type { Outcome, RunRecord, Tier } from "./outcome.ts";
import { ProcessorBudget, type ProcessorClock } from "./processor-time.ts";
import { Profiler } from "./profiler.ts";
import { Tracer } from "./tracer.ts";

/** What one run is given. It is apart from the options, which callers can then pass on without a copy. */
export interface RunParts<T = undefined> {
  /** Makes `self`, free of charge. It is called again for each try, and what it throws reaches the caller. */
  readonly context?: () => Value;
  /** Makes the package `host`, again for each try. */
  readonly host?: () => Package;
  /** Milliseconds since 1970. */
  readonly now: number;
  readonly seed: number;
  /**
   * False if starting again could be noticed, as when a host's functions have effects or the context cannot be made
   * twice. `auto` then compiles any script with a loop or a function at once, and overflowing V8's stack is `call-depth`.
   */
  readonly restartable: boolean;
  /** Runs as part of the try, at the script's `return`: it may warn, or throw a `ScriptError`. */
  readonly finish?: (value: Value, context: Value) => T;
}

export interface AttemptOptions {
  readonly limits?: Partial<Limits>;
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
  work(context: Value): Value;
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

export function attempt<T>(plan: Attempt, options: AttemptOptions, parts: RunParts<T>): Outcome<T> {
  const limits = options.limits ?? DEFAULT_LIMITS;
  const {
    fuel = DEFAULT_LIMITS.fuel,
    memoryBytes = DEFAULT_LIMITS.memoryBytes,
    callDepth = DEFAULT_LIMITS.callDepth,
  } = limits;
  const { timeoutMs = DEFAULT_LIMITS.timeoutMs } = limits;
  const { tier, library } = plan;
  const { now, seed } = parts;
  const context = parts.context?.() ?? nil;
  const tracer = options.trace ? new Tracer() : undefined;
  const profiler = options.profile ? new Profiler() : undefined;
  const observer = isObserved(options)
    ? together([profiler, tracer, options.hook && hookObserver(options.hook)].filter((one) => one !== undefined))
    : undefined;
  const processor = options.processorClock && new ProcessorBudget(options.processorClock, timeoutMs);
  const checkIn = (): void => {
    if (processor ? processor.isSpent(elapsedMs(), run.excusedMs) : elapsedMs() > timeoutMs) throw timedOut(timeoutMs);
    if (fuelUsed() > plan.giveUpAfter) throw TRY_COMPILED;
  };
  const run = new RunState({
    budget: { fuel, memoryBytes, callDepth },
    dialect: plan.dialect,
    library,
    host: parts.host?.(),
    strict: Boolean(options.strict),
    now,
    seed,
    checkIn,
  });
  const started = performance.now();
  const elapsedMs = (): number => performance.now() - started - run.excusedMs;

  let ms: number | undefined;
  const record = (): RunRecord => ({
    logs: run.logs.entries,
    diagnostics: run.warnings
      ? [...plan.diagnostics, ...Array.from(run.warnings, ([site, warning]) => warningOf(site, warning))]
      : plan.diagnostics,
    usage: { fuel: fuelUsed(), memoryBytes: memoryUsed(), ms: Math.round(Math.max(ms!, 0) * 1000) / 1000, tier },
    now: run.usedNow ? now : undefined,
    seed: run.usedSeed ? seed : undefined,
  });

  const outcome = metered(run, (): Outcome<T> => {
    try {
      const value = observed(observer, () => plan.work(context));
      ms = elapsedMs();
      meter.depth = 0;
      const finished = parts.finish?.(value, context) as T;
      // Every short rule comes this way, and a spread is slow.
      const { logs, diagnostics, usage, now, seed } = record();
      return { status: "ok", value, context, finished, logs, diagnostics, usage, now, seed };
    } catch (error) {
      ms ??= elapsedMs();
      const stop = asStop(error, tier, parts.restartable);
      if (!(stop instanceof ScriptError)) return { status: "stopped", stop, ...record() };
      return { status: "error", error: runtimeReport(stop, options.render), cause: stop.cause, ...record() };
    }
  });
  if (!observer) return outcome;
  return { ...outcome, ...tracer?.result(), ...(profiler && { profile: profiler.result(outcome.usage.fuel) }) };
}

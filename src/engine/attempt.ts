// One try of a run, on one tier, on a fresh budget.
import { fuelUsed, grouped, memoryUsed, meter, metered } from "../runtime/meter.ts";
import type { FunctionCode } from "../runtime/function-code.ts";
import type { Library } from "../runtime/library.ts";
import { RunState } from "../runtime/run-state.ts";
import { isStackOverflow, RunStop, ScriptError } from "../runtime/script-error.ts";
import { Fn, nil, type Package, type Value } from "../runtime/value.ts";
import type { DialectRules } from "../syntax/dialect.ts";
import type { LocatedDiagnostic } from "../text/diagnostic.ts";
import type { RenderOptions } from "../text/snippet.ts";
import type { LocatedSpan } from "../text/span.ts";
import { observe, type Observer } from "../vm/interpreter.ts";
import { runtimeReport, warningOf } from "./error-report.ts";
import type { Limits } from "./limits.ts";
import type { Ending, Outcome, Tier, Usage } from "./outcome.ts";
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
  finish?(value: Value): T;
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
  readonly rules: DialectRules;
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
/** In Node the global is a getter. */
const clock = performance;

/** Every short rule pays for what a try allocates, so this is one object where closures would be many. */
class Try<T> extends RunState {
  readonly #plan: Attempt;
  readonly #options: AttemptOptions;
  readonly #parts: RunParts<T>;
  readonly #context: Value;
  readonly #observer: Observer | undefined;
  #processor: ProcessorBudget | undefined = undefined;
  #usedNow: number | undefined = undefined;
  #usedSeed: number | undefined = undefined;
  readonly #started = clock.now();

  constructor(plan: Attempt, options: AttemptOptions, parts: RunParts<T>, context: Value, observer?: Observer) {
    super(options.limits, plan.rules, plan.library, parts.host?.());
    this.#plan = plan;
    this.#options = options;
    this.#parts = parts;
    this.#context = context;
    this.#observer = observer;
  }

  now(): number {
    return (this.#usedNow ??= this.#parts.now);
  }

  seed(): number {
    return (this.#usedSeed ??= this.#parts.seed);
  }

  protected isStrict(): boolean {
    return Boolean(this.#options.strict);
  }

  checkIn(): void {
    const { limits, processorClock } = this.#options;
    const ms = this.#elapsedMs();
    const processor = processorClock && (this.#processor ??= new ProcessorBudget(processorClock, limits.timeoutMs));
    if (processor ? processor.isSpent(ms, this.excusedMs) : ms > limits.timeoutMs) throw timedOut(limits.timeoutMs);
    if (fuelUsed() > this.#plan.giveUpAfter) throw TRY_COMPILED;
  }

  /** The meter is this try's by now. */
  perform(): Outcome<T> {
    const context = this.#context;
    let ms: number | undefined;
    try {
      const value = this.#work(context);
      ms = this.#elapsedMs();
      meter.depth = 0;
      const finished = this.#parts.finish?.(value) as T;
      const { logged: logs } = this;
      const diagnostics = this.#diagnostics();
      const usage = this.#usage(ms);
      return {
        status: "ok",
        value,
        context,
        finished,
        logs,
        diagnostics,
        usage,
        now: this.#usedNow,
        seed: this.#usedSeed,
      };
    } catch (error) {
      return this.#failure(error, ms ?? this.#elapsedMs());
    }
  }

  #work(self: Value): Value {
    const { work } = this.#plan;
    const outer = observe(this.#observer);
    try {
      return typeof work === "function" ? work() : work.invoke(self, NO_VALUES, new Fn(work, NO_VALUES, self, true));
    } finally {
      observe(outer);
    }
  }

  #failure(error: unknown, ms: number): Outcome<T> {
    const stop = asStop(error, this.#plan.tier, this.#parts.restartable);
    const ending: Ending<T> =
      stop instanceof ScriptError
        ? { status: "error", error: runtimeReport(stop, this.#options.render), cause: stop.cause }
        : { status: "stopped", stop };
    const [now, seed] = [this.#usedNow, this.#usedSeed];
    return { ...ending, logs: this.logged, diagnostics: this.#diagnostics(), usage: this.#usage(ms), now, seed };
  }

  #elapsedMs(): number {
    return clock.now() - this.#started - this.excusedMs;
  }

  #diagnostics(): readonly LocatedDiagnostic[] {
    const { diagnostics } = this.#plan;
    if (!this.warnings) return diagnostics;
    return [...diagnostics, ...Array.from(this.warnings, ([site, warning]) => warningOf(site, warning))];
  }

  #usage(ms: number): Usage {
    const { tier } = this.#plan;
    return { fuel: fuelUsed(), memoryBytes: memoryUsed(), ms: Math.round(Math.max(ms, 0) * 1000) / 1000, tier };
  }
}

const perform = <T>(thisTry: Try<T>): Outcome<T> => thisTry.perform();

function outcomeOf<T>(plan: Attempt, options: AttemptOptions, parts: RunParts<T>, observer?: Observer): Outcome<T> {
  return metered(new Try(plan, options, parts, parts.context?.() ?? nil, observer), perform);
}

export function attempt<T>(plan: Attempt, options: AttemptOptions, parts: RunParts<T>): Outcome<T> {
  if (!isObserved(options)) return outcomeOf(plan, options, parts);
  const tracer = options.trace ? new Tracer() : undefined;
  const profiler = options.profile ? new Profiler() : undefined;
  const observers = [profiler, tracer, options.hook && hookObserver(options.hook)].filter((one) => one !== undefined);
  const outcome = outcomeOf(plan, options, parts, together(observers));
  return { ...outcome, ...tracer?.result(), ...(profiler && { profile: profiler.result(outcome.usage.fuel) }) };
}

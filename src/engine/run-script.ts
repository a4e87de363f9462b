// The one way to run a script, for the service, the command line, editors and the library. It reads the context and
// the answers, holds them to their schemas, notes the host calls, and gives the result to the caller's `finish`.
// Callers differ only in where inputs come from, in what they make of the result, and in how they word a refusal.
import { nil, type Value } from "../runtime/value.ts";
import type { RunParts } from "./attempt.ts";
import type { CompiledScript } from "./compile.ts";
import type { Declarations } from "./declarations.ts";
import { execute, type ExecuteOptions, randomSeed } from "./execute.ts";
import { type CallFailure, type HostCallLimits, HostCalls, SUSPENDED } from "./host-calls.ts";
import { type Input, readInput } from "./input.ts";
import { instantOf } from "./instant.ts";
import { HOST_CALL_LIMITS } from "./limits.ts";
import type { Outcome } from "./outcome.ts";
import { type Finished, Output } from "./output.ts";
import type { SettledRunOptions } from "./run-options.ts";

/** What a call of a host function gives. An `error` fails the run at the call. */
export type CallAnswer = Input | CallFailure;

/** `SettledRunOptions`, as a caller in this process may widen them. */
export interface LocalOptions
  extends
    Omit<SettledRunOptions, "now" | "strict">,
    Pick<ExecuteOptions, "strict" | "hook" | "render" | "bestEffort" | "processorClock"> {
  /** An ISO time, or milliseconds since 1970. */
  readonly now?: string | number;
  /** False if the host's packages may have effects. */
  readonly restartable?: boolean;
}

/** What `finish` works with. */
export interface Handover {
  readonly self: Value;
  /** What `self` was made from. */
  readonly input: Input;
  /** What is left of `limits.outputBytes`. */
  readonly output: Output;
  readonly declared: Declarations;
  readonly options: LocalOptions;
}

export interface RunRequest<T> {
  readonly context: Input;
  readonly options: LocalOptions;
  /**
   * The answer to the last of `calls`, which is the `index`th to want one. Without it the run is suspended.
   * A run may start again, and then asks again from 0.
   */
  readonly answer?: (index: number, calls: HostCalls) => CallAnswer | undefined;
  readonly hostCallLimits?: HostCallLimits;
  /** Makes what the caller wants of the result. It is part of the run: it may warn, or throw a `ScriptError`. */
  readonly finish: (result: Value, handover: Handover) => T;
}

export interface ScriptRun<T = Finished> {
  /** A run that is `stopped` is suspended: the last of `calls` has no answer yet. */
  readonly outcome: Outcome<T>;
  /** Absent if no host function is declared, or the script was refused. */
  readonly calls: HostCalls | undefined;
  /** The run's time and seed as they were given or chosen, whether or not the script used them. */
  readonly chosen: { readonly givenNow: string | number; readonly seed: number };
}

/** The `finish` of a run whose reply is JSON. */
export const finishAsJson = (result: Value, { self, output, declared, options }: Handover): Finished =>
  output.finish(result, options.returnContext ? self : undefined, declared.result);

/** One run's parts, through all its tries: the engine may start again on its other tier. */
class Parts<T> implements RunParts<T>, Handover {
  readonly restartable: boolean;
  calls: HostCalls | undefined = undefined;
  readonly declared: Declarations;
  /** These two are the latest try's. */
  self: Value = nil;
  output!: Output;
  readonly #request: RunRequest<T>;
  #now: string | number | undefined;
  #seed: number | undefined;

  constructor(declared: Declarations, request: RunRequest<T>) {
    const { options, context } = request;
    this.restartable = options.restartable !== false && !("shared" in context);
    this.declared = declared;
    this.#request = request;
    this.#now = options.now;
    this.#seed = options.seed;
  }

  get input(): Input {
    return this.#request.context;
  }

  get options(): LocalOptions {
    return this.#request.options;
  }

  /** Few scripts want the time or a seed, so each is chosen when it is first asked for. */
  get givenNow(): string | number {
    return (this.#now ??= Date.now());
  }

  get now(): number {
    const now = this.givenNow;
    return typeof now === "string" ? instantOf(now) : now;
  }

  get seed(): number {
    return (this.#seed ??= randomSeed());
  }

  /** Each try begins by asking for this. */
  context(): Value {
    this.output = new Output(this.options.limits.outputBytes);
    return (this.self = readInput(this.input, this.declared.context));
  }

  host(): HostCalls | undefined {
    const { functions } = this.declared;
    return functions && this.#hostCalls(functions);
  }

  #hostCalls(functions: NonNullable<Declarations["functions"]>): HostCalls {
    const { answer, hostCallLimits = HOST_CALL_LIMITS } = this.#request;
    return (this.calls = new HostCalls(functions, hostCallLimits, this.output, ({ name, returns }, calls) => {
      const index = calls.asked - 1;
      const given = answer?.(index, calls);
      return given === undefined || "error" in given ? given : readInput(given, returns, { name, index });
    }));
  }

  finish(result: Value): T {
    return this.#request.finish(result, this);
  }
}

/** A script's failure is an outcome. It throws `InvalidInput`, and any `RunStop` of the caller's own. */
export function runScript<T>(script: CompiledScript, declared: Declarations, request: RunRequest<T>): ScriptRun<T> {
  const parts = new Parts(declared, request);
  const outcome = execute(script, request.options, parts);
  if (outcome.status === "stopped" && outcome.stop !== SUSPENDED) throw outcome.stop;
  return { outcome, calls: parts.calls, chosen: parts };
}

import { compileScript, type CompiledScript } from "../engine/compile.ts";
import type { Declarations } from "../engine/declarations.ts";
import { executeCall, randomSeed } from "../engine/execute.ts";
import { carryOut, type Handlers } from "../engine/handlers.ts";
import { type Input, InvalidInput } from "../engine/input.ts";
import { instantOf } from "../engine/instant.ts";
import type { ErrorReport } from "../engine/outcome.ts";
import { type LocalOptions, type RunRequest, runScript, type ScriptRun } from "../engine/run-script.ts";
import { CellFamily, withFamily } from "../host/cell-family.ts";
import { Cell } from "../host/cell.ts";
import type { SomeType } from "../host/conversion.ts";
import { setCaller, withCaller, type Caller } from "../host/current-run.ts";
import type { LocatedDiagnostic } from "../text/diagnostic.ts";
import { requireKnown } from "../text/option-names.ts";
import { disassemble } from "../vm/disassemble.ts";
import { answerCalls } from "./answer-calls.ts";
import { contextForReplays, contextForRun, type KeptContext, keptContext } from "./context.ts";
import { LazyContext, NEEDS_WHOLE_COPY } from "./lazy-context.ts";
import { type HandedOver, handOver, handOverFromLazy, resultOf, type RunResult } from "./result.ts";
import { areUsual, ASYNC_SETTING_NAMES, checkedSettings, requireSyncOptions, SETTING_NAMES } from "./run-settings.ts";
import type { AsyncRunSettings, RunSettings } from "./run-settings.ts";
import { checkedOptions, requireSource, SCRIPT_OPTION_NAMES, type ScriptOptions } from "./script-options.ts";

/** Thrown when a script's function fails while the host is calling it outside any run. */
export class CallError extends Error {
  override readonly name = "CallError";
  readonly code: string;
  readonly report: ErrorReport;

  /** @internal */
  constructor(report: ErrorReport, cause: unknown) {
    super(report.message, { cause });
    this.code = report.code;
    this.report = report;
  }
}

/** How a `ScriptFn` and its clones run, besides what the script is written against. */
interface Manner {
  /** Whether a script with errors runs as far as it goes. */
  readonly bestEffort: boolean;
  readonly contextType: SomeType | undefined;
}

/** A run's settings, once they are checked. */
interface Terms {
  readonly options: LocalOptions;
  readonly caller: Caller;
}

const NO_CONTEXT: KeptContext = { cell: Cell.nil(), isShared: false };

const cannotWait = (): { error: string } => ({ error: "it needs an answer, so the host must use runAsync" });

function mistakeIn(input: InvalidInput): TypeError {
  const { call, breaksSchema } = input;
  const subject = call ? `The answer to host.${call.name}` : "The context";
  const fault = breaksSchema ? "breaks its schema" : "cannot be read";
  return new TypeError(`${subject} ${fault}: ${input.describe(call ? "answer" : "self")}`, { cause: input });
}

/** A compiled script, with a context that it keeps for runs that bring none. It runs on the calling thread. */
export class ScriptFn<Context = unknown, Value = unknown> {
  readonly #script: CompiledScript;
  readonly #declared: Declarations;
  readonly #manner: Manner;
  #context = NO_CONTEXT;
  #caller: Caller | undefined;
  /** Those of a run that asks for nothing special. */
  #usual: Terms | undefined;

  /** @internal */
  constructor(script: CompiledScript, declared: Declarations, manner: Manner) {
    this.#script = script;
    this.#declared = declared;
    this.#manner = manner;
  }

  /** A script with errors gives a `ScriptFn` too, whose runs fail with the first of them. */
  static compile<Context = unknown, Value = unknown>(
    source: string,
    options: ScriptOptions<Context, Value> = {},
  ): ScriptFn<Context, Value> {
    requireSource(source);
    requireKnown(options, SCRIPT_OPTION_NAMES, "compile the script");
    const { compile, declared } = checkedOptions(options);
    return new ScriptFn(compileScript(source, compile), declared, {
      bestEffort: false,
      contextType: options.contextType as SomeType,
    });
  }

  /** Whether it has no errors. */
  get ok(): boolean {
    return this.#script.ok;
  }

  get diagnostics(): readonly LocatedDiagnostic[] {
    return this.#script.diagnostics;
  }

  /** The context that it keeps, as the last run left it. */
  get context(): Cell {
    return this.#context.cell.calling(this.#caller);
  }

  /** Plain data is copied in; a `Cell` is shared. */
  setContext(context: Context | Cell): this {
    this.#context = this.#converted(context);
    return this;
  }

  /** The same compiled code with a context of its own, which is nil unless given. */
  clone(context?: Context | Cell): ScriptFn<Context, Value> {
    const clone = new ScriptFn<Context, Value>(this.#script, this.#declared, this.#manner);
    return context === undefined ? clone : clone.setContext(context);
  }

  /** A script's failure is a result. Only a mistake in `settings` or the context, or the hook's own error, is thrown. */
  run(settings: RunSettings<Context> = {}): RunResult<Value> {
    const { options, caller } = areUsual(settings) ? (this.#usual ??= this.#termsOf({})) : this.#termsOf(settings);
    if ("context" in settings) {
      const context = this.#manner.contextType ? this.#converted(settings.context).cell : settings.context;
      const run = this.#tryLazily(context, options, caller);
      return resultOf(run ?? this.#try(contextForRun(context), options, caller, cannotWait));
    }
    this.#caller = caller;
    return resultOf(this.#try(contextForRun(this.#context.cell), options, caller, cannotWait));
  }

  /**
   * Runs it as the service would, awaiting each of `handlers` once: for an answer when the script asks, and for an
   * effect after the run has ended well. If a function gives an answer, the run may be replayed, so it works on a copy
   * of the context and shares nothing with the host.
   */
  async runAsync(settings: AsyncRunSettings<Context> = {}): Promise<RunResult<Value>> {
    requireKnown(settings, ASYNC_SETTING_NAMES, "run the script");
    const { handlers = {}, ...rest } = settings;
    const mayWait = [...(this.#declared.functions?.values() ?? [])].some(({ returns }) => returns !== undefined);
    const result = mayWait ? await this.#runWithAnswers(rest, handlers) : this.run(rest);
    if (result.status === "ok") await carryOut(result.effects, handlers);
    return result;
  }

  /** The assembly, with the source lines that it came from. */
  disassemble(): string {
    return disassemble(this.#script.tiers.program);
  }

  #termsOf(settings: RunSettings<Context>): Terms {
    requireSyncOptions(settings, SETTING_NAMES);
    const options = checkedSettings(settings, this.#manner.bestEffort);
    return { options, caller: this.#callerWith(options) };
  }

  #converted(context: unknown): KeptContext {
    return keptContext(context, this.#manner.contextType, this.#script.dialect);
  }

  async #runWithAnswers(settings: RunSettings<Context>, handlers: Handlers): Promise<RunResult<Value>> {
    const { now = new Date(), seed = randomSeed() } = settings;
    const { options, caller } = this.#termsOf({ ...settings, now, seed });
    const context = contextForReplays("context" in settings ? this.#converted(settings.context) : this.#context);
    return resultOf(await answerCalls((answer) => this.#try(context(), options, caller, answer), handlers));
  }

  /** How the functions that a run hands over are called once it has ended. */
  #callerWith(options: LocalOptions): Caller {
    const caller: Caller = (fn, args) => {
      const now = typeof options.now === "string" ? instantOf(options.now) : options.now;
      const outcome = withCaller(caller, () => executeCall(this.#script.library, fn, args, { ...options, now }));
      if (outcome.status === "ok") return outcome.value;
      throw outcome.status === "error" ? new CallError(outcome.error, outcome.cause) : outcome.stop;
    };
    return caller;
  }

  /** It gives nothing if code of the host's could run, and so the context must be copied whole. */
  #tryLazily(data: unknown, options: LocalOptions, caller: Caller): ScriptRun<HandedOver> | undefined {
    if (options.hook || this.#script.mayRunHostCode) return undefined;
    try {
      return this.#try(new LazyContext(data), options, caller, cannotWait, handOverFromLazy);
    } catch (error) {
      if (error === NEEDS_WHOLE_COPY) return undefined;
      throw error;
    }
  }

  #try(
    context: Input,
    options: LocalOptions,
    caller: Caller,
    answer: RunRequest<unknown>["answer"],
    finish = handOver,
  ): ScriptRun<HandedOver> {
    const request = { context, options, answer, finish };
    const outer = setCaller(caller);
    try {
      const mayHoldCells = "data" in context && this.#script.dialect === "plain";
      return mayHoldCells ? this.#runInPlainFamily(request) : runScript(this.#script, this.#declared, request);
    } catch (error) {
      throw error instanceof InvalidInput ? mistakeIn(error) : error;
    } finally {
      setCaller(outer);
    }
  }

  #runInPlainFamily(request: RunRequest<HandedOver>): ScriptRun<HandedOver> {
    return withFamily(CellFamily.PLAIN, () => runScript(this.#script, this.#declared, request));
  }
}

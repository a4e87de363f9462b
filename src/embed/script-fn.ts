import { previewOf } from "../runtime/display.ts";
import { Cell, fromData, toData } from "../host/cell.ts";
import { withCaller, type Caller } from "../host/current-run.ts";
import type { PackageDefinition } from "../host/define-package.ts";
import { type OptionNames, optionsFault } from "../text/option-names.ts";
import { cutToBytes, MOST_TEXT_BYTES } from "../runtime/logs.ts";
import { meter, unmetered } from "../runtime/meter.ts";
import { nil, type Value } from "../runtime/value.ts";
import type { JsonSchema } from "../schema/json-schema.ts";
import { libraryWith } from "../stdlib/index.ts";
import type { LocatedDiagnostic } from "../text/diagnostic.ts";
import { disassemble } from "../vm/disassemble.ts";
import { compileScript, type CompiledScript } from "../engine/compile.ts";
import { compileDeclarations, type Declarations } from "../engine/declarations.ts";
import { executeCall } from "../engine/execute.ts";
import { InvalidInput } from "../engine/input.ts";
import type { ErrorReport, Outcome, RunRecord } from "../engine/outcome.ts";
import { type Handover, type LocalOptions, runScript } from "../engine/run-script.ts";
import { checkedSettings, type RunSettings, SETTING_NAMES } from "./run-settings.ts";

export interface ScriptOptions {
  /** The host's own packages, beside the standard library. */
  readonly packages?: readonly PackageDefinition[];
  /** The sources of `modules.name`. */
  readonly modules?: Readonly<Record<string, string>>;
  /** Types `self` for the analyzer. A run whose context breaks it throws a `TypeError`. */
  readonly contextSchema?: JsonSchema;
  /** A result that breaks it fails the run as `invalid-result`. */
  readonly resultSchema?: JsonSchema;
}

/** @internal */
export const SCRIPT_OPTION_NAMES: OptionNames<ScriptOptions> = {
  packages: true,
  modules: true,
  contextSchema: true,
  resultSchema: true,
};

/** @internal */
export function requireKnown(options: object, names: Readonly<Record<string, boolean>>, action: string): void {
  const fault = optionsFault(options, names);
  if (fault) throw new TypeError(`Cannot ${action} the script: ${fault}`);
}

function moduleSource(name: string, source: unknown): { source: string } {
  if (typeof source === "string") return { source };
  throw new TypeError(`modules.${name} must be a string of source`);
}

interface Success {
  readonly status: "ok";
  /** The result as plain data: see `Cell.take`. */
  readonly value: unknown;
  /** The result itself. */
  readonly cell: Cell;
  readonly text: string;
  /** The result as JSON with every digit, unless it has no JSON form. */
  readonly json: string | undefined;
}

interface Failure {
  readonly status: "error";
  readonly error: ErrorReport;
  /** For a `host-error`, what the host's function threw. */
  readonly cause?: unknown;
}

/** `now` and `seed` are present if the script used them. */
export type RunResult = (Success | Failure) & Omit<RunRecord, "now"> & { readonly now?: Date };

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

function handOver(result: Value, { output, declared: { result: schema } }: Handover): Omit<Success, "status"> {
  // Without a schema, a result need not be JSON: the host can use a function.
  const written = schema ? output.finish(result, undefined, schema).json : output.write(result);
  const conformed = schema?.conform(result);
  return {
    value: unmetered(() => toData(conformed?.ok ? conformed.value : result)),
    cell: new Cell(result, meter.site),
    text: cutToBytes(previewOf(result, MOST_TEXT_BYTES), MOST_TEXT_BYTES),
    json: typeof written === "string" ? written : undefined,
  };
}

/** A compiled script and its context. Runs are synchronous, on the calling thread. */
export class ScriptFn {
  readonly #script: CompiledScript;
  readonly #declared: Declarations;
  /** Whether a script with errors runs as far as it goes. */
  readonly #bestEffort: boolean;
  #context: Value = nil;
  #caller: Caller | undefined;

  /** @internal */
  constructor(script: CompiledScript, declared: Declarations, bestEffort = false) {
    this.#script = script;
    this.#declared = declared;
    this.#bestEffort = bestEffort;
  }

  /** A script with errors gives a `ScriptFn` too, whose runs fail with the first of them. */
  static compile(source: string, options: ScriptOptions = {}): ScriptFn {
    if (typeof source !== "string") throw new TypeError("The source must be a string");
    requireKnown(options, SCRIPT_OPTION_NAMES, "compile");
    const { packages = [], contextSchema, resultSchema } = options;
    if (!Array.isArray(packages)) throw new TypeError("`packages` must be an array");
    const declared = compileDeclarations({ contextSchema, resultSchema });
    const modules = new Map(
      Object.entries(options.modules ?? {}).map(([name, source]) => [name, moduleSource(name, source)]),
    );
    return new ScriptFn(
      compileScript(source, { library: libraryWith(packages), modules, contextSchema, resultSchema }),
      declared,
    );
  }

  /** Whether it has no errors. */
  get ok(): boolean {
    return this.#script.ok;
  }

  get diagnostics(): readonly LocatedDiagnostic[] {
    return this.#script.diagnostics;
  }

  /** The script's `self`, as the last run left it. */
  get context(): Cell {
    return new Cell(this.#context, undefined, this.#caller);
  }

  /** Plain data is copied in; a `Cell` is shared. */
  setContext(context: unknown): this {
    this.#context = fromData(context);
    return this;
  }

  /** The same compiled code with a context of its own, which is nil unless given. */
  clone(context?: unknown): ScriptFn {
    return new ScriptFn(this.#script, this.#declared, this.#bestEffort).setContext(context);
  }

  /** A script's failure is a result. Only a mistake in `settings` or the context, or the hook's own error, is thrown. */
  run(settings: RunSettings = {}): RunResult {
    if (Object.hasOwn(Object(settings), "context"))
      throw new TypeError("Give a script its context with `setContext` or `clone`");
    requireKnown(settings, SETTING_NAMES, "run");
    const options = checkedSettings(settings);
    const caller: Caller = (fn, args) => {
      const outcome = withCaller(caller, () => executeCall(this.#script.library, fn, args, options));
      if (outcome.status === "ok") return outcome.value;
      throw outcome.status === "error" ? new CallError(outcome.error, outcome.cause) : outcome.stop;
    };
    this.#caller = caller;
    const outcome = withCaller(caller, () => this.#runScript({ ...options, bestEffort: this.#bestEffort }));
    if (outcome.status === "stopped") throw outcome.stop;
    const { logs, diagnostics, usage, now, seed, trace, traceTruncated, profile } = outcome;
    const optional = { now: now === undefined ? undefined : new Date(now), seed, trace, traceTruncated, profile };
    const record = {
      logs,
      diagnostics,
      usage,
      ...Object.fromEntries(Object.entries(optional).filter(([, part]) => part !== undefined)),
    };
    if (outcome.status === "ok") return { status: "ok", ...outcome.finished, ...record };
    return {
      status: "error",
      error: outcome.error,
      ...(outcome.cause !== undefined && { cause: outcome.cause }),
      ...record,
    };
  }

  /** The assembly, with the source lines that it came from. */
  disassemble(): string {
    return disassemble(this.#script.tiers.program);
  }

  #runScript(options: LocalOptions): Outcome<Omit<Success, "status">> {
    try {
      const context = { shared: this.#context };
      return runScript(this.#script, this.#declared, { context, options, finish: handOver }).outcome;
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      throw new TypeError(`The context breaks its schema: ${error.describe("self")}`, { cause: error });
    }
  }
}

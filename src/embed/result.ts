// A run's result as a host gets it.
import { warningOf } from "../engine/error-report.ts";
import type { HostCall } from "../engine/handlers.ts";
import type { ErrorReport, RunRecord } from "../engine/outcome.ts";
import { type Finished, notJsonWarning, resultText } from "../engine/output.ts";
import { replyJson } from "../engine/reply.ts";
import type { Handover, ScriptRun } from "../engine/run-script.ts";
import { Cell, toData } from "../host/cell.ts";
import { isContainer } from "../runtime/display.ts";
import { surelyFitsAsJson } from "../runtime/json-bound.ts";
import { meter, metered, unmetered } from "../runtime/meter.ts";
import { isScalar, type Value } from "../runtime/value.ts";
import type { Mismatch } from "../schema/schema.ts";
import type { LocatedDiagnostic } from "../text/diagnostic.ts";
import { parseToStringify } from "../text/exact-json.ts";
import { parseJson } from "../text/wire-json.ts";
import type { LazyContext } from "./lazy-context.ts";

/** `now` and `seed` are present if the script used them. */
export interface RunDetails extends Omit<RunRecord, "now"> {
  readonly now?: Date;
  /** Makes `JSON.stringify(result)` give the reply that the service would. */
  toJSON(): unknown;
}

export interface RunSuccess<Value = unknown> extends RunDetails {
  readonly status: "ok";
  /** The result as plain data: see `Cell.take`. */
  readonly value: Value;
  /** The result itself. */
  readonly cell: Cell;
  readonly text: string;
  /** The result as JSON with every digit, unless it has no JSON form. */
  readonly json: string | undefined;
  /** With `returnContext`: `self` as the run left it, as plain data. */
  readonly context?: unknown;
  /** If `functions` are declared: the calls of those that give no answer, in order. */
  readonly effects?: readonly HostCall[];
}

export interface RunFailure extends RunDetails {
  readonly status: "error";
  readonly error: ErrorReport;
  /** For a `host-error`, what the host's function or handler threw. */
  readonly cause?: unknown;
}

export type RunResult<Value = unknown> = RunSuccess<Value> | RunFailure;

/** @internal */
export interface HandedOver {
  readonly value: unknown;
  readonly context: unknown;
  /** As a function, they are made when one is first asked for. */
  readonly forms: Forms | (() => Forms);
}

/** @internal The result as more than plain data. */
export interface Forms extends Finished {
  readonly cell: Cell;
  /** A host can use what has no JSON form, such as a function, so only the reply warns of it. */
  readonly notJson: readonly LocatedDiagnostic[];
}

const NO_WARNINGS: readonly LocatedDiagnostic[] = [];

function notJsonWarnings(subject: string, written: string | Mismatch | undefined): readonly LocatedDiagnostic[] {
  const { site } = meter;
  return typeof written === "object" && site ? [warningOf(site, notJsonWarning(subject, written))] : NO_WARNINGS;
}

const ifWritten = (written: string | Mismatch | undefined): string | undefined =>
  typeof written === "string" ? written : undefined;

function formsOf(result: Value, { self, output, declared, options }: Handover): Forms {
  const json = output.writeResult(result, declared.result);
  const contextJson = options.returnContext ? output.write(self) : undefined;
  const ofResult = notJsonWarnings("The result", json);
  return {
    cell: new Cell(result, meter.site),
    text: resultText(result),
    json: ifWritten(json),
    contextJson: ifWritten(contextJson),
    notJson: contextJson === undefined ? ofResult : [...ofResult, ...notJsonWarnings("The context", contextJson)],
  };
}

const freeData = (value: Value): unknown => unmetered(toData, value);

/** @internal The `finish` of a run in this process. */
export function handOver(result: Value, handover: Handover): HandedOver {
  const forms = formsOf(result, handover);
  return {
    value: freeData(handover.output.conformed ?? result),
    context: handover.options.returnContext ? freeData(handover.self) : undefined,
    forms,
  };
}

/** @internal As `handOver`, for a run on a `LazyContext`. Nothing else can reach its result and change it. */
export function handOverFromLazy(result: Value, handover: Handover): HandedOver {
  const { input, output, declared, options } = handover;
  const isData = isScalar(result) || surelyFitsAsJson(result, output.left);
  // A function in the result could look into the context later.
  if (!isData || options.returnContext) (input as LazyContext).copyRest();
  else if (isContainer(result) && !declared.result) return handOverValueFirst(result, handover);
  return handOver(result, handover);
}

/** Most hosts want only the `value`, so the other forms wait. Making them must be sure not to fail. */
function handOverValueFirst(result: Value, handover: Handover): HandedOver {
  const { run, site } = meter;
  let forms: Forms | undefined;
  const make = (): Forms => ((meter.site = site), formsOf(result, handover));
  return { value: freeData(result), context: undefined, forms: () => (forms ??= metered(run, make)) };
}

const settled = (forms: HandedOver["forms"]): Forms => (typeof forms === "function" ? forms() : forms);

/** The fields are `resultOf`'s to add. This keeps the run out of sight, for `toJSON`. */
class Result {
  readonly #run: ScriptRun<HandedOver>;

  constructor(run: ScriptRun<HandedOver>) {
    this.#run = run;
  }

  toJSON(): unknown {
    const { outcome } = this.#run;
    if (outcome.status !== "ok") return parseToStringify(replyJson({ ...this.#run, outcome }));
    const finished = settled(outcome.finished.forms);
    const diagnostics = [...outcome.diagnostics, ...finished.notJson];
    return parseToStringify(replyJson({ ...this.#run, outcome: { ...outcome, finished, diagnostics } }));
  }

  /** Node would otherwise show a form that waits as `[Getter]`. */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return { ...this };
  }

  /** Own properties, so that spreading a result keeps them. */
  static readonly waitingForms = (["cell", "text", "json"] as const).map((name) => {
    function get(this: Result): unknown {
      const { outcome } = this.#run;
      return outcome.status === "ok" ? settled(outcome.finished.forms)[name] : undefined;
    }
    return { name, descriptor: { get, enumerable: true, configurable: true } };
  });
}

type Fields = { -readonly [Name in keyof RunSuccess | keyof RunFailure]?: unknown };

/** @internal For a run that is not suspended. */
export function resultOf<Value>(run: ScriptRun<HandedOver>): RunResult<Value> {
  const { outcome, calls } = run;
  if (outcome.status === "stopped") throw outcome.stop;
  const result: Fields = new Result(run);
  result.status = outcome.status;
  if (outcome.status === "ok") {
    const { value, forms, context } = outcome.finished;
    result.value = value;
    if (typeof forms === "function") {
      for (const { name, descriptor } of Result.waitingForms) Object.defineProperty(result, name, descriptor);
    } else {
      result.cell = forms.cell;
      result.text = forms.text;
      result.json = forms.json;
    }
    if (context !== undefined) result.context = context;
    if (calls) result.effects = calls.effects.map((call) => parseJson(call));
  } else {
    result.error = outcome.error;
    if (outcome.cause !== undefined) result.cause = outcome.cause;
  }
  result.logs = outcome.logs;
  result.diagnostics = outcome.diagnostics;
  result.usage = outcome.usage;
  if (outcome.now !== undefined) result.now = new Date(outcome.now);
  if (outcome.seed !== undefined) result.seed = outcome.seed;
  if (outcome.trace) result.trace = outcome.trace;
  if (outcome.traceTruncated) result.traceTruncated = true;
  if (outcome.profile) result.profile = outcome.profile;
  return result as RunResult<Value>;
}

// One run in the service, from its context's text to its reply's. To the engine's own way of running it adds the
// quick lane's slice, replays, and hiding stored source.
import { InvalidInput } from "../../engine/input.ts";
import type { Limits } from "../../engine/limits.ts";
import { replyJson, statusOf } from "../../engine/reply.ts";
import { finishAsJson, type RunRequest, runScript, type ScriptRun } from "../../engine/run-script.ts";
import type { Outline } from "../../text/json-outline.ts";
import { QUICK_SLICE, type RunRecord, type RunTask } from "../protocol.ts";
import { pointerTo, Refusal } from "../refusal.ts";
import { differentRun, Replay, ReplayDiverged } from "./replay.ts";
import type { Runnable } from "./script.ts";
import type { IsolateSetup } from "./setup.ts";
import type { SourceHider } from "./source-hider.ts";

export interface RecordedReply {
  readonly record: RunRecord;
  readonly reply: string;
  /** Absent if the context was refused. */
  readonly run?: ScriptRun;
}

/** A context's JSON, and where it is in the request. */
export interface SentContext {
  readonly json: string;
  readonly outline?: Outline;
  readonly pointer: string;
  /** Answers the host calls, in place of the task's own answers. */
  readonly answer?: RunRequest<unknown>["answer"];
}

const SLICED_BY: Readonly<Record<string, keyof typeof QUICK_SLICE | undefined>> = {
  "fuel-exhausted": "fuel",
  timeout: "timeoutMs",
  "memory-limit": "memoryBytes",
  "output-limit": "outputBytes",
};

function sliceOf(limits: Limits, fuel: number): Limits {
  return {
    fuel: Math.min(limits.fuel, fuel),
    timeoutMs: Math.min(limits.timeoutMs, QUICK_SLICE.timeoutMs),
    memoryBytes: Math.min(limits.memoryBytes, QUICK_SLICE.memoryBytes),
    callDepth: limits.callDepth,
    outputBytes: Math.min(limits.outputBytes, QUICK_SLICE.outputBytes),
  };
}

/** The quick lane's time is by the wall, which a busy machine stretches. So no `timeout` there is the last word. */
function outgrewSlice(code: string, limits: Limits, slice: Limits): boolean {
  const limit = SLICED_BY[code];
  return limit !== undefined && (limit === "timeoutMs" || limits[limit] > slice[limit]);
}

function refusalOfInput(input: InvalidInput, context: SentContext): Refusal {
  const { call } = input;
  const code = !input.breaksSchema ? "invalid-json" : call ? "invalid-answer" : "invalid-context";
  const detail = input.describe(call ? `The answer to host.${call.name}` : "self");
  const pointer = call ? `/answers/${call.index}/value` : context.pointer;
  return new Refusal(code, `${detail}.`, pointer + pointerTo(input.path));
}

/** It gives nothing if the run outgrew the quick lane, and throws a `Refusal` for a bad context, answer or replay. */
export function runOnce(
  { compiled, declared }: Runnable,
  task: RunTask,
  context: SentContext,
  setup: IsolateSetup,
  hider: SourceHider | undefined,
  sliceFuel: number = QUICK_SLICE.fuel,
): RecordedReply | undefined {
  const { options, resume } = task;
  const isQuick = setup.lane === "quick";
  const limits = isQuick ? sliceOf(options.limits, sliceFuel) : options.limits;
  const replay = declared.functions && new Replay(task, context.json, setup);
  let run: ScriptRun;
  try {
    run = runScript(compiled, declared, {
      context,
      options: {
        ...options,
        limits,
        processorClock: isQuick ? undefined : setup.processorClock,
        now: resume?.now ?? options.now,
        seed: resume?.seed ?? options.seed,
        // Static warnings have been judged by now.
        strict: options.strict && "runtime",
      },
      answer: context.answer ?? replay?.answer,
      hostCallLimits: setup,
      finish: finishAsJson,
    });
  } catch (error) {
    if (error instanceof InvalidInput) throw refusalOfInput(error, context);
    throw error instanceof ReplayDiverged ? differentRun() : error;
  }

  const { outcome } = run;
  const failure = outcome.status === "error" ? outcome.error : undefined;
  if (isQuick && failure && outgrewSlice(failure.code, options.limits, limits)) return undefined;
  // A limit may stop a true replay early, as time is not the same twice.
  if (resume && (run.calls?.asked ?? 0) < resume.answers && failure?.kind !== "limit") throw differentRun();

  const extras = { version: task.version, resume: outcome.status === "stopped" ? replay!.token(run) : undefined };
  return {
    run,
    record: [statusOf(outcome), failure?.code ?? "", outcome.usage.ms, outcome.usage.fuel],
    reply: replyJson(hider ? { ...run, outcome: hider.outcome(outcome) } : run, extras),
  };
}

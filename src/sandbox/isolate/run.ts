// One run, from its context's text to its reply's.
import { execute } from "../../engine/execute.ts";
import { HostCalls } from "../../engine/host-calls.ts";
import { instantOf } from "../../engine/instant.ts";
import type { Limits } from "../../engine/limits.ts";
import type { Outcome } from "../../engine/outcome.ts";
import { type Finished, Output } from "../../engine/output.ts";
import { QUICK_SLICE, type RunRecord, type RunTask } from "../protocol.ts";
import { type Place, readInput } from "./inputs.ts";
import { differentRun, Refused, Replay } from "./replay.ts";
import type { Runnable } from "./script.ts";
import type { Secrecy } from "./secrecy.ts";
import type { World } from "./world.ts";

export interface Ran {
  readonly record: RunRecord;
  readonly reply: string;
}

const SLICED_BY: Readonly<Record<string, keyof typeof QUICK_SLICE | undefined>> = {
  "fuel-exhausted": "fuel",
  timeout: "timeoutMs",
  "memory-limit": "memoryBytes",
  "output-limit": "outputBytes",
};

function sliceOf(limits: Limits): Limits {
  return {
    fuel: Math.min(limits.fuel, QUICK_SLICE.fuel),
    timeoutMs: Math.min(limits.timeoutMs, QUICK_SLICE.timeoutMs),
    memoryBytes: Math.min(limits.memoryBytes, QUICK_SLICE.memoryBytes),
    callDepth: limits.callDepth,
    outputBytes: Math.min(limits.outputBytes, QUICK_SLICE.outputBytes),
  };
}

function outgrewSlice(code: string, limits: Limits): boolean {
  const limit = SLICED_BY[code];
  return limit !== undefined && limits[limit] > QUICK_SLICE[limit];
}

/** JSON for a member that follows another, from the JSON of its value. */
const member = (key: string, json: string | number | undefined): string =>
  json === undefined ? "" : `,"${key}":${json}`;
const listJson = (items: readonly unknown[]): string => (items.length === 0 ? "[]" : JSON.stringify(items));

/** The members that every run's reply ends with. */
function recordJson(outcome: Outcome<Finished>, task: RunTask, now: () => string, secrecy?: Secrecy): string {
  const { logs, diagnostics, usage, trace, traceTruncated, profile } = outcome;
  let json =
    `,"logs":${listJson(logs)},"diagnostics":${listJson(secrecy?.diagnostics(diagnostics) ?? diagnostics)}` +
    `,"usage":{"fuel":${usage.fuel},"memoryBytes":${usage.memoryBytes},"ms":${usage.ms},"tier":"${usage.tier}"}` +
    member("version", task.version) +
    member("seed", outcome.seed);
  if (outcome.now !== undefined) json += member("now", JSON.stringify(now()));
  if (trace) json += member("trace", listJson(secrecy?.trace(trace) ?? trace));
  if (traceTruncated) json += member("traceTruncated", "true");
  if (profile) json += member("profile", listJson(profile));
  return json;
}

/** It gives nothing if the run outgrew the quick lane, and throws a `Refusal` for a bad context, answer or replay. */
export function runOnce(
  { compiled, declared }: Runnable,
  task: RunTask,
  context: string,
  place: Place,
  world: World,
  secrecy: Secrecy | undefined,
): Ran | undefined {
  const { options, resume } = task;
  const isQuick = world.lane === "quick";
  const limits = isQuick ? sliceOf(options.limits) : options.limits;
  const givenNow = resume?.now ?? options.now;
  const now = givenNow === undefined ? Date.now() : instantOf(givenNow);
  const nowText = (): string => givenNow ?? new Date(now).toISOString();
  const seed = resume?.seed ?? options.seed ?? Math.floor(Math.random() * 2 ** 32);
  const { functions } = declared;
  const replay = functions && new Replay(task, context, world);

  // The engine may start again on its other tier, and each try begins by asking for these.
  let output: Output | undefined;
  let calls: HostCalls | undefined;
  const outcome = execute(compiled, {
    context: () => readInput(context, declared.context, place),
    host:
      replay &&
      (() => (calls = new HostCalls(functions, world, (output = new Output(limits.outputBytes)), replay.answer))),
    finish: (result, self) =>
      (output ?? new Output(limits.outputBytes)).finish(
        result,
        options.returnContext ? self : undefined,
        declared.result,
      ),
    limits,
    now,
    seed,
    tier: options.tier,
    // Static warnings have been judged by now.
    strict: options.strict && "runtime",
    trace: options.trace,
    profile: options.profile,
  });

  const failure = outcome.status === "error" ? outcome.error : undefined;
  if (isQuick && failure && outgrewSlice(failure.code, options.limits)) return undefined;
  if (outcome.status === "stopped" && outcome.stop instanceof Refused) throw outcome.stop.refusal;
  // A limit may stop a true replay early, as time is not the same twice.
  if (resume && (calls?.asked ?? 0) < resume.answers && failure?.kind !== "limit") throw differentRun();

  let status: string = outcome.status;
  let json: string;
  if (outcome.status === "ok") {
    const { finished } = outcome;
    json = `${member("value", finished.json)},"text":${JSON.stringify(finished.text)}${member("context", finished.contextJson)}`;
    if (calls) json += member("effects", `[${calls.effects.join()}]`);
  } else if (failure) {
    json = member("error", JSON.stringify(secrecy?.error(failure) ?? failure));
  } else {
    status = "suspended";
    json = `${member("call", calls!.all.at(-1))},"resume":"${replay!.token(calls!, nowText(), seed)}"`;
  }
  return {
    record: [status, failure?.code ?? "", outcome.usage.ms, outcome.usage.fuel],
    reply: `{"status":"${status}"${json}${recordJson(outcome, task, nowText, secrecy)}}`,
  };
}

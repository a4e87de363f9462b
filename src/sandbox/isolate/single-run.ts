// A run that is no part of a batch, with what its purpose asks for: a record, a test's verdict, or a replay.
import type { ErrorReport } from "../../engine/outcome.ts";
import { usageJson } from "../../engine/reply.ts";
import { type CallAnswer, finishAsJson, runScript, type RunRequest, type ScriptRun } from "../../engine/run-script.ts";
import { asInput, coverageOf, effectsJson, jsonIdentity, passes, readAnswer } from "../../engine/script-tests.ts";
import { itemsOf, membersOf } from "../../text/json-parts.ts";
import { PART, type RunTask } from "../protocol.ts";
import type { Findings } from "../purpose.ts";
import { Refusal } from "../refusal.ts";
import { recordJson } from "./record.ts";
import { Redaction } from "./redaction.ts";
import { type RecordedReply, runOnce } from "./run.ts";
import type { Runnable } from "./script.ts";
import type { IsolateSetup } from "./setup.ts";
import type { SourceHider } from "./source-hider.ts";

export interface Found {
  readonly findings?: Findings;
  /** What follows the reply in the result's body. */
  readonly after: string;
}

const NOTHING: Found = { after: "" };

function callIdentity(json: string): string {
  const { name, args } = membersOf(json);
  return jsonIdentity(`[${name},${args}]`);
}

/** Calls are matched by name and arguments. A call that is made again gets the next such answer, or else the last. */
function recordedAnswers(json: string): RunRequest<unknown>["answer"] {
  const recorded = new Map<string, CallAnswer[]>();
  for (const call of itemsOf(json)) {
    const answer = readAnswer(call);
    if (!answer) continue;
    const identity = callIdentity(call);
    recorded.set(identity, [...(recorded.get(identity) ?? []), asInput(answer)]);
  }
  const asked: string[] = [];
  return (index, calls) => {
    const identity = callIdentity(calls.all.at(-1)!);
    // A run may start again, and then asks from 0.
    asked.length = index;
    const before = asked.filter((other) => other === identity).length;
    asked.push(identity);
    return recorded.get(identity)?.at(before) ?? recorded.get(identity)?.at(-1);
  };
}

/** For an error in a module, the script's own line that led there. */
function lineOf({ span, stack }: ErrorReport): number {
  return ([{ span }, ...stack].find((frame) => frame.span.module === undefined)?.span ?? span).start.line;
}

function fingerprintOf(run: ScriptRun, setup: IsolateSetup): string | undefined {
  if (run.outcome.status !== "ok") return undefined;
  const { json, text } = run.outcome.finished;
  return setup.digest(`${jsonIdentity(effectsJson(run))} ${json === undefined ? `text ${text}` : jsonIdentity(json)}`);
}

function examine(script: Runnable, task: RunTask, context: string, run: ScriptRun, setup: IsolateSetup): Found {
  const { record, expect, wantsCoverage, recorded } = task.purpose ?? {};
  const { outcome } = run;
  const isRecorded = outcome.status === "error" ? record : outcome.status === "ok" && record?.runs === "all";
  if (outcome.status !== "error" && !isRecorded && !expect && !wantsCoverage && !recorded) return NOTHING;
  const findings: Findings = {
    line: outcome.status === "error" ? lineOf(outcome.error) : undefined,
    passed: expect && passes(run, expect),
    coverage: wantsCoverage ? coverageOf(script.compiled.tiers.program, outcome.profile) : undefined,
    fingerprint: recorded && fingerprintOf(run, setup),
    recordedUsage: isRecorded ? usageJson(outcome.usage) : undefined,
  };
  return { findings, after: isRecorded ? PART + recordJson(script, task, context, run) : "" };
}

/** A live script fails in this way once a forced change of its contract has broken it. That is recorded too. */
export function examineRefused(script: Runnable, task: RunTask, context: string, setup: IsolateSetup): Found {
  if (task.op === "batch" || script.compiled.ok) return NOTHING;
  const request = { context: { json: context }, options: { ...task.options, strict: false }, finish: finishAsJson };
  return examine(script, task, context, runScript(script.compiled, script.declared, request), setup);
}

/** As `runOnce`. */
export function runSingle(
  script: Runnable,
  task: RunTask,
  json: string,
  setup: IsolateSetup,
  hider: SourceHider | undefined,
  sliceFuel: number,
): (RecordedReply & Found) | undefined {
  const { isContextTrusted, recorded } = task.purpose ?? {};
  if (recorded && new Redaction(recorded.redacted).isSeenBy(script.uses)) {
    throw new Refusal("not-replayable", "This script may read something that was redacted from the record.");
  }
  const runnable = isContextTrusted ? { ...script, declared: { ...script.declared, context: undefined } } : script;
  const answer = recorded && recordedAnswers(recorded.calls);
  const done = runOnce(
    runnable,
    task,
    { json, outline: task.outline, pointer: "/context", answer },
    setup,
    hider,
    sliceFuel,
  );
  return done && Object.assign(done, examine(script, task, json, done.run!, setup));
}

// The record of a finished run, but for the few fields that the store keeps in columns.
import type { ErrorReport } from "../../engine/outcome.ts";
import { listJson, nowText } from "../../engine/reply.ts";
import { finishAsJson, runScript, type ScriptRun } from "../../engine/run-script.ts";
import { type Answer, answerFrom, effectsJson } from "../../engine/script-tests.ts";
import { utf8Length } from "../../runtime/logs.ts";
import type { RunTask } from "../protocol.ts";
import { Redaction } from "./redaction.ts";
import type { Runnable } from "./script.ts";

/** 256 KiB, less room for the columns and for the names of the parts. */
const MOST_BYTES = 254 * 2 ** 10;
const SPARE_FUEL = 1000;

type Parts = Record<string, string | undefined>;

/** Takes groups of parts while they fit, each group whole or not at all. */
class BoundedRecord {
  readonly #parts: Parts = {};
  #room = MOST_BYTES;

  add(group: Parts): boolean {
    let bytes = 0;
    for (const name in group) bytes += group[name]?.length ?? 0;
    if (bytes > this.#room) return false;
    bytes = 0;
    for (const name in group) bytes += utf8Length(group[name] ?? "");
    if (bytes > this.#room) return false;
    this.#room -= bytes;
    Object.assign(this.#parts, group);
    return true;
  }

  /** The names need no escapes. */
  finish(isReplayable: boolean): string {
    let json = "{";
    for (const name in this.#parts) if (this.#parts[name] !== undefined) json += `"${name}":${this.#parts[name]},`;
    return `${json}"replayable":${isReplayable}}`;
  }
}

function callsJson({ calls }: ScriptRun, answers: readonly Answer[] = []): string {
  if (!calls) return "[]";
  // A function either has a result or has none, so an effect never has the text of a call that was answered.
  const effects = new Set(calls.effects);
  let asked = 0;
  const answered = calls.all.map((call) => {
    const answer = effects.has(call) ? undefined : answers.at(asked++);
    if (!answer) return call;
    return `${call.slice(0, -1)},${"value" in answer ? `"value":${answer.value}` : `"error":${JSON.stringify(answer.error)}`}}`;
  });
  return `[${answered.join()}]`;
}

/** Where and how it failed, without a word that could quote a value. */
const placeOf = ({ kind, code, span }: ErrorReport): string => JSON.stringify({ kind, code, span });

/**
 * An error can show values that the script never used, such as the other fields of a struct that it misread. So where
 * anything is redacted, its words come from a second run on the redacted context, which cannot know them. It gives
 * nothing if that run ends otherwise.
 */
function errorWithout(
  script: Runnable,
  task: RunTask,
  context: string,
  run: ScriptRun,
  error: ErrorReport,
): ErrorReport | undefined {
  const { options, answers = [] } = task;
  const limits = { ...options.limits, fuel: Math.min(options.limits.fuel, run.outcome.usage.fuel + SPARE_FUEL) };
  const { outcome } = runScript(
    script.compiled,
    { ...script.declared, context: undefined },
    {
      context: { json: context },
      options: {
        limits,
        strict: options.strict && "runtime",
        returnContext: options.returnContext,
        now: run.chosen.givenNow,
        seed: run.chosen.seed,
      },
      answer: answerFrom(answers),
      finish: finishAsJson,
    },
  );
  return outcome.status === "error" && placeOf(outcome.error) === placeOf(error) ? outcome.error : undefined;
}

export function recordJson(script: Runnable, task: RunTask, sentContext: string, run: ScriptRun): string {
  const { contractVersion, record: policy } = task.purpose!;
  const { outcome } = run;
  const error = outcome.status === "error" ? outcome.error : undefined;
  const redaction = new Redaction(policy!.redact);
  const context = redaction.context(sentContext);
  const record = new BoundedRecord();
  record.add({
    contractVersion: contractVersion?.toString(),
    now: JSON.stringify(nowText(run)),
    seed: String(run.chosen.seed),
    limits: JSON.stringify(task.options.limits),
    redacted: listJson(policy!.redact),
    error: error && placeOf(error),
  });

  let isReplayable = false;
  if (script.compiled.ok && redaction.isSeenBy(script.uses)) {
    record.add({ context });
  } else {
    const calls = callsJson(run, task.answers);
    // A limit's words quote no value, and meeting it again would take as long again.
    const mayQuote = error?.kind === "runtime" && policy!.redact.length > 0;
    const told = mayQuote ? errorWithout(script, task, context, run, error) : error;
    if (told) record.add({ error: JSON.stringify(told) });
    // The inputs come before the outputs, since a replay can make those again.
    isReplayable = record.add({ context, calls });
    if (outcome.status === "ok") {
      record.add({ value: outcome.finished.json });
      record.add({ effects: effectsJson(run) });
    }
    record.add({ logs: listJson(outcome.logs) });
    if (!isReplayable && !record.add({ context })) record.add({ calls });
  }
  return record.finish(isReplayable);
}

// A run's reply, as `POST /v1/run` and `orrery run --json` give it. Its values are JSON text already, with every digit,
// so the reply is joined from text.
import type { Outcome, Usage } from "./outcome.ts";
import type { ScriptRun } from "./run-script.ts";

/** What only the service knows of a run. */
export interface ReplyExtras {
  /** Of a stored script. */
  readonly version?: number;
  /** The token that continues a suspended run. */
  readonly resume?: string;
}

export const statusOf = ({ status }: Outcome<unknown>): "ok" | "error" | "suspended" =>
  status === "stopped" ? "suspended" : status;

let [lastTime, lastText] = [NaN, ""];

/** A time that was given as text stays as it was written. Every record has one, and many share a millisecond. */
export function nowText({ chosen: { givenNow: now } }: ScriptRun<unknown>): string {
  if (typeof now === "string") return now;
  if (now !== lastTime) [lastTime, lastText] = [now, new Date(now).toISOString()];
  return lastText;
}

/** JSON for a member that follows another, from the JSON of its value. */
const member = (key: string, json: string | number | undefined): string =>
  json === undefined ? "" : `,"${key}":${json}`;

export const usageJson = ({ fuel, memoryBytes, ms, tier }: Usage): string =>
  `{"fuel":${fuel},"memoryBytes":${memoryBytes},"ms":${ms},"tier":"${tier}"}`;

export const listJson = (items: readonly unknown[]): string => (items.length === 0 ? "[]" : JSON.stringify(items));

function endingJson({ outcome, calls }: ScriptRun, resume: string | undefined): string {
  switch (outcome.status) {
    case "ok": {
      const { json, text, contextJson } = outcome.finished;
      const effects = calls && `[${calls.effects.join()}]`;
      return `${member("value", json)},"text":${JSON.stringify(text)}${member("context", contextJson)}${member("effects", effects)}`;
    }
    case "error":
      return member("error", JSON.stringify(outcome.error));
    case "stopped":
      return member("call", calls!.all.at(-1)) + member("resume", resume && `"${resume}"`);
  }
}

export function replyJson(run: ScriptRun, { version, resume }: ReplyExtras = {}): string {
  const { outcome } = run;
  const { logs, diagnostics, usage, trace, traceTruncated, profile } = outcome;
  let json =
    `{"status":"${statusOf(outcome)}"${endingJson(run, resume)}` +
    `,"logs":${listJson(logs)},"diagnostics":${listJson(diagnostics)}` +
    member("usage", usageJson(usage)) +
    member("version", version) +
    member("seed", outcome.seed);
  if (outcome.now !== undefined) json += member("now", JSON.stringify(nowText(run)));
  if (trace) json += member("trace", listJson(trace));
  if (traceTruncated) json += member("traceTruncated", "true");
  if (profile) json += member("profile", listJson(profile));
  return `${json}}`;
}

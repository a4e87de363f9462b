// A run in this process, for the command line and an editor, under the same rules as one in the service.
import type { CompiledScript } from "../engine/compile.ts";
import { execute, type ExecuteOptions } from "../engine/execute.ts";
import { type HostFunction, HostCalls } from "../engine/host-calls.ts";
import { HOST_CALL_LIMITS, type Limits } from "../engine/limits.ts";
import type { Outcome } from "../engine/outcome.ts";
import { type Finished, Output } from "../engine/output.ts";
import { JsonReadError, readJson } from "../runtime/json-read.ts";
import { RunStop } from "../runtime/script-error.ts";
import type { Value } from "../runtime/value.ts";
import { declarationsOf } from "../sandbox/isolate/script.ts";
import { describeMismatch, type Schema } from "../schema/schema.ts";
import { InputError } from "./input-error.ts";
import type { Options, ScriptOptions } from "./options.ts";

/** Valid JSON text, with what to call it in a message. */
export interface JsonInput {
  readonly name: string;
  readonly json: string;
}

export interface LocalRun extends Pick<
  ExecuteOptions,
  "tier" | "strict" | "now" | "seed" | "render" | "trace" | "profile"
> {
  readonly limits: Limits;
  /** In place of the script's `context` option. */
  readonly context?: JsonInput;
  /** One for each call of a host function that has `returns`. */
  readonly answers?: readonly (JsonInput | { readonly error: string })[];
}

export interface Ran {
  readonly outcome: Outcome<Finished>;
  /** The JSON of each `{name, args}`. Absent if no host function is declared. */
  readonly effects?: readonly string[];
  /** The call that has no answer yet, if that is what stopped the run. */
  readonly waitingFor?: string;
}

/** `JSON.stringify` that writes a bigint's digits. Options are at most a few hundred deep. */
function jsonText(json: unknown): string {
  if (typeof json === "bigint") return String(json);
  if (Array.isArray(json)) return `[${json.map(jsonText).join()}]`;
  if (typeof json !== "object" || json === null) return JSON.stringify(json ?? null);
  return `{${Object.entries(json)
    .map(([key, value]) => `${JSON.stringify(key)}:${jsonText(value)}`)
    .join()}}`;
}

function readInput({ name, json }: JsonInput, schema: Schema | undefined, subject: string): Value {
  let value;
  try {
    value = readJson(json);
  } catch (error) {
    throw error instanceof JsonReadError ? new InputError(`${name}: ${error.message}.`) : error;
  }
  const mismatch = schema?.validate(value);
  if (mismatch) throw new InputError(`${name} breaks the schema: ${describeMismatch(subject, mismatch)}.`);
  return value;
}

/** It throws `InputError` for a context or an answer that cannot be used. */
export function runLocally(
  script: CompiledScript,
  options: ScriptOptions & Pick<Options, "functions">,
  run: LocalRun,
): Ran {
  const { functions, ...schemas } = declarationsOf({ ...options, source: "" } as Parameters<typeof declarationsOf>[0]);
  const { context = { name: "The context", json: jsonText(options.context) }, answers = [], ...settings } = run;
  const answer = ({ returns }: HostFunction, { asked }: HostCalls): Value | { error: string } | undefined => {
    const given = answers.at(asked - 1);
    if (given === undefined || "error" in given) return given;
    try {
      return readInput(given, returns, "value");
    } catch (cause) {
      throw new RunStop("An answer cannot be used", { cause });
    }
  };

  // The engine may start again on its other tier, and each try begins with its context.
  let output: Output;
  let calls: HostCalls | undefined;
  const outcome = execute(script, {
    ...settings,
    context() {
      output = new Output(run.limits.outputBytes);
      return readInput(context, schemas.context, "self");
    },
    host: functions && (() => (calls = new HostCalls(functions, HOST_CALL_LIMITS, output, answer))),
    finish: (result) => output.finish(result, undefined, schemas.result),
  });
  if (outcome.status !== "stopped") return { outcome, effects: outcome.status === "ok" ? calls?.effects : undefined };
  if (outcome.stop.cause) throw outcome.stop.cause;
  return { outcome, waitingFor: calls!.all.at(-1) };
}

/** As `POST /v1/run` would reply. */
export function replyJson({ outcome, effects, waitingFor }: Ran): string {
  const { status, logs, diagnostics, usage, now, seed } = outcome;
  const written = {
    status: JSON.stringify(status === "stopped" ? "suspended" : status),
    ...(status === "ok" && { value: outcome.finished.json, text: JSON.stringify(outcome.finished.text) }),
    ...(status === "error" && { error: JSON.stringify(outcome.error) }),
    effects: effects && `[${effects.join()}]`,
    call: waitingFor,
  };
  const members = Object.entries(written).flatMap(([key, json]) => (json === undefined ? [] : `"${key}":${json}`));
  const record = JSON.stringify({ logs, diagnostics, usage, seed, now: now === undefined ? now : new Date(now) });
  return `{${members.join()},${record.slice(1)}`;
}

// A run in this process, for the command line and an editor: the engine's own, with inputs named by their files.
import type { CompiledScript } from "../engine/compile.ts";
import { compileDeclarations } from "../engine/declarations.ts";
import { InvalidInput } from "../engine/input.ts";
import { finishAsJson, type LocalOptions, runScript, type ScriptRun } from "../engine/run-script.ts";
import { stringifyExactly } from "../text/exact-json.ts";
import { InputError } from "./input-error.ts";
import type { Options, ScriptOptions } from "./options.ts";

/** Valid JSON text, with what to call it in a message. */
export interface JsonInput {
  readonly name: string;
  readonly json: string;
}

export interface LocalRun extends LocalOptions {
  /** In place of the script's `context` option. */
  readonly context?: JsonInput;
  /** One for each call of a host function that has `returns`. */
  readonly answers?: readonly (JsonInput | { readonly error: string })[];
}

/** It throws `InputError` for a context or an answer that cannot be used. */
export function runLocally(
  script: CompiledScript,
  options: ScriptOptions & Pick<Options, "functions">,
  run: LocalRun,
): ScriptRun {
  const {
    context = { name: "The context", json: stringifyExactly(options.context ?? null) },
    answers = [],
    ...settings
  } = run;
  try {
    const answer = (index: number): (typeof answers)[number] | undefined => answers.at(index);
    return runScript(script, compileDeclarations(options), {
      context,
      options: settings,
      answer,
      finish: finishAsJson,
    });
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;
    const { name } = error.call ? (answers[error.call.index] as JsonInput) : context;
    const fault = error.describe(error.call ? "value" : "self");
    throw new InputError(`${name}${error.breaksSchema ? " breaks the schema" : ""}: ${fault}.`);
  }
}

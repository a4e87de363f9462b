// A script that is to be stored, checked and tested here as the service would there.
import { dirname, resolve } from "node:path";
import type { CompiledScript } from "../engine/compile.ts";
import { compileDeclarations } from "../engine/declarations.ts";
import { InvalidInput } from "../engine/input.ts";
import { DEFAULT_LIMITS } from "../engine/limits.ts";
import { finishAsJson, runScript, type ScriptRun } from "../engine/run-script.ts";
import {
  answerFrom,
  type Coverage,
  coverageOf,
  effectsJson,
  passes,
  readTests,
  type ScriptTest,
  uncoveredLines,
} from "../engine/script-tests.ts";
import { scriptName } from "../project/files.ts";
import { InputError } from "../project/input-error.ts";
import { contractOf, type LocalContract, testsOf } from "../project/rules.ts";
import type { DescribedLibrary } from "../stdlib/index.ts";
import { shortened } from "../text/printable.ts";
import { Script } from "./script.ts";

const LONGEST_VALUE = 500;

export interface Tested {
  readonly name: string;
  /** Why it failed, if it did. */
  readonly fault?: string;
}

function faultOf(run: ScriptRun, { expect }: ScriptTest): string {
  const { outcome, calls } = run;
  const brief = (json = "nothing that JSON can hold"): string => shortened(json, LONGEST_VALUE);
  if (outcome.status === "stopped") return `it has no answer for the call ${brief(calls!.all.at(-1))}`;
  if (outcome.status === "error") {
    const { code, message, span } = outcome.error;
    const place = `line ${span.start.line}${span.module ? ` of ${span.module}` : ""}`;
    return `it failed with ${code}${expect.error ? `, not ${expect.error},` : ""} at ${place}: ${message}`;
  }
  const given = brief(outcome.finished.json);
  if (expect.error) return `expected the error ${expect.error}, but it gave ${given}`;
  if (!passes(run, { value: expect.value })) return `expected ${brief(expect.value)}, but it gave ${given}`;
  return `expected the effects ${brief(expect.effects)}, but they were ${brief(effectsJson(run))}`;
}

export class Rule {
  readonly path: string;
  readonly name: string;
  readonly script: Script;
  readonly contract: LocalContract | undefined;
  /** JSON text. */
  readonly tests: string;
  readonly compiled: CompiledScript;

  private constructor(path: string, script: Script, library: DescribedLibrary) {
    this.path = path;
    this.name = scriptName(path);
    this.script = script;
    this.contract = contractOf(dirname(path));
    this.tests = testsOf(path);
    this.compiled = script.compile(library);
  }

  /** It throws `InputError` for one that its contract could not hold. */
  static async load(path: string, library: DescribedLibrary): Promise<Rule> {
    const rule = new Rule(path, await Script.load(path), library);
    if (rule.contract && !rule.isPartOfContract) rule.#checkFit(rule.contract);
    return rule;
  }

  /** Whether it is a module or the starter, and so is saved within its contract. */
  get isPartOfContract(): boolean {
    return this.contract?.parts.has(resolve(this.path)) ?? false;
  }

  /** Whether a save would be refused. */
  get isRefused(): boolean {
    return this.compiled.refusal(!this.isPartOfContract && (this.contract?.body.strict ?? false)) !== undefined;
  }

  runTests(): Tested[] {
    return readTests(this.tests).map((test) => {
      const { name, expect } = test;
      const run = this.#run(test, false);
      if (!(run instanceof InvalidInput)) return passes(run, expect) ? { name } : { name, fault: faultOf(run, test) };
      if (expect.error === (run.call ? "invalid-answer" : "invalid-context")) return { name };
      return { name, fault: run.describe(run.call ? `the answer to host.${run.call.name}` : "self") };
    });
  }

  /** The lines that no test reaches. */
  uncovered(): number[] {
    const { program } = this.compiled.tiers;
    const runs = readTests(this.tests).flatMap((test): Coverage[] => {
      const run = this.#run(test, true);
      return run instanceof InvalidInput ? [] : [coverageOf(program, run.outcome.profile)];
    });
    return uncoveredLines(coverageOf(program).lines, runs);
  }

  #run({ context, answers, now, seed }: ScriptTest, profile: boolean): ScriptRun | InvalidInput {
    const { limits, strict } = this.contract?.body ?? {};
    try {
      return runScript(this.compiled, compileDeclarations(this.script.options), {
        context: { json: context },
        options: { limits: { ...DEFAULT_LIMITS, ...limits }, strict: strict && "runtime", now, seed, profile },
        answer: answerFrom(answers),
        finish: finishAsJson,
      });
    } catch (error) {
      if (error instanceof InvalidInput) return error;
      throw error;
    }
  }

  #checkFit({ name, file, body }: LocalContract): void {
    const refuse = (why: string): never => {
      throw new InputError(`${this.path} has the contract "${name}" of ${file}, so ${why}.`);
    };
    if (this.script.options.dialect !== body.dialect)
      refuse(`it must be in the "dialect" of that file, ${body.dialect}`);
    if (Object.hasOwn(this.script.options.scripts ?? {}, this.name))
      refuse('it cannot have schemas of its own in "scripts"');
    const stranger = this.compiled.imports.find((module) => !Object.hasOwn(body.modules ?? {}, module));
    if (stranger) refuse(`it can import "${stranger}" only if the contract's "modules" lists that`);
  }
}

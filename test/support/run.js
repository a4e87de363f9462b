// Runs scripts in this process, through the engine, and gives replies shaped much like the service's.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { compileScript } from "../../src/engine/compile.ts";
import { DEFAULT_LIMITS } from "../../src/engine/limits.ts";
import { execute } from "../../src/engine/execute.ts";
import { previewOf } from "../../src/runtime/display.ts";
import { readJson } from "../../src/runtime/json-read.ts";
import { writeJson } from "../../src/runtime/json-write.ts";
import { standardLibrary } from "../../src/stdlib/index.ts";
import { SUPERSEDED } from "./superseded.js";

export const TIERS = ["interpreter", "compiled"];

export const readCases = (name) =>
  readFileSync(new URL(`../cases/${name}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .map((test) => SUPERSEDED[test.name]?.(test) ?? test);

export const compile = (source, options) => compileScript(source, { library: standardLibrary(), ...options });

/** `context` is any data, and `contextJson` its text. The reply's `json` is the result's. */
export function run(
  script,
  { context, contextJson = JSON.stringify(context ?? null), limits, dialect, ...options } = {},
) {
  const settings = {
    context: () => readJson(contextJson),
    limits: { ...DEFAULT_LIMITS, timeoutMs: 60_000, ...limits },
    now: Date.UTC(2026, 0, 1),
    seed: 1,
    restartable: true,
    finish: (result) => ({ text: previewOf(result, 100_000), json: writeJson(result, 2 ** 20).json }),
    ...options,
  };
  const {
    value: _value,
    context: _context,
    finished,
    ...reply
  } = execute(typeof script === "string" ? compile(script, { dialect }) : script, settings, settings);
  return { ...reply, ...finished };
}

/** The reply, once both tiers have been seen to give it, down to the fuel, the memory and the snippet. */
export function runOnBothTiers(source, options) {
  const script = typeof source === "string" ? compile(source, { dialect: options?.dialect }) : source;
  const [interpreted, compiled] = TIERS.map((tier) => {
    const { usage, ...reply } = run(script, { ...options, tier });
    if (reply.error?.kind !== "compile") assert.equal(usage.tier, tier);
    return { ...reply, fuel: usage.fuel, memoryBytes: usage.memoryBytes };
  });
  assert.deepEqual(compiled, interpreted);
  return interpreted;
}

/** The text of the result, or `!` and the code of the error. */
export function answerOf(source, options) {
  const { text, error } = runOnBothTiers(source, options);
  return error ? `!${error.code}` : text;
}

/** A test of a table whose lines are `source => answer`, each answer as `answerOf` gives it. */
export function checkAnswers(t, name, table) {
  t.test(name, async (t) => {
    for (const line of table.trim().split("\n")) {
      const [source, answer] = line.trim().split(/ =>(?: |$)/);
      t.equal(answerOf(source.endsWith(";") ? source : `return ${source};`), answer, source);
    }
  });
}

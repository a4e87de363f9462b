// What is fuzzed. Each target makes a text from a seed, and throws if the product gets that text wrong.
import assert from "node:assert/strict";
import { parse } from "../../src/syntax/parse.ts";
import { checkFormatting, scrambledPlainProgram, scrambledProgram } from "../support/formatting.js";
import { operatorScript } from "../support/operator-matrix.js";
import { plainOperatorScript } from "../support/plain-matrix.js";
import { generateProgram } from "../support/programs.js";
import { compile, run, runOnBothTiers, TIERS } from "../support/run.js";
import { checkAgainstV8, plainProgram } from "../support/twin-programs.js";
import { libraryCall, mutatedProgram, plainLibraryCall, tokenSoup } from "./inputs.js";

const limits = { fuel: 100_000, memoryBytes: 2 ** 22 };

function checkRun(source, dialect) {
  const { error, diagnostics } = runOnBothTiers(source, { limits, dialect, context: { a: [1.5, "x"] } });
  assert.notEqual(error?.code, "host-error", error?.message);
  for (const { span } of error ? [error, ...error.related, ...diagnostics] : diagnostics) {
    assert.ok(span.start.offset <= span.end.offset && span.end.offset <= source.length, "A span is outside the text");
  }
  assert.doesNotMatch(error?.snippet ?? "", /[^\P{Cc}\n]|\p{Cs}|\[object [A-Z]\w*\]/u);
  return error;
}

function checkAnyText(source, dialect) {
  const tree = parse(source, { dialect });
  assert.equal(tree.text(), source);
  if (checkRun(source, dialect)?.kind === "compile") {
    const [interpreted, compiled] = TIERS.map((tier) =>
      run(compile(source, { dialect }), { tier, limits, bestEffort: true }),
    );
    assert.deepEqual([compiled.text, compiled.error], [interpreted.text, interpreted.error]);
  } else if (run(source, { limits, dialect }).error?.kind !== "limit") checkFormatting(source, {}, undefined, dialect);
}

export const TARGETS = {
  tokens: { make: tokenSoup, check: checkAnyText },
  mutations: { make: mutatedProgram, check: checkAnyText },
  programs: { make: generateProgram, check: checkRun },
  operators: { make: operatorScript, check: checkRun },
  library: { make: libraryCall, check: checkRun },
  formatter: {
    make: (seed) => scrambledProgram(seed)[0],
    check: (_, dialect, seed) => checkFormatting(...scrambledProgram(seed)),
  },
  "plain-tokens": { dialect: "plain", make: tokenSoup, check: checkAnyText },
  "plain-mutations": { dialect: "plain", make: mutatedProgram, check: checkAnyText },
  "plain-programs": { dialect: "plain", make: plainProgram, check: (_, dialect, seed) => checkAgainstV8(seed) },
  "plain-operators": { dialect: "plain", make: plainOperatorScript, check: checkRun },
  "plain-library": { dialect: "plain", make: plainLibraryCall, check: checkRun },
  "plain-formatter": {
    dialect: "plain",
    make: (seed) => scrambledPlainProgram(seed)[0],
    check: (_, dialect, seed) => checkFormatting(...scrambledPlainProgram(seed), undefined, dialect),
  },
};

/** A description of the fault that a seed finds, if it finds one. */
export function faultAt(target, seed) {
  const { make, check, dialect } = TARGETS[target];
  const source = make(seed, dialect);
  try {
    check(source, dialect, seed);
    return undefined;
  } catch (error) {
    return `${target}, seed ${seed}:\n${source}\n${error.stack}`;
  }
}

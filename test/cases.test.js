import assert from "node:assert/strict";
import t from "tap";
import { DIALECTS } from "../src/syntax/dialect.ts";
import { readCases, runOnBothTiers } from "./support/run.js";

function check(test, dialect) {
  const reply = runOnBothTiers(test.source, { context: test.context, dialect });
  assert.equal(reply.error?.code, test.error, reply.error?.snippet);
  if (test.line) assert.equal(reply.error.span.start.line, test.line);
  if ("text" in test) assert.equal(reply.text, test.text);
  if ("value" in test) assert.deepEqual(JSON.parse(reply.json), test.value);
  if (!test.logs) return;
  assert.deepEqual(reply.logs, test.logs);
  const raised = reply.diagnostics.filter(({ depth }) => !depth).map(({ code }) => code);
  assert.deepEqual([...new Set(raised)], test.warnings ?? []);
}

for (const file of ["core", "context", "generated", "library", "algebra", "additions", "plain"]) {
  const cases = readCases(file);
  const faults = cases.flatMap((test) => {
    try {
      for (const dialect of test.dialect === "both" ? DIALECTS : [test.dialect]) check(test, dialect);
      return [];
    } catch (error) {
      return `${test.name}: ${test.source.slice(0, 200)}\n${error.message.slice(0, 800)}`;
    }
  });
  t.strictSame(faults, [], `the ${cases.length} cases of ${file}.jsonl pass on both tiers`);
}

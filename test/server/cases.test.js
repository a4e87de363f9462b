// Every case file through HTTP, on both tiers.
import { readdirSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import t from "tap";
import { DIALECTS } from "../../src/syntax/dialect.ts";
import { readCases } from "../support/run.js";
import { startService } from "../support/service.js";

const service = await startService(t, {}, { keepLogs: false });
const folder = new URL("../cases/", import.meta.url);
const AT_ONCE = 8;
/** These have no script that runs as it stands. */
const TESTED_APART = ["habits.jsonl", "tasks.jsonl"];

/** What a case states, as the reply has it. */
function observed(test, { status, body }) {
  const raised = body.diagnostics.filter(({ depth, code }) => !depth && code !== "not-json");
  const all = {
    error: body.error?.code,
    line: body.error?.span.start.line,
    text: body.text,
    value: body.value,
    logs: body.logs,
    warnings: [...new Set(raised.map(({ code }) => code))],
  };
  return { ...Object.fromEntries(Object.entries(all).filter(([key]) => key in test)), status };
}

const scriptOf = ({ source, dialect, contextSchema, resultSchema, modules }) => ({
  source,
  dialect,
  contextSchema,
  resultSchema,
  modules,
});

async function runFaults(test) {
  const { name, context, contextText = JSON.stringify(context ?? null), strict } = test;
  const request = { ...scriptOf(test), strict, now: "2026-01-01T00:00:00Z", seed: 1 };
  const faults = [];
  const bodies = [];
  for (const tier of ["interpreter", "compiled"]) {
    const reply = await service.post(
      "/v1/run",
      JSON.stringify({ ...request, tier }).replace("{", () => `{"context":${contextText},`),
    );
    if (test.refused || reply.status === 400)
      return reply.body.code === test.refused ? [] : [{ name, got: reply.body }];
    const got = observed(test, reply);
    const wanted = Object.fromEntries(Object.keys(got).map((key) => [key, test[key]]));
    if (!isDeepStrictEqual(got, { ...wanted, status: test.error ? 422 : 200 })) faults.push({ name, tier, got });
    const { ms: _, tier: used, ...usage } = reply.body.usage;
    if (used !== tier && reply.body.error?.kind !== "compile") faults.push({ name, tier, used });
    bodies.push({ ...reply.body, usage });
  }
  return isDeepStrictEqual(...bodies) ? faults : [...faults, { name, bodies }];
}

async function checkFaults(test) {
  const { name, diagnostics } = test;
  const found = (await service.post("/v1/check", scriptOf(test))).body.diagnostics;
  const isFound = ({ code, from = -1, to = Infinity }) =>
    found.some((one) => one.code === code && one.span.end.offset > from && one.span.start.offset < to);
  const isClean = found.every(({ severity }) => severity === "hint");
  return diagnostics.every(isFound) && (diagnostics.length > 0 || isClean) ? [] : [{ name, found }];
}

for (const file of readdirSync(folder).filter((name) => !TESTED_APART.includes(name))) {
  t.test(file, async (t) => {
    const lines = readCases(file.replace(".jsonl", ""));
    const waiting = lines
      .flatMap((test) => (test.dialect === "both" ? DIALECTS.map((dialect) => ({ ...test, dialect })) : test))
      .values();
    const faults = [];
    async function takeTurns() {
      for (const test of waiting) {
        faults.push(...(await (test.diagnostics ? checkFaults : runFaults)(test)));
      }
    }
    await Promise.all(Array.from({ length: AT_ONCE }, takeTurns));
    t.strictSame(faults.slice(0, 5), [], `${lines.length} cases`);
  });
}

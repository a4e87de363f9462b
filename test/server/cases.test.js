// Every case file through HTTP, on both tiers.
import { readdirSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import t from "tap";
import { readCases } from "../support/run.js";
import { startService } from "../support/service.js";

const service = await startService(t, {}, { keepLogs: false });
const folder = new URL("../cases/", import.meta.url);
const AT_ONCE = 8;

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

async function runFaults(test) {
  const { name, source, context } = test;
  const request = { source, context, now: "2026-01-01T00:00:00Z", seed: 1, limits: { timeoutMs: 30_000 } };
  const faults = [];
  const bodies = [];
  for (const tier of ["interpreter", "compiled"]) {
    const reply = await service.post("/v1/run", { ...request, tier });
    const got = observed(test, reply);
    const wanted = Object.fromEntries(Object.keys(got).map((key) => [key, test[key]]));
    if (!isDeepStrictEqual(got, { ...wanted, status: test.error ? 422 : 200 })) faults.push({ name, tier, got });
    const { ms: _, tier: used, ...usage } = reply.body.usage;
    if (used !== tier && reply.body.error?.kind !== "compile") faults.push({ name, tier, used });
    bodies.push({ ...reply.body, usage });
  }
  return isDeepStrictEqual(...bodies) ? faults : [...faults, { name, bodies }];
}

async function checkFaults({ name, source, contextSchema, diagnostics }) {
  const found = (await service.post("/v1/check", { source, contextSchema })).body.diagnostics;
  const isFound = ({ code, from = -1, to = Infinity }) =>
    found.some((one) => one.code === code && one.span.end.offset > from && one.span.start.offset < to);
  const isClean = found.every(({ severity }) => severity === "hint");
  return diagnostics.every(isFound) && (diagnostics.length > 0 || isClean) ? [] : [{ name, found }];
}

for (const file of readdirSync(folder)) {
  t.test(file, async (t) => {
    const lines = readCases(file.replace(".jsonl", ""));
    const waiting = lines.values();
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

import t from "tap";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";

const service = await startService(t, { ORRERY_MAX_HEAP_BYTES: `${64 * 2 ** 20}`, ORRERY_MAX_TIMEOUT_MS: "600000" });
const PLENTY = { fuel: 10_000_000_000, timeoutMs: 600_000 };
const stillWorks = async (t) => t.equal((await service.run("return 1 + 1;")).value, 2, "the next request succeeds");

const variables = Array.from({ length: 500 }, (_, index) => `v${index}`);
const wideFunction = `fn(n) { ${variables.map((name) => `let ${name} = n + 1;`).join(" ")} return f(n) + ${variables.join(" + ")}; }`;

const CASES = [
  ["fuel-exhausted", "loop {}", { fuel: 1000 }],
  ["fuel-exhausted", "loop {}", { fuel: 2_000_000 }],
  ["memory-limit", "let kept = list(); loop { kept.push(list(1, 2)); }", { memoryBytes: 10_000 }],
  ["memory-limit", 'let s = "ab"; loop { s = [s, s]; }', {}],
  ["call-depth", "let f = fn(n) f(n + 1); f(0);", {}],
  ["call-depth", `let f = ${wideFunction}; f(0);`, { callDepth: 2000 }],
  ["call-depth", "let f = fn(n) list(n).map(fn(x) f(x + 1)); f(0);", { callDepth: 2000 }],
  ["output-limit", 'return "x".repeat(100);', { outputBytes: 101 }],
  ["output-limit", "let a = list(1); for i in 0..60 { a = list(*a, *a); } return a;", {}],
];

for (const tier of ["interpreter", "compiled"]) {
  t.test(`each limit gives its code, a span and the logs so far: ${tier}`, async (t) => {
    for (const [code, line, limits] of CASES) {
      const reply = await service.run(`dbg("before");\n${line}`, { tier, limits: { ...PLENTY, ...limits } });
      holds(t, reply, { error: { kind: "limit", code, span: { start: { line: 2 } } }, logs: ["before"] }, code);
      await stillWorks(t);
    }
  });

  // On a slow machine the worker is cut off instead, which leaves no span and no logs. The engine's tests have those.
  t.test(`a run that outlasts its time is stopped: ${tier}`, async (t) => {
    const limits = { ...PLENTY, timeoutMs: 60, memoryBytes: 2 ** 32 };
    holds(t, (await service.run('loop { "ab".upper(); }', { tier, limits })).error, { kind: "limit", code: "timeout" });
    await stillWorks(t);
  });

  t.test(`a run needs exactly what it reports, in either lane: ${tier}`, async (t) => {
    for (const turns of [10, 100_000]) {
      const source = `let all = list(); for i in 0..${turns} { all.push(i); } return all.len;`;
      const run = (limits) => service.run(source, { tier, limits: { ...PLENTY, ...limits } });
      const { fuel, memoryBytes } = (await run()).usage;
      t.equal((await run({ fuel, memoryBytes })).value, turns);
      t.equal((await run({ fuel: fuel - 1 })).error.code, "fuel-exhausted");
      t.equal((await run({ memoryBytes: memoryBytes - 1 })).error.code, "memory-limit");
    }
  });
}

t.test("the result and the returned context share outputBytes", async (t) => {
  const run = (outputBytes) =>
    service.run('return "é";', { context: [1], returnContext: true, limits: { outputBytes } });
  holds(t, await run(7), { value: "é", context: [1] });
  t.equal((await run(6)).error.code, "output-limit");
});

t.test("a full heap costs one worker and no other request", async (t) => {
  const source = "let kept = list(); if self { loop { kept.push(struct { a: list(1.5) }); } } return 7;";
  const limits = { ...PLENTY, memoryBytes: 2 ** 32 };
  const [alone, batch] = await Promise.all([
    service.run(source, { context: true, limits }),
    service.post("/v1/batch", { source, contexts: [false, true, false], limits }),
    stillWorks(t),
  ]);
  holds(t, alone.error, { kind: "limit", code: "heap-limit" });
  holds(t, batch.body.results, [{ value: 7 }, { error: { code: "heap-limit" } }, { value: 7 }]);
  t.ok((await service.metric('orrery_worker_restarts_total{reason="heap"}')) >= 2);
});

t.test("compiling has a deadline", async (t) => {
  const hasty = await startService(t, { ORRERY_COMPILE_TIMEOUT_MS: "1" });
  const source = `return 0${" + 1".repeat(200_000)};`;
  holds(t, (await hasty.run(source)).error, { kind: "limit", code: "timeout" });
  holds(t, (await hasty.post("/v1/format", { source })).body.error, { code: "timeout" });
  t.equal((await hasty.get("/healthz")).status, 200);
});

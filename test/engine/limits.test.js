import t from "tap";
import { HostCalls } from "../../src/engine/host-calls.ts";
import { HOST_CALL_LIMITS } from "../../src/engine/limits.ts";
import { Output } from "../../src/engine/output.ts";
import { useClock } from "../support/clock.js";
import { holds } from "../support/holds.js";
import { answerOf, compile, run, runOnBothTiers, TIERS } from "../support/run.js";

const hundredsOfVariables = Array.from({ length: 600 }, (_, n) => `let v${n} = n + ${n};`).join(" ");

t.test("each limit gives its code, the line and the logs so far", async (t) => {
  const scripts = {
    "fuel-exhausted": "loop {}",
    "memory-limit": 'let s = "ab"; loop { s = [s, s]; }',
    "call-depth": "let f = fn() f(); f();",
  };
  for (const [code, source] of Object.entries(scripts)) {
    const reply = runOnBothTiers(`dbg("before");\n${source}`);
    holds(t, reply, { logs: ["before"], error: { kind: "limit", code, span: { start: { line: 2 } } } });
  }
  for (const tier of TIERS) {
    const reply = run('dbg("before");\nloop {}', { tier, limits: { fuel: 1e10, timeoutMs: 20 } });
    holds(t, reply, { logs: ["before"], error: { kind: "limit", code: "timeout", span: { start: { line: 2 } } } });
  }
});

t.test("the clock is read at each call of the host, which costs next to no fuel", async (t) => {
  useClock(t, 1);
  const functions = new Map([["note", { name: "note", params: [] }]]);
  const host = () => new HostCalls(functions, HOST_CALL_LIMITS, new Output(2 ** 20), () => undefined);
  const script = compile('dbg("before");\nloop { host.note(); }', { functions: { note: { params: [] } } });
  for (const tier of TIERS) {
    const reply = run(script, { tier, host, limits: { timeoutMs: 50 } });
    holds(t, reply, { logs: ["before"], error: { code: "timeout", span: { start: { line: 2 } } } });
  }
});

t.test("call depth is exact, from both sides", async (t) => {
  const down = (depth) => `let f = fn(n) { if n > 1 { f(n - 1); } return n; }; return f(${depth});`;
  t.equal(answerOf(down(256)), "256");
  t.equal(answerOf(down(257)), "!call-depth");
  t.equal(answerOf(down(2000), { limits: { callDepth: 2000 } }), "2000");
});

t.test("call depth does not depend on the size of V8's frames", async (t) => {
  const down = (depth) =>
    `let f = fn(n) { ${hundredsOfVariables} if n > 1 { f(n - 1); } return v599; }; return f(${depth});`;
  for (const tier of TIERS) {
    t.equal(run(down(2000), { tier, limits: { callDepth: 2000 } }).text, "2599");
    holds(t, run(down(2001), { tier, limits: { callDepth: 2000 } }).error, { code: "call-depth", message: /2,000/ });
  }
});

t.test("recursion through a built-in's callback ends at the limit", async (t) => {
  t.equal(answerOf("let f = fn(x) list(x).map(f); f(1);"), "!call-depth");
  for (const tier of TIERS) {
    t.equal(run("let f = fn(x) list(x).map(f); f(1);", { tier, limits: { callDepth: 2000 } }).error.code, "call-depth");
  }
});

t.test("building a string in a loop is linear, and reading it each time is not", async (t) => {
  const build = (count, look = "") =>
    runOnBothTiers(`let s = ""; for i in 0..${count} { s = [s, "0123456789"]; ${look} } return s.len;`);
  const [small, large] = [build(10_000), build(100_000)];
  t.equal(large.text, "1000000");
  t.ok(large.fuel < small.fuel * 11 && large.memoryBytes < small.memoryBytes * 11);
  t.equal(build(100_000, "s[0];").error.kind, "limit");
});

t.test("a value that shares its halves cannot outlast the budget", async (t) => {
  const halves = (name) =>
    `let ${name}s = list(list()); for i in 0..60 { ${name}s.push(list(${name}s[i], ${name}s[i])); } let ${name} = ${name}s[60];`;
  const limits = { fuel: 200_000 };
  t.equal(answerOf(`${halves("a")} ${halves("b")} return a == b;`, { limits }), "!fuel-exhausted");
  t.equal(answerOf(`${halves("a")} return a == a;`, { limits }), "true");
  t.equal(answerOf(`${halves("a")} return ["", a];`, { limits }), "!fuel-exhausted");
  holds(t, runOnBothTiers(`${halves("a")} dbg(a);`, { limits }).logs, [/\[cut\]$/]);
});

t.test("values inside themselves, and values nested 100,000 deep", async (t) => {
  t.equal(answerOf("let s = struct {}; s.me = s; return s;"), '{"me": <cycle>}');
  t.equal(answerOf("let s = struct {}; let a = [s, s]; a[0].a = a; return a[0];"), '{"a": [<cycle>, {}]}');
  const ring = (name) => `let ${name} = list(); ${name}.push(${name});`;
  t.equal(runOnBothTiers(`${ring("a")} ${ring("b")} return a == b;`).error.kind, "limit");
  const deep = "let deep = fn() { let x = list(); for i in 0..100000 { x = list(*x); } return x; };";
  t.equal(
    answerOf(`${deep} return list(deep() == deep(), str(deep()).len, json.stringify(deep()).len);`),
    "[true, 200002, 200002]",
  );
});

t.test("logs are cut with a mark", async (t) => {
  const many = runOnBothTiers("for i in 0..5000 { dbg(i); }").logs;
  t.strictSame([many.length, many.at(-1)], [2001, "... [cut]"]);
  const long = runOnBothTiers('for i in 0..50 { dbg("é".repeat(1000)); }').logs;
  t.ok(Buffer.byteLength(long.join("")) <= 65_536);
  t.match(long.at(-1), /^é+\.\.\. \[cut\]$/);
});

t.test("a string's escapes are counted before it is quoted", async (t) => {
  const limits = { fuel: 1e10, memoryBytes: 2 ** 32, timeoutMs: 30_000 };
  for (const write of ["json.stringify", "str"]) {
    t.equal(run(`return ${write}(list(self.repeat(90000000)));`, { context: "\0", limits }).error.code, "heap-limit");
  }
});

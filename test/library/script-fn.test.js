import tap from "tap";
import { CallError, Cell, definePackage, run, ScriptFn, t } from "../../src/index.ts";
import { useClock } from "../support/clock.js";
import { holds } from "../support/holds.js";

tap.test("run gives a value or a report", async (tap) => {
  const result = run("dbg(1); return struct { id: self.id, total: decimal(self.n) / 4 };", {
    context: { id: 2n ** 60n, n: 1 },
  });
  tap.strictSame(result.value, { id: 2n ** 60n, total: "0.25" });
  tap.equal(result.json, '{"id":1152921504606846976,"total":"0.25"}');
  tap.strictSame(result.logs, ["1"]);
  holds(tap, run("return 1 +;"), { status: "error", error: { kind: "compile", code: "syntax" } });
  holds(tap, run("return 10 - 30;").error, { kind: "runtime", code: "arithmetic", snippet: /10 - 30/ });
  holds(tap, run("loop {}", { limits: { fuel: 100 } }).error, { kind: "limit", code: "fuel-exhausted" });
  tap.equal(run('return "a".repeat(100);', { limits: { outputBytes: 50 } }).error.code, "output-limit");
  tap.equal(run("return 1 + self;", { context: 0.5, strict: true }).error.code, "fraction-dropped");
  tap.equal(run("return modules.a + 1;", { modules: { a: "return 1;" } }).value, 2);
});

tap.test("a run can be repeated from its now and seed", async (tap) => {
  const source = "return list(time.now(), math.random());";
  const { value, now, seed } = run(source);
  tap.strictSame(run(source, { now, seed }).value, value);
  tap.notOk("seed" in run("return 1;"));
});

tap.test("schemas judge the context and the result", async (tap) => {
  tap.throws(() => run("return 1;", { contextSchema: { type: "object" } }), { message: /context breaks its schema/ });
  tap.equal(run("return self;", { resultSchema: { type: "string" } }).error.code, "invalid-result");
  tap.strictSame(run("return self;", { context: 1, resultSchema: { type: "array" } }).value, [1]);
});

tap.test("a caller's mistake is thrown", async (tap) => {
  tap.throws(() => run(undefined), /must be a string/);
  tap.throws(() => run("", { limits: { feul: 1 } }), /no limit "feul"/);
  tap.throws(() => run("", { limits: { callDepth: 1e6 } }), /limits.callDepth/);
  tap.throws(() => run("", { now: "soon" }), /valid date/);
  tap.throws(() => run("", { now: "03/01/2026" }), /ISO time/);
  tap.throws(
    () => ScriptFn.compile("loop {}", { limits: { fuel: 1 } }),
    /compile the script: there is no option "limits"/,
  );
  tap.throws(() => run("", { seed: 0.5 }), /safe integer/);
  tap.throws(() => run("", { tier: "fast" }), /tier must be/);
  tap.throws(() => run("", { packages: [{}] }), /definePackage/);
  tap.throws(() => run("", { packages: definePackage("p") }), /must be an array/);
  tap.throws(() => run("", { modules: { tax: 1 } }), /modules.tax must be a string/);
  tap.throws(() => run("", { fuel: 1 }), /no option "fuel"; it takes .*limits/);
  tap.throws(() => run("", null), /must be an object/);
  tap.throws(() => ScriptFn.compile("").run({ limit: { fuel: 1 } }), /did you mean "limits"/);
});

tap.test("an async function fails the run, and its rejection does not end the process", async (tap) => {
  const rejecting = async () => Promise.reject(new Error("late"));
  const slow = definePackage("slow").function("effect", {}, rejecting).function("text", { returns: t.str }, rejecting);
  for (const source of ["self();", "slow.effect();", "slow.text();"]) {
    const { error } = run(source, { context: rejecting, packages: [slow] });
    holds(tap, error, { code: "host-error", message: /a promise/i }, source);
  }
  // tap fails the test on a rejection that is still unhandled by now.
  await new Promise(setImmediate);
});

tap.test("each clone has its own context", async (tap) => {
  const data = { count: 0 };
  const script = ScriptFn.compile("self.count += 1;").setContext(data);
  const clone = script.clone({ count: 10 });
  for (const fn of [script, script, clone]) fn.run();
  tap.strictSame([script.context.take(), clone.context.take(), data], [{ count: 2 }, { count: 11 }, { count: 0 }]);
});

tap.test("a hook sees each instruction and can stop the run", async (tap) => {
  const script = ScriptFn.compile("dbg(1);\ndbg(2);\ndbg(3);");
  const lines = new Set();
  const { error, logs } = script.run({ hook: ({ start }) => lines.add(start.line).size < 3 });
  tap.strictSame([error.code, error.span.start.line, logs], ["interrupted", 3, ["1", "2"]]);
  tap.match(script.disassemble(), "dbg(2);");
});

for (const tier of ["interpreter", "compiled"]) {
  tap.test(`functions stay callable after their run (${tier})`, async (tap) => {
    const source =
      'let n = 0; return struct { add: fn(x) { n += x; return "a".repeat(n); }, spin: fn() { loop {} }, inner: fn() fn() { loop {} } };';
    const { value, cell } = run(source, { tier, limits: { fuel: 1000 } });
    tap.equal(value.add(1), "a");
    tap.equal(cell.field("add").call(Cell.give(1)).take(), "aa");
    tap.equal(cell.field("add").take(t.fn([t.unsigned], t.str))(1), "aaa");
    tap.equal(run("return self.add(1);", { context: value }).value, "aaaa", "from another script");
    for (const spin of [value.spin, value.inner(), () => cell.field("inner").call().call()]) {
      tap.throws(spin, { name: "CallError", code: "fuel-exhausted" }, "with the limits of the run that made it");
    }
    tap.throws(() => value.add(), CallError);
  });
}

tap.test("a callback that the host keeps is metered when it is called later", async (tap) => {
  const handlers = [];
  const events = definePackage("events").function(
    "on",
    { params: [["handler", t.fn([t.unsigned], t.str)]] },
    (handler) => void handlers.push(handler),
  );
  run('events.on(fn(n) "a".repeat(n));', { packages: [events] });
  tap.equal(handlers[0](2), "aa");
  tap.throws(() => handlers[0](1e9), { code: "memory-limit" });
});

tap.test("a host function is called once for each call, however long the run", async (tap) => {
  let calls = 0;
  run("self(); for i in 0..1000000 {}", { context: () => void calls++, limits: { timeoutMs: 30_000 } });
  tap.equal(calls, 1);
});

tap.test("a run inside a run has its own budget", async (tap) => {
  useClock(tap);
  const inner = () => run("loop {}", { limits: { fuel: 100_000 } }).error.code;
  tap.equal(
    run("return self();", { context: inner, limits: { fuel: 100, timeoutMs: 30_000 } }).value,
    "fuel-exhausted",
  );
});

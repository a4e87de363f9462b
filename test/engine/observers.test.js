import t from "tap";
import { holds } from "../support/holds.js";
import { generateProgram } from "../support/programs.js";
import { run } from "../support/run.js";

t.test("a trace lists the statements run, with the values they set", async (t) => {
  const source = 'let total = 0;\nfor i in 1..3 {\n  total += i;\n}\nself.note = ["n", total];\nreturn total;';
  const { trace } = run(source, { trace: true, context: {} });
  t.strictSame(
    trace.map(({ span, values }) => [span.start.line, ...values.map(({ name, text }) => `${name}=${text}`)].join(" ")),
    ["1 total=0", "2 i=1", "3 total=1", "2 i=2", "3 total=3", '5 self.note="n3"', "6"],
  );
});

t.test("a trace shows a value again when it changes in place", async (t) => {
  const shown = (source) =>
    run(source, { trace: true }).trace.map(({ values }) => values.map(({ name, text }) => `${name}=${text}`).join(" "));
  t.strictSame(shown("let xs = list(); for i in 1..3 { xs.push(i); }"), ["xs=[]", "i=1", "xs=[1]", "i=2", "xs=[1, 2]"]);
  t.strictSame(shown("let xs = list(); let ys = xs; ys.push(1); return 0;").slice(2), ["xs=[1] ys=[1]", ""]);
  t.strictSame(shown("let s = struct { n: 1 }; s.n = 2;")[1], 's.n=2 s={"n": 2}');
  t.strictSame(shown("let xs = list(); let add = fn(to) { to.push(5); }; add(xs); return 0;").slice(2), [
    "",
    "xs=[5]",
    "",
  ]);
});

t.test("a trace is capped, and changes nothing about the run", async (t) => {
  const source = 'let s = "x".repeat(300); for i in 0..5000 { s = [s, i]; }';
  const { trace, traceTruncated, usage } = run(source, { trace: true });
  t.strictSame([trace.length, traceTruncated], [1000, true]);
  holds(t, run(source).usage, { fuel: usage.fuel, memoryBytes: usage.memoryBytes });
});

t.test("a profile holds the lines that ran, and its fuel adds up", async (t) => {
  const { profile } = run("let n = 0;\nfor i in 0..10 {\n  n += i;\n}\nif n == 0 {\n  dbg(n);\n}", { profile: true });
  t.strictSame(
    profile.filter(({ hits }) => hits > 0).map(({ line, hits }) => [line, hits]),
    [
      [1, 1],
      [2, 1],
      [3, 10],
      [5, 1],
    ],
  );
  t.notOk(profile.some(({ line }) => line === 6));
  for (let seed = 1; seed <= 100; seed++) {
    const { profile, usage } = run(generateProgram(seed), { profile: true, limits: { fuel: seed % 2 ? 1e6 : 150 } });
    t.equal(
      profile.reduce((sum, { fuel }) => sum + fuel, 0),
      usage.fuel,
    );
  }
});

t.test("a hook sees each instruction's span and can stop the run", async (t) => {
  const lines = [];
  const { error, logs } = run("dbg(1);\ndbg(2);", {
    hook: ({ start }) => lines.push(start.line) > 0 && start.line < 2,
  });
  t.strictSame([error.code, logs, lines.at(-1)], ["interrupted", ["1"], 2]);
});

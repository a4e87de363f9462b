import t from "tap";
import { holds } from "../support/holds.js";
import { operatorScript } from "../support/operator-matrix.js";
import { generateProgram } from "../support/programs.js";
import { answerOf, compile, run, runOnBothTiers } from "../support/run.js";

function endingsOf(t, generate, count) {
  const endings = { ok: 0, runtime: 0, compile: 0, limit: 0 };
  for (let seed = 1; seed <= count; seed++) {
    try {
      endings[runOnBothTiers(generate(seed)).error?.kind ?? "ok"]++;
    } catch (error) {
      t.fail(`seed ${seed}`, { source: generate(seed), message: error.message });
    }
  }
  return endings;
}

t.test("generated programs behave the same on both tiers", async (t) => {
  const { ok, runtime, compile } = endingsOf(t, generateProgram, 500);
  t.equal(compile, 0);
  t.ok(ok > 200 && runtime > 20, `${ok} ran to the end and ${runtime} failed`);
});

t.test("every operator gives the same on both tiers, however its operands are held", async (t) => {
  const { ok, runtime, compile } = endingsOf(t, operatorScript, 4000);
  t.equal(compile, 0);
  t.ok(ok > 400 && runtime > 400, `${ok} ran to the end and ${runtime} failed`);
});

t.test("a run stops in the same place on both tiers, whatever its limits", async (t) => {
  for (let seed = 1; seed <= 60; seed++) {
    const script = compile(generateProgram(seed));
    const { fuel, memoryBytes, error } = runOnBothTiers(script);
    t.equal(runOnBothTiers(script, { limits: { fuel, memoryBytes } }).error?.code, error?.code);
    t.equal(answerOf(script, { limits: { fuel: fuel - 1 } }), "!fuel-exhausted");
    t.equal(answerOf(script, { limits: { fuel: fuel >> 1 } }), "!fuel-exhausted");
    t.equal(answerOf(script, { limits: { memoryBytes: memoryBytes - 1 } }), "!memory-limit");
  }
});

t.test("fuel runs out at the same charge on both tiers, however far into a slice", async (t) => {
  const script = compile(`
    let leaf = fn(x) { if x % 2 == 0 { return 1; } return 2; };
    let n = 0;
    for i in 0..20000 { for j in 0..i / 19990 { n += 1; } if i % 3 == 0 { n += leaf(i); } }
    return n;`);
  const { fuel } = runOnBothTiers(script);
  t.equal(runOnBothTiers(script, { limits: { fuel } }).status, "ok");
  for (const limit of [49_999, 50_000, 50_001, 250_000, 250_001, 250_013, fuel - 7, fuel - 1]) {
    t.equal(answerOf(script, { limits: { fuel: limit } }), "!fuel-exhausted");
  }
});

t.test("a loop that refuels takes each turn once", async (t) => {
  const source = `
    let over = 0..40000; let items = list(); let big = 9007199254700000; let sum = 0.5;
    for i in over { items.push(i); }
    for i in over { big += 1; if i % 2 == 0 { continue; } sum += i; }
    for item in items { big += item; item += 1; }
    loop { sum -= 1000; if sum < 0 { break; } }
    return list(big, sum, items.sum());`;
  t.equal(answerOf(source), "[9007200054720000, -999.5, 800020000]");
});

t.test("the clock is read where the innermost loop never turns", async (t) => {
  const options = { tier: "compiled", limits: { fuel: 1e10, timeoutMs: 20 } };
  t.equal(run("loop { for i in 0..0 {} }", options).error.code, "timeout");
});

t.test("a float that is used as an integer keeps its value", async (t) => {
  t.equal(answerOf("let z = -0.0; let a = [5, 6]; return list(1 + z, a[z], z);"), "[1, 5, -0]");
});

t.test("`modules` is a member of `crate`", async (t) => {
  t.equal(
    answerOf(compile("return crate.modules.a + 1;", { modules: new Map([["a", { source: "return 1;" }]]) })),
    "2",
  );
});

t.test("cells that the compiled tier keeps bare are still shared where the language says so", async (t) => {
  const answers = {
    "let x = 1; let s = struct {}; s.a = x; s.a += 1; return x;": "2",
    'let x = 1; let s = struct {}; s["a"] = x; x += 1; return s.a;': "2",
    "let x = 1; x[0] += 5; let y = x[0..1]; y += 1; return x;": "7",
    "let x = 1; return [x, x += 1, x];": "[2, 2]",
    "let x = 1; let f = fn(a, b) { a += 1; return b; }; return f(x, x);": "2",
    "let x = 1; let f = fn(a) { a += 1; return 0; }; return x + f(x);": "2",
    "let x = 0; let f = fn(a) { a += 1; }; for i in 0..3 { f(x); } return 0;": "0",
    "let x = 0; let f = fn(a) { a += 1; return *a; }; let r = 0; for i in 0..3 { r = f(x); } return r;": "3",
    "let a = [1, 2]; let f = fn() { a[0] = 9; return 0; }; return a[0] + f();": "9",
    "let a = [1, 2]; return [a[0], a[0] = 5, a[1]];": "[5, 2]",
    'let s = "a"; let up = s.upper; s = "b"; return up();': "B",
    'let s = "ab"; return s.contains((fn() { s = "z"; return "z"; })());': "true",
    "let f = fn(x) { let g = fn() x; x += 1; return g(); }; return f(1);": "2",
    "let s = struct { f: fn() self.v, v: 1 }; let g = *s.f; return g();": "1",
    "let s = struct { f: fn() self.v, v: 1 }; return (s.f)() + s.f[0]();": "2",
    "let s = struct { a: 1, b: 2, a: 3 }; return json.stringify(s);": '{"a":3,"b":2}',
    "let x = 4000000001; return [[x, x *= 4000000001], x %= 7][0];": "16000000008000000001",
    "let x; return 1; dbg(x);": "1",
  };
  for (const [source, answer] of Object.entries(answers)) t.equal(answerOf(source), answer, source);
});

t.test("a place that changes type after V8 has optimised it", async (t) => {
  const source = `
    let twice = fn(x) x + x;
    let field = fn(s) s.v;
    let warm = 0;
    for i in 0..300000 { warm += twice(i % 7) + field(struct { v: 1 }); }
    return list(warm, twice(-4), twice(0.25), twice(4503599627370497), twice(-0.0), field(struct { w: 0, v: "s" }), field(struct {}));`;
  t.equal(answerOf(source), '[2099994, -8, 0.5, 9007199254740994, -0, "s", <nil>]');
});

t.test("a counter that passes 2^53 and 2^64 in a hot loop", async (t) => {
  t.equal(answerOf("let x = 9007199254540992; for i in 0..200003 { x += 1; } return x;"), "9007199254740995");
  t.equal(answerOf("let x = 1; loop { x *= 2; }"), "!arithmetic");
  t.equal(answerOf("let n = 0; for i in 9007199254740990..9007199254740994 { n += i % 10; } return n;"), "6");
});

t.test("flat chains and many variables", async (t) => {
  const many = (count, item, separator = " ") =>
    Array.from({ length: count }, (_, index) => item(index)).join(separator);
  t.equal(answerOf(`let one = self; return 0${" + one".repeat(20_000)};`, { context: 1 }), "20000");
  t.equal(answerOf(`return true${" && true".repeat(20_000)};`), "true");
  t.equal(answerOf(`let s = struct {}; s.s = s; return s${".s".repeat(20_000)}?;`), "true");
  t.equal(answerOf(`let f = fn() f; return f${"()".repeat(20_000)};`), "<fn>");
  t.equal(answerOf(`let x = 19999; ${many(20_000, (n) => `if x == ${n} { return ${n}; }`, " else ")}`), "19999");
  t.equal(answerOf(`match 19999 { ${many(20_000, (n) => `${n} => { return ${n}; }`)} }`), "19999");
  t.equal(answerOf(`${many(70_000, (n) => `let v${n} = ${n};`)} return v69999 + v1;`), "70000");
  t.equal(answerOf(`return list(${many(70_000, (n) => `${n} + 0`, ",")}).len;`), "70000");
  t.equal(answerOf(`return (fn(${many(70_000, (n) => `p${n}`, ",")}) p69999)(${many(70_000, String, ",")});`), "69999");
  t.equal(answerOf(`return struct { ${many(20_000, (n) => `k${n}: ${n}`, ",")} }.k19999;`), "19999");
});

t.test("`auto` starts in the interpreter, and compiles what proves long or is run often", async (t) => {
  const long = run("dbg(1); self.n += 1; for i in 0..1000000 {} return self.n;", { context: { n: 1 } });
  holds(t, long, { text: "2", logs: ["1"], usage: { tier: "compiled" } });
  t.equal(long.logs.length, 1, "the abandoned try leaves no trace");
  const small = compile("return 1 + 2;");
  const tiers = Array.from({ length: 10_000 }, () => run(small).usage.tier);
  t.strictSame([tiers[0], tiers.at(-1)], ["interpreter", "compiled"]);
});

// Where plain and another language part ways, a fixed script gives that language's answer or does not give one.
import { runInNewContext } from "node:vm";
import t from "tap";
import { check, fixAll } from "../../src/index.ts";
import { answersOf, fixedOneByOne, PLAIN } from "./support.js";

const CONTEXT = {
  xs: [10, 9, 1],
  words: ["a", "b"],
  rows: [{ price: 1 }, { price: 2 }],
  mixed: [1, null, "x"],
  counts: { a: 1 },
  none: null,
  yes: true,
  text: "a-b-a",
  dollars: "$$",
  ten: "10",
  half: -2.5,
  price: 1.005,
};

const v8Answer = (source, context = CONTEXT) =>
  JSON.parse(runInNewContext(`JSON.stringify((function (self) {${source}\n})(${JSON.stringify(context)}) ?? null)`));

const answerAfter = (fixed, context = CONTEXT) => answersOf(fixed, [context])[0];
const bothWays = (source) => [fixAll(source, PLAIN), fixedOneByOne(source, [CONTEXT])];

const helpIn = (source) =>
  check(source, PLAIN)
    .diagnostics.map(({ help }) => help)
    .join("\n");

t.test("JavaScript's answer is kept", async (t) => {
  for (const source of [
    "return [String([1, 2]), [1, 2].toString(), String(null), String(undefined), String(self.yes), String(self.half)];",
    "return [Math.round(self.half), Math.round(-0.5), Math.round(0.7 - 0.2), Math.round(2 ** 52 + 1)];",
    "return [self.price.toFixed(2), (-0.001).toFixed(2), (2.5).toFixed(), self.none?.toFixed(1)];",
    "const x = 1, decimal = 3, math = 4, to_fixed = 5; return [(x + 0.005).toFixed(2), decimal, math, to_fixed];",
    'return [isNaN(null), isNaN(true), isNaN(undefined), isNaN("0x10"), isNaN("Infinity"), isFinite("Infinity")];',
    "return [isNaN(self.none), isNaN(self.yes), isNaN(self.missing), isNaN(self.text), isNaN(self.ten)];",
    "return [isFinite(self.none), isFinite(self.yes), isFinite(self.missing), Number.isFinite(Infinity)];",
    "return [Number.isNaN(self.none), Number.isNaN(self.missing), Number.isNaN(Number(self.text))];",
    "return [isNaN(Number(self.none)), isNaN(Number(self.missing)), isNaN(parseInt(self.none)), Number(self.yes) || 7];",
    "const n = parseInt(self.text), m = Number(self.ten); return [isNaN(n), isFinite(n), isNaN(m), isFinite(m)];",
    "const { none, missing } = self; return [isNaN(none), isNaN(missing)];",
    'const n = "10" * 2; return n;',
    'const swapped = "$2$1"; return self.text.replace(/(a)-(b)/, swapped);',
    'const text = "a$b"; return text.replace("$", "$$");',
    'return [self.text.replace(/a/g, `$${self.ten}`), self.text.replaceAll("a", self.ten), self.text.replace("a", "$$")];',
    "const out = []; for (const i in self.xs) out.push(i); return out;",
    "const out = []; for (const i in self.words) out.push({ i, word: self.words[i], next: i * 1 + 1 }); return out;",
    "const out = []; for (i in self.words) out.push(`${i}`); return out;",
    'const out = []; for (const i in "ab") out.push(i); return out;',
    "const out = []; for (const k in self.counts) if (self.counts.hasOwnProperty(k)) out.push(k); return out;",
    "const out = []; const add = (x) => { out.push(x) }; return [add(1), out];",
    "function same(x) { return x } const o = { f(x) { same(x) } }; return o.f(1);",
    "const out = []; return self.xs.map((x) => out.push(x));",
  ]) {
    for (const fixed of bothWays(source)) t.strictSame(answerAfter(fixed), v8Answer(source), source);
  }
});

t.test("`toFixed` and `Math.round` agree with V8 on halves", async (t) => {
  const source = "return self.map((x) => [x.toFixed(0), x.toFixed(1), x.toFixed(2), x.toFixed(3), Math.round(x) + 0]);";
  const halves = Array.from({ length: 200 }, (_, at) => (at - 100) * 70 + 5);
  const numbers = [10, 100, 1000, 10_000].flatMap((scale) => halves.flatMap((n) => [n / scale, (n + 1e12) / scale]));
  t.strictSame(answerAfter(fixAll(source, PLAIN), numbers), v8Answer(source, numbers));
});

t.test("Python's answer is kept", async (t) => {
  for (const [source, answer] of [
    ["x = 2.5\nreturn [round(x), round(-0.5), round(3.5), round(25, -1)]", [2, 0, 4, 20]],
    ["return [round(2.675, 2), round(0.125, 2), round(0.375, 2), None]", [2.67, 0.12, 0.38, null]],
    ['return [f"{2.5:.0f} {1.005:.2f} {0.125:.0%} {-5:03d}", "{:.1f}".format(0.25)]', ["2 1.00 12% -05", "0.2"]],
    ['return "%.1f %s" % (0.25, True)', "0.2 True"],
    ['s = "10"\nreturn [s * 2, 2 * s, "10" * 2, str(5) * 2, len(s)]', ["1010", "1010", "1010", "55", 2]],
    ['s = "10"\ns *= 2\nreturn [s, None]', ["1010", null]],
    ['n = 1\nreturn [str(n > 0), f"{n < 0}", "+5".zfill(3)]', ["True", "False", "+05"]],
    ["xs = [10, 9]\nxs.sort()\nreturn [xs, None]", [[9, 10], null]],
    ["def same(x):\n    return x\ndef f(x):\n    same(x)\nreturn f(1)", null],
  ]) {
    for (const fixed of bothWays(source)) t.strictSame(answerAfter(fixed), answer, source);
  }
});

t.test("what only a run can show stops that run", async (t) => {
  for (const source of [
    "return String(self.xs);",
    "return String(self.counts);",
    "return String(self.missing);",
    "return self.xs.toString();",
    "return [self.xs].map(String);",
    "return encodeURIComponent(self.xs);",
    "return /^10,9/.test(self.xs);",
    "return parseInt(self.xs) || 0;",
    'return parseInt("0x1A") || 0;',
    "return self.mixed.map((x) => isNaN(x));",
    "return isNaN(self.words);",
    'return self.text.replaceAll("a", self.dollars);',
    'const text = self.text.replace("a", self.dollars); return text;',
    "return self.text.replace(/a/g, self.dollars);",
    'return self.words.hasOwnProperty("0");',
    "let n = 0; for (const i in self.xs) n += i; return n;",
    "xs = self['xs']\nreturn [str(xs), None]",
  ]) {
    for (const fixed of bothWays(source)) t.ok(answerAfter(fixed).error, source);
  }
});

t.test("a value that a function works out and does not return is an error", async (t) => {
  for (const source of ["return self.xs.map((x) => { x * 2 });", "return self.xs.sort((a, b) => { a - b });"]) {
    t.strictSame(answerAfter(fixAll(source, PLAIN)), { error: "unused-value" }, source);
  }
});

t.test("where there is no fix, the help says what differs", async (t) => {
  for (const [source, help] of [
    ["const o = { a: 1 }; return o.toString();", /ways of its own/],
    ['const d = new Date(0); return "at " + d;', /how to print it/],
    ["const s = new Set([1]); return String(s);", /how to print it/],
    ['xs = ["a"]\nreturn [str(xs), None]', /how to print it/],
    ['xs = ["a"]\nreturn f"{xs}"', /needs `join`/],
    ['return "10" * 2;', /as Python does/],
    ['const dollar = "$$"; return self.text.replaceAll("a", dollar);', /no `\$\$`/],
    ['const text = self.text.replace("a", (found) => found + found); return text;', /or function/],
    ["let n = 0; for (const row in self.rows) { n += row.price; } return n;", /positions as text/],
    ["return self.xs.map((x) => { a: x });", /a block, which gives nothing/],
    ["return self.xs.map(parseInt);", /as its base/],
    ["const all = self.xs.forEach((x) => x * 2); return all;", /for item in/],
  ]) {
    for (const fixed of bothWays(source)) {
      t.ok(answerAfter(fixed).error, source);
      t.ok(help.test(helpIn(fixed)), source);
    }
  }
});

t.test("a script that does not show its language gets plain's meaning, and the help says so", async (t) => {
  for (const [source, answer, help] of [
    ["const xs = [10, 9]; xs.sort(); return xs;", [9, 10], /orders them as text/],
    ["let xs = [10, 9]; xs.sort(); xs", [9, 10], /orders them as text/],
    ["round(2.5)", 3, /even digit/],
    ["if self.yes { return self.price.toFixed(2); }", "1.01", /gives 1\.00/],
    ["let n = 0; for (x in self.xs) { n += x; } n", 20, /positions as text/],
  ]) {
    t.strictSame(answerAfter(fixAll(source, PLAIN)), answer, source);
    t.ok(help.test(helpIn(source)), source);
  }
});

// Rules of plain that the cases leave out. Each runs on both tiers.
import t from "tap";
import { applyEdits } from "../support/analysis.js";
import { answerOf, compile, run, runOnBothTiers } from "../support/run.js";

const dialect = "plain";

function checkAnswers(t, answers, options) {
  for (const [source, answer] of Object.entries(answers))
    t.equal(answerOf(source, { dialect, ...options }), answer, source);
}

t.test("a number that was read stays as it was, whatever its place is given", async (t) => {
  checkAnswers(t, {
    "let xs = [1, 2]; xs.filter(fn(x) { xs[0] = 9; true })": "[1, 2]",
    "let xs = [1]; let found = xs.find(fn(x) true); xs[0] = 9; found": "1",
    "let xs = [1]; xs.map(fn(x) { xs[0] = 9; x })": "[1]",
    "let xs = [3, 1]; xs.min_by(fn(x) { xs[1] = 9; x })": "1",
    "let n = 1; let s = { a: n, b: n }; s.a = 2; [n, s.b]": "[1, 1]",
    "let v = algebra.vec(1, 2); let x = v.x; v.x = 5; [x, v.x]": "[1, 5]",
    "let v = algebra.vec(3, 4); `${v} ${v.normalize()}`": "vec(3, 4) vec(0.6, 0.8)",
  });
});

t.test("each flag of a long list is its own", async (t) => {
  const source = `let xs = []; for i in 0..5000 { xs.push(true); }
    xs[4990] = false; xs[4991] = 7; xs[0] = false;
    let copy = [...xs]; copy[4992] = false;
    while xs.len > 4000 { xs.remove(1); }
    xs[3993] = false;
    [xs[3989..3995], copy[4989..4995], xs.count(fn(x) !x)]`;
  checkAnswers(t, { [source]: "[[true, false, 7, true, false, true], [true, false, 7, false, true, true], 3]" });
});

t.test("a callback sees no item that is added meanwhile, as in JavaScript", async (t) => {
  checkAnswers(t, { "let xs = [1]; xs.map(fn(x) { xs.push(x); x })": "[1]" });
});

t.test("variables in boxes", async (t) => {
  checkAnswers(t, {
    "let f = fn(n) n == 0 ? 0 : f(n - 1); let g = f; f = fn(n) 7; g(1)": "7",
    "let make = fn(n) fn() { n += 1; n }; let a = make(0); [a(), a(), make(5)()]": "[1, 2, 6]",
    "let x; let fs = []; for i in 0..2 { x = i; fs.push(fn() x); } fs.map(fn(f) f())": "[1, 1]",
    "let x = 1; let f = fn() { x = 2; 2 }; match x { f() => 0, 1 => 1, else => 2 }": "1",
  });
});

t.test("numbers", async (t) => {
  checkAnswers(t, {
    "[[1] == [decimal(1)], [1, decimal(1), 1.5].unique()]": "[true, [1, 1.5]]",
    "[9007199254740993, 2].sum()": "9007199254740995",
    "[1e308, 1e308].sum()": "!arithmetic",
    "let big = 1e308 * 10; [dbg(big) > 0, !(big - big)]": "[true, true]",
    "math.max(1, 1e999 - 1e999)": "!arithmetic",
    "math.abs(-9223372036854775808)": "9223372036854775808",
    "[json.stringify(-0), str(0 * -1)]": '["0", "0"]',
    "decimal(2) ** 0.5": "!number-cast",
    "let n = 0; for i in 9007199254740991..9007199254740995 { n = i; } n": "9007199254740994",
    "[bits.xor(1, 9007199254740993) + 1, bits.xor(1, 9007199254740993) in [1, 2], [bits.xor(1, 9007199254740993), 1].sorted()]":
      "[9007199254740992, false, [1, 9007199254740992]]",
    "int(1e18) + 1": "1000000000000000000",
    "(-3..2).start": "-3",
  });
});

t.test("a loop that refuels takes each turn once", async (t) => {
  const source = `let s = {}; let range = 0..30000; let sum = 0;
    for i in range { s[i] = i; }
    for key, value in s { sum += value; }
    for i, value in object.values(s) { sum += i + value; }
    sum`;
  checkAnswers(t, { [source]: "1349955000" });
});

t.test("`use` hides no variable in plain, and the library's growth hides nothing in either dialect", async (t) => {
  checkAnswers(t, {
    "let floor = 1; use math; floor + ceil(0.5)": "2",
    "use math; let floor = fn(n) n == 0 ? 7 : floor(0); floor(1)": "7",
  });
  const answers = {
    "let floor = 1; use math; return floor(1.5);": "1",
    "let trunc = 7; use math; return trunc;": "7",
    "use math; let trunc = fn(n) { if n == 0 { return 7; } return trunc(0); }; return trunc(1);": "7",
    'use json; use url; return parse("1");': "1",
  };
  checkAnswers(t, answers, { dialect: "adastra" });
});

t.test("a module has its importer's dialect, and null as `self`", async (t) => {
  const modules = new Map([["m", { source: "let half = fn(n) n / 2; { half, own: self }" }]]);
  t.equal(
    answerOf(compile("use modules.m; [half(1), own, modules?.m.own]", { dialect, modules }), { context: 1 }),
    "[0.5, null, null]",
  );
});

t.test("an error has a fix only where the values make it sure", async (t) => {
  const fixed = (source) => {
    const { error } = runOnBothTiers(source, { dialect, context: { a: "2", b: "3", name: "x", items: [] } });
    const edits = error.fixes?.[0].edits.map(({ span, text }) => ({
      span: { start: span.start.offset, end: span.end.offset },
      text,
    }));
    return edits && applyEdits(source, edits);
  };
  t.equal(fixed("self.a * self.b"), "float(self.a) * float(self.b)");
  t.equal(fixed("1 < self.a"), "1 < float(self.a)");
  t.equal(fixed("let float = 1; float - self.a"), "let float = 1; float - crate.float(self.a)");
  t.equal(fixed("self.items.length"), "self.items.len");
  for (const unsure of ["self.a + 1", "self.name * 2", "self.a *= 2;"]) t.equal(fixed(unsure), undefined, unsure);
});

t.test("a trace shows what plain's statements set", async (t) => {
  const { trace } = run("let s = { a: null ?? 1 }; let n = 0; let f = fn() { n += 2; }; f(); s.a = n;", {
    dialect,
    trace: true,
  });
  const written = trace.flatMap(({ values }) => values.map(({ name, text }) => `${name} ${text}`));
  t.strictSame(written, ['s {"a": 1}', "n 0", "f <fn>", "n 2", "s.a 2", 's {"a": 2}']);
});

import fc from "fast-check";
import t from "tap";
import { check, definePackage, fixAll, t as types } from "../../src/index.ts";
import { readCases, run } from "../support/run.js";
import { answersOf, applied, fixedOneByOne, PLAIN, rulesIn } from "./support.js";

const faultsOf = (source, options) =>
  check(source, { ...PLAIN, ...options }).diagnostics.filter(({ severity }) => severity !== "hint");

t.test("a habit alone gets a fix of its own", async (t) => {
  for (const [source, code, fixed] of [
    ["const x = 1; x === 1", "syntax", "let x = 1; x === 1"],
    ["[1].map(x => x * 2)", "syntax", "[1].map(fn(x) x * 2)"],
    ["let x = 1; x++; x", "syntax", "let x = 1; x += 1; x"],
    ["not self.n > 1 and true", "syntax", "!(self.n > 1) and true"],
    ["not self.paid", "syntax", "self.paid != true"],
    ["if (self.a) return 1;", "syntax", "if (self.a) { return 1; }"],
    ["let x = 1\nx + 1", "syntax", "let x = 1;\nx + 1"],
    ["for (const x of self) { dbg(x); }", "syntax", "for x in self { dbg(x); }"],
    ["for (let i = 0; i < 3; i += 1) { dbg(i); }", "syntax", "for i in 0..3 { dbg(i); }"],
    ["self.a == None", "unresolved-name", "self.a == null"],
    ["Math.floor(1.5)", "unresolved-name", "math.floor(1.5)"],
    ["len(self.a + self.b)", "unresolved-name", "(self.a + self.b).len"],
    ["self.xs.indexOf(1) + 1", "unknown-field", "(self.xs.index_of(1) ?? -1) + 1"],
    ["let xs = [2, 1]; xs.sort(); xs", "unknown-field", "let xs = [2, 1]; xs = xs.sorted(); xs"],
    ["time.now().getMonth() * 2", "unknown-field", "(time.now().month - 1) * 2"],
    ["self.a?.toUpperCase()", "unknown-field", "self.a?.upper()"],
  ]) {
    const [first] = faultsOf(source);
    t.strictSame([first.code, applied(source, first.fixes[0])], [code, fixed], source);
  }
});

t.test("where no fix is sure there is help, and the script does not run", async (t) => {
  for (const [source, help] of [
    ["try { dbg(1); } catch (e) { dbg(2); }", /cannot catch/],
    ["return /(a)\\1/.test(self.s);", /back-references/],
    ["return self.xs.sort((a, b) => a.x - b.y);", /sorted_by/],
    ["switch (1) { case 1: if (self.s) break; dbg(1); }", /match/],
    ["const a = new Date(0); const b = a; a.setDate(5); return b.getDate();", /never changes/],
    ["const ds = self.xs.map(x => new Date(0)); return ds[1] - ds[0];", /seconds/],
    ["const m = new Map(); m.set(self.id, 1); return [...m.keys()];", /struct/],
    ["const fs = []; for (let i = 0; i < 4; i += 2) { fs.push(() => i); } return fs[0]();", /for item in/],
    ["return 1 < self.xs.pop() < 5;", /&&/],
    ["let xs = [2, 0]; xs.remove(0); return xs or None;", /position/],
    ['return self.s.replaceAll("1", "$&$&");', /replace/],
    ["return parseInt(self.s, 16);", /decimal digits/],
    ["return JSON.stringify(self, null, 2);", /compact/],
  ]) {
    const context = { s: "11", id: 1, xs: [1, 2] };
    for (const fixed of [fixAll(source, PLAIN), fixedOneByOne(source, [context])]) {
      t.ok(
        faultsOf(fixed).some((fault) => help.test(fault.help) && !fault.fixes),
        fixed,
      );
      t.ok(answersOf(fixed, [context])[0].error, source);
    }
  }
});

t.test("what the script, a schema or the host has under a name is no habit", async (t) => {
  const packages = [
    definePackage("Math").function("floor", { params: [["x", types.float]], returns: types.float }, (x) => x),
  ];
  const contextSchema = { properties: { tags: { type: "object" }, a: { type: "array" } }, type: "object" };
  for (const [source, options] of [
    ["let len = fn(x) 1; let cart = { append: fn(x) 2 }; [len(1), cart.append(1)]"],
    ["use math; round(1.5)"],
    ["[host.includes(1), modules.m.some(2), self.cable.length]"],
    ["Math.floor(1.5)", { packages }],
    ["self.tags.length", { contextSchema }],
  ]) {
    t.equal(fixAll(source, { ...PLAIN, ...options }), source);
  }
  t.equal(fixAll("self.a.length", { ...PLAIN, contextSchema }), "self.a.len");
});

t.test("an error raised while running has the fix that its value makes sure", async (t) => {
  const source = "self.box.length";
  const { error } = run(source, { ...PLAIN, context: { box: [1] } });
  t.equal(applied(source, error.fixes[0]), "self.box.len");
  t.equal(run(source, { ...PLAIN, context: { box: 5 } }).error.fixes, undefined);
});

t.test("`float` is not offered on text that is known to be no number", async (t) => {
  const properties = { size: { type: "string", enum: ["S", "M"] }, price: { type: "string" } };
  const contextSchema = { type: "object", properties, required: ["size", "price"] };
  const fixesOf = (source) =>
    faultsOf(source, { contextSchema }).map(({ fixes = [] }) => fixes.map((fix) => applied(source, fix)));
  for (const source of ['"ten" - 1', '("Total: " + 5) - 1', "`${1} kg` / 2", "self.size * 2", "self.size > 2"]) {
    t.strictSame(fixesOf(source), [[]], source);
  }
  t.strictSame(fixesOf('"10" - 1'), [['float("10") - 1']]);
  t.strictSame(fixesOf("self.price * 2"), [["float(self.price) * 2"]]);
});

t.test("a name that suggests a flag gives Python's answer or an error", async (t) => {
  const contexts = [{ paid: true }, { paid: false }, {}, { paid: [] }];
  t.strictSame(answersOf(fixAll("not self.paid", PLAIN), contexts), [false, true, true, { error: "type-mismatch" }]);
});

t.test("JavaScript that cannot be followed is not garbled, and its obstacle is named", async (t) => {
  const source = "const pairs = Object.entries(self);\nreturn pairs.map(p => p[0]]";
  const faults = faultsOf(source);
  t.strictSame(
    faults.filter(({ fixes }) => fixes),
    [],
  );
  t.equal(faults.find(({ message }) => /cannot be followed/.test(message)).span.start.offset, source.length - 1);
  t.equal(fixAll(source, PLAIN), source);
});

t.test("fix all keeps comments and line ends, and mends pasted characters", async (t) => {
  const pasted = "// rule\r\nconst { a, b } = self // both\r\nif (a)\r\n  return “yes”\r\nreturn b\u00a0– 1";
  const fixed =
    '// rule\r\nlet a = self.a;\r\nlet b = self.b; // both\r\nif (a) {\r\n  return "yes";\r\n}\r\nreturn b - 1;';
  t.equal(fixAll(pasted, PLAIN), fixed);
  t.equal(fixAll("var a = “x”;"), 'var a = "x";', "Ad Astra has other meanings, so its habits stay");
});

t.test("a plain script that runs is left as it is, and is still understood with a habit above it", async (t) => {
  const sound = readCases("plain").filter(({ error, modules, functions }) => !error && !modules && !functions);
  t.ok(sound.length > 100);
  for (const { source } of sound) {
    t.equal(fixAll(source, PLAIN), source);
    t.equal(fixAll(`let z9 = 1 <> 2;\n${source}`, PLAIN), `let z9 = 1 != 2;\n${source}`);
  }
});

t.test("any text gets diagnostics whose fixes can be applied", async (t) => {
  const sources = [...rulesIn("javascript.txt"), ...rulesIn("python.txt")].map(({ source }) =>
    source.split(/(\w+|\s+)/),
  );
  const word = fc.constantFrom("", ...new Set(sources.flat()));
  const changes = fc.array(fc.tuple(fc.nat(), word), { minLength: 1, maxLength: 2 });
  const property = fc.property(fc.constantFrom(...sources), changes, (words, edits) => {
    const source = edits.reduce((all, [at, text]) => all.with(at % all.length, text), words).join("");
    for (const { edits: all } of faultsOf(source).flatMap(({ fixes = [] }) => fixes)) {
      const spans = all
        .map(({ span }) => [span.start.offset, span.end.offset])
        .sort(([a, x], [b, y]) => a - b || x - y);
      if (spans.flat().some((offset, at, ends) => offset < (ends[at - 1] ?? 0) || offset > source.length)) return false;
    }
    return typeof fixAll(source, PLAIN) === "string";
  });
  t.doesNotThrow(() =>
    fc.assert(property, {
      seed: 1,
      numRuns: 400,
    }),
  );
});

import t from "tap";
import { ScriptModule } from "../../src/module/script-module.ts";
import { MOST_DIAGNOSTICS } from "../../src/syntax/tree.ts";
import { analyzed, diagnosticsOf } from "../support/analysis.js";
import { holds } from "../support/holds.js";

const LONG = 20_000;
const series = (count, piece, between = "") => Array.from({ length: count }, (_, index) => piece(index)).join(between);
const codes = (source, options) =>
  diagnosticsOf(source, { reads: true, ...options })
    .map(({ code }) => code)
    .filter((code) => code !== "no-effect");

const NESTINGS = {
  parentheses: ["(", "1", ")", ";"],
  arrays: ["[", "1", "]", ";"],
  calls: ["dbg(", "1", ")", ";"],
  indices: ["self[", "1", "]", ";"],
  structs: ["struct { a: ", "1", "}", ";"],
  prefixes: ["* ", "1", "", ";"],
  functions: ["fn() ", "1", "", ";"],
  "functions with blocks": ["fn() {", "", "};", ""],
  blocks: ["{", "", "}", ""],
  ifs: ["if self {", "", "}", ""],
  "every operator in each bracket": [
    "self = self || self && self == self .. self | self ^ self & self << self + self * dbg(",
    "1",
    ")",
    ";",
  ],
};

t.test("nesting works to 256, and beyond that is one syntax error", async (t) => {
  for (const [name, [open, middle, close, end]] of Object.entries(NESTINGS)) {
    const nested = (depth) => open.repeat(depth) + middle + close.repeat(depth) + end;
    t.notOk(codes(nested(256)).includes("syntax"), name);
    for (const depth of [257, open.length > 20 ? 1000 : LONG])
      t.strictSame(codes(nested(depth), { depth: 2 }), ["syntax"]);
  }
  t.strictSame(codes("(".repeat(100_000)), ["syntax"]);
});

t.test("long flat scripts are analyzed without a diagnostic", async (t) => {
  for (const [name, source] of Object.entries({
    terms: `return ${series(LONG, () => "1", " + ")};`,
    fields: `return self${".a".repeat(LONG)};`,
    calls: `let f = fn() f; f${"()".repeat(LONG)};`,
    arms: `match self { ${series(LONG, (n) => `${n} => 1,`)} }`,
    "else ifs": `let x; ${series(LONG, () => "if self { x = 1; } else ")} { x = 2; } return x;`,
    assignments: `${"self = ".repeat(LONG)}1;`,
    variables: series(70_000, (n) => `let v${n} = 1;`),
    parameters: `let f = fn(${series(LONG, (n) => `p${n}`, ",")}) { ${"f;".repeat(LONG)} };`,
    "types that share their halves": ["a", "b"]
      .map(
        (v) =>
          `let ${v} = struct {}; ${`let ${v} = struct { l: ${v}, r: ${v} };`.repeat(200)} if self { return ${v}; }`,
      )
      .join(""),
  })) {
    t.strictSame(codes(source), [], name);
  }
});

t.test("plain scripts that are deep or long, and whose types keep changing, are analyzed to the end", async (t) => {
  const nested = (open, middle, close, depth) => open.repeat(depth) + middle + close.repeat(depth);
  const count = 3000;
  const nullable = series(count, (n) => `let v${n} = self.a ? 1 : null;`);
  for (const [name, source] of Object.entries({
    operators: nested("self || self && self == self .. self + self * (", "1", ")", 255),
    templates: nested("`${", "1", "}`", 250),
    matches: nested("match 1 { 1 => 2, else => ", "1", " }", 250),
    loops: nested("let x = 1; for i in 0..2 { ", "", " x = [x]; }", 200),
    "loops and functions": nested("let x = 1; for i in 0..2 { let f = fn(a) { ", "", " }; f(x); x = [x]; }", 100),
    "else ifs": `${nullable} ${series(count, (n) => `if v${n} == null { v${n} = 1; } else `)} {}`,
    breaks: `${nullable} loop { ${series(count, (n) => `v${n} = "a"; if self { break; }`)} }`,
    calls: `let f0 = fn(x) x; ${series(count, (n) => `let f${n + 1} = fn(x) f${n}(x);`)} f${count}(self).a`,
    spreads: `let s = {}; ${series(count, (n) => `s = { ...s, k${n}: 1 };`)} s`,
  })) {
    t.strictSame(codes(source, { dialect: "plain" }), [], name);
  }
});

t.test("diagnostics are capped, and warnings never crowd out an error", async (t) => {
  t.equal(codes("@$".repeat(LONG)).length, MOST_DIAGNOSTICS);
  const many = codes(`${"1 = 2;".repeat(1000)} missing;`);
  t.strictSame([many.length, many.at(-1)], [MOST_DIAGNOSTICS + 1, "unresolved-name"]);
});

t.test("an edit brings up the syntax errors that were past the cap", async (t) => {
  const guard = new ScriptModule(`${"};".repeat(MOST_DIAGNOSTICS)} 1 1;`).tryWrite();
  guard.edit([{ span: { start: 0, end: 2 * MOST_DIAGNOSTICS }, text: "" }]);
  holds(t, guard.diagnostics().diagnostics, [{ message: /`;` is missing/ }]);
});

t.test("a long chain of modules or of references in a schema", async (t) => {
  const length = 5000;
  const modules = Object.fromEntries(Array.from({ length }, (_, n) => [`m${n}`, `return modules.m${n + 1};`]));
  const analysis = analyzed("modules.m0 * 2;", { modules: { ...modules, [`m${length}`]: 'return "end";' } });
  t.strictSame(
    analysis.diagnostics.map(({ diagnostic }) => diagnostic.code),
    ["undefined-operator"],
  );
  const $defs = Object.fromEntries(
    Array.from({ length: LONG }, (_, n) => [n, n + 1 < LONG ? { $ref: `#/$defs/${n + 1}` } : {}]),
  );
  t.strictSame(codes("self.a;", { contextSchema: { $ref: "#/$defs/0", $defs } }), []);
});

t.test("a long chain of functions in an editor", async (t) => {
  const source = `let f0 = fn() "a"; ${series(5000, (n) => `let f${n + 1} = fn() f${n}();`)} return f5000() * 2;`;
  holds(t, new ScriptModule(source).tryRead().diagnostics().diagnostics, [{ code: "undefined-operator" }]);
});

import t from "tap";
import { applyEdits, diagnosticsOf, found, ORDER_SCHEMA } from "../support/analysis.js";
import { run } from "../support/run.js";

const order = { contextSchema: ORDER_SCHEMA };

t.test("each of Ad Astra's traps gets a hint that names plain, and a fix gives the expected answer", async (t) => {
  for (const [source, code, value] of [
    ["return self.price * (15 / 100);", "whole-division", 30],
    ['return ["example.com", "example.org"].contains("ample.com");', "joined-text", false],
    ['return [self.name, "b"].contains("ab");', "joined-text", false],
    ['return struct { tags: ["vip", "new"] };', "joined-text", { tags: ["vip", "new"] }],
    ["let old = self.price; self.price = 5; return old;", "shared-value", 200],
    ["let a = 1; let b = a; b += 1; return a;", "shared-value", 1],
    ["return 2 ** 3;", "not-a-power", 8],
    ["self.price > 5;", "no-effect", true],
    ['let name = " a "; name.trim(); return name;', "no-effect", "a"],
    ["self.price = math.fixed(self.price, 2); return self;", "text-to-number"],
    ['self.price = str(self.price).pad_start(5, "0"); return self;', "text-to-number"],
  ]) {
    const diagnostics = diagnosticsOf(source);
    t.strictSame(
      diagnostics.map((one) => [one.code, one.severity]),
      [[code, "hint"]],
      source,
    );
    t.match(diagnostics[0].help, /plain dialect/);
    if (value === undefined) continue;
    const mended = applyEdits(source, diagnostics[0].fixes[0].edits);
    t.strictSame(JSON.parse(run(mended, { context: { price: 200, name: "a" } }).json), value, mended);
  }
  t.strictSame(found('let n = 1; n = "5";'), ["text-to-number n", 'type-mismatch "5"']);
});

t.test("what is written on purpose gets none", async (t) => {
  for (const source of [
    'return ["Hello, ", "world", self.customer];',
    "return [10 / 2, 15.0 / 100, int(7 / 2), self.lines[self.lines.len / 2].price, 2 * *3];",
    "let old = *self.lines[0].price; self.lines[0].price = 5; return old;",
    "let old = self.lines[0].price; dbg(old); self.lines[0].price = 5;",
    'let s = struct {}; s.total = math.fixed(1.0, 2); self.customer = "5"; return s;',
    "let s = struct { trim: fn() dbg(1) }; s.trim(); self.lines.push(1);",
  ]) {
    t.strictSame(diagnosticsOf(source, order), [], source);
  }
});

t.test("`fail` ends a path, and no released script changes for it", async (t) => {
  t.strictSame(found("let x; if self.a { x = 1; } else { fail(1); } return fn() x;"), []);
  t.strictSame(found("let x; match self.a { 1 => x = 1, else => crate.fail(1) } return x;"), []);
  t.strictSame(found("let fail = dbg; let x; if self.a { x = 1; } else { fail(1); } return x;"), ["uninitialized x"]);
  t.strictSame(found("let x; if self.a { x = 1; } else { self.b || fail(1); } return x;"), ["uninitialized x"]);
  t.strictSame(found("fail(1); return 1; dbg(2);"), ["unreachable-statement dbg(2);"]);
  t.strictSame(found("fail(1); 1", { dialect: "plain" }), ["unreachable-statement 1"]);
  const set = "let x; if self.a { x = 1; } else { fail(1); }";
  for (const tier of ["interpreter", "compiled"]) {
    const valueOf = (rest) => Number(run(`${set} ${rest}`, { context: { a: true }, tier }).json);
    t.strictSame([valueOf("x = 2.5; return x;"), valueOf("x += 1; return x;")], [2.5, 2], tier);
  }
});

t.test("a `match` over all of an enum is complete", async (t) => {
  const options = { ...order, resultSchema: { type: "number" } };
  const arms = '"gold" => { return 1; } "basic" => { return 2; }';
  t.strictSame(found(`match self.tier { ${arms} }`, options), []);
  t.strictSame(found(`let f = fn() { match self.tier { ${arms} } }; return f();`, options), []);
  t.strictSame(found('match self.tier { "gold" => { return 1; } }', options), ["result-mismatch }"]);
  const stars = { ...options, contextSchema: { enum: [1, 2] } };
  t.strictSame(found("match self { 1 => { return 1; } 2 => { return 2; } }", stars), []);
  t.strictSame(found("match self + 1 { 1 => { return 1; } 2 => { return 2; } }", stars), ["result-mismatch }"]);
  t.strictSame(found(`match self.customer { ${arms} }`, options), ["result-mismatch }"]);
});

t.test("`object.set` and `object.remove` change a struct's type, at any depth", async (t) => {
  const line = { type: "object", properties: { price: { type: "string" } }, additionalProperties: false };
  const resultSchema = { type: "object", properties: { lines: { type: "array", items: line } } };
  const change = (body) => `for l in self.lines { ${body} } return self;`;
  for (const dialect of ["adastra", "plain"]) {
    const options = { ...order, resultSchema, dialect };
    t.strictSame(found(change('object.set(l, "price", str(l.price)); object.remove(l, "count");'), options), []);
    t.strictSame(found(change("object.remove(l, self.tier);"), options), []);
    t.strictSame(found(change('object.remove(l, "count");'), options), ["result-mismatch self"]);
  }
});

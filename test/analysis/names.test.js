import t from "tap";
import { analyze } from "../../src/analysis/analyze.ts";
import { mentionedModules } from "../../src/analysis/module-names.ts";
import { standardLibrary } from "../../src/stdlib/index.ts";
import { analyzed, diagnosticsOf, fixed, found, ORDER_SCHEMA } from "../support/analysis.js";
import { holds } from "../support/holds.js";

t.test("paths decide what is set and what is reached", async (t) => {
  for (const [source, ...expected] of [
    ["let x; if self { x = 1; } else if self { return; } else { x = 2; } dbg(x);"],
    ["let x; if self { x = 1; } else if self { x = 2; } dbg(x);", "uninitialized x"],
    ["let x; loop { if self { x = 1; break; } if self { x = 2; break; } } dbg(x);"],
    ["let x; loop { if self { x = 1; break; } if self { break; } } dbg(x);", "uninitialized x"],
    ["let x; x += 1;", "uninitialized x"],
    ["let x; x = x;", "uninitialized x"],
    ["let x; return; dbg(x); dbg(x);", "unreachable-statement dbg(x);"],
    ["let x; if true { x = 1; } dbg(x);"],
    ["if true { return; } else { dbg(1); }", "unreachable-statement dbg(1);"],
    ["loop { continue; } dbg(1);", "unreachable-statement dbg(1);"],
    ["for i in 0..1 { return; } dbg(1);"],
    ["match self { else => {} 1 => { dbg(1); } 2 => {} }", "unreachable-arm 1 =>", "unreachable-arm 2 =>"],
    ["return 18446744073709551616;", "integer-literal 18446744073709551616"],
    ["let __proto__ = 1; return [__proto__, constructor];", "unresolved-name constructor"],
    ["return host.toString(modules.constructor);", "unresolved-name toString", "unresolved-name constructor"],
  ]) {
    t.strictSame(found(source), expected, source);
  }
});

t.test("a function's own name is itself, unless an earlier variable or `use` gives it", async (t) => {
  const meaning = (source) => {
    const { tree, resolution } = analyzed(source).script;
    return resolution.bindingOf(tree.statements.at(-1).value.body).kind;
  };
  t.equal(meaning("let dbg = fn() dbg;"), "own-function");
  t.equal(meaning("let f = 1; let f = fn() f;"), "variable");
  t.equal(meaning("use math; let floor = fn() floor;"), "member");
});

t.test("diagnostics are sorted by depth and then position, and stop at the depth asked for", async (t) => {
  const source = '"a" * 2; b; a; let 1;';
  t.strictSame(found(source), ["syntax 1", "unresolved-name b", "unresolved-name a", "undefined-operator *"]);
  t.strictSame(
    [1, 2].map((depth) => found(source, { depth }).length),
    [1, 3],
  );
});

t.test("an unknown name is offered what it most likely meant", async (t) => {
  const options = { contextSchema: ORDER_SCHEMA, modules: { rates: "return 1;" }, functions: { lookup: {} } };
  for (const [source, expected] of [
    ["let total = 1; return totl;", "let total = 1; return total;"],
    ["let f = fn(count) cuont;", "let f = fn(count) count;"],
    ["{ let total = 1; } return totl;", "{ let total = 1; } return totl;"],
    ["// Rule\nreturn floor(1.5);", "// Rule\nuse math;\nreturn floor(1.5);"],
    ["let value = 1; return values;", "let value = 1; return value;"],
    ["return null;", "return [];"],
    ["return True;", "return true;"],
    ["return ture;", "return true;"],
    ["return slef.tier;", "return self.tier;"],
    ["return customer;", "return self.customer;"],
    ["lookup();", "host.lookup();"],
    ["host.lokup();", "host.lookup();"],
    ["return modules.rate;", "return modules.rates;"],
    ["return zebra;", "return zebra;"],
  ]) {
    t.equal(fixed(source, options), expected);
  }
});

t.test("modules", async (t) => {
  const modules = { m: 'return struct { twice: fn(n) n * 2, name: "m" };', five: "return 5;", bad: "return nope;" };
  const all = (source, given = modules) =>
    analyzed(source, { modules: given }).diagnostics.map(
      ({ script, diagnostic }) => `${script.name ?? "script"} ${diagnostic.code}`,
    );
  t.strictSame(all("use modules.m; return twice(modules.five);"), [], "one that is not reached is not checked");
  t.strictSame(all("use modules.m; twice(1, 2); dbg(name * 2); modules.five.upper();"), [
    "script arity-mismatch",
    "script undefined-operator",
    "script unknown-field",
  ]);
  t.strictSame(all("use modules.five; use modules.m.name; use modules.gone;"), [
    "script not-a-package",
    "script not-a-package",
    "script unresolved-name",
  ]);
  for (const source of ["modules.bad;", "crate.modules.bad;", "use modules; bad;", "let all = modules;"]) {
    t.strictSame(all(source), ["bad unresolved-name"], source);
    t.ok(mentionedModules(source).all || mentionedModules(source).names.includes("bad"));
  }
  t.strictSame(mentionedModules('self.modules.a; "modules.b"; struct { modules: modules.c };'), {
    names: ["c"],
    all: false,
  });

  const { diagnostics } = analyzed("modules.a;", { modules: { a: "modules.b;", b: "let f = fn() modules.a;" } });
  holds(t, diagnostics, [{ script: { name: "b" }, diagnostic: { code: "module-cycle", message: /a → b → a/ } }]);
});

t.test("`crate` is suggested only where it could stand", async (t) => {
  t.equal(fixed("return rate * 2;"), "return rate * 2;");
  t.equal(fixed("return crat.math;"), "return crate.math;");
});

t.test("a fix never edits another module's text", async (t) => {
  t.equal(fixed("modules.m.n + 0.5;", { modules: { m: "return struct { n: 1 };" } }), "float(modules.m.n) + 0.5;");
});

t.test("two modules may know different texts by one name", async (t) => {
  const b = { source: "return modules.c;", imports: new Map([["c", { source: 'return "old";' }]]) };
  const modules = new Map([
    ["b", b],
    ["c", { source: "return 2;" }],
  ]);
  const analysis = analyze("modules.c.upper(); modules.b.upper();", {
    packages: standardLibrary().description,
    modules,
  });
  t.strictSame(
    analysis.modules.map(({ source }) => source),
    ["return 2;", 'return "old";', "return modules.c;"],
  );
  holds(t, analysis.script.diagnostics, [{ span: { start: 10 } }]);
});

t.test("messages hold no raw control character, and stay short", async (t) => {
  const [{ message }] = diagnosticsOf(`let "\x1b[31m${"x".repeat(500)}";`);
  t.match(message, "<U+001B>");
  t.ok(message.length < 120);
});

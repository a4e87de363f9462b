import t from "tap";
import { ScriptModule, ScriptWorkspace } from "../../src/module/script-module.ts";
import { Document } from "../../src/syntax/document.ts";
import { parse } from "../../src/syntax/parse.ts";
import { mapSpans } from "../../src/syntax/tree.ts";
import { printTree } from "../../src/syntax/visit.ts";
import { Rope } from "../../src/text/rope.ts";
import { offsetsOf } from "../../src/text/source-file.ts";
import { applyEdits, diagnosticsOf, editor, ORDER_SCHEMA } from "../support/analysis.js";
import { generateProgram } from "../support/programs.js";

const SEEDS = Number(process.env.ORRERY_TEST_SEEDS ?? 30);

const SCRIPT = `// Prices an order.
use modules.m;
let a = 0;
let x;
let s = struct { k: 1, get: fn() { return self.k; }, twice: fn(n) n * 2 };
let f = fn(n) {
    if n > 1 { return f(n - 1); }
    return half(n) + a;
};
if a < 1 { x = 2; } else { x = 3; }
let g = fn() {
    let total = 0;
    for line in self.lines { total += line.count; }
    return struct { total: total + x, name: self.customer };
};
let prices = self.lines.map(fn(line) { return line.price * s.k; });
let dear = self.lines.filter(fn(line) line.price + 1);
let inc = fn(n) n + a * 2.5;
match g().total { 1 => dbg(g().name.upper()), else => { dbg(name.len); } }
return prices.sum() + f(2);
`;
const MODULE = 'let two = 2;\nreturn struct { half: fn(n) { return 0.0 + n / two; }, name: "m" };\n';

const snapshot = (tree) =>
  JSON.stringify([
    printTree(tree),
    tree.tokens().map(({ kind, text, space, start }) => [kind, text, space, start]),
    tree.diagnostics(),
  ]);

t.test("after any series of edits the tree is that of a fresh parse", async (t) => {
  let compared = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    let text = seed % 3 === 0 ? generateProgram(seed) : SCRIPT.repeat(1 + (seed % 2));
    const document = new Document(Rope.of(text));
    const nextEdit = editor(seed);
    for (let turn = 0; turn < 30; turn++) {
      const edit = nextEdit(text);
      document.edit([edit]);
      text = applyEdits(text, [edit]);
      if (turn % 5 === 3) continue;
      if (snapshot(document.tree()) !== snapshot(parse(text)))
        return t.fail(`seed ${seed}, turn ${turn}`, { text, edit });
      compared++;
    }
  }
  t.equal(compared, SEEDS * 24);
});

t.test("after any series of edits the diagnostics are those of a fresh analysis", async (t) => {
  const codes = new Set();
  for (let seed = 0; seed < SEEDS; seed++) {
    const workspace = new ScriptWorkspace();
    const texts = [SCRIPT, MODULE];
    const options = { contextSchema: ORDER_SCHEMA };
    const guards = [
      { workspace, ...options },
      { workspace, name: "m" },
    ].map((given, index) => new ScriptModule(texts[index], given).tryWrite());
    const nextEdit = editor(seed);
    for (let turn = 0; turn < 25; turn++) {
      const index = Number(turn % 6 === 5);
      const edit = nextEdit(texts[index]);
      const undo = guards[index].edit([edit]);
      texts[index] = applyEdits(texts[index], [edit]);
      const depth = turn % 7 === 6 ? 2 : 3;
      const actual = guards[0].diagnostics(depth).diagnostics.map((diagnostic) => mapSpans(diagnostic, offsetsOf));
      const fresh = diagnosticsOf(texts[0], { ...options, modules: { m: texts[1] }, depth });
      // An editor shows a cycle in the script at hand, and a module that it holds has no nil `self`.
      const differs = /modules|self/.test(texts[1]);
      if (!differs && JSON.stringify(actual) !== JSON.stringify(fresh))
        return t.strictSame(actual, fresh, `seed ${seed}`, { texts, edit });
      for (const { code } of actual) codes.add(code);
      if (differs || (turn % 2 === 0 && !guards[index].diagnostics(1).ok)) {
        guards[index].edit(undo);
        texts[index] = applyEdits(texts[index], undo);
      }
    }
  }
  t.ok(codes.size >= 8, `the edits gave ${[...codes]}`);
});

t.test("every question has an answer at any place of a half-typed script", async (t) => {
  let mentions = 0;
  for (let seed = 0; seed < SEEDS / 3; seed++) {
    const workspace = new ScriptWorkspace();
    new ScriptModule(MODULE, { workspace, name: "m" });
    const guard = new ScriptModule(SCRIPT, { workspace, contextSchema: ORDER_SCHEMA }).tryWrite();
    const nextEdit = editor(seed);
    for (let turn = 0; turn < 12; turn++) {
      const edit = nextEdit(guard.text());
      guard.edit([edit]);
      for (const offset of [edit.span.start, edit.span.start + edit.text.length, nextEdit(guard.text()).span.end]) {
        for (const question of ["completions", "signature", "symbolAt", "references"]) guard[question](offset);
        guard.rename(offset, "b");
      }
      guard.inlayHints();
      guard.outline();
      const text = guard.text();
      const symbols = guard.symbols();
      const wrong = symbols.find(({ name, span }) => text.slice(span.start, span.end) !== name);
      mentions += symbols.length;
      if (wrong) return t.fail(`seed ${seed}`, { text, wrong });
    }
  }
  t.ok(mentions > 1000);
});

/** Opens SCRIPT beside its module and an unrelated one. `change` edits one and gives the queries that then ran. */
function watched() {
  let events = [];
  const workspace = new ScriptWorkspace({ onQuery: (event) => events.push(event) });
  const open = (text, name) => new ScriptModule(text, { workspace, name }).tryWrite();
  const guards = {
    main: open(SCRIPT, "main"),
    m: open(MODULE, "m"),
    other: open("let h = fn() { return 1; };", "other"),
  };
  const checkAll = () => Object.values(guards).forEach((guard) => guard.diagnostics());
  checkAll();
  return (name, before, text) => {
    const start = guards[name].text().indexOf(before);
    events = [];
    guards[name].edit([{ span: { start, end: start + before.length }, text }]);
    checkAll();
    const named = (...kinds) => events.filter(({ kind }) => kinds.includes(kind)).map(({ query }) => query);
    return { ran: named("computed", "unchanged").sort(), verified: named("verified") };
  };
}

const functionsIn = (queries) => [...new Set(queries.flatMap((query) => query.match(/fn .*/) ?? []))].sort();

t.test("an edit inside a function recomputes that function alone", async (t) => {
  const change = watched();
  const ofF = (query) => `${query} of fn f in main`;
  const expected = [...["captures", "names", "signature", "summary", "types"].map(ofF), "diagnostics of main"].sort();
  t.strictSame(change("main", "n > 1", "n > 2").ran, expected);
  const again = change("main", "n > 2", "n >= 2");
  t.strictSame(again.ran, expected);
  t.notMatch(
    again.verified.join(),
    /fn (get|twice) /,
    "the next keystroke does not even check functions that stand alone",
  );
  t.notMatch(again.verified.join(), /of (m|other)\b/, "nor the other modules");
});

t.test("so does an edit in a function without braces, beside others in one statement", async (t) => {
  const change = watched();
  t.strictSame(functionsIn(change("main", "n * 2", "n * ").ran), ["fn twice in main"]);
  t.strictSame(functionsIn(change("main", "n * ", "n * 3").ran), ["fn twice in main"]);
});

t.test("an edit at the top level recomputes only the functions that use what changed", async (t) => {
  const change = watched();
  t.strictSame(functionsIn(change("main", "f(2)", "f(3)").ran), []);
  t.strictSame(functionsIn(change("main", "let a = 0;", "let a = 0.5;").ran), ["fn f in main", "fn inc in main"]);
});

t.test("an edit in a module reaches its importers only if its type changes", async (t) => {
  const change = watched();
  t.notMatch(change("m", "n / two", "n / two / 1").ran.join(), /main|other/);
  const { ran } = change("m", "0.0 + n", '"text"; n');
  t.strictSame(functionsIn(ran), ["fn f in main", "fn half in m"]);
  t.notMatch(ran.join(), /other/);
});

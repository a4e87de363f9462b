import t from "tap";
import { ScriptModule, ScriptWorkspace } from "../../src/module/script-module.ts";
import { mapSpans } from "../../src/syntax/tree.ts";
import { offsetsOf } from "../../src/text/source-file.ts";
import { applyEdits, diagnosticsOf, editor, SHOP_SCHEMA } from "../support/analysis.js";
import { chooser } from "../support/programs.js";

const SEEDS = Number(process.env.ORRERY_TEST_SEEDS ?? 24);

const SCRIPT = `// Prices an order.
use modules.m;
let a = 0;
let best = null;
let s = { k: 1, twice: fn(n) n * 2, text: "Hi \${name}" };
let cost = fn(item) {
    let scaled = fn(x) x.price * a;
    if item.note == null { return scaled(item); }
    half(item.prise) + s.kk
};
let f = fn(n) {
    if n > 1 { return f(n - 1); }
    n.upper()
};
for line in self.items {
    if best == null || cost(line) > 1 { best = line; }
    dbg(self.tags.map(fn(tag) { tag.len * a + best.quantity }));
    while a < 3 { a += 1; }
}
let g = fn() {
    let total = 0;
    for i, line in self.items { total += cost(line) * i; }
    { total, name: \`\${self.name}!\` }
};
let rate = match self.tier { "gold", "silver" => 20, else => self.address?.city ?? 0 };
if self.tags { dbg(g().name.upper(), best?.sku); }
s.twice(rate) + f(2)
`;
const MODULE = 'let two = 2;\n{ half: fn(n) { n / two }, name: "m" }\n';

/** Whole statements, so that many edits leave the script sound and change what it means. */
const STATEMENTS =
  `a = "x"; | a = null; | best = 1; | s.kk = 1; | s[self.name] = 1; | f("a"); | cost(self.customer); | a;
  | self.items.push(1); | self.name.trim(); | let s = { trim: 1 }; | if a == null { return 1; } | fail("no"); | break;
  | dbg(type_of(n)); | dbg(f); | dbg(a == 1 || 2); | dbg("".replace("\${name}", "")); | let two = "2"; | n = [n];`.split(
    /\s\|\s/,
  );

function open(texts, options) {
  const workspace = new ScriptWorkspace(options);
  const given = [{ contextSchema: SHOP_SCHEMA }, { name: "m" }];
  return texts.map((text, index) =>
    new ScriptModule(text, { workspace, dialect: "plain", ...given[index] }).tryWrite(),
  );
}

t.test("after any series of edits, plain's diagnostics and types are those of a fresh analysis", async (t) => {
  const codes = new Set();
  for (let seed = 0; seed < SEEDS; seed++) {
    const texts = [SCRIPT, MODULE];
    const guards = open(texts);
    const nextEdit = editor(seed);
    const { chance, pick } = chooser(seed);
    for (let turn = 0; turn < 20; turn++) {
      const index = Number(turn % 6 === 5);
      const typed = nextEdit(texts[index]);
      const start = texts[index].indexOf(";", typed.span.start) + 1;
      const edit = chance(0.6) ? { span: { start, end: start }, text: pick(STATEMENTS) } : typed;
      const undo = guards[index].edit([edit]);
      texts[index] = applyEdits(texts[index], [edit]);
      const actual = guards[0].diagnostics().diagnostics.map((diagnostic) => mapSpans(diagnostic, offsetsOf));
      const fresh = diagnosticsOf(texts[0], { dialect: "plain", contextSchema: SHOP_SCHEMA, modules: { m: texts[1] } });
      // An editor shows a cycle in the script at hand, and a module that it holds has no null `self`.
      const differs = /modules|self/.test(texts[1]);
      if (!differs && JSON.stringify(actual) !== JSON.stringify(fresh))
        return t.strictSame(actual, fresh, `seed ${seed}`, { texts, edit });
      if (turn % 10 === 9) {
        const [hints, freshHints] = [guards[0], open(texts)[0]].map((guard) => guard.inlayHints());
        if (JSON.stringify(hints) !== JSON.stringify(freshHints))
          return t.strictSame(hints, freshHints, `seed ${seed}`);
      }
      for (const { code } of actual) codes.add(code);
      if (differs || (turn % 4 > 0 && !guards[index].diagnostics(1).ok)) {
        guards[index].edit(undo);
        texts[index] = applyEdits(texts[index], undo);
      }
    }
  }
  const own = ["unused-value", "constant-condition", "always-true", "not-a-template", "unknown-field", "type-mismatch"];
  t.strictSame(
    own.filter((code) => !codes.has(code)),
    [],
  );
});

t.test("every question has an answer at any place of a half-typed plain script", async (t) => {
  let mentions = 0;
  for (let seed = 0; seed < SEEDS / 3; seed++) {
    const [guard] = open([SCRIPT, MODULE]);
    const nextEdit = editor(seed);
    for (let turn = 0; turn < 10; turn++) {
      const edit = nextEdit(guard.text());
      guard.edit([edit]);
      for (const offset of [edit.span.start, edit.span.start + edit.text.length, nextEdit(guard.text()).span.end]) {
        for (const question of ["completions", "signature", "symbolAt", "references"]) guard[question](offset);
        guard.rename(offset, "b");
      }
      guard.outline();
      const text = guard.text();
      const symbols = guard.symbols();
      const wrong = symbols.find(({ name, span }) => !text.slice(span.start, span.end).includes(name));
      mentions += symbols.length;
      if (wrong) return t.fail(`seed ${seed}`, { text, wrong });
    }
  }
  t.ok(mentions > 1000);
});

t.test("an edit inside a plain function types again only what it changes", async (t) => {
  let events = [];
  const [guard] = open([SCRIPT, MODULE], { onQuery: (event) => events.push(event) });
  guard.diagnostics();
  const typedAfter = (before, text) => {
    const start = guard.text().indexOf(before);
    events = [];
    guard.edit([{ span: { start, end: start + before.length }, text }]);
    guard.diagnostics();
    const ran = events.filter(({ kind, query }) => kind !== "verified" && query.startsWith("types"));
    return [...new Set(ran.map(({ query }) => query.replace(/^types of | in the script$/g, "")))].sort();
  };
  t.strictSame(typedAfter("n > 1", "n > 2"), ["fn f"]);
  t.strictSame(typedAfter("n * 2", "n * 3"), ["fn twice"]);
  t.strictSame(typedAfter("f(2)", 'f("2")'), ["fn f", "the script"]);
});

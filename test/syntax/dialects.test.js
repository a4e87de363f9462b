import t from "tap";
import { Document } from "../../src/syntax/document.ts";
import { parse } from "../../src/syntax/parse.ts";
import { printTree } from "../../src/syntax/visit.ts";
import { Rope } from "../../src/text/rope.ts";
import { applyEdits } from "../support/analysis.js";
import { chooser } from "../support/programs.js";

const SCRIPT = `let rate = match self.tier { "a", "b" => fn(x) { x }, else => fn(x) x ?? 1 };
let note = fn(n) { a ? \`x\${n}y\${{ n }.n}
z\` : { n, ...self } };
let s = { k: fn(n) n?.[0] ** 2, [k]: fn() { a } };
for i, x in [1_000, ...xs] { while i { i -= 1; } }
match a { 1 => { b: 1 }, else => f(fn(x) \`\${x}\`, 2) }
`;
const PIECES = [..."`{}:,;?.=\"'( \n", "${", "...", "?.", "??", "match ", "else", "fn() ", "a", "/*", "", "", ""];

const snapshot = (tree) =>
  JSON.stringify([
    printTree(tree),
    tree.tokens().map(({ kind, text, space, start }) => [kind, text, space, start]),
    tree.diagnostics(),
  ]);

t.test("a stray `?` in Ad Astra is not taken for plain's `? :`", async (t) => {
  const messages = parse("a = + ? 1;")
    .diagnostics()
    .map(({ message }) => message);
  t.strictSame(messages, ["Expected a value, but found `+`"]);
});

t.test("after any series of edits a plain tree is that of a fresh parse", async (t) => {
  const faults = [];
  for (let seed = 0; seed < 250 && faults.length === 0; seed++) {
    const { below, chance, pick } = chooser(seed);
    let text = SCRIPT.repeat(1 + (seed % 3));
    const document = new Document(Rope.of(text), "plain");
    for (let turn = 0; turn < 8 && faults.length === 0; turn++) {
      const start = chance(0.1) ? text.length : below(text.length);
      const edit = { span: { start, end: Math.min(text.length, start + below(3)) }, text: pick(PIECES) };
      document.edit([edit]);
      const before = text;
      text = applyEdits(text, [edit]);
      if (snapshot(document.tree()) !== snapshot(parse(text, { dialect: "plain" })))
        faults.push({ seed, before, edit });
    }
  }
  t.strictSame(faults, []);
});

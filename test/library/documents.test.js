import { deepStrictEqual, equal } from "node:assert/strict";
import fc from "fast-check";
import tap from "tap";
import { composeEdits, invertEdits, LineCounts, ScriptModule, ScriptWorkspace, SpanError } from "../../src/index.ts";
import { generateProgram } from "../support/programs.js";

const open = (text, options) => new ScriptModule(text, options).tryWrite();
const edit = (start, end, text) => ({ span: { start, end }, text });
const STALE = { name: "SpanError", reason: "stale" };
const FOREIGN = { name: "SpanError", reason: "foreign" };
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 18, numRuns: 300 });

const textArb = fc
  .array(fc.constantFrom("a", "b;", "\n", "\r\n", "\r", "😀"), { maxLength: 12 })
  .map((parts) => parts.join(""));
const editsArb = fc.array(fc.tuple(fc.nat(), fc.nat(), textArb), { maxLength: 3 });

/** Edits to `text` that do not overlap, and cut only between characters. */
function editsOf(text, picks) {
  const cuts = [0, ...Array.from(text.matchAll(/./gsu), (match) => match.index + match[0].length)];
  const ends = picks.flatMap(([a, b]) => [cuts[a % cuts.length], cuts[b % cuts.length]]).sort((a, b) => a - b);
  return picks.map(([, , inserted], at) => edit(ends[2 * at], ends[2 * at + 1], inserted));
}

const applied = (text, edits) =>
  edits.reduceRight((whole, { span, text }) => whole.slice(0, span.start) + text + whole.slice(span.end), text);

tap.test("the tree is walked from its root, by position, by name and to either side", async (tap) => {
  using guard = open("  // A rule.\nlet total = 1 + 2 - 3;\nif total > 0 { f(1, 2); } else { }\n");
  const root = guard.root();
  tap.strictSame([root.kind, root.text, root.isNil, root.parent.isNil], ["script", guard.text(), false, true]);
  const [declaration, choice] = root.childrenNamed("statements");
  const sum = declaration.child("value");
  tap.strictSame([declaration.token("name").text, sum.role, sum.token("operator").text], ["total", "value", "+"]);
  tap.strictSame(
    sum.childrenNamed("operand").map(({ text }) => text),
    ["2", "3"],
  );
  tap.strictSame(
    [choice.child("branches").child("condition").text, choice.child("otherwise").text],
    ["total > 0", "{ }"],
  );
  tap.ok(choice.child("nothing").child("body").nextSibling.token("name").isNil);

  const two = guard.nodeAt(guard.text().indexOf("2"));
  tap.strictSame([two.previousSibling.text, two.nextSibling.text, two.nextSibling.nextSibling.isNil], ["1", "3", true]);
  tap.strictSame([two.equals(sum.child(1)), two.equals(sum.child(0)), root.equals(guard.root())], [true, false, true]);
  tap.notOk(root.equals(open(guard.text()).root()));
  tap.ok(two.parent.parent.nextSibling.equals(choice));
  tap.ok(two.parent.parent.parent.isNil, "as in the first release");
  tap.strictSame(
    [guard.tokenAt(0).text, guard.tokenAt(0).next.text, open(" ").tokenAt(0).isNil],
    ["// A rule.", "let", true],
  );

  const seen = [];
  choice.visit({
    enter: ({ kind }) => seen.push(kind) && kind !== "branch",
    leave: ({ kind }) => seen.push(`/${kind}`),
  });
  tap.equal(seen.join(" "), "if branch block /block /if");
  guard.edit([edit(0, 0, "1;")]);
  tap.strictSame([root.children.length, root.child(-1).equals(choice)], [3, true]);
});

tap.test("every node knows its parent, its siblings and its role, in broken text too", async (tap) => {
  let nodes = 0;
  for (let seed = 0; seed < 30; seed++) {
    const whole = generateProgram(seed);
    using guard = open(seed % 2 ? whole : whole.replace(/[)}\d]/g, (found, at) => (at % 5 ? found : "")));
    guard.root().visit({
      enter(node) {
        node.children.forEach((child, at, all) => {
          const found = [child.parent.equals(node), node.childrenNamed(child.role).some((one) => one.equals(child))];
          const sides = [
            [child.previousSibling, all[at - 1]],
            [child.nextSibling, all[at + 1]],
          ];
          deepStrictEqual(
            [...found, ...sides.map(([one, other]) => (other ? one.equals(other) : one.isNil))],
            [true, true, true, true],
          );
          nodes++;
        });
      },
    });
  }
  tap.ok(nodes > 1000);
});

tap.test("lines and slices agree with the text, whatever ends its lines", async () => {
  check(textArb, editsArb, fc.nat(), fc.nat(), (first, picks, a, b) => {
    using guard = open(first);
    const before = guard.slice();
    guard.edit(editsOf(first, picks));
    equal(String(before), first);
    const text = guard.text();
    const lines = text.split(/\r\n|\r|\n/);
    deepStrictEqual(
      Array.from({ length: guard.lineCount() }, (_, at) => guard.text(guard.lineSpan(at + 1))),
      lines,
    );
    const [start, end] = [a % (text.length + 1), b % (text.length + 1)].sort((x, y) => x - y);
    const [view, part] = [guard.slice({ start, end }), text.slice(start, end)];
    const partLines = part.split(/\r\n|\r|\n/);
    deepStrictEqual(
      [[...view.chunks()].join(""), [...view.lines()], view.lineCount],
      [part, partLines, partLines.length],
    );
  });
});

tap.test("edits compose and invert", async () => {
  check(textArb, editsArb, editsArb, (text, some, more) => {
    const first = editsOf(text, some);
    const between = applied(text, first);
    const second = editsOf(between, more);
    equal(applied(text, composeEdits(first, second)), applied(between, second));
    equal(applied(between, invertEdits(first, text)), text);
  });
});

tap.test("lines can be asked about while a text is loading", async (tap) => {
  const seen = [];
  const onText = (text) => seen.push([text.lineCount, String(text.slice(text.lineSpan(text.lineCount)))]);
  const module = await ScriptModule.load(["1;\r", '\n"\ud83d', '\ude00";\n2', ";"], { onText });
  tap.strictSame(seen, [
    [1, "1;"],
    [2, '"'],
    [3, "2"],
    [3, "2;"],
  ]);
  tap.equal(module.tryRead().text(), '1;\r\n"😀";\n2;');
});

tap.test("an edit that would split a surrogate pair is refused whole", async (tap) => {
  using guard = open('"😀";');
  for (const [start, end] of [
    [2, 2],
    [0, 2],
    [2, 4],
  ])
    tap.throws(() => guard.edit([edit(5, 5, "x"), edit(start, end, "")]), /surrogate pair/);
  tap.equal(guard.text(), '"😀";');
  using halves = open("\ud83d-\ude00");
  halves.edit(halves.edit([edit(1, 2, "")]));
  tap.equal(halves.text(), "\ud83d-\ude00", "an edit that joined two halves can be undone");
});

tap.test(
  "a span that a module hands out is taken by every call, follows edits, and is refused by another",
  async (tap) => {
    const text = "let total = fn() 1; return totl() + total();";
    using guard = open(text);
    using other = open(text);
    const at = text.lastIndexOf("total");
    const [problem] = guard.diagnostics().diagnostics;
    const symbol = guard.symbolAt(at);
    const spans = [
      ...[problem, problem.fixes[0].edits[0], symbol, symbol.definition, symbol.implementation, symbol.references[1]],
      ...[guard.symbols()[0], guard.references(at)[0], guard.rename(at, "sum").places[0], guard.completions(at + 1)],
      ...[guard.outline()[0], guard.tokenAt(at), guard.nodeAt(at)],
    ].map(({ span }) => span);
    spans.push(guard.lineSpan(1), guard.outline()[0].nameSpan);
    const texts = spans.map((span) => guard.text(span));
    tap.equal(texts[0], "totl");
    tap.strictSame(structuredClone(symbol.span), symbol.span, "it is still plain data");

    guard.edit([edit(0, 0, "// moved\n")]);
    tap.strictSame(
      spans.map((span) => [guard.text(span), String(guard.slice(span)), guard.span(span).length]),
      texts.map((one) => [one, one, one.length]),
    );
    tap.strictSame(
      guard.symbols(symbol.span).map(({ name }) => name),
      ["total"],
    );
    for (const span of spans) {
      for (const call of ["text", "slice", "span", "symbols", "inlayHints"])
        tap.throws(() => other[call](span), FOREIGN);
      tap.throws(() => other.edit([{ span, text: "" }]), FOREIGN);
    }

    const undo = guard.edit(problem.fixes[0].edits);
    tap.equal(guard.text(), "// moved\nlet total = fn() 1; return total() + total();");
    tap.throws(() => guard.edit(problem.fixes[0].edits), STALE);
    tap.throws(() => guard.text(problem.span), SpanError);
    tap.equal(guard.span(problem.span).isStale, true);
    guard.edit([...undo, edit(0, 9, "")]);
    tap.equal(guard.text(problem.span), "totl", "it is good again once the text is as it was");
    tap.equal(other.text({ ...symbol.span }), "total", "plain offsets are anyone's");
  },
);

tap.test("a place in another module belongs to that module", async (tap) => {
  const workspace = new ScriptWorkspace();
  using rates = open("return struct { vat: 1 / 0 };", { workspace, name: "rates" });
  using rule = open("return modules.rates.vat;", { workspace });
  const { definition } = rule.symbolAt(22);
  const { error } = rule.compile().run();
  tap.strictSame([rates.text(definition.span), rates.text(error.span)], ["vat", "/"]);
  for (const { span } of [definition, error]) tap.throws(() => rule.text(span), FOREIGN);
});

tap.test("a checked span is split, joined and narrowed", async (tap) => {
  using guard = open("one two;");
  const [one, rest] = guard.span().splitAt(3);
  const [nothing] = rest.splitAt(3);
  const word = guard.span({ start: 4, end: 7 }).nonEmpty();
  guard.edit([edit(0, 0, "["), edit(3, 3, "]")]);
  tap.strictSame([guard.text(one), word.first, word.last, nothing.nonEmpty()], ["one", 6, 8, undefined]);
  tap.strictSame([guard.text(word.join(one)), JSON.stringify(one)], ["one] two", '{"start":1,"end":4}']);
  tap.throws(() => one.splitAt(5), RangeError);
  tap.throws(() => guard.span({ start: 2, end: 99 }), RangeError);
  tap.throws(() => one.join(open("x").span()), FOREIGN);
  guard.edit([edit(7, 7, "w")]);
  tap.throws(() => word.first, STALE);
});

tap.test("a span keeps its very text through any edits, or is stale", async (tap) => {
  let kept = 0;
  check(textArb, fc.nat(), fc.nat(), fc.array(editsArb, { maxLength: 3 }), (text, a, b, rounds) => {
    using guard = open(text);
    const [{ span: offsets }] = editsOf(text, [[a, b, ""]]);
    const span = guard.span(offsets);
    for (const picks of rounds) guard.edit(editsOf(guard.text(), picks));
    if (span.isStale) return;
    equal(guard.text(span), text.slice(offsets.start, offsets.end));
    kept++;
  });
  tap.ok(kept > 100);
});

tap.test("guards work with `using`, and misspelt options are refused", async (tap) => {
  const module = new ScriptModule("1;");
  {
    using guard = await module.write();
    tap.strictSame([module.tryRead(), guard.text()], [undefined, "1;"]);
  }
  using guard = module.tryWrite();
  tap.throws(() => new ScriptModule("", { contextShema: {} }), /did you mean "contextSchema"/);
  tap.throws(() => new ScriptWorkspace({ package: [] }), /did you mean "packages"/);
  tap.throws(() => new ScriptWorkspace().configure({ function: {} }), /did you mean "functions"/);
  tap.throws(() => guard.setSchemas({ resultShema: {} }), /did you mean "resultSchema"/);
  tap.throws(() => module.tryRead({ priorty: 1 }), /did you mean "priority"/);
  await tap.rejects(ScriptModule.load([], { nmae: "m" }), /no option "nmae"/);
});

tap.test("line counts agree with a map, and hold only the run between their ends", async (tap) => {
  const change = fc.tuple(
    fc.constantFrom("add", "set"),
    fc.integer({ min: 1, max: 12 }),
    fc.integer({ min: -1, max: 2 }),
  );
  check(fc.array(change, { maxLength: 30, size: "max" }), (changes) => {
    const counts = new LineCounts();
    const model = Array(14).fill(0);
    for (const [how, line, amount] of changes) {
      counts[how](line, amount);
      model[line] = amount + (how === "add" ? model[line] : 0);
    }
    const entries = [...model.entries()].filter(([, count]) => count !== 0);
    deepStrictEqual([model.map((_, line) => counts.get(line)), [...counts]], [model, entries]);
    deepStrictEqual([counts.first, counts.last], [entries[0]?.[0], entries.at(-1)?.[0]]);
  });
  const far = new LineCounts();
  far.add(2 ** 40);
  tap.strictSame([far.get(2 ** 40), far.get(1), far.get(-1)], [1, 0, 0]);
  tap.throws(() => far.add(0), RangeError);
});

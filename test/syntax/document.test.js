import fc from "fast-check";
import t from "tap";
import { Document } from "../../src/syntax/document.ts";
import { NodeRef, TokenRef } from "../../src/syntax/references.ts";
import { visit } from "../../src/syntax/visit.ts";
import { Changes } from "../../src/text/changes.ts";
import { Rope } from "../../src/text/rope.ts";
import { SourceFile } from "../../src/text/source-file.ts";
import { applyEdits } from "../support/analysis.js";

const SOURCE = "let a = 1;\nlet f = fn(x) { return x + a; };\n// last\nreturn f(2);\n";

function replace(document, before, text) {
  const start = document.text.toString().indexOf(before);
  return document.edit([{ span: { start, end: start + before.length }, text }]);
}

const texts = fc.string({ unit: fc.constantFrom("a", "é", "\n", "\r", "\r\n"), maxLength: 8 });
const rawEdits = fc.array(fc.tuple(fc.nat(20), fc.nat(3), texts), { maxLength: 5 });

function editIn(text, [at, length, added]) {
  const start = Math.min(at, text.length);
  return { span: { start, end: Math.min(start + length, text.length) }, text: added };
}

t.test("an edited rope has the text, lines and columns of the plain string", async (t) => {
  const agrees = (text, edits) => {
    let rope = Rope.of(text);
    for (const raw of edits) {
      const edit = editIn(text, raw);
      rope = rope.replace(edit.span, edit.text);
      text = applyEdits(text, [edit]);
    }
    const answers = (subject) =>
      Array.from({ length: text.length + 2 }, (_, at) => [
        subject.positionAt(at),
        subject.offsetAt(at + 1, 2),
        subject.offsetAt(at + 1, 99),
      ]);
    return rope.toString() === text && JSON.stringify(answers(rope)) === JSON.stringify(answers(new SourceFile(text)));
  };
  t.doesNotThrow(() => fc.assert(fc.property(texts, rawEdits, agrees), { seed: 1, numRuns: 500 }));
});

t.test("changes compose and invert", async (t) => {
  const roundTrips = (original, edits) => {
    let text = original;
    let all = Changes.of([], text.length);
    for (const raw of edits) {
      const edit = editIn(text, raw);
      all = all.compose(Changes.of([edit], text.length));
      text = applyEdits(text, [edit]);
    }
    const after = all.apply(Rope.of(original));
    return after.toString() === text && all.invert(Rope.of(original)).apply(after).toString() === original;
  };
  t.doesNotThrow(() => fc.assert(fc.property(texts, rawEdits, roundTrips), { seed: 1, numRuns: 500 }));
});

t.test("a bad edit is refused and changes nothing", async (t) => {
  const document = new Document(Rope.of("abcdef"));
  const edit = (start, end) => ({ span: { start, end }, text: "" });
  t.throws(() => document.edit([edit(0, 1), edit(5, 7)]), /5\.\.7 is not within/);
  t.throws(() => document.edit([edit(0, 3), edit(2, 4)]), /overlaps/);
  t.equal(document.tree().text(), "abcdef");
});

t.test("chunks may be cut anywhere", async (t) => {
  const text = 'a\r\n"😀"\r\nb\r';
  const rope = await Rope.load(text.split(""));
  t.equal(rope.toString(), text);
  t.strictSame(rope.positionAt(text.indexOf("b")), { offset: 9, line: 3, column: 1 });
});

t.test("many edits at once give the tree of the new text", async (t) => {
  const text = "a;".repeat(40);
  const document = new Document(Rope.of(text), "adastra");
  document.edit(
    Array.from({ length: 30 }, (_, index) => ({ span: { start: 2 * index, end: 2 * index + 1 }, text: "bc" })),
  );
  t.equal(document.tree().text(), "bc;".repeat(30) + "a;".repeat(10));
});

t.test("references follow edits elsewhere and go stale with their own text", async (t) => {
  const document = new Document(Rope.of(SOURCE), "adastra");
  const sum = NodeRef.at(document, SOURCE.indexOf("+"));
  const fn = sum.parent.parent.parent;
  const two = TokenRef.at(document, SOURCE.indexOf("2"));
  t.strictSame([sum.text, fn.kind, two.text, two.next.text, two.previous.text], ["x + a", "function", "2", ")", "("]);

  replace(document, "1", "1000");
  t.strictSame([sum.text, two.span.start], ["x + a", SOURCE.indexOf("2") + 3]);

  replace(document, "x + a", "x");
  t.strictSame([sum.isStale, sum.span, sum.parent.isNil], [true, undefined, true]);
  t.strictSame([fn.text, fn.children.map(({ kind }) => kind), two.text], ["fn(x) { return x; }", ["block"], "2"]);

  replace(document, "let f", "let g");
  t.strictSame([fn.isStale, two.isStale], [true, false]);
});

t.test("a chain of steps off the tree gives nil", async (t) => {
  const document = new Document(Rope.of(SOURCE), "adastra");
  const lost = NodeRef.at(document, 0).parent.child(3).parent;
  t.strictSame([lost.isNil, lost.isStale, lost.text, lost.children], [true, false, undefined, []]);
  t.ok(TokenRef.at(document, 0).previous.next.node.isNil);
});

t.test("the visitor goes depth first, and can pass over a node", async (t) => {
  const seen = [];
  visit(new Document(Rope.of("f(fn() a, b);")).tree().statements, {
    enter: ({ kind }) => seen.push(kind) && kind !== "function",
    leave: ({ kind }) => seen.push(`/${kind}`),
  });
  t.equal(seen.join(" "), "expression postfix name /name call function name /name /call /postfix /expression");
});

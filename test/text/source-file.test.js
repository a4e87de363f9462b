import fc from "fast-check";
import t from "tap";
import { SourceFile } from "../../src/text/source-file.ts";

t.test("lines end in LF, CRLF or CR, and columns count UTF-16 units", async (t) => {
  const source = new SourceFile("a\nb\r\n\r😀c\n", "tax");
  t.strictSame(
    [1, 2, 3, 4, 5].map((line) => source.lineText(line)),
    ["a", "b", "", "😀c", ""],
  );
  t.strictSame(source.locate({ start: 8, end: 10 }), {
    start: { offset: 8, line: 4, column: 3 },
    end: { offset: 10, line: 5, column: 1 },
    module: "tax",
  });
});

t.test("a place outside the text counts as the nearest inside", async (t) => {
  const source = new SourceFile("ab\r\ncd");
  t.strictSame(source.positionAt(99), { offset: 6, line: 2, column: 3 });
  t.equal(source.offsetAt(1, 99), 2);
  t.equal(source.offsetAt(99, 1), 6);
});

t.test("any text is cut into the lines that split finds, and positions lead back to their offsets", async (t) => {
  const texts = fc.string({ unit: fc.constantFrom("a", "\n", "\r", "\r\n", "😀") });
  const property = fc.property(texts, fc.nat(), (text, pick) => {
    const source = new SourceFile(text);
    const lines = Array.from({ length: source.lineCount }, (_, index) => source.lineText(index + 1));
    const offset = pick % (text.length + 1);
    const { line, column } = source.positionAt(offset);
    const insideBreak = text.slice(offset - 1, offset + 1) === "\r\n";
    return (
      JSON.stringify(lines) === JSON.stringify(text.split(/\r\n|\r|\n/)) &&
      source.offsetAt(line, column) === offset - Number(insideBreak)
    );
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 1, numRuns: 500 }));
});

t.test("a diagnostic is located with its labels and fixes", async (t) => {
  const span = { start: 2, end: 3 };
  const source = new SourceFile("a\nb");
  const base = { code: "c", severity: "error", message: "m" };
  const withSpan = (span) => ({
    ...base,
    span,
    related: [{ span, message: "here" }],
    fixes: [{ title: "Fix", edits: [{ span, text: "x" }] }],
  });
  t.strictSame(source.locateDiagnostic(withSpan(span)), withSpan(source.locate(span)));
  t.strictSame(source.locateDiagnostic({ ...base, span, fixes: [] }), { ...base, span: source.locate(span) });
});

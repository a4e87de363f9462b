import { stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import t from "tap";
import { renderReport } from "../../src/text/report.ts";
import { renderSnippet } from "../../src/text/snippet.ts";
import { SourceFile } from "../../src/text/source-file.ts";

const BASE = { severity: "error", code: "code", message: "Message" };

/** The annotation of the text between « and ». */
function marked(text, message, moduleName) {
  const source = new SourceFile(text.replace(/[«»]/g, ""), moduleName);
  return { source, span: { start: text.indexOf("«"), end: text.indexOf("»") - 1 }, message };
}

/** The rows inside the frame, without their gutter. */
const body = (text) =>
  renderSnippet({ ...BASE, primary: marked(text) })
    .split("\n")
    .slice(2, -1)
    .map((row) => row.replace(/^[ \d]+[│┆] ?/, ""));

t.test("a snippet has a frame, labels in several sources and a footer", async (t) => {
  const primary = marked("let stock = 10;\n\n\n\nreturn stock «-» modules.order;", "below zero");
  const related = [
    { source: primary.source, span: { start: 12, end: 14 }, message: "unsigned" },
    marked("return «30»;", "from here", "order"),
  ];
  t.strictSame(renderSnippet({ ...BASE, primary, related, notes: ["A note"], help: "Write +10." }).split("\n"), [
    "error[code]: Message",
    "  ╭─ script:5:14",
    "1 │ let stock = 10;",
    "  │             -- unsigned",
    "  ┆",
    "5 │ return stock - modules.order;",
    "  │              ^ below zero",
    "  ├─ modules.order:1:8",
    "1 │ return 30;",
    "  │        -- from here",
    "  ├─ note: A note",
    "  ╰─ help: Write +10.",
  ]);
});

t.test("labels on one line hang from their marks, and marks that overlap get rows of their own", async (t) => {
  const primary = marked("f(stock «-» n)");
  const at = (start, end, message) => ({ source: primary.source, span: { start, end }, message });
  const related = [at(0, 1, "callee"), at(2, 7, "left"), at(10, 11, "right"), at(4, 11, "overlap")];
  t.strictSame(
    renderSnippet({ ...BASE, primary, related })
      .split("\n")
      .slice(2, -1),
    ["1 │ f(stock - n)", "  │ - ----- ^ - right", "  │ │ ╰ left", "  │ ╰ callee", "  │     ------- overlap"],
  );
});

t.test("marks line up", async (t) => {
  t.strictSame(body('"名前" «+» 1'), ['"名前" + 1', "       ^"], "after wide characters");
  t.strictSame(body('"e\u0301" «+» 1'), ['"e\u0301" + 1', "    ^"], "after a combining mark");
  t.strictSame(body('"👩‍👩‍👧🇳🇴" «+» 1'), ['"👩‍👩‍👧🇳🇴" + 1', "       ^"], "after emoji");
  t.strictSame(body("x = «名😀»;"), ["x = 名😀;", "    ^^^^"], "under wide characters");
  t.strictSame(body("\ta\t«b»"), ["    a   b", "        ^"], "after tabs");
  t.strictSame(body("\ufeffa «b»"), ["a b", "  ^"], "after a byte-order mark");
  t.strictSame(body("a«»\r\nb"), ["a", " ^"], "at the end of a line");
  t.strictSame(body("«»"), ["", "^"], "in an empty text");
  t.strictSame(
    body("\x1b\0\u202e\ud800«b»"),
    ["<U+001B><U+0000><U+202E><U+D800>b", `${" ".repeat(32)}^`],
    "after escapes",
  );
});

t.test("a span across lines is marked at both ends", async (t) => {
  t.strictSame(body("f«(1,\n  2,\n  3)»;"), ["f(1,", " ^^^", "  2,", "  3);", "  ^^"]);
  t.strictSame(body(`f«(${"\n1,".repeat(1000)}\n)»;`), ["f(", " ^", "", ");", "^"]);
});

t.test("far places give short snippets", async (t) => {
  const [line, marks] = body(`${"a + ".repeat(17_500)}«oops»${" + b".repeat(17_500)}`);
  t.match(line, /^….{120}…$/);
  t.equal(marks, `${" ".repeat(line.indexOf("oops"))}^^^^`);
  t.match(renderSnippet({ ...BASE, primary: marked(`${"\n".repeat(69_999)}«x»`) }), "70000 │ x\n      │ ^");
  t.ok(body(`«e${"\u0301".repeat(1_000_000)}»`).join("").length < 200);
});

t.test("colour is used only when asked for, and adds nothing else", async (t) => {
  const snippet = { ...BASE, primary: marked("«a»", "label"), help: "Help" };
  const colored = renderSnippet(snippet, { color: true });
  t.match(colored, "\x1b[1;31m^ label\x1b[0m");
  t.equal(stripVTControlCharacters(colored), renderSnippet(snippet));
});

t.test("any text and spans give a short, well-formed snippet with nothing raw", async (t) => {
  const units = ["a", "\n", "\r", "\t", "\0", "\x1b", "\x9b", "\u202e", "\u2066", "\ud83d", "\ude00", "😀", "\u0301"];
  const texts = fc.string({ unit: fc.constantFrom(...units, "x".repeat(70)), maxLength: 60, size: "max" });
  const spans = fc.array(fc.tuple(fc.nat(400), fc.nat(400)), { minLength: 1 });
  const property = fc.property(texts, texts, spans, (text, message, pairs) => {
    const source = new SourceFile(text, message);
    const [primary, ...related] = pairs.map(([start, length]) => ({
      source,
      span: { start, end: start + length },
      message,
    }));
    const shown = renderSnippet({ ...BASE, message, help: message, primary, related });
    return (
      shown.isWellFormed() &&
      shown.includes("^") &&
      !/(?!\n)[\p{Cc}\p{Bidi_Control}]/u.test(shown) &&
      shown.length < 30_000
    );
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 2, numRuns: 300 }));
});

t.test("a report shows the first diagnostics and counts the rest", async (t) => {
  const { source, span } = marked("«a»");
  const diagnostic = source.locateDiagnostic({ ...BASE, span });
  const report = renderReport([...Array(22).fill(diagnostic), { ...diagnostic, severity: "hint" }], () => source);
  t.equal(report.match(/error\[code\]/g).length, 20);
  t.match(report, /Not shown: 2 errors, 1 hint\.$/);
  t.equal(
    renderReport([], () => source),
    "",
  );
});

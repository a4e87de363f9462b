// Errors among awkward characters, and far from the start.
import t from "tap";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";
import { everywhere } from "./support.js";

const service = await startService(t);
const failure = async (t, source, code) => (await everywhere(t, service, source, { code })).error;
const CONTROLS = /(?!\n)[\p{Cc}\p{Cs}\p{Bidi_Control}]/u;

t.test("emoji, combining and wide characters before an error", async (t) => {
  const { span, snippet } = await failure(t, 'let s = "😀e\u0301漢"; nope;', "unresolved-name");
  t.strictSame(span.start, { offset: 17, line: 1, column: 18 });
  const [code, marks] = snippet.split("\n").slice(2);
  // The three characters are five UTF-16 units long, and as many columns wide.
  t.equal(marks.indexOf("^^^^"), code.indexOf("nope"));
  const wide = (await failure(t, 'let s = "漢漢漢"; nope;', "unresolved-name")).snippet.split("\n").slice(2);
  t.equal(wide[1].indexOf("^^^^"), wide[0].indexOf("nope") + 3);
});

t.test("NUL and lone surrogates", async (t) => {
  await everywhere(t, service, 'return "a\0b\ud800";', { json: '"a\\u0000b\\ud800"' });
  t.match((await failure(t, "return \0;", "syntax")).message, /NUL.*U\+0000/);
  t.match((await failure(t, "return \ud800;", "syntax")).message, /surrogate.*U\+D800/);
});

t.test("an error on column or line 70,000, or over several lines", async (t) => {
  const far = await failure(t, `${" ".repeat(69_999)}nope;`, "unresolved-name");
  holds(t, far.span.start, { line: 1, column: 70_000 });
  const low = await failure(t, `${"\r\n".repeat(69_999)}1 - 2;`, "arithmetic");
  holds(t, low.span.start, { line: 70_000, column: 3 });
  t.ok(far.snippet.length < 1000 && low.snippet.length < 1000);
  const { span, snippet } = await failure(t, "let f = fn(a) a; f(1,\n2,\r\n3\r);", "arity-mismatch");
  holds(t, span, { start: { line: 1, column: 19 }, end: { line: 4, column: 2 } });
  t.match(snippet, /f\(1,\n.*\);/s);
});

t.test("control characters reach no snippet, report or log line", async (t) => {
  const text = '"\x1b[2J\x07\u009b\u202e"';
  for (const [source, code] of [
    [`fail(${text});`, "script-failure"],
    [`int(${text});`, "number-parse"],
    [`struct {}[${text}] + 1;`, "unknown-field"],
    [`time.parse(${text});`, "invalid-argument"],
    [`${text}; \x1b`, "syntax"],
  ]) {
    t.notMatch((await failure(t, source, code)).snippet, CONTROLS);
    t.notMatch((await service.post("/v1/check", { source })).body.report, CONTROLS);
  }
  t.notMatch(service.logs.flatMap(Object.values).join(), CONTROLS);
});

t.test("characters pasted from a document are named", async (t) => {
  for (const [source, name] of [
    ["return “a”;", /curly quotes/],
    ["return ‘a’;", /curly quotes/],
    ["let\u00a0x = 1;", /no-break space/],
    ["let x\u200b = 1;", /zero-width space/],
    ["return 2 – 1;", /en dash/],
  ]) {
    holds(t, (await failure(t, source, "syntax")).message, name);
  }
});

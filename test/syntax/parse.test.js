import fc from "fast-check";
import t from "tap";
import { parse } from "../../src/syntax/parse.ts";
import { childrenOf, printTree, visit } from "../../src/syntax/visit.ts";
import { applyEdits, FRAGMENTS } from "../support/analysis.js";
import { holds } from "../support/holds.js";

const valueOf = (source) => parse(`${source};`).statements[0].expression;
const errors = (source) => parse(source).diagnostics();

function isSound(source) {
  const tree = parse(source);
  let nested = true;
  visit(tree.statements, {
    enter(node) {
      let reached = node.first.start;
      for (const child of childrenOf(node)) {
        nested &&= reached <= child.first.start;
        reached = child.last.end;
      }
      nested &&= reached <= node.last.end;
    },
  });
  const placed = tree.tokens().every(({ start, end, text }) => source.slice(start, end) === text);
  const inside = tree
    .diagnostics()
    .every(({ span }) => 0 <= span.start && span.start <= span.end && span.end <= source.length);
  return tree.text() === source && nested && placed && inside;
}

t.test("any text parses, prints back the same, and has its nodes in order", async (t) => {
  const pieces = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 40, size: "max" });
  const texts = fc.oneof(
    fc.string({ unit: "binary" }),
    pieces.map((parts) => parts.join("")),
    pieces.map((parts) => parts.join(" ")),
  );
  t.doesNotThrow(() => fc.assert(fc.property(texts, isSound), { seed: 1, numRuns: 3000 }));
});

t.test("operators of one level are one flat node", async (t) => {
  const expected = ["expression 0..18", "  binary 0..17", "    name 0..1 a", "    binary 4..13", "      number 4..6"];
  t.strictSame(printTree(parse("a - -1 * b.0? + 2;")).split("\n").slice(0, 5), expected);
  t.equal(valueOf("a = b += c").steps.length, 2);
  t.equal(parse("if a {} else if b {} else {}").statements[0].branches.length, 2);
});

t.test("literals are decoded", async (t) => {
  const number = (source) => [valueOf(source).type, valueOf(source).value];
  t.strictSame(number("9007199254740991"), ["unsigned", 9007199254740991]);
  t.strictSame(number("-9007199254740993"), ["signed", -9007199254740993n]);
  t.strictSame(number("max"), ["unsigned", 2n ** 64n - 1n]);
  t.ok(Object.is(valueOf("-0").value, 0) && Object.is(valueOf("-0.0").value, -0));
  t.strictSame(number("1E+2"), ["float", 100]);
  t.equal(valueOf(String.raw`"\n\0\"\\\u{1F600}\d\u0041\\u{41}"`).value, '\n\0"\\😀\\d\\u0041\\u{41}');
  t.strictSame(
    valueOf("s.0.1.if").steps.map(({ key }) => key.text),
    ["0", "1", "if"],
  );
  t.equal(valueOf("a-1").kind, "binary");
  for (const bad of ["D800", "110000", "", "zz"]) holds(t, errors(`"\\u{${bad}}";`), [{ message: /names no Unicode/ }]);
  t.strictSame(errors("\ufeff/* a /* b */ c */ // d\rreturn struct { 007: 1, if: 2, };"), []);
});

t.test("a common slip gets one error that names it, and often a fix", async (t) => {
  for (const [source, words, repaired] of [
    ["let a = “hi”;", "curly quotes", 'let a = "hi";'],
    ['let a = "hi”;\nreturn a;', "curly quote", 'let a = "hi";\nreturn a;'],
    ["let a = 'say \"x\"';", "single quotes", 'let a = "say \\"x\\"";'],
    ["let a = `x`;", "backticks", 'let a = "x";'],
    ["let\u00a0a = 1;", "no-break space", "let a = 1;"],
    ["return 2 – 1;", "en dash", "return 2 - 1;"],
    ["return 1；", "full-width", "return 1;"],
    ["return 1;\0", "NUL", "return 1;"],
    ["return 1;\ud800", "lone surrogate", "return 1;"],
    ["return 1;\x1b", "control character (U+001B)", "return 1;"],
    ["# note\nreturn 1;", "`//`", "// note\nreturn 1;"],
    ["let a = 1\nlet b = 2;", "`;` is missing", "let a = 1;\nlet b = 2;"],
    ["dbg(1 2);", "`,` is missing", "dbg(1, 2);"],
    ["dbg(f(1);", "Expected `)`", "dbg(f(1));"],
    ["var a = 1;", "no `var`", "let a = 1;"],
    ["if a === 1 {}", "no `===`", "if a == 1 {}"],
    ["if a and b { dbg(1); }", "no `and`", "if a && b { dbg(1); }"],
    ["i++;", "no `++`", "i += 1;"],
    ["i--;", "no `--`", "i -= 1;"],
    ["return { a: 1 };", "word `struct`", "return struct { a: 1 };"],
    ['return struct { "a": 1 };', "without quotes", "return struct { a: 1 };"],
    ["return 007;", "extra 0", "return 7;"],
    ["return .5;", "digit before", "return 0.5;"],
    ["if a <> b {}", "no `<>`", "if a != b {}"],
    ["if a =< b {}", "no `=<`", "if a <= b {}"],
    ["return a[1:b.len];", "A slice", "return a[1..b.len];"],
    ["return struct { a: 1; b: 2 };", "not `;`", "return struct { a: 1, b: 2 };"],
    ["for i in 0..=3 {}", "no `..=`"],
    ["if not a { dbg(1); }", "no `not`"],
    ["if a in b { dbg(1); }", "`in` belongs"],
    ["return a ?? 1;", "no `??`"],
    ["return a * 1,5;", "comma"],
    ["return 5.;", "digit after the point"],
    ["while a < 3 { break; }", "no `while`"],
    ["while (a < 3) { break; }", "no `while`"],
    ["function add(a, b) { return a + b; }", "no `function`"],
    ["let f = function(a) { return a; };", "no `function`"],
    ["let f = (a) => a;", "`=>` belongs"],
    ["fn add(a) { return a; }", "name from `let`"],
    ["for (let i = 0; i < 3; i++) { dbg(i); }", "loop's variable"],
    ["for x of xs { dbg(x); }", "Expected `in`"],
    ["let a = b ? 1 : 2;", "condition ? a : b"],
    ["let größe = 1;", "cannot be a name"],
    ["let max = 1;", "reserved word"],
    ["if a return 1;", "Expected `{`"],
    ["if a {} ; else {}", "`else` has no `if`"],
    ["if a { dbg(1);", "never closed", "if a { dbg(1);}"],
    ["/* a /* b */", "never closed"],
    ['let a = "hi;\nreturn a;', "never closed"],
    ["return $5;", "no meaning"],
  ]) {
    const found = errors(source);
    t.ok(found[0].message.includes(words), JSON.stringify(source), { found });
    t.equal(found.length, 1);
    if (repaired) t.equal(applyEdits(source, found[0].fixes[0].edits), repaired);
  }
});

t.test("the statements after an error are read as usual", async (t) => {
  const kinds = (source) => parse(source).statements.map(({ kind }) => kind);
  t.strictSame(kinds("let a = (1 + ; let b = 2; return b;"), ["let", "let", "return"]);
  t.strictSame(kinds("let a = self.\nlet b = 2;"), ["let", "let"]);
  t.strictSame(kinds("dbg(1,\nif a { }"), ["expression", "if"]);
});

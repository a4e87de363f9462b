import assert from "node:assert/strict";
import fc from "fast-check";
import t from "tap";
import { checkFormatting, scrambled, scrambledProgram } from "../support/formatting.js";
import { readCases } from "../support/run.js";
import { format } from "../../src/format/format.ts";
import { parse } from "../../src/syntax/parse.ts";

const SEED = 20260301;

t.test("cases keep their result and comments, as written and scrambled", async (t) => {
  const cases = [
    ...["core", "algebra", "context", "library"].flatMap(readCases),
    ...readCases("generated").slice(0, 15),
  ];
  const usable = cases.filter(({ source, limits }) => !limits && source && parse(source).diagnostics().length === 0);
  usable.forEach(({ source, context }, index) => {
    checkFormatting(source, {}, context);
    checkFormatting(...scrambled(source, SEED + index), context);
  });
  t.ok(usable.length > 500);
});

t.test("generated programs keep their result and comments", async (t) => {
  fc.assert(
    fc.property(fc.nat(), (seed) => checkFormatting(...scrambledProgram(seed))),
    { seed: SEED, numRuns: 30 },
  );
  t.pass();
});

/** The tree as nested pairs, the same however it is parenthesised or its functions are written. */
function shapeOf(node) {
  switch (node.kind) {
    case "group":
      return shapeOf(node.inner);
    case "number":
      return `${node.type} ${node.value}`;
    case "prefix":
      return [node.operator.kind, shapeOf(node.operand)];
    case "function":
      return ["fn", shapeOf(node.body.statements?.[0].value ?? node.body)];
    case "binary":
      return node.steps.reduce((left, step) => [left, step.operator.kind, shapeOf(step.operand)], shapeOf(node.head));
    case "assignment":
      return node.steps.reduceRight(
        (right, step) => [shapeOf(step.target), step.operator.kind, right],
        shapeOf(node.value),
      );
    case "postfix":
      return node.steps.reduce((left, step) => [left, step.first.text + step.last.text], shapeOf(node.head));
    default:
      return node.first.text;
  }
}

t.test("any expression keeps its shape", async (t) => {
  const { expression } = fc.letrec((tie) => {
    const inner = tie("expression");
    const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(" "));
    const oneOf = (words) => fc.constantFrom(...words.split(" "));
    return {
      expression: fc.oneof(
        { maxDepth: 6, depthSize: "xlarge" },
        oneOf("a 1 -1 +1 1.5 1e3 max true"),
        inner.map((text) => `(${text})`),
        inner.map((text) => `(${text})`),
        joined(oneOf("- - ! * fn()"), inner),
        inner.map((text) => `fn() { return ${text}; }`),
        joined(inner, oneOf("= += || && == < .. | ^ & << + - * /"), inner),
        joined(inner, oneOf(".a .0 .e1 ? () [0]")),
      ),
    };
  });
  const shape = (source) => shapeOf(parse(source).statements[0].expression);
  const property = fc.property(expression, (text) => {
    const { source } = format(`${text};`);
    assert.deepEqual(shape(source), shape(`${text};`));
    assert.equal(format(source).source, source);
  });
  fc.assert(property, { seed: SEED, numRuns: 1500 });
  t.pass();
});

t.test("long and deep scripts", async (t) => {
  const many = (make, separator) => Array.from({ length: 20_000 }, (_, index) => make(index)).join(separator);
  const everyLevel = "a || a && a == a .. a | a ^ a & a << a + a * (";
  const sources = {
    terms: `return ${many(() => "(1)", "+")};`,
    fields: `return self.${many(() => "a", ".")};`,
    calls: `return self.${many(() => "a()", ".")};`,
    assignments: `${many(() => "a", "=")};`,
    items: `return [${many(String, ",")}];`,
    entries: `return struct {${many((index) => `k${index}:1`, ",")}};`,
    arms: `match a {${many((index) => `${index}=>{a;}`, "")}}`,
    branches: many(() => "if a {}", " else "),
    comments: `${many(() => "a // b", "\n+")}\n;`,
    brackets: `${everyLevel.repeat(255)}a || a${")".repeat(255)};`,
    functions: `${"fn() { a; return ".repeat(256)}1${"; }".repeat(256)};`,
  };
  for (const [name, source] of Object.entries(sources)) {
    const formatted = format(source, { indent: 1 }).source;
    const letters = (text) => text.replace(/\W/g, "");
    t.ok(letters(formatted) === letters(source) && parse(formatted).diagnostics().length === 0, name);
  }
});

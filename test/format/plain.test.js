import assert from "node:assert/strict";
import fc from "fast-check";
import t from "tap";
import { format } from "../../src/format/format.ts";
import { parse } from "../../src/syntax/parse.ts";
import { childrenOf } from "../../src/syntax/visit.ts";
import { checkFormatting, scrambled, scrambledPlainProgram } from "../support/formatting.js";
import { readCases } from "../support/run.js";

const dialect = "plain";
const parses = (source) => parse(source, { dialect }).diagnostics().length === 0;

/** `expected` is given as lines. It must also be its own formatted form. */
function check(t, source, expected, options) {
  const text = [expected].flat().join("\n") + "\n";
  t.equal(format(source, options, dialect).source, text, source);
  t.equal(format(text, options, dialect).source, text);
}

const stays = (t, ...sources) => sources.forEach((source) => check(t, [source].flat().join("\n"), source));

t.test("spaces and lines", async (t) => {
  check(t, "let a=x?.b?.[0]??-1;a??=[1,...b];{a,'k':2**-a,[a]:c?1:2,...s}", [
    "let a = x?.b?.[0] ?? -1;",
    "a ??= [1, ...b];",
    "{ a, 'k': 2 ** -a, [a]: c ? 1 : 2, ...s }",
  ]);
  check(t, "while a{for i,x in xs{}}", ["while a {", "    for i, x in xs {}", "}"]);
  check(t, 'let r=match t{"a","b"=>1,else=>0};', ["let r = match t {", '    "a", "b" => 1,', "    else => 0,", "};"]);
  const narrow = { width: 24 };
  check(
    t,
    "x = first_thing ? second_thing : third;",
    ["x = first_thing", "    ? second_thing", "    : third;"],
    narrow,
  );
  check(t, "x = [{ first: 1 }, { second: 2 }];", ["x = [", "    { first: 1 },", "    { second: 2 },", "];"], narrow);
  check(t, "`a ${ first_thing+second_thing } b  \n  c`", ["`a ${first_thing + second_thing} b  ", "  c`"], narrow);
});

t.test("what is needless goes", async (t) => {
  check(
    t,
    "x = (a ** (b ** (-c))) + (-(5)) + (a ? (b) : (c ? d : e));",
    "x = a ** b ** -c + -5 + (a ? b : c ? d : e);",
  );
  check(t, "xs.map(fn(x) { x * 2 }, fn(x) { return ({ a: x }); })", "xs.map(fn(x) x * 2, fn(x) { a: x })");
});

t.test("what only looks needless stays", async (t) => {
  stays(
    t,
    "(a ?? 0) > 5",
    "a ?? (b + 1)",
    "(a < b) == c",
    "(!a) in b",
    "-(a ** 2)",
    "(-a) ** 2",
    "(a?.b).c",
    "({ a })",
    "({}).a",
    "fn() ({ [a]: 1 })",
    "{ a, }",
  );
  stays(t, ["fn() {", "    return {};", "}"], ["match ({ a: 1 }) {", "    b => f(),", "}"]);
  stays(t, ["match a {", "    else => f(),", "}", ";"], ["match a {", "    else => {", "        f();", "    }", "}"]);
});

t.test("cases keep their result and comments, as written and scrambled", async (t) => {
  const usable = readCases("plain").filter(({ source }) => parses(source));
  usable.forEach(({ source, context }, seed) => {
    checkFormatting(source, {}, context, dialect);
    const [untidy, options] = scrambled(source, seed, dialect);
    if (parses(untidy)) checkFormatting(untidy, options, context, dialect);
  });
  t.ok(usable.length > 200);
});

t.test("generated programs keep their result and comments", async (t) => {
  for (let seed = 1; seed <= 8; seed++) checkFormatting(...scrambledPlainProgram(seed), undefined, dialect);
  t.pass();
});

/** The tree as nested lists, the same however it is parenthesised or its functions are written. */
function shapeOf(node) {
  switch (node.kind) {
    case "group":
      return shapeOf(node.inner);
    case "return":
      return shapeOf(node.value);
    case "function":
      return ["fn", shapeOf(node.body.statements?.[0]?.value ?? node.body)];
    case "binary":
      return node.steps.reduce((left, step) => [left, step.operator.kind, shapeOf(step.operand)], shapeOf(node.head));
    case "conditional":
      return node.branches.reduceRight(
        (right, { condition, value }) => [shapeOf(condition), shapeOf(value), right],
        shapeOf(node.otherwise),
      );
    case "postfix": {
      const shape = node.steps.reduce((left, step) => [left, step.first.text + step.last.text], shapeOf(node.head));
      return node.steps.some(({ first }) => first.kind === "?.") ? ["may skip", shape] : shape;
    }
    default:
      return [
        node.kind,
        node.operator?.kind,
        node.first === node.last && node.first.text,
        ...childrenOf(node).map(shapeOf),
      ];
  }
}

t.test("any expression keeps its shape", async (t) => {
  const { expression } = fc.letrec((tie) => {
    const inner = tie("expression");
    const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(" "));
    const oneOf = (words) => fc.constantFrom(...words.split(" "));
    const around = (before, after) => inner.map((text) => before + text + after);
    return {
      expression: fc.oneof(
        { maxDepth: 5, depthSize: "xlarge" },
        oneOf("a 1 1.5 null {} {a} {a:1} {[a]:1}"),
        around("(", ")"),
        around("(", ")"),
        around("(", ")"),
        around("(", ")"),
        joined(oneOf("- ! fn()"), inner),
        fc.oneof(
          around("fn() { return ", "; }"),
          around("match ", " { else => 1 }"),
          around("match a { else => ", " }"),
          around("`${", "}`"),
        ),
        joined(inner, oneOf("?? || && == < in .. + - * **"), inner),
        joined(inner, oneOf("?"), inner, oneOf(":"), inner),
        joined(inner, oneOf(".a .0 () [0]")),
        around("", "?.a").map((text) => `(${text})`),
      ),
    };
  });
  const shape = (source) => parse(source, { dialect }).statements.map(shapeOf);
  const property = fc.property(expression, (text) => {
    fc.pre(parses(text) && parse(text, { dialect }).statements[0].kind === "return");
    const { source } = format(text, {}, dialect);
    assert.ok(parses(source), source);
    assert.deepEqual(shape(source), shape(text));
    assert.equal(format(source, {}, dialect).source, source);
  });
  fc.assert(property, { seed: 7, numRuns: 1200 });
  t.pass();
});

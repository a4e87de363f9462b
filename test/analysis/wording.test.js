import t from "tap";
import { diagnosticsOf } from "../support/analysis.js";
import { compile, run } from "../support/run.js";

/** A run names the value where the analyzer names its type. */
const VALUES =
  /the (string|bool|range|struct|float|number|unsigned number) ("\w*"|[^\s,]+)|a (string|str|bool|range|struct|float|number|list( of \d+ items?)?)/g;
const sentence = (message) =>
  message
    .replace(VALUES, "X")
    .replace(" (no value)", "")
    .replace(/^.* has no member/, "");

t.test("a mistake has the same words whether the analyzer finds it or a run", async (t) => {
  for (const source of [
    'let s = "a"; s += "b";',
    '"a" + "b";',
    "list(1) + 2;",
    "true | false;",
    "2.0 ^ 2;",
    "if 1 {}",
    "!1;",
    "for x in 3 {}",
    'for x in "ab" {}',
    "let x = []; x = 1;",
    'let s = "a"; s = 1;',
    'let s = "ab"; s[0] = "c";',
    '"1" == 1;',
    "1 == 0..2;",
    '["a", dbg];',
    "[0..1, 2];",
    "[true, 1];",
    "max(1, 2);",
    "math.floor(1, 2);",
    "list(struct { price: 1 }).price;",
    "list(1)[list()];",
  ]) {
    const [found] = diagnosticsOf(source).filter(({ severity }) => severity === "warning");
    const { error } = run(source);
    t.strictSame([sentence(found.message), found.help], [sentence(error.message), error.help], source);
  }
});

t.test("and so it has in plain", async (t) => {
  for (const source of [
    'let s = "1"; s + 1',
    '"a" / 2',
    '2 * "a"',
    "1 + true",
    '-"a"',
    "[1] - [2]",
    "[1] < [2]",
    '1 < "a"',
    "1 == [1]",
    "null.a",
    "null[0]",
    "let s = null; s.a = 1;",
    "[1][true]",
    "({})[true]",
    "`${[1]}`",
    "[...null]",
    "{ ...true }",
    '1 in "a"',
    "1 in 2",
    "for n in 1 {}",
    "for i, n in 0..1 {}",
    'let s = "a"; s[0] = "b";',
    "(1)()",
  ]) {
    const [found] = diagnosticsOf(source, { dialect: "plain" });
    const { error } = run(compile(source, { dialect: "plain" }));
    t.strictSame([sentence(found.message), found.help], [sentence(error.message), error.help], source);
  }
});

import t from "tap";
import { check, fixAll } from "../../src/index.ts";
import { answerOf } from "../support/run.js";
import { applied, PLAIN } from "./support.js";

t.test("JavaScript's `for … in` keeps giving positions to whatever they index", async (t) => {
  const context = { a: [1, 0, 5], b: [7, 8, 9], rates: { x: 2 }, counts: { x: 3 } };
  for (const [source, answer] of [
    ["const out = []; for (const i in self.a) out.push(self.b[i]); return out;", "[7, 8, 9]"],
    ["let n = 0; for (var i in self.b) { if (i > 0) n += self.b[i - 1]; } return n;", "15"],
    ["const same = self.a; let n = 0; for (var i in self.a) n += same[i]; return n;", "6"],
    ["let n = 0; for (const key in self.counts) n += self.rates[key]; return n;", "2"],
  ]) {
    t.equal(answerOf(fixAll(source, PLAIN), { ...PLAIN, context }), answer, source);
  }
});

t.test("one name in braces is mended into a struct, and not into a block", async (t) => {
  for (const source of ["let total = 1; { total }", "let f = fn(n) { let total = n; { total } }; f(1)"]) {
    const [first, ...others] = check(source, PLAIN).diagnostics;
    t.strictSame([first.code, first.help, others], ["syntax", "Write `{ total: total }`.", []], source);
    for (const fixed of [applied(source, first.fixes[0]), fixAll(source, PLAIN)])
      t.equal(answerOf(fixed, PLAIN), '{"total": 1}', fixed);
  }
});

t.test("a struct that starts with a computed key is told how to differ from a block", async (t) => {
  t.match(check('let key = "a"; { [key]: 1 }', PLAIN).diagnostics[0].help, /struct \{ \[key\]: value \}/);
  t.equal(answerOf('let key = "a"; struct { [key]: 1 }', PLAIN), '{"a": 1}');
});

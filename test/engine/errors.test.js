import t from "tap";
import { holds } from "../support/holds.js";
import { run, runOnBothTiers } from "../support/run.js";

const marked = (source, { start, end }) => source.slice(start.offset, end.offset);

t.test("an error names the values, points at the fault, and says what to write", async (t) => {
  const expected = [
    ["return 10 - 30;", "-", /10 - 30 is below zero, and 10 is unsigned/, /`\+10`/],
    ["return 10 + -3;", "+", /-3 is below zero/, /left side decides/],
    ['return "a" + "b";', "+", /the string "a"/, /\[a, b\]/],
    ['for x in ["a", "b"] {}', '["a", "b"]', /the string "ab"/, /list\("a", "b"\)/],
    ["for x in [1, 2] {}", "[1, 2]", /an array of 2 numbers/, /list\(…\)/],
    ["for x in 5 {}", "5", /number 5/, /0\.\.n/],
    ["let x = []; x = 3;", "=", /Cannot assign to nil/, /`let x;`/],
    ["return self.custmer.name;", "custmer", /no field `custmer`/, /Did you mean `customer`/],
    ['return "a".uper();', "uper", /no member `uper`/, /Did you mean `upper`/],
    ['return ["a", "b"].join(",");', "join", /"ab" has no member `join`/, /write `list\(…\)`/],
    ["return (fn(x) x.toFixed(2))(1.5);", "toFixed", /no member `toFixed`/, /math\.fixed/],
    ["return (fn(x) x.length)(list(1));", "length", /no member `length`/, /`\.len`/],
    ["return (fn(x) x.name)(list(self.customer));", "name", /no member `name`/, /map\(fn\(item\) item\.name\)/],
    ["(fn(x) x.push(1))([]);", "push", /no member `push`/, /`list\(\)`/],
    ["let a = [1, 2]; a = [3, 4];", "=", /an array of 2 numbers/, /cannot replace a whole array/],
    ["return max(1, 2);", "(1, 2)", /not a function/, /math\.max/],
    ["return list(1, 2)[2];", "2", /Index 2 is outside a list of 2 items/, /from 0 to 1/],
    ["let f = fn(a, b) a; f(1);", "(1)", /`f` takes 2 arguments, but was given 1/, /f\(a, b\)/],
    ["if self.customer { }", "self.customer", /true or false/, /x\?/],
    ['let s = struct { n: 1 }; s.n = "x";', "=", /"x" cannot be read/, /digits/],
  ];
  for (const [source, place, message, help] of expected) {
    const { error } = runOnBothTiers(source, { context: { customer: { name: "Ada" } } });
    holds(t, { ...error, place: marked(source, error.span) }, { message, help }, source);
    t.equal(marked(source, error.span), place, source);
  }
});

t.test("the stack has the calls in progress, through callbacks too, and none that have returned", async (t) => {
  const source = `let id = fn(x) x;
let last = fn(x) { id(1); return x - 2; };
let each = fn(x) { id(2); return list(x).map(fn(item) last(item)); };
for i in 0..100000 { each(2); }
id(each(1));`;
  const { stack } = runOnBothTiers(source).error;
  t.strictSame(
    stack.map(({ span }) => marked(source, span)),
    ["(item)", "(fn(item) last(item))", "(1)"],
  );
});

t.test("the operands are labelled, with where they came from and the calls that led there", async (t) => {
  const source = "let stock = 10;\nlet take = fn(count) stock - count;\nreturn take(30);";
  const { error } = runOnBothTiers(source);
  t.strictSame(
    error.related.map(({ span, message }) => [span.start.line, marked(source, span), message]),
    [
      [2, "stock", "the unsigned number 10"],
      [1, "stock", "`stock` comes from here"],
      [2, "count", "the unsigned number 30"],
      [2, "count", "`count` comes from here"],
    ],
  );
  t.strictSame(
    error.stack.map(({ span }) => marked(source, span)),
    ["(30)"],
  );
  t.match(error.snippet, /called from line 3/);
});

t.test("a dropped fraction warns once a place, and fails a strict run", async (t) => {
  const source = "let total = 0; for price in self { total += price; } return total;";
  const { diagnostics, text } = runOnBothTiers(source, { context: [1.5, 2.5] });
  t.equal(text, "3");
  holds(t, diagnostics, [{ code: "fraction-dropped", message: /1\.5 was cut to 1/, help: /`0\.0`/ }]);
  t.equal(diagnostics.length, 1);
  holds(t, runOnBothTiers(source, { context: [1.5], strict: true }).error, {
    kind: "runtime",
    code: "fraction-dropped",
  });
  holds(t, run("return 1; dbg(2);", { strict: true }).error, { kind: "compile", code: "unreachable-statement" });
  t.equal(run("return 1; dbg(2);", { strict: "runtime" }).text, "1");
});

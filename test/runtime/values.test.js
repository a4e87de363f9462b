// The runtime against plain models of the rules: exact integers by BigInt, strings by arrays of code points.
import fc from "fast-check";
import t from "tap";
import { answerOf, compile, runOnBothTiers } from "../support/run.js";

const holds = (t, property, numRuns) => t.doesNotThrow(() => fc.assert(property, { seed: 1, numRuns }));

const KINDS = [
  { min: 0n, max: 2n ** 64n - 1n, written: String, wrap: (n) => BigInt.asUintN(64, n) },
  {
    min: -(2n ** 63n),
    max: 2n ** 63n - 1n,
    written: (n) => (n < 0n ? `${n}` : `+${n}`),
    wrap: (n) => BigInt.asIntN(64, n),
  },
];

const ofAnySize = ({ min, max }) =>
  fc.integer({ min: 1, max: 64 }).chain((bits) => {
    const bound = 2n ** BigInt(bits);
    return fc.bigInt({ min: -bound < min ? min : -bound, max: bound > max ? max : bound });
  });

function exactly(kind, a, operator, b) {
  if (a === undefined) return undefined;
  if ("/%".includes(operator) && (b === 0n || (a === kind.min && b === -1n))) return undefined;
  const operations = {
    "+": () => a + b,
    "-": () => a - b,
    "*": () => a * b,
    "/": () => a / b,
    "%": () => a % b,
    "&": () => a & b,
    "|": () => a | b,
    "^": () => a ^ b,
    "<<": () => kind.wrap(a << b),
    ">>": () => a >> b,
  };
  const result = operations[operator]();
  return result < kind.min || result > kind.max ? undefined : result;
}

t.test("integer arithmetic is exact over all 64 bits", async (t) => {
  for (const kind of KINDS) {
    const integer = ofAnySize(kind);
    const step = fc.oneof(
      { arbitrary: fc.tuple(fc.constantFrom(..."+-*/%&|^"), integer), weight: 4 },
      fc.tuple(fc.constantFrom("<<", ">>"), fc.bigInt({ min: 0n, max: 63n })),
    );
    const productThen = fc
      .tuple(integer, integer, fc.constantFrom("%", "&"), integer, fc.boolean())
      .map(([by, plus, last, c, adds]) => [["*", by], ...(adds ? [["+", plus]] : []), [last, c]]);
    const property = fc.property(
      integer,
      fc.oneof(fc.array(step, { minLength: 1, maxLength: 2 }), productThen),
      (first, steps) => {
        const source = steps.reduce(
          (text, [operator, b]) => `(${text} ${operator} ${kind.written(b)})`,
          kind.written(first),
        );
        const expected = steps.reduce((a, [operator, b]) => exactly(kind, a, operator, b), first);
        return answerOf(`return ${source};`) === String(expected ?? "!arithmetic");
      },
    );
    holds(t, property, 1500);
  }
});

t.test("a float's text has no exponent and reads back", async (t) => {
  const script = compile("return self;");
  const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
    const { text } = runOnBothTiers(script, { contextJson: Object.is(value, -0) ? "-0" : value.toExponential() });
    return /^-?\d+(\.\d+)?$/.test(text) && Object.is(Number(text), value);
  });
  holds(t, property, 500);
});

t.test("strings are joined, measured, sliced and ordered by code point", async (t) => {
  const text = fc
    .tuple(
      fc.array(fc.constantFrom("a", "é", "😀", "\uffff", "\ud83d", "\ude00"), { maxLength: 8 }),
      fc.constantFrom(1, 1, 60),
    )
    .map(([units, times]) => units.join("").repeat(times));
  const script = compile(`let s = [self.a, self.b]; let from = 0 + self.from % (s.len + 1);
    return list(s.len, s[from..from + 20], self.a < self.b, self.a == self.b);`);
  const points = (string) =>
    Array.from(string, (character) => character.codePointAt(0).toString(16).padStart(6, "0")).join("");
  const property = fc.property(text, text, fc.nat(2000), (a, b, position) => {
    const whole = [...(a + b)];
    const from = position % (whole.length + 1);
    const expected = [whole.length, whole.slice(from, from + 20).join(""), points(a) < points(b), a === b];
    return runOnBothTiers(script, { context: { a, b, from: position } }).json === JSON.stringify(expected);
  });
  holds(t, property, 1000);
});

t.test("a struct keeps its keys however many it has", async (t) => {
  const source = `let s = struct {};
    for i in 0..30000 { s[["k", i]] = *i; let small = struct {}; small[["other", i]] = 1; }
    let copy = *s; copy.extra = 1; object.remove(s, "k7");
    return list(s.k29999, s.k7, s.k8, s.extra, copy.k7, object.keys(s).len);`;
  t.equal(answerOf(source), "[29999, <nil>, 8, <nil>, 7, 29999]");
});

t.test("fields are found after others are removed, and removing the newest is cheap", async (t) => {
  const filled = (count) => `let s = struct {}; for i in 0..${count} { s[str(i)] = *i; }`;
  const thinned = `${filled(60)} let t = *s; for i in 0..20 { object.remove(s, str(i * 3)); } s["0"] = 7;`;
  t.equal(
    answerOf(`${thinned} return list(s["59"], s["3"], s["0"], t["3"], object.keys(s).len);`),
    "[59, <nil>, 7, 3, 41]",
  );
  t.equal(
    answerOf(`${filled(60)} let a = *s["9"]; s["8"]?; object.remove(s, "8"); return list(a, s["8"], s["9"]);`),
    "[9, <nil>, 9]",
  );
  t.equal(answerOf(`${filled(50_000)} for i in 0..50000 { object.remove(s, str(49999 - i)); } return s;`), "{}");
});

t.test("sums of products that pass 2^53 are exact when they are cut down", async (t) => {
  const factor = fc.bigInt({ min: 2n ** 22n, max: 2n ** 32n - 1n });
  for (const kind of KINDS) {
    const cut = fc.tuple(fc.constantFrom("%", "&"), ofAnySize({ min: 0n, max: kind.max }));
    const property = fc.property(factor, factor, factor, ofAnySize(kind), cut, (a, b, c, d, [operator, by]) => {
      const [first, second] = [exactly(kind, a, "*", b), exactly(kind, c, "*", a)];
      const sum = first && second && exactly(kind, exactly(kind, d, "+", first), "+", second);
      const args = [a, b, c, d, by].map(kind.written).join(", ");
      const source = `return (fn(a, b, c, d, by) (d + a * b + c * a) ${operator} by)(${args});`;
      return answerOf(source) === String(exactly(kind, sum, operator, by) ?? "!arithmetic");
    });
    holds(t, property, 500);
  }
});

t.test("a variable that passes 2^53 between two statements is exact", async (t) => {
  const factor = fc.bigInt({ min: 2n ** 22n, max: 2n ** 32n - 1n });
  for (const kind of KINDS) {
    const by = fc.oneof(ofAnySize({ min: 0n, max: kind.max }), fc.constantFrom(1n, 2n ** 31n, 2n ** 32n, 2n ** 33n));
    const property = fc.property(factor, factor, ofAnySize(kind), fc.constantFrom("%", "&"), by, (a, b, c, cut, m) => {
      const product = exactly(kind, a, "*", b);
      const sum = product && exactly(kind, product, "+", c);
      const body = `let x = *a; x *= b; x += c; x ${cut}= ${m}; return x;`;
      const source = `return (fn(a, b, c) { ${body} })(${[a, b, c].map(kind.written).join(", ")});`;
      return answerOf(source) === String(exactly(kind, sum, cut, m) ?? "!arithmetic");
    });
    holds(t, property, 500);
  }
});

t.test("a long joined string is indexed like any other", async (t) => {
  const script = compile(
    'let s = ["x".repeat(300), self]; return list(s[0], s[300], s[s.len - 1] == self, s.len, s[301]);',
  );
  t.equal(answerOf(script, { context: "ab" }), '["x", "a", false, 302, "b"]');
  t.equal(answerOf(script, { context: "\ud83d😀" }), '["x", "\\ud83d", false, 302, "😀"]');
  t.equal(answerOf(script, { context: "a" }), "!out-of-bounds");
});

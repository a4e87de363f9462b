// `script.run({ context })` copies only what is read, and is held to a run on a whole copy.
import { inspect } from "node:util";
import fc from "fast-check";
import t from "tap";
import { Cell, definePackage, ScriptFn, t as types } from "../../src/index.ts";

class Point {
  x = 1;
  get inherited() {
    return 2;
  }
}

const withHidden = Object.defineProperty({ a: 1 }, "hidden", { value: 2 });
const odd = fc.constantFrom(
  withHidden,
  Object.create({ a: 1 }),
  new Date(0),
  2n ** 60n,
  undefined,
  new Point(),
  Object.create(null),
  -0,
  NaN,
  "😀\ud800",
);
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.double(), fc.boolean(), fc.string(), fc.constant(null), odd),
    fc.array(tie("data"), { maxLength: 4 }),
    fc.dictionary(fc.constantFrom("a", "b", "7", "constructor", "toJSON", "__proto__"), tie("data")),
  ),
}));

const SOURCES = [
  "return self;",
  "return self.a;",
  "return list(self.a.a, self.b[0], self.b.len);",
  "self.a.added = 1; return list(self.a, self.same, self.a == self.b);",
  "self.b.push(self.a); return str(self);",
  "return object.keys(self.a);",
];

const PLAIN_SOURCES = [
  "[self.a?.a, self.a?.b?.a, self.a?.x, self.a?.constructor, self.a?.__proto__, self.a?.inherited, self.b?.hidden]",
  "self.a.a.b = 1; self.a.b = 2; [self.same.a.b, self.same.b, self.a]",
  "let seen = []; for i in 0..20 { seen.push(self.a?.b); } [seen, self]",
  "self.b.map(fn(item) item?.a)",
  'let key = "a"; [self[key][key], self["b"]["7"], self["a"]["toJSON"], self.same[key]]',
  "[self.b.len, self.b[1], self.b[0], self.b[3], self.b]",
  "self.b[0].a = 1; self.b.push(2); [self.b.len, self.b[0], self.b[1]]",
  "[self.b.find(fn(item) item?.a != null), self.b.any(fn(item) { self.b.pop(); false }), self.b.len, self.b[0]]",
];

const seenOf = ({ status, value, text, json, error, usage }) =>
  inspect([status, value, text, json, error?.message, usage.fuel, usage.memoryBytes], { depth: null });

t.test("any data gives what a whole copy gives, and is left unchanged", async (t) => {
  const scripts = [
    ...SOURCES.map((source) => ScriptFn.compile(source)),
    ...PLAIN_SOURCES.map((source) => ScriptFn.compile(source, { dialect: "plain" })),
  ];
  const tiers = fc.constantFrom("interpreter", "compiled");
  const property = fc.property(data, data, fc.constantFrom(...scripts), tiers, (a, b, script, tier) => {
    const context = { a, b, same: a };
    const before = inspect(context, { depth: null });
    const lazy = seenOf(script.run({ context, tier }));
    return lazy === seenOf(script.clone(context).run({ tier })) && before === inspect(context, { depth: null });
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 19, numRuns: 5000 }));
});

t.test("a part that is not read is not copied", async (t) => {
  let reads = 0;
  const context = {
    n: 2,
    unread: {
      get costly() {
        return ++reads;
      },
    },
  };
  t.equal(ScriptFn.compile("return self.n;").run({ context }).value, 2);
  const items = [{ n: 1 }, { n: 2 }, { toJSON: () => ++reads }];
  const script = ScriptFn.compile('[self["items"].len, self.items[0].n, self.items.any(fn(i) i.n == 2)]', {
    dialect: "plain",
  });
  t.strictSame(script.run({ context: { items }, tier: "compiled" }).value, [3, 1, true]);
  t.equal(reads, 0);
});

t.test("what is shared or cyclic stays so, however much there is", async (t) => {
  const shared = { n: 1 };
  const context = { first: shared, items: [...Array.from({ length: 100 }, () => ({})), shared] };
  context.itself = context;
  const script = ScriptFn.compile("self.first.n += 1; return self.itself.itself.items[100].n;");
  t.equal(script.run({ context }).value, 2);
});

t.test("a getter that gives a new object each time is asked once", async (t) => {
  const context = {
    get fresh() {
      return { n: 1 };
    },
  };
  const script = ScriptFn.compile("self.fresh.n += 1; [self.fresh.n, self]", { dialect: "plain" });
  for (const tier of ["interpreter", "compiled"])
    t.strictSame(script.run({ context, tier }).value, [2, { fresh: { n: 2 } }]);
});

t.test("a part that no script can be given is refused when it is read", async (t) => {
  const script = ScriptFn.compile("return self.inner.n;");
  t.throws(() => script.run({ context: { inner: { n: 1, map: new Map() } } }), /cannot be given a Map/);
  const failure = new Error("no database");
  t.throws(
    () =>
      script.run({
        context: {
          inner: {
            get n() {
              throw failure;
            },
          },
        },
      }),
    failure,
  );
});

t.test("the script sees the context as it was, whatever the host's code does to it", async (t) => {
  const fresh = () => ({ later: { n: 1 }, tools: {} });
  let context = fresh();
  let calls = 0;
  context.tools.touch = () => void ((context.later.n = 2), calls++);
  t.equal(ScriptFn.compile("self.tools.touch(); return self.later.n;").run({ context }).value, 1);
  t.equal(calls, 1);

  context = fresh();
  const packages = [definePackage("outside").function("touch", {}, () => void (context.later.n = 2))];
  t.equal(ScriptFn.compile("outside.touch(); return self.later.n;", { packages }).run({ context }).value, 1);

  context = fresh();
  const { value: read } = ScriptFn.compile("let all = self; return fn() all.later.n;").run({ context });
  context.later.n = 2;
  t.equal(read(), 1);

  const counter = Cell.give({ n: 1 });
  ScriptFn.compile("self.inner.counter.n += 1;").run({ context: { inner: { counter } } });
  t.strictSame(counter.take(), { n: 2 });
});

t.test("a host's packages bring a whole copy only to a script that can reach them", async (t) => {
  let context;
  let reads;
  const touch = () => void (context.later.n = 2);
  const options = {
    packages: [definePackage("outside").function("touch", {}, touch)],
    globals: [definePackage("all").function("poke", {}, touch)],
    modules: { toucher: "outside.touch(); return 0;" },
  };
  const seenAfter = (first, dialect) => {
    reads = 0;
    context = { later: { n: 1 }, unread: Object.defineProperty({}, "n", { enumerable: true, get: () => ++reads }) };
    const script = ScriptFn.compile(`${first} return self.later.n;`, { ...options, dialect });
    return [script.run({ context }).value, reads];
  };
  for (const dialect of ["adastra", "plain"]) {
    t.strictSame(seenAfter("let m = math; dbg(m.floor(1.5));", dialect), [1, 0], dialect);
    for (const first of ["outside.touch();", "poke();", "let p = outside; p.touch();", "dbg(modules.toucher);"])
      t.strictSame(seenAfter(first, dialect), [1, 1], first);
  }
  t.strictSame(seenAfter("let all = crate; all.outside.touch();", "adastra"), [1, 1]);
});

t.test("settings that are not listed as a run's own still count", async (t) => {
  const script = ScriptFn.compile("return 1 + 1;");
  class Settings {
    context = {};
    get limits() {
      return { fuel: 0 };
    }
  }
  t.equal(script.run({ context: {} }).value, 2);
  for (const settings of [new Settings(), Object.create({ limits: { fuel: 0 } })])
    t.equal(script.run(settings).error?.code, "fuel-exhausted");
});

t.test("text and json are those of the result as the run left it", async (t) => {
  const script = ScriptFn.compile("return struct { total: self.n };");
  const result = script.run({ context: { n: 1 } });
  result.value.total = 5;
  result.cell.field("total").write(types.float, () => 7);
  t.strictSame([result.text, { ...result }.json], ['{"total": 1}', '{"total":1}']);
  t.notMatch(inspect(script.run({ context: { n: 1 } })), /Getter/);
  t.equal(script.run({ context: { n: 1 }, limits: { outputBytes: 10 } }).error.code, "output-limit");
  t.equal(script.run({ context: { n: 1 }, limits: { outputBytes: 11 } }).status, "ok");
});

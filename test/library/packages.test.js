import assert from "node:assert/strict";
import tap from "tap";
import { definePackage, defineType, describePackages, run, t } from "../../src/index.ts";
import { useClock } from "../support/clock.js";
import { holds } from "../support/holds.js";
import { Point, shop } from "./shop.js";

useClock(tap);

function resultOf(source, options) {
  const [interpreted, compiled] = ["interpreter", "compiled"].map((tier) =>
    run(`use shop; ${source}`, { packages: [shop], tier, ...options }),
  );
  const comparable = ({ text, error, usage }) => [text, error, usage.fuel, usage.memoryBytes];
  assert.deepEqual(comparable(compiled), comparable(interpreted));
  return interpreted;
}

function check(name, table) {
  tap.test(name, async (tap) => {
    for (const line of table.trim().split("\n")) {
      const [source, answer] = line.trim().split(" => ");
      const { text, error } = resultOf(source.endsWith(";") ? source : `return ${source};`);
      tap.equal(error ? `!${error.code}` : text, answer, source);
    }
  });
}

check(
  "arguments and results are converted and checked",
  `
  echo.small("12") => 12
  echo.small(-1) => !number-cast
  echo.small(max) => !number-cast
  echo.big(max) => 18446744073709551615
  list(echo.maybe([]), echo.maybe("a")) => [<nil>, "a"]
  echo.maybe(1) => !type-mismatch
  list(echo.floats([]), echo.floats(1), echo.floats([1, 2])) => [<nil>, 1, [1, 2]]
  echo.points([point(1, 2), point(3, 4)])[1] => (3, 4)
  echo.item(struct { sku: "tea", extra: 1 }) => {"note": <nil>, "sku": "tea"}
  echo.item(struct { sku: 1 }) => !type-mismatch
  echo.item(struct { ksu: "tea" }) => !unknown-field
  echo.range(1..3) => 1..3
  let s = struct { __proto__: list(max) }; s.me = s; return echo.data(s); => {"__proto__": [18446744073709551615], "me": <cycle>}
  list(total(), total(1, 2.5)) => [0, 3.5]
  total(1, "x") => !number-parse
  point(1, 2).absorb(metres(1)) => !type-mismatch
  let n = 1; bump(n); return n; => 2
  where(1) => 1
  json.stringify(point(1, 2)) => [1,2]
  json.stringify(line()) => !invalid-argument
`,
);

check(
  "callbacks go both ways",
  `
  apply(fn(x) x * 10) => 20
  apply(adder(1)) => 3
  list(1, 2).map(adder(1)) => [2, 3]
  apply(fn() 1) => !arity-mismatch
  apply(fn(x) struct {}) => !type-mismatch
  apply(fn(x) fail("no")) => !script-failure
  apply(fn(x) { loop {} }) => !fuel-exhausted
  let f = fn(x) apply(f); return f(1); => !call-depth
  adder(1)("x") => !number-parse
`,
);

check(
  "fields are views, unless they are read-only",
  `
  let l = line(); let x = l.to.x; x += 5; return l.to; => (6, 1)
  let l = line(); let to = l.to; l.to = point(7, 8); return to; => (7, 8)
  let l = line(); l.label = "old"; return l.label; => old
  let l = line(); l.label = ""; => !host-error
  let l = line(); l.id = "L2"; => !read-only
  let l = line(); let id = l.id; id = "L2"; return l.id; => L1
  let l = line(); let origin = l.origin; origin.x = 9; return l.from; => (0, 0)
  *line() => !undefined-operator
`,
);

check(
  "constants are read as copies",
  `
  shop.HOME = point(1, 1); => !read-only
  let home = HOME; home.x = 9; PLACES.all[0].y = 9; return list(HOME, PLACES); => [(0, 0), {"all": [(0, 0)]}]
`,
);

check(
  "operators and families",
  `
  let a = metres(1); let b = a; a += metres(2); return b; => 3 m
  metres(1) + feet(4) => 2 m
  list(metres(1) == feet(4), metres(1) < feet(8)) => [true, true]
  let f = feet(0); f = metres(1); return f; => 4 ft
  metres(1) + 1 => !type-mismatch
  metres(1) - metres(1) => !undefined-operator
  feet(1) == feet(1) => !undefined-operator
  list(metres(2), metres(1)).sorted() => [1 m, 2 m]
`,
);

check(
  "many may read, or one may write",
  `
  let p = point(1, 2); return p.absorb(p); => !borrow-conflict
  let p = point(1, 2); return p.absorb(*p); => (2, 2)
  let p = point(1, 2); swap(p, p); => !borrow-conflict
  let ps = twice(point(1, 2)); swap(ps[0], ps[1]); => !borrow-conflict
  let l = line(); l.extend(l.from); => !borrow-conflict
  let l = line(); l.to.absorb(l.to); => !borrow-conflict
  let l = line(); swap(l.from, l.to); return l.from; => (1, 0)
  let p = point(1, 2); let x = p.x; p.changing(fn() x + 1); => !borrow-conflict
  let p = point(1, 2); p.changing(fn() str(p)); => !borrow-conflict
  let p = point(1, 2); p.reading(fn() { p.y = 5; }); => !borrow-conflict
  let p = point(1, 2); p.reading(fn() { p = point(0, 0); }); => !borrow-conflict
  let p = point(1, 2); return p.reading(fn() p.reading(fn() p.y)); => 2
  let p = point(1, 2); p.changing(fn() 1); p.x = 3; return p; => (3, 2)
`,
);

const written = (source, { span }) => `use shop; ${source}`.slice(span.start.offset, span.end.offset);

tap.test("a borrow conflict names both places", async (tap) => {
  const source = "let p = point(1, 2); p.changing(fn() p.absorb(HOME));";
  const { error } = resultOf(source);
  tap.equal(error.message, "Cannot change a Point while it is being changed");
  tap.equal(written(source, error), "(HOME)");
  tap.ok(error.related.some((label) => written(source, label) === "(fn() p.absorb(HOME))"));
});

tap.test("what a host throws becomes an error at the call", async (tap) => {
  const crash = resultOf("crash();");
  holds(tap, crash.error, { kind: "runtime", code: "host-error", message: /^`shop.crash` failed: / });
  tap.equal(written("crash();", crash.error), "()");
  tap.type(crash.cause, SyntaxError);
  const { error } = resultOf("refuse(10, 20);");
  holds(tap, error, { code: "invalid-argument", message: "Not that one", help: "Try another." });
  tap.ok([error, ...error.related].some((place) => written("refuse(10, 20);", place) === "20"));
  tap.match(resultOf("lie();").error.message, "declared an unsigned integer, but gave -1");
  tap.match(resultOf("wait();").error.message, "a promise");
});

tap.test("fuel and memory can depend on the arguments, and never go back", async (tap) => {
  const fuel = (n) => resultOf(`work(${n});`).usage.fuel;
  tap.equal(fuel(100) - fuel(0), 1000);
  tap.equal(fuel(-100), fuel(0));
  tap.equal(resultOf("work(1e30);").error.code, "fuel-exhausted");
  tap.equal(resultOf("hoard(1e8);").error.code, "memory-limit");
});

tap.test("state lasts for one run", async (tap) => {
  for (let turn = 0; turn < 2; turn++) tap.strictSame(resultOf("return list(next(), next());").value, [1, 2]);
});

tap.test("the analyzer and the description read the same declaration", async (tap) => {
  const { diagnostics } = resultOf("if false { point(1); point(1, 2).z; metres(1) - 1; } metres(1) + feet(1);");
  tap.strictSame(
    diagnostics.map(({ code }) => code),
    ["arity-mismatch", "unknown-field", "undefined-operator"],
  );
  const { root, types } = describePackages([shop]);
  const { members } = root.members.find(({ name }) => name === "shop");
  tap.equal(members.find(({ name }) => name === "apply").signature, "apply(f: fn(float) -> float) -> float");
  tap.strictSame(types.find(({ name }) => name === "Metres").convertsFrom, ["Feet"]);
});

tap.test("a mistake in a declaration fails when it is made", async (tap) => {
  const p = () => definePackage("p");
  const f = () => {};
  const mistakes = [
    [() => definePackage("my-shop"), /is not a name/],
    [() => definePackage("for"), /for is reserved/],
    [() => definePackage("host"), /host is reserved/],
    [() => defineType("str"), /built-in type/],
    [() => p().function("len", {}, f), /len is reserved/],
    [() => p().function("f", {}, f).constant("f", { type: t.float }, 1), /p\.f: f is declared twice/],
    [() => p().function("f", {}), /must be a function/],
    [() => p().function("f", { params: { x: t.float } }, f), /params must be like/],
    [() => p().function("f", { params: [["x", "float"]] }, f), /x needs a type/],
    [
      () =>
        p().function(
          "f",
          {
            params: [
              ["x", t.str],
              ["x", t.str],
            ],
          },
          f,
        ),
      /x is declared twice/,
    ],
    [
      () =>
        p().function(
          "f",
          {
            params: [
              ["x", t.rest(t.str)],
              ["y", t.str],
            ],
          },
          f,
        ),
      /only the last/,
    ],
    [() => definePackage("p", { docs: "" }), /did you mean "doc"/],
    [() => p().function("f", f), /options must be an object/],
    [() => p().function("f", { return: t.str }, f), /did you mean "returns"/],
    [() => p().function("f", { returns: t.string }, f), /returns needs a type/],
    [() => p().function("f", { changes: true }, f), /it takes doc, example, params, returns, fuel, inline$/],
    [() => p().constant("C", { type: t.float, value: 1 }, 1), /no option "value"/],
    [() => defineType("T", { toJson: f }), /did you mean "toJSON"/],
    [() => defineType("T").field("x", { type: t.str, readonly: true }), /did you mean "readOnly"/],
    [() => defineType("T").field("x", { type: t.str, set: f }), /set needs get/],
    [() => defineType("T").method("m", { mutates: true }, f), /no option "mutates"/],
    [() => defineType("T").operator("+", { right: t.str, returns: t.str, cost: 9 }, f), /no option "cost"/],
    [() => p().function("f", { fuel: -1 }, f), /not negative/],
    [() => p().function("f", { inline: true, returns: t.str }, f), /only t\.float/],
    [() => p().constant("C", { type: t.float }, "1"), /must suit its type/],
    [() => p().constant("C", { type: defineType("T") }, {}), /copy or immutable/],
    [() => ((outer) => outer.package(definePackage("q").package(outer)))(p()), /cannot hold itself/],
    [() => defineType("T").field("x", { type: t.str }).method("x", {}, f), /T\.x: x is declared twice/],
    [() => defineType("T", { immutable: true }).method("m", { changes: true }, f), /immutable/],
    [() => defineType("T").operator("==", { right: t.float, returns: t.bool }, f), /options of defineType/],
    [() => t.array(t.str), /use t\.list/],
    [() => t.mutable(t.float), /host type/],
    [() => describePackages([p(), p()]), /p is declared twice/],
    [
      () => describePackages([p().function("f", { params: [["a", defineType("T")]], returns: defineType("T") }, f)]),
      /two types have this name/,
    ],
    [() => shop.function("late", {}, f), /in use already/],
    [() => Point.method("late", {}, f), /in use already/],
  ];
  for (const [declare, message] of mistakes)
    tap.throws(declare, { name: "DeclarationError", message }, String(message));
});

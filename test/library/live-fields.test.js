import { deepStrictEqual } from "node:assert/strict";
import fc from "fast-check";
import tap from "tap";
import { Cell, check, definePackage, defineType, run, t } from "../../src/index.ts";
import { Point } from "./shop.js";

const DIALECTS = ["adastra", "plain"];
const Line = t.struct({ sku: t.str, count: t.float, note: t.optional(t.str) });
const Cart = defineType("Cart")
  .field("items", { type: t.list(t.float) })
  .field("lines", { type: t.list(Line) })
  .field("stock", { type: t.record(t.float) })
  .field("points", { type: t.list(Point) })
  .field("size", { type: t.array(t.float) })
  .field("coupon", { type: t.optional(t.str) })
  .field("price", { type: t.decimal })
  .field("extra", { type: t.data })
  .field("fixed", { type: t.list(Line), get: (cart) => cart.lines })
  .field("origin", { type: Point, get: (cart) => cart.points[0] })
  .field("tags", {
    type: t.list(t.str),
    get: (cart) => cart.labels.split(","),
    set(cart, tags) {
      if (tags.length > 3) throw new Error("three tags at most");
      cart.labels = tags.join();
    },
  })
  .method("add", { params: [["n", t.float]], changes: true }, (cart, n) => void cart.items.push(n))
  .method("each", { params: [["f", t.fn([])]] }, (_, f) => f());
const store = definePackage("store").constant("SIZES", { type: t.list(t.float) }, [1, 2]);

const newCart = () => ({
  items: [1, 2],
  lines: [
    { sku: "a", count: 1, hidden: "A" },
    { sku: "b", count: 2, hidden: "B" },
  ],
  stock: { a: 1 },
  points: [{ x: 1, y: 1 }],
  size: [3, 4],
  price: "1.10",
  extra: { deep: [1] },
  labels: "x,y",
});

/** The value or error, and the cart afterwards, which both tiers must agree on. Nothing is known of `self`. */
function outcome(source, dialect) {
  const [first, second] = ["interpreter", "compiled"].map((tier) => {
    const cart = newCart();
    const { value, error, usage, diagnostics } = run(source, {
      dialect,
      tier,
      packages: [store],
      context: Cell.give(cart, Cart),
    });
    return { value, error, cart, diagnostics, fuel: error ? 0 : usage.fuel };
  });
  deepStrictEqual(first, second, source);
  return first;
}

for (const dialect of DIALECTS) {
  const changes = (tap, source, changed, value = null) => {
    const { error, cart, ...found } = outcome(source, dialect);
    tap.strictSame([error?.message, cart, found.value], [undefined, { ...newCart(), ...changed }, value], source);
  };
  const fails = (tap, source, code) => {
    const { error, cart } = outcome(source, dialect);
    tap.strictSame([error?.code, cart], [code, newCart()], source);
  };
  const [a, b] = newCart().lines;

  tap.test(`${dialect}: a change through a field reaches the host's object`, async (tap) => {
    changes(tap, "self.items.push(3);", { items: [1, 2, 3] });
    changes(tap, "let xs = self.items; self.add(3); xs[0] += 5; return xs;", { items: [6, 2, 3] }, [6, 2, 3]);
    changes(
      tap,
      "let x = self.items[0]; self.items.remove(0); self.items.insert(1, 7); return x;",
      { items: [2, 7] },
      1,
    );
    changes(tap, "self.items = self.items.map(fn(n) n * 2); return self.items.pop();", { items: [2] }, 4);
    changes(tap, "for line in self.lines { line.count += 1; }", {
      lines: [
        { ...a, count: 2 },
        { ...b, count: 3 },
      ],
    });
    changes(tap, 'self.lines[0].note = "gift";', { lines: [{ ...a, note: "gift" }, b] });
    changes(tap, "self.lines = self.lines.reversed();", { lines: [b, a] });
    changes(tap, "self.lines.push(self.lines.remove(0));", { lines: [b, a] });
    changes(tap, 'self.lines.push(struct { sku: "c", count: 3 });', {
      lines: [a, b, { sku: "c", count: 3, note: undefined }],
    });
    changes(
      tap,
      'self.stock.b = 2; self.stock["b"] += 1; object.remove(self.stock, "a"); return self.stock;',
      { stock: { b: 3 } },
      { b: 3 },
    );
    changes(tap, "self.stock = struct { z: 1 };", { stock: { z: 1 } });
    changes(tap, 'self.stock["__proto__"] = 2;', { stock: JSON.parse('{"a": 1, "__proto__": 2}') });
    changes(tap, "self.points[0].x += 1; self.size[1] *= 2;", { points: [{ x: 2, y: 1 }], size: [3, 8] });
    changes(tap, 'self.coupon = "FREE"; self.price += 1; self.extra.deep.push(true);', {
      coupon: "FREE",
      price: "2.1",
      extra: { deep: [1, true] },
    });
    changes(tap, 'self.tags.push("z"); self.tags[0] = "w";', { labels: "w,y,z" });
    changes(tap, 'self.tags = list("only");', { labels: "only" });
  });

  tap.test(`${dialect}: a change that the host cannot take fails, and leaves its object alone`, async (tap) => {
    fails(tap, "self.items.push(list());", "type-mismatch");
    fails(tap, "self.lines = list(self.lines[0], 1);", "type-mismatch");
    fails(tap, "self.lines[0].colour = 1;", "unknown-field");
    fails(tap, 'object.remove(self.lines[0], "sku");', "type-mismatch");
    fails(tap, 'self.tags = list("a", "b", "c", "d");', "host-error");
    fails(tap, "let xs = self.items; self.each(fn() xs.pop());", "borrow-conflict");
    fails(tap, "self.fixed = list();", "read-only");
    const { error, cart } = outcome('let old = self.tags; self.tags.pop(); old.push("z");', dialect);
    tap.strictSame([error.code, cart.labels], ["borrow-conflict", "x"], "a getter's copy cannot undo a later change");
  });

  tap.test(`${dialect}: any series of list operations does to a field what it does to a list`, async () => {
    const position = fc.nat(3);
    const step = fc.oneof(
      position.map((n) => `xs.push(${n}.5);`),
      position.map((n) => `xs.insert(${n}, 9.0);`),
      position.map((n) => `if ${n} < xs.len { seen.push(xs.remove(${n})); }`),
      position.map((n) => `if ${n} < xs.len { xs[${n}] += 1; }`),
      position.map((n) => `if ${n} < xs.len { let x = xs[${n}]; xs.insert(0, 4.0); x *= 2; seen.push(x); }`),
      fc.constantFrom(
        "seen.push(xs.pop());",
        "self.items = xs.reversed();",
        "seen.push(xs.sum());",
        "for x in xs { x += 1; }",
      ),
    );
    const property = fc.property(fc.array(step, { maxLength: 8 }), (steps) => {
      const source = `let xs = self.items; let seen = list(); ${steps.join(" ")} return list(xs, self.items, seen);`;
      const expected = run(source, { dialect, context: { items: [1, 2] } });
      const { value, error, cart } = outcome(source, dialect);
      deepStrictEqual([value, error?.code], [expected.value, expected.error?.code]);
      if (!error) deepStrictEqual(cart.items, value[1]);
    });
    fc.assert(property, { seed: 3, numRuns: 150 });
  });
}

const CHANGES_OF_COPIES = [
  "self.fixed.pop();",
  "self.fixed[0].count = 5;",
  "let lines = self.fixed; lines.pop();",
  "for line in self.fixed { line.count += 1; }",
  'object.set(self.fixed[0], "count", 5);',
  "self.origin.x = 5;",
  "self.origin.absorb(self.points[0]);",
  "store.SIZES.push(3);",
  "use store; SIZES[0] = 3;",
];

tap.test("a change to a copy is an error in plain and a hint in Ad Astra", async (tap) => {
  const said = (source, dialect) =>
    check(source, { dialect, contextType: Cart, packages: [store] }).diagnostics.map(
      ({ severity, code }) => `${severity} ${code}`,
    );
  for (const source of CHANGES_OF_COPIES) {
    tap.strictSame(
      DIALECTS.map((dialect) => said(source, dialect)),
      [["hint changed-copy"], ["error read-only"]],
      source,
    );
    const [released, plain] = DIALECTS.map((dialect) => outcome(source, dialect));
    tap.strictSame(
      [released.error, plain.error.code, released.cart, plain.cart],
      [undefined, "read-only", newCart(), newCart()],
    );
  }
  const sound =
    "let own = deep_copy(self.fixed); own.pop(); let n = self.fixed[0].count * 1; n += 1; self.fixed.reversed().pop(); return own.len;";
  for (const dialect of DIALECTS) tap.strictSame([said(sound, dialect), outcome(sound, dialect).value], [[], 1]);
  tap.equal(
    outcome("let change = fn(xs) xs.pop(); change(self.fixed);", "plain").error.code,
    "read-only",
    "unseen by the analyzer",
  );
});

tap.test("a cell's view of a field is live too", async (tap) => {
  const cart = newCart();
  const cell = Cell.give(cart, Cart);
  cell.field("lines").write(t.list(t.struct({ count: t.float })), (lines) => void lines.reverse()[0].count++);
  cell
    .field("items")
    .slice(1)
    .write(t.list(t.float), () => [7, 8]);
  cell.field("coupon").write(t.optional(t.str), () => "FREE");
  cell
    .field("tags")
    .at(0)
    .write(t.str, () => "w");
  const [a, b] = newCart().lines;
  tap.strictSame(cart, {
    ...newCart(),
    lines: [{ ...b, count: 3 }, a],
    items: [1, 7, 8],
    coupon: "FREE",
    labels: "w,y",
  });
  tap.throws(() => cell.read(Cart, () => cell.field("items").write(t.list(t.float), () => [])), {
    code: "borrow-conflict",
  });
});

tap.test("what a plain run hands over stays plain", async (tap) => {
  const { cell } = run("{ z: null, a: fn(xs) [...xs, 3] }", { dialect: "plain" });
  const floats = t.array(t.float);
  tap.strictSame([cell.stringify(), cell.field("z").type], ['{"z": null, "a": <fn>}', "null"]);
  tap.strictSame(cell.field("a").take(t.fn([floats], floats))([1, 2]), [1, 2, 3]);
});

tap.test("in plain, a host's write reaches one place only", async (tap) => {
  const bump = (cell) => cell.write(t.float, (n) => n + 1);
  const cells = definePackage("cells")
    .function("bump", { params: [["n", t.any]] }, bump)
    .function("bump_a", { params: [["s", t.any]] }, (s) => bump(s.field("a")))
    .function("bump_all", { params: [["xs", t.any]] }, (xs) =>
      xs.write(t.list(t.float), (all) => all.map((n) => n + 1)),
    );
  for (const tier of ["interpreter", "compiled"]) {
    const options = { dialect: "plain", tier, packages: [cells] };
    const source =
      "let n = 1; let s = { a: n, b: n }; let xs = [n, n]; let old = xs[0]; cells.bump_a(s); cells.bump_all(xs); [n, s, xs, old]";
    tap.strictSame(run(source, options).value, [1, { a: 2, b: 1 }, [2, 2], 1]);
    tap.equal(run("let n = 1; cells.bump(n);", options).error.code, "read-only");

    const inner = Cell.give({ a: 1 });
    const { cell } = run("self.inner.b = self.inner.a; { a: 5, b: self.inner.a }", { ...options, context: { inner } });
    bump(inner.field("a"));
    bump(cell.field("b"));
    tap.strictSame(
      [inner.take(), cell.take()],
      [
        { a: 2, b: 1 },
        { a: 5, b: 2 },
      ],
    );
  }
});

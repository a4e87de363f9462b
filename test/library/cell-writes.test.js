import { deepStrictEqual } from "node:assert/strict";
import fc from "fast-check";
import tap from "tap";
import { Cell, definePackage, defineType, run, ScriptFn, t } from "../../src/index.ts";

const CONFLICT = { code: "borrow-conflict" };
const onlyA = t.struct({ a: t.float });
const floats = t.list(t.float);
const cellOf = (expression) => run(`return ${expression};`).cell;

/** How each number is stored: an integer drops the half. */
const halves = (cell, path) => run(`return ${path}.map(fn(n) n / 2);`, { context: cell }).value;

tap.test("a write keeps what its type does not name", async (tap) => {
  const cell = Cell.give({ a: 1, b: 2 });
  cell.write(onlyA, (s) => void s.a++);
  cell.write(onlyA, ({ a }) => ({ a: a * 10 }));
  tap.strictSame(cell.take(), { a: 20, b: 2 });

  const host = definePackage("cells").function("bump", { params: [["s", t.any]] }, (s) =>
    s.write(onlyA, (data) => void data.a++),
  );
  const source = "let s = struct { a: 1, b: 2 }; let a = s.a; cells.bump(s); return list(s, a, s.a / 4);";
  for (const tier of ["interpreter", "compiled"])
    tap.strictSame(run(source, { packages: [host], tier }).value, [{ a: 2, b: 2 }, 2, 0], tier);
});

tap.test("hidden fields stay with their item, wherever it goes", async (tap) => {
  const after = (change) => {
    const cell = Cell.give([1, 2, 3].map((a) => ({ a, id: `#${a}` })));
    cell.write(t.list(onlyA), change);
    return cell
      .take()
      .map(({ a, id = "" }) => `${a}${id}`)
      .join(" ");
  };
  tap.equal(
    after((items) => items.reverse()),
    "3#3 2#2 1#1",
  );
  tap.equal(
    after((items) => void (items.shift(), items.push({ a: 9 }))),
    "2#2 3#3 9",
  );
  tap.equal(
    after((items) => items.map(({ a }) => ({ a: a * 2 }))),
    "2#1 4#2 6#3",
  );
  tap.equal(
    after((items) => items.slice(1).map((item) => ({ ...item, a: 0 }))),
    "0#2 0#3",
  );
  tap.equal(
    after((items) => void (items.push({ ...items[0] }), items[0].a++)),
    "2#1 2#2 3#3 1#1",
  );
});

tap.test("a write changes only what differs, and a number keeps its kind if it can", async (tap) => {
  const cell = cellOf(
    'struct { n: list(1, 3, 5), big: max, price: decimal("1.5"), span: 1..3, f: fn() 1, pair: [1, 3] }',
  );
  const kinds =
    "return list(self.n[0] / 2, self.big, type_of(self.price), type_of(self.span), self.f(), self.pair[1] / 2);";
  cell.write(t.data, () => {});
  cell.write(t.struct({ n: floats, big: t.float, price: t.float, pair: t.array(t.float) }), (same) => ({ ...same }));
  tap.strictSame(run(kinds, { context: cell }).value, [0, 2n ** 64n - 1n, "Decimal", "range", 1, 1]);

  cell.field("n").write(floats, (n) => [7, 2.5, n[2]]);
  tap.strictSame(halves(cell, "self.n"), [3, 1.25, 2]);
  cell.field("n").write(floats, (n) => void n.shift());
  tap.strictSame(halves(cell, "self.n"), [1.25, 2]);
  tap.throws(() => cellOf("1").write(t.float, () => 1.5), { code: "number-cast" });
  tap.throws(() => cell.field("pair").write(t.array(t.float), () => [5, 1.5]), { code: "number-cast" });
  tap.throws(() => cell.write(t.struct({ n: floats, big: t.float }), () => ({ n: [], big: "x" })), TypeError);
  tap.strictSame(
    [cell.field("pair").take(), cell.field("n").take()],
    [
      [1, 3],
      [2.5, 5],
    ],
    "a refused write makes no change",
  );
});

tap.test("a view shows whatever is in its place", async (tap) => {
  const cell = Cell.give({ inner: { a: 1 }, note: "x" });
  const a = cell.field("inner").field("a");
  const script = ScriptFn.compile("return self;").setContext(a);
  cell.write(t.data, () => ({ inner: { a: "text" } }));
  tap.strictSame([a.take(), script.run().value], ["text", "text"]);
  run("self = struct { inner: struct { a: 5 } };", { context: cell });
  a.write(t.float, (n) => n + 1);
  cell.field("note").write(t.optional(t.str), () => "new");
  tap.strictSame(cell.take(), { inner: { a: 6 }, note: "new" });
  cell.field("note").write(t.optional(t.str), () => null);
  tap.equal(cell.field("note").isNil, true);
});

tap.test("a write that could only reach a copy is refused", async (tap) => {
  const Box = defineType("Box").field("items", { type: floats, readOnly: true });
  const places = [
    Cell.give({ items: [1] }, Box)
      .field("items")
      .at(0),
    Cell.give([1]).field("len"),
    cellOf("1..3").field("end"),
  ];
  for (const place of places) tap.throws(() => place.write(t.float, () => 2), { code: "read-only" });
  tap.throws(
    () =>
      Cell.give("ab")
        .at(0)
        .write(t.str, () => "c"),
    { code: "read-only" },
  );
});

tap.test("views of structs and lists have many readers or one writer", async (tap) => {
  const cell = Cell.give({ a: 1, b: 2, rows: [{ a: 1 }, { a: 2 }, { a: 3 }] });
  const rows = cell.field("rows");
  const touch = (view) => view.write(t.data, () => {});
  const overlapping = [
    [cell, cell.field("a")],
    [cell, cell.field("missing")],
    [cell, rows.at(1).field("a")],
    [rows, rows.slice(1)],
    [rows.slice(0, 2), rows.slice(1)],
    [rows.slice(1).slice(1), rows.at(2)],
    [rows.at(0), Cell.give({ shared: rows.at(0) })],
  ];
  for (const [one, other] of [...overlapping, ...overlapping.map((pair) => pair.toReversed())]) {
    tap.throws(() => one.read(t.data, () => touch(other)), CONFLICT);
    tap.throws(() => one.write(t.data, () => void other.take()), CONFLICT);
    tap.throws(() => one.write(t.data, () => void other.stringify()), CONFLICT);
    tap.doesNotThrow(() => one.read(t.data, () => other.take()));
  }
  for (const [one, other] of [
    [cell.field("a"), cell.field("b")],
    [rows.slice(0, 1), rows.slice(1)],
    [rows.at(0), rows.at(1).field("a")],
  ])
    tap.doesNotThrow(() => one.write(t.data, () => touch(other)));
  const grow = (view) => view.write(t.list(t.data), (items) => [...items, 0]);
  tap.throws(() => rows.slice(1).write(t.data, () => grow(rows.slice(0, 1))), CONFLICT, "its items would move");

  const own = cellOf("struct { items: list(1), add: fn() { self.items.push(2); } }");
  const add = own.field("add").take();
  tap.throws(() => own.field("items").write(floats, (items) => void (add(), items.push(3))), CONFLICT);
});

// The model is plain data, and a view is a way into it: a key, a position or a slice at each step.
const KEYS = ["a", "b", "c"];
const number = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.constant(0.5));
const { data } = fc.letrec((tie) => ({
  data: fc.oneof({ maxDepth: 3 }, fc.oneof(number, fc.constantFrom("x", true, null)), tie("list"), tie("struct")),
  list: fc.array(tie("data"), { maxLength: 4 }),
  struct: fc.dictionary(fc.constantFrom(...KEYS), tie("data"), { noNullPrototype: true }),
}));
const isStruct = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const LOST = Symbol("no such place");

function modelAt(root, path) {
  let value = root;
  for (const { key, at, start, end } of path) {
    if (key !== undefined ? !isStruct(value) : !Array.isArray(value) || (at ?? start - 1) >= value.length) return LOST;
    value = key !== undefined ? (value[key] ?? null) : at !== undefined ? value[at] : value.slice(start, end);
  }
  return value;
}

function modelWith(root, [step, ...rest], next) {
  if (!step) return next;
  const old = modelAt(root, [step]);
  const part = modelWith(old, rest, next);
  if (step.key !== undefined) return old === null && part === null ? root : { ...root, [step.key]: part };
  if (step.at !== undefined) return root.with(step.at, part);
  step.end += part.length - old.length;
  return root.toSpliced(step.start, old.length, ...part);
}

/** A type that sees some of the value, and a change through it that plain data can undergo too. */
function changeFor(value, pick, fresh) {
  const changes = Array.isArray(value)
    ? [
        (xs) => xs.reverse(),
        (xs) => void xs.push(fresh()),
        (xs) => void xs.shift(),
        (xs) => xs.filter((_, at) => at % 2),
        () => {},
      ].map((change) => [t.list(t.data), change])
    : isStruct(value)
      ? [
          [t.struct({ a: t.data }), (s) => void (s.a = fresh() ?? 0)],
          [t.struct({ b: t.data }), () => {}],
          [t.record(t.data), (s) => void delete s.b],
          [t.data, (s) => ({ ...s, c: fresh() })],
        ]
      : [[t.data, fresh], typeof value === "number" ? [t.float, (n) => n + 0.5] : [t.data, () => {}]];
  return changes[pick % changes.length];
}

tap.test("any series of reads and writes through views agrees with plain data", async (tap) => {
  const action = fc.record({ view: fc.nat(), writes: fc.boolean(), pick: fc.nat(), size: fc.nat(3), fresh: data });
  let written = 0;
  const property = fc.property(data, data, fc.array(action, { maxLength: 40, size: "max" }), (a, b, actions) => {
    let model = { a, b: [b, 1, { a: 2, c: 3 }] };
    const views = [{ cell: Cell.give(model), path: [] }];
    for (const { view, writes, pick, size, fresh } of actions) {
      const { cell, path } = views[view % views.length];
      const value = modelAt(model, path);
      if (value === LOST) continue;
      if (writes) {
        const [type, change] = changeFor(value, pick, () => structuredClone(fresh));
        const copy = structuredClone(value);
        const returned = change(copy);
        cell.write(type, change);
        model = modelWith(model, path, returned === undefined ? copy : returned);
        written++;
      } else if (isStruct(value)) {
        const key = KEYS[pick % KEYS.length];
        views.push({ cell: cell.field(key), path: [...path, { key }] });
      } else if (Array.isArray(value) && value.length > 0) {
        const at = pick % value.length;
        const step = size === 0 ? { at } : { start: at, end: at + size };
        views.push({ cell: size === 0 ? cell.at(at) : cell.slice(step.start, step.end), path: [...path, step] });
      }
      for (const each of views) {
        const expected = modelAt(model, each.path);
        if (expected !== LOST) deepStrictEqual(each.cell.take(), expected);
      }
    }
  });
  fc.assert(property, { seed: 18, numRuns: 600 });
  tap.ok(written > 3000, `${written} writes`);
});

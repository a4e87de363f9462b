import tap from "tap";
import { Cell, run, t } from "../../src/index.ts";
import { Point, shop } from "./shop.js";

const floats = t.array(t.float);
const CONFLICT = { code: "borrow-conflict" };

tap.test("a cell knows its type, length, origin and text", async (tap) => {
  const facts = (cell) => [cell.type, cell.length, cell.isNil, cell.stringify()];
  tap.strictSame(facts(Cell.nil()), ["nil", 0, true, "<nil>"]);
  tap.strictSame(facts(Cell.give([1, 2.5], floats)), ["number", 2, false, "[1, 2.5]"]);
  tap.strictSame(facts(Cell.give({ b: "x", a: [null] })), ["struct", 1, false, '{"a": [<nil>], "b": "x"}']);
  tap.strictSame(facts(Cell.give({ x: 1, y: 2 }, Point)), ["Point", 1, false, "(1, 2)"]);
  tap.equal(Cell.give(1).origin, undefined);
  tap.equal(run("let a = 1;\nreturn a;").cell.origin.start.line, 2);
});

tap.test("plain data goes in and out unchanged", async (tap) => {
  const data = JSON.parse('{"__proto__": {"a": [1.5, "😀\\ud800", true, null]}, "constructor": {}}');
  tap.equal(JSON.stringify(Cell.give(data).take()), JSON.stringify(data));
  tap.equal(Cell.give(2n ** 63n).take(), 2n ** 63n);
  tap.equal(Cell.give(new Date(0)).take(), "1970-01-01T00:00:00.000Z");
  let deep = [];
  for (let level = 0; level < 100_000; level++) deep = [deep];
  tap.equal(Cell.give(deep).take().length, 1);
  const cyclic = {};
  cyclic.me = cyclic;
  const taken = Cell.give(cyclic).take();
  tap.equal(taken.me, taken);
  for (const bad of [new Map(), Symbol("s"), 2n ** 64n, Promise.resolve()])
    tap.throws(() => Cell.give({ bad }), TypeError);
});

tap.test("views share their storage", async (tap) => {
  const cell = Cell.give([1, 2, 3, 4], floats);
  cell.slice(1, 3).write(floats, (numbers) => numbers.reverse());
  cell.at(0).write(t.float, (x) => x * 10);
  tap.strictSame(cell.take(floats), [10, 3, 2, 4]);
  tap.throws(() => cell.write(floats, () => [1]), { code: "out-of-bounds" });
  tap.throws(() => cell.at(4), { code: "out-of-bounds" });
  tap.throws(() => cell.at(0.5), RangeError);
  tap.throws(() => cell.take(t.str), { code: "type-mismatch" });

  const point = { x: 1, y: 2 };
  const given = Cell.give(point, Point);
  given.field("y").write(t.signed, () => 5);
  given.write(Point, (p) => void p.x++);
  run("self.x *= 10;", { packages: [shop], context: given });
  tap.strictSame(point, { x: 20, y: 5 });
  tap.equal(given.take(Point), point);
});

tap.test("many readers or one writer, through any view", async (tap) => {
  const cell = Cell.give([1, 2, 3, 4], floats);
  tap.equal(
    cell.read(floats, () => cell.at(1).take()),
    2,
  );
  tap.throws(() => cell.read(floats, () => cell.at(1).write(t.float, () => 0)), CONFLICT);
  tap.throws(() => cell.slice(0, 3).write(floats, () => void cell.slice(2).take()), CONFLICT);
  tap.throws(() => cell.at(3).write(t.float, () => void cell.stringify()), CONFLICT);
  cell.slice(0, 2).write(floats, () => cell.slice(2).write(floats, () => [0, 0]));
  tap.strictSame(
    cell.take(),
    [1, 2, 0, 0],
    "parts that do not overlap are apart, and a conflict leaves nothing borrowed",
  );

  const point = Cell.give({ x: 1, y: 2 }, Point);
  tap.throws(() => point.field("x").write(t.signed, () => void point.take(Point)), CONFLICT);
  point.field("x").write(t.signed, () => point.field("y").take(t.signed));
  point.read(Point, () => tap.equal(run("self.x = 0;", { context: point }).error.code, CONFLICT.code));
  tap.equal(point.stringify(), "(2, 2)");
});

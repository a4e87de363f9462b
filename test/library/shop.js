// A package that uses every part of the export system.
import { ArgumentError, Cell, currentRun, definePackage, defineState, defineType, t } from "../../src/index.ts";

export const Point = defineType("Point", {
  copy: (p) => ({ ...p }),
  display: ({ x, y }) => `(${x}, ${y})`,
  toJSON: ({ x, y }) => [x, y],
});
Point.field("x", { type: t.signed })
  .field("y", { type: t.signed })
  .method("absorb", { changes: true, params: [["other", Point]], returns: Point }, (p, other) =>
    Object.assign(p, { x: p.x + other.x }),
  )
  .method("changing", { changes: true, params: [["f", t.fn([])]] }, (_, f) => f())
  .method("reading", { params: [["f", t.fn([], t.data)]], returns: t.data }, (_, f) => f());

const Line = defineType("Line")
  .field("from", { type: Point })
  .field("to", { type: Point })
  .field("origin", { type: Point, get: (line) => line.from })
  .field("id", { type: t.str, readOnly: true })
  .field("label", {
    type: t.str,
    get: (line) => line.caption,
    set(line, text) {
      if (text === "") throw new Error("a label cannot be empty");
      line.caption = text;
    },
  })
  .method("extend", { changes: true, params: [["by", Point]] }, (line, by) => void (line.to.x += by.x));

const Metres = defineType("Metres", { immutable: true, display: (m) => `${m} m`, compare: (a, b) => a - b });
const Feet = defineType("Feet", { immutable: true, display: (ft) => `${ft} ft` });
Metres.convertsFrom(Feet, (ft) => ft / 4).operator("+", { right: Metres, returns: Metres }, (a, b) => a + b);
Feet.convertsFrom(Metres, (m) => m * 4);

const counter = defineState(() => ({ count: 0 }));
const HOME = { x: 0, y: 0 };
const echo = (type) => [{ params: [["x", type]], returns: type }, (x) => x];

export const shop = definePackage("shop")
  .function(
    "point",
    {
      params: [
        ["x", t.signed],
        ["y", t.signed],
      ],
      returns: Point,
    },
    (x, y) => ({ x, y }),
  )
  .function("line", { returns: Line }, () => ({ from: { x: 0, y: 0 }, to: { x: 1, y: 1 }, id: "L1", caption: "new" }))
  .function("metres", { params: [["n", t.float]], returns: Metres }, (n) => n)
  .function("feet", { params: [["n", t.float]], returns: Feet }, (n) => n)
  .function(
    "swap",
    {
      params: [
        ["a", t.mutable(Point)],
        ["b", t.mutable(Point)],
      ],
    },
    (a, b) => void ([a.x, b.x] = [b.x, a.x]),
  )
  .function("twice", { params: [["p", Point]], returns: t.list(Point) }, (p) => [p, p])
  .constant("HOME", { type: Point }, HOME)
  .constant("PLACES", { type: t.record(t.list(Point)) }, { all: [HOME] })
  .function("next", { returns: t.unsigned }, () => ++counter().count)
  .function("work", { params: [["n", t.float]], fuel: (n) => n * 10 }, () => {})
  .function("hoard", { params: [["bytes", t.float]] }, currentRun.allocate)
  .function("apply", { params: [["f", t.fn([t.float], t.float)]], returns: t.float }, (f) => f(2))
  .function("adder", { params: [["n", t.float]], returns: t.fn([t.float], t.float) }, (n) => (x) => x + n)
  .function("total", { params: [["numbers", t.rest(t.float)]], returns: t.float }, (numbers) =>
    numbers.reduce((a, b) => a + b, 0),
  )
  .function("bump", { params: [["x", t.any]] }, (cell) => cell.write(t.float, (x) => x + 1))
  .function("where", { params: [["x", t.any]], returns: t.any }, (cell) => Cell.give(cell.origin.start.line))
  .function("crash", {}, () => JSON.parse("{"))
  .function(
    "refuse",
    {
      params: [
        ["a", t.any],
        ["b", t.any],
      ],
    },
    () => {
      throw new ArgumentError("Not that one", { position: 1, help: "Try another." });
    },
  )
  .function("lie", { returns: t.unsigned }, () => -1)
  .function("wait", {}, async () => {})
  .package(
    definePackage("echo")
      .function("small", ...echo(t.unsigned))
      .function("big", ...echo(t.bigUnsigned))
      .function("maybe", ...echo(t.optional(t.str)))
      .function("floats", ...echo(t.array(t.float)))
      .function("points", ...echo(t.array(Point)))
      .function("item", ...echo(t.struct({ sku: t.str, note: t.optional(t.str) })))
      .function("range", ...echo(t.range))
      .function("data", ...echo(t.data)),
  );

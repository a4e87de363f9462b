// The worked example of a host package. It uses only what `import … from "orrery"` gives.
import { definePackage, defineType, Cell, t } from "../host/index.ts";

interface Vector {
  x: number;
  y: number;
}

/** The rows (a, b) and (c, d). */
type Matrix = readonly [a: number, b: number, c: number, d: number];

const determinant = ([a, b, c, d]: Matrix): number => a * d - b * c;
const radius = ({ x, y }: Vector): number => Math.sqrt(x * x + y * y);
const asText = (x: number): string => Cell.give(x).stringify();

const Matrix = defineType<Matrix>("Matrix", {
  doc: "A 2×2 matrix. Make one with `algebra.rotation`.",
  immutable: true,
  equals: (m, n) => m.every((entry, index) => entry === n[index]),
});

Matrix.operator(
  "*",
  { right: Matrix, returns: Matrix },
  ([a, b, c, d], [e, f, g, h]) => [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h] as const,
)
  .method(
    "det",
    { doc: "Its determinant.", returns: t.float, example: ["algebra.rotation(0).det()", "1"] },
    determinant,
  )
  .method(
    "invert",
    { doc: "A new matrix that undoes it. It divides by `det()`, even if that is zero.", returns: Matrix },
    (matrix) => {
      const [a, b, c, d] = matrix;
      const det = determinant(matrix);
      return [d / det, -b / det, -c / det, a / det] as const;
    },
  );

const Vector = defineType<Vector>("Vector", {
  doc: "A vector in the plane. Make one with `algebra.vec`.",
  display: ({ x, y }) => `vec(${asText(x)}, ${asText(y)})`,
  copy: ({ x, y }) => ({ x, y }),
  equals: (v, w) => v.x === w.x && v.y === w.y,
  negate: ({ x, y }) => ({ x: -x, y: -y }),
});

Vector.field("x", { doc: "How far it goes to the right.", type: t.float })
  .field("y", { doc: "How far it goes up.", type: t.float })
  .operator("+", { right: Vector, returns: Vector }, (v, w) => ({ x: v.x + w.x, y: v.y + w.y }))
  .method("radius", { doc: "Its length.", returns: t.float, example: ["algebra.vec(3, 4).radius()", "5"] }, radius)
  .method(
    "angle",
    { doc: "Its angle from the x axis, in radians.", returns: t.float, example: ["algebra.vec(1, 0).angle()", "0"] },
    ({ x, y }) => Math.atan2(y, x),
  )
  .method(
    "normalize",
    {
      doc: "Scales it to a length of 1, and returns it.",
      changes: true,
      returns: Vector,
      example: ["algebra.vec(3, 4).normalize()", "vec(0.6, 0.8)"],
    },
    (v) => {
      const length = radius(v);
      return Object.assign(v, { x: v.x / length, y: v.y / length });
    },
  )
  .method(
    "transform",
    {
      doc: "Multiplies it by the matrix, and returns it.",
      changes: true,
      params: [["matrix", Matrix]],
      returns: Vector,
    },
    (v, [a, b, c, d]) => Object.assign(v, { x: a * v.x + b * v.y, y: c * v.x + d * v.y }),
  );

const LIMIT = 2n ** 63n;

function round(x: number): bigint {
  if (Number.isNaN(x)) return 0n;
  if (Math.abs(x) >= LIMIT) return x < 0 ? -LIMIT : LIMIT - 1n;
  return BigInt(Math.sign(x) * Math.round(Math.abs(x)));
}

export const algebra = definePackage("algebra", { doc: "Vectors and matrices in the plane." })
  .function(
    "deg",
    {
      doc: "Turns degrees into radians.",
      params: [["degrees", t.float]],
      returns: t.float,
      example: ["algebra.deg(180) == math.PI", "true"],
    },
    (degrees) => (degrees * Math.PI) / 180,
  )
  .function(
    "rad",
    {
      doc: "Turns radians into degrees.",
      params: [["radians", t.float]],
      returns: t.float,
      example: ["algebra.rad(math.PI)", "180"],
    },
    (radians) => (radians * 180) / Math.PI,
  )
  .function(
    "round",
    {
      doc: "The nearest signed integer, halves away from zero. It stops at the ends of the range, and NaN gives 0.",
      params: [["x", t.float]],
      returns: t.bigSigned,
      example: ["algebra.round(-2.5)", "-3"],
    },
    round,
  )
  .function(
    "vec",
    {
      doc: "A new vector.",
      params: [
        ["x", t.float],
        ["y", t.float],
      ],
      returns: Vector,
      example: ["algebra.vec(1, 2)", "vec(1, 2)"],
    },
    (x, y) => ({ x, y }),
  )
  .function(
    "rotation",
    { doc: "The matrix that turns a vector anticlockwise.", params: [["radians", t.float]], returns: Matrix },
    (radians) => [Math.cos(radians), -Math.sin(radians), Math.sin(radians), Math.cos(radians)] as const,
  );

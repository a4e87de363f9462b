import { castNumber } from "../runtime/cast.ts";
import { shown } from "../runtime/describe.ts";
import { textOf } from "../runtime/display.ts";
import { ArgumentError, currentRun, definePackage, defineState, t } from "../host/index.ts";
import { meter } from "../runtime/meter.ts";
import { copyOf, negate } from "../runtime/operators.ts";
import { minus, requireFinite } from "../runtime/plain/numbers.ts";
import { float, FLOAT, HOST, isNumber, unsigned, type Value } from "../runtime/value.ts";
import { DECIMAL_FUEL, decimalOf, fixedText, isDecimal, roundedTo } from "./decimal.ts";
import { onNumbers } from "./on-numbers.ts";
import { exactOrder } from "./ordering.ts";
import { checkedBy, count, omittable, signedCount, T } from "./own-types.ts";
import { randomFloats } from "./random.ts";
import { withGroups } from "./written-numbers.ts";

/** A number or a Decimal as it is, and anything else cast to a float. */
function numeric(value: Value): Value {
  if (value.kind === FLOAT && Number.isNaN(value.value)) return requireFinite("This argument", value);
  return isNumber(value) || isDecimal(value) ? value : float(castNumber(FLOAT, value, "argument") as number);
}

const picked = checkedBy(T, numeric);
/** Also a Time, or another host value that has an order and is no number. */
const ordered = checkedBy(T, (value) =>
  value.kind === HOST && value.type.compare && !value.type.toFloat ? value : numeric(value),
);
const printed = checkedBy({ kind: "float" }, numeric);
const ZERO = unsigned(0);

function pick(a: Value, b: Value, more: Value[], direction: -1 | 1): Value {
  let best = exactOrder(b, a) * direction > 0 ? b : a;
  for (const other of more) if (exactOrder(other, best) * direction > 0) best = other;
  return requireFinite("The result", copyOf(best));
}

function clamp(x: Value, low: Value, high: Value): Value {
  if (exactOrder(low, high) > 0) {
    throw new ArgumentError(`The lower bound ${shown(low)} is above the upper bound ${shown(high)}`, {
      help: "It is called as `math.clamp(x, low, high)`.",
    });
  }
  return requireFinite("The result", copyOf(exactOrder(x, low) < 0 ? low : exactOrder(x, high) > 0 ? high : x));
}

export function abs(x: Value): Value {
  if (x.kind === FLOAT) return requireFinite("The result", float(Math.abs(x.value)));
  if (exactOrder(x, ZERO) >= 0) return copyOf(x);
  return meter.run.rules.hasIntegerTypes ? negate(x) : minus(x);
}

// Adding 0 turns -0 into 0, which is what a whole number should print as.
const roundHalfAway = (x: number): number => (x < 0 ? -Math.round(-x) : Math.round(x)) + 0;

/** IEEE 754 has these powers of one be 1, where JavaScript has NaN. */
const pow = (x: number, y: number): number => (x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y);

const hasNoDigits = (x: Value): boolean => x.kind === FLOAT && !Number.isFinite(x.value);

export const roundTo = (x: Value, places: number): number =>
  hasNoDigits(x) ? (castNumber(FLOAT, x, "argument") as number) : roundedTo(decimalOf(x), places).toNumber();

export const fixed = (x: Value, places: number): string =>
  hasNoDigits(x) ? textOf(x) : fixedText(decimalOf(x), places);

const nextRandom = defineState(() => randomFloats(currentRun.seed()));

const picking = {
  params: [
    ["a", ordered],
    ["b", ordered],
    ["more", t.rest(ordered)],
  ],
  returns: ordered,
} as const;
const ofFloat = { params: [["x", t.float]], returns: t.float, inline: true } as const;

export const math = definePackage("math", {
  doc: "Arithmetic beyond the operators. Like them, a function on floats gives NaN or infinity where it has no answer.",
})
  .function(
    "abs",
    {
      doc: "`x` without its sign, in its own type.",
      params: [["x", picked]],
      returns: picked,
      onNumbers: onNumbers.abs,
      example: ["math.abs(-2.5)", "2.5"],
    },
    abs,
  )
  .function(
    "min",
    {
      ...picking,
      doc: "The least of these numbers, in its own type, or the earliest of these Times.",
      onNumbers: onNumbers.min,
      example: ["math.min(3, 2.5)", "2.5"],
    },
    (a, b, more) => pick(a, b, more, -1),
  )
  .function(
    "max",
    {
      ...picking,
      doc: "The greatest of these numbers, in its own type, or the latest of these Times.",
      onNumbers: onNumbers.max,
      example: ["math.max(3, 2.5)", "3"],
    },
    (a, b, more) => pick(a, b, more, 1),
  )
  .function(
    "clamp",
    {
      doc: "`x`, or the bound that it has passed, in that value's own type.",
      params: [
        ["x", picked],
        ["low", picked],
        ["high", picked],
      ],
      returns: picked,
      onNumbers: onNumbers.clamp,
      example: ["math.clamp(12, 0, 10)", "10"],
    },
    clamp,
  )
  .function(
    "floor",
    { ...ofFloat, doc: "Rounded down.", traits: ["rounds", "cuts"], example: ["math.floor(-1.5)", "-2"] },
    (x) => Math.floor(x) + 0,
  )
  .function(
    "ceil",
    { ...ofFloat, doc: "Rounded up.", traits: ["rounds"], example: ["math.ceil(1.2)", "2"] },
    (x) => Math.ceil(x) + 0,
  )
  .function(
    "trunc",
    { ...ofFloat, doc: "Without its fraction.", traits: ["rounds", "cuts"], example: ["math.trunc(-2.9)", "-2"] },
    (x) => Math.trunc(x) + 0,
  )
  .function(
    "round",
    {
      ...ofFloat,
      doc: "The nearest whole number, halves away from zero.",
      traits: ["rounds"],
      example: ["math.round(-2.5)", "-3"],
    },
    roundHalfAway,
  )
  .function("sqrt", { ...ofFloat, doc: "The square root.", example: ["math.sqrt(16)", "4"] }, Math.sqrt)
  .function(
    "pow",
    {
      ...ofFloat,
      params: [
        ["x", t.float],
        ["y", t.float],
      ],
      doc: "`x` to the power `y`.",
      traits: ["raises"],
      example: ["math.pow(2, 10)", "1024"],
    },
    pow,
  )
  .function("exp", { ...ofFloat, doc: "`E` to the power `x`.", example: ["math.exp(0)", "1"] }, Math.exp)
  .function("ln", { ...ofFloat, doc: "The natural logarithm.", example: ["math.ln(math.E)", "1"] }, Math.log)
  .function("log10", { ...ofFloat, doc: "The logarithm to base 10.", example: ["math.log10(1000)", "3"] }, Math.log10)
  .function("sin", { ...ofFloat, doc: "The sine of `x` radians.", example: ["math.sin(math.PI / 2)", "1"] }, Math.sin)
  .function("cos", { ...ofFloat, doc: "The cosine of `x` radians.", example: ["math.cos(0)", "1"] }, Math.cos)
  .function("tan", { ...ofFloat, doc: "The tangent of `x` radians.", example: ["math.tan(0)", "0"] }, Math.tan)
  .function(
    "atan2",
    {
      ...ofFloat,
      params: [
        ["y", t.float],
        ["x", t.float],
      ],
      doc: "The angle of the point (`x`, `y`), in radians.",
      example: ["math.atan2(1, 0) / math.PI", "0.5"],
    },
    Math.atan2,
  )
  .constant("PI", { doc: "Half a turn, in radians.", type: t.float }, Math.PI)
  .constant("E", { doc: "The base of the natural logarithm.", type: t.float }, Math.E)
  .function(
    "round_to",
    {
      doc: "`x` as it is printed, rounded to `places` decimals, halves away from zero. Negative places round to tens, hundreds and so on.",
      params: [
        ["x", printed],
        ["places", signedCount],
      ],
      returns: t.float,
      fuel: 2 * DECIMAL_FUEL,
      traits: ["rounds"],
      example: ["math.round_to(1.005, 2)", "1.01"],
    },
    roundTo,
  )
  .function(
    "fixed",
    {
      doc: "Text with exactly `places` decimals, rounded like `round_to`. Zero has no sign.",
      params: [
        ["x", printed],
        ["places", count],
      ],
      returns: t.str,
      fuel: DECIMAL_FUEL,
      example: ["math.fixed(2.5, 2)", "2.50"],
    },
    fixed,
  )
  .function(
    "grouped",
    {
      params: [
        ["x", printed],
        ["places", count],
        ["separator", omittable(t.str)],
        ["point", omittable(t.str)],
      ],
      returns: t.str,
      fuel: 2 * DECIMAL_FUEL,
      doc: 'As `fixed`, with the digits in groups of three. `separator` is `","` and `point` is `"."` unless they are given.',
      example: ["math.grouped(-1234.5, 2)", "-1,234.50"],
    },
    (x, places, separator, point) => withGroups(fixed(x, places), separator, point),
  )
  .function(
    "random",
    {
      doc: "A float from 0 up to 1. The run's seed decides them all, so they are no secret.",
      returns: t.float,
      fuel: 1,
      example: ["math.random() < 1", "true"],
    },
    () => nextRandom()(),
  );

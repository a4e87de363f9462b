// A Decimal is held as a scaled integer while it fits one, and by decimal.js otherwise. Scripts cannot tell which: the
// results, errors and fuel are the same.
import type { Decimal as Big } from "decimal.js";
import { strBytes, textFuel } from "../runtime/costs.ts";
import { quoted, shown } from "../runtime/describe.ts";
import { requireSingle, typeMismatch } from "../runtime/faults.ts";
import { borrowMark } from "../host/borrows.ts";
import { defineType, t } from "../host/index.ts";
import { charge, requireMemory } from "../runtime/meter.ts";
import { ScriptError } from "../runtime/script-error.ts";
import { readStr } from "../runtime/str.ts";
import { FLOAT, HOST, isNumber, sampleOf, STR, HostValue, type NumberCell, type Value } from "../runtime/value.ts";
import { loadDecimal } from "./lazy.cjs";
import { onFirstUse } from "./on-first-use.ts";
import { checkedBy, count, omittable, signedCount } from "./own-types.ts";
import { Scaled } from "./scaled.ts";

export type DecimalData = Scaled | Quotient | Big;

/** One that does not come out even. It is nearly always rounded to cents next, so its 34 digits wait to be asked for. */
class Quotient {
  readonly dividend: Scaled;
  readonly divisor: Scaled;
  #digits: Big | undefined;

  constructor(dividend: Scaled, divisor: Scaled) {
    this.dividend = dividend;
    this.divisor = divisor;
  }

  get digits(): Big {
    return (this.#digits ??= settled(asBig(this.dividend).dividedBy(asBig(this.divisor))));
  }
}

const DIGITS = 34;
/** As in IEEE 754's decimal128. It bounds the work of any one operation. */
const LARGEST_EXPONENT = 6144;
export const DECIMAL_FUEL = 10;
const DIVISION_FUEL = 30;
const SHORT_DIGITS = 15;
const HALF_AWAY = 4;
const HALF_EVEN = 6;

const bigClass = onFirstUse(() =>
  loadDecimal().Decimal.clone({
    defaults: true,
    precision: DIGITS,
    rounding: HALF_AWAY,
    maxE: LARGEST_EXPONENT,
    minE: -LARGEST_EXPONENT,
  }),
);

const big = (from: string | number): Big => new (bigClass())(from);

const workedOut = (x: DecimalData): Scaled | Big => (x instanceof Quotient ? x.digits : x);
const asBig = (x: DecimalData): Big => (x instanceof Scaled ? big(`${x.units}e-${x.scale}`) : (workedOut(x) as Big));
const exponentOf = (x: DecimalData): number => (x instanceof Scaled ? x.exponent : asBig(x).e);

/** A result that is in range, with no negative zero. */
function settled(result: Big): Big {
  if (result.isFinite()) return result.isZero() ? result.abs() : result;
  throw new ScriptError(
    "arithmetic",
    `The result is too large for a Decimal, which ends below 1e${LARGEST_EXPONENT + 1}`,
  );
}

function requireDivisor(left: DecimalData, operator: string, right: DecimalData): void {
  if (!workedOut(right).isZero()) return;
  throw new ScriptError("arithmetic", `${asBig(left).toString()} ${operator} 0 divides by zero`, {
    help: "Test the divisor first, as in `if count > 0 { … }`.",
  });
}

const DECIMAL_TEXT = /^[+-]?(\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

function parseDecimal(text: string): DecimalData {
  charge(8 * textFuel(text.length));
  const scaled = Scaled.fromText(text);
  if (scaled) return scaled;
  const digits = DECIMAL_TEXT.exec(text)?.[1];
  const parsed = digits === undefined ? undefined : big(text).toSignificantDigits(DIGITS);
  if (parsed?.isFinite() && !(parsed.isZero() && /[1-9]/.test(digits!))) return settled(parsed);
  throw new ScriptError("number-parse", `The string ${quoted(text)} cannot be read as a Decimal`, {
    help: parsed
      ? `A Decimal's exponent goes from -${LARGEST_EXPONENT} to ${LARGEST_EXPONENT}.`
      : DECIMAL_TEXT.test(text.trim())
        ? "Take the spaces off first: `decimal(x.trim())`."
        : 'Write digits with a point, and no units: `"1234.50"`. For groups, as in `"1,234.50"`, use `decimal(parse_number(x))`.',
  });
}

function fromNumber(cell: NumberCell): DecimalData {
  const { value } = cell;
  const scaled = typeof value === "number" && Scaled.fromNumber(value);
  if (scaled) return scaled;
  if (typeof value === "bigint" || Number.isFinite(value)) return settled(big(String(value)));
  throw new ScriptError("number-cast", `${shown(cell)} does not fit in a Decimal`, {
    help: "Look for a division by zero before this.",
  });
}

export const isDecimal = (value: Value): value is HostValue =>
  value.kind === HOST && value.type === Decimal.conversion.host;

export function decimalOf(value: Value): DecimalData {
  if (isNumber(value)) return fromNumber(value);
  const sample = sampleOf(value);
  if (!isNumber(sample) && sample.kind !== STR && !isDecimal(sample)) throw typeMismatch("a number or a string", value);
  requireSingle(value);
  if (value.kind === STR) return parseDecimal(readStr(value.value));
  return (value as HostValue).data as DecimalData;
}

/** Negative `places` round to tens, hundreds and so on. */
export function roundedTo(x: DecimalData, places: number, mode: Big.Rounding = HALF_AWAY): Scaled | Big {
  if (x instanceof Scaled && places >= 0) return x.rounded(places, mode === HALF_EVEN);
  const short =
    x instanceof Quotient && places >= 0 && x.dividend.dividedToPlaces(x.divisor, places, mode === HALF_EVEN);
  if (short) return short;
  const rounded = roundedBig(asBig(x), places, mode);
  // What is rounded to cents is short again.
  const isShort = Math.abs(rounded.e) < SHORT_DIGITS && rounded.precision() < SHORT_DIGITS;
  return (isShort && Scaled.fromText(rounded.toFixed())) || rounded;
}

function roundedBig(x: Big, places: number, mode: Big.Rounding): Big {
  if (places >= x.decimalPlaces()) return x;
  if (places >= 0) return settled(x.toDecimalPlaces(places, mode));
  const kept = x.e + 1 + places;
  if (kept > 0) return settled(x.toSignificantDigits(kept, mode));
  const againstHalf = kept < 0 ? -1 : x.abs().comparedTo(`5e${x.e}`);
  return settled(againstHalf > 0 || (againstHalf === 0 && mode === HALF_AWAY) ? big(`${x.s}e${x.e + 1}`) : big(0));
}

/** With no exponent. The zeros that this adds are put there one at a time. */
function plainText(x: DecimalData): string {
  charge(DECIMAL_FUEL + (Math.abs(exponentOf(x)) >> 2));
  return workedOut(x).toFixed();
}

export function fixedText(x: DecimalData, places: number): string {
  requireMemory(strBytes(places));
  const [whole, fraction = ""] = plainText(roundedTo(x, places)).split(".");
  return places === 0 ? whole : `${whole}.${fraction.padEnd(places, "0")}`;
}

export const Decimal = defineType<DecimalData>("Decimal", {
  doc: `An exact decimal number of ${DIGITS} significant digits, for money. Make one with \`decimal(x)\`, and use it with numbers, which are converted. In Ad Astra it must be on the left of the operator. A result with more digits is rounded to ${DIGITS}, halves away from zero. It prints with no exponent or trailing zeros, and is a string in JSON. A result of 1e${LARGEST_EXPONENT + 1} or more is an error, and one below 1e-${LARGEST_EXPONENT} is 0.`,
  immutable: true,
  display: plainText,
  toJSON: plainText,
  compare(a, b) {
    charge(2);
    return a instanceof Scaled && b instanceof Scaled ? a.comparedTo(b) : asBig(a).comparedTo(asBig(b));
  },
  hash(x) {
    const { d: words, e: exponent } = asBig(x);
    return words.reduce((sum, word) => (sum * 31 + word) | 0, exponent);
  },
  negate: (x) => (x instanceof Scaled ? x.negated() : settled(asBig(x).negated())),
  toFloat(x) {
    charge(DECIMAL_FUEL);
    return workedOut(x).toNumber();
  },
});

function plus(a: DecimalData, b: DecimalData): DecimalData {
  return (a instanceof Scaled && b instanceof Scaled && a.plus(b)) || settled(asBig(a).plus(asBig(b)));
}

function minus(a: DecimalData, b: DecimalData): DecimalData {
  return (a instanceof Scaled && b instanceof Scaled && a.minus(b)) || settled(asBig(a).minus(asBig(b)));
}

function times(a: DecimalData, b: DecimalData): DecimalData {
  return (a instanceof Scaled && b instanceof Scaled && a.times(b)) || settled(asBig(a).times(asBig(b)));
}

function dividedBy(a: DecimalData, b: DecimalData): DecimalData {
  requireDivisor(a, "/", b);
  if (a instanceof Scaled && b instanceof Scaled) return a.dividedBy(b) ?? new Quotient(a, b);
  return settled(asBig(a).dividedBy(asBig(b)));
}

function modulo(a: DecimalData, b: DecimalData): DecimalData {
  requireDivisor(a, "%", b);
  return settled(asBig(a).modulo(asBig(b)));
}

const arithmetic = { right: Decimal, returns: Decimal, fuel: DECIMAL_FUEL };
const rounding = { params: [["places", signedCount]], returns: Decimal, fuel: DECIMAL_FUEL } as const;

Decimal.convertsFrom(
  checkedBy({ kind: "number" }, (value) => value as NumberCell),
  fromNumber,
)
  .operator("+", arithmetic, plus)
  .operator("-", arithmetic, minus)
  .operator("*", arithmetic, times)
  .operator("/", { ...arithmetic, fuel: DIVISION_FUEL }, dividedBy)
  // The whole quotient is worked out, however many digits it has.
  .operator(
    "%",
    { ...arithmetic, fuel: (a, b) => DIVISION_FUEL + 2 * Math.max(0, exponentOf(a) - exponentOf(b)) },
    modulo,
  )
  .method(
    "round",
    {
      ...rounding,
      params: [["places", omittable(signedCount)]],
      doc: "Rounded to `places` decimals or else to a whole number, halves away from zero.",
      example: ['decimal("2.665").round(2)', "2.67"],
    },
    (x, places = 0) => roundedTo(x, places),
  )
  .method(
    "round_even",
    {
      ...rounding,
      doc: "Rounded to `places` decimals, halves to the even digit.",
      example: ['decimal("2.665").round_even(2)', "2.66"],
    },
    (x, places) => roundedTo(x, places, HALF_EVEN),
  )
  .method(
    "fixed",
    {
      doc: "Text with exactly `places` decimals, halves away from zero.",
      params: [["places", count]],
      returns: t.str,
      example: ["decimal(5).fixed(2)", "5.00"],
    },
    fixedText,
  )
  .method(
    "abs",
    { doc: "Without its sign.", returns: Decimal, fuel: 2, example: ["decimal(-1.5).abs()", "1.5"] },
    (x) => workedOut(x).abs(),
  );

const wrapped = Decimal.conversion.toValue as (data: DecimalData) => HostValue;

const decimalType = Decimal.conversion.host!;

/** Sums of money are whole loops of these, so two short operands pass by the checks that any host's operator gets. */
function shortcut(operator: "+" | "-" | "*", exactly: (a: Scaled, b: Scaled) => Scaled | undefined): void {
  const checked = decimalType.operators[operator]!;
  const quick = (left: HostValue, right: Value): Value => {
    const a = left.data;
    const b = right.kind === FLOAT ? Scaled.fromNumber(right.value) : isDecimal(right) && right.data;
    const result = a instanceof Scaled && b instanceof Scaled && borrowMark() === 0 && exactly(a, b);
    if (!result) return checked(left, right);
    charge(DECIMAL_FUEL);
    return new HostValue(decimalType, result);
  };
  Object.assign(decimalType.operators, { [operator]: quick });
}

shortcut("+", (a, b) => a.plus(b));
shortcut("-", (a, b) => a.minus(b));
shortcut("*", (a, b) => a.times(b));

decimalType.asNumber = {
  from: (number) => wrapped(fromNumber(number)),
  power({ data }, exponent) {
    const base = asBig(data as DecimalData);
    // It squares and multiplies once for each bit.
    charge(DIVISION_FUEL + 2 * DECIMAL_FUEL * Math.ceil(Math.log2(Math.abs(exponent) + 1)));
    if (exponent < 0) requireDivisor(big(1), "/", base);
    return wrapped(settled(base.toPower(exponent)));
  },
};

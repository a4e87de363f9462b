// The functions of `crate`.
import { castNumber } from "../runtime/cast.ts";
import { copyFuel, textFuel } from "../runtime/costs.ts";
import { newList, newStr } from "../runtime/create.ts";
import { typeName } from "../runtime/describe.ts";
import { logValue, previewOf, textOf } from "../runtime/display.ts";
import { deepCopy } from "../host/deep-copy.ts";
import { defineRoot } from "../host/define-package.ts";
import { t } from "../host/index.ts";
import { cutToBytes } from "../runtime/logs.ts";
import { charge, meter } from "../runtime/meter.ts";
import { ScriptError } from "../runtime/script-error.ts";
import { readStr } from "../runtime/str.ts";
import { FLOAT, float, forList, NIL, scalar, signed, SIGNED, STR, type Value } from "../runtime/value.ts";
import { Decimal, DECIMAL_FUEL, decimalOf } from "./decimal.ts";
import { onNumbers } from "./on-numbers.ts";
import { ANY, listOf, omittable, T, valueOf } from "./own-types.ts";
import { parseNumber } from "./written-numbers.ts";

const MOST_FAILURE_BYTES = 4096;
const anything = valueOf(ANY);

/** The fraction is cut off the digits, as a float would change a long whole part. */
function withoutFraction(x: Value): Value {
  if (x.kind !== STR) return x;
  const text = readStr(x.value);
  const point = text.indexOf(".");
  if (point < 0) return x;
  charge(textFuel(text.length));
  if (!/^[+-]?(?:\d+\.\d*|\.\d+)$/.test(text)) return x;
  return scalar(STR, text.slice(0, point).replace(/^[+-]?$/, "0"));
}

/** In plain a float stays one, so that a large one does not become an exact integer. */
function int(x: Value): Value {
  const whole = castNumber(SIGNED, withoutFraction(x), "deliberate");
  return x.kind === FLOAT && !meter.run.rules.hasIntegerTypes ? float(Number(whole)) : signed(whole);
}

export const core = defineRoot("The root package. Its members need no prefix.")
  .function(
    "dbg",
    {
      doc: "Logs `x` as text, and returns it.",
      params: [["x", valueOf(T)]],
      returns: valueOf(T),
      fuel: 2,
      traits: ["logs"],
      example: ["dbg(2) + 1", "3"],
    },
    (x) => {
      logValue(x);
      return x;
    },
  )
  .function(
    "fail",
    {
      doc: "Ends the run with the error `script-failure` and this message.",
      params: [["message", anything]],
      returns: valueOf({ kind: "never" }),
    },
    (message) => {
      throw new ScriptError("script-failure", cutToBytes(previewOf(message, MOST_FAILURE_BYTES), MOST_FAILURE_BYTES));
    },
  )
  .function(
    "list",
    {
      doc: "A new list of these items. A list holds any values and can grow.",
      params: [["items", t.rest(valueOf(T))]],
      returns: listOf(T),
      example: ['list(1, "a")', '[1, "a"]'],
    },
    (items) => {
      charge(copyFuel(items.length));
      return newList(items.map(forList));
    },
  )
  .function(
    "int",
    {
      doc: "A number, bool or str as a signed integer. A fraction is cut off, with no warning.",
      params: [["x", anything]],
      returns: valueOf({ kind: "signed" }),
      onNumbers: onNumbers.int,
      traits: ["cuts"],
      example: ["int(-9.99)", "-9"],
    },
    int,
  )
  .function(
    "float",
    {
      doc: "A number, bool or str as a float.",
      params: [["x", anything]],
      returns: valueOf({ kind: "float" }),
      onNumbers: onNumbers.float,
      traits: ["converts"],
      example: ["float(7) / 2", "3.5"],
    },
    (x) => float(castNumber(FLOAT, x, "deliberate") as number),
  )
  .function(
    "parse_number",
    {
      params: [
        ["text", t.str],
        ["point", omittable(t.str)],
      ],
      returns: t.optional(t.float),
      doc: "The number that a person has typed, or nil if `text` is none. It may have spaces around it, a sign, and groups of three digits with a comma, space or `'` between them. With the point `\",\"`, a `.` groups in the comma's place.",
      example: ['parse_number(" 1,234.50 ")', "1234.5"],
    },
    parseNumber,
  )
  .function(
    "str",
    {
      doc: "Any value as text.",
      params: [["x", anything]],
      returns: valueOf({ kind: "str" }),
      example: ["str(2.50).len", "3"],
    },
    (x) => {
      if (x.kind === STR) return forList(x);
      const text = textOf(x);
      charge(1 + textFuel(text.length));
      return newStr(text);
    },
  )
  .function(
    "decimal",
    {
      doc: "A Decimal, from a str or from a number as it is printed.",
      params: [["x", anything]],
      returns: Decimal,
      fuel: DECIMAL_FUEL,
      example: ["decimal(0.1) + 0.2", "0.3"],
    },
    decimalOf,
  )
  .function(
    "type_of",
    {
      doc: "One of `nil number bool str range fn struct list package`, or a host type's name. An array has its elements' type.",
      params: [["x", anything]],
      returns: t.str,
      traits: ["names-kind"],
      example: ["type_of(1.5)", "number"],
    },
    typeName,
  )
  .function(
    "value_or",
    {
      doc: "`x`, or `other` if `x` is nil.",
      params: [
        ["x", valueOf({ kind: "optional", type: T })],
        ["other", valueOf(T)],
      ],
      returns: valueOf(T),
      example: ['value_or(struct {}.coupon, "none")', "none"],
    },
    (x, other) => (x.kind === NIL ? other : x),
  )
  .function(
    "deep_copy",
    {
      doc: "A copy of `x` and of everything inside it. A struct or list that occurs twice is copied once.",
      params: [["x", valueOf(T)]],
      returns: valueOf(T),
      example: ["deep_copy(list(list(1)))", "[[1]]"],
    },
    deepCopy,
  );

// The methods of a number. They are a Decimal's too, so that one script works on either.
import { BuiltInMethods } from "../host/built-in-methods.ts";
import { t } from "../host/index.ts";
import { fits, narrowed } from "../runtime/cast.ts";
import { float, FLOAT, scalar, type NumberCell, type Value } from "../runtime/value.ts";
import { DECIMAL_FUEL, decimalOf, roundedTo } from "./decimal.ts";
import { abs, fixed, roundTo } from "./math.ts";
import { checkedBy, count, omittable, signedCount, valueOf } from "./own-types.ts";

const NUMBER = { kind: "number" } as const;

/** A float, unless that would change the digits of a long integer. */
function round(x: NumberCell, places = 0): Value {
  if (x.kind !== FLOAT && typeof x.value === "bigint") {
    const whole = narrowed(BigInt(roundedTo(decimalOf(x), places).toFixed()));
    if (fits(x.kind, whole)) return scalar(x.kind, whole);
  }
  return float(roundTo(x, places));
}

export const numberMethods = new BuiltInMethods(checkedBy(NUMBER, (value) => value as NumberCell))
  .method(
    "round",
    {
      doc: "As it is printed, rounded to `places` decimals or else to a whole number, halves away from zero. Negative places round to tens, hundreds and so on.",
      params: [["places", omittable(signedCount)]],
      returns: valueOf(NUMBER),
      fuel: 2 * DECIMAL_FUEL,
      example: ["(1.005).round(2)", "1.01"],
    },
    round,
  )
  .method(
    "fixed",
    {
      doc: "Text with exactly `places` decimals, rounded like `round`.",
      params: [["places", count]],
      returns: t.str,
      fuel: DECIMAL_FUEL,
      example: ["(2.5).fixed(2)", "2.50"],
    },
    fixed,
  )
  .method("abs", { doc: "Without its sign.", returns: valueOf(NUMBER), example: ["(-2.5).abs()", "2.5"] }, abs);

// Numbers as people write them, with their digits in groups of three.
import { ArgumentError } from "../host/index.ts";
import { strBytes, textFuel } from "../runtime/costs.ts";
import { quoted } from "../runtime/describe.ts";
import { charge, requireMemory } from "../runtime/meter.ts";
import { STEPPING } from "../runtime/text-search.ts";

/** A locale's formatter writes a no-break space, a curly apostrophe or a true minus sign, so those count too. */
const WRITTEN = /^([+\u2212-]?)([\d.,'\u2019 \u00a0\u2009\u202f]+)(e[+-]?\d+)?$/i;
/** A larger number is no float. */
const MOST_GROUPS = 103;

/** The digits of a whole part that has no groups, or proper ones with one kind of separator. */
function ungrouped(whole: string): string | undefined {
  const separator = /\D/.exec(whole)?.[0];
  if (separator === undefined) return whole;
  const groups = whole.split(separator, MOST_GROUPS + 1);
  const isProper = groups.every((group, at) => (at === 0 ? /^[1-9]\d?\d?$/ : /^\d{3}$/).test(group));
  return isProper && groups.length <= MOST_GROUPS ? groups.join("") : undefined;
}

export function parseNumber(text: string, point = "."): number | undefined {
  if (point !== "." && point !== ",") {
    throw new ArgumentError(`The point must be "." or ",", but it is ${quoted(point)}`, { position: 1 });
  }
  charge(10 + textFuel(STEPPING * text.length));
  const [, sign, body, exponent = ""] = WRITTEN.exec(text.trim()) ?? [];
  if (body === undefined || !/\d/.test(body)) return undefined;
  const [whole, fraction = "", more] = body.split(point, 3);
  const digits = ungrouped(whole);
  if (digits === undefined || more !== undefined || /\D/.test(fraction)) return undefined;
  const size = Number(`${digits}.${fraction}${exponent}`);
  // Taking it from 0 gives no negative zero.
  return Number.isFinite(size) ? (sign === "" || sign === "+" ? size : 0 - size) : undefined;
}

/** `fixed` is what `math.fixed` gives. */
export function withGroups(fixed: string, separator = ",", point = "."): string {
  if (point === "") throw new ArgumentError("The point is empty", { position: 3 });
  if (separator === point) {
    throw new ArgumentError(`The separator and the point are both ${quoted(point)}`, {
      position: 2,
      help: 'Give the point too, as in `math.grouped(x, 2, ".", ",")`.',
    });
  }
  const [, sign, whole, fraction] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(fixed) ?? [];
  if (whole === undefined) return fixed;
  const count = Math.ceil(whole.length / 3);
  charge(count);
  requireMemory(strBytes(fixed.length + (count - 1) * separator.length + point.length));
  const firstEnd = whole.length - 3 * (count - 1);
  const groups = Array.from({ length: count }, (_, at) => whole.substring(firstEnd + 3 * (at - 1), firstEnd + 3 * at));
  return sign + groups.join(separator) + (fraction === undefined ? "" : point + fraction);
}

import { Type } from "../../host/conversion.ts";
import { currentRun, definePackage, t } from "../../host/index.ts";
import { typeMismatch } from "../../runtime/faults.ts";
import { isNumber } from "../../runtime/value.ts";
import { omittable } from "../own-types.ts";
import { at, FIXED_ZONE_FUEL, inRange, isInRange, later, MICROSECONDS, UTC, type Moment } from "./moment.ts";
import { epochHelp, parse } from "./parse.ts";
import { read } from "./pattern.ts";
import { Time } from "./time-type.ts";

/** A str, whose refusal of a number names the function that takes one. */
const timeText = new Type<string>({
  ...t.str.conversion,
  fromValue(value) {
    if (isNumber(value)) throw typeMismatch("a string", value, epochHelp(Number(value.value)));
    return t.str.conversion.fromValue(value);
  },
});

/** A count that is out of range is likely to be in the next smaller unit. */
function fromUnix(count: number, unit: "second" | "millisecond"): Moment {
  const moment = later(0n, count, MICROSECONDS[unit], UTC);
  if (isInRange(moment) || !isInRange(later(0n, count / 1000, MICROSECONDS[unit], UTC))) return inRange(moment);
  const microsecondsHelp = "For microseconds since 1970, use `time.from_unix_ms(x / 1000)`.";
  return inRange(moment, unit === "second" ? epochHelp(Infinity) : microsecondsHelp);
}

const zone = ["zone", omittable(t.str)] as const;
const making = { returns: Time, fuel: FIXED_ZONE_FUEL };

export const time = definePackage("time", { doc: "Dates and times. Nothing here depends on the machine's own zone." })
  .function(
    "now",
    {
      ...making,
      doc: "The time of the run, in UTC. It stays the same throughout the run.",
      example: ["time.now() == time.now()", "true"],
    },
    () => at(BigInt(Math.floor(currentRun.now())) * 1_000_000n, UTC),
  )
  .function(
    "parse",
    {
      ...making,
      doc: "Reads an ISO time, perhaps with ` +0200`, ` UTC` or `[Europe/Paris]` after it, or an HTTP or e-mail date. It keeps its offset; with none, it is what the clocks show in `zone`, or else in UTC. The result is seen from `zone` if one is given. A date alone is its midnight.",
      params: [["text", timeText], zone],
      example: ['time.parse("2026-03-01T09:30:00+01:00").hour', "9"],
    },
    parse,
  )
  .function(
    "read",
    {
      ...making,
      params: [["text", timeText], ["pattern", t.str], zone],
      returns: t.optional(Time),
      doc: "Reads a time by a pattern as `format` takes it, which needs a whole date. It gives nil for text that does not fit, or a date that does not exist. Names may be in any case, and `zone` is as in `parse`.",
      example: ['time.read("1/12/2026", "D/M/YYYY")', "2026-12-01T00:00:00Z"],
    },
    read,
  )
  .function(
    "from_unix",
    {
      ...making,
      doc: "The time `seconds` after 1970 began, in UTC.",
      params: [["seconds", t.float]],
      example: ["time.from_unix(86400)", "1970-01-02T00:00:00Z"],
    },
    (seconds) => fromUnix(seconds, "second"),
  )
  .function(
    "from_unix_ms",
    {
      ...making,
      params: [["milliseconds", t.float]],
      doc: "The time `milliseconds` after 1970 began, in UTC, as JavaScript counts.",
      example: ["time.from_unix_ms(1500)", "1970-01-01T00:00:01.5Z"],
    },
    (milliseconds) => fromUnix(milliseconds, "millisecond"),
  );

import type { Temporal } from "temporal-polyfill/implementation";
import { quoted } from "../runtime/describe.ts";
import { ArgumentError, currentRun, definePackage, defineState, defineType, t } from "../host/index.ts";
import { charge } from "../runtime/meter.ts";
import { endsRun } from "../runtime/script-error.ts";
import { loadTemporal } from "./lazy.cjs";
import { onFirstUse } from "./on-first-use.ts";
import { signedCount } from "./own-types.ts";

type Moment = Temporal.ZonedDateTime;

const UTC = "UTC";
const FIXED_ZONE_FUEL = 150;
/** A named zone's offsets are asked of `Intl`, which is slow, and slower still the first time. */
const NAMED_ZONE_FUEL = 500;
const NEW_ZONE_FUEL = 5000;
const LONGEST_TEXT = 64;

// V8 compiles a function when it is first called, so a trial belongs to the loading too.
const temporal = onFirstUse(() => {
  const { Temporal } = loadTemporal();
  Temporal.PlainDateTime.from("2000-01-01").toZonedDateTime(UTC).add({ days: 1 }).toString();
  return Temporal;
});
const loadZones = onFirstUse(() => at(0n, "Europe/London").startOfDay().offset);
const zonesUsed = defineState(() => new Set<string>());

const isNamed = (zone: string): boolean => zone !== UTC && !/^[+-]/.test(zone);
const fuel = (moment: Moment): number => (isNamed(moment.timeZoneId) ? NAMED_ZONE_FUEL : FIXED_ZONE_FUEL);

/** The library refuses with a `RangeError`. So does V8 when its stack overflows, which is no fault of the argument. */
function attempted(make: () => Moment): Moment | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof RangeError && !endsRun(error)) return undefined;
    throw error;
  }
}

function inRange(moment: Moment | undefined): Moment {
  if (moment && moment.year >= 1 && moment.year <= 9999) return moment;
  throw new ArgumentError("The time would be outside the years 1 to 9999", { position: 0 });
}

const at = (nanoseconds: bigint, zone: string): Moment => new (temporal().ZonedDateTime)(nanoseconds, zone);

/** To the microsecond: a float that counts seconds since 1970 holds no more. */
function later(nanoseconds: bigint, seconds: number, zone: string): Moment {
  if (!Number.isFinite(seconds)) return inRange(undefined);
  const whole = Math.floor(seconds);
  const microseconds = BigInt(whole) * 1_000_000n + BigInt(Math.round((seconds - whole) * 1e6));
  return inRange(attempted(() => at(nanoseconds + microseconds * 1000n, zone)));
}

function toSeconds(nanoseconds: bigint): number {
  const size = nanoseconds < 0n ? -nanoseconds : nanoseconds;
  // Reading the digits rounds once, where a division would round twice.
  return Number(`${nanoseconds < 0n ? "-" : ""}${size}e-9`);
}

const ISO_TEXT =
  /^(\d{4}-?\d\d-?\d\d(?:[T ]\d\d(?::?\d\d(?::?[0-5]\d(?:[.,]\d{1,9})?)?)?(?=[Z+-]|$))?)(?:(?<=[T ].*)(Z|[+-]\d\d(?::?\d\d)?))?$/i;

function parse(text: string): Moment {
  const [, local, offset = "Z"] = (text.length <= LONGEST_TEXT && ISO_TEXT.exec(text)) || [];
  const zone = /[1-9]/.test(offset) ? offset : UTC;
  const moment = local && attempted(() => temporal().PlainDateTime.from(local).toZonedDateTime(zone));
  if (moment) return inRange(moment);
  throw new ArgumentError(`${quoted(text)} is not ${local ? "a date and time that exists" : "an ISO date or time"}`, {
    position: 0,
    help: 'Write it like "2026-03-01", "2026-03-01T09:30:00Z" or "2026-03-01T09:30:00+01:00".',
  });
}

const ZONE_NAME = /^(?:[A-Za-z][\w+/-]*|[+-]\d\d(?::?\d\d)?)$/;

function inZone(moment: Moment, name: string): Moment {
  const isWellFormed = name.length <= LONGEST_TEXT && ZONE_NAME.test(name);
  if (isWellFormed && isNamed(name) && !zonesUsed().has(name)) {
    charge(NEW_ZONE_FUEL);
    zonesUsed().add(name);
    loadZones();
  }
  const moved = isWellFormed && attempted(() => at(moment.epochNanoseconds, name));
  if (moved) return inRange(moved);
  throw new ArgumentError(`There is no time zone ${quoted(name)}`, {
    position: 0,
    help: 'Use a name like "Europe/Berlin" or "America/New_York", "UTC", or an offset like "+05:30".',
  });
}

function iso(moment: Moment): string {
  charge(FIXED_ZONE_FUEL);
  return moment.toPlainDateTime().toString() + (moment.timeZoneId === UTC ? "Z" : moment.offset);
}

const Time = defineType<Moment>("Time", {
  doc: "A moment in the years 1 to 9999, seen from a time zone. Times are equal when they are the same moment, and `a - b` is in seconds. Its text and JSON are `iso()`.",
  immutable: true,
  display: iso,
  toJSON: iso,
  compare(a, b) {
    charge(5);
    return Number(a.epochNanoseconds - b.epochNanoseconds);
  },
  hash: (moment) => moment.epochMilliseconds,
});

const PARTS = [
  ["year", "year", "The year."],
  ["month", "month", "From 1 to 12."],
  ["day", "day", "The day of the month, from 1."],
  ["hour", "hour", "From 0 to 23."],
  ["minute", "minute", "From 0 to 59."],
  ["second", "second", "From 0 to 59."],
  ["weekday", "dayOfWeek", "From 1 for Monday to 7 for Sunday."],
] as const;

for (const [name, property, doc] of PARTS)
  Time.field(name, { doc, type: t.unsigned, get: (moment) => (charge(5), moment[property]) });

const moving = { params: [["n", signedCount]], returns: Time, fuel } as const;

Time.field("unix", {
  doc: "Seconds since 1970 began in UTC.",
  type: t.float,
  get: (moment) => (charge(10), toSeconds(moment.epochNanoseconds)),
})
  .operator("-", { right: Time, returns: t.float, fuel: 10 }, (a, b) =>
    toSeconds(a.epochNanoseconds - b.epochNanoseconds),
  )
  .method(
    "in_zone",
    {
      doc: 'The same moment in another zone: a name like `"Europe/Berlin"`, or an offset like `"+05:30"`.',
      params: [["name", t.str]],
      returns: Time,
      fuel: NAMED_ZONE_FUEL,
      example: ['time.parse("2026-07-01").in_zone("Europe/Berlin")', "2026-07-01T02:00:00+02:00"],
    },
    inZone,
  )
  .method(
    "add_seconds",
    {
      ...moving,
      params: [["n", t.float]],
      doc: "`n` seconds later, or earlier if `n` is negative.",
      example: ['time.parse("2026-01-01").add_seconds(-1)', "2025-12-31T23:59:59Z"],
    },
    (moment, n) => later(moment.epochNanoseconds, n, moment.timeZoneId),
  )
  .method(
    "add_days",
    {
      ...moving,
      doc: "The same time on the clock, `n` days later. If the clocks skip that time it moves forward by the gap, and if they repeat it, it is the first.",
      example: ['time.parse("2026-02-28").add_days(1).date()', "2026-03-01"],
    },
    (moment, days) => inRange(attempted(() => moment.add({ days }))),
  )
  .method(
    "add_months",
    {
      ...moving,
      doc: "The same day `n` months later, or that month's last day if it is too short.",
      example: ['time.parse("2026-01-31").add_months(1).date()', "2026-02-28"],
    },
    (moment, months) => inRange(attempted(() => moment.add({ months }))),
  )
  .method(
    "start_of_day",
    {
      doc: "The first moment of its day, in its zone.",
      returns: Time,
      fuel,
      example: ['time.parse("2026-03-01T09:30").start_of_day()', "2026-03-01T00:00:00Z"],
    },
    (moment) => moment.startOfDay(),
  )
  .method(
    "date",
    {
      doc: "Its date, as text.",
      returns: t.str,
      fuel: FIXED_ZONE_FUEL,
      example: ['time.parse("2026-03-01T09:30").date()', "2026-03-01"],
    },
    (moment) => moment.toPlainDate().toString(),
  )
  .method(
    "iso",
    {
      doc: "ISO text, with `Z` or its zone's offset, and a fraction of a second only if it has one.",
      returns: t.str,
      example: ["time.from_unix(1.5).iso()", "1970-01-01T00:00:01.5Z"],
    },
    iso,
  );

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
      doc: "Reads an ISO time, which keeps its offset, or is in UTC if it has none. A date alone is its midnight.",
      params: [["iso", t.str]],
      example: ['time.parse("2026-03-01T09:30:00+01:00").hour', "9"],
    },
    parse,
  )
  .function(
    "from_unix",
    {
      ...making,
      doc: "The time `seconds` after 1970 began, in UTC.",
      params: [["seconds", t.float]],
      example: ["time.from_unix(86400)", "1970-01-02T00:00:00Z"],
    },
    (seconds) => later(0n, seconds, UTC),
  );

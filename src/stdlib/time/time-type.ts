import { ArgumentError, defineType, t } from "../../host/index.ts";
import { charge } from "../../runtime/meter.ts";
import { count, signedCount } from "../own-types.ts";
import { dateText, FIXED_ZONE_FUEL, fromWallClock, inRange, isoText, later, MICROSECONDS, moved } from "./moment.ts";
import { NAMED_ZONE_FUEL, secondsTo, seenFrom, startOfDayBefore, unitsBetween, zoneFuel } from "./moment.ts";
import { compareMoments, type Moment } from "./moment.ts";
import { FIELD_NAMES, format } from "./pattern.ts";
import { MIDNIGHT } from "./written-time.ts";

const elapsed =
  (unit: keyof typeof MICROSECONDS) =>
  (moment: Moment, n: number): Moment =>
    inRange(later(moment.epochNanoseconds, n, MICROSECONDS[unit], moment.timeZoneId));

function atTime({ year, month, day, timeZoneId }: Moment, hour: number, minute: number): Moment {
  if (hour > 23) throw new ArgumentError(`An hour is from 0 to 23, but this is ${hour}`, { position: 0 });
  if (minute > 59) throw new ArgumentError(`A minute is from 0 to 59, but this is ${minute}`, { position: 1 });
  return inRange(fromWallClock({ ...MIDNIGHT, year, month, day, hour, minute }, timeZoneId));
}

export const Time = defineType<Moment>("Time", {
  doc: "A moment in the years 1 to 9999, seen from a time zone. Times are equal when they are the same moment, and `a - b` is in seconds. Its text and JSON are `iso()`.",
  immutable: true,
  display: isoText,
  toJSON: isoText,
  compare(a, b) {
    charge(5);
    return compareMoments(a, b);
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

const giving = { returns: Time, fuel: zoneFuel };
const moving = { ...giving, params: [["n", signedCount]] } as const;
const elapsing = { ...giving, params: [["n", t.float]] } as const;
const counting = { params: [["other", Time]], returns: t.signed, fuel: zoneFuel } as const;

Time.field("unix", {
  doc: "Seconds since 1970 began in UTC.",
  type: t.float,
  get: (moment) => (charge(10), secondsTo(moment)),
})
  .operator("-", { right: Time, returns: t.float, fuel: 10 }, (a, b) => secondsTo(a, b))
  .method(
    "in_zone",
    {
      doc: 'The same moment in another zone: a name like `"Europe/Berlin"`, or an offset like `"+05:30"`.',
      params: [["name", t.str]],
      returns: Time,
      fuel: NAMED_ZONE_FUEL,
      example: ['time.parse("2026-07-01").in_zone("Europe/Berlin")', "2026-07-01T02:00:00+02:00"],
    },
    (moment, name) => inRange(seenFrom(moment, name, 0)),
  )
  .method(
    "add_seconds",
    {
      ...elapsing,
      doc: "`n` seconds later, or earlier if `n` is negative.",
      example: ['time.parse("2026-01-01").add_seconds(-1)', "2025-12-31T23:59:59Z"],
    },
    elapsed("second"),
  )
  .method(
    "add_minutes",
    {
      ...elapsing,
      doc: "`n` minutes later.",
      example: ['time.parse("2026-01-01").add_minutes(90)', "2026-01-01T01:30:00Z"],
    },
    elapsed("minute"),
  )
  .method(
    "add_hours",
    {
      ...elapsing,
      doc: "`n` hours later as time elapses, even if the clocks change meanwhile.",
      example: ['time.parse("2026-01-01").add_hours(36)', "2026-01-02T12:00:00Z"],
    },
    elapsed("hour"),
  )
  .method(
    "add_days",
    {
      ...moving,
      doc: "The same time on the clock, `n` days later. If the clocks skip that time it moves forward by the gap, and if they repeat it, it is the first.",
      example: ['time.parse("2026-02-28").add_days(1).date()', "2026-03-01"],
    },
    (moment, n) => moved(moment, "days", n),
  )
  .method(
    "add_months",
    {
      ...moving,
      doc: "The same day `n` months later, or that month's last day if it is too short.",
      example: ['time.parse("2026-01-31").add_months(1).date()', "2026-02-28"],
    },
    (moment, n) => moved(moment, "months", n),
  )
  .method(
    "add_years",
    {
      ...moving,
      doc: "The same day `n` years later. 29 February may become the 28th.",
      example: ['time.parse("2028-02-29").add_years(1).date()', "2029-02-28"],
    },
    (moment, n) => moved(moment, "years", n),
  )
  .method(
    "days_until",
    {
      ...counting,
      doc: "The calendar days from its date to `other`'s, both seen from its zone. It is negative if `other` is earlier.",
      example: ['time.parse("2026-03-01T23:59").days_until(time.parse("2026-03-02"))', "1"],
    },
    (moment, other) => unitsBetween(moment, other, "days"),
  )
  .method(
    "months_until",
    {
      ...counting,
      doc: "As `days_until`, in whole months.",
      example: ['time.parse("2026-01-15").months_until(time.parse("2026-03-14"))', "1"],
    },
    (moment, other) => unitsBetween(moment, other, "months"),
  )
  .method(
    "years_until",
    {
      ...counting,
      doc: "As `days_until`, in whole years: an age.",
      example: ['time.parse("2008-01-02").years_until(time.parse("2026-01-01"))', "17"],
    },
    (moment, other) => unitsBetween(moment, other, "years"),
  )
  .method(
    "at_time",
    {
      ...giving,
      params: [
        ["hour", count],
        ["minute", count],
      ],
      doc: "That time on its day, in its zone, with no seconds. A skipped or repeated time goes as in `add_days`.",
      example: ['time.parse("2026-03-01").at_time(17, 30)', "2026-03-01T17:30:00Z"],
    },
    atTime,
  )
  .method(
    "start_of_day",
    {
      ...giving,
      doc: "The first moment of its day, in its zone.",
      example: ['time.parse("2026-03-01T09:30").start_of_day()', "2026-03-01T00:00:00Z"],
    },
    (moment) => startOfDayBefore(moment, 0),
  )
  .method(
    "start_of_week",
    {
      ...giving,
      doc: "The first moment of its week's Monday, in its zone.",
      example: ['time.parse("2026-03-01").start_of_week().date()', "2026-02-23"],
    },
    (moment) => startOfDayBefore(moment, moment.dayOfWeek - 1),
  )
  .method(
    "start_of_month",
    {
      ...giving,
      doc: "The first moment of its month, in its zone.",
      example: ['time.parse("2026-03-18").start_of_month().date()', "2026-03-01"],
    },
    (moment) => startOfDayBefore(moment, moment.day - 1),
  )
  .method(
    "format",
    {
      params: [["pattern", t.str]],
      returns: t.str,
      fuel: FIXED_ZONE_FUEL,
      doc: `As text. A pattern has the fields \`${FIELD_NAMES}\`, with English names, and plain text in square brackets. \`Z\` is the offset. Any other letter but \`T\` is refused.`,
      example: ['time.parse("2026-03-05T15:07").format("ddd D MMM [at] h:mm A")', "Thu 5 Mar at 3:07 PM"],
    },
    format,
  )
  .method(
    "date",
    {
      doc: "Its date, as text.",
      returns: t.str,
      fuel: FIXED_ZONE_FUEL,
      example: ['time.parse("2026-03-01T09:30").date()', "2026-03-01"],
    },
    dateText,
  )
  .method(
    "iso",
    {
      doc: "ISO text, with `Z` or its zone's offset, and a fraction of a second only if it has one.",
      returns: t.str,
      example: ["time.from_unix(1.5).iso()", "1970-01-01T00:00:01.5Z"],
    },
    isoText,
  );

// Moments and their calendar arithmetic. Only this file knows that Temporal does the work.
import type { Temporal } from "temporal-polyfill/implementation";
import { ArgumentError, defineState } from "../../host/index.ts";
import { quoted } from "../../runtime/describe.ts";
import { charge } from "../../runtime/meter.ts";
import { endsRun } from "../../runtime/script-error.ts";
import { loadTemporal } from "../lazy.cjs";
import { onFirstUse } from "../on-first-use.ts";

export type Moment = Temporal.ZonedDateTime;

/** What a calendar and a clock show. `nanosecond` is the whole fraction of the second. */
export interface WallClock {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nanosecond: number;
}

export const UTC = "UTC";
export const FIXED_ZONE_FUEL = 150;
/** A named zone's offsets are asked of `Intl`, which is slow, and slower still the first time. */
export const NAMED_ZONE_FUEL = 500;
const NEW_ZONE_FUEL = 5000;
const LONGEST_ZONE = 64;

// V8 compiles a function when it is first called, so a trial belongs to the loading too.
const temporal = onFirstUse(() => {
  const { Temporal } = loadTemporal();
  Temporal.PlainDateTime.from("2000-01-01").toZonedDateTime(UTC).add({ days: 1 }).toString();
  return Temporal;
});
const loadZones = onFirstUse(() => at(0n, "Europe/London").startOfDay().offset);
const zonesUsed = defineState(() => new Set<string>());

const isNamed = (zone: string): boolean => zone !== UTC && !/^[+-]/.test(zone);
export const zoneFuel = (moment: Moment): number => (isNamed(moment.timeZoneId) ? NAMED_ZONE_FUEL : FIXED_ZONE_FUEL);

/** The library refuses with a `RangeError`. So does V8 when its stack overflows, which is no fault of the argument. */
function attempted(make: () => Moment): Moment | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof RangeError && !endsRun(error)) return undefined;
    throw error;
  }
}

export const isInRange = (moment: Moment | undefined): moment is Moment =>
  moment !== undefined && moment.year >= 1 && moment.year <= 9999;

export function inRange(moment: Moment | undefined, help?: string): Moment {
  if (isInRange(moment)) return moment;
  throw new ArgumentError("The time would be outside the years 1 to 9999", { position: 0, help });
}

export const at = (nanoseconds: bigint, zone: string): Moment => new (temporal().ZonedDateTime)(nanoseconds, zone);

/** `count` units of `microseconds` each later, to the microsecond: a float that counts seconds since 1970 holds no more. */
export function later(nanoseconds: bigint, count: number, microseconds: number, zone: string): Moment | undefined {
  if (!Number.isFinite(count)) return undefined;
  const whole = Math.floor(count);
  const elapsed = BigInt(whole) * BigInt(microseconds) + BigInt(Math.round((count - whole) * microseconds));
  return attempted(() => at(nanoseconds + elapsed * 1000n, zone));
}

export const MICROSECONDS = { millisecond: 1e3, second: 1e6, minute: 60e6, hour: 3600e6 } as const;

export function toSeconds(nanoseconds: bigint): number {
  const size = nanoseconds < 0n ? -nanoseconds : nanoseconds;
  // Reading the digits rounds once, where a division would round twice.
  return Number(`${nanoseconds < 0n ? "-" : ""}${size}e-9`);
}

const ZONE_NAME = /^(?:[A-Za-z][\w+/-]*|[+-]\d\d(?::?\d\d)?)$/;

/** The same moment in the zone that the argument at `position` names. */
export function seenFrom(moment: Moment, name: string, position: number): Moment {
  const isWellFormed = name.length <= LONGEST_ZONE && ZONE_NAME.test(name);
  if (isWellFormed && isNamed(name) && !zonesUsed().has(name)) {
    charge(NEW_ZONE_FUEL);
    zonesUsed().add(name);
    loadZones();
  }
  const moved = isWellFormed && attempted(() => at(moment.epochNanoseconds, name));
  if (moved) return moved;
  throw new ArgumentError(`There is no time zone ${quoted(name)}`, {
    position,
    help: 'Use a name like "Europe/Berlin" or "America/New_York", "UTC", or an offset like "+05:30".',
  });
}

/** The zone that the argument at `position` names, with one use of it paid for. */
export function zoneNamed(name: string, position: number): string {
  charge(NAMED_ZONE_FUEL);
  return seenFrom(at(0n, UTC), name, position).timeZoneId;
}

/**
 * When the clocks of `zone` show this, or nothing if no calendar does. A time that they skip moves forward by the gap,
 * and one that they repeat is the first.
 */
export function fromWallClock(clock: WallClock, zone: string): Moment | undefined {
  const { year, month, day, hour, minute, second, nanosecond: fraction } = clock;
  const parts = [Math.floor(fraction / 1e6), Math.floor(fraction / 1e3) % 1e3, fraction % 1e3] as const;
  return attempted(() =>
    new (temporal().PlainDateTime)(year, month, day, hour, minute, second, ...parts).toZonedDateTime(zone),
  );
}

export type CalendarUnit = "days" | "months" | "years";

export const moved = (moment: Moment, unit: CalendarUnit, count: number): Moment =>
  inRange(attempted(() => moment.add({ [unit]: count })));

/** The first moment of the day that is `days` before its own. */
export const startOfDayBefore = (moment: Moment, days: number): Moment =>
  inRange(moment.toPlainDate().subtract({ days }).toZonedDateTime(moment.timeZoneId));

/** Whole units from one calendar date to the other, both seen from the zone of `from`. */
export function unitsBetween(from: Moment, to: Moment, unit: CalendarUnit): number {
  const end = at(to.epochNanoseconds, from.timeZoneId).toPlainDate();
  return from.toPlainDate().until(end, { largestUnit: unit })[unit];
}

export const dateText = (moment: Moment): string => moment.toPlainDate().toString();

export function isoText(moment: Moment): string {
  charge(FIXED_ZONE_FUEL);
  return moment.toPlainDateTime().toString() + (moment.timeZoneId === UTC ? "Z" : moment.offset);
}

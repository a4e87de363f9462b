// Moments and their calendar arithmetic, which gives what Temporal's `ZonedDateTime` gives.
import { ArgumentError, defineState } from "../../host/index.ts";
import { quoted } from "../../runtime/describe.ts";
import { charge } from "../../runtime/meter.ts";
import { DAY_MS } from "../../text/units.ts";
import { SmallMap } from "../../runtime/small-map.ts";
import { dateOfDay, dayNumberOf, daysInMonth, monthsBetween, monthsLater } from "./calendar.ts";
import type { CalendarDate } from "./calendar.ts";
import { isNamed, UTC, Zone } from "./zone.ts";

export { UTC };

/** What a calendar and a clock show. `nanosecond` is the whole fraction of the second. */
export interface WallClock extends CalendarDate {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nanosecond: number;
}

export const FIXED_ZONE_FUEL = 150;
/** A named zone's offsets may have to be asked of `Intl`, which is slow, and slower still the first time. */
export const NAMED_ZONE_FUEL = 500;
const NEW_ZONE_FUEL = 5000;
const LONGEST_ZONE = 64;
const NS_PER_MS = 1_000_000;
/** Well beyond the years that a Time may be in, and well within those that a zone can be asked about. */
const FURTHEST_MS = 1e15;

const twoDigits = (count: number): string => String(count).padStart(2, "0");

export class Moment implements CalendarDate {
  readonly epochMilliseconds: number;
  /** Those after `epochMilliseconds`. */
  readonly extraNanoseconds: number;
  readonly zone: Zone;
  readonly offsetMs: number;
  /** Of its date, from 1970. */
  readonly dayNumber: number;
  readonly msOfDay: number;
  readonly year: number;
  readonly month: number;
  readonly day: number;

  constructor(epochMilliseconds: number, extraNanoseconds: number, zone: Zone) {
    this.epochMilliseconds = epochMilliseconds;
    this.extraNanoseconds = extraNanoseconds;
    this.zone = zone;
    this.offsetMs = zone.offsetAt(epochMilliseconds);
    const wallMs = epochMilliseconds + this.offsetMs;
    this.dayNumber = Math.floor(wallMs / DAY_MS);
    this.msOfDay = wallMs - this.dayNumber * DAY_MS;
    ({ year: this.year, month: this.month, day: this.day } = dateOfDay(this.dayNumber));
  }

  get epochNanoseconds(): bigint {
    return BigInt(this.epochMilliseconds) * BigInt(NS_PER_MS) + BigInt(this.extraNanoseconds);
  }
  get timeZoneId(): string {
    return this.zone.id;
  }
  get hour(): number {
    return Math.floor(this.msOfDay / 3_600_000);
  }
  get minute(): number {
    return Math.floor(this.msOfDay / 60_000) % 60;
  }
  get second(): number {
    return Math.floor(this.msOfDay / 1000) % 60;
  }
  get millisecond(): number {
    return this.msOfDay % 1000;
  }
  /** From 1 for Monday. 1970 began on a Thursday. */
  get dayOfWeek(): number {
    return (((this.dayNumber % 7) + 10) % 7) + 1;
  }
  /** Such as `+02:00`, with seconds if it has any. */
  get offset(): string {
    const seconds = Math.abs(this.offsetMs) / 1000;
    const text = `${twoDigits(Math.floor(seconds / 3600))}:${twoDigits(Math.floor(seconds / 60) % 60)}`;
    return `${this.offsetMs < 0 ? "-" : "+"}${text}${seconds % 60 === 0 ? "" : `:${twoDigits(seconds % 60)}`}`;
  }

  in(zone: Zone): Moment {
    return new Moment(this.epochMilliseconds, this.extraNanoseconds, zone);
  }
}

export const compareMoments = (a: Moment, b: Moment): number =>
  a.epochMilliseconds - b.epochMilliseconds || a.extraNanoseconds - b.extraNanoseconds;

const zonesUsed = defineState(() => new SmallMap<string, true>());

export const zoneFuel = (moment: Moment): number => (isNamed(moment.timeZoneId) ? NAMED_ZONE_FUEL : FIXED_ZONE_FUEL);

export const isInRange = (moment: Moment | undefined): moment is Moment =>
  moment !== undefined && moment.year >= 1 && moment.year <= 9999;

export function inRange(moment: Moment | undefined, help?: string): Moment {
  if (isInRange(moment)) return moment;
  throw new ArgumentError("The time would be outside the years 1 to 9999", { position: 0, help });
}

/** `zone` is known to exist. */
export function at(nanoseconds: bigint, zone: string): Moment {
  const extra = ((Number(nanoseconds % BigInt(NS_PER_MS)) + NS_PER_MS) % NS_PER_MS) | 0;
  return new Moment(Number((nanoseconds - BigInt(extra)) / BigInt(NS_PER_MS)), extra, Zone.called(zone)!);
}

/** `count` units of `microseconds` each later, to the microsecond: a float that counts seconds since 1970 holds no more. */
export function later(nanoseconds: bigint, count: number, microseconds: number, zone: string): Moment | undefined {
  if (!(Math.abs((count * microseconds) / 1000) < FURTHEST_MS)) return undefined;
  const whole = Math.floor(count);
  const elapsed = BigInt(whole) * BigInt(microseconds) + BigInt(Math.round((count - whole) * microseconds));
  return at(nanoseconds + elapsed * 1000n, zone);
}

export const MICROSECONDS = { millisecond: 1e3, second: 1e6, minute: 60e6, hour: 3600e6 } as const;

/** The seconds from `start`, or else from 1970, rounded once. */
export function secondsTo(end: Moment, start?: Moment): number {
  if (end.extraNanoseconds === (start?.extraNanoseconds ?? 0))
    return (end.epochMilliseconds - (start?.epochMilliseconds ?? 0)) / 1000;
  return Number(`${end.epochNanoseconds - (start?.epochNanoseconds ?? 0n)}e-9`);
}

const ZONE_NAME = /^(?:[A-Za-z][\w+/-]*|[+-]\d\d(?::?\d\d)?)$/;

/** The zone that the argument at `position` names. A run pays for its first use of each name. */
function zoneAt(name: string, position: number): Zone {
  const isWellFormed = name.length <= LONGEST_ZONE && ZONE_NAME.test(name);
  if (isWellFormed && isNamed(name) && !zonesUsed().get(name)) {
    charge(NEW_ZONE_FUEL);
    zonesUsed().add(name, true);
  }
  const zone = isWellFormed && Zone.called(name);
  if (zone) return zone;
  throw new ArgumentError(`There is no time zone ${quoted(name)}`, {
    position,
    help: 'Use a name like "Europe/Berlin" or "America/New_York", "UTC", or an offset like "+05:30".',
  });
}

/** The same moment in the zone that the argument at `position` names. */
export const seenFrom = (moment: Moment, name: string, position: number): Moment => moment.in(zoneAt(name, position));

/** The zone that the argument at `position` names, with one use of it paid for. */
export function zoneNamed(name: string, position: number): string {
  charge(NAMED_ZONE_FUEL);
  return zoneAt(name, position).id;
}

function onWall(dayNumber: number, msOfDay: number, extraNanoseconds: number, zone: Zone): Moment | undefined {
  const wallMs = dayNumber * DAY_MS + msOfDay;
  return Math.abs(wallMs) < FURTHEST_MS ? new Moment(zone.epochOf(wallMs), extraNanoseconds, zone) : undefined;
}

/**
 * When the clocks of `zone` show this, or nothing if no calendar does. A time that they skip moves forward by the gap,
 * and one that they repeat is the first.
 */
export function fromWallClock(clock: WallClock, zoneName: string): Moment | undefined {
  const { year, month, day, hour, minute, second, nanosecond } = clock;
  const exists = day >= 1 && day <= (daysInMonth(year, month) ?? 0) && hour < 24 && minute < 60 && second < 60;
  const zone = exists && Zone.called(zoneName);
  if (!zone) return undefined;
  const msOfDay = ((hour * 60 + minute) * 60 + second) * 1000 + Math.floor(nanosecond / NS_PER_MS);
  return onWall(dayNumberOf(clock), msOfDay, nanosecond % NS_PER_MS, zone);
}

export type CalendarUnit = "days" | "months" | "years";

const MONTHS_IN = { months: 1, years: 12 } as const;

export function moved(moment: Moment, unit: CalendarUnit, count: number): Moment {
  if (count === 0) return inRange(moment);
  const day = unit === "days" ? moment.dayNumber + count : dayNumberOf(monthsLater(moment, count * MONTHS_IN[unit]));
  return inRange(onWall(day, moment.msOfDay, moment.extraNanoseconds, moment.zone));
}

/** The first moment of the day that is `days` before its own. */
export const startOfDayBefore = ({ zone, dayNumber }: Moment, days: number): Moment =>
  inRange(new Moment(zone.startOf(dayNumber - days), 0, zone));

/** Whole units from one calendar date to the other, both seen from the zone of `from`. */
export function unitsBetween(from: Moment, to: Moment, unit: CalendarUnit): number {
  const end = to.in(from.zone);
  return unit === "days" ? end.dayNumber - from.dayNumber : Math.trunc(monthsBetween(from, end) / MONTHS_IN[unit]);
}

/** Ends in `.000Z`. */
const wallText = (moment: Moment): string => new Date(moment.epochMilliseconds + moment.offsetMs).toISOString();

export const dateText = (moment: Moment): string => wallText(moment).slice(0, -"T00:00:00.000Z".length);

export function isoText(moment: Moment): string {
  charge(FIXED_ZONE_FUEL);
  const local = wallText(moment).slice(0, -1) + String(moment.extraNanoseconds).padStart(6, "0");
  return local.replace(/\.?0*$/, "") + (moment.timeZoneId === UTC ? "Z" : moment.offset);
}

// What a text says of a time, whichever form it has, and the moment that this comes to.
import { at, fromWallClock, UTC, type Moment, type WallClock } from "./moment.ts";

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

export interface WrittenTime extends WallClock {
  /** From 1 for Monday. */
  readonly weekday?: number;
  /** Such as `+02:00`, `+0200` or `+02`; or `Z`, which fixes the moment and says nothing of the local time. */
  readonly offset?: string;
}

export const MIDNIGHT = { hour: 0, minute: 0, second: 0, nanosecond: 0 } as const;

/** The moment, in its own offset or else in `zone`; nothing if there is no such date, time or offset. */
export function momentOf(written: WrittenTime, zone = UTC): Moment | undefined {
  const { offset } = written;
  return fromWallClock(written, offset === undefined ? zone : offset !== "Z" && /[1-9]/.test(offset) ? offset : UTC);
}

/** The day of the week that the date really is, if the text names another. */
export function otherWeekday(written: WrittenTime): string | undefined {
  const actual = written.weekday && fromWallClock(written, UTC)?.dayOfWeek;
  return actual && actual !== written.weekday ? WEEKDAYS[actual - 1] : undefined;
}

export const inZone = (moment: Moment, zone: string | undefined): Moment =>
  zone === undefined || zone === moment.timeZoneId ? moment : at(moment.epochNanoseconds, zone);

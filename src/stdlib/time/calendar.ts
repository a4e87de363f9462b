// The Gregorian calendar, with days counted from 1970. Years are taken to begin in March, so a leap day comes last.

export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

const DAYS_IN_400_YEARS = 146_097;
/** From 1 March of the year 0 to 1970. */
const DAYS_TO_1970 = 719_468;

const floorDivide = (a: number, b: number): number => Math.floor(a / b);
const daysBeforeYear = (year: number): number =>
  365 * year + floorDivide(year, 4) - floorDivide(year, 100) + floorDivide(year, 400);
/** From March, the months' lengths repeat every five, which come to 153 days. */
const daysBeforeMonth = (fromMarch: number): number => floorDivide(153 * fromMarch + 2, 5);

export function dayNumberOf({ year, month, day }: CalendarDate): number {
  const before = daysBeforeYear(month > 2 ? year : year - 1) + daysBeforeMonth((month + 9) % 12);
  return before + day - 1 - DAYS_TO_1970;
}

export function dateOfDay(dayNumber: number): CalendarDate {
  const days = dayNumber + DAYS_TO_1970;
  let year = floorDivide(400 * days, DAYS_IN_400_YEARS);
  if (daysBeforeYear(year + 1) <= days) year++;
  const dayOfYear = days - daysBeforeYear(year);
  const fromMarch = floorDivide(5 * dayOfYear + 2, 153);
  const month = ((fromMarch + 2) % 12) + 1;
  return { year: month > 2 ? year : year + 1, month, day: dayOfYear - daysBeforeMonth(fromMarch) + 1 };
}

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Nothing for a month that does not exist. */
export const daysInMonth = (year: number, month: number): number | undefined =>
  month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : MONTH_LENGTHS[month - 1];

/** The same day of the month, or the last if the month is too short. */
export function monthsLater({ year, month, day }: CalendarDate, count: number): CalendarDate {
  const months = 12 * year + month - 1 + count;
  const newYear = floorDivide(months, 12);
  const newMonth = months - 12 * newYear + 1;
  return { year: newYear, month: newMonth, day: Math.min(day, daysInMonth(newYear, newMonth) ?? day) };
}

/** Whole months, toward zero. */
export function monthsBetween(from: CalendarDate, to: CalendarDate): number {
  const months = 12 * (to.year - from.year) + to.month - from.month;
  return months * (to.day - from.day) < 0 ? months - Math.sign(months) : months;
}

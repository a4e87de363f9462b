// Reads the forms of a time that cannot be mistaken: ISO 8601 and its everyday variants, and those of HTTP and e-mail.
import { ArgumentError } from "../../host/index.ts";
import { quoted } from "../../runtime/describe.ts";
import { inRange, zoneNamed, type Moment } from "./moment.ts";
import { inZone, momentOf, MONTHS, otherWeekday, WEEKDAYS, type WrittenTime } from "./written-time.ts";

const LONGEST_TEXT = 128;
const NUMERIC_OFFSET = String.raw`[+-]\d\d(?::?\d\d)?`;
const ISO_OFFSET = String.raw`(?: ?(?:(?:UTC|GMT)?(?<offset>${NUMERIC_OFFSET})|(?<word>Z|UTC|GMT)))?`;
const ISO_CLOCK = String.raw`(?<hour>\d\d)(?:(?<colon>:?)(?<minute>\d\d)(?:\k<colon>(?<second>[0-5]\d)(?:[.,](?<fraction>\d{1,9}))?)?)?`;
const ISO_DATE = String.raw`(?<year>\d{4})(?<dash>-?)(?<month>\d\d)\k<dash>(?<day>\d\d)`;

const WEEKDAY = String.raw`(?:(?<weekday>[a-z]{3,9})(?:, *| +))?`;
const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>[0-5]\d))?`;
const MAIL_OFFSET = String.raw`(?: +(?:(?:UTC|GMT)?(?<offset>${NUMERIC_OFFSET})|(?<word>Z|UTC?|GMT|[ECMP][SD]T)))?(?: +\([^()]*\))?`;

const FORMS = [
  String.raw`${ISO_DATE}(?:[T ]${ISO_CLOCK}${ISO_OFFSET})?(?:\[(?<zone>[^[\]]+)\])?`,
  // Wed, 21 Oct 2026 07:28:00 GMT, and HTTP's older Wednesday, 21-Oct-26 07:28:00 GMT
  String.raw`${WEEKDAY}(?<day>\d\d?)(?: +|-)(?<month>[a-z]{3})(?: +|-)(?<year>\d{4}|\d\d) +${CLOCK}${MAIL_OFFSET}`,
  // Wed Oct 21 07:28:00 2026, which is HTTP's oldest
  String.raw`${WEEKDAY}(?<month>[a-z]{3}) +(?<day>\d\d?) +${CLOCK} +(?<year>\d{4})${MAIL_OFFSET}`,
  // Wed Oct 21 2026 07:28:00 GMT+0200, which is how JavaScript prints a date
  String.raw`${WEEKDAY}(?<month>[a-z]{3}) +(?<day>\d\d?) +(?<year>\d{4}) +${CLOCK}${MAIL_OFFSET}`,
].map((form) => new RegExp(`^${form}$`, "i"));

/** The names that e-mail allows for American zones. Any other word means UTC. */
const OFFSET_WORDS: Readonly<Record<string, string | undefined>> = {
  ...{ EST: "-05", CST: "-06", MST: "-07", PST: "-08" },
  ...{ EDT: "-04", CDT: "-05", MDT: "-06", PDT: "-07" },
};

/** From 1, or 0 for a word that is neither one of `names` nor its first three letters. */
const numberOf = (word: string, names: readonly string[]): number =>
  names.findIndex((name) => [name, name.slice(0, 3)].some((form) => form.toLowerCase() === word.toLowerCase())) + 1;

/** What nearly every program writes. `FORMS` reads it too, but named groups take several times as long. */
const USUAL_FORM = /^(\d{4})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d):([0-5]\d)(?:\.(\d{3}))?(Z|[+-]\d\d:\d\d)?)?$/;

function usualTime(parts: RegExpExecArray): WrittenTime {
  const number = (group: number): number => {
    const digits = parts[group] ?? "";
    let total = 0;
    for (let at = 0; at < digits.length; at++) total = total * 10 + (digits.charCodeAt(at) & 0xf);
    return total;
  };
  return {
    year: number(1),
    month: number(2),
    day: number(3),
    hour: number(4),
    minute: number(5),
    second: number(6),
    nanosecond: number(7) * 1e6,
    offset: parts[8],
  };
}

function writtenIn(text: string): (WrittenTime & { readonly zone?: string }) | undefined {
  if (text.length > LONGEST_TEXT) return undefined;
  const usual = USUAL_FORM.exec(text);
  if (usual) return usualTime(usual);
  let parts: Partial<Record<string, string>> | undefined;
  for (const form of FORMS) parts ??= form.exec(text)?.groups;
  if (!parts) return undefined;
  const { year, month = "", day, hour = "0", minute = "0", second = "0", fraction = "", word } = parts;
  const weekday = parts.weekday === undefined ? undefined : numberOf(parts.weekday, WEEKDAYS);
  if (weekday === 0) return undefined;
  return {
    // As RFC 5322 reads two digits.
    year: Number(year) + (year?.length === 4 ? 0 : Number(year) < 50 ? 2000 : 1900),
    month: /\d/.test(month) ? Number(month) : numberOf(month, MONTHS),
    day: Number(day),
    hour: Number(hour),
    minute: Number(minute),
    second: Number(second),
    nanosecond: Number(fraction.padEnd(9, "0")),
    weekday,
    offset: word === undefined ? parts.offset : (OFFSET_WORDS[word.toUpperCase()] ?? "Z"),
    zone: parts.zone,
  };
}

/** From 1973 on, a count of milliseconds is at least this. As seconds, it would be in the year 5138. */
const LEAST_MILLISECONDS = 1e11;

export const epochHelp = (count: number, written = "x"): string =>
  Math.abs(count) < LEAST_MILLISECONDS
    ? `For seconds since 1970, use \`time.from_unix(${written})\`.`
    : `For milliseconds since 1970, use \`time.from_unix_ms(${written})\`.`;

function helpFor(text: string): string {
  const start = text.slice(0, LONGEST_TEXT);
  if (/^-?\d{9,}(\.\d+)?$/.test(start)) return epochHelp(Number(start), "float(x)");
  if (start !== start.trim() && writtenIn(start.trim())) return "Take the spaces off first: `time.parse(x.trim())`.";
  const mark = /^\d\d?([/.-])\d\d?\1\d{2,4}\b/.exec(start)?.[1];
  if (mark) {
    const [dayFirst, monthFirst] = [`"D${mark}M${mark}YYYY"`, `"M${mark}D${mark}YYYY"`];
    return `The day or the month could be first. Say which, with \`time.read(x, ${dayFirst})\` or \`time.read(x, ${monthFirst})\`.`;
  }
  return 'Write it like "2026-03-01", "2026-03-01T09:30:00Z" or "2026-03-01T09:30:00+01:00". For another form, use `time.read(x, pattern)`.';
}

const refusal = (text: string, problem: string, help?: string): ArgumentError =>
  new ArgumentError(`${quoted(text)} ${problem}`, { position: 0, help });

export function parse(text: string, zoneName?: string): Moment {
  const written = writtenIn(text);
  if (!written) throw refusal(text, "is not an ISO date or time", helpFor(text));
  const zone = zoneName === undefined ? undefined : zoneNamed(zoneName, 1);
  const ownZone = written.zone === undefined ? undefined : zoneNamed(written.zone, 0);
  const moment = momentOf(written, ownZone ?? zone);
  if (!moment) throw refusal(text, "is not a date and time that exists", helpFor(text));
  const weekday = otherWeekday(written);
  if (weekday) throw refusal(text, `contradicts itself: that date is a ${weekday}`);
  const local = inZone(moment, ownZone);
  if (written.offset !== "Z" && local.offsetMs !== moment.offsetMs) {
    throw refusal(text, `contradicts itself: the offset in that zone was then ${local.offset}`);
  }
  return inRange(inZone(local, zone));
}

// Patterns such as "D MMMM YYYY [at] h:mm A". One table says how each field is written and how it is read.
import { ArgumentError } from "../../host/index.ts";
import { slotsBytes, textFuel } from "../../runtime/costs.ts";
import { quoted } from "../../runtime/describe.ts";
import { charge, requireMemory } from "../../runtime/meter.ts";
import { TextBuilder } from "../text-builder.ts";
import { isInRange, zoneNamed, type Moment } from "./moment.ts";
import { inZone, MIDNIGHT, momentOf, MONTHS, otherWeekday, WEEKDAYS, type WrittenTime } from "./written-time.ts";

/** Each part of a time that is a number. Those that have names count from 1. */
const PARTS = {
  year: (moment: Moment) => moment.year,
  month: (moment: Moment) => moment.month,
  day: (moment: Moment) => moment.day,
  weekday: (moment: Moment) => moment.dayOfWeek,
  hour: (moment: Moment) => moment.hour,
  hourOfTwelve: (moment: Moment) => moment.hour % 12 || 12,
  half: (moment: Moment) => (moment.hour < 12 ? 1 : 2),
  minute: (moment: Moment) => moment.minute,
  second: (moment: Moment) => moment.second,
  millisecond: (moment: Moment) => moment.millisecond,
};
type Part = keyof typeof PARTS;

type Piece =
  | { readonly kind: "digits"; readonly part: Part; readonly least: number; readonly most: number }
  | { readonly kind: "name"; readonly part: Part; readonly names: readonly string[] }
  | { readonly kind: "offset" }
  | { readonly kind: "text"; readonly text: string };

const digits = (part: Part, least: number): Piece => ({ kind: "digits", part, least, most: Math.max(least, 2) });
const name = (part: Part, names: readonly string[]): Piece => ({ kind: "name", part, names });
const short = (names: readonly string[]): string[] => names.map((whole) => whole.slice(0, 3));

// prettier-ignore
const FIELDS = new Map<string, Piece>(Object.entries({
  YYYY: digits("year", 4),
  MMMM: name("month", MONTHS), MMM: name("month", short(MONTHS)), MM: digits("month", 2), M: digits("month", 1),
  DD: digits("day", 2), D: digits("day", 1),
  dddd: name("weekday", WEEKDAYS), ddd: name("weekday", short(WEEKDAYS)),
  HH: digits("hour", 2), H: digits("hour", 1), hh: digits("hourOfTwelve", 2), h: digits("hourOfTwelve", 1),
  mm: digits("minute", 2), ss: digits("second", 2), SSS: digits("millisecond", 3),
  A: name("half", ["AM", "PM"]), Z: { kind: "offset" },
}));

export const FIELD_NAMES = [...FIELDS.keys()].join(" ");

/** What other libraries' patterns have for one of the fields. */
const ELSEWHERE = new Map(
  Object.entries({ yyyy: "YYYY", dd: "DD", d: "D", a: "A", EEEE: "dddd", EEE: "ddd", ZZ: "Z" }),
);

const PIECE_FUEL = 10;

function unknownField(letters: string, position: number): ArgumentError {
  const meant = ELSEWHERE.get(letters);
  const advice = meant ? `Write \`${meant}\`.` : "Put plain text in square brackets, as in `[at]`.";
  return new ArgumentError(`${quoted(letters)} means nothing in a time pattern`, {
    position,
    help: `${advice} The fields are \`${FIELD_NAMES}\`.`,
  });
}

/** A run of one letter is one field, so that `DDD` is refused and not read as `DD` and `D`. */
function piecesOf(pattern: string, position: number): Piece[] {
  charge(textFuel(pattern.length));
  const pieces: Piece[] = [];
  for (const [written, bracketed, closing, letter] of pattern.matchAll(
    /\[([^\]]*)(\]?)|([a-zA-SU-Z])\3{0,9}|[^[a-zA-SU-Z]+/g,
  )) {
    charge(PIECE_FUEL);
    requireMemory(slotsBytes(pieces.length));
    if (closing === "") throw new ArgumentError("A `[` in the pattern is never closed", { position });
    const piece = letter ? FIELDS.get(written) : ({ kind: "text", text: bracketed ?? written } as const);
    if (!piece) throw unknownField(written, position);
    pieces.push(piece);
  }
  return pieces;
}

function textOf(piece: Piece, moment: Moment): string {
  switch (piece.kind) {
    case "digits":
      return String(PARTS[piece.part](moment)).padStart(piece.least, "0");
    case "name":
      return piece.names[PARTS[piece.part](moment) - 1];
    case "offset":
      return moment.offset;
    case "text":
      return piece.text;
    default:
      return piece satisfies never;
  }
}

export function format(moment: Moment, pattern: string): string {
  const result = new TextBuilder();
  for (const piece of piecesOf(pattern, 0)) result.add(textOf(piece, moment));
  return result.text();
}

/** Enough for any field, and for the digits of those that follow it closely. */
const LOOK_AHEAD = 32;

/** The text that `pieces[index]` takes from `start` on, if it fits there. */
function taken(pieces: readonly Piece[], index: number, text: string, start: number): string | undefined {
  const piece = pieces[index];
  const ahead = text.slice(start, start + LOOK_AHEAD);
  switch (piece.kind) {
    case "digits": {
      // In "Hmm", the hour of "930" leaves two digits for the minutes.
      let available = /^\d*/.exec(ahead)![0].length;
      for (const next of piece.least < piece.most ? pieces.slice(index + 1, index + 8) : []) {
        if (next.kind !== "digits") break;
        available -= next.least;
      }
      return available < piece.least ? undefined : ahead.slice(0, Math.min(available, piece.most));
    }
    case "name":
      return piece.names.find((word) => ahead.slice(0, word.length).toLowerCase() === word.toLowerCase());
    case "offset":
      return /^(?:Z|[+-]\d\d(?::?\d\d)?)/.exec(ahead)?.[0];
    case "text":
      return text.startsWith(piece.text, start) ? piece.text : undefined;
    default:
      return piece satisfies never;
  }
}

type Found = Partial<Record<Part, number>> & { offset?: string };

/** Nothing if the text does not fit, or gives a part twice and differently. */
function partsIn(text: string, pieces: readonly Piece[]): Found | undefined {
  const found: Found = {};
  let at = 0;
  for (const [index, piece] of pieces.entries()) {
    const written = taken(pieces, index, text, at);
    if (written === undefined) return undefined;
    at += written.length;
    if (piece.kind === "offset" && (found.offset ??= written) !== written) return undefined;
    if (!("part" in piece)) continue;
    const value = piece.kind === "name" ? piece.names.indexOf(written) + 1 : Number(written);
    if ((found[piece.part] ??= value) !== value) return undefined;
  }
  return at === text.length ? found : undefined;
}

/** From 0 to 23, or nothing if the ways of giving it disagree. */
function hourOf({ hour, hourOfTwelve, half }: Found): number | undefined {
  if (hourOfTwelve !== undefined && (hourOfTwelve < 1 || hourOfTwelve > 12)) return undefined;
  const whole = hour ?? (half ? ((hourOfTwelve ?? 0) % 12) + 12 * (half - 1) : (hourOfTwelve ?? 0));
  const agrees = (half ?? 0) !== (whole < 12 ? 2 : 1) && (hourOfTwelve ?? whole) % 12 === whole % 12;
  return agrees ? whole : undefined;
}

const WHOLE_DATE = { year: "YYYY", month: "MM", day: "DD" };

export function read(text: string, pattern: string, zoneName?: string): Moment | undefined {
  const pieces = piecesOf(pattern, 1);
  for (const [part, field] of Object.entries(WHOLE_DATE)) {
    if (pieces.some((piece) => "part" in piece && piece.part === part)) continue;
    const help = `Reading needs a whole date, so add a field such as \`${field}\`. \`MM\` is the month and \`mm\` the minutes.`;
    throw new ArgumentError(`The pattern ${quoted(pattern)} has no ${part}`, { position: 1, help });
  }
  const zone = zoneName === undefined ? undefined : zoneNamed(zoneName, 2);
  const found = partsIn(text, pieces);
  const hour = found && hourOf(found);
  if (hour === undefined) return undefined;
  const written = { ...MIDNIGHT, ...found, hour, nanosecond: 1e6 * (found?.millisecond ?? 0) } as WrittenTime;
  const moment = momentOf(written, zone);
  const seen = moment && !otherWeekday(written) ? inZone(moment, zone) : undefined;
  return isInRange(seen) ? seen : undefined;
}

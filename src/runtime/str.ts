// What a str cell holds. Most are primitive JavaScript strings, in which a unit is a code point and nothing is owed.
import { strBytes, textFuel } from "./costs.ts";
import { allocate, charge, requireHeap } from "./meter.ts";

/** A string with surrogates, or a long one that was joined and so is not yet copied into one piece. */
export class RichStr {
  /** Read this through `readStr`, unless the work is not the script's. */
  declare readonly units: string;
  declare readonly points: number;
  /** Whether it starts with a low surrogate (1) or ends with a high one (2), which joining could pair up. */
  declare readonly openEnds: number;
  /** Whether V8 has still to copy its pieces together, which the next read is charged for. */
  declare unread: boolean;
  /** The offset of every `MARK_SPACING`th code point. */
  declare marks: number[] | undefined;
  constructor(units: string, points: number, openEnds: number, unread: boolean) {
    this.units = units;
    this.points = points;
    this.openEnds = openEnds;
    this.unread = unread;
    this.marks = undefined;
  }
}

/** A `string` here has no surrogates. Make one with `toStr`. */
export type Str = string | RichStr;

/** Joined strings up to this long are charged whole, at once. */
export const SHORT_UNITS = 256;
const MARK_SPACING = 16;
const OPEN_START = 1;
const OPEN_END = 2;
const SURROGATE = /[\ud800-\udfff]/;
/** Looking through this many units takes about as long as starting a regular expression. */
const LONGEST_SCANNED = 16;

const isHigh = (unit: number): boolean => (unit & 0xfc00) === 0xd800;
const isLow = (unit: number): boolean => (unit & 0xfc00) === 0xdc00;
const widthAt = (text: string, at: number): number =>
  isHigh(text.charCodeAt(at)) && isLow(text.charCodeAt(at + 1)) ? 2 : 1;

export function hasSurrogate(text: string): boolean {
  if (text.length > LONGEST_SCANNED) return SURROGATE.test(text);
  for (let at = 0; at < text.length; at++) if ((text.charCodeAt(at) & 0xf800) === 0xd800) return true;
  return false;
}

/** Any text as a str's payload. It charges nothing. */
export function toStr(text: string): Str {
  if (!hasSurrogate(text)) return text;
  let points = 0;
  for (let at = 0; at < text.length; at += widthAt(text, at)) points++;
  const start = isLow(text.charCodeAt(0)) ? OPEN_START : 0;
  return new RichStr(text, points, start | (isHigh(text.charCodeAt(text.length - 1)) ? OPEN_END : 0), false);
}

/** The text, for looking at its characters. Only a joined string's first read is charged here. */
export function readStr(str: Str): string {
  if (typeof str === "string") return str;
  if (str.unread) {
    allocate(strBytes(str.units.length));
    charge(textFuel(str.units.length));
    str.unread = false;
  }
  return str.units;
}

/** The text, free of charge: for its `length`, or for work that is not the script's. */
export const peekStr = (str: Str): string => (typeof str === "string" ? str : str.units);

export const pointCount = (str: Str): number => (typeof str === "string" ? str.length : str.points);

/** Joins strings. A long result is charged for all but its longest part now, and for the whole when it is read. */
export function joinStrs(parts: readonly Str[]): Str {
  let length = 0;
  let longest = 0;
  let allPrimitive = true;
  for (const part of parts) {
    const units = peekStr(part).length;
    length += units;
    if (units > longest) longest = units;
    if (typeof part !== "string") allPrimitive = false;
  }
  const copied = length > SHORT_UNITS ? length - longest : length;
  allocate(strBytes(copied));
  requireHeap(strBytes(length));
  charge(textFuel(copied));
  let text = "";
  for (const part of parts) text += peekStr(part);
  if (length > SHORT_UNITS) return joinedLong(text, parts);
  return allPrimitive ? text : toStr(text);
}

function joinedLong(text: string, parts: readonly Str[]): RichStr {
  let points = 0;
  let openEnds = 0;
  for (const part of parts) {
    if (pointCount(part) === 0) continue;
    const ends = typeof part === "string" ? 0 : part.openEnds;
    const paired = openEnds & OPEN_END && ends & OPEN_START;
    openEnds = ((points === 0 ? ends : openEnds) & OPEN_START) | (ends & OPEN_END);
    points += pointCount(part) - (paired ? 1 : 0);
  }
  return new RichStr(text, points, openEnds, true);
}

function markPoints(text: string): number[] {
  const marks: number[] = [];
  for (let at = 0, point = 0; at <= text.length; at += widthAt(text, at), point++) {
    if (point % MARK_SPACING === 0) marks.push(at);
  }
  return marks;
}

/** The UTF-16 offset of a code point, which may be one past the last. It reads the string. */
function offsetOfPoint(str: Str, point: number): number {
  const text = readStr(str);
  if (typeof str === "string" || str.points === text.length) return point;
  let at = point < MARK_SPACING ? 0 : (str.marks ??= markPoints(text))[Math.floor(point / MARK_SPACING)];
  for (let left = point % MARK_SPACING; left > 0; left--) at += widthAt(text, at);
  return at;
}

/** The code points from `start` up to `end`, both inside the string. One code point costs nothing. */
export function sliceStr(str: Str, start: number, end: number): Str {
  const from = offsetOfPoint(str, start);
  const to = offsetOfPoint(str, end);
  if (end - start > 1) {
    allocate(strBytes(to - from));
    charge(textFuel(to - from));
  }
  return typeof str === "string" ? str.slice(from, to) : toStr(str.units.slice(from, to));
}

/** Orders two texts by code point. It charges nothing. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  let at = 0;
  while (at < shared && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  if (at === shared) return a.length - b.length;
  const insidePair = isHigh(a.charCodeAt(at - 1)) && (isLow(a.charCodeAt(at)) || isLow(b.charCodeAt(at)));
  if (insidePair) at--;
  return a.codePointAt(at)! - b.codePointAt(at)!;
}

export function compareStrs(a: Str, b: Str): number {
  charge(textFuel(Math.min(peekStr(a).length, peekStr(b).length)));
  return compareText(readStr(a), readStr(b));
}

export function strsEqual(a: Str, b: Str): boolean {
  const { length } = peekStr(a);
  if (length !== peekStr(b).length) return false;
  charge(textFuel(length));
  return readStr(a) === readStr(b);
}

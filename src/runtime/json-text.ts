// JSON text that is being written. Joining many short strings makes ten times their size in garbage, and collecting
// that moves the very value being written. So ASCII goes through one buffer, and only whole pieces become strings.
import { utf8Length } from "./logs.ts";
import { floatJson } from "./number-text.ts";

const PIECE_UNITS = 4096;
/** A longer text is quicker to join than to copy. */
const LONGEST_COPIED = 64;
const QUOTE = 0x22;
const POINT = 0x2e;
const ZERO = 0x30;
const BACKSLASH = 0x5c;
/** Amounts of money and whole numbers up to this are written without a string. A hundred times it is a 32-bit integer. */
const LARGEST_AMOUNT = 2e7;

const SHORT_ESCAPES = [0x08, 0x09, 0x0a, 0x0c, 0x0d, QUOTE, BACKSLASH];
const LONGEST_UNMEASURED = 4096;
// eslint-disable-next-line no-control-regex -- these are the characters that JSON escapes
const ESCAPED = /["\\\0-\x1f\ud800-\udfff]/u;

/** The length of `text` with JSON's escapes, which can make it six times as long. Short texts are taken as they are. */
export function escapedLength(text: string): number {
  let { length } = text;
  if (length <= LONGEST_UNMEASURED || !ESCAPED.test(text)) return length;
  for (let at = 0; at < text.length; at++) {
    const point = text.codePointAt(at)!;
    if (point > 0xffff) at++;
    else if (point < 0x20 || point === QUOTE || point === BACKSLASH) length += SHORT_ESCAPES.includes(point) ? 1 : 5;
    else if (point >= 0xd800 && point <= 0xdfff) length += 5;
  }
  return length;
}

/** A buffer that no text is using. Making one costs more than writing a small result. */
let spare: number[] | undefined;

export class JsonText {
  readonly #buffer = spare ?? Array.from({ length: PIECE_UNITS + LONGEST_COPIED + 2 }, () => 0);
  #settled = "";
  #settledBytes = 0;
  #buffered = 0;

  constructor() {
    spare = undefined;
  }

  get length(): number {
    return this.#settled.length + this.#buffered;
  }

  /** Its size in UTF-8. */
  get bytes(): number {
    return this.#settledBytes + this.#buffered;
  }

  /** Gives the whole text. Nothing may be added afterwards. */
  finish(): string {
    this.#settle();
    spare = this.#buffer;
    return this.#settled;
  }

  /** Adds a bracket, a comma or a colon. */
  mark(unit: number): void {
    this.#buffer[this.#buffered] = unit;
    this.#keepUpTo(this.#buffered + 1);
  }

  /** Adds a few ASCII characters as they are. */
  word(text: string): void {
    let end = this.#buffered;
    for (let at = 0; at < text.length; at++) this.#buffer[end++] = text.charCodeAt(at);
    this.#keepUpTo(end);
  }

  string(text: string): void {
    if (text.length > LONGEST_COPIED) return this.#escaped(text);
    const buffer = this.#buffer;
    let end = this.#buffered;
    buffer[end++] = QUOTE;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit < 0x20 || unit > 0x7f || unit === QUOTE || unit === BACKSLASH) return this.#escaped(text);
      buffer[end++] = unit;
    }
    buffer[end++] = QUOTE;
    this.#keepUpTo(end);
  }

  /** Adds a finite float. */
  float(value: number): void {
    const hundredths = value > 0 && value <= LARGEST_AMOUNT ? Math.round(value * 100) | 0 : -1;
    if (hundredths < 0 || hundredths / 100 !== value) return this.word(floatJson(value));
    const buffer = this.#buffer;
    const whole = (hundredths / 100) | 0;
    let end = this.#buffered + 1;
    for (let bound = 10; bound <= whole; bound *= 10) end++;
    for (let at = end - 1, rest = whole; at >= this.#buffered; at--, rest = (rest / 10) | 0) {
      buffer[at] = ZERO + (rest % 10);
    }
    const fraction = hundredths % 100;
    if (fraction > 0) {
      buffer[end++] = POINT;
      buffer[end++] = ZERO + ((fraction / 10) | 0);
      if (fraction % 10 > 0) buffer[end++] = ZERO + (fraction % 10);
    }
    this.#keepUpTo(end);
  }

  #keepUpTo(end: number): void {
    this.#buffered = end;
    if (end > PIECE_UNITS) this.#settle();
  }

  #settle(): void {
    if (this.#buffered === 0) return;
    // When the buffer is all but full, cutting the string is cheaper than cutting the buffer.
    const units = this.#buffered > PIECE_UNITS ? this.#buffer : this.#buffer.slice(0, this.#buffered);
    this.#settled += (Reflect.apply(String.fromCharCode, undefined, units) as string).slice(0, this.#buffered);
    this.#settledBytes += this.#buffered;
    this.#buffered = 0;
  }

  #escaped(text: string): void {
    const json = JSON.stringify(text);
    this.#settle();
    this.#settled += json;
    this.#settledBytes += utf8Length(json);
  }
}

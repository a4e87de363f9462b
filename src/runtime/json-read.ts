// JSON text straight to values, in one pass. `JSON.parse` cannot serve: it rounds long integers, and moves keys that
// look like numbers to the front. Nothing here charges the meter.
import { floatText, POWERS_OF_TEN } from "./number-text.ts";
import { fits, narrowed } from "./cast.ts";
import { EMPTY_SHAPE, type Shape } from "./shape.ts";
import { toStr } from "./str.ts";
import { bool, float, List, nil, Scalar, scalar, SIGNED, STR, Struct, UNSIGNED, type Value } from "./value.ts";

export const MOST_JSON_DEPTH = 256;

export class JsonReadError extends Error {
  readonly reason: "syntax" | "depth" | "number";
  readonly offset: number;
  /** The keys and indices that lead to the fault. */
  readonly path: (string | number)[] = [];

  constructor(reason: JsonReadError["reason"], message: string, offset: number) {
    super(message);
    this.reason = reason;
    this.offset = offset;
  }
}

const code = (character: string): number => character.charCodeAt(0);
const QUOTE = code('"');
const BACKSLASH = code("\\");
const COMMA = code(",");
const COLON = code(":");
const MINUS = code("-");
const PLUS = code("+");
const POINT = code(".");
const ZERO = code("0");
const NINE = code("9");
const SPACE = code(" ");
const OPEN_BRACE = code("{");
const CLOSE_BRACE = code("}");
const OPEN_BRACKET = code("[");
const CLOSE_BRACKET = code("]");
const LOWER_E = code("e");
const UPPER_E = code("E");
const FIRST_SURROGATE = 0xd800;

/** Up to this many digits make an exact double, and so does the power of ten that divides them. */
const EXACT_DIGITS = 15;
const MOST_INTEGER_LENGTH = 21;

const isDigit = (unit: number): boolean => unit >= ZERO && unit <= NINE;

/** Gives a value for the object or array at `reader.at`, and moves past it; or gives nothing, to have it read. */
export type StepOver = (reader: JsonReader) => Value | undefined;

export class JsonReader {
  readonly #text: string;
  readonly #maxDepth: number;
  readonly #stepOver: StepOver | undefined;
  /** The members of the containers that are open. Each takes its own off the end, in an array with no room to spare. */
  readonly #members: Value[] = [nil];
  #memberCount = 0;
  #isStringPlain = true;
  /** The offset of the next unit to read. */
  at: number;

  constructor(text: string, start = 0, maxDepth = MOST_JSON_DEPTH, stepOver?: StepOver) {
    this.#text = text;
    this.at = start;
    this.#maxDepth = maxDepth;
    this.#stepOver = stepOver;
  }

  /** Reads one value and stops just after it. */
  value(depth = 0): Value {
    const unit = this.#peek();
    if (unit === QUOTE) {
      const text = this.#string();
      return new Scalar(STR, this.#isStringPlain ? text : toStr(text));
    }
    if (unit === MINUS || isDigit(unit)) return this.#number();
    if (unit === OPEN_BRACE || unit === OPEN_BRACKET) {
      if (depth >= this.#maxDepth) {
        throw new JsonReadError("depth", `The JSON is nested more than ${this.#maxDepth} deep`, this.at);
      }
      const steppedOver = depth > 0 ? this.#stepOver?.(this) : undefined;
      if (steppedOver) return steppedOver;
      this.at++;
      return unit === OPEN_BRACE ? this.#object(depth + 1) : this.#array(depth + 1);
    }
    if (this.#word("true")) return bool(true);
    if (this.#word("false")) return bool(false);
    if (this.#word("null")) return nil;
    throw this.#expected("a value");
  }

  /** Whether the number at `at` can be read. */
  isNumberInRange(): boolean {
    try {
      this.#number();
      return true;
    } catch (error) {
      if (error instanceof JsonReadError) return false;
      throw error;
    }
  }

  /** Refuses anything but white space. */
  end(): void {
    this.#peek();
    if (this.at < this.#text.length) throw this.#expected("the end of the text");
  }

  #expected(what: string): JsonReadError {
    return new JsonReadError("syntax", `Expected ${what} at offset ${this.at} of the JSON`, this.at);
  }

  /** The unit at `at`, or -1 past the end: V8 gives up its fast code for a read out of bounds. */
  #unitAt(at: number): number {
    return at < this.#text.length ? this.#text.charCodeAt(at) : -1;
  }

  /** Skips white space and gives the next unit. */
  #peek(): number {
    let unit = this.#unitAt(this.at);
    while (unit <= SPACE && (unit === SPACE || unit === 10 || unit === 13 || unit === 9))
      unit = this.#unitAt(++this.at);
    return unit;
  }

  #take(unit: number): boolean {
    if (this.#peek() !== unit) return false;
    this.at++;
    return true;
  }

  #word(word: string): boolean {
    if (!this.#text.startsWith(word, this.at)) return false;
    this.at += word.length;
    return true;
  }

  #member(step: string | number, depth: number): Value {
    try {
      return this.value(depth);
    } catch (error) {
      if (error instanceof JsonReadError) error.path.unshift(step);
      throw error;
    }
  }

  #keep(member: Value): void {
    this.#members[this.#memberCount++] = member;
  }

  #membersFrom(first: number): Value[] {
    const members = this.#members.slice(first, this.#memberCount);
    this.#memberCount = first;
    return members;
  }

  #array(depth: number): List {
    if (this.#take(CLOSE_BRACKET)) return new List([]);
    const first = this.#memberCount;
    do this.#keep(this.#member(this.#memberCount - first, depth));
    while (this.#take(COMMA));
    if (!this.#take(CLOSE_BRACKET)) throw this.#expected("a comma or `]`");
    return new List(this.#membersFrom(first));
  }

  #object(depth: number): Struct {
    let shape = EMPTY_SHAPE;
    if (this.#take(CLOSE_BRACE)) return new Struct(shape, []);
    const first = this.#memberCount;
    do {
      const count = this.#memberCount - first;
      if (this.#peek() !== QUOTE) throw this.#expected("a key in double quotes");
      const guess: Shape | undefined = shape.next;
      const guessed = guess !== undefined && this.#takeKey(guess.keys[count]);
      const key = guessed ? guess.keys[count] : this.#string();
      if (!this.#take(COLON)) throw this.#expected("a colon");
      const value = this.#member(key, depth);
      const slot = guessed ? -1 : shape.slotOf(key);
      if (slot >= 0) this.#members[first + slot] = value;
      else {
        shape = guessed ? guess : shape.with(key);
        this.#keep(value);
      }
    } while (this.#take(COMMA));
    if (!this.#take(CLOSE_BRACE)) throw this.#expected("a comma or `}`");
    return new Struct(shape, this.#membersFrom(first));
  }

  /** Takes the string at `at` if it is `key`, written with no escapes. */
  #takeKey(key: string): boolean {
    const start = this.at + 1;
    if (this.#unitAt(start + key.length) !== QUOTE) return false;
    for (let index = 0; index < key.length; index++) {
      const unit = key.charCodeAt(index);
      if (unit !== this.#text.charCodeAt(start + index) || unit === QUOTE || unit === BACKSLASH || unit < SPACE)
        return false;
    }
    this.at = start + key.length + 1;
    return true;
  }

  #string(): string {
    const text = this.#text;
    const start = this.at;
    let escaped = false;
    let bits = 0;
    let at = start + 1;
    for (; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit === QUOTE || unit < SPACE) break;
      bits |= unit;
      if (unit === BACKSLASH) {
        escaped = true;
        at++;
      }
    }
    this.at = Math.min(at, text.length);
    if (this.#unitAt(at) !== QUOTE) throw this.#expected("a closing quote");
    this.at++;
    this.#isStringPlain = !escaped && bits < FIRST_SURROGATE;
    if (!escaped) return text.slice(start + 1, at);
    try {
      return JSON.parse(text.slice(start, at + 1)) as string;
    } catch {
      this.at = start;
      throw this.#expected("a string with valid escapes");
    }
  }

  /** Reads at least one digit, and gives `before` with them added on the right. */
  #digits(before: number): number {
    let total = before;
    let unit = this.#unitAt(this.at);
    if (!isDigit(unit)) throw this.#expected("a digit");
    for (; isDigit(unit); unit = this.#unitAt(++this.at)) total = total * 10 + (unit - ZERO);
    return total;
  }

  #number(): Value {
    const start = this.at;
    const negative = this.#unitAt(start) === MINUS;
    if (negative) this.at++;
    let digits = 0;
    if (this.#unitAt(this.at) === ZERO) this.at++;
    else digits = this.#digits(0);
    let places = 0;
    if (this.#unitAt(this.at) === POINT) {
      const first = ++this.at;
      digits = this.#digits(digits);
      places = this.at - first;
    }
    const unit = this.#unitAt(this.at);
    const hasExponent = unit === LOWER_E || unit === UPPER_E;
    if (hasExponent) {
      const sign = this.#unitAt(++this.at);
      if (sign === PLUS || sign === MINUS) this.at++;
      this.#digits(0);
    } else if (this.at - start <= EXACT_DIGITS) {
      return float((negative ? -digits : digits) / POWERS_OF_TEN[places]);
    }
    return this.#longNumber(start, !hasExponent && places === 0);
  }

  #longNumber(start: number, isInteger: boolean): Value {
    const written = this.#text.slice(start, this.at);
    const shown = written.length > 40 ? `${written.slice(0, 40)}…` : written;
    if (!isInteger) {
      if (Number.isFinite(Number(written))) return float(Number(written));
      throw new JsonReadError("number", `The number ${shown} is too large for a float`, start);
    }
    const value = written.length <= MOST_INTEGER_LENGTH ? exactInteger(BigInt(written)) : undefined;
    if (value) return value;
    // Many writers give a large float no exponent, as `JSON.stringify(1e20)` shows.
    if (floatText(Number(written)) === written) return float(Number(written));
    throw new JsonReadError("number", `The integer ${shown} does not fit in 64 bits; send it as a string`, start);
  }
}

/** An integer from JSON: a float up to 2^53, exact beyond, and undefined past 64 bits. */
function exactInteger(integer: bigint): Value | undefined {
  if (integer >= -(2n ** 53n) && integer <= 2n ** 53n) return float(Number(integer));
  const kind = integer < 0n ? SIGNED : UNSIGNED;
  return fits(kind, integer) ? scalar(kind, narrowed(integer)) : undefined;
}

/** The value of a whole JSON text. It throws `JsonReadError`. */
export function readJson(text: string): Value {
  const reader = new JsonReader(text);
  const value = reader.value();
  reader.end();
  return value;
}

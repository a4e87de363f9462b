// Checks JSON text and finds where its members lie, without building anything. That lets a context go to a worker as
// the text it came in, and lets a mistake be named with its cause and place.
import { type Outline, Outliner, SHORTEST_OUTLINED_TEXT } from "./json-outline.ts";

export interface Member {
  /** A key, or an index. */
  readonly key: string | number;
  readonly start: number;
  readonly end: number;
  /** How deep its own brackets nest. */
  readonly depth: number;
  /** Present for the member that was to be outlined, unless the text is short. */
  readonly outline: Outline | undefined;
}

interface ScanOptions {
  readonly maxDepth: number;
  readonly mostMembers: number;
  readonly counts?: boolean;
  /** The key of the member to outline. */
  readonly outlined?: string;
}

export class JsonFault extends Error {
  readonly offset: number;
  /** The keys and indices that lead to the fault. */
  readonly path: (string | number)[] = [];

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

export class JsonTooDeep extends JsonFault {}

const QUOTE = 0x22;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const OPEN_BRACKET = 0x5b;
const OPEN_BRACE = 0x7b;
/** Each closing bracket is this far after its opening one. */
const TO_CLOSER = 2;
const SPACE = 0x20;
const END = -1;

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y;
/** With no more digits before the point and no exponent, a number is surely in range. */
const MOST_PLAIN_DIGITS = 18;
const PLAIN_LITERAL = String.raw`-?(?:0|[1-9]\d{0,${MOST_PLAIN_DIGITS - 1}})(?:\.\d+)?(?![\w.])|(?:true|false|null)\b`;
const PLAIN_STRING = String.raw`"[^"\\\0-\x1f]*"`;
const GAP = String.raw`[ \n\r\t]*`;
/** Members that follow another and hold no brackets or escapes. V8 passes over these faster than the scanner can. */
const PLAIN_MEMBERS = new RegExp(`(?:,${GAP}${PLAIN_STRING}: ?(?:${PLAIN_STRING}|${PLAIN_LITERAL})){0,256}`, "y");
const WHOLE_PLAIN_LITERAL = new RegExp(PLAIN_LITERAL, "y");
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** What people write that JSON does not allow, by how the text at the fault starts. */
const SLIPS: readonly (readonly [RegExp, string])[] = [
  [/^$/, "the text ends too soon"],
  [/^(?:\/[/*]|#)/, "JSON has no comments"],
  [/^```/, "a Markdown code fence is no part of JSON"],
  [/^'/, "JSON takes double quotes, not single ones"],
  [/^[“”„‘’]/, 'a curly quote stands where a straight one (") belongs'],
  [/^[\u00a0\u202f]/, "a no-break space stands where an ordinary space belongs"],
  [/^[\u200b\ufeff]/, "an invisible character (a byte-order mark or zero-width space) stands here"],
  [/^(?:NaN|-?Infinity|undefined)\b/, "JSON has no NaN, Infinity or undefined; write null or a string"],
  [/^(?:True|False|None)\b/, "JSON spells these true, false and null"],
];

function digitsEnd(text: string, start: number): number {
  let at = start;
  for (let unit = text.charCodeAt(at); unit >= ZERO && unit <= NINE;) unit = text.charCodeAt(++at);
  return at;
}

class Scanner {
  readonly #text: string;
  readonly #maxDepth: number;
  readonly #mostMembers: number;
  readonly #counts: boolean;
  readonly #outlined: string | undefined;
  /** Present while a value is being outlined. */
  #outliner: Outliner | undefined = undefined;
  #at = 0;
  /** How many values it has met, if it `counts`. */
  values = 0;
  #deepest = 0;
  readonly members: Member[] = [];

  constructor(text: string, { maxDepth, mostMembers, counts = false, outlined }: ScanOptions) {
    this.#outlined = text.length >= SHORTEST_OUTLINED_TEXT ? outlined : undefined;
    this.#counts = counts;
    this.#mostMembers = mostMembers;
    this.#text = text;
    this.#maxDepth = maxDepth;
  }

  scan(): void {
    this.#value(0);
    if (this.#peek() !== END) throw this.#fault("there is more text after the value");
  }

  /** Passes over the next value. */
  outline(depth: number): Outline {
    const outliner = (this.#outliner = new Outliner(this.#at, this.#text.length));
    this.#value(depth);
    this.#outliner = undefined;
    return outliner.finish();
  }

  #fault(otherwise: string): JsonFault {
    const rest = this.#text.slice(this.#at, this.#at + 12);
    return new JsonFault(SLIPS.find(([start]) => start.test(rest))?.[1] ?? otherwise, this.#at);
  }

  /** Skips white space and gives the next unit. */
  #peek(): number {
    const text = this.#text;
    for (let at = this.#at; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit > SPACE || (unit !== SPACE && unit !== 0x0a && unit !== 0x0d && unit !== 0x09)) {
        this.#at = at;
        return unit;
      }
    }
    this.#at = text.length;
    return END;
  }

  #value(depth: number): void {
    this.values++;
    const unit = this.#peek();
    if (unit === QUOTE) return this.#string();
    if (unit === OPEN_BRACE || unit === OPEN_BRACKET) return this.#container(unit, depth + 1);
    if (((unit >= ZERO && unit <= NINE) || unit === MINUS) && this.#plainNumber()) return;
    const start = this.#at;
    if (this.#take(WHOLE_PLAIN_LITERAL)) return;
    if (!this.#take(NUMBER)) throw this.#fault("expected a string, number, object, array, true, false or null");
    this.#outliner?.noteOddNumber(start);
  }

  #take(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    const isThere = pattern.test(this.#text);
    if (isThere) this.#at = pattern.lastIndex;
    return isThere;
  }

  /** Most numbers are like `12` or `1.5`, and straight before a comma or a closing bracket. That needs no pattern. */
  #plainNumber(): boolean {
    const text = this.#text;
    const start = text.charCodeAt(this.#at) === MINUS ? this.#at + 1 : this.#at;
    let at = text.charCodeAt(start) === ZERO ? start + 1 : digitsEnd(text, start);
    if (at === start || at - start > MOST_PLAIN_DIGITS) return false;
    if (text.charCodeAt(at) === POINT) {
      const first = at + 1;
      if ((at = digitsEnd(text, first)) === first) return false;
    }
    const next = text.charCodeAt(at);
    if (next !== COMMA && next !== OPEN_BRACE + TO_CLOSER && next !== OPEN_BRACKET + TO_CLOSER) return false;
    this.#at = at;
    return true;
  }

  #string(): void {
    const text = this.#text;
    for (let at = this.#at + 1; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit === QUOTE) {
        this.#at = at + 1;
        return;
      }
      if (unit === BACKSLASH) {
        ESCAPE.lastIndex = at++;
        if (!ESCAPE.test(text)) throw new JsonFault("a backslash in a string must be doubled (\\\\)", at - 1);
      } else if (unit < SPACE) {
        throw new JsonFault("a line break, tab or other control character in a string must be escaped (\\n)", at);
      }
    }
    throw new JsonFault("this string has no closing quote", this.#at);
  }

  #keyAt(start: number, end: number): string {
    const written = this.#text.slice(start + 1, end - 1);
    return written.includes("\\") ? (JSON.parse(`"${written}"`) as string) : written;
  }

  #container(opener: number, depth: number): void {
    if (depth > this.#maxDepth) throw new JsonTooDeep("it is nested too deep", this.#at);
    if (depth > this.#deepest) this.#deepest = depth;
    const closer = opener + TO_CLOSER;
    const opening = this.#at++;
    for (let index = 0; this.#peek() !== closer; index++) {
      if (index > 0) this.#comma(closer);
      const keyStart = this.#at;
      const keyEnd = opener === OPEN_BRACE ? this.#key() : END;
      if (depth === 1) this.#deepest = 1;
      const start = this.#at;
      const isMember = depth === 1 && index < this.#mostMembers;
      const key = isMember && keyEnd !== END ? this.#keyAt(keyStart, keyEnd) : index;
      let outline: Outline | undefined;
      try {
        if (key === this.#outlined) outline = this.outline(depth);
        else this.#value(depth);
      } catch (fault) {
        if (fault instanceof JsonFault) fault.path.unshift(keyEnd === END ? index : this.#keyAt(keyStart, keyEnd));
        throw fault;
      }
      if (depth > 1 && keyEnd !== END && !this.#counts) this.#take(PLAIN_MEMBERS);
      if (isMember) this.members.push({ key, start, end: this.#at, depth: this.#deepest - 1, outline });
    }
    this.#at++;
    this.#outliner?.noteContainer(opening, this.#at);
  }

  #comma(closer: number): void {
    if (this.#peek() !== COMMA) throw this.#fault(`expected a comma or ${String.fromCharCode(closer)}`);
    const comma = this.#at++;
    if (this.#peek() === closer) throw new JsonFault("JSON allows no trailing comma", comma);
  }

  /** Reads `"key":` and gives where the key ends. */
  #key(): number {
    if (this.#peek() !== QUOTE) throw this.#fault("expected a key in double quotes");
    this.#string();
    const end = this.#at;
    if (this.#peek() !== COLON) throw this.#fault("expected a colon after the key");
    this.#at++;
    this.#peek();
    return end;
  }
}

/** The first members of the object or array that is all of `text`; any other value has none. It throws `JsonFault`. */
export function scanJson(text: string, maxDepth: number, mostMembers = Infinity, outlined?: string): Member[] {
  const scanner = new Scanner(text, { maxDepth, mostMembers, outlined });
  scanner.scan();
  return scanner.members;
}

/** For valid JSON text that came without one. */
export const outlineOf = (text: string): Outline =>
  new Scanner(text, { maxDepth: Infinity, mostMembers: 0 }).outline(1);

/** How many values valid JSON text is made of, itself included. */
export function countJsonValues(text: string): number {
  if (!/^\s*[[{]/.test(text)) return 1;
  const scanner = new Scanner(text, { maxDepth: Infinity, mostMembers: 0, counts: true });
  scanner.scan();
  return scanner.values;
}

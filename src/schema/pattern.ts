// A schema's `pattern` is written for JavaScript's engine, and runs here on RE2, whose time is linear in the text.
import type { RE2JS } from "re2js";
import { loadRe2 } from "../stdlib/lazy.cjs";
import { estimateSize } from "../stdlib/pattern-size.ts";

/** In characters, and in instructions once its counted repeats are written out. */
const LARGEST_PATTERN = 20_000;

/** Patterns that zod emits with a look-ahead in the middle, each with an equal one that has it at the start. */
const EQUIVALENTS: ReadonlyMap<string, string> = new Map([
  [
    String.raw`^P(?:(\d+W)|(?!.*W)(?=\d|T\d)(\d+Y)?(\d+M)?(\d+D)?(T(?=\d)(\d+H)?(\d+M)?(\d+([.,]\d+)?S)?)?)$`,
    String.raw`^(?!P$|.*T$)P(?:\d+W|(\d+Y)?(\d+M)?(\d+D)?(T(\d+H)?(\d+M)?(\d+([.,]\d+)?S)?)?)$`,
  ],
  [
    String.raw`^[A-Z]{2}(?!00|01|99)\d{2}[A-Z0-9]{11,30}$`,
    String.raw`^(?!..(?:00|01|99))[A-Z]{2}\d{2}[A-Z0-9]{11,30}$`,
  ],
]);

/** An escape, a whole character class, or one character. */
const PIECE = /\\[^]|\[(?:\\[^]|[^\]\\])*\]|[^]/g;
const CLASS_PIECE = /\\p\{\w+\}|\\[^]|[^]/g;
const ESCAPED_PAIR = /\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})|\\[^]/gi;
/** JavaScript's `\s` and `\S`, as the insides of a class. RE2's own know only ASCII. */
const SPACES = String.raw`\t-\r \xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff`;
const NOT_SPACES =
  String.raw`\x00-\x08\x0e-\x1f!-\x9f\xa1-\u167f\u1681-\u1fff\u200b-\u2027\u202a-\u202e\u2030-\u205e` +
  String.raw`\u2060-\u2fff\u3001-\ufefe\uff00-\u{10ffff}`;
const IN_CLASS: ReadonlyMap<string, string> = new Map([
  ["\\s", SPACES],
  ["\\S", NOT_SPACES],
  ["\\b", "\\x08"],
  ["[", "\\["],
  ["\\p{Regional_Indicator}", "\\u{1f1e6}-\\u{1f1ff}"],
]);
const OUTSIDE_CLASS: ReadonlyMap<string, string> = new Map([
  ["\\s", `[${SPACES}]`],
  ["\\S", `[${NOT_SPACES}]`],
  [".", String.raw`[^\n\r\u2028\u2029]`],
]);

/** Spells out what the two engines read differently, and `translateRegExp` leaves alone. */
function spelledOut(source: string): string {
  return source
    .replace(ESCAPED_PAIR, (escape, high?: string, low?: string) =>
      high && low ? String.fromCharCode(parseInt(high, 16), parseInt(low, 16)) : escape,
    )
    .replace(/(\\[pP]\{)(?:Script|sc|General_Category|gc)=/g, "$1")
    .replace(PIECE, (piece) => {
      if (!piece.startsWith("[")) return OUTSIDE_CLASS.get(piece) ?? piece;
      return `[${piece.slice(1).replace(CLASS_PIECE, (part) => IN_CLASS.get(part) ?? part)}`;
    });
}

interface Condition {
  readonly source: string;
  readonly wanted: boolean;
}

/** RE2 has no look-ahead, but `^(?=a)(?!b)c` is the same as: `^a` matches, `^b` does not, and `^c` does. */
function conditionsOf(source: string): Condition[] {
  const whole = [{ source, wanted: true }];
  const conditions: Condition[] = [];
  let rest = 1;
  let depth = 0;
  if (!source.startsWith("^(?")) return whole;
  for (const { 0: piece, index } of source.matchAll(PIECE)) {
    if (piece === "|" && depth === 0) return whole;
    if (piece === "(") depth++;
    if (piece !== ")" || --depth > 0 || !/^\(\?[=!]/.test(source.slice(rest, rest + 3))) continue;
    conditions.push({ source: `^(?:${source.slice(rest + 3, index)})`, wanted: source[rest + 2] === "=" });
    rest = index + 1;
  }
  if (/^[*+?{]/.test(source.slice(rest))) return whole;
  return [...conditions, { source: `^${source.slice(rest)}`, wanted: true }];
}

function compile(source: string): RE2JS {
  const { RE2JS } = loadRe2();
  try {
    return RE2JS.compile(RE2JS.translateRegExp(spelledOut(source)));
  } catch (error) {
    if (/\(\?<?[=!]|\\[1-9k]/.test(source)) {
      const rule = "patterns run in linear time, so they have no back-references, and look ahead only straight after ^";
      throw new SyntaxError(rule, { cause: error });
    }
    throw new SyntaxError((error as Error).message.replace("error parsing regexp: ", ""), { cause: error });
  }
}

export class Pattern {
  readonly source: string;
  /** Its number of instructions, which bounds the work for each character of a text. */
  readonly size: number;
  /** What compiling it took, in the same unit. */
  readonly effort: number;
  readonly #parts: readonly { readonly program: RE2JS; readonly wanted: boolean }[];

  /** It throws a `SyntaxError` that says what is wrong. */
  constructor(source: string) {
    this.effort = source.length > LARGEST_PATTERN ? Infinity : estimateSize(source);
    if (this.effort > LARGEST_PATTERN) throw new SyntaxError("it is too large; use smaller counts in {…}");
    this.source = source;
    this.#parts = conditionsOf(EQUIVALENTS.get(source) ?? source).map((condition) => ({
      program: compile(condition.source),
      wanted: condition.wanted,
    }));
    this.size = this.#parts.reduce((size, { program }) => size + program.programSize(), 0);
  }

  /** Whether it matches anywhere in `text`. */
  test(text: string): boolean {
    // The library's own `test` builds a DFA, and a pattern would keep megabytes of it for as long as its script is cached.
    return this.#parts.every(({ program, wanted }) => program.matcher(text).find() === wanted);
  }
}

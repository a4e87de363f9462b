// The reader's place in the text. It cuts one token ahead, and can go back, since what `/` or `(` starts depends on
// what stands around it.
import type { Offset, Span } from "../../text/span.ts";
import { spend } from "./effort.ts";
import type { Word } from "./tree.ts";

/** Thrown at text that none of the languages would take. */
export class Unreadable extends Error {}

export interface Token extends Word {
  readonly type: "name" | "number" | "string" | "sign" | "end";
  readonly startsLine: boolean;
}

export const MOST_DEPTH = 120;

const SPACE = /\s+/y;
const COMMENT = /(?:\/\/|#).*|\/\*[^]*?\*\//y;
const TOKENS = [
  ["string", /[fFrR]?(?:"""[^]*?"""|'''[^]*?'''|"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*')|[“‘][^”’\r\n]*[”’]/y],
  ["name", /[\p{L}_$][\p{L}\p{N}_$]*/uy],
  ["number", /0[xob][\da-f]+|(?:\d[\d_]*(?:\.\d[\d_]*)?|\.\d+)(?:e[+-]?\d+)?/iy],
  [
    "sign",
    /\.\.\.?|\?\.(?!\d)|=>|[=!]==?|<>|\+\+|--|(?:\*\*|\/\/|&&|\|\||\?\?|<<|>>>?|[-+*/%&|^<>])=?|[()[\]{},;:.?!=~`]/y,
  ],
] as const;
const KEY_DIGITS = /\d+/y;

const JAVASCRIPT_SIGNS = /\b(?:const|var|function)\b|===|\) *=>/;
const PYTHON_SIGNS = /^[ \t]*(?:def |elif |#)|:[ \t]*$|\b(?:None|True|False)\b|\b(?:len|range)\(/m;

export class Scanner {
  readonly source: string;
  token: Token;
  /** The end of the last token taken. */
  end: Offset;
  /** Python's `#` comments, by where they start. */
  readonly hashComments = new Set<Offset>();
  /** The indentation of the innermost Python block. */
  indent = 0;
  /** Whether a line break may end what is being read: it may not within brackets. */
  linesCount = true;
  readonly #mayDivide: boolean;
  readonly #found = new Map<RegExp, boolean>();
  #depth = 0;

  /** With `mayDivide`, a `//` that looks like Python's division is read as one, and not as a comment. */
  constructor(source: string, start: Offset, mayDivide: boolean) {
    this.source = source;
    this.#mayDivide = mayDivide;
    this.end = start;
    this.token = this.#read(start, undefined);
  }

  at(...texts: string[]): boolean {
    return texts.includes(this.token.text);
  }

  get onSameLine(): boolean {
    return !this.token.startsLine || !this.linesCount;
  }

  peek(): Token {
    return this.#read(this.token.end, this.token);
  }

  take(): Token {
    const { token } = this;
    if (token.type === "end") throw new Unreadable();
    this.goOnAfter(token);
    return token;
  }

  takeIf(...texts: string[]): Token | undefined {
    return this.at(...texts) ? this.take() : undefined;
  }

  expect(...texts: string[]): Token {
    if (!this.at(...texts)) throw new Unreadable();
    return this.take();
  }

  goOnAfter(token: Token): void {
    this.end = token.end;
    this.token = this.#read(token.end, token);
  }

  /** Takes what `pattern` matches at `start`, however the text there would be cut otherwise. */
  takeMatch(pattern: RegExp, start: Offset): RegExpExecArray {
    const found = this.match(pattern, start);
    if (!found) throw new Unreadable();
    this.goOnAfter({ type: "string", text: found[0], start, end: start + found[0].length, startsLine: false });
    return found;
  }

  match(pattern: RegExp, start: Offset): RegExpExecArray | null {
    pattern.lastIndex = start;
    const found = pattern.exec(this.source);
    spend(1 + ((found?.[0].length ?? 0) >> 4));
    return found;
  }

  /** Whether `pattern` is anywhere in the text. */
  has(pattern: RegExp): boolean {
    if (!this.#found.has(pattern)) this.#found.set(pattern, pattern.test(this.source));
    return this.#found.get(pattern)!;
  }

  from({ start }: { readonly start: Offset }): Span {
    return { start, end: this.end };
  }

  nested<T>(read: () => T, linesCount = this.linesCount): T {
    if (++this.#depth > MOST_DEPTH) throw new Unreadable();
    const outer = this.linesCount;
    this.linesCount = linesCount;
    const result = read();
    this.linesCount = outer;
    this.#depth--;
    return result;
  }

  #read(from: Offset, before: Token | undefined): Token {
    let start = from;
    let startsLine = before === undefined;
    for (;;) {
      const [gap] = this.match(SPACE, start) ?? this.match(COMMENT, start) ?? [];
      if (gap === undefined || (!startsLine && this.#isDivision(gap, before!))) break;
      if (gap.startsWith("#")) this.hashComments.add(start);
      startsLine ||= /[\r\n]/.test(gap);
      start += gap.length;
    }
    const token = (type: Token["type"], text: string): Token => ({
      type,
      text,
      start,
      end: start + text.length,
      startsLine,
    });
    if (start >= this.source.length) return token("end", "");
    // The text of a regex or a template is not cut into tokens, so a token may be asked for where there is none.
    const digits = before?.text === "." && this.match(KEY_DIGITS, start);
    if (digits) return token("number", digits[0]);
    const isKey = this.source[start] === "." && start === from && before !== undefined && endsValue(before);
    for (const [type, pattern] of TOKENS) {
      const found = type === "number" && isKey ? null : this.match(pattern, start);
      if (found) return token(type, found[0]);
    }
    return token("sign", this.source[start]);
  }

  /** Taking `n // 2` for `n` and a comment would give a wrong answer in silence, so it is worth some care. */
  #isDivision(comment: string, before: Token): boolean {
    if (!this.#mayDivide || !comment.startsWith("//") || !endsValue(before) || this.has(JAVASCRIPT_SIGNS)) return false;
    const rest = comment
      .slice(2)
      .replace(/#.*|(?<=[;{]\s*)\/\/.*/, "")
      .trim();
    const code = rest.replace(/"[^"]*"|'[^']*'/g, "0").replace(/\b(?:and|or|not|if|else|in|for)\b/g, "+");
    if (!/^=?\s*[\w(-]/.test(code) || /\w\s+\w|[-+*/%.]$/.test(code)) return false;
    const [first] = /\w+/.exec(code) ?? [""];
    spend(this.source.length >> 4);
    const isNumber = /^\d/.test(first);
    if (!isNumber && this.source.split(new RegExp(`\\b${first}\\b`), 3).length < 3 && !code.includes("(")) return false;
    const closesCode = /[;{]$/.test(code) || code.split(/[)\]]/).length > code.split(/[([]/).length;
    return closesCode || this.has(PYTHON_SIGNS) || (isNumber && before.type !== "number");
  }
}

const WORDS_BEFORE_VALUES: ReadonlySet<string> = new Set(["return", "else", "case", "in", "do"]);

const endsValue = ({ type, text }: Token): boolean =>
  type === "sign" ? text === ")" || text === "]" : !WORDS_BEFORE_VALUES.has(text);

export const lineStartOf = (source: string, offset: Offset): Offset =>
  offset === 0 ? 0 : Math.max(source.lastIndexOf("\n", offset - 1), source.lastIndexOf("\r", offset - 1)) + 1;

/** The white space that starts the line that `offset` is on. */
export const indentAt = (source: string, offset: Offset): string =>
  /^[ \t]*/.exec(source.slice(lineStartOf(source, offset), offset))![0];

// Cuts text into tokens, one at a time. It never fails: what is wrong with a token is left on it as its `flaw`.
// A sign is always a token of its own; the parser joins it to a number where an operand is expected.
// It keeps no count of braces, so it can start at any statement: its caller says which `}` goes on with a template.
import type { Offset } from "../text/span.ts";
import { DEFAULT_DIALECT, perDialect, RULES, type Dialect, type DialectRules } from "./dialect.ts";
import { SIGNS, Token, type Flaw, type TokenKind } from "./token.ts";

const code = (character: string): number => character.charCodeAt(0);
const [TAB, LF, FORM_FEED, CR, SPACE, QUOTE, HASH, STAR, PLUS, MINUS, DOT, SLASH, LESS, GREATER, BACKSLASH, BOM] = [
  ...'\t\n\f\r "#*+-./<>\\\ufeff',
].map(code);
const [APOSTROPHE, BACKTICK, DOLLAR, OPEN_BRACE, UNDERSCORE] = [..."'`${_"].map(code);

/** The furthest that the lexer looks beyond a token's end, as in `1e+5`. */
export const LEXER_LOOKAHEAD = 3;

/** `kinds` by their first character, longest first. */
function byFirstCharacter(kinds: readonly TokenKind[]): readonly (readonly TokenKind[])[] {
  const table = Array.from({ length: 128 }, (): TokenKind[] => []);
  for (const kind of kinds.toSorted((a, b) => b.length - a.length)) table[code(kind)].push(kind);
  return table;
}

const SIGN_TABLES = perDialect(({ name }) => byFirstCharacter(SIGNS[name]));
const WORD_TABLES = perDialect(({ keywords }) => byFirstCharacter(keywords));

/** Operators of other languages, each a sign and one of `<`, `=` and `>`, with the sign that it is read as. */
const FOREIGN_SIGNS: ReadonlyMap<string, TokenKind> = new Map([
  ["===", "=="],
  ["!==", "!="],
  ["<>", "!="],
  ["=<", "<="],
  ["..=", ".."],
]);

/** Quotes that people use for strings by mistake, with those that may close them. */
const WRONG_QUOTES: ReadonlyMap<string, string> = new Map([
  ["'", "'’"],
  ["`", "`"],
  ["“", '”“"'],
  ["”", '”“"'],
  ["„", '”“"'],
  ["‘", "’‘'"],
  ["’", "’‘'"],
  ["«", "»"],
]);
const LETTERS = /[\p{L}\p{M}\p{N}_]{1,1024}/uy;

const isDigit = (unit: number): boolean => unit >= 48 && unit <= 57;
const isLetter = (unit: number): boolean => (unit >= 97 && unit <= 122) || (unit >= 65 && unit <= 90) || unit === 95;

export class Lexer {
  /** Where the next token's white space starts, in `text`. */
  position = 0;
  /** After a dot, digits are a key and not the start of a float. */
  afterDot = false;
  readonly #text: string;
  readonly #base: Offset;
  readonly #rules: DialectRules;
  readonly #signs: readonly (readonly TokenKind[])[];
  readonly #words: readonly (readonly TokenKind[])[];
  #start = 0;

  /** `text` is the part of a document from `base` on. */
  constructor(text: string, base: Offset, dialect: Dialect = DEFAULT_DIALECT) {
    this.#text = text;
    this.#base = base;
    this.#rules = RULES[dialect];
    this.#signs = SIGN_TABLES[dialect];
    this.#words = WORD_TABLES[dialect];
  }

  next(): Token {
    let start = this.position;
    if (start === 0 && this.#base === 0 && this.#at(0) === BOM) start++;
    let unit = this.#at(start);
    while (unit === SPACE || unit === LF || unit === TAB || unit === CR || unit === FORM_FEED) unit = this.#at(++start);
    this.#start = start;

    if (isLetter(unit)) return this.#word(unit);
    if (isDigit(unit)) return this.#number();
    if (unit === QUOTE) return this.#string(unit);
    if (unit === APOSTROPHE && this.#rules.hasTemplates) return this.#string(unit);
    if (unit === BACKTICK && this.#rules.hasTemplates) return this.#template("template-head", "template");
    if (unit < 0) return this.#token("end", start);
    if (unit === SLASH && this.#at(start + 1) === SLASH) return this.#token("comment", this.#lineEnd(start));
    if (unit === SLASH && this.#at(start + 1) === STAR) return this.#blockComment();
    if (unit < 128) {
      for (const sign of this.#signs[unit]) {
        if (sign.length === 1 || this.#text.startsWith(sign, start)) return this.#sign(sign);
      }
    }
    return this.#unexpected(unit);
  }

  /** Reads the `}` that `next` has just given again, as the start of the rest of a template. */
  continueTemplate(brace: Token): Token {
    this.#start = this.position - 1;
    this.position = this.#start - brace.space.length;
    return this.#template("template-middle", "template-tail");
  }

  /** The UTF-16 unit at `index`, or -1 past the end. */
  #at(index: number): number {
    return index < this.#text.length ? this.#text.charCodeAt(index) : -1;
  }

  #token(kind: TokenKind, end: number, flaw?: Flaw, text = this.#text.slice(this.#start, end)): Token {
    const start = this.#start;
    const space = start === this.position ? "" : this.#text.slice(this.position, start);
    this.position = end;
    if (kind !== "comment") this.afterDot = kind === "." || kind === "?.";
    return new Token(kind, text, space, this.#base + start, flaw);
  }

  #sign(sign: TokenKind): Token {
    const end = this.#start + sign.length;
    const next = this.#at(end);
    const meant = next >= LESS && next <= GREATER ? FOREIGN_SIGNS.get(sign + this.#text[end]) : undefined;
    return meant ? this.#token(meant, end + 1, "foreign") : this.#token(sign, end, undefined, sign);
  }

  #lineEnd(index: number): number {
    for (let unit = this.#at(index); unit >= 0 && unit !== LF && unit !== CR;) unit = this.#at(++index);
    return index;
  }

  #digitsEnd(index: number): number {
    const mayGroup = !this.#rules.hasIntegerTypes && !this.afterDot;
    while (isDigit(this.#at(index))) {
      index += mayGroup && this.#at(index + 1) === UNDERSCORE && isDigit(this.#at(index + 2)) ? 2 : 1;
    }
    return index;
  }

  /** The end of a run of letters and digits of any alphabet. */
  #lettersEnd(index: number): number {
    for (LETTERS.lastIndex = index; LETTERS.test(this.#text);) index = LETTERS.lastIndex;
    return index;
  }

  #word(initial: number): Token {
    const start = this.#start;
    let end = start + 1;
    let unit = this.#at(end);
    while (isLetter(unit) || isDigit(unit)) unit = this.#at(++end);
    if (unit >= 128 && this.#lettersEnd(end) > end) return this.#token("name", this.#lettersEnd(end), "letters");
    for (const word of this.#words[initial]) {
      if (word.length === end - start && this.#text.startsWith(word, start)) {
        return this.#token(word, end, undefined, word);
      }
    }
    return this.#token("name", end);
  }

  #number(): Token {
    let end = this.#digitsEnd(this.#start);
    if (!this.afterDot) {
      if (this.#at(end) === DOT && isDigit(this.#at(end + 1))) end = this.#digitsEnd(end + 1);
      if (this.#text[end] === "e" || this.#text[end] === "E") {
        const digits = this.#at(end + 1) === PLUS || this.#at(end + 1) === MINUS ? end + 2 : end + 1;
        if (isDigit(this.#at(digits))) end = this.#digitsEnd(digits);
      }
    }
    if (isLetter(this.#at(end))) return this.#token("number", this.#lettersEnd(end), "digits");
    return this.#token("number", end);
  }

  #string(quote: number): Token {
    let escaped = false;
    for (let index = this.#start + 1; ; index++) {
      const unit = this.#at(index);
      if (unit < 0 || unit === LF || unit === CR) return this.#token("string", index, "unclosed");
      if (unit === quote && !escaped) return this.#token("string", index + 1);
      escaped = !escaped && unit === BACKSLASH;
    }
  }

  /** Reads up to a `${`, which gives the kind `beforeHole`, or to the closing backtick. */
  #template(beforeHole: TokenKind, atEnd: TokenKind): Token {
    for (let index = this.#start + 1; index < this.#text.length; index++) {
      const unit = this.#at(index);
      if (unit === BACKTICK) return this.#token(atEnd, index + 1);
      if (unit === DOLLAR && this.#at(index + 1) === OPEN_BRACE) return this.#token(beforeHole, index + 2);
      if (unit === BACKSLASH) index++;
    }
    return this.#token(atEnd, this.#text.length, "unclosed");
  }

  #blockComment(): Token {
    let index = this.#start + 2;
    for (let depth = 1; depth > 0;) {
      const unit = this.#at(index);
      if (unit < 0) return this.#token("comment", index, "unclosed");
      const opens = unit === SLASH && this.#at(index + 1) === STAR;
      const closes = unit === STAR && this.#at(index + 1) === SLASH;
      depth += Number(opens) - Number(closes);
      index += opens || closes ? 2 : 1;
    }
    return this.#token("comment", index);
  }

  /** Reads what the writer most likely meant, so that one slip gives one error. */
  #unexpected(unit: number): Token {
    const start = this.#start;
    if (unit === HASH) return this.#token("comment", this.#lineEnd(start), "foreign");
    const closers = WRONG_QUOTES.get(this.#text[start]);
    if (closers) {
      let end = start + 1;
      while (end < this.#text.length && !(closers + "\r\n").includes(this.#text[end])) end++;
      return this.#token("string", closers.includes(this.#text[end]) ? end + 1 : end, "quotes");
    }
    if (this.#lettersEnd(start) > start) return this.#token("name", this.#lettersEnd(start), "letters");
    const character = String.fromCodePoint(this.#text.codePointAt(start)!);
    let end = start + character.length;
    while (this.#text.startsWith(character, end)) end += character.length;
    return this.#token("stray", end, "foreign");
  }
}

/** A whole text's tokens, without parsing it and without the `end`. Where it has no errors, they are the parser's. */
export function* tokensOf(text: string, dialect: Dialect): Generator<Token, undefined> {
  const lexer = new Lexer(text, 0, dialect);
  /** For each brace that is open, whether it is a template's. */
  const open: boolean[] = [];
  for (let token = lexer.next(); token.kind !== "end"; token = lexer.next()) {
    if (token.kind === "}" && open.pop()) token = lexer.continueTemplate(token);
    if (token.kind === "{") open.push(false);
    else if (token.kind === "template-head" || token.kind === "template-middle") open.push(true);
    yield token;
  }
}

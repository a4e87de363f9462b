// Tokens hold all of a text: each has its own characters and the white space before it.
// A token's place is kept relative to its segment, so an edit moves segments and leaves their tokens alone.
import type { Offset, Span } from "../text/span.ts";

// prettier-ignore
export const KEYWORDS = [
  "let", "fn", "struct", "use", "for", "in", "loop", "break", "continue", "return", "if", "else", "match",
  "true", "false", "self", "crate", "max",
] as const;

/** The keywords that an expression can start with. */
export const VALUE_WORDS = ["self", "true", "false", "fn", "struct", "max", "crate"] as const;

/** Binary operators, loosest first. */
export const BINARY_LEVELS = [
  ["||"],
  ["&&"],
  ["==", "!=", "<", "<=", ">", ">="],
  [".."],
  ["|"],
  ["^"],
  ["&"],
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "%"],
] as const;

export const ASSIGNMENT_OPERATORS = ["=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="] as const;
export const PUNCTUATION = ["(", ")", "[", "]", "{", "}", ",", ";", ":", ".", "?", "!", "=>"] as const;

export type Keyword = (typeof KEYWORDS)[number];
export type BinaryOperator = (typeof BINARY_LEVELS)[number][number];
export type AssignmentOperator = (typeof ASSIGNMENT_OPERATORS)[number];
export type PrefixOperator = "-" | "!" | "*";

/**
 * A keyword's or a sign's kind is its text. `stray` is characters that have no meaning, `missing` an empty token
 * where the grammar needs one that is not there, and `end` the empty token after the last white space.
 */
export type TokenKind =
  | Keyword
  | BinaryOperator
  | AssignmentOperator
  | (typeof PUNCTUATION)[number]
  | "name"
  | "number"
  | "string"
  | "comment"
  | "stray"
  | "missing"
  | "end";

/** What the lexer found wrong with a token. */
export type Flaw = "unclosed" | "quotes" | "letters" | "digits" | "foreign";

/** The run of tokens from `first` to `last`. Unlike a `Span`, it follows edits. Nodes and tokens are extents. */
export interface Extent {
  readonly first: Token;
  readonly last: Token;
}

/** What a token's offset counts from. */
export interface Anchor {
  readonly start: Offset;
  /** Whether an edit has replaced its tokens. */
  readonly stale: boolean;
}

const TEXT_START: Anchor = { start: 0, stale: false };

export class Token<Kind extends TokenKind = TokenKind> implements Extent {
  declare readonly kind: Kind;
  declare readonly text: string;
  /** The white space, and any byte-order mark, between the token or comment before and this one. */
  declare readonly space: string;
  declare readonly flaw: Flaw | undefined;
  declare anchor: Anchor;
  declare offset: number;

  constructor(kind: Kind, text: string, space: string, start: Offset, flaw?: Flaw) {
    this.kind = kind;
    this.text = text;
    this.space = space;
    this.flaw = flaw;
    this.anchor = TEXT_START;
    this.offset = start;
  }

  get start(): Offset {
    return this.anchor.start + this.offset;
  }

  get end(): Offset {
    return this.start + this.text.length;
  }

  get first(): Token {
    return this;
  }

  get last(): Token {
    return this;
  }
}

/** Where a node or token is now, without the comments and white space around it. */
export const spanOf = (extent: Extent): Span => ({ start: extent.first.start, end: extent.last.end });

export const extentOf = (from: Extent, to: Extent): Extent => ({ first: from.first, last: to.last });

const KEYWORD_SET: ReadonlySet<string> = new Set(KEYWORDS);

export const isKeyword = (word: string): word is Keyword => KEYWORD_SET.has(word);

/** Whether a variable may be called `word`. */
export const isName = (word: string): boolean => /^[A-Za-z_]\w*$/.test(word) && !isKeyword(word);

/** Whether `word` may be written after a dot. */
export const isKey = (word: string): boolean => /^(?:[A-Za-z_]\w*|\d+)$/.test(word);

/** Tokens that the grammar passes over. */
export const isTrivia = (token: Token): boolean => token.kind === "comment" || token.kind === "stray";

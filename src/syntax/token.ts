// Tokens hold all of a text: each has its own characters and the white space before it.
// A token's place is kept relative to its segment, so an edit moves segments and leaves their tokens alone.
import type { Offset, Span } from "../text/span.ts";
import { perDialect, RULES, type Dialect } from "./dialect.ts";

// The words and signs of both dialects. Which of them a dialect has is in `dialect.ts`.

// prettier-ignore
const KEYWORDS = [
  "let", "fn", "struct", "use", "for", "in", "while", "loop", "break", "continue", "return", "if", "else", "match",
  "true", "false", "null", "self", "crate", "max",
] as const;

// prettier-ignore
const BINARY_SIGNS = [
  "||", "&&", "==", "!=", "<", "<=", ">", ">=", "..", "|", "^", "&", "<<", ">>", "+", "-", "*", "/", "%",
] as const;
const ASSIGNMENT_SIGNS = ["=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="] as const;
export const PUNCTUATION = ["(", ")", "[", "]", "{", "}", ",", ";", ":", ".", "?", "!", "=>"] as const;

export type Keyword = (typeof KEYWORDS)[number];
export type BinaryOperator = (typeof BINARY_SIGNS)[number] | "??" | "in" | "**";
export type AssignmentOperator = (typeof ASSIGNMENT_SIGNS)[number] | "??=";
export type PrefixOperator = "-" | "!" | "*";

export const ASSIGNMENT_OPERATORS: readonly AssignmentOperator[] = [...ASSIGNMENT_SIGNS, "??="];

/** The signs that are tokens in each dialect. Plain reads the bit operators too, to say that it has none. */
export const SIGNS = perDialect(({ ownSigns }): readonly TokenKind[] => [
  ...BINARY_SIGNS,
  ...ASSIGNMENT_SIGNS,
  ...PUNCTUATION,
  ...ownSigns,
]);

/** The keywords that an expression can start with. */
export const VALUE_WORDS = perDialect(({ keywords, choicesHaveValues }): readonly Keyword[] => [
  ...(["self", "true", "false", "null", "fn", "struct", "max", "crate"] as const).filter((word) =>
    keywords.includes(word),
  ),
  ...(choicesHaveValues ? (["match"] as const) : []),
]);

/**
 * The pieces of a template's text, each with the marks at its ends. `template` is a whole one with no `${`. Any other
 * is a `template-head` up to its first `${`, a `template-middle` from each `}` to the next `${`, and a `template-tail`.
 */
export type TemplateKind = "template" | "template-head" | "template-middle" | "template-tail";

/**
 * A keyword's or a sign's kind is its text. `stray` is characters that have no meaning, `missing` an empty token
 * where the grammar needs one that is not there, and `end` the empty token after the last white space.
 */
export type TokenKind =
  | Keyword
  | BinaryOperator
  | AssignmentOperator
  | (typeof PUNCTUATION)[number]
  | "?."
  | "..."
  | "++"
  | "--"
  | TemplateKind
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

/** Whether a token of this kind is a keyword. For a word, ask `isReserved`. */
export const isKeyword = (kind: TokenKind): kind is Keyword => KEYWORD_SET.has(kind);

export const isReserved = (word: string, dialect: Dialect): boolean =>
  RULES[dialect].keywords.includes(word as Keyword);

export const isTemplatePiece = ({ kind }: Token): boolean => kind.startsWith("template");

/** Whether a variable may be called `word`. */
export const isName = (word: string, dialect: Dialect): boolean =>
  /^[A-Za-z_]\w*$/.test(word) && !isReserved(word, dialect);

/** Whether `word` may be written after a dot. */
export const isKey = (word: string): boolean => /^(?:[A-Za-z_]\w*|\d+)$/.test(word);

/** Tokens that the grammar passes over. */
export const isTrivia = (token: Token): boolean => token.kind === "comment" || token.kind === "stray";

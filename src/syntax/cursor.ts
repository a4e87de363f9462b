// The parser's place in the text. It files each token that it passes, and each error, in the current segment.
import type { Diagnostic } from "../text/diagnostic.ts";
import type { Offset } from "../text/span.ts";
import { RULES, type Dialect, type DialectRules, type PerDialect } from "./dialect.ts";
import { describeFlaw, replacing, type Complaint } from "./flaws.ts";
import { Lexer, LEXER_LOOKAHEAD } from "./lexer.ts";
import type { Invalid } from "./nodes.ts";
import { isTrivia, spanOf, Token, type TokenKind } from "./token.ts";
import { MOST_DIAGNOSTICS, moveDiagnostic, Segment, type OuterFunction } from "./tree.ts";
import { quoted, tokenName } from "./wording.ts";

/** How deep brackets, blocks, functions and prefix operators may nest. */
export const MAX_NESTING = 256;

const OPENERS: ReadonlySet<TokenKind> = new Set(["(", "[", "{", "template-head"]);
const CLOSERS: ReadonlySet<TokenKind> = new Set([")", "]", "}", "template-tail"]);

const startsLine = (token: Token): boolean => /[\r\n]/.test(token.space);

export class Cursor {
  readonly rules: DialectRules;
  /** The next token that the grammar sees. */
  token: Token;
  segment: Segment;
  depth = 0;
  inFunction = false;
  /** The end of the last token taken. */
  end: Offset;
  peekedPastEnd = false;
  /** Once this is false, errors are passed over. */
  keepsErrors = true;
  /** What the current segment has so far. */
  readonly tokens: Token[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly functions: OuterFunction[] = [];
  readonly #lexer: Lexer;
  #trivia: Token[] = [];
  #peekedTo: Offset = 0;
  /** Set by an error until a token is taken, since a second error at one place only repeats the first. */
  #quiet = false;

  /** `text` is the part of a document from `base` on. */
  constructor(text: string, base: Offset, dialect: Dialect) {
    this.rules = RULES[dialect];
    this.#lexer = new Lexer(text, base, dialect);
    this.segment = new Segment(base);
    this.end = base;
    this.token = this.#read();
  }

  /** The end of the text that has been looked at. */
  get reach(): Offset {
    return Math.max(this.token.end, this.#peekedTo) + LEXER_LOOKAHEAD;
  }

  /** Ends the current segment and starts the next. */
  cut(): Segment {
    const { segment } = this;
    // Copies are cut to size, where an array that has been pushed to has room for 16 more.
    segment.tokens = this.tokens.splice(0);
    if (this.diagnostics.length > 0) segment.diagnostics = this.diagnostics.splice(0);
    if (this.functions.length > 0) segment.functions = this.functions.splice(0);
    segment.length = this.end - segment.start;
    const isFinal = segment.statement?.last.kind === ";" && this.#peekedTo <= this.end && !this.peekedPastEnd;
    segment.lookahead = isFinal ? 0 : this.reach - this.end;
    this.segment = new Segment(this.end);
    this.#quiet = false;
    return segment;
  }

  at(kind: TokenKind): boolean {
    return this.token.kind === kind;
  }

  /** Whether the next token follows the last with nothing between. */
  get touching(): boolean {
    return this.token.start === this.end;
  }

  get onNewLine(): boolean {
    return startsLine(this.token) || this.#trivia.some(startsLine);
  }

  /** The token that is `ahead` after the next one. */
  peek(ahead = 1): Token {
    const lexer = this.#lexer;
    const { position, afterDot } = lexer;
    let { token } = this;
    for (let left = ahead; left > 0;) if (!isTrivia((token = lexer.next()))) left--;
    lexer.position = position;
    lexer.afterDot = afterDot;
    this.#peekedTo = Math.max(this.#peekedTo, token.end);
    this.peekedPastEnd ||= token.kind === "end";
    return token;
  }

  take(): Token {
    const { token } = this;
    if (this.#trivia.length > 0) {
      for (const trivia of this.#trivia) this.#file(trivia);
      this.#trivia = [];
    }
    this.end = token.end;
    this.#file(token);
    this.#quiet = token.flaw !== undefined;
    this.token = this.#read();
    return token;
  }

  /** Makes the `}` at the cursor the start of a template's next piece. */
  continueTemplate(): void {
    this.token = this.#lexer.continueTemplate(this.token);
  }

  /** The advice that suits the dialect. */
  advice<Text extends string | undefined>(texts: PerDialect<Text>): Text {
    return texts[this.rules.name];
  }

  takeIf(kind: TokenKind): Token | undefined {
    return this.token.kind === kind ? this.take() : undefined;
  }

  /** Takes the token as part of something already reported. */
  skip(): Token {
    // Digits after a dot were read as a key, so they may not be left to start a statement.
    const dot = this.at(".") || this.at("?.");
    let token = this.take();
    if (dot && this.at("number")) token = this.take();
    this.#quiet = true;
    return token;
  }

  /** An empty token in the place of one that is not there. */
  missing(): Token {
    const token = new Token("missing", "", "", this.end);
    this.#file(token);
    return token;
  }

  /** An `invalid` node from `first` to here, or an empty one. */
  invalid(first?: Token): Invalid {
    const last = this.missing();
    return { kind: "invalid", first: first ?? last, last };
  }

  expect(kind: TokenKind, where: string): Token {
    if (this.token.kind === kind) return this.take();
    this.expected(`${quoted(kind)} ${where}`);
    return this.missing();
  }

  /** Takes the bracket that closes `opener`. */
  close(kind: ")" | "]" | "}", opener: Token): Token {
    if (this.token.kind === kind) return this.take();
    const here = { start: this.end, end: this.end };
    const atEnd = this.at("end");
    this.complain({
      span: spanOf(atEnd ? opener : this.token),
      message: atEnd
        ? `This ${quoted(opener.text)} is never closed`
        : `Expected ${quoted(kind)} before ${tokenName(this.token)}`,
      help: `Each ${quoted(opener.text)} needs a ${quoted(kind)} to close it.`,
      fix: replacing(here, kind, `Add ${quoted(kind)}`),
      opener: atEnd ? undefined : opener,
    });
    return this.missing();
  }

  expected(what: string, help?: string): void {
    const span = this.at("end") ? { start: this.end, end: this.end } : spanOf(this.token);
    this.complain({ span, message: `Expected ${what}, but found ${tokenName(this.token)}`, help });
  }

  /** Reports an error, unless it only follows from the last one or from a flaw in the text just ahead. */
  complain(complaint: Complaint): void {
    if (!this.#quiet && !this.token.flaw && !this.#trivia.some((token) => token.flaw)) this.report(complaint);
    this.#quiet = true;
  }

  /** Passes over any error before the next token is taken. */
  hush(): void {
    this.#quiet = true;
  }

  report({ span, message, help, fix, opener }: Complaint): void {
    if (!this.keepsErrors || this.diagnostics.length >= MOST_DIAGNOSTICS) return;
    const diagnostic = {
      code: "syntax",
      severity: "error",
      depth: 1,
      message,
      ...(help && { help }),
      span,
      ...(opener && { related: [{ span: spanOf(opener), message: "opened here" }] }),
      ...(fix && { fixes: [fix] }),
    } as const;
    this.diagnostics.push(moveDiagnostic(diagnostic, (offset) => offset - this.segment.start));
  }

  /** Skips what would nest too deeply, without recursion: one block, or the rest of an expression. */
  skipTooDeep(): Invalid {
    this.complain({
      span: spanOf(this.token),
      message: `Brackets, blocks, functions and prefix operators are nested more than ${MAX_NESTING} deep here`,
      help: "Give the inner parts names of their own with `let`.",
    });
    const isBlock = this.at("{");
    const first = this.skip();
    const open = OPENERS.has(first.kind) ? [first.kind] : [];
    while (!this.at("end") && (open.length > 0 || !(isBlock || CLOSERS.has(this.token.kind) || this.at(";")))) {
      if (this.at("}") && open.at(-1) === "template-head") this.continueTemplate();
      const { kind } = this.skip();
      if (OPENERS.has(kind)) open.push(kind);
      else if (CLOSERS.has(kind)) open.pop();
    }
    return this.invalid(first);
  }

  #read(): Token {
    for (;;) {
      const token = this.#lexer.next();
      if (!isTrivia(token)) return token;
      this.#trivia.push(token);
    }
  }

  #file(token: Token): void {
    const { segment } = this;
    token.offset -= segment.start;
    token.anchor = segment;
    this.tokens.push(token);
    if (token.flaw !== undefined) this.report(describeFlaw(token, this.rules));
  }
}

import type { Diagnostic } from "../text/diagnostic.ts";
import type { Offset, Span } from "../text/span.ts";
import type { Dialect } from "./dialect.ts";
import type { FunctionLiteral, Statement } from "./nodes.ts";
import type { Anchor, Token } from "./token.ts";

/** The most diagnostics of one severity that a script gets. Nobody reads more, and each costs work to place. */
export const MOST_DIAGNOSTICS = 200;

/** A function that is inside no other, and how deeply it is nested in brackets and blocks. */
export interface OuterFunction {
  readonly node: FunctionLiteral;
  readonly depth: number;
}

/** Most segments have no error and no function, and a text may have a million segments. */
const NONE: readonly never[] = [];

/** One top-level statement with the comments and white space before it. The last segment holds only what trails. */
export class Segment implements Anchor {
  start: Offset;
  length = 0;
  stale = false;
  /** How much of the text after its end was looked at to parse it. */
  lookahead = 0;
  statement: Statement | undefined = undefined;
  tokens: Token[] = [];
  /** Their spans count from `start`. */
  diagnostics: readonly Diagnostic[] = NONE;
  functions: readonly OuterFunction[] = NONE;

  constructor(start: Offset) {
    this.start = start;
  }
}

/** `diagnostic` with each of its spans put through `change`. */
export function mapSpans<To>(diagnostic: Diagnostic, change: (span: Span) => To): Diagnostic<To> {
  const { related, fixes, ...rest } = diagnostic;
  return {
    ...rest,
    span: change(rest.span),
    ...(related && { related: related.map(({ span, message }) => ({ span: change(span), message })) }),
    ...(fixes && {
      fixes: fixes.map(({ title, edits }) => ({
        title,
        edits: edits.map(({ span, text }) => ({ span: change(span), text })),
      })),
    }),
  };
}

export const moveDiagnostic = (diagnostic: Diagnostic, move: (offset: Offset) => Offset): Diagnostic =>
  mapSpans(diagnostic, ({ start, end }) => ({ start: move(start), end: move(end) }));

/** A parsed text. It is lossless: `text()` gives back exactly what was parsed. */
export class SyntaxTree {
  readonly dialect: Dialect;
  readonly segments: readonly Segment[];
  readonly statements: readonly Statement[];

  constructor(segments: readonly Segment[], dialect: Dialect) {
    const statements: Statement[] = [];
    for (const { statement } of segments) if (statement) statements.push(statement);
    this.dialect = dialect;
    this.segments = segments;
    this.statements = statements;
  }

  /** Every token in order, with comments, ending in the `end` token. */
  tokens(): Token[] {
    // Several times as fast as `flatMap`.
    const all: Token[] = [];
    for (const { tokens } of this.segments) for (const token of tokens) all.push(token);
    return all;
  }

  /** The first syntax errors, in order. */
  diagnostics(): Diagnostic[] {
    const all: Diagnostic[] = [];
    for (const { start, diagnostics } of this.segments) {
      if (all.length >= MOST_DIAGNOSTICS) break;
      for (const diagnostic of diagnostics) all.push(moveDiagnostic(diagnostic, (offset) => start + offset));
    }
    return all.sort((a, b) => a.span.start - b.span.start).slice(0, MOST_DIAGNOSTICS);
  }

  text(): string {
    return this.tokens()
      .map((token) => token.space + token.text)
      .join("");
  }
}

// Brings a tree up to date after one edit, parsing as little as it can: the inside of one outer function's braces, or
// else the top-level statements from the first that the edit could change to the first that it leaves as it was.
// The result is always the tree that parsing the whole text would give.
import type { Rope } from "../text/rope.ts";
import type { Offset, Span } from "../text/span.ts";
import { Cursor } from "./cursor.ts";
import { LEXER_LOOKAHEAD } from "./lexer.ts";
import type { Block, FunctionLiteral } from "./nodes.ts";
import { nextSegment } from "./parse.ts";
import { blockContents } from "./statements.ts";
import { moveDiagnostic, SyntaxTree, type OuterFunction, type Segment } from "./tree.ts";
import { countStartedBy } from "./visit.ts";

/** The parser looks two tokens past a statement, and the lexer a little further; each may be a segment. */
const SEGMENTS_IN_SIGHT = 3 + LEXER_LOOKAHEAD;
const WINDOW_MARGIN = 256;

/** `span` is in the old text, and the text grew by `growth`. */
export interface Edit {
  readonly span: Span;
  readonly growth: number;
}

export const segmentIndexAt = (segments: readonly Segment[], offset: Offset): number =>
  countStartedBy(segments, offset, (segment) => segment.start) - 1;

function firstAffected(segments: readonly Segment[], offset: Offset): number {
  const holder = segmentIndexAt(segments, offset);
  for (let index = Math.max(0, holder - SEGMENTS_IN_SIGHT); index < holder; index++) {
    const { start, length, lookahead } = segments[index];
    if (start + length + lookahead > offset) return index;
  }
  return holder;
}

function shiftFrom(segments: readonly Segment[], first: number, growth: number): void {
  for (let index = first; index < segments.length; index++) segments[index].start += growth;
}

/** Puts what `fresh` holds between its braces in the place of what `body` does. The braces stay the same tokens. */
function graft(segment: Segment, body: Block, fresh: Segment, block: Block, growth: number): void {
  const { tokens } = segment;
  const open = tokens.indexOf(body.first);
  const close = tokens.indexOf(body.last, open);
  const [from, to] = [body.first.offset + 1, body.last.offset];
  const graveyard = { start: segment.start, stale: true };
  for (let index = open + 1; index < close; index++) tokens[index].anchor = graveyard;
  for (let index = close; index < tokens.length; index++) tokens[index].offset += growth;
  const inside = fresh.tokens.slice(1, -1);
  for (const token of inside) {
    token.offset += fresh.start - segment.start;
    token.anchor = segment;
  }
  segment.tokens = tokens.slice(0, open + 1).concat(inside, tokens.slice(close));
  segment.length += growth;
  segment.diagnostics = segment.diagnostics
    .filter(({ span }) => span.start < from || span.start > to)
    .map((diagnostic) => moveDiagnostic(diagnostic, (offset) => (offset > to ? offset + growth : offset)))
    .concat(fresh.diagnostics.map((diagnostic) => moveDiagnostic(diagnostic, (offset) => offset + from - 1)));
  Object.assign(body.last, { space: block.last.space });
  Object.assign(body, { statements: block.statements });
}

function bodyAround(segment: Segment, { start, end }: Span): OuterFunction | undefined {
  const { functions } = segment;
  const found = functions[countStartedBy(functions, start, ({ node }) => node.first.start) - 1] as
    OuterFunction | undefined;
  const body = found?.node.body;
  return body?.kind === "block" && body.last.kind === "}" && body.first.end <= start && end <= body.last.start
    ? found
    : undefined;
}

/** If the edit stays within one outer function's braces, changes `tree` in place and gives that function. */
export function reparseBody(tree: SyntaxTree, text: Rope, { span, growth }: Edit): FunctionLiteral | undefined {
  const { segments } = tree;
  const index = firstAffected(segments, span.start);
  const found = bodyAround(segments[index], span);
  if (!found) return undefined;
  const body = found.node.body as Block;
  const window = { start: body.first.start, end: body.last.end + growth };
  const cursor = new Cursor(text.slice(window), window.start);
  cursor.depth = found.depth;
  cursor.inFunction = true;
  const block = blockContents(cursor);
  if (block.last.kind !== "}" || block.last.end !== window.end) return undefined;
  graft(segments[index], body, cursor.segment, block, growth);
  shiftFrom(segments, index + 1, growth);
  return found.node;
}

/** Parses from segment `first` until the old segments can take over. Undefined if that needs text beyond `end`. */
function parseWindow(
  segments: readonly Segment[],
  first: number,
  text: Rope,
  end: Offset,
  { span, growth }: Edit,
): { fresh: Segment[]; resume: number } | undefined {
  const { start } = segments[first];
  const cursor = new Cursor(text.slice({ start, end }), start);
  const fresh: Segment[] = [];
  for (;;) {
    const segment = nextSegment(cursor);
    if (end < text.length && cursor.end + segment.lookahead >= end) return undefined;
    fresh.push(segment);
    if (!segment.statement) return { fresh, resume: segments.length };
    const before = cursor.end - growth;
    // The first segment is never moved, since a byte-order mark is white space only there.
    const resume = before >= span.end ? segmentIndexAt(segments, before) : 0;
    if (resume > 0 && segments[resume].start === before) return { fresh, resume };
  }
}

/** Gives a new tree, which takes over the segments that did not change. */
export function reparseStatements({ segments }: SyntaxTree, text: Rope, edit: Edit): SyntaxTree {
  const first = firstAffected(segments, edit.span.start);
  const { start } = segments[first];
  const last = segments[segmentIndexAt(segments, edit.span.end)];
  for (let size = last.start + last.length + edit.growth - start + WINDOW_MARGIN; ; size *= 4) {
    const parsed = parseWindow(segments, first, text, Math.min(start + size, text.length), edit);
    if (!parsed) continue;
    for (let index = first; index < parsed.resume; index++) segments[index].stale = true;
    shiftFrom(segments, parsed.resume, edit.growth);
    return new SyntaxTree(segments.slice(0, first).concat(parsed.fresh, segments.slice(parsed.resume)));
  }
}

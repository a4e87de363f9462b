// Brings a tree up to date after one edit, by parsing the top-level statements from the first that the edit could
// change to the first that it leaves as it was.
// The result is always the tree that parsing the whole text would give.
import type { Rope } from "../text/rope.ts";
import type { Offset, Span } from "../text/span.ts";
import { Cursor } from "./cursor.ts";
import { LEXER_LOOKAHEAD } from "./lexer.ts";
import { nextSegment } from "./parse.ts";
import { SyntaxTree, type Segment } from "./tree.ts";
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

export function firstAffected(segments: readonly Segment[], offset: Offset): number {
  const holder = segmentIndexAt(segments, offset);
  for (let index = Math.max(0, holder - SEGMENTS_IN_SIGHT); index < holder; index++) {
    const { start, length, lookahead } = segments[index];
    if (start + length + lookahead > offset) return index;
  }
  return holder;
}

export function shiftFrom(segments: readonly Segment[], first: number, growth: number): void {
  for (let index = first; index < segments.length; index++) segments[index].start += growth;
}

/** Parses from segment `first` until the old segments can take over. Undefined if that needs text beyond `end`. */
function parseWindow(
  { segments, dialect }: SyntaxTree,
  first: number,
  text: Rope,
  end: Offset,
  { span, growth }: Edit,
): { fresh: Segment[]; resume: number } | undefined {
  const { start } = segments[first];
  const cursor = new Cursor(text.slice({ start, end }), start, dialect);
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
export function reparseStatements(tree: SyntaxTree, text: Rope, edit: Edit): SyntaxTree {
  const { segments, dialect } = tree;
  const first = firstAffected(segments, edit.span.start);
  const { start } = segments[first];
  const last = segments[segmentIndexAt(segments, edit.span.end)];
  for (let size = last.start + last.length + edit.growth - start + WINDOW_MARGIN; ; size *= 4) {
    const parsed = parseWindow(tree, first, text, Math.min(start + size, text.length), edit);
    if (!parsed) continue;
    for (let index = first; index < parsed.resume; index++) segments[index].stale = true;
    shiftFrom(segments, parsed.resume, edit.growth);
    return new SyntaxTree(segments.slice(0, first).concat(parsed.fresh, segments.slice(parsed.resume)), dialect);
  }
}

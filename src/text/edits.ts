// Lists of edits as values. In each list, every span is in the text before any of that list's edits.
import { Changes } from "./changes.ts";
import { type AnySpan, writtenOffsets } from "./checked-span.ts";
import type { TextEdit } from "./diagnostic.ts";
import { splitsPair } from "./printable.ts";
import { Rope } from "./rope.ts";
import type { Offset, Span } from "./span.ts";
import type { TextView } from "./text-view.ts";

const asWritten = (edits: readonly TextEdit<AnySpan>[]): TextEdit[] =>
  edits.map(({ span, text }) => ({ span: writtenOffsets(span), text }));

const furthest = (edits: readonly TextEdit[]): number => edits.reduce((most, { span }) => Math.max(most, span.end), 0);

/** @internal `slice` reads the text. */
export const isInsidePair = (offset: Offset, slice: (span: Span) => string): boolean =>
  offset > 0 && splitsPair(slice({ start: offset - 1, end: offset + 1 }), 1);

/** @internal The same edit, taking in the other half of any surrogate pair that it would split. */
export function overWholePairs({ span, text }: TextEdit, slice: (span: Span) => string): TextEdit {
  const start = isInsidePair(span.start, slice) ? span.start - 1 : span.start;
  const end = isInsidePair(span.end, slice) ? span.end + 1 : span.end;
  return { span: { start, end }, text: slice({ start, end: span.start }) + text + slice({ start: span.end, end }) };
}

/** One list that does what `first` and then `second` do. */
export function composeEdits(first: readonly TextEdit<AnySpan>[], second: readonly TextEdit<AnySpan>[]): TextEdit[] {
  const [earlier, later] = [asWritten(first), asWritten(second)];
  // Any text that is long enough for both will do.
  const changes = Changes.of(earlier, furthest(earlier) + furthest(later));
  return changes.compose(Changes.of(later, changes.lengthAfter)).edits();
}

/** The edits that undo `edits`, given the text that those are made to. */
export function invertEdits(edits: readonly TextEdit<AnySpan>[], before: string | TextView): TextEdit[] {
  const text = Rope.of(String(before));
  return Changes.of(asWritten(edits), text.length).invert(text).edits();
}

const isInsideOneCharacter = (text: string, offset: number): boolean =>
  splitsPair(text, offset) || (offset > 0 && text.startsWith("\r\n", offset - 1));

/** @internal One edit that turns `before` into `after`, leaving alone what they both start and end with. */
export function editBetween(before: string, after: string): TextEdit {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  if (isInsideOneCharacter(before, head) || isInsideOneCharacter(after, head)) head--;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (tail > 0 && [before, after].some((text) => isInsideOneCharacter(text, text.length - tail))) tail--;
  return { span: { start: head, end: before.length - tail }, text: after.slice(head, after.length - tail) };
}

/** @internal The edits must not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let [result, copied] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    result += text.slice(copied, edit.span.start) + edit.text;
    copied = edit.span.end;
  }
  return result + text.slice(copied);
}

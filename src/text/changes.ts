import { ChangeSet } from "@codemirror/state";
import type { TextEdit } from "./diagnostic.ts";
import { Rope } from "./rope.ts";
import type { Span } from "./span.ts";

/** Edits to one text, made at once. */
export class Changes {
  readonly #set: ChangeSet;

  private constructor(set: ChangeSet) {
    this.#set = set;
  }

  /** Every span is in the offsets of the text before any edit. Throws if one lies outside it, or two overlap. */
  static of(edits: readonly TextEdit[], length: number): Changes {
    const ordered = edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
    let reached = 0;
    for (const { span, text } of ordered) {
      const { start, end } = span;
      if (typeof text !== "string") throw new TypeError("An edit's text must be a string");
      if (!Number.isInteger(start) || !Number.isInteger(end) || start < 0 || start > end || end > length) {
        throw new RangeError(`The edit at ${start}..${end} is not within the text, which has ${length} units`);
      }
      if (start < reached) throw new RangeError(`The edit at ${start}..${end} overlaps another`);
      reached = end;
    }
    const specs = ordered.map(({ span, text }) => ({ from: span.start, to: span.end, insert: Rope.of(text).lines }));
    return new Changes(ChangeSet.of(specs, length));
  }

  get lengthAfter(): number {
    return this.#set.newLength;
  }

  /** In order, in the offsets of the text before. */
  edits(): TextEdit[] {
    const edits: TextEdit[] = [];
    this.#set.iterChanges((start, end, _from, _to, text) =>
      edits.push({ span: { start, end }, text: text.toString() }),
    );
    return edits;
  }

  apply(text: Rope): Rope {
    return this.edits().reduceRight((rope, edit) => rope.replace(edit.span, edit.text), text);
  }

  /** These and then `next`, as one. */
  compose(next: Changes): Changes {
    return new Changes(this.#set.compose(next.#set));
  }

  /** What undoes these, given the text that they were made to. */
  invert(before: Rope): Changes {
    return new Changes(this.#set.invert(before.lines));
  }

  /** Where the very text of a span is afterwards, unless these touch it. What is typed at its ends stays outside. */
  carry({ start, end }: Span): Span | undefined {
    let shift = 0;
    let isTouched = false;
    this.#set.iterChangedRanges((from, to, _newFrom, newTo) => {
      if (from >= end) return;
      if (to <= start) shift = newTo - to;
      else isTouched = true;
    }, true);
    return isTouched ? undefined : { start: start + shift, end: end + shift };
  }

  /** Where a span is afterwards. It takes in what was typed at either of its ends. */
  follow({ start, end }: Span): Span {
    return { start: this.#set.mapPos(start, -1), end: this.#set.mapPos(end, 1) };
  }
}

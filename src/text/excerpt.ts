// One source line as a terminal shows it. The work is bounded by the excerpt's length, never the line's.
import stringWidth from "string-width";
import { printable, splitsPair } from "./printable.ts";
import type { Offset, Span } from "./span.ts";

/** In UTF-16 units. */
const LONGEST_EXCERPT = 120;
const SHOWN_BEFORE = 40;
const TAB_STOP = 4;
const PLAIN = /^[ -~]*$/;

let graphemes: Intl.Segmenter | undefined;

/** The part of `line` to show so that `offset` is seen with what surrounds it. */
export function windowAround(text: string, line: Span, offset: Offset): Span {
  const start = Math.max(line.start, Math.min(offset - SHOWN_BEFORE, line.end - LONGEST_EXCERPT));
  const end = Math.min(line.end, start + LONGEST_EXCERPT);
  return { start: splitsPair(text, start) ? start - 1 : start, end: splitsPair(text, end) ? end + 1 : end };
}

export interface Excerpt {
  readonly text: string;
  /** The screen columns, from 0 and with the end left out, that a span of the source covers. Never empty. */
  columnsOf(span: Span): readonly [from: number, to: number];
}

/** Lays out the part `window` of `line`, with an ellipsis at each end where the line goes on. */
export function excerpt(source: string, line: Span, window: Span): Excerpt {
  const start = window.start === 0 && window.end > 0 && source.startsWith("\ufeff") ? 1 : window.start;
  const part = source.slice(start, window.end);
  const clusters = PLAIN.test(part)
    ? part
    : Array.from((graphemes ??= new Intl.Segmenter("en")).segment(part), ({ segment }) => segment);

  let text = window.start > line.start ? "…" : "";
  let column = text.length;
  // For each UTF-16 unit, the columns where the character that holds it starts and ends.
  const lefts: number[] = [];
  const rights: number[] = [];
  for (const cluster of clusters) {
    const shown = cluster === "\t" ? " ".repeat(TAB_STOP - (column % TAB_STOP)) : printable(cluster);
    const width = PLAIN.test(shown) ? shown.length : stringWidth(shown);
    for (let unit = 0; unit < cluster.length; unit++) {
      lefts.push(column);
      rights.push(column + width);
    }
    text += shown;
    column += width;
  }

  const cut = window.end < line.end ? "…" : "";
  return {
    text: text + cut,
    columnsOf(span) {
      const from = lefts[Math.max(0, span.start - start)] ?? column;
      const to = span.end > window.end ? column + cut.length : (rights[span.end - start - 1] ?? 0);
      return [from, Math.max(to, from + 1)];
    },
  };
}

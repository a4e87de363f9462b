import type { Text } from "@codemirror/state";
import type { LocatedSpan, Position } from "../../src/text/span.ts";

/** Goes by line and column, since offsets in a stored source count CRLF as two and the editor counts it as one. */
export function offsetOf(doc: Text, { line, column }: Position): number {
  const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  return Math.min(from + column - 1, to);
}

export function rangeOf(doc: Text, { start, end }: LocatedSpan): { from: number; to: number } {
  return { from: offsetOf(doc, start), to: offsetOf(doc, end) };
}

export function positionOf(doc: Text, offset: number): Position {
  const line = doc.lineAt(offset);
  return { offset, line: line.number, column: offset - line.from + 1 };
}

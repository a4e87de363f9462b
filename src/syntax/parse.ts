import { Cursor } from "./cursor.ts";
import { statement } from "./statements.ts";
import { SyntaxTree, type Segment } from "./tree.ts";

/** Reads one top-level statement or, when none is left, the end of the text. */
export function nextSegment(cursor: Cursor): Segment {
  if (cursor.at("end")) cursor.take();
  else cursor.segment.statement = statement(cursor);
  return cursor.cut();
}

/** Any text gives a tree; `diagnostics()` on it has the syntax errors. */
export function parse(source: string): SyntaxTree {
  const cursor = new Cursor(source, 0);
  const segments: Segment[] = [];
  do segments.push(nextSegment(cursor));
  while (segments[segments.length - 1].statement);
  return new SyntaxTree(segments);
}

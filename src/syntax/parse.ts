import { Cursor } from "./cursor.ts";
import { DEFAULT_DIALECT, type Dialect } from "./dialect.ts";
import { statement } from "./statements.ts";
import { MOST_DIAGNOSTICS, SyntaxTree, type Segment } from "./tree.ts";

/** Reads one top-level statement or, when none is left, the end of the text. */
export function nextSegment(cursor: Cursor): Segment {
  if (cursor.at("end")) cursor.take();
  else cursor.segment.statement = statement(cursor, "script");
  return cursor.cut();
}

export interface ParseOptions {
  readonly dialect?: Dialect;
  readonly editable?: boolean;
}

/**
 * Any text gives a tree; `diagnostics()` on it has the first syntax errors. Only an `editable` one keeps the later
 * errors too, as an edit may make them the first.
 */
export function parse(source: string, { dialect = DEFAULT_DIALECT, editable = false }: ParseOptions = {}): SyntaxTree {
  const cursor = new Cursor(source, 0, dialect);
  const segments: Segment[] = [];
  for (let errors = 0; ;) {
    const segment = nextSegment(cursor);
    segments.push(segment);
    if (!segment.statement) return new SyntaxTree(segments, dialect);
    errors += segment.diagnostics.length;
    cursor.keepsErrors = editable || errors < MOST_DIAGNOSTICS;
  }
}

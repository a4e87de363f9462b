// Each unit takes a plain number but not one of the other units, so they cannot be mixed up.

/** UTF-16 units from the start of the text as it was sent, from 0. */
export type Offset = number & { readonly unit?: "offset" };
/** A line number, from 1. Lines end in LF, CRLF or CR. */
export type Line = number & { readonly unit?: "line" };
/** UTF-16 units from the start of the line, from 1. */
export type Column = number & { readonly unit?: "column" };

/** A run of text. The end is left out. */
export interface Span {
  readonly start: Offset;
  readonly end: Offset;
}

export interface Position {
  readonly offset: Offset;
  readonly line: Line;
  readonly column: Column;
}

/** A span as callers see it. `module` is present when the text is a module's and not the script's own. */
export interface LocatedSpan {
  readonly start: Position;
  readonly end: Position;
  readonly module?: string;
}

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

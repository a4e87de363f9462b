import type { Diagnostic, LocatedDiagnostic } from "./diagnostic.ts";
import { clamp, type Column, type Line, type LocatedSpan, type Offset, type Position, type Span } from "./span.ts";

const LF = 0x0a;
const CR = 0x0d;

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit > CR) continue;
    if (unit === LF || (unit === CR && text.charCodeAt(at + 1) !== LF)) starts.push(at + 1);
  }
  return starts;
}

/**
 * A text that does not change, with the means to name places in it. Making one is free: its lines are found when
 * first asked for. A place outside the text counts as the nearest one inside.
 */
export class SourceFile {
  readonly text: string;
  /** Absent for the script itself. */
  readonly moduleName: string | undefined;
  #lineStarts: readonly number[] | undefined;

  constructor(text: string, moduleName?: string) {
    this.text = text;
    this.moduleName = moduleName;
  }

  get #starts(): readonly number[] {
    return (this.#lineStarts ??= findLineStarts(this.text));
  }

  /** At least 1. A final line break starts an empty last line. */
  get lineCount(): number {
    return this.#starts.length;
  }

  lineAt(offset: Offset): Line {
    const starts = this.#starts;
    let low = 1;
    for (let high = starts.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (starts[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The line without its line break. */
  lineSpan(line: Line): Span {
    const starts = this.#starts;
    const next = clamp(line, 1, starts.length);
    const start = starts[next - 1];
    if (next === starts.length) return { start, end: this.text.length };
    const last = starts[next] - 1;
    return { start, end: last > start && this.text.charCodeAt(last - 1) === CR ? last - 1 : last };
  }

  lineText(line: Line): string {
    const { start, end } = this.lineSpan(line);
    return this.text.slice(start, end);
  }

  positionAt(offset: Offset): Position {
    const inside = clamp(offset, 0, this.text.length);
    const line = this.lineAt(inside);
    return { offset: inside, line, column: inside - this.#starts[line - 1] + 1 };
  }

  offsetAt(line: Line, column: Column): Offset {
    if (line > this.lineCount) return this.text.length;
    const { start, end } = this.lineSpan(line);
    return clamp(start + column - 1, start, end);
  }

  locate(span: Span): LocatedSpan {
    const start = this.positionAt(span.start);
    const end = this.positionAt(span.end);
    return this.moduleName === undefined ? { start, end } : { start, end, module: this.moduleName };
  }

  /** The diagnostic with lines and columns for all its spans, which must lie in this text. */
  locateDiagnostic({ code, severity, depth, message, help, span, related, fixes }: Diagnostic): LocatedDiagnostic {
    const located = <T extends { span: Span }>(item: T): Omit<T, "span"> & { span: LocatedSpan } => ({
      ...item,
      span: this.locate(item.span),
    });
    return {
      code,
      severity,
      ...(depth !== undefined && { depth }),
      message,
      ...(help !== undefined && { help }),
      span: this.locate(span),
      ...(related?.length && { related: related.map(located) }),
      ...(fixes?.length && { fixes: fixes.map(({ title, edits }) => ({ title, edits: edits.map(located) })) }),
    };
  }
}

/** The plain offsets of a located span. */
export const offsetsOf = ({ start, end }: LocatedSpan): Span => ({ start: start.offset, end: end.offset });

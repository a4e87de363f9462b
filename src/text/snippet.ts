// An annotated excerpt of one or more sources:
//
//   error[arithmetic]: 10 - 30 is below zero, and 10 is unsigned
//     ╭─ script:2:14
//   1 │ let stock = 10;
//     │             -- written here
//   2 │ return stock - 30;
//     │              ^
//     ╰─ help: Write +10 to make it signed.
//
// Its size is bounded whatever it is given, and no text reaches it without passing `printable`.
import type { Severity } from "./diagnostic.ts";
import { excerpt, windowAround } from "./excerpt.ts";
import { printable, shortened } from "./printable.ts";
import type { SourceFile } from "./source-file.ts";
import type { Line, Span } from "./span.ts";

export interface Annotation {
  readonly source: SourceFile;
  readonly span: Span;
  /** Written under the span. */
  readonly message?: string;
}

export interface Snippet {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  /** The place at fault. */
  readonly primary: Annotation;
  readonly related?: readonly Annotation[];
  /** Lines for the footer, before the help. */
  readonly notes?: readonly string[];
  readonly help?: string;
}

export interface RenderOptions {
  /** Use a terminal's colours. */
  readonly color?: boolean;
  /** What to call a source, given its module's name. By default `script` and `modules.name`. */
  readonly nameOf?: (moduleName: string | undefined) => string;
}

const MOST_RELATED = 8;
const MOST_NOTES = 8;
const LONGEST_MESSAGE = 1000;
const LONGEST_LABEL = 200;
/** So few lines between two marked ones are shown, and more are left out. */
const MOST_LINES_BETWEEN = 2;

const STYLES = { error: "1;31", warning: "1;33", hint: "1;36", related: "1;34", frame: "2", strong: "1" } as const;
type Style = keyof typeof STYLES;

/** The part of an annotation that lies on one line. */
interface Mark {
  readonly line: Line;
  readonly span: Span;
  readonly style: Style;
  readonly message?: string;
}

/** A mark in screen columns. */
interface Underline {
  readonly from: number;
  readonly to: number;
  readonly style: Style;
  readonly label: string;
}

const defaultName = (moduleName: string | undefined): string =>
  moduleName === undefined ? "script" : `modules.${moduleName}`;

const safe = (text: string, most: number): string => printable(shortened(text, most));

/** A span across lines is marked on its first and its last, where the message goes. */
function marksOf({ source, span, message }: Annotation, style: Style): Mark[] {
  const first = source.lineAt(span.start);
  const last = source.lineAt(Math.max(span.start, span.end - 1));
  const within = (line: Line, start: number): Span => {
    const { end } = source.lineSpan(line);
    return { start: Math.min(start, end), end: Math.min(span.end, end) };
  };
  const opening = { line: first, span: within(first, span.start), style };
  if (first === last) return [{ ...opening, message }];
  const { start } = source.lineSpan(last);
  const indent = source.text.slice(start, span.end).search(/[^ \t]/);
  return [opening, { line: last, span: within(last, start + Math.max(indent, 0)), style, message }];
}

class SnippetWriter {
  readonly rows: string[] = [];
  readonly #color: boolean;
  readonly #gutter: number;

  constructor(color: boolean, lastLine: Line) {
    this.#color = color;
    this.#gutter = String(lastLine).length;
  }

  paint(style: Style, text: string): string {
    return this.#color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  }

  row(edge: string, text = "", line?: Line): void {
    const frame = this.paint("frame", `${String(line ?? "").padStart(this.#gutter)} ${edge}`);
    this.rows.push(text === "" ? frame : `${frame} ${text}`);
  }

  /** The lines that `marks` lie on, in order, each with its marks under it. */
  lines(source: SourceFile, marks: readonly Mark[]): void {
    const waiting = marks.toSorted((a, b) => a.span.start - b.span.start);
    let previous: Line | undefined;
    while (waiting.length > 0) {
      const { line, span } = waiting[0];
      if (previous !== undefined) this.#between(source, previous, line);
      previous = line;
      // Marks that are far apart on a long line each get an excerpt of their own.
      const bounds = source.lineSpan(line);
      const window = windowAround(source.text, bounds, span.start);
      const seen = (mark: Mark): boolean =>
        mark.line === line && (mark.span.start < window.end || window.end === bounds.end);
      this.#line(source, line, window, waiting.splice(0, waiting.findLastIndex(seen) + 1));
    }
  }

  #between(source: SourceFile, above: Line, below: Line): void {
    if (below - above - 1 > MOST_LINES_BETWEEN) return this.row("┆");
    for (let line = above + 1; line < below; line++) {
      const bounds = source.lineSpan(line);
      this.#line(source, line, windowAround(source.text, bounds, bounds.start), []);
    }
  }

  #line(source: SourceFile, line: Line, window: Span, marks: readonly Mark[]): void {
    const shown = excerpt(source.text, source.lineSpan(line), window);
    this.row("│", shown.text, line);
    const layers: Underline[][] = [];
    for (const { span, style, message } of marks) {
      const [from, to] = shown.columnsOf(span);
      const underline = { from, to, style, label: message ? safe(message, LONGEST_LABEL) : "" };
      const layer = layers.find((others) => others.at(-1)!.to <= from);
      if (layer) layer.push(underline);
      else layers.push([underline]);
    }
    for (const layer of layers) this.#underline(layer);
  }

  /** Underlines that do not overlap share a row. The last one's label follows it, and the others' hang below. */
  #underline(layer: readonly Underline[]): void {
    const last = layer.at(-1)!;
    this.#place(layer, (each) => {
      const stroke = (each.style === "related" ? "-" : "^").repeat(each.to - each.from);
      return each === last && each.label ? `${stroke} ${each.label}` : stroke;
    });
    for (const hanging = layer.filter((each) => each !== last && each.label); hanging.length > 0; hanging.pop()) {
      this.#place(hanging, (each) => (each === hanging.at(-1) ? `╰ ${each.label}` : "│"));
    }
  }

  /** A row with a text at the start of each underline. */
  #place(underlines: readonly Underline[], textOf: (underline: Underline) => string): void {
    let row = "";
    let column = 0;
    for (const underline of underlines) {
      const text = textOf(underline);
      row += " ".repeat(underline.from - column) + this.paint(underline.style, text);
      column = underline.from + text.length;
    }
    this.row("│", row);
  }
}

/** The snippet as lines of text, with no line break after the last. */
export function renderSnippet(snippet: Snippet, { color = false, nameOf = defaultName }: RenderOptions = {}): string {
  const { severity, code, message, primary, related = [], notes = [], help } = snippet;
  const bySource = new Map([[primary.source, marksOf(primary, severity)]]);
  for (const annotation of related.slice(0, MOST_RELATED)) {
    bySource.set(annotation.source, [...(bySource.get(annotation.source) ?? []), ...marksOf(annotation, "related")]);
  }

  const out = new SnippetWriter(color, Math.max(...[...bySource.values()].flat().map(({ line }) => line)));
  out.rows.push(
    out.paint(severity, `${severity}[${code}]`) + out.paint("strong", `: ${safe(message, LONGEST_MESSAGE)}`),
  );
  for (const [source, marks] of bySource) {
    const { line, column } = source.positionAt(marks[0].span.start);
    const name = safe(nameOf(source.moduleName), LONGEST_MESSAGE);
    out.row(source === primary.source ? "╭─" : "├─", `${name}:${line}:${column}`);
    out.lines(source, marks);
  }

  const entry = (kind: string, text: string): string =>
    `${out.paint("strong", `${kind}:`)} ${safe(text, LONGEST_MESSAGE)}`;
  const footer = notes.slice(0, MOST_NOTES).map((note) => entry("note", note));
  if (help) footer.push(entry("help", help));
  for (const text of footer.slice(0, -1)) out.row("├─", text);
  out.row("╰─", footer.at(-1));
  return out.rows.join("\n");
}

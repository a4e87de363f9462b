import { Text } from "@codemirror/state";
import { SourceFile } from "./source-file.ts";
import { clamp, type Column, type Line, type Offset, type Position, type Span } from "./span.ts";

const LONE_CR = /\r(?!\n)/;
const OPEN_ENDED = /[\r\ud800-\udbff]/;

/**
 * A text that is cheap to edit and to slice. An edit gives a new rope, which shares most of the old one.
 * A place outside the text counts as the nearest one inside.
 */
export class Rope {
  /** Cut at LF only, so that every CR is kept. */
  readonly lines: Text;
  /** Whether a CR alone may end a line, which `lines` does not know of. Such texts are rare, and are read whole. */
  readonly #hasLoneCr: boolean;
  #whole: SourceFile | undefined;

  private constructor(lines: Text, hasLoneCr: boolean) {
    this.lines = lines;
    this.#hasLoneCr = hasLoneCr;
  }

  static of(text: string): Rope {
    return new Rope(Text.of(text.split("\n")), LONE_CR.test(text));
  }

  /**
   * Builds it from pieces as they arrive. They may be cut anywhere, even inside a CRLF or a surrogate pair.
   * `onGrowth` gets the text so far after each, less a last unit whose meaning depends on the next.
   */
  static async load(chunks: Iterable<string> | AsyncIterable<string>, onGrowth?: (text: Rope) => void): Promise<Rope> {
    let rope = Rope.of("");
    let held = "";
    for await (const chunk of chunks) {
      if (typeof chunk !== "string") throw new TypeError("Each chunk must be a string; decode bytes first");
      const text = held + chunk;
      held = OPEN_ENDED.test(text.slice(-1)) ? text.slice(-1) : "";
      rope = rope.replace({ start: rope.length, end: rope.length }, text.slice(0, text.length - held.length));
      onGrowth?.(rope);
    }
    return rope.replace({ start: rope.length, end: rope.length }, held);
  }

  get length(): number {
    return this.lines.length;
  }

  /** At least 1. A final line break starts an empty last line. */
  get lineCount(): number {
    return this.#hasLoneCr ? this.#file.lineCount : this.lines.lines;
  }

  /** The line without its line break. */
  lineSpan(line: Line): Span {
    if (!Number.isInteger(line)) throw new RangeError(`A line is a whole number, not ${line}`);
    const inside = clamp(line, 1, this.lineCount);
    return { start: this.offsetAt(inside, 1), end: this.offsetAt(inside, Infinity) };
  }

  /** Some of it, sharing its storage. */
  part({ start, end }: Span): Rope {
    const lines = this.lines.slice(start, end);
    return new Rope(lines, this.#hasLoneCr || lines.sliceString(lines.length - 1) === "\r");
  }

  slice({ start, end }: Span): string {
    return this.lines.sliceString(start, end);
  }

  toString(): string {
    return this.#file.text;
  }

  replace({ start, end }: Span, text: string): Rope {
    const lines = this.lines.replace(start, end, Text.of(text.split("\n")));
    const after = start + text.length;
    const seam = lines.sliceString(Math.max(0, start - 1), after);
    return new Rope(
      lines,
      this.#hasLoneCr || LONE_CR.test(lines.sliceString(after, after + 1) === "\n" ? `${seam}\n` : seam),
    );
  }

  positionAt(offset: Offset): Position {
    if (this.#hasLoneCr) return this.#file.positionAt(offset);
    const inside = clamp(offset, 0, this.length);
    const { number, from } = this.lines.lineAt(inside);
    return { offset: inside, line: number, column: inside - from + 1 };
  }

  offsetAt(line: Line, column: Column): Offset {
    if (this.#hasLoneCr) return this.#file.offsetAt(line, column);
    if (line > this.lines.lines) return this.length;
    const { from, to, text } = this.lines.line(Math.max(line, 1));
    return clamp(from + column - 1, from, text.endsWith("\r") ? to - 1 : to);
  }

  get #file(): SourceFile {
    return (this.#whole ??= new SourceFile(this.lines.toString()));
  }
}

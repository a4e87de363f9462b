import type { Rope } from "./rope.ts";
import type { Column, Line, Offset, Position, Span } from "./span.ts";

/**
 * Some of a module's text as it was when the view was made. It shares the module's storage, and later edits leave it
 * alone. Its own offsets count from 0, and its lines from 1.
 */
export class TextView {
  readonly #rope: Rope;

  /** @internal */
  constructor(rope: Rope) {
    this.#rope = rope;
  }

  get length(): number {
    return this.#rope.length;
  }

  /** At least 1. A final line break starts an empty last line. */
  get lineCount(): number {
    return this.#rope.lineCount;
  }

  /** The line without its line break. */
  lineSpan(line: Line): Span {
    return this.#rope.lineSpan(line);
  }

  positionAt(offset: Offset): Position {
    return this.#rope.positionAt(offset);
  }

  offsetAt(line: Line, column: Column): Offset {
    return this.#rope.offsetAt(line, column);
  }

  slice(span: Span): TextView {
    return new TextView(this.#rope.part(span));
  }

  /** Each line without its line break. */
  *lines(): Generator<string, undefined> {
    const { lines } = this.#rope;
    let left = lines.lines;
    for (const stored of lines.iterLines()) {
      const endsInCrLf = --left > 0 && stored.endsWith("\r");
      yield* (endsInCrLf ? stored.slice(0, -1) : stored).split("\r");
    }
  }

  /** The pieces in which it is stored, which join to the whole. None is empty, or cut inside a surrogate pair. */
  *chunks(): Generator<string, undefined> {
    for (const chunk of this.#rope.lines.iter()) if (chunk !== "") yield chunk;
  }

  toString(): string {
    return this.#rope.lines.toString();
  }
}

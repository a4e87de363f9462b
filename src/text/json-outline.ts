// What the one pass that checks JSON text notes for whoever reads it later, who then need not pass over it again.

/** A shorter text is read whole, since a script is likely to want much of it. */
export const SHORTEST_OUTLINED_TEXT = 4096;
const SHORTEST_NOTED_PART = 512;
/** Deep nesting or endless odd numbers could otherwise make an outline larger than its text. */
const UNITS_PER_NOTE = 64;

/** Its offsets are from the start of the value that it outlines. An empty one says that the value is to be read whole. */
export interface Outline {
  /** The start and the end of each large object or array inside it. */
  readonly parts: number[];
  /** The start of each number that may be out of range. */
  readonly oddNumbers: number[];
}

/** Takes notes on the value at `start`. */
export class Outliner {
  readonly #mostNotes: number;
  readonly #start: number;
  #outline: Outline | undefined = { parts: [], oddNumbers: [] };

  constructor(start: number, textLength: number) {
    this.#start = start;
    this.#mostNotes = textLength / UNITS_PER_NOTE;
  }

  noteContainer(start: number, end: number): void {
    if (end - start < SHORTEST_NOTED_PART || start === this.#start) return;
    this.#withRoom()?.parts.push(start - this.#start, end - this.#start);
  }

  noteOddNumber(start: number): void {
    this.#withRoom()?.oddNumbers.push(start - this.#start);
  }

  finish(): Outline {
    return this.#outline ?? { parts: [], oddNumbers: [] };
  }

  #withRoom(): Outline | undefined {
    const outline = this.#outline;
    if (outline && outline.parts.length + outline.oddNumbers.length > this.#mostNotes) this.#outline = undefined;
    return this.#outline;
  }
}

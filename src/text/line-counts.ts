import type { Line } from "./span.ts";

const zeros = (count: number): number[] => new Array<number>(count).fill(0);

/** A number for every line, zero until it is set. Only the run from the first line that is not zero to the last is stored. */
export class LineCounts implements Iterable<[line: Line, count: number]> {
  /** Neither end is zero. */
  #counts: number[] = [];
  #first = 1;

  /** The first line that is not zero. */
  get first(): Line | undefined {
    return this.#counts.length === 0 ? undefined : this.#first;
  }

  /** The last line that is not zero. */
  get last(): Line | undefined {
    return this.#counts.length === 0 ? undefined : this.#first + this.#counts.length - 1;
  }

  get(line: Line): number {
    return this.#counts[line - this.#first] ?? 0;
  }

  add(line: Line, amount = 1): void {
    this.set(line, this.get(line) + amount);
  }

  set(line: Line, count: number): void {
    if (!Number.isSafeInteger(line) || line < 1) throw new RangeError(`A line is a whole number from 1, not ${line}`);
    if (!Number.isFinite(count)) throw new RangeError(`A count is a finite number, not ${count}`);
    if (count === this.get(line)) return;
    if (this.#counts.length === 0) this.#first = line;
    if (line < this.#first) {
      this.#counts = zeros(this.#first - line).concat(this.#counts);
      this.#first = line;
    }
    while (this.#first + this.#counts.length < line) this.#counts.push(0);
    this.#counts[line - this.#first] = count === 0 ? 0 : count;
    if (count === 0) this.#trim();
  }

  /** The lines that are not zero, in order. */
  *[Symbol.iterator](): Generator<[line: Line, count: number], undefined> {
    for (const [index, count] of this.#counts.entries()) if (count !== 0) yield [this.#first + index, count];
  }

  #trim(): void {
    while (this.#counts.at(-1) === 0) this.#counts.pop();
    const leading = this.#counts.findIndex((count) => count !== 0);
    if (leading <= 0) return;
    this.#counts.splice(0, leading);
    this.#first += leading;
  }
}

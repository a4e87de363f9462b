// A run's own processor time, so that a busy machine does not turn an answer into a `timeout`. The processor's clock
// costs a hundred times as much to read as the wall's, and never runs ahead of it. So it is read once when a try has
// lasted long enough to matter, and after that only when the time may be up.

/** Milliseconds of processor time, from any origin. */
export type ProcessorClock = () => number;

const FIRST_READING_MS = 1;

/** The time limit of one try. What it used before the first reading is not known, and counts as `FIRST_READING_MS`. */
export class ProcessorBudget {
  readonly #clock: ProcessorClock;
  readonly #limitMs: number;
  #origin: number | undefined;
  #excusedAtOrigin = 0;
  #nextReadingMs = FIRST_READING_MS;

  constructor(clock: ProcessorClock, limitMs: number) {
    this.#clock = clock;
    this.#limitMs = limitMs;
  }

  /** `elapsedMs` is by the wall. It leaves out `excusedMs`, which is the time so far that was not the script's. */
  isSpent(elapsedMs: number, excusedMs: number): boolean {
    if (elapsedMs < this.#nextReadingMs) return false;
    const now = this.#clock();
    if (this.#origin === undefined) [this.#origin, this.#excusedAtOrigin] = [now, excusedMs];
    const usedMs = FIRST_READING_MS + now - this.#origin - (excusedMs - this.#excusedAtOrigin);
    this.#nextReadingMs = elapsedMs + this.#limitMs - usedMs;
    return usedMs > this.#limitMs && elapsedMs > this.#limitMs;
  }
}

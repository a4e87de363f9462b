import { type History, type Revision, SpanError } from "./revision.ts";
import { offsetsOf } from "./source-file.ts";
import type { LocatedSpan, Offset, Span } from "./span.ts";

/** Whatever names a run of a module's text: offsets, a diagnostic's span, or a `CheckedSpan`. */
export type AnySpan = Span | LocatedSpan;

/** @internal The offsets as they are written, whatever edits there have been. */
export function writtenOffsets(span: AnySpan): Span {
  const { start, end } = typeof span.start === "object" ? offsetsOf(span as LocatedSpan) : (span as Span);
  if (typeof start !== "number" || typeof end !== "number") throw new TypeError("A span needs a `start` and an `end`");
  return { start, end };
}

/**
 * A span that lies within one module's text and moves with it. Once an edit has touched its text it `isStale`, and
 * any other use throws a `SpanError`.
 */
export class CheckedSpan implements Span {
  readonly #history: History;
  /** The latest place that it is known to have had, and when. */
  #span: Span;
  #revision: Revision;

  /** @internal */
  constructor(history: History, span: Span, revision: Revision = history.latest) {
    this.#history = history;
    this.#span = span;
    this.#revision = revision;
  }

  /** @internal Checks any span against `history`'s text. One that has gone stale still says so. */
  static of(history: History, span: AnySpan): CheckedSpan {
    if (span instanceof CheckedSpan) {
      if (span.#history !== history) throw new SpanError("foreign");
      return span;
    }
    const revision = history.revisionOf(span);
    const { start, end } = writtenOffsets(span);
    const { length } = revision.text;
    if (!Number.isInteger(start) || !Number.isInteger(end) || start < 0 || start > end || end > length)
      throw new RangeError(`The span ${start}..${end} is not within the text, which has ${length} units`);
    return new CheckedSpan(history, { start, end }, revision);
  }

  /** @internal Where any span is now. Its bounds are left to whoever uses it. */
  static offsetsNow(history: History, span: AnySpan): Span {
    if (span instanceof CheckedSpan) return CheckedSpan.of(history, span).#now();
    const moved = history.follow(writtenOffsets(span), history.revisionOf(span));
    if (!moved) throw new SpanError("stale");
    return moved;
  }

  get isStale(): boolean {
    const moved = this.#history.follow(this.#span, this.#revision);
    if (!moved) return true;
    this.#span = moved;
    this.#revision = this.#history.latest;
    return false;
  }

  get start(): Offset {
    return this.#now().start;
  }

  get end(): Offset {
    return this.#now().end;
  }

  get length(): number {
    return this.end - this.start;
  }

  /** The parts before and after `offset`, which must lie within it. */
  splitAt(offset: Offset): [before: CheckedSpan, after: CheckedSpan] {
    const { start, end } = this.#now();
    if (!Number.isInteger(offset) || offset < start || offset > end)
      throw new RangeError(`The offset ${offset} is not within the span ${start}..${end}`);
    return [
      new CheckedSpan(this.#history, { start, end: offset }),
      new CheckedSpan(this.#history, { start: offset, end }),
    ];
  }

  /** The shortest span that covers both. */
  join(other: AnySpan): CheckedSpan {
    const { start, end } = CheckedSpan.of(this.#history, other);
    return new CheckedSpan(this.#history, { start: Math.min(this.start, start), end: Math.max(this.end, end) });
  }

  /** The same span, unless it is empty. */
  nonEmpty(): NonEmptySpan | undefined {
    return this.length === 0 ? undefined : new NonEmptySpan(this.#history, this.#now());
  }

  toJSON(): Span {
    return { ...this.#now() };
  }

  /** @internal What Node's `inspect` and `console.log` show. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `CheckedSpan ${this.isStale ? "(stale)" : `${this.start}..${this.end}`}`;
  }

  #now(): Span {
    if (this.isStale) throw new SpanError("stale");
    return this.#span;
  }
}

/** It stays so, since an edit that would empty it makes it stale. */
export class NonEmptySpan extends CheckedSpan {
  /** The offset of its first unit. */
  get first(): Offset {
    return this.start;
  }

  /** The offset of its last unit. */
  get last(): Offset {
    return this.end - 1;
  }
}

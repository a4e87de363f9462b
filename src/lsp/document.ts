// One script that the server knows, and the places in it as the protocol counts them: from 0, in UTF-16 units.
import type { Position, Range, TextDocumentContentChangeEvent } from "vscode-languageserver";
import type { Contract } from "../analysis/options.ts";
import type { ReadGuard, ScriptModule, WriteGuard } from "../module/script-module.ts";
import type { TextEdit } from "../text/diagnostic.ts";
import { editBetween, overWholePairs } from "../text/edits.ts";
import type { LocatedSpan, Offset, Position as SourcePosition, Span } from "../text/span.ts";

export const toPosition = ({ line, column }: SourcePosition): Position => ({ line: line - 1, character: column - 1 });
export const toRange = ({ start, end }: LocatedSpan): Range => ({ start: toPosition(start), end: toPosition(end) });

export const offsetIn = (guard: ReadGuard, { line, character }: Position): Offset =>
  guard.offsetAt(line + 1, character + 1);

export function spanIn(guard: ReadGuard, range: Range): Span {
  const ends = [offsetIn(guard, range.start), offsetIn(guard, range.end)];
  return { start: Math.min(...ends), end: Math.max(...ends) };
}

export const rangeIn = (guard: ReadGuard, { start, end }: Span): Range =>
  toRange({ start: guard.positionAt(start), end: guard.positionAt(end) });

/** A module refuses to split a surrogate pair, but the server must keep in step with a client that does. */
function wholeEdit(guard: ReadGuard, span: Span, text: string): TextEdit {
  return overWholePairs({ span, text }, (part) => guard.text(part));
}

function using<Guard extends ReadGuard, T>(guard: Guard, work: (guard: Guard) => T): T {
  try {
    return work(guard);
  } finally {
    guard.release();
  }
}

/** No guard is held across a turn of the event loop, so one is always to be had. */
export class Document {
  /** Absent for a module that the options supply, which an editor cannot open. */
  readonly uri: string | undefined;
  /** Its file's name without the extension, if that is a dialect's. */
  readonly name: string | undefined;
  /** The client's, while it has the document open. */
  version: number | undefined;
  /** What its text was taken from while it is not open, to tell when that has changed. */
  stamp: string | undefined;
  readonly #module: ScriptModule;

  constructor(module: ScriptModule, uri: string | undefined, name: string | undefined) {
    this.#module = module;
    this.uri = uri;
    this.name = name;
  }

  read<T>(work: (guard: ReadGuard) => T, timeLimitMs?: number): T {
    return using(this.#module.tryRead({ timeLimitMs })!, work);
  }

  change(changes: readonly TextDocumentContentChangeEvent[]): void {
    this.#write((guard) => {
      for (const change of changes) {
        const range = "range" in change ? change.range : undefined;
        guard.edit([
          range ? wholeEdit(guard, spanIn(guard, range), change.text) : editBetween(guard.text(), change.text),
        ]);
      }
    });
  }

  setSchemas({ contextSchema, resultSchema }: Contract): void {
    this.#write((guard) => guard.setSchemas({ contextSchema, resultSchema }));
  }

  close(): void {
    this.#module.close();
  }

  #write(work: (guard: WriteGuard) => void): void {
    using(this.#module.tryWrite()!, work);
  }
}

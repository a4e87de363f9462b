import { shortened } from "../runtime/describe.ts";
import { previewOf } from "../runtime/display.ts";
import { cutToBytes } from "../runtime/logs.ts";
import { meter } from "../runtime/meter.ts";
import { peekStr } from "../runtime/str.ts";
import { STR, type Value } from "../runtime/value.ts";
import type { Instruction } from "../vm/assembly.ts";
import type { Observer } from "../vm/interpreter.ts";
import type { RunRecord, TraceStep } from "./outcome.ts";

const MOST_STEPS = 1000;
const MOST_VALUES_IN_A_STEP = 16;
const VALUE_BYTES = 200;
const MOST_WATCHED = 48;

function valueText(value: Value): string {
  const text =
    value.kind === STR ? JSON.stringify(peekStr(value.value).slice(0, VALUE_BYTES)) : previewOf(value, VALUE_BYTES);
  return cutToBytes(text, VALUE_BYTES);
}

function targetText(instruction: Instruction): string {
  const { arg, source } = instruction;
  return typeof arg === "object" && "target" in arg ? source.text.slice(arg.target.start, arg.target.end) : "";
}

/** A value that has been shown under a name, as it last read. */
interface Watched {
  readonly cell: Value;
  readonly text: string;
  /** A name is shown only in its own module's steps, since those may be hidden from the caller. */
  readonly module: string | undefined;
}

/**
 * Records the statements that a run goes through, and what each sets. A value can also change without its name being
 * set: a list is pushed to, or a struct is written through another name. So the values shown most recently are read
 * again after each statement, and those that differ are added to it.
 */
export class Tracer implements Observer {
  readonly #steps: TraceStep[] = [];
  /** The statement in progress at each call depth. */
  readonly #current: (TraceStep | undefined)[] = [];
  /** By name, the least recently changed first. */
  readonly #watched = new Map<string, Watched>();
  /** The statement that the latest instruction belongs to. */
  #running: TraceStep | undefined;
  #truncated = false;

  step({ statement, source }: Instruction): void {
    if (statement) this.#current[meter.depth] = this.#add(() => source.locate(statement));
    else if (this.#running !== this.#current[meter.depth]) this.#showChanges();
    this.#running = this.#current[meter.depth];
  }

  wrote(instruction: Instruction, cell: Value, slot?: string): void {
    // Each later turn of a `for` is a step of its own.
    if (instruction.op === "Next")
      this.#current[meter.depth] = this.#add(() => instruction.source.locate(instruction.span));
    this.#running = this.#current[meter.depth];
    if (slot === "" || !this.#running) return;
    this.#show(shortened(slot ?? targetText(instruction)), cell, valueText(cell));
  }

  result(): Pick<RunRecord, "trace" | "traceTruncated"> {
    this.#showChanges();
    return { trace: this.#steps, ...(this.#truncated && { traceTruncated: true }) };
  }

  #show(name: string, cell: Value, text: string): void {
    const { values, span } = this.#running!;
    if (values.length >= MOST_VALUES_IN_A_STEP) return;
    values.push({ name, text });
    this.#watched.delete(name);
    this.#watched.set(name, { cell, text, module: span.module });
    if (this.#watched.size > MOST_WATCHED) this.#watched.delete(this.#watched.keys().next().value!);
  }

  #showChanges(): void {
    if (!this.#running) return;
    for (const [name, { cell, text, module }] of [...this.#watched]) {
      if (module !== this.#running.span.module) continue;
      try {
        const now = valueText(cell);
        if (now !== text) this.#show(name, cell, now);
      } catch {
        // A host's object may have become unreadable since, and a second look must not fail the run.
        this.#watched.delete(name);
      }
    }
  }

  #add(locate: () => TraceStep["span"]): TraceStep | undefined {
    this.#showChanges();
    this.#truncated = this.#steps.length >= MOST_STEPS;
    if (this.#truncated) return undefined;
    return this.#steps[this.#steps.push({ span: locate(), values: [] }) - 1];
  }
}

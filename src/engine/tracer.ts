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

function valueText(value: Value): string {
  const text =
    value.kind === STR ? JSON.stringify(peekStr(value.value).slice(0, VALUE_BYTES)) : previewOf(value, VALUE_BYTES);
  return cutToBytes(text, VALUE_BYTES);
}

function targetText(instruction: Instruction): string {
  if (instruction.op !== "Assign" && instruction.op !== "AssignField" && instruction.op !== "AssignIndex") return "";
  const { start, end } = instruction.arg.target;
  return instruction.source.text.slice(start, end);
}

/** Records the statements that a run goes through, and what each sets. */
export class Tracer implements Observer {
  readonly #steps: TraceStep[] = [];
  /** The statement in progress at each call depth. */
  readonly #current: (TraceStep | undefined)[] = [];
  #truncated = false;

  step({ statement, source }: Instruction): void {
    if (statement) this.#current[meter.depth] = this.#add(() => source.locate(statement));
  }

  wrote(instruction: Instruction, cell: Value, slot?: string): void {
    // Each later turn of a `for` is a step of its own.
    if (instruction.op === "Next")
      this.#current[meter.depth] = this.#add(() => instruction.source.locate(instruction.span));
    const values = this.#current[meter.depth]?.values;
    if (slot === "" || !values || values.length >= MOST_VALUES_IN_A_STEP) return;
    values.push({ name: shortened(slot ?? targetText(instruction)), text: valueText(cell) });
  }

  result(): Pick<RunRecord, "trace" | "traceTruncated"> {
    return { trace: this.#steps, ...(this.#truncated && { traceTruncated: true }) };
  }

  #add(locate: () => TraceStep["span"]): TraceStep | undefined {
    this.#truncated = this.#steps.length >= MOST_STEPS;
    if (this.#truncated) return undefined;
    return this.#steps[this.#steps.push({ span: locate(), values: [] }) - 1];
  }
}

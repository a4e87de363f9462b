// Steps through the statements of a run, with the latest value of each variable.
import type { LocatedSpan } from "../../src/text/span.ts";
import { element, emptyNote, fill } from "./dom.ts";
import { placeOf } from "./reply-view.ts";
import type { RunReply, TraceStep } from "./service.ts";

export class TraceView {
  /** The statement that the user has stepped to. */
  span: LocatedSpan | undefined;
  readonly #onStep: () => void;

  constructor(onStep: () => void) {
    this.#onStep = onStep;
  }

  clear(note = "Run with “Trace and profile” on to step through the statements."): void {
    this.span = undefined;
    fill("trace", emptyNote(note));
    this.#onStep();
  }

  show({ trace, traceTruncated }: RunReply, source: string): void {
    if (!trace?.length) return this.clear(trace && "No statement ran.");
    const slider = element("input", {
      type: "range",
      min: "1",
      max: String(trace.length),
      value: "1",
      ariaLabel: "Step",
    });
    const position = element("output", {});
    const detail = element("div", {});
    const goTo = (wanted: number): void => {
      slider.valueAsNumber = wanted;
      const step = slider.valueAsNumber;
      this.span = firstLineOf(trace[step - 1].span);
      position.value = `${step} of ${trace.length}`;
      detail.replaceChildren(statementView(this.span, source), valuesView(trace.slice(0, step)));
      this.#onStep();
    };
    slider.oninput = () => goTo(slider.valueAsNumber);
    const stepButton = (label: string, by: number): HTMLElement =>
      element("button", { onclick: () => goTo(slider.valueAsNumber + by) }, label);
    fill(
      "trace",
      element("div", { className: "stepper" }, stepButton("Back", -1), stepButton("Next", 1), slider, position),
      traceTruncated && element("p", { className: "quiet" }, "The run went on after the last of these steps."),
      detail,
    );
    goTo(1);
  }
}

/** The statements inside an `if` or a loop are steps of their own. */
function firstLineOf(span: LocatedSpan): LocatedSpan {
  const { start, end } = span;
  return end.line === start.line ? span : { ...span, end: { ...end, line: start.line, column: Infinity } };
}

function statementView(span: LocatedSpan, source: string): HTMLElement {
  const text = span.module === undefined && source.slice(span.start.offset, span.end.offset).split("\n", 1)[0];
  return element("pre", { className: "snippet" }, element("span", { className: "quiet" }, `${placeOf(span)}  `), text);
}

/** Marks the values that the last of `steps` set. */
function valuesView(steps: readonly TraceStep[]): HTMLElement {
  const latest = new Map(steps.flatMap((step) => step.values).map((value) => [value.name, value]));
  const changed = new Set(steps.at(-1)!.values);
  const rows = [...latest.values()].map((value) =>
    element(
      "tr",
      { className: changed.has(value) ? "changed" : "" },
      element("th", { scope: "row" }, value.name),
      element("td", {}, value.text),
    ),
  );
  return element("table", { ariaLabel: "Values set so far" }, element("tbody", {}, ...rows));
}

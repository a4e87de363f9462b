// <orrery-steps>: walks through the statements of a run, with the latest value of each name.
// Its `step` event carries the span that the user has stepped to.
import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { LocatedSpan } from "../../src/text/span.ts";
import { controls } from "./controls.ts";
import { define } from "./define.ts";
import { icon } from "./icons.ts";
import { valueOf } from "./parts.ts";
import { placeOf } from "./words.ts";

export interface Trace {
  readonly source: string;
  readonly steps: readonly { span: LocatedSpan; values: readonly { name: string; text: string }[] }[];
  readonly isCut?: boolean;
}

/** The statements inside an `if` or a loop are steps of their own. */
function firstLineOf(span: LocatedSpan): LocatedSpan {
  const { start, end } = span;
  return end.line === start.line ? span : { ...span, end: { ...end, line: start.line, column: Infinity } };
}

export class Steps extends LitElement {
  static override properties = { trace: { attribute: false }, fromEnd: { type: Boolean }, position: { state: true } };
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        gap: 10px;
        grid-template-columns: minmax(0, 1fr);
      }
      .stepper {
        display: flex;
        align-items: center;
        gap: 6px;
      }
      input {
        flex: 1;
        width: 40px;
        margin: 0 4px;
      }
      output {
        white-space: nowrap;
        font-variant-numeric: tabular-nums;
      }
      pre {
        padding: 8px 10px;
        border-radius: var(--radius);
        background: var(--raised);
      }
      table {
        width: 100%;
        border-collapse: collapse;
        font: 12.5px/1.5 var(--mono);
        table-layout: fixed;
      }
      th,
      td {
        padding: 4px 10px;
        text-align: start;
        vertical-align: top;
        overflow-wrap: anywhere;
      }
      th {
        width: 36%;
        font-weight: 600;
      }
      .changed {
        background: color-mix(in srgb, var(--accent) 12%, transparent);
      }
    `,
  ];

  declare trace: Trace;
  /** Whether a new trace opens at its last step, where a failure is. */
  declare fromEnd: boolean;
  /** From 1. */
  declare private position: number;

  get span(): LocatedSpan | undefined {
    const step = this.trace?.steps[this.position - 1];
    return step && firstLineOf(step.span);
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("trace")) this.position = this.fromEnd ? this.trace.steps.length : 1;
  }

  protected override updated(): void {
    this.dispatchEvent(new CustomEvent("step", { detail: this.span }));
  }

  protected override render(): unknown {
    const { span, position, trace } = this;
    if (!span) return html`<p class="quiet">No step was taken.</p>`;
    const last = trace.steps.length;
    const goTo = (wanted: number): void => void (this.position = Math.max(1, Math.min(wanted, last)));
    const text =
      span.module === undefined ? trace.source.slice(span.start.offset, span.end.offset).split("\n", 1)[0] : "";
    return html`<div class="stepper">
        <button
          type="button"
          class="square"
          aria-label="Back"
          aria-disabled=${position === 1}
          @click=${() => goTo(position - 1)}
        >
          ${icon("back")}
        </button>
        <button
          type="button"
          class="square"
          aria-label="Next"
          aria-disabled=${position === last}
          @click=${() => goTo(position + 1)}
        >
          ${icon("next")}
        </button>
        <input
          type="range"
          aria-label="Step"
          min="1"
          max=${last}
          .value=${live(String(position))}
          @input=${(event: Event) => goTo(Number(valueOf(event)))}
        />
        <output class="quiet small">${position} of ${last}</output>
      </div>
      <pre><span class="quiet">${placeOf(span)}</span>  ${text}</pre>
      ${this.#values()}
      ${trace.isCut ? html`<p class="quiet small">The run went on after the last of these steps.</p>` : nothing}`;
  }

  #values(): TemplateResult | typeof nothing {
    const steps = this.trace.steps.slice(0, this.position);
    const latest = new Map(steps.flatMap((step) => step.values).map((value) => [value.name, value]));
    const changed = new Set(steps.at(-1)!.values);
    const rows = [...latest.values()].map(
      (value) =>
        html`<tr class=${changed.has(value) ? "changed" : ""}>
          <th scope="row">${value.name}</th>
          <td>${value.text}</td>
        </tr>`,
    );
    return rows.length > 0
      ? html`<table aria-label="Values so far">
          <tbody>
            ${rows}
          </tbody>
        </table>`
      : nothing;
  }
}

define("orrery-steps", Steps);

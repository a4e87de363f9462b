// One recorded run: what it was given, how it ended and where, and its steps.
import { html, nothing, type TemplateResult } from "lit";
import type { RecordedRun } from "../../src/client/history-types.ts";
import type { Span } from "../../src/client/types.ts";
import "../ui/code-view.ts";
import { icon } from "../ui/icons.ts";
import { Job } from "../ui/job.ts";
import { awaited, note, pill } from "../ui/parts.ts";
import type { Trace } from "../ui/steps.ts";
import "../ui/steps.ts";
import { valueView } from "../ui/value-view.ts";
import { fullTime } from "../ui/words.ts";
import { callView, endingView, logsView, placeInRule, redactionNote } from "./outcome-view.ts";
import type { Rule } from "./rule.ts";
import { hasStatus } from "./session.ts";
import { type Input, recordInput } from "./trial.ts";

interface Opened {
  readonly record: RecordedRun;
  readonly source: string;
  /** Undefined if it could not be run again. */
  readonly trace: Trace | undefined;
}

export async function readRun({ session }: Rule, id: string): Promise<RecordedRun> {
  return session.client.getRun(id).catch((error: unknown) => {
    throw hasStatus(error, 404) ? new Error("This run is no longer kept.") : error;
  });
}

export function givenView({ context, calls = [], redacted }: RecordedRun): TemplateResult {
  const answered = calls.filter((call) => "value" in call || call.error !== undefined).slice(0, 50);
  const exchange = (call: (typeof calls)[number]): TemplateResult =>
    html`<div class="stack tight question">
      <p><span class="caption">The rule asked</span> ${callView(call)}</p>
      ${call.error === undefined ? valueView(call.value) : html`<p class="bad toned">${call.error}</p>`}
    </div>`;
  return html`${context === undefined ? html`<p class="quiet">The input was not kept.</p>` : valueView(context)}${answered.map(exchange)}${redactionNote(redacted)}`;
}

export class RunPage {
  readonly id: string;
  readonly #rule: Rule;
  readonly #job: Job<Opened>;
  #step: Span | undefined;

  constructor(rule: Rule, id: string) {
    this.id = id;
    this.#rule = rule;
    this.#job = new Job(rule.session.redraw);
    void this.#load();
  }

  #load = async (): Promise<void> => {
    const { session, name } = this.#rule;
    await this.#job.run(async () => {
      const record = await readRun(this.#rule, this.id);
      const [{ source }, replay] = await Promise.all([
        session.client.getScript(name, { version: record.version }),
        record.replayable ? session.client.replayRun(this.id, { trace: true }).catch(() => undefined) : undefined,
      ]);
      return { record, source, trace: replay?.trace && { source, steps: replay.trace, isCut: replay.traceTruncated } };
    });
    (await session.find("#run-title"))?.focus();
  };

  view(back: () => void, tryOn: ((input: Input) => void) | undefined): TemplateResult {
    return html`<div class="stack">
      <p><button type="button" class="link" @click=${back}>${icon("back")} All runs</button></p>
      ${awaited(this.#job, (opened) => this.#openedView(opened, tryOn), this.#load)}
    </div>`;
  }

  #openedView({ record, source, trace }: Opened, tryOn: ((input: Input) => void) | undefined): TemplateResult {
    const hasFailed = record.status === "error";
    const isWithheld = !hasFailed && record.value === undefined && !record.effects;
    const stepped = ({ detail }: CustomEvent<Span | undefined>): void => {
      this.#step = detail;
      this.#rule.session.redraw();
    };
    return html`<div class="row">
        <h3 id="run-title" class="large" tabindex="-1">${record.ref ?? "Run"}</h3>
        ${hasFailed ? pill("bad", "Failed") : pill("good", "Succeeded")}
        <span class="quiet">${fullTime(record.at)} · version ${record.version}</span>
        ${tryOn && record.context !== undefined ? html`<button type="button" class="end" @click=${() => tryOn(recordInput(record))}>Try this input in the editor</button>` : nothing}
      </div>
      ${hasFailed ? endingView(record) : nothing}
      <div class="columns wide-first">
        <section class="card" aria-labelledby="ran-title">
          <div class="bar"><h4 id="ran-title">The rule, as it was</h4></div>
          <orrery-code
            label="Version ${record.version} of the rule"
            .dialect=${this.#rule.terms.dialect}
            .value=${source}
            .fault=${placeInRule(record.error)}
            .step=${this.#step}
          ></orrery-code>
          <div class="padded ruled">
            ${trace ? html`<orrery-steps .fromEnd=${hasFailed} .trace=${trace} @step=${stepped}></orrery-steps>` : note("plain", "This run cannot be stepped through, since not all of its input was kept.")}
          </div>
        </section>
        <div class="stack">
          ${
            hasFailed && !record.logs?.length
              ? nothing
              : html`<section class="card padded stack" aria-labelledby="gave-title">
                  <h4 id="gave-title">Answer</h4>
                  ${isWithheld ? html`<p class="quiet">The answer was not kept.</p>` : hasFailed ? html`<p class="quiet">It gave none.</p>` : endingView(record)}${logsView(record.logs)}
                </section>`
          }
          <section class="card padded stack" aria-labelledby="given-title">
            <h4 id="given-title">Input</h4>
            ${givenView(record)}
          </section>
        </div>
      </div>`;
  }
}

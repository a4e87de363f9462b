// "Try it": the choice of an input, a form for it, the rule's questions, its steps and its answer.
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import type { RunSummary } from "../../src/client/history-types.ts";
import { parseJson } from "../../src/text/wire-json.ts";
import type { HostCall, Span } from "../../src/client/types.ts";
import { icon } from "../ui/icons.ts";
import { Job, take } from "../ui/job.ts";
import "../ui/json-field.ts";
import { type Answer, callText, own, prettyJson, sameJson } from "../ui/json.ts";
import { failure, note, tabList, tabPanel, valueOf } from "../ui/parts.ts";
import { blankOf, shapeOf } from "../ui/schema.ts";
import "../ui/steps.ts";
import { valueForm } from "../ui/value-form.ts";
import { prose, timeText } from "../ui/words.ts";
import { callView, endingView, logsView, redactionNote } from "./outcome-view.ts";
import type { Rule } from "./rule.ts";
import { type Input, type Outcome, recordInput, sampleInput, Trial } from "./trial.ts";

export interface TrialActions {
  /** Runs the trial once the user pauses. */
  schedule(): void;
  goTo(span: Span): void;
  markStep(span: Span | null): void;
  announce(text: string): void;
}

const MOST_TESTS = 100;
const RECENT_RUNS = 15;

export class TrialPanel {
  readonly trial: Trial;
  readonly #rule: Rule;
  readonly #actions: TrialActions;
  readonly #recent: Job<RunSummary[]>;
  #tab: "input" | "steps" = "input";
  /** The input as text, while the user edits it that way. */
  #json: { text: string; isBroken: boolean } | undefined;
  /** What the user has filled in for the question that waits, before giving it. */
  #pending: { call: string; value: unknown } | undefined;

  constructor(rule: Rule, actions: TrialActions) {
    this.#rule = rule;
    this.#actions = actions;
    this.trial = new Trial(rule);
    this.#recent = new Job(rule.session.redraw);
    this.#loadRecent();
  }

  choose(input: Input): void {
    this.#json &&= { text: prettyJson(input.context), isBroken: false };
    this.trial.choose(input);
  }

  view(): TemplateResult {
    const { job } = this.trial;
    const select = (tab: "input" | "steps"): void => {
      this.#tab = tab;
      if (tab === "input") this.#actions.markStep(null);
      this.#rule.session.redraw();
    };
    const tabs = [
      { id: "input", label: "Input" },
      { id: "steps", label: "Steps" },
    ] as const;
    return html`<section class="card pane trial" aria-labelledby="trial-title">
      <div class="bar">
        <h3 id="trial-title">Try it on</h3>
        ${this.#picker()}
      </div>
      ${tabList("Try it", tabs, this.#tab, select)} ${tabPanel("input", this.#tab, this.#inputView())}
      ${tabPanel("steps", this.#tab, this.#tab === "steps" ? this.#stepsView() : nothing)}
      <div class="answer stack tight" role="group" aria-labelledby="answer-title" tabindex="0" aria-busy=${job.isBusy}>
        <div class="row">
          <h4 id="answer-title">Answer</h4>
          ${this.#keepButton()}
        </div>
        <div class="stack" aria-live="polite">${this.#answerView()}</div>
      </div>
    </section>`;
  }

  #loadRecent = (): void => {
    const { session, name, stored } = this.#rule;
    if (!session.can("runs") || !stored.latest) return;
    void this.#recent.run(() => take(session.client.listRuns({ script: name }), RECENT_RUNS));
  };

  #picker(): TemplateResult {
    const { session, terms, content } = this.#rule;
    const { input, isEdited } = this.trial;
    const samples = (terms.samples ?? []).map((sample) => sampleInput("sample", sample));
    const tests = content.tests.map((test) => sampleInput("test", test));
    const runs = (this.#recent.value ?? []).map(({ id, ref, at, status }) => ({
      id: `run ${id}`,
      name: [ref, timeText(at), status === "error" && "failed"].filter(Boolean).join(" · "),
    }));
    const current = isEdited || ![...samples, ...tests, ...runs].some(({ id }) => id === input.id) ? "" : input.id;
    const pick = async (event: Event): Promise<void> => {
      const chosen = valueOf(event);
      const known = [...samples, ...tests].find(({ id }) => id === chosen);
      if (known) return this.choose(known);
      const record = session.client.getRun(chosen.slice("run ".length));
      await record.then(
        (found) => this.choose(recordInput(found)),
        () => this.#actions.announce("That run is no longer kept."),
      );
    };
    const option = ({ id, name }: Pick<Input, "id" | "name">): TemplateResult =>
      html`<option value=${id} .selected=${live(id === current)}>${name}</option>`;
    const group = (label: string, inputs: Pick<Input, "id" | "name">[]): unknown =>
      inputs.length > 0 ? html`<optgroup label=${label}>${inputs.map(option)}</optgroup>` : nothing;
    return html`<select class="grow" aria-labelledby="trial-title" @change=${pick} @focus=${this.#loadRecent}>
      ${current === "" ? option({ id: "", name: input.name + (isEdited ? ", edited" : "") }) : nothing}
      ${group("Samples", samples)}${group("Your tests", tests)}${group("Recent runs", runs)}
    </select>`;
  }

  #edit(context: unknown): void {
    this.trial.edit(context);
    this.#actions.schedule();
  }

  #inputView(): TemplateResult {
    const { context, input, job } = this.trial;
    const toggle = (): void => {
      this.#json = this.#json ? undefined : { text: prettyJson(context), isBroken: false };
      this.#rule.session.redraw();
    };
    const form = {
      name: "",
      value: context,
      shape: shapeOf(this.#rule.terms.contextSchema),
      set: (value: unknown) => this.#edit(value),
    };
    const questions = (job.value?.exchanges ?? []).map(({ call, answer }) =>
      this.#question(call, this.trial.givenFor(call) ?? answer, (value) => {
        this.trial.answer(call, { value });
        this.#actions.schedule();
      }),
    );
    return html`<div class="stack padded">
      ${this.#json ? this.#jsonField(this.#json.text) : keyed(input, valueForm(form))} ${redactionNote(input.redacted)}
      ${questions}
      <p>
        <button type="button" class="link small" @click=${toggle}>
          ${this.#json ? "Edit as a form" : "Edit as JSON"}
        </button>
      </p>
    </div>`;
  }

  #jsonField(text: string): TemplateResult {
    const edit = (event: Event): void => {
      const json = { text: valueOf(event), isBroken: false };
      this.#json = json;
      try {
        this.#edit(parseJson(json.text));
      } catch {
        json.isBroken = true;
        this.#rule.session.redraw();
      }
    };
    return html`<orrery-json label="Input as JSON" .value=${live(text)} @input=${edit}></orrery-json>`;
  }

  #question(call: HostCall, answer: Answer, set: (value: unknown) => void): TemplateResult {
    const declared = own(this.#rule.terms.functions, call.name);
    const field = {
      name: `Reply to ${call.name}`,
      value: "value" in answer ? answer.value : null,
      shape: shapeOf(declared?.returns),
      set,
    };
    return html`<div class="stack tight question">
      <p title=${declared?.description ?? nothing}><span class="caption">The rule asks</span> ${callView(call)}</p>
      ${"error" in answer ? html`<p class="small bad toned">The reply was an error: ${answer.error}</p>` : nothing}
      <div class="form-row"><span class="label">Reply</span>${valueForm(field)}</div>
    </div>`;
  }

  #waitingView(call: HostCall): TemplateResult {
    const { session, terms } = this.#rule;
    const { returns, description } = own(terms.functions, call.name) ?? {};
    if (this.#pending?.call !== callText(call)) {
      this.#pending = { call: callText(call), value: blankOf(shapeOf(returns)) };
    }
    const pending = this.#pending;
    const give = (event: Event): void => {
      event.preventDefault();
      this.trial.answer(call, { value: pending.value });
      (event.target as Element).closest<HTMLElement>(".answer")!.focus();
      void this.trial.run();
    };
    const set = (value: unknown): void => {
      pending.value = value;
      session.redraw();
    };
    return html`<form class="stack tight" @submit=${give}>
      ${this.#question(call, { value: pending.value }, set)}
      ${description ? html`<p class="quiet small">${prose(description)}</p>` : nothing}
      <p><button>Continue with this reply</button></p>
    </form>`;
  }

  #answerView(): unknown {
    const { value: outcome, error } = this.trial.job;
    if (this.#json?.isBroken) return note("warn", "The input is not complete JSON yet.");
    if (error !== undefined) return failure(error, () => this.trial.run());
    if (!outcome) return html`<p class="quiet">Working it out…</p>`;
    const { reply, refusal, source } = outcome;
    if (source.trim() === "") return html`<p class="quiet">Write the rule, and its answer appears here.</p>`;
    if (refusal) return note("warn", prose(refusal));
    if (reply.status === "suspended") return this.#waitingView(reply.call);
    if (reply.status === "error" && reply.error.kind === "compile") {
      return html`<p class="quiet">There is no answer until line ${reply.error.span.start.line} is fixed.</p>`;
    }
    return [endingView(reply, undefined, this.#actions.goTo), logsView(reply.logs)];
  }

  #keepButton(): unknown {
    const { session, content } = this.#rule;
    const test = !this.#json?.isBroken && this.trial.asTest(content.tests.map(({ name }) => name));
    if (!test || !session.can("write") || content.tests.length >= MOST_TESTS) return nothing;
    const isKept = content.tests.some((other) => sameJson({ ...other, name: "" }, { ...test, name: "" }));
    const keep = (): void => {
      if (isKept) return;
      this.#rule.change({ tests: [...content.tests, test] });
      this.#actions.schedule();
      this.#actions.announce(`Kept as the test “${test.name}”.`);
    };
    return html`<button type="button" class="end compact" aria-disabled=${isKept} @click=${keep}>
      ${icon(isKept ? "check" : "plus")} ${isKept ? "Kept as a test" : "Keep as a test"}
    </button>`;
  }

  #stepsView(): TemplateResult {
    const outcome = this.trial.job.value;
    const traceOf = ({ source, reply }: Outcome): object => ({
      source,
      steps: reply.trace ?? [],
      isCut: reply.traceTruncated,
    });
    const mark = ({ detail }: CustomEvent<Span | undefined>): void =>
      this.#actions.markStep(outcome!.source === this.#rule.content.source ? (detail ?? null) : null);
    return html`<div class="padded">
      ${outcome ? html`<orrery-steps .fromEnd=${outcome.reply.status !== "ok"} .trace=${guard([outcome], () => traceOf(outcome))} @step=${mark}></orrery-steps>` : html`<p class="quiet">The steps appear once the rule has run.</p>`}
    </div>`;
  }
}

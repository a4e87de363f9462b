// The dialog before a version goes live: what stops it, how its text differs, and what it would have changed.
import { html, nothing, type TemplateResult } from "lit";
import type { Comparison, RecordedRun } from "../../src/client/history-types.ts";
import type { Script, Standing, TestReport } from "../../src/client/types.ts";
import type { EditorDiagnostic } from "../editor/element.ts";
import "../ui/code-view.ts";
import { Job } from "../ui/job.ts";
import { awaited, dialog, failure, note, pill } from "../ui/parts.ts";
import { counted, figure, messageOf, prose } from "../ui/words.ts";
import { isBlocking } from "./edit-tab.ts";
import { changeText, versus } from "./outcome-view.ts";
import { contentOf, type Rule } from "./rule.ts";
import { givenView, readRun } from "./run-page.ts";
import { hasStatus } from "./session.ts";
import { mismatchView, runTests } from "./tests-tab.ts";
import { runName } from "./trial.ts";
import type { Content } from "./unsaved.ts";

interface Verdict {
  readonly problems: readonly EditorDiagnostic[];
  /** Undefined if they cannot be run beforehand. The service still runs them. */
  readonly tests?: TestReport;
}

export interface ReviewActions {
  close(): void;
  published(standing: Standing): void;
  /** Gives whether it has dealt with the error. */
  failed(error: unknown): boolean;
}

export const noteField = (): TemplateResult =>
  html`<label class="field"
    >Note
    <input name="note" maxlength="500" autocomplete="off" placeholder="Why, for whoever reads the history (optional)"
  /></label>`;

export const noteIn = (fields: FormData): string | undefined => String(fields.get("note") ?? "").trim() || undefined;

const SHOWN_AT_FIRST = 5;

export class Review {
  readonly #rule: Rule;
  readonly #actions: ReviewActions;
  /** The stored version to publish, unless it is the text being edited. */
  readonly #chosen: Script | undefined;
  readonly #content: Content;
  readonly #seen: readonly EditorDiagnostic[];
  readonly #verdict: Job<Verdict>;
  readonly #impact: Job<Comparison>;
  readonly #publishing: Job<Standing>;
  readonly #records = new Map<string, Job<RecordedRun>>();
  #shown = SHOWN_AT_FIRST;

  /** `seen` is what the editor found, for a token that may not have the service check text. */
  constructor(rule: Rule, chosen: Script | undefined, seen: readonly EditorDiagnostic[], actions: ReviewActions) {
    this.#rule = rule;
    this.#chosen = chosen;
    this.#content = chosen ? contentOf(chosen) : rule.content;
    this.#seen = chosen ? [] : seen;
    this.#actions = actions;
    this.#verdict = new Job(rule.session.redraw);
    this.#impact = new Job(rule.session.redraw);
    this.#publishing = new Job(rule.session.redraw);
    void this.#examine();
  }

  get #version(): number | undefined {
    return this.#chosen?.version ?? (this.#rule.isChanged ? undefined : this.#rule.stored.latest?.version);
  }

  get #isAllowed(): boolean {
    const { value, isBusy } = this.#verdict;
    return !isBusy && value !== undefined && value.problems.length === 0 && value.tests?.ok !== false;
  }

  #examine = async (): Promise<void> => {
    const { session, terms, name, stored } = this.#rule;
    const { source } = this.#content;
    const version = this.#version;
    const canRun = version !== undefined || this.#rule.canTestText;
    const verdict = await this.#verdict.run(async () => {
      // Only a contract can change under a version that was accepted once.
      const isChecked = session.can("eval") && (version === undefined || terms.contract !== undefined);
      const found = isChecked ? (await session.client.check({ source, ...terms.sent })).diagnostics : this.#seen;
      const problems = found.filter((diagnostic) => isBlocking(diagnostic, terms.strict));
      return {
        problems,
        tests: canRun && problems.length === 0 ? await runTests(this.#rule, this.#content, version) : undefined,
      };
    });
    if (verdict?.problems.length !== 0 || !canRun || !stored.live || !session.can("runs")) return;
    await this.#impact.run(async () => {
      const comparison = await session.client.compareScript(name, version === undefined ? { source } : { version });
      if ("error" in comparison) throw new Error(comparison.error.message);
      return comparison;
    });
  };

  async #publish(fields: FormData): Promise<void> {
    if (!this.#isAllowed || this.#publishing.isBusy || this.#impact.isBusy) return;
    const standing = await this.#publishing.run(() => this.#rule.publish(noteIn(fields), this.#version));
    if (standing) return this.#actions.published(standing);
    if (!this.#actions.failed(this.#publishing.error)) await this.#examine();
  }

  view(): TemplateResult {
    const { live } = this.#rule.stored;
    const chosen = this.#chosen;
    const isRollback = chosen && live && chosen.version < live.version;
    const isRefused = this.#verdict.value !== undefined && !this.#verdict.isBusy && !this.#isAllowed;
    const isWaiting = !this.#isAllowed || this.#impact.isBusy || this.#publishing.isBusy;
    const asked = isRollback
      ? `Roll back to version ${chosen.version}?`
      : chosen
        ? `Publish version ${chosen.version}?`
        : "Publish this rule?";
    return dialog({
      title: isRefused ? "This cannot be published yet" : asked,
      isWide: true,
      cancel: isRefused ? "Close" : "Cancel",
      body: [
        this.#refusalView(),
        awaited(
          this.#verdict,
          (verdict) => [
            this.#verdictView(verdict),
            this.#impactView(),
            this.#differenceView(),
            isRefused ? nothing : noteField(),
          ],
          this.#examine,
        ),
      ],
      actions: isRefused
        ? nothing
        : html`<button class="primary" aria-disabled=${isWaiting}>${isRollback ? "Roll back" : "Publish now"}</button>`,
      onClose: this.#actions.close,
      onSubmit: (fields) => void this.#publish(fields),
    });
  }

  #refusalView(): unknown {
    const { error } = this.#publishing;
    if (error === undefined) return nothing;
    return failure(
      hasStatus(error, 412)
        ? "Someone else changed this rule just now. This review is up to date again: please look it over."
        : error,
    );
  }

  #verdictView({ problems, tests }: Verdict): unknown {
    if (problems.length > 0) {
      const line = ({ span, message }: EditorDiagnostic): TemplateResult =>
        html`<p>Line ${span.start.line}: ${prose(message)}</p>`;
      return note(
        "bad",
        html`<p class="strong">The rule has ${counted(problems.length, "problem")} to fix first.</p>
          ${problems.slice(0, 10).map(line)}`,
      );
    }
    if (!tests) return note("good", "No problems. The tests are run as you publish.");
    const count = tests.tests.length;
    if (tests.ok)
      return note(
        "good",
        count === 0
          ? "No problems. The rule has no tests."
          : `No problems, and ${count === 1 ? "its test passes" : `its ${count} tests pass`}.`,
      );
    const failing = tests.tests.filter(({ ok }) => !ok);
    const advice = this.#chosen
      ? "Copy this version to the editor to mend it."
      : "Fix the rule, or if the new answer is right, say so under Tests.";
    return [
      note(
        "bad",
        html`<p class="strong">${counted(failing.length, "test")} ${failing.length === 1 ? "fails" : "fail"}.</p>
          <p>${advice}</p>`,
      ),
      failing.slice(0, 10).map(
        (result) =>
          html`<div class="stack tight">
            <h3>${result.name}</h3>
            ${mismatchView(
              this.#content.tests.find(({ name }) => name === result.name)!,
              result,
            )}
          </div>`,
      ),
    ];
  }

  #impactView(): unknown {
    const { value, error, isBusy } = this.#impact;
    if (isBusy) return html`<div role="status">${note("plain", "Trying it on recent runs…")}</div>`;
    if (error !== undefined) return note("warn", `It could not be tried on recent runs. ${messageOf(error)}`);
    if (!value) return nothing;
    const { runs, changed, failed, skipped, differences } = value;
    if (runs === 0) return note("plain", "There are no recorded runs to try it on.");
    const differing = changed + failed;
    const headline =
      runs === skipped
        ? "It could not be tried on any recent run."
        : `${differing === 0 ? "None" : figure(differing)} of ${counted(runs - skipped, "recent run")} would change.`;
    const more = (): void => {
      this.#shown = Infinity;
      this.#rule.session.redraw();
    };
    return html`<div role="status">
        ${note(
          failed > 0 ? "bad" : differing > 0 || runs === skipped ? "warn" : "good",
          html`<p class="strong">${headline}</p>
            ${failed > 0 ? html`<p>${figure(failed)} that succeeded would now fail.</p>` : nothing}
            ${skipped > 0 ? html`<p>${counted(skipped, "run")} could not be tried, since the rule needs something that was not recorded.</p>` : nothing}`,
        )}
      </div>
      ${
        differences.length > 0
          ? html`<ul class="card items" aria-label="Runs that would change">
              ${differences.slice(0, this.#shown).map((difference) => this.#changeView(difference))}
            </ul>`
          : nothing
      }
      ${differences.length > this.#shown ? html`<p><button type="button" class="link" @click=${more}>Show all ${figure(differences.length)}</button></p>` : nothing}`;
  }

  #changeView({ runId, before, after }: Comparison["differences"][number]): TemplateResult {
    const record = this.#records.get(runId);
    const load = (): void => {
      const job = new Job<RecordedRun>(this.#rule.session.redraw);
      this.#records.set(runId, job);
      void job.run(() => readRun(this.#rule, runId));
    };
    const kind =
      after.status === "error"
        ? pill("bad", "Would fail")
        : before.status === "error"
          ? pill("good", "Would succeed")
          : pill("warn", "Would change");
    return html`<li>
      <details class="change" @toggle=${() => record?.value ?? load()}>
        <summary>${kind} <span>${changeText(before, after)}</span></summary>
        <div class="stack tight">
          ${versus(["With the live version", "With this change"], before, after)}
          ${
            record
              ? awaited(
                  record,
                  (found) =>
                    html`<p class="caption">Input of ${runName(found)}</p>
                      ${givenView(found)}`,
                  load,
                )
              : nothing
          }
        </div>
      </details>
    </li>`;
  }

  #differenceView(): TemplateResult {
    const {
      stored: { live },
      terms,
    } = this.#rule;
    const { source } = this.#content;
    const original = live && contentOf(live).source;
    if (original === source) return note("plain", "The text is the same as the live version's.");
    return html`<section class="card" aria-labelledby="difference-title">
      <div class="bar">
        <h3 id="difference-title">
          ${live ? `Changes from version ${live.version}, which is live` : "The rule that will go live"}
        </h3>
      </div>
      <orrery-code
        label="Changes to the text"
        .dialect=${terms.dialect}
        .value=${source}
        .original=${original}
      ></orrery-code>
    </section>`;
  }
}

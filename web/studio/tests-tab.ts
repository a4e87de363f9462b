// The rule's tests: how each goes with the text being edited, and the lines that none of them reaches.
import { html, nothing, type TemplateResult } from "lit";
import type { ScriptTest, TestReport, TestResult } from "../../src/client/types.ts";
import "../ui/code-view.ts";
import { icon } from "../ui/icons.ts";
import { Job } from "../ui/job.ts";
import { empty, failure, mark, note, pill, valueOf } from "../ui/parts.ts";
import { valueView } from "../ui/value-view.ts";
import { counted } from "../ui/words.ts";
import { type Ending, endingView, versus } from "./outcome-view.ts";
import { Refused, type Rule } from "./rule.ts";
import { expectationOf, type Input, sampleInput } from "./trial.ts";
import type { Content } from "./unsaved.ts";

/** Runs the tests of a stored `version`, or else those of `content` on its text. */
export async function runTests(
  { session, name, stored, terms }: Rule,
  content: Content,
  version?: number,
): Promise<TestReport> {
  if (content.tests.length === 0) return { ok: true, tests: [], uncovered: [] };
  const request =
    version === undefined ? { ...content, ...(!stored.latest && { contract: terms.contract }) } : { version };
  const report = await session.client.testScript(name, request);
  if ("error" in report) throw new Refused(report);
  return report;
}

const expectedBy = ({ expect: { error, ...rest } }: ScriptTest): Ending =>
  error === undefined ? rest : { error: { code: error } };

export const mismatchView = (test: ScriptTest, { reply }: TestResult): TemplateResult =>
  versus(["Expected", "The rule now gives"], expectedBy(test), reply);

export class TestsTab {
  readonly #rule: Rule;
  readonly #tryOn: ((input: Input) => void) | undefined;
  readonly #job: Job<TestReport & { content: Content }>;

  constructor(rule: Rule, tryOn: ((input: Input) => void) | undefined) {
    this.#rule = rule;
    this.#tryOn = tryOn;
    this.#job = new Job(rule.session.redraw);
  }

  run = (): void => {
    const { content, isChanged, stored, canTestText } = this.#rule;
    const version = isChanged ? undefined : stored.latest?.version;
    if (version === undefined && !canTestText) return this.#job.clear();
    void this.#job.run(async () => ({ ...(await runTests(this.#rule, content, version)), content }));
  };

  label(): unknown {
    const { tests } = this.#rule.content;
    const failing = this.#job.value?.tests.filter(({ ok }) => !ok).length;
    if (tests.length === 0) return "Tests";
    return html`Tests
    ${failing ? pill("bad", `${failing} failing`) : pill(failing === 0 ? "good" : "plain", String(tests.length))}`;
  }

  view(): unknown {
    const { tests } = this.#rule.content;
    if (tests.length === 0) {
      return html`<div class="card">
        ${empty("No tests yet", "A test is an input with the answer that it should get. Try the rule on an input, and press “Keep as a test”. A change that breaks a test cannot be published.")}
      </div>`;
    }
    return html`<div class="columns">
      <section class="card" aria-labelledby="tests-title">
        <div class="bar"><h3 id="tests-title" tabindex="-1">${this.#summary()}</h3></div>
        ${this.#trouble()}
        <ul class="items">
          ${tests.map((test) => this.#testView(test))}
        </ul>
      </section>
      ${this.#coverageView()}
    </div>`;
  }

  #summary(): string {
    const results = this.#job.value?.tests;
    if (!results) return counted(this.#rule.content.tests.length, "test");
    return `${results.filter(({ ok }) => ok).length} of ${counted(results.length, "test")} ${results.length === 1 ? "passes" : "pass"}`;
  }

  #trouble(): unknown {
    const { error, value, isBusy } = this.#job;
    if (error !== undefined)
      return html`<div class="padded">${failure(error, error instanceof Refused ? undefined : this.run)}</div>`;
    return value || isBusy
      ? nothing
      : html`<div class="padded">${note("plain", "Save a draft to run the tests on your changes.")}</div>`;
  }

  #replace(test: ScriptTest, ...others: ScriptTest[]): void {
    this.#rule.change({ tests: this.#rule.content.tests.flatMap((each) => (each === test ? others : [each])) });
    this.run();
  }

  #testView(test: ScriptTest): TemplateResult {
    const { session, content } = this.#rule;
    const canWrite = session.can("write");
    const result = this.#job.value?.tests.find(({ name }) => name === test.name);
    const rename = (event: Event): void => {
      const name = valueOf(event).trim();
      if (name === "" || content.tests.some((other) => other.name === name))
        (event.target as HTMLInputElement).value = test.name;
      else this.#replace(test, { ...test, name });
    };
    const remove = async (): Promise<void> => {
      this.#replace(test);
      (await session.find("#tests-title, #tests-tab"))?.focus();
    };
    const expect = result && !result.ok && canWrite ? expectationOf(result.reply) : undefined;
    return html`<li class="padded stack tight">
      <div class="row">
        ${mark(result ? (result.ok ? "good" : "bad") : "plain")}
        <span class="unseen">${result && (result.ok ? "Passes" : "Fails")}</span>
        ${canWrite ? html`<input class="grow title" aria-label="Test name" maxlength="200" .value=${test.name} @change=${rename} />` : html`<b class="grow">${test.name}</b>`}
        ${this.#tryOn ? html`<button type="button" class="compact" aria-label="Try it on ${test.name}" @click=${() => this.#tryOn!(sampleInput("test", test))}>Try it</button>` : nothing}
        ${canWrite ? html`<button type="button" class="bare" aria-label="Remove the test ${test.name}" title="Remove" @click=${remove}>${icon("cross")}</button>` : nothing}
      </div>
      ${result?.ok === false ? mismatchView(test, result) : nothing}
      ${expect ? html`<p><button type="button" class="compact" @click=${() => this.#replace(test, { ...test, expect })}>Expect the new answer</button></p>` : nothing}
      <details>
        <summary class="caption">Input and answer</summary>
        <div class="versus">
          <div class="stack tight">
            <p class="caption">Input</p>
            ${valueView(test.context)}
          </div>
          <div class="stack tight">
            <p class="caption">Expected</p>
            ${endingView(expectedBy(test))}
          </div>
        </div>
      </details>
    </li>`;
  }

  #coverageView(): unknown {
    const report = this.#job.value;
    if (!report) return nothing;
    const { uncovered, content } = report;
    const lines = `${uncovered.length === 1 ? "line" : "lines"} ${new Intl.ListFormat("en").format(
      uncovered
        .slice(0, 8)
        .map(String)
        .concat(uncovered.length > 8 ? ["others"] : []),
    )}`;
    return html`<section class="card" aria-labelledby="coverage-title">
      <div class="bar">
        ${mark(uncovered.length > 0 ? "warn" : "good")}
        <h3 id="coverage-title" class="grow">
          ${uncovered.length > 0 ? `No test reaches ${lines}` : "The tests reach every line"}
        </h3>
      </div>
      <orrery-code
        label="The rule, with untested lines marked"
        .dialect=${this.#rule.terms.dialect}
        .value=${content.source}
        .unreached=${uncovered}
      ></orrery-code>
    </section>`;
  }
}

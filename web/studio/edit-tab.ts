// The editor with its problems, and beside it what a rule can use.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { createRef, ref } from "lit/directives/ref.js";
import type { Span } from "../../src/client/types.ts";
import type { EditorDiagnostic, OrreryEditor } from "../editor/element.ts";
import { mark, tabList, tabPanel, type Tone } from "../ui/parts.ts";
import { type Entry, fieldGroups, type Group, referenceGroups } from "../ui/reference-entries.ts";
import "../ui/reference.ts";
import { counted, messageOf, prose } from "../ui/words.ts";
import type { Rule } from "./rule.ts";

const MOST_PROBLEMS = 20;

export const isBlocking = ({ severity }: EditorDiagnostic, strict: boolean | undefined): boolean =>
  severity === "error" || (severity === "warning" && strict === true);

export class EditTab {
  readonly #rule: Rule;
  readonly #edited: () => void;
  readonly #announce: (text: string) => void;
  readonly #editor = createRef<OrreryEditor>();
  readonly #groups: Record<"fields" | "reference", Group[]>;
  #side: "fields" | "reference";
  /** Undefined until the analyzer has looked. */
  diagnostics: readonly EditorDiagnostic[] | undefined;

  constructor(rule: Rule, edited: () => void, announce: (text: string) => void) {
    this.#rule = rule;
    this.#edited = edited;
    this.#announce = announce;
    this.#groups = { fields: fieldGroups(rule.terms), reference: referenceGroups(rule.terms) };
    this.#side = this.#groups.fields.length > 0 ? "fields" : "reference";
  }

  get editor(): OrreryEditor | undefined {
    return this.#editor.value;
  }

  /** Marking scrolls, which must take the user neither from their typing nor, on a phone, from the steps. */
  markStep(span: Span | null): void {
    const editor = this.editor!;
    const isBeside = editor.getBoundingClientRect().top >= 0 && !editor.matches(":focus-within");
    editor.highlight(isBeside ? span : null);
  }

  view(trial: unknown): TemplateResult {
    return html`<div class="bench ${trial === nothing ? "" : "with-trial"}">
      ${this.#editorView()}${trial}${this.#sideView()}
    </div>`;
  }

  #editorView(): TemplateResult {
    const { session, terms, content } = this.#rule;
    const canWrite = session.can("write");
    const edit = (): void => {
      this.#rule.change({ source: this.editor!.value });
      this.#edited();
    };
    const checked = ({ detail }: CustomEvent<EditorDiagnostic[]>): void => {
      this.diagnostics = detail;
      session.redraw();
    };
    const tidy = (): unknown => this.editor!.format().catch((error: unknown) => this.#announce(messageOf(error)));
    return html`<section class="card pane writing" aria-labelledby="rule-title">
      <div class="bar">
        <h3 id="rule-title">Rule</h3>
        ${canWrite ? html`<button type="button" class="end compact" @click=${tidy}>Tidy up</button>` : html`<span class="end quiet small">You can view this rule, but not change it.</span>`}
      </div>
      <orrery-editor
        ${ref(this.#editor)}
        label="Rule"
        placeholder="Write the rule here, or click a field to start."
        wrap
        worker-src=${session.workerSrc ?? nothing}
        ?readonly=${!canWrite}
        ?strict=${terms.strict}
        .dialect=${terms.dialect}
        .contextSchema=${terms.contextSchema}
        .resultSchema=${terms.resultSchema}
        .functions=${terms.functions}
        .modules=${terms.modules}
        .packages=${terms.packages}
        .value=${live(content.source)}
        @input=${edit}
        @diagnostics=${checked}
      ></orrery-editor>
      ${this.#problemsView()}
    </section>`;
  }

  #problemsView(): TemplateResult {
    const { diagnostics } = this;
    const faults = diagnostics?.filter(({ severity }) => severity !== "hint") ?? [];
    const fixAll = async (): Promise<void> => {
      if (!(await this.editor!.fixAll())) this.#announce("None of these has a sure fix.");
    };
    const summary = faults.length > 0 ? counted(faults.length, "problem") : diagnostics ? "No problems" : "Checking…";
    return html`<div class="problems" role="group" aria-label="Problems">
      <div class="row">
        <p class="row small strong toned ${faults.length > 0 ? "bad" : diagnostics ? "good" : "plain"}" role="status">
          ${diagnostics && faults.length === 0 ? mark("good") : nothing}${summary}
        </p>
        ${faults.length > 1 && this.#rule.session.can("write") ? html`<button type="button" class="link small end" @click=${fixAll}>Fix all</button>` : nothing}
      </div>
      ${
        diagnostics?.length
          ? html`<ul class="items">
              ${diagnostics.slice(0, MOST_PROBLEMS).map((found) => this.#problemView(found))}
            </ul>`
          : nothing
      }
    </div>`;
  }

  #problemView(diagnostic: EditorDiagnostic): TemplateResult {
    const { severity, message, span } = diagnostic;
    const tone: Tone = isBlocking(diagnostic, this.#rule.terms.strict)
      ? "bad"
      : severity === "warning"
        ? "warn"
        : "plain";
    const [fix] = this.#rule.session.can("write") ? this.editor!.fixesFor(diagnostic) : [];
    return html`<li class="item">
      ${mark(tone)}
      <p class="grow">
        <button type="button" class="link" @click=${() => this.editor!.select(span)}>Line ${span.start.line}:</button>
        <span class="message">${prose(message)}</span>
      </p>
      ${fix ? html`<button type="button" class="compact" @click=${fix.apply}>${fix.title}</button>` : nothing}
    </li>`;
  }

  #sideView(): TemplateResult {
    const { session, content } = this.#rule;
    const tabs = [
      { id: "fields", label: "Fields" },
      { id: "reference", label: "Reference" },
    ] as const;
    const shown = tabs.filter(({ id }) => id === "reference" || this.#groups.fields.length > 0);
    const select = (side: "fields" | "reference"): void => {
      this.#side = side;
      session.redraw();
    };
    const insert = ({ detail }: CustomEvent<Entry>): void => {
      const { text, select } = detail.insertion(content.source);
      this.editor!.insertText(text, select);
    };
    const panel = ({ id }: (typeof tabs)[number]): TemplateResult =>
      tabPanel(
        id,
        this.#side,
        html`<orrery-reference
          label=${id === "fields" ? "Search fields" : "Search the reference"}
          ?readonly=${!session.can("write")}
          .groups=${this.#groups[id]}
          @pick=${insert}
        ></orrery-reference>`,
      );
    return html`<section class="card pane side" aria-label="What the rule can use">
      ${tabList("What the rule can use", shown, this.#side, select)}${shown.map(panel)}
    </section>`;
  }
}

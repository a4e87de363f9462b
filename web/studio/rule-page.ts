// The page of one rule: its standing, saving and publishing, and its four tabs.
import { html, nothing, type TemplateResult } from "lit";
import type { Script, Standing } from "../../src/client/types.ts";
import { icon } from "../ui/icons.ts";
import { Job } from "../ui/job.ts";
import { failure, note, openDialog, pill, tabList, tabPanel } from "../ui/parts.ts";
import { messageOf, prose, titleOf } from "../ui/words.ts";
import { conflictDialog, replaceDialog, type Shown, turnOffDialog } from "./dialogs.ts";
import { EditTab } from "./edit-tab.ts";
import { Review } from "./review.ts";
import { Conflict, contentOf, type Rule } from "./rule.ts";
import { RunsTab } from "./runs-tab.ts";
import { TestsTab } from "./tests-tab.ts";
import { TrialPanel } from "./trial-panel.ts";
import type { Input } from "./trial.ts";
import type { Content } from "./unsaved.ts";
import { VersionsTab } from "./versions-tab.ts";

type TabId = "edit" | "tests" | "runs" | "versions";

const TYPING_PAUSE_MS = 300;

export function standingPill(standing: Pick<Standing, "liveVersion"> | undefined): TemplateResult {
  if (!standing) return pill("plain", "New");
  return standing.liveVersion === null
    ? pill("plain", "Not live")
    : pill("good", `Version ${standing.liveVersion} is live`);
}

export class RulePage {
  readonly rule: Rule;
  readonly #edit: EditTab;
  readonly #trial: TrialPanel | undefined;
  readonly #tests: TestsTab;
  readonly #runs: RunsTab;
  readonly #versions: VersionsTab;
  readonly #saving: Job<Standing>;
  #tab: TabId = "edit";
  #dialog: Shown | undefined;
  #news = "";
  #pause = 0;
  /** The content that the answer and the tests were last worked out for. */
  #tried: Content | undefined;

  constructor(rule: Rule) {
    this.rule = rule;
    const { session } = rule;
    const tryOn = session.can("eval") ? this.#tryOn : undefined;
    this.#saving = new Job(session.redraw);
    this.#edit = new EditTab(rule, this.#edited, this.#announce);
    this.#tests = new TestsTab(rule, tryOn);
    this.#runs = new RunsTab(rule, tryOn);
    this.#versions = new VersionsTab(rule, {
      publish: this.#review,
      edit: (script) =>
        this.#replace(contentOf(script), `Copy version ${script.version} to the editor?`, "Replace my changes"),
      turnOff: () => this.#open(turnOffDialog(rule, this.#close, () => this.#written("The rule is turned off."))),
    });
    this.#trial =
      tryOn &&
      new TrialPanel(rule, {
        schedule: this.#schedule,
        announce: this.#announce,
        goTo: (span) => this.#edit.editor?.select(span),
        markStep: (span) => this.#edit.markStep(span),
      });
    if (rule.wasRestored) this.#news = "Your unsaved changes from last time are back.";
    this.tryOut();
  }

  /** Works out the answer and the tests now. */
  tryOut = (): void => {
    clearTimeout(this.#pause);
    this.#tried = this.rule.content;
    this.#tests.run();
    const trial = this.#trial?.trial;
    void trial?.run().then(() => {
      const outcome = trial.job.value;
      const isOwn =
        outcome?.source === this.rule.content.source &&
        outcome.reply.status === "error" &&
        outcome.reply.error.kind !== "compile";
      this.#edit.editor?.showRun(isOwn ? outcome.reply : null);
    });
  };

  view(back: (() => void) | undefined): TemplateResult {
    // A refresh may have brought in someone else's version.
    if (this.#tried !== this.rule.content) this.#schedule(false);
    const tabs = [
      { id: "edit", label: this.rule.session.can("write") ? "Edit" : "Rule" },
      { id: "tests", label: this.#tests.label() },
      { id: "runs", label: "Runs" },
      { id: "versions", label: "Versions" },
    ] as const;
    const panel = (id: TabId, view: () => unknown): TemplateResult =>
      tabPanel(id, this.#tab, id === this.#tab || id === "edit" ? view() : nothing);
    return html`<div class="stack rule" @keydown=${this.#saveOnShortcut}>
      ${this.#headView(back)}${this.#alertsView()}
      <div class="tabs">
        ${tabList("Rule", tabs, this.#tab, this.#select)}
        <p class="news small" role="status">${this.#news}</p>
      </div>
      ${panel("edit", () => this.#edit.view(this.#trial?.view() ?? nothing))}
      ${panel("tests", () => this.#tests.view())}${panel("runs", () => this.#runs.view())}${panel("versions", () => this.#versions.view())}
      ${openDialog(this.#dialog)}
    </div>`;
  }

  #headView(back: (() => void) | undefined): TemplateResult {
    const { session, name, stored, terms, isChanged, isLive } = this.rule;
    const description = stored.latest?.description ?? terms.description;
    const canSave = (isChanged || !stored.latest) && !this.#saving.isBusy;
    const discard = (): void => this.#replace(this.rule.savedContent, "Discard your changes?", "Discard them");
    const state = isChanged
      ? html`Unsaved changes <button type="button" class="link" @click=${discard}>Discard</button>`
      : stored.latest && !isLive
        ? `Editing version ${stored.latest.version}, not live`
        : nothing;
    return html`<div class="head">
      <div class="grow stack tight">
        ${back ? html`<p><button type="button" class="link small" @click=${back}>${icon("back")} All rules</button></p>` : nothing}
        <div class="row">
          <h2 id="title" tabindex="-1">${titleOf(name)}</h2>
          ${standingPill(stored.latest)}
        </div>
        ${description ? html`<p class="quiet">${prose(description)}</p>` : nothing}
      </div>
      ${
        session.can("write")
          ? html`<div class="row actions">
              <span class="quiet small state">${state}</span>
              <button
                type="button"
                aria-disabled=${!canSave}
                aria-keyshortcuts="Control+S Meta+S"
                @click=${() => canSave && this.#saveDraft()}
              >
                Save draft
              </button>
              <button type="button" class="primary" aria-disabled=${isLive} @click=${() => isLive || this.#review()}>
                Publish
              </button>
            </div>`
          : nothing
      }
    </div>`;
  }

  #alertsView(): unknown {
    const { error } = this.#saving;
    const { isBehind, isChanged, unsaved } = this.rule;
    const kept = unsaved.isKept ? " Your changes are kept in this browser." : "";
    return [
      error === undefined || error instanceof Conflict
        ? nothing
        : failure(`The draft was not saved. ${messageOf(error)}${kept}`),
      isBehind
        ? note(
            "warn",
            html`Someone else has saved a newer version.
              <button type="button" class="link" @click=${() => this.#meetConflict(() => {})}>
                Compare it with yours
              </button>`,
          )
        : nothing,
      isChanged && !unsaved.isKept
        ? note("warn", "This browser cannot keep unsaved changes, so save a draft before you leave.")
        : nothing,
    ];
  }

  #select = (tab: TabId): void => {
    this.#tab = tab;
    this.#announce("");
    if (tab === "runs") this.#runs.load();
    if (tab === "versions") void this.#versions.load();
  };

  #announce = (text: string): void => {
    this.#news = text;
    this.rule.session.redraw();
  };

  #schedule = (shouldRedraw = true): void => {
    this.#tried = this.rule.content;
    clearTimeout(this.#pause);
    this.#pause = window.setTimeout(this.tryOut, TYPING_PAUSE_MS);
    if (shouldRedraw) this.rule.session.redraw();
  };

  #edited = (): void => {
    this.#news = "";
    if (!this.#saving.isBusy) this.#saving.clear();
    this.#schedule();
  };

  #tryOn = (input: Input): void => {
    this.#select("edit");
    this.#trial!.choose(input);
    void this.#focus(".answer");
  };

  async #focus(selector: string): Promise<void> {
    (await this.rule.session.find(selector))?.focus();
  }

  #open(dialog: Shown): void {
    this.#dialog = dialog;
    this.rule.session.redraw();
  }

  #close = (): void => {
    this.#dialog = undefined;
    this.rule.session.redraw();
  };

  #written(news: string): void {
    this.#close();
    this.#saving.clear();
    this.#announce(news);
    this.#tests.run();
    if (this.#tab === "versions") void this.#versions.load();
  }

  /** Puts `content` in the editor, as a step that can be undone, once the user agrees to lose their changes. */
  #replace(content: Content, question: string, action: string): void {
    if (this.rule.isChanged) this.#open(replaceDialog(question, action, this.#close, () => this.#load(content)));
    else this.#load(content);
  }

  #load(content: Content): void {
    this.#close();
    this.#edit.editor!.replaceText(content.source);
    this.rule.change(content);
    this.#select("edit");
    void this.#focus("orrery-editor");
  }

  #saveOnShortcut = (event: KeyboardEvent): void => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey) || !this.rule.session.can("write")) return;
    event.preventDefault();
    if (this.rule.isChanged && !this.#dialog && !this.#saving.isBusy) void this.#saveDraft();
  };

  #saveDraft = async (): Promise<void> => {
    const saved = await this.#saving.run(() => this.rule.saveDraft());
    if (saved)
      this.#written(
        saved.live
          ? `This is the same as version ${saved.version}, which is live.`
          : `Saved as version ${saved.version}, a draft.`,
      );
    else if (this.#saving.error instanceof Conflict) this.#meetConflict(this.#saveDraft);
  };

  #review = (chosen?: Script): void => {
    if (!chosen && this.rule.isBehind) return this.#meetConflict(this.#review);
    const review = new Review(this.rule, chosen, this.#edit.diagnostics ?? [], {
      close: this.#close,
      published: ({ version }) => this.#written(`Version ${version} is now live.`),
      failed: (error) => {
        if (error instanceof Conflict) this.#meetConflict(this.#review);
        return error instanceof Conflict;
      },
    });
    this.#open(review);
  };

  /** `resume` is what the user was doing, which goes on if they keep their own text. */
  #meetConflict(resume: () => unknown): void {
    const useTheirs = (): void => this.#load(this.rule.savedContent);
    const keepMine = (): void => {
      this.#close();
      this.rule.overrule();
      resume();
    };
    this.#open(conflictDialog(this.rule, this.#close, useTheirs, keepMine));
  }
}

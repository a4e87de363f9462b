// Every version of the rule, with who did what to it and when, and what it changed.
import { html, nothing, type TemplateResult } from "lit";
import type { Script, ScriptEvent, ScriptSummary } from "../../src/client/types.ts";
import "../ui/code-view.ts";
import { Job, take } from "../ui/job.ts";
import { awaited, empty, note, pill, valueOf } from "../ui/parts.ts";
import { timeView } from "../ui/words.ts";
import { contentOf, type Rule } from "./rule.ts";

export interface VersionActions {
  publish(script: Script): void;
  edit(script: Script): void;
  turnOff(): void;
}

interface History {
  /** Both newest first. */
  readonly versions: readonly ScriptSummary[];
  readonly events: readonly ScriptEvent[];
}

type Against = "previous" | "live" | "nothing";

const MOST_EVENTS = 2000;
const DEEDS = { saved: "Saved", published: "Published", unpublished: "Turned off" };

const eventView = ({ action, author, at, note }: ScriptEvent): TemplateResult =>
  html`<span class="small"
    ><span class="quiet">${DEEDS[action]}${author ? ` by ${author}` : ""}, ${timeView(at)}</span
    >${note ? html`<q class="remark">${note}</q>` : nothing}</span
  >`;

export class VersionsTab {
  readonly #rule: Rule;
  readonly #actions: VersionActions;
  readonly #history: Job<History>;
  readonly #shown: Job<{ script: Script; other?: Script }>;
  #chosen: number | undefined;
  #against: Against = "previous";

  constructor(rule: Rule, actions: VersionActions) {
    this.#rule = rule;
    this.#actions = actions;
    this.#history = new Job(rule.session.redraw);
    this.#shown = new Job(rule.session.redraw);
  }

  load = async (): Promise<void> => {
    const {
      session: { client },
      name,
      stored,
    } = this.#rule;
    if (!stored.latest) return;
    const history = await this.#history.run(async () => {
      const [versions, events] = await Promise.all([
        take(client.listVersions(name)),
        take(client.listEvents(name), MOST_EVENTS),
        this.#rule.refresh(),
      ]);
      return { versions: versions.reverse(), events };
    });
    if (history) this.#show(this.#chosen ?? history.versions[0].version);
  };

  view(): unknown {
    if (!this.#rule.stored.latest)
      return html`<div class="card">
        ${empty("No versions yet", "Each time you save or publish, that version is kept here, and you can go back to it.")}
      </div>`;
    const view = ({ versions, events }: History): TemplateResult => {
      const byVersion = Map.groupBy(events, ({ version }) => version);
      return html`<div class="columns wide-last">
        <ul class="card items versions" aria-label="Versions">
          ${versions.map((version) => this.#versionView(version, byVersion.get(version.version) ?? []))}
        </ul>
        <section class="card" aria-label="The chosen version" aria-busy=${this.#shown.isBusy}>
          ${awaited(this.#shown, (shown) => this.#detailView(shown), this.load)}
        </section>
      </div>`;
    };
    return awaited(this.#history, view, this.load);
  }

  #show(version: number): void {
    const {
      session: { client },
      name,
      stored,
    } = this.#rule;
    this.#chosen = version;
    const previous = this.#history.value!.versions.find((other) => other.version < version)?.version;
    const other = { previous, live: stored.live?.version, nothing: undefined }[this.#against];
    void this.#shown.run(async () => ({
      script: await client.getScript(name, { version }),
      other: other === undefined || other === version ? undefined : await client.getScript(name, { version: other }),
    }));
  }

  #versionView({ version, createdAt }: ScriptSummary, events: readonly ScriptEvent[]): TemplateResult {
    const isDraft = events.length > 0 && events.every(({ action }) => action === "saved");
    const standing =
      version === this.#rule.stored.live?.version ? pill("good", "Live") : isDraft ? pill("plain", "Draft") : nothing;
    return html`<li>
      <button type="button" class="item" aria-current=${version === this.#chosen} @click=${() => this.#show(version)}>
        <span class="grow">
          <span><b>Version ${version}</b> ${standing}</span>
          ${events.length > 0 ? events.map(eventView) : html`<span class="quiet small">Saved ${timeView(createdAt)}</span>`}
        </span>
      </button>
    </li>`;
  }

  #detailView({ script, other }: { script: Script; other?: Script }): TemplateResult {
    const { source } = contentOf(script);
    const original = other && contentOf(other).source;
    const compare = (event: Event): void => {
      this.#against = valueOf(event) as Against;
      this.#show(script.version);
    };
    const option = (value: Against, label: string): TemplateResult =>
      html`<option value=${value} ?selected=${value === this.#against}>${label}</option>`;
    return html`<div class="bar">
        <h3>Version ${script.version}</h3>
        <select class="end" aria-label="Compare" @change=${compare}>
          ${option("previous", "Changes from the version before")}${this.#rule.stored.live ? option("live", "Changes from the live version") : nothing}${option("nothing", "The whole text")}
        </select>
      </div>
      ${original === source ? html`<div class="padded">${note("plain", `Its text is the same as that of version ${other!.version}.`)}</div>` : nothing}
      <orrery-code
        label="Version ${script.version}"
        .dialect=${script.dialect}
        .value=${source}
        .original=${original === source ? undefined : original}
      ></orrery-code>
      ${this.#rule.session.can("write") ? this.#actionsView(script) : nothing}`;
  }

  #actionsView(script: Script): TemplateResult {
    const { live } = this.#rule.stored;
    const label = live && script.version < live.version ? "Roll back to this version" : "Publish this version";
    return html`<div class="row padded ruled">
      ${script.version === live?.version ? html`<button type="button" class="danger" @click=${this.#actions.turnOff}>Turn off</button>` : html`<button type="button" @click=${() => this.#actions.publish(script)}>${label}</button>`}
      <button type="button" @click=${() => this.#actions.edit(script)}>Copy to the editor</button>
    </div>`;
  }
}

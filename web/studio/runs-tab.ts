// How the rule has been doing: runs by day, its commonest failures, and the recorded runs themselves.
import { html, nothing, type TemplateResult } from "lit";
import type { RunSummary, Stats } from "../../src/client/history-types.ts";
import { chart } from "../ui/chart.ts";
import { icon } from "../ui/icons.ts";
import { Job, Listing } from "../ui/job.ts";
import { awaited, empty, listed, mark, valueOf } from "../ui/parts.ts";
import { counted, timeView } from "../ui/words.ts";
import { failureText } from "./outcome-view.ts";
import type { Rule } from "./rule.ts";
import { RunPage } from "./run-page.ts";
import type { Input } from "./trial.ts";

const MOST_CAUSES = 4;

export class RunsTab {
  readonly #rule: Rule;
  readonly #tryOn: ((input: Input) => void) | undefined;
  readonly #stats: Job<Stats>;
  readonly #runs: Listing<RunSummary>;
  readonly #filter: { status?: "ok" | "error"; ref?: string } = {};
  #opened: RunPage | undefined;

  constructor(rule: Rule, tryOn: ((input: Input) => void) | undefined) {
    this.#rule = rule;
    this.#tryOn = tryOn;
    this.#stats = new Job(rule.session.redraw);
    this.#runs = new Listing(rule.session.redraw, 20);
  }

  load = (): void => {
    const { session, name, stored } = this.#rule;
    if (!stored.latest) return;
    void this.#stats.run(() => session.client.getStats(name));
    if (session.can("runs")) void this.#runs.start(() => session.client.listRuns({ script: name, ...this.#filter }));
  };

  view(): unknown {
    const { session, stored } = this.#rule;
    if (!stored.latest)
      return html`<div class="card">
        ${empty("No runs yet", "Once the rule is published, you can see here how it is doing.")}
      </div>`;
    if (this.#opened) return this.#opened.view(() => void this.#close(), this.#tryOn);
    return html`<div class="stack">
      ${awaited(this.#stats, (stats) => this.#statsView(stats), this.load)}${session.can("runs") ? this.#listView() : nothing}
    </div>`;
  }

  async #close(): Promise<void> {
    const { id } = this.#opened!;
    this.#opened = undefined;
    (await this.#rule.session.find(`[data-run="${CSS.escape(id)}"]`))?.focus();
  }

  #statsView({ days, errors }: Stats): TemplateResult {
    const { live } = this.#rule.stored;
    const cause = ({ code, version, line, count }: Stats["errors"][number]): TemplateResult =>
      html`<li class="item">
        <div class="grow">
          <b>${failureText(code)}</b
          ><span class="quiet small"
            >Line ${line} of ${version === live?.version ? "the live version" : `version ${version}`}</span
          >
        </div>
        <span class="quiet">${counted(count, "time")}</span>
      </li>`;
    const causes = errors.toSorted((a, b) => b.count - a.count).slice(0, MOST_CAUSES);
    return html`<div class=${causes.length > 0 ? "columns wide-first even" : ""}>
      <div class="card padded">${chart(days)}</div>
      ${
        causes.length > 0
          ? html`<section class="card" aria-labelledby="causes-title">
              <div class="bar"><h3 id="causes-title">Why runs failed</h3></div>
              <ul class="items">
                ${causes.map(cause)}
              </ul>
            </section>`
          : nothing
      }
    </div>`;
  }

  #listView(): TemplateResult {
    const narrow =
      (name: "status" | "ref") =>
      (event: Event): void => {
        Object.assign(this.#filter, { [name]: valueOf(event).trim() || undefined });
        this.load();
      };
    const { status, ref } = this.#filter;
    return html`<section class="card" aria-labelledby="runs-title" aria-busy=${this.#runs.job.isBusy}>
      <div class="bar">
        <h3 id="runs-title">Recent runs</h3>
        <button type="button" class="link small" @click=${this.load}>Refresh</button>
        <div class="row end filters">
          <input
            type="search"
            class="grow"
            aria-label="Find by reference"
            placeholder="Find by reference"
            maxlength="128"
            .value=${ref ?? ""}
            @change=${narrow("ref")}
          />
          <select aria-label="Show" @change=${narrow("status")}>
            <option value="">All runs</option>
            <option value="error" ?selected=${status === "error"}>Failed</option>
            <option value="ok" ?selected=${status === "ok"}>Succeeded</option>
          </select>
        </div>
      </div>
      ${listed(
        this.#runs,
        this.#nothingView(),
        (runs) =>
          html`<ul class="items">
            ${runs.map((run) => this.#runView(run))}
          </ul>`,
      )}
    </section>`;
  }

  #nothingView(): TemplateResult {
    const { runs = "none", days = 7 } = this.#rule.terms.record ?? {};
    if (this.#filter.status ?? this.#filter.ref) return empty("No run matches");
    if (runs === "none")
      return empty("Runs are counted, but not recorded", "The details of each run are not kept for this rule.");
    return empty(
      "No runs recorded",
      `${runs === "failed" ? "Failed runs" : "Runs"} appear here, and are kept for ${counted(days, "day")}.`,
    );
  }

  #runView({ id, ref, at, status, code, version }: RunSummary): TemplateResult {
    const open = (): void => void (this.#opened = new RunPage(this.#rule, id));
    const ending = status === "ok" ? "Succeeded" : code ? failureText(code) : "Failed";
    return html`<li>
      <button type="button" class="item" data-run=${id} @click=${open}>
        ${mark(status === "ok" ? "good" : "bad")}
        <span class="grow"
          ><b>${ref ?? ending}</b
          ><span class="quiet small">${ref ? `${ending} · version` : "Version"} ${version}</span></span
        >
        <span class="quiet small">${timeView(at)}</span>${icon("next")}
      </button>
    </li>`;
  }
}

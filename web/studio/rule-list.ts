// The tenant's rules in one contract, and the way to a new one.
import { html, nothing, type TemplateResult } from "lit";
import type { Contract } from "../../src/client/contract-types.ts";
import type { ScriptSummary } from "../../src/client/types.ts";
import { icon } from "../ui/icons.ts";
import { Job, Listing } from "../ui/job.ts";
import { dialog, empty, failure, listed } from "../ui/parts.ts";
import { RecentHealth } from "../ui/recent-health.ts";
import { prose, titleOf } from "../ui/words.ts";
import { standingPill } from "./rule-page.ts";
import type { Session } from "./session.ts";

/** "Große Bestellung!" as `grosse-bestellung`, which a script's name can be. */
function nameFrom(title: string): string {
  const letters = title
    .toLowerCase()
    .replaceAll("ß", "ss")
    .normalize("NFKD")
    .replace(/\p{M}|['’]/gu, "");
  return (letters.match(/[a-z0-9_]+/g) ?? []).join("-").slice(0, 64);
}

export class RuleList {
  readonly #session: Session;
  readonly #open: (name: string) => void;
  readonly #contract: Job<Contract>;
  readonly #rules: Listing<ScriptSummary>;
  readonly #health: RecentHealth;
  #naming: { problem?: string } | undefined;

  constructor(session: Session, open: (name: string) => void) {
    const { client, contract, redraw } = session;
    this.#session = session;
    this.#open = open;
    this.#contract = new Job(redraw);
    this.#rules = new Listing(redraw, 100);
    this.#health = new RecentHealth(client, redraw);
    if (contract) void this.#contract.run(() => client.getContract(contract));
    void this.#rules.start(() => client.listScripts({ contract }));
  }

  view(): TemplateResult {
    const { contract, redraw } = this.#session;
    const description = this.#contract.value?.description;
    const canWrite = this.#session.can("write");
    const ask = (): void => {
      this.#naming = {};
      redraw();
    };
    const none = empty(
      "No rules yet",
      canWrite ? "Press “New rule” to write the first. Nothing runs until you publish it." : nothing,
    );
    this.#health.want(this.#rules.items.map(({ name }) => name));
    return html`<div class="stack">
      <div class="head">
        <div class="grow stack tight">
          <h2 id="title" tabindex="-1">${contract ? titleOf(contract) : "Rules"}</h2>
          ${description ? html`<p class="quiet">${prose(description)}</p>` : nothing}
        </div>
        ${canWrite ? html`<button type="button" class="primary" @click=${ask}>${icon("plus")} New rule</button>` : nothing}
      </div>
      <div class="card">
        ${listed(
          this.#rules,
          none,
          (rules) =>
            html`<ul class="items" aria-label="Rules">
              ${rules.map((rule) => this.#ruleView(rule))}
            </ul>`,
        )}
      </div>
      ${this.#naming ? this.#namingView(this.#naming) : nothing}
    </div>`;
  }

  #ruleView(rule: ScriptSummary): TemplateResult {
    const { name, description, liveVersion, latestVersion } = rule;
    const hasNewer = liveVersion !== null && latestVersion > liveVersion;
    const facts = [description, this.#health.text(name), hasNewer && `version ${latestVersion} is not live`]
      .filter(Boolean)
      .join(" · ");
    return html`<li>
      <button type="button" class="item" @click=${() => this.#open(name)}>
        <span class="grow"><b>${titleOf(name)}</b><span class="quiet small">${facts}</span></span>
        <span class="row standing">${this.#health.pill(name)}${standingPill(rule)}</span>${icon("next")}
      </button>
    </li>`;
  }

  #namingView(naming: { problem?: string }): TemplateResult {
    const close = (): void => {
      this.#naming = undefined;
      this.#session.redraw();
    };
    const create = (fields: FormData): void => {
      const name = nameFrom(String(fields.get("name")));
      if (name === "") naming.problem = "A name needs at least one letter from A to Z, or a digit.";
      else if (this.#rules.items.some((rule) => rule.name === name))
        naming.problem = "There is already a rule with this name.";
      else return this.#open(name);
      this.#session.redraw();
    };
    return dialog({
      title: "New rule",
      hasField: true,
      body: html`<label class="field"
          >Name <input name="name" required autofocus maxlength="64" autocomplete="off" /></label
        >${naming.problem ? failure(naming.problem) : nothing}`,
      actions: html`<button class="primary">Start writing</button>`,
      onClose: close,
      onSubmit: create,
    });
  }
}

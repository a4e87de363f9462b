// The list of contracts, and the page that changes one after showing which scripts the change would break.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { BrokenScript, ContractCheck, ContractRequest, ContractSummary } from "../../src/client/contract-types.ts";
import { OrreryError } from "../../src/client/transport.ts";
import type { Failed } from "../../src/client/types.ts";
import { parseJson } from "../../src/text/wire-json.ts";
import { icon } from "../ui/icons.ts";
import { Job, Listing } from "../ui/job.ts";
import "../ui/json-field.ts";
import { prettyJson } from "../ui/json.ts";
import { awaited, empty, failure, listed, note, pill, valueOf } from "../ui/parts.ts";
import { counted, messageOf, placeOf, prose, timeView } from "../ui/words.ts";
import { ask, heading, hrefOf, type Operator, studioHref, table, type View } from "./operator.ts";

const FIRST_CONTRACT: ContractRequest = {
  description: "What a script here decides.",
  contextSchema: { type: "object", properties: { total: { type: "number" } }, required: ["total"] },
  resultSchema: { type: "number" },
  starter: "return 0;\n",
  samples: [{ name: "A small order", context: { total: 20 } }],
  record: { runs: "failed" },
};

export function contractList(operator: Operator): View {
  const contracts = new Listing<ContractSummary>(operator.redraw);
  void contracts.start(() => operator.client.listContracts());
  const create = (): void =>
    ask(operator, {
      title: "New contract",
      hasField: true,
      body: html`<label class="field"
        >Name
        <input
          name="name"
          required
          autofocus
          pattern="[\\w\\-]{1,64}"
          title="Letters, digits, - and _"
          placeholder="checkout-discount"
      /></label>`,
      action: "Continue",
      act: async (fields) => void (location.hash = hrefOf("contracts", String(fields.get("name")))),
    });
  const row = ({ name, description, version, dialect, strict, createdAt }: ContractSummary): TemplateResult =>
    html`<tr>
      <th scope="row"><a href=${hrefOf("contracts", name)}>${name}</a></th>
      <td class="prose">${description}</td>
      <td>${dialect}${strict ? ", strict" : ""}</td>
      <td>${version}</td>
      <td>${timeView(createdAt)}</td>
    </tr>`;
  const none = empty("No contracts yet", "A contract is one place in your product where customers' scripts run.");
  const button = html`<button class="primary" @click=${create}>${icon("plus")} New contract</button>`;
  return {
    view: () =>
      html`${heading("Contracts", [], operator.identity.scopes.includes("contracts") ? button : nothing)}
        <div class="card">
          ${listed(contracts, none, (items) => table("Contracts", ["Name", "Description", "Dialect", "Version", "Changed"], items.map(row)))}
        </div>`,
  };
}

function accepted<Reply extends { status: "ok" }>(reply: Reply | Failed): Reply {
  if (reply.status === "ok") return reply;
  throw new Error(
    `${reply.error.span.module === undefined ? "The starter" : "A module"} has a mistake on ${placeOf(reply.error.span)}: ${reply.error.message}`,
  );
}

function brokenView({ tenant, script, version, diagnostics, tests }: BrokenScript): TemplateResult {
  return html`<li class="padded stack tight">
    <p><a href=${studioHref(tenant, script)}>${tenant} / ${script}</a> <span class="quiet">version ${version}</span></p>
    ${diagnostics.slice(0, 5).map(({ span, message }) => html`<p class="small"><span class="quiet">On ${placeOf(span)}:</span> ${prose(message)}</p>`)}
    ${tests.length > 0 ? html`<p class="small"><span class="quiet">Tests that would fail:</span> ${tests.join(", ")}</p>` : nothing}
  </li>`;
}

const MOST_BROKEN_SHOWN = 200;

/** Unsaved text by contract, so that a look at a script which it would break does not lose it. */
const unsaved = new Map<string, { text: string; etag: string | undefined }>();

export class ContractPage implements View {
  readonly #operator: Operator;
  readonly #name: string;
  readonly #stored: Job<{ text: string; version?: number; etag?: string }>;
  readonly #check: Job<ContractCheck>;
  readonly #saving: Job<string>;

  constructor(operator: Operator, name: string) {
    this.#operator = operator;
    this.#name = name;
    this.#stored = new Job(operator.redraw);
    this.#check = new Job(operator.redraw);
    this.#saving = new Job(operator.redraw);
    void this.#load();
  }

  get #text(): string {
    return (unsaved.get(this.#name) ?? this.#stored.value!).text;
  }

  #load = (): Promise<unknown> =>
    this.#stored.run(async () => {
      try {
        const { name, version, createdAt, etag, ...fields } = await this.#operator.client.getContract(this.#name);
        return { text: prettyJson(fields), version, etag };
      } catch (error) {
        if (error instanceof OrreryError && error.status === 404) return { text: prettyJson(FIRST_CONTRACT) };
        throw error;
      }
    });

  #request(): ContractRequest {
    try {
      return parseJson(this.#text) as ContractRequest;
    } catch (cause) {
      throw new Error(`The contract must be JSON: ${messageOf(cause)}`, { cause });
    }
  }

  #runCheck = (): Promise<ContractCheck | undefined> => {
    this.#saving.clear();
    return this.#check.run(async (signal) =>
      accepted(await this.#operator.client.checkContract(this.#name, this.#request(), { signal })),
    );
  };

  async #store(force: boolean): Promise<string> {
    const { etag } = unsaved.get(this.#name) ?? this.#stored.value!;
    const saving = this.#operator.client.saveContract(this.#name, this.#request(), {
      ifMatch: etag,
      ifNoneMatch: etag ? undefined : "*",
      force: force || undefined,
    });
    const { version } = accepted(await saving);
    unsaved.delete(this.#name);
    await this.#load();
    return `Version ${version} is in force.`;
  }

  /** The check comes first, since it also runs the scripts' tests, which a save does not. */
  #save = async (): Promise<void> => {
    const check = await this.#runCheck();
    if (!check) return;
    const doubtful = check.broken.length + check.unchecked.length;
    if (doubtful === 0) return void this.#saving.run(() => this.#store(false));
    ask(this.#operator, {
      title: "Save it anyway?",
      body: html`<p>
        ${check.broken.length > 0 ? `This change breaks ${counted(check.broken.length, "live script")}` : `${counted(doubtful, "live script")} could not be checked`}.
        It is in force for every tenant at once.
      </p>`,
      action: "Save anyway",
      isDangerous: true,
      act: async () => void (await this.#saving.run(() => this.#store(true))),
    });
  };

  #delete = (): void =>
    ask(this.#operator, {
      title: `Delete ${this.#name}?`,
      body: html`<p>All its versions are deleted. A contract that a script still uses cannot be.</p>`,
      action: "Delete",
      isDangerous: true,
      act: async () => {
        await this.#operator.client.deleteContract(this.#name);
        unsaved.delete(this.#name);
        location.hash = hrefOf("contracts");
      },
    });

  #discard = (): void => {
    unsaved.delete(this.#name);
    this.#saving.clear();
    this.#check.clear();
    void this.#load();
  };

  view(): unknown {
    const { version, etag } = this.#stored.value ?? {};
    const edit = (event: Event): void => {
      unsaved.set(this.#name, { etag, ...unsaved.get(this.#name), text: valueOf(event) });
      this.#check.clear();
    };
    const actions = html`${version ? html`<button class="danger" @click=${this.#delete}>Delete</button>` : nothing}
      <button @click=${this.#runCheck}>Check</button><button class="primary" @click=${this.#save}>Save</button>`;
    const page = (): TemplateResult =>
      html`<div class="columns wide-first">
        <section class="card" aria-labelledby="fields-title">
          <div class="bar">
            <h3 id="fields-title">Declaration</h3>
            ${pill("plain", version ? `Version ${version}` : "New")}
            ${unsaved.has(this.#name) ? html`<button class="link small end" @click=${this.#discard}>Discard changes</button>` : nothing}
          </div>
          <orrery-json label="The contract as JSON" .value=${live(this.#text)} @input=${edit}></orrery-json>
        </section>
        <section class="card" aria-labelledby="check-title">
          <div class="bar"><h3 id="check-title">Scripts that it would break</h3></div>
          <div aria-live="polite">${this.#savingView()}${this.#checkView()}</div>
        </section>
      </div>`;
    const mayChange = this.#stored.value && this.#operator.identity.scopes.includes("contracts");
    return [
      heading(this.#name, [["Contracts", hrefOf("contracts")]], mayChange ? actions : nothing),
      awaited(this.#stored, page, this.#load),
    ];
  }

  #savingView(): unknown {
    const { value, error } = this.#saving;
    const isStale = error instanceof OrreryError && error.status === 412;
    const refusal = isStale
      ? "Someone else has changed this contract. Copy your text, discard the changes to see theirs, and apply yours again."
      : error;
    if (value === undefined && error === undefined) return nothing;
    return html`<div class="padded">${value ? note("good", value) : failure(refusal)}</div>`;
  }

  #checkView(): unknown {
    const { value, error, isBusy } = this.#check;
    if (isBusy) return html`<p class="empty loading">Checking every tenant's live scripts…</p>`;
    if (error !== undefined) return html`<div class="padded">${failure(error)}</div>`;
    if (!value)
      return empty(
        "Not checked yet",
        "Checking tries this text on every tenant's live scripts and their tests. It stores nothing.",
      );
    if (this.#saving.value) return nothing;
    const { checked, broken, unchecked } = value;
    return html`<div class="padded stack">
        ${note(broken.length > 0 ? "bad" : "good", `${broken.length || "None"} of ${counted(checked, "live script")} would break.`)}
        ${unchecked.length > 0 ? note("warn", `Their tests took too long, so these were not checked: ${unchecked.map(({ tenant, script }) => `${tenant} / ${script}`).join(", ")}.`) : nothing}
      </div>
      ${
        broken.length > 0
          ? html`<ul class="items ruled">
              ${broken.slice(0, MOST_BROKEN_SHOWN).map(brokenView)}
            </ul>`
          : nothing
      }
      ${broken.length > MOST_BROKEN_SHOWN ? html`<p class="padded quiet">And ${counted(broken.length - MOST_BROKEN_SHOWN, "other")}.</p>` : nothing}`;
  }
}

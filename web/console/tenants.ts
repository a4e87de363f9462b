// Tenants with their usage and failing scripts, and one tenant's page.
import { html, nothing, type TemplateResult } from "lit";
import type { OrreryClient } from "../../src/client/client.ts";
import type { ContractSummary } from "../../src/client/contract-types.ts";
import type { Usage } from "../../src/client/history-types.ts";
import type { ScriptSummary, Tenant } from "../../src/client/types.ts";
import { standingPill } from "../studio/rule-page.ts";
import { chart, CHART_DAYS, dateOf, totalOf } from "../ui/chart.ts";
import { Job, Listing, take } from "../ui/job.ts";
import { awaited, empty, listed, pill, valueOf } from "../ui/parts.ts";
import { HEALTH_DAYS, RecentHealth } from "../ui/recent-health.ts";
import { figure } from "../ui/words.ts";
import { ask, heading, hrefOf, numberIn, type Operator, studioHref, table, type View } from "./operator.ts";

const compact = new Intl.NumberFormat("en", { notation: "compact" });
const fuelOf = (days: readonly Usage[]): string => compact.format(days.reduce((sum, { fuel }) => sum + fuel, 0));
const bytesText = (bytes: number): string =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

/** A key that is not the admin's may only be able to act as itself, with no header. */
export const clientFor = ({ client, identity }: Operator, tenant: string): OrreryClient =>
  identity.admin || tenant !== identity.tenant ? client.forTenant(tenant) : client;

const PAGE_SIZE = 50;
/** Each takes a request for every script that it has. */
const MOST_LOOKED_INTO = 10;

interface Row extends Tenant {
  readonly days: readonly Usage[];
  readonly runs: number;
  readonly failed: number;
}

export class TenantList implements View {
  readonly #operator: Operator;
  readonly #rows: Job<Row[]>;
  readonly #failing = new Map<string, { names: Job<string[]>; health: RecentHealth }>();
  #query = "";
  #shown = PAGE_SIZE;

  constructor(operator: Operator) {
    this.#operator = operator;
    this.#rows = new Job(operator.redraw);
    void this.#load();
  }

  #load = (): Promise<unknown> =>
    this.#rows.run(async () => {
      const { client } = this.#operator;
      const [tenants, usage] = await Promise.all([
        take(client.listTenants()),
        take(client.listUsage({ from: dateOf(HEALTH_DAYS - 1) })),
      ]);
      const byTenant = Map.groupBy(usage, ({ tenant }) => tenant);
      const rows = tenants.map((tenant) => {
        const days = byTenant.get(tenant.name) ?? [];
        return { ...tenant, days, ...totalOf(days) };
      });
      return rows.sort((a, b) => b.failed - a.failed || b.runs - a.runs);
    });

  view(): unknown {
    const search = (event: Event): void => {
      this.#query = valueOf(event).trim().toLowerCase();
      this.#operator.redraw();
    };
    const field = html`<input type="search" aria-label="Find a tenant" placeholder="Find a tenant" @input=${search} />`;
    return html`${heading("Tenants", [], field)}
      <p class="quiet">
        The last ${HEALTH_DAYS} days, over every kind of run. Those with the most failures come first.
      </p>
      <div class="card">${awaited(this.#rows, (rows) => this.#tableView(rows), this.#load)}</div>`;
  }

  #tableView(all: readonly Row[]): unknown {
    const rows = all.filter(({ name }) => name.toLowerCase().includes(this.#query));
    if (rows.length === 0)
      return all.length > 0
        ? empty("No tenant matches")
        : empty("No tenants yet", "A tenant comes into being with its first key or script.");
    const more = (): void => {
      this.#shown *= 4;
      this.#operator.redraw();
    };
    const row = ({ name, scripts, bytes, days, runs, failed }: Row, index: number): TemplateResult =>
      html`<tr>
        <th scope="row"><a href=${hrefOf("tenants", name)}>${name}</a></th>
        <td>${figure(runs)}</td>
        <td>${failed > 0 ? pill("bad", figure(failed)) : 0}</td>
        <td class="prose">
          ${failed === 0 ? nothing : index < MOST_LOOKED_INTO ? this.#failingView(name) : html`<a href=${hrefOf("tenants", name)}>See which</a>`}
        </td>
        <td>${fuelOf(days)}</td>
        <td>${figure(scripts)}</td>
        <td>${bytesText(bytes)}</td>
      </tr>`;
    return [
      table(
        "Tenants",
        ["Name", "Runs", "Failed", "Failing scripts", "Fuel", "Scripts", "Stored"],
        rows.slice(0, this.#shown).map(row),
      ),
      rows.length > this.#shown
        ? html`<div class="padded ruled"><button @click=${more}>Show more</button></div>`
        : nothing,
    ];
  }

  #failingView(tenant: string): unknown {
    const { redraw } = this.#operator;
    if (!this.#failing.has(tenant)) {
      const client = clientFor(this.#operator, tenant);
      const names = new Job<string[]>(redraw);
      this.#failing.set(tenant, { names, health: new RecentHealth(client, redraw) });
      void names.run(async () => (await take(client.listScripts(), 100)).map(({ name }) => name));
    }
    const {
      names: { value: names = [] },
      health,
    } = this.#failing.get(tenant)!;
    health.want(names);
    const links = names
      .filter((name) => health.failures(name) > 0)
      .map((name) => html`<a href=${studioHref(tenant, name)}>${name}</a>`);
    return html`<div class="row">${links}</div>`;
  }
}

export class TenantPage implements View {
  readonly #operator: Operator;
  readonly #name: string;
  readonly #usage: Job<Usage[]>;
  readonly #contracts: Job<ContractSummary[]>;
  readonly #scripts: Listing<ScriptSummary>;
  readonly #health: RecentHealth;

  constructor(operator: Operator, name: string) {
    const { redraw } = operator;
    const client = clientFor(operator, name);
    this.#operator = operator;
    this.#name = name;
    this.#usage = new Job(redraw);
    this.#contracts = new Job(redraw);
    this.#scripts = new Listing(redraw, 100);
    this.#health = new RecentHealth(client, redraw);
    void this.#usage.run(() => take(client.listUsage({ from: dateOf(CHART_DAYS - 1) })));
    void this.#contracts.run(() => take(client.listContracts()));
    void this.#scripts.start(() => client.listScripts());
  }

  view(): unknown {
    const name = this.#name;
    const isAdmin = this.#operator.identity.admin;
    const actions = html`<button @click=${this.#limit}>Set its rate</button
      ><button class="danger" @click=${this.#erase}>Erase</button>`;
    const studios = (this.#contracts.value ?? []).map(
      (contract) => html`<a href=${hrefOf("tenants", name, "contracts", contract.name)}>${contract.name}</a>`,
    );
    this.#health.want(this.#scripts.items.map((script) => script.name));
    return html`${heading(name, isAdmin ? [["Tenants", hrefOf("tenants")]] : [], isAdmin ? actions : nothing)}
      ${awaited(this.#usage, (days) => html`<div class="card padded">${chart(days)}</div>`)}
      <section class="card" aria-labelledby="scripts-title">
        <div class="bar">
          <h3 id="scripts-title">Scripts</h3>
          <p class="row end small">
            <span class="quiet">Open the studio for</span>${studios}<a href=${hrefOf("tenants", name, "scripts")}
              >any script</a
            >
          </p>
        </div>
        ${listed(this.#scripts, empty("No scripts yet"), (scripts) => this.#scriptsView(scripts))}
      </section>`;
  }

  #scriptsView(scripts: readonly ScriptSummary[]): TemplateResult {
    const health = this.#health;
    const row = (script: ScriptSummary): TemplateResult =>
      html`<tr>
        <th scope="row"><a href=${studioHref(this.#name, script.name)}>${script.name}</a></th>
        <td>
          ${script.contract ? html`<a href=${hrefOf("contracts", script.contract)}>${script.contract}</a>` : html`<span class="quiet">None</span>`}
        </td>
        <td>
          ${standingPill(script)}
          ${script.latestVersion === script.liveVersion ? nothing : html`<span class="quiet small">latest is ${script.latestVersion}</span>`}
        </td>
        <td>${health.text(script.name)} ${health.pill(script.name)}</td>
      </tr>`;
    const sorted = scripts.toSorted((a, b) => health.failures(b.name) - health.failures(a.name));
    return table("The tenant's scripts", ["Name", "Contract", "Standing", "Live runs"], sorted.map(row));
  }

  #limit = async (): Promise<void> => {
    const { client } = this.#operator;
    const tenants = await take(client.listTenants()).catch(() => []);
    const rate = tenants.find(({ name }) => name === this.#name)?.requestsPerSecond;
    ask(this.#operator, {
      title: `The rate of ${this.#name}`,
      hasField: true,
      body: html`<label class="field"
        >Requests a second, on each replica
        <input name="rate" type="number" min="1" autofocus placeholder="No limit" value=${rate ?? ""}
      /></label>`,
      action: "Save",
      act: async (fields) =>
        void (await client.saveTenant(this.#name, { requestsPerSecond: numberIn(fields, "rate") ?? null })),
    });
  };

  #erase = (): void =>
    ask(this.#operator, {
      title: `Erase ${this.#name}?`,
      hasField: true,
      body: html`<p>Its scripts, keys, records and counts are erased for good.</p>
        <label class="field"
          >Type its name to confirm <input name="name" required autofocus autocomplete="off"
        /></label>`,
      action: "Erase",
      isDangerous: true,
      act: async (fields) => {
        if (fields.get("name") !== this.#name) throw new Error("That is not its name.");
        await this.#operator.client.deleteTenant(this.#name);
        location.hash = hrefOf("tenants");
      },
    });
}

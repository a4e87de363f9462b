// The console, for operators: signing in, and which page each address shows.
import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { OrreryClient } from "../../src/client/client.ts";
import "../studio/script.ts";
import { hasStatus } from "../studio/session.ts";
import { controls, palette } from "../ui/controls.ts";
import { define } from "../ui/define.ts";
import { Job } from "../ui/job.ts";
import { layout } from "../ui/layout.ts";
import { failure, openDialog } from "../ui/parts.ts";
import { addThemeSwitch } from "../ui/theme-switch.ts";
import { contractList, ContractPage } from "./contracts.ts";
import { keyList } from "./keys.ts";
import { hrefOf, type Operator, trailView, type View } from "./operator.ts";
import { TenantList, TenantPage } from "./tenants.ts";

const styles = css`
  .frame {
    --page-text: light-dark(#1d2233, #dfe3f0);
    --page-background: light-dark(#ffffff, #161a26);
  }
  .sections {
    display: flex;
    gap: 20px;
    margin-bottom: 8px;
    box-shadow: inset 0 -1px var(--line);
  }
  .sections a {
    padding: 10px 2px;
    color: var(--quiet);
    font-weight: 600;
    text-decoration: none;
  }
  .sections a[aria-current="true"] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--text);
  }
  .sign-in {
    width: min(420px, 100%);
    margin: 12vh auto;
    padding: 24px;
  }
  .scroller {
    position: relative;
    overflow-x: auto;
    outline-offset: -2px;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 10px 14px;
    text-align: start;
    white-space: nowrap;
  }
  thead th {
    background: var(--raised);
    color: var(--quiet);
    font-size: 0.9em;
  }
  th {
    font-weight: 600;
  }
  tbody tr {
    border-top: 1px solid var(--line);
  }
  td.prose {
    min-width: 200px;
    white-space: normal;
  }
  fieldset {
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    margin-bottom: 4px;
    padding: 0;
  }
  orrery-json {
    max-height: calc(100dvh - 270px);
    min-height: 300px;
  }
`;

function stepsOf(hash: string): string[] {
  try {
    return hash.split("/").slice(1).map(decodeURIComponent);
  } catch {
    return [];
  }
}

function studioPage({ url, key, identity }: Operator, tenant: string, kind: string, name: string | undefined): View {
  const [contract, script] = kind === "contracts" ? [name, undefined] : [undefined, name];
  const actingFor = identity.admin || tenant !== identity.tenant ? tenant : undefined;
  return {
    view: () =>
      html`${trailView([[tenant, hrefOf("tenants", tenant)]])}
        <orrery-studio
          .url=${url}
          .token=${key}
          .tenant=${actingFor}
          .contract=${contract}
          .script=${script}
        ></orrery-studio>`,
  };
}

/** Only the admin key can list tenants and keys. Any other goes straight to its own tenant. */
function pageAt(operator: Operator, [section, name, kind, inner]: string[]): View {
  const { admin, tenant } = operator.identity;
  if (section === "keys" && admin) return keyList(operator);
  if (section !== "tenants")
    return section === "contracts" && name ? new ContractPage(operator, name) : contractList(operator);
  if (!name) return admin ? new TenantList(operator) : new TenantPage(operator, tenant);
  return kind ? studioPage(operator, name, kind, inner) : new TenantPage(operator, name);
}

class Console extends LitElement {
  static override styles = [palette, controls, layout, styles];

  readonly #redraw = (): void => this.requestUpdate();
  /** The key is held in memory only. */
  readonly #operator = new Job<Operator | undefined>(this.#redraw);
  #page: View | undefined;
  #dialog: View | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("hashchange", () => void this.#navigate());
    void this.#signIn("");
  }

  async #signIn(key: string): Promise<void> {
    const url = new URL(".", location.href).href;
    await this.#operator.run(async () => {
      if (/[^ -~]/.test(key)) throw new Error("That holds a character that no key has. Paste it again.");
      const client = new OrreryClient({ url, key: key || undefined, retries: 2 });
      try {
        return { url, key, client, identity: await client.identify(), redraw: this.#redraw, show: this.#show };
      } catch (error) {
        if (key === "" && hasStatus(error, 401)) return undefined;
        throw error;
      }
    });
    await this.#navigate();
  }

  async #navigate(): Promise<void> {
    const operator = this.#operator.value;
    this.#page = operator && pageAt(operator, stepsOf(location.hash));
    this.#show();
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>("#title, #key")?.focus();
  }

  #show = (dialog?: View): void => {
    this.#dialog = dialog;
    this.requestUpdate();
  };

  protected override render(): TemplateResult {
    const operator = this.#operator.value;
    const page =
      operator &&
      html`${this.#sectionsView(operator)}${keyed(this.#page, this.#page?.view())}${openDialog(this.#dialog)}`;
    return html`<div class="frame stack">${page ?? this.#signInView()}</div>`;
  }

  #sectionsView({ identity: { admin } }: Operator): TemplateResult {
    const current = stepsOf(location.hash)[0] ?? "contracts";
    const link = (section: string, label: string): TemplateResult =>
      html`<a href=${hrefOf(section)} aria-current=${section === current}>${label}</a>`;
    return html`<nav class="sections" aria-label="Console">
      ${link("contracts", "Contracts")}${link("tenants", admin ? "Tenants" : "Scripts")}${admin ? link("keys", "Keys") : nothing}
    </nav>`;
  }

  #signInView(): unknown {
    const { error, isBusy } = this.#operator;
    const submit = (event: SubmitEvent): void => {
      event.preventDefault();
      void this.#signIn(String(new FormData(event.target as HTMLFormElement).get("key")).trim());
    };
    return html`<form class="card stack sign-in" ?hidden=${isBusy && error === undefined} @submit=${submit}>
      <h2>Sign in</h2>
      <label class="field"
        >Admin key <input id="key" name="key" type="password" required autocomplete="current-password"
      /></label>
      <p class="quiet small">
        A tenant's key opens that tenant alone. The key stays in this page's memory, so a reload asks for it again.
      </p>
      ${error === undefined ? nothing : failure(error)}
      <button class="primary">Sign in</button>
    </form>`;
  }
}

addThemeSwitch();
define("orrery-console", Console);

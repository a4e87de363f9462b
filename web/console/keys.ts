// The service's keys: listing, making and revoking them.
import { html, type TemplateResult } from "lit";
import type { Key, Scope } from "../../src/client/types.ts";
import { icon } from "../ui/icons.ts";
import { Listing } from "../ui/job.ts";
import { dialog, empty, listed } from "../ui/parts.ts";
import { fullTime, timeView } from "../ui/words.ts";
import { ask, heading, numberIn, type Operator, table, type View } from "./operator.ts";

const SCOPE_TEXTS: Record<Scope, string> = {
  run: "Run stored scripts",
  eval: "Run and check sent source",
  read: "Read scripts, contracts and counts",
  write: "Save, publish and delete scripts",
  runs: "Read and replay recorded runs",
  contracts: "Change contracts (for the tenant * only)",
};

const DAY_SECONDS = 86_400;

const keyForm = (): TemplateResult =>
  html` <label class="field"
      >Tenant <input name="tenant" required autofocus autocomplete="off" placeholder="A name, or * for all"
    /></label>
    <fieldset class="stack tight">
      <legend class="strong">Scopes</legend>
      ${Object.entries(SCOPE_TEXTS).map(([scope, text]) => html`<label class="row"><input type="checkbox" name="scopes" value=${scope} ?checked=${scope === "run"} /><code>${scope}</code> <span class="quiet">${text}</span></label>`)}
    </fieldset>
    <label class="field">Days until it ends <input name="days" type="number" min="1" placeholder="Never" /></label>
    <label class="field">Requests a second <input name="rate" type="number" min="1" placeholder="No limit" /></label>`;

function secretDialog({ show }: Operator, secret: string): View {
  const selectAll = (event: Event): void => (event.target as HTMLInputElement).select();
  const body = html`<label class="field"
    >Copy it now. It is never shown again. <input readonly autofocus .value=${secret} @focus=${selectAll}
  /></label>`;
  return { view: () => dialog({ title: "The new key", body, hasField: true, cancel: "Done", onClose: () => show() }) };
}

export function keyList(operator: Operator): View {
  const { client } = operator;
  const keys = new Listing<Key>(operator.redraw);
  void keys.start(() => client.listKeys());

  async function make(fields: FormData): Promise<View> {
    const days = numberIn(fields, "days");
    const { key } = await client.createKey({
      tenant: String(fields.get("tenant")).trim(),
      scopes: fields.getAll("scopes") as Scope[],
      expiresIn: days && days * DAY_SECONDS,
      requestsPerSecond: numberIn(fields, "rate"),
    });
    void keys.refresh();
    return secretDialog(operator, key);
  }
  const create = (): void =>
    ask(operator, { title: "New key", body: keyForm(), hasField: true, action: "Make the key", act: make });
  const revoke = ({ id, tenant }: Key): void =>
    ask(operator, {
      title: "Revoke this key?",
      body: html`<p>
        The key <code>${id}</code> of ${tenant} stops working within a second, and so do the tokens made with it.
      </p>`,
      action: "Revoke",
      isDangerous: true,
      act: async () => void (await client.revokeKey(id).then(keys.refresh)),
    });

  const row = (key: Key): TemplateResult =>
    html`<tr>
      <th scope="row"><code>${key.id}</code></th>
      <td>${key.tenant === "*" ? "All (*)" : key.tenant}</td>
      <td class="prose">${key.scopes.join(", ")}</td>
      <td>${key.requestsPerSecond ? `${key.requestsPerSecond} a second` : "No limit"}</td>
      <td>${timeView(key.createdAt)}</td>
      <td>${key.expiresAt ? fullTime(key.expiresAt) : "Never"}</td>
      <td><button class="compact danger" aria-label="Revoke ${key.id}" @click=${() => revoke(key)}>Revoke</button></td>
    </tr>`;
  const none = empty("No keys yet", "A product's server holds a key. Its pages get tokens.");
  return {
    view: () =>
      html`${heading("Keys", [], html`<button class="primary" @click=${create}>${icon("plus")} New key</button>`)}
        <div class="card">
          ${listed(keys, none, (items) => table("Keys", ["Id", "Tenant", "Scopes", "Rate", "Made", "Ends", ""], items.map(row)))}
        </div>`,
  };
}

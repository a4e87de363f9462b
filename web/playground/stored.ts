// The dialog that opens and saves stored scripts, and the look-up of those that a script imports.
import { byId, element, fill, messageOf, notify } from "./dom.ts";
import { type Draft, draftOf, optionsOf, pick } from "./draft.ts";
import { Refusal, request, type RunError } from "./service.ts";

interface StoredScript {
  name: string;
  version: number;
  source: string;
  description?: string | null;
}

interface Page {
  items: Omit<StoredScript, "source">[];
  next?: string | null;
}

const STORED_OPTIONS = ["contextSchema", "resultSchema", "functions", "limits", "strict"];

const pathOf = (name: string): string => `scripts/${encodeURIComponent(name)}`;
const field = (name: string): HTMLInputElement => byId(`save-${name}`);

export class StoredScripts {
  readonly #dialog = byId<HTMLDialogElement>("stored");
  readonly #draft: () => Draft;
  readonly #load: (draft: Draft) => void;
  /** The version that the draft began from, so that saving cannot bury someone else's newer one. */
  #base: { name: string; etag: string } | undefined;

  constructor(draft: () => Draft, load: (draft: Draft) => void) {
    this.#draft = draft;
    this.#load = load;
    byId("stored-open").onclick = () => {
      fill("stored-list");
      this.#dialog.showModal();
      this.#attempt(this.#list());
    };
    byId("save").onsubmit = (event) => {
      event.preventDefault();
      this.#attempt(this.#save());
    };
  }

  /** The draft is no longer a stored script. */
  forget(): void {
    this.#base = undefined;
    byId<HTMLFormElement>("save").reset();
    fill("stored-name");
  }

  #attempt(work: Promise<void>): void {
    fill("stored-problem");
    work.catch((error: unknown) => fill("stored-problem", messageOf(error)));
  }

  async #list(cursor?: string): Promise<void> {
    const more = byId("stored-more");
    more.hidden = true;
    const { body } = await request<Page>("GET", cursor ? `scripts?${new URLSearchParams({ cursor })}` : "scripts");
    if (!cursor) fill("stored-list", body.items.length === 0 && element("li", { className: "empty" }, "None yet."));
    for (const { name, description, version } of body.items) {
      const button = element(
        "button",
        { onclick: () => this.#attempt(this.#open(name)) },
        element("b", {}, name),
        element("span", { className: "quiet" }, description ?? ""),
        element("span", { className: "quiet" }, `version ${version}`),
      );
      byId("stored-list").append(element("li", {}, button));
    }
    more.hidden = !body.next;
    more.onclick = () => this.#attempt(this.#list(body.next!));
  }

  async #open(name: string): Promise<void> {
    const { body, headers } = await request<StoredScript>("GET", pathOf(name));
    this.#load({ ...draftOf(pick(body, ["source", ...STORED_OPTIONS])), context: this.#draft().context });
    field("name").value = name;
    field("description").value = body.description ?? "";
    this.#settle(body, headers);
  }

  async #save(): Promise<void> {
    const name = field("name").value.trim();
    const { source, options } = this.#draft();
    const script = {
      source,
      ...pick(optionsOf(options), STORED_OPTIONS),
      description: field("description").value || undefined,
      draft: field("draft").checked,
    };
    const saving = request<StoredScript & { error?: RunError }>("PUT", pathOf(name), script, this.#guardFor(name));
    const { body, headers } = await saving.catch((error: unknown) => {
      if (!(error instanceof Refusal && error.status === 412)) throw error;
      this.#base = { name, etag: "*" };
      throw new Error(`${name} has a version that you have not opened. Open it, or save again to put yours on top.`);
    });
    if (body.error) throw new Error(`The script was not saved: ${body.error.message}`);
    this.#settle(body, headers);
    notify(`Saved ${name} as version ${body.version}${script.draft ? ", a draft" : ", now live"}.`);
  }

  #guardFor(name: string): Record<string, string> {
    return this.#base?.name === name ? { "if-match": this.#base.etag } : { "if-none-match": "*" };
  }

  #settle({ name, version }: StoredScript, headers: Headers): void {
    this.#base = { name, etag: headers.get("etag") ?? "*" };
    fill("stored-name", `${name}, version ${version}`);
    this.#dialog.close();
  }
}

const MAX_IMPORTS = 50;

/** `sent`, with the stored scripts that `source` or those modules mention, so that the editor sees what a run would. */
export async function withStoredModules(
  source: string,
  sent: Record<string, string> = {},
): Promise<Record<string, string>> {
  const modules = new Map(Object.entries(sent));
  const asked = new Set<string>();
  const sources = [source, ...modules.values()];
  for (const text of sources) {
    for (const [, name] of String(text).matchAll(/\bmodules\s*\.\s*(\w+)/g)) {
      if (modules.has(name) || asked.has(name) || asked.size === MAX_IMPORTS) continue;
      asked.add(name);
      // One that is missing or may not be read stays unknown, which the editor reports.
      const found = await request<StoredScript>("GET", pathOf(name)).catch(() => undefined);
      if (!found) continue;
      modules.set(name, found.body.source);
      sources.push(found.body.source);
    }
  }
  return Object.fromEntries(modules);
}

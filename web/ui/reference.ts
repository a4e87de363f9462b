// <orrery-reference>: groups of entries, with a search. A click on one fires `pick`, whose detail is the entry.
import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { controls } from "./controls.ts";
import { define } from "./define.ts";
import { valueOf } from "./parts.ts";
import type { Entry, Group } from "./reference-entries.ts";
import { counted, prose, titleOf } from "./words.ts";

/** Entries that have every word, with those that have it in their name first. */
function found(groups: readonly Group[], query: string): Entry[] {
  const words = query.toLowerCase().split(/\s+/);
  const has = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const matches = groups.flatMap(({ title, entries }) =>
    entries.filter(({ name, doc = "", path = "" }) => has(`${title} ${path} ${name} ${doc}`)),
  );
  return matches.sort((a, b) => Number(has(b.name)) - Number(has(a.name)));
}

export class Reference extends LitElement {
  static override properties = {
    groups: { attribute: false },
    label: {},
    readonly: { type: Boolean },
    query: { state: true },
  };
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        flex-direction: column;
        min-height: 0;
      }
      input {
        flex: none;
        margin: 10px 10px 4px;
        width: auto;
      }
      .groups {
        flex: 1;
        padding: 0 6px 10px;
        overflow: auto;
      }
      summary {
        padding: 8px 6px 4px;
      }
      ul {
        margin: 0;
        padding: 0;
        list-style: none;
      }
      li button {
        display: block;
        width: 100%;
        padding: 5px 8px;
        border: 0;
        background: none;
        font-weight: inherit;
        text-align: start;
        white-space: normal;
        overflow-wrap: anywhere;
      }
      li button:hover:enabled {
        background: color-mix(in srgb, var(--accent) 9%, transparent);
      }
      li button:disabled {
        opacity: 1;
      }
      li button:focus-visible {
        outline-offset: -2px;
      }
      .name {
        margin-inline-end: 4px;
        color: var(--link);
        font: 600 12.5px/1.5 var(--mono);
      }
      .doc {
        display: block;
      }
      .depth-1,
      .depth-2,
      .depth-3,
      .depth-4 {
        margin-inline-start: calc(var(--depth) * 12px);
        border-inline-start: 1px solid var(--line);
      }
      .depth-1 {
        --depth: 1;
      }
      .depth-2 {
        --depth: 2;
      }
      .depth-3 {
        --depth: 3;
      }
      .depth-4 {
        --depth: 4;
      }
      p {
        padding: 8px;
      }
    `,
  ];

  declare groups: readonly Group[] | undefined;
  /** The search field's name. */
  declare label: string;
  declare readonly: boolean;
  declare private query: string | undefined;

  protected override render(): TemplateResult {
    const { groups = [], query = "" } = this;
    const search = (event: Event): void => void (this.query = valueOf(event).trim());
    const matches = query ? found(groups, query) : undefined;
    const group = ({ title, entries, isOpen }: Group): TemplateResult =>
      html`<details ?open=${isOpen}>
        <summary>${titleOf(title)}</summary>
        ${this.#list(entries, true)}
      </details>`;
    return html`<input type="search" aria-label=${this.label} placeholder=${this.label} @input=${search} />
      <div class="groups" tabindex=${this.readonly ? 0 : nothing}>
        <p class=${matches ? "quiet small" : "unseen"} role="status">
          ${matches && (matches.length > 0 ? counted(matches.length, "result") : "Nothing matches.")}
        </p>
        ${matches ? this.#list(matches, false) : groups.map(group)}
      </div>`;
  }

  #list(entries: readonly Entry[], isNested: boolean): TemplateResult {
    const item = (entry: Entry): TemplateResult => {
      const { name, detail, doc, example, depth = 0, path } = entry;
      const pick = (): boolean => this.dispatchEvent(new CustomEvent("pick", { detail: entry }));
      const owners = isNested || !path ? "" : `${path.trim().replaceAll(" ", " › ")} › `;
      return html`<li class="depth-${isNested ? depth : 0}">
        <button type="button" title=${this.readonly ? nothing : "Insert"} ?disabled=${this.readonly} @click=${pick}>
          <span class="name">${owners}${name}</span> <span class="quiet small">${detail}</span>
          ${[doc, example].map((text) => (text ? html`<span class="doc quiet small">${prose(text)}</span>` : nothing))}
        </button>
      </li>`;
    };
    return html`<ul>
      ${entries.map(item)}
    </ul>`;
  }
}

define("orrery-reference", Reference);

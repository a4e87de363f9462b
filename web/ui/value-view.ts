// A JSON value as a person would list it: labelled rows, with no brackets.
import { html, nothing, type TemplateResult } from "lit";
import { isRecord, own, prettyJson, sameJson } from "./json.ts";
import { counted } from "./words.ts";

const MOST_ROWS = 100;
const MOST_DEPTH = 4;
const NOT_COMPARED = Symbol();

const word = (text: string): TemplateResult => html`<span class="quiet italic">${text}</span>`;

function entriesOf(value: unknown): [label: string, key: string, item: unknown][] | undefined {
  if (Array.isArray(value)) return value.map((item, index) => [`${index + 1}.`, String(index), item]);
  return isRecord(value) ? Object.entries(value).map(([key, item]) => [key, key, item]) : undefined;
}

function singleView(value: unknown): unknown {
  if (value === undefined || value === null) return word("nothing");
  if (value === "") return word("empty text");
  // The quotes tell the text "5" from the number.
  return typeof value === "string" ? html`<q>${value}</q>` : html`<span class="number">${String(value)}</span>`;
}

function view(value: unknown, other: unknown, depth: number): unknown {
  const entries = entriesOf(value);
  const differs = other !== NOT_COMPARED && !sameJson(value, other);
  if (!entries?.length) {
    const shown = entries ? word(Array.isArray(value) ? "empty list" : "no fields") : singleView(value);
    return differs ? html`<mark>${shown}</mark>` : shown;
  }
  if (depth >= MOST_DEPTH) return html`<pre>${prettyJson(value)}</pre>`;
  const counterpart = (key: string): unknown =>
    differs ? own(entriesOf(other) && (other as Record<string, unknown>), key) : NOT_COMPARED;
  const row = ([label, key, item]: (typeof entries)[number]): TemplateResult =>
    html`<div class=${entriesOf(item)?.length && !Array.isArray(value) ? "nested" : ""}>
      <dt>${label}</dt>
      <dd>${view(item, counterpart(key), depth + 1)}</dd>
    </div>`;
  const rest = entries.length - MOST_ROWS;
  return html`<dl class=${Array.isArray(value) ? "numbered" : ""}>${entries.slice(0, MOST_ROWS).map(row)}</dl>
    ${rest > 0 ? word(`and ${counted(rest, "other")}`) : nothing}`;
}

export const valueView = (value: unknown): TemplateResult =>
  html`<div class="value">${view(value, NOT_COMPARED, 0)}</div>`;

/** With the parts marked in which it differs from `other`. */
export const comparedView = (value: unknown, other: unknown): TemplateResult =>
  html`<div class="value">${view(value, other, 0)}</div>`;

// A form for a JSON value, laid out by the value itself and labelled by its schema. Each edit gives a new value.
import { html, noChange, nothing, type TemplateResult } from "lit";
import { type AttributePart, Directive, directive } from "lit/directive.js";
import { live } from "lit/directives/live.js";
import { parseExactly } from "../../src/text/exact-json.ts";
import { icon } from "./icons.ts";
import { isRecord, own } from "./json.ts";
import { valueOf } from "./parts.ts";
import { blankOf, type Shape, shapeOf } from "./schema.ts";
import { counted } from "./words.ts";

export interface FormValue {
  /** What a screen reader says, such as "items 2 price". */
  readonly name: string;
  readonly value: unknown;
  readonly shape: Shape;
  set(value: unknown): void;
}

const MOST_ROWS = 50;

/** Leaves a field alone while it has the focus, so that a half-typed "1.0" does not turn into "1". */
const unlessTyping = directive(
  class extends Directive {
    render(text: string): string {
      return text;
    }

    override update({ element }: AttributePart, [text]: [string]): unknown {
      return element.matches(":focus") ? noChange : text;
    }
  },
);

function numberField({ name, value, shape, set }: FormValue): TemplateResult {
  const read = (text: string): unknown =>
    /^-?\d+$/.test(text) ? parseExactly(text.replace(/^(-?)0+(?=\d)/, "$1")) : Number(text);
  const edit = (event: Event): void => {
    const field = event.target as HTMLInputElement;
    if (field.value !== "") set(read(field.value));
    else if (shape.isNullable && !field.validity.badInput) set(null);
  };
  const restore = (event: Event): void => void ((event.target as HTMLInputElement).value = String(value ?? ""));
  return html`<input
    type="number"
    step="any"
    aria-label=${name}
    .value=${unlessTyping(String(value ?? ""))}
    @input=${edit}
    @blur=${restore}
  />`;
}

function choiceField({ name, value, shape, set }: FormValue): TemplateResult {
  const choices = shape.choices!.includes(value) ? shape.choices! : [value, ...shape.choices!];
  const pick = (event: Event): void => set(choices[(event.target as HTMLSelectElement).selectedIndex]);
  return html`<select aria-label=${name} @change=${pick}>
    ${choices.map((choice) => html`<option .selected=${live(choice === value)}>${String(choice ?? "nothing")}</option>`)}
  </select>`;
}

function singleField(field: FormValue): TemplateResult {
  const { name, value, shape, set } = field;
  const kind = value === null || value === undefined ? shape.kind : typeof value;
  if (shape.choices?.every((choice) => typeof choice !== "object" || choice === null)) return choiceField(field);
  if (kind === "number" || kind === "integer" || kind === "bigint") return numberField(field);
  if (kind === "boolean") return choiceField({ ...field, shape: { ...shape, choices: [true, false] } });
  if (kind === "object" || kind === "array") {
    return html`<button type="button" class="link" aria-label="Fill in ${name}" @click=${() => set(blankOf(shape))}>
      Fill in
    </button>`;
  }
  const edit = (event: Event): void => set(valueOf(event) === "" && shape.isNullable ? null : valueOf(event));
  // A one-line field would drop the line breaks.
  return String(value).includes("\n")
    ? html`<textarea aria-label=${name} rows="3" .value=${live(String(value))} @input=${edit}></textarea>`
    : html`<input aria-label=${name} autocomplete="off" .value=${live(String(value ?? ""))} @input=${edit} />`;
}

const removeButton = (name: string, remove: () => void): TemplateResult =>
  html`<button type="button" class="bare" aria-label="Remove ${name}" title="Remove" @click=${remove}>
    ${icon("cross")}
  </button>`;

const addButton = (label: string, name: string, add: () => void): TemplateResult =>
  html`<button type="button" class="link add" aria-label="Add ${name}" @click=${add}>${icon("plus")} ${label}</button>`;

function row(label: string, field: FormValue, remove?: () => void): TemplateResult {
  const title = html`<span class="label" title=${field.shape.description ?? nothing}>${label}</span>`;
  const removal = remove ? removeButton(field.name, remove) : nothing;
  return typeof field.value === "object" && field.value !== null
    ? html`<div class="form-group">
        <div class="form-row">${title}${removal}</div>
        ${valueForm(field)}
      </div>`
    : html`<div class="form-row">${title}${valueForm(field)}${removal}</div>`;
}

const overflow = (count: number): unknown =>
  count > MOST_ROWS
    ? html`<p class="quiet small">${counted(count - MOST_ROWS, "other")} can be changed as JSON.</p>`
    : nothing;

function listForm({ name, shape, set }: FormValue, items: unknown[]): TemplateResult {
  const itemShape = shape.item();
  const rows = items.slice(0, MOST_ROWS).map((value, index) => {
    const field = {
      name: `${name} ${index + 1}`,
      value,
      shape: itemShape,
      set: (next: unknown) => set(items.with(index, next)),
    };
    return row(`Item ${index + 1}`, field, () => set(items.toSpliced(index, 1)));
  });
  const add = (): void => set([...items, items.at(-1) ?? blankOf(itemShape)]);
  return html`<div class="form">
    ${rows}${overflow(items.length)}${addButton("Add an item", `an item to ${name}`, add)}
  </div>`;
}

function recordForm({ name, shape, set }: FormValue, record: Record<string, unknown>): TemplateResult {
  const known = new Map(shape.fields().map((field) => [field.key, field]));
  const keys = Object.keys(record);
  const nameOf = (key: string): string => `${name} ${key}`.trim();
  const put = (key: string, value: unknown): void => set({ ...record, [key]: value });
  const rows = keys.slice(0, MOST_ROWS).map((key) => {
    const { shape = shapeOf(true), isRequired = true } = known.get(key) ?? {};
    const remove = (): void => set(Object.fromEntries(Object.entries(record).filter(([other]) => other !== key)));
    const field = { name: nameOf(key), value: own(record, key), shape, set: (value: unknown) => put(key, value) };
    return row(key, field, isRequired ? undefined : remove);
  });
  const absent = [...known.values()].filter(({ key }) => !keys.includes(key)).slice(0, MOST_ROWS);
  const additions = absent.map(({ key, shape }) => addButton(key, nameOf(key), () => put(key, blankOf(shape))));
  return html`<div class="form">
    ${rows}${overflow(keys.length)}${additions.length > 0 ? html`<div class="row">${additions}</div>` : nothing}
  </div>`;
}

export function valueForm(field: FormValue): TemplateResult {
  const { value } = field;
  if (Array.isArray(value)) return listForm(field, value);
  return isRecord(value) ? recordForm(field, value) : singleField({ ...field, name: field.name || "Value" });
}

// Small pieces that every page here is made of. Their styles are in part-styles.ts.
import { html, nothing, type TemplateResult } from "lit";
import { AsyncDirective, directive, type ElementPart } from "lit/async-directive.js";
import { repeat } from "lit/directives/repeat.js";
import { type Icon, icon } from "./icons.ts";
import type { Job, Listing } from "./job.ts";
import { messageOf, prose } from "./words.ts";

export type Tone = "good" | "warn" | "bad" | "plain";

const TONE_ICONS: Record<Tone, Icon> = { good: "check", warn: "warning", bad: "cross", plain: "info" };

export const pill = (tone: Tone, text: string): TemplateResult => html`<span class="pill ${tone}">${text}</span>`;

export const mark = (tone: Tone): TemplateResult => html`<span class="mark ${tone}">${icon(TONE_ICONS[tone])}</span>`;

export const note = (tone: Tone, content: unknown): TemplateResult =>
  html`<div class="note ${tone}">
    ${mark(tone)}
    <div>${content}</div>
  </div>`;

export const empty = (title: string, advice: unknown = nothing): TemplateResult =>
  html`<div class="empty">
    <p class="strong">${title}</p>
    <p>${advice}</p>
  </div>`;

export function failure(error: unknown, retry?: () => unknown): TemplateResult {
  const again = retry ? html` <button class="link" type="button" @click=${retry}>Try again</button>` : nothing;
  return html`<div role="alert">${note("bad", html`${prose(messageOf(error))}${again}`)}</div>`;
}

/** A job's value, or why there is none. */
export function awaited<Value>(job: Job<Value>, view: (value: Value) => unknown, retry?: () => unknown): unknown {
  if (job.value !== undefined) return view(job.value);
  if (job.error !== undefined && !job.isBusy) return html`<div class="padded">${failure(job.error, retry)}</div>`;
  return html`<p class="empty loading" role="status">Loading…</p>`;
}

export function listed<Item>(listing: Listing<Item>, whenEmpty: unknown, view: (items: Item[]) => unknown): unknown {
  const more = html`<div class="padded"><button @click=${listing.more}>Show more</button></div>`;
  const all = (): unknown =>
    listing.items.length === 0 ? whenEmpty : [view(listing.items), listing.hasMore ? more : nothing];
  return awaited(listing.job, all, listing.refresh);
}

export interface Tab<Id extends string> {
  readonly id: Id;
  readonly label: unknown;
}

/** Arrow keys, Home and End move among the tabs. Pair it with `tabPanel`. */
export function tabList<Id extends string>(
  label: string,
  tabs: readonly Tab<Id>[],
  current: Id,
  select: (id: Id) => void,
): TemplateResult {
  const move = (event: KeyboardEvent): void => {
    const index = tabs.findIndex(({ id }) => id === current);
    const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const { id } = tabs.at(target % tabs.length)!;
    (event.currentTarget as Element).querySelector<HTMLElement>(`#${id}-tab`)!.focus();
    select(id);
  };
  const tab = ({ id, label }: Tab<Id>): TemplateResult =>
    html`<button
      role="tab"
      type="button"
      id="${id}-tab"
      aria-controls="${id}-panel"
      aria-selected=${id === current}
      tabindex=${id === current ? 0 : -1}
      @click=${() => select(id)}
    >
      ${label}
    </button>`;
  return html`<div role="tablist" aria-label=${label} @keydown=${move}>${tabs.map(tab)}</div>`;
}

export const tabPanel = (id: string, current: string, content: unknown): TemplateResult =>
  html`<div role="tabpanel" id="${id}-panel" aria-labelledby="${id}-tab" ?hidden=${id !== current}>${content}</div>`;

/** Opens a dialog, and closes it before it leaves the page, which gives the focus back to whatever had it. */
const modal = directive(
  class extends AsyncDirective {
    #element: HTMLDialogElement | undefined;

    render(): void {}

    override update({ element }: ElementPart): void {
      // Lit hands over an element before it is in the page.
      if (!this.#element) queueMicrotask(() => this.reconnected());
      this.#element = element as HTMLDialogElement;
    }

    override reconnected(): void {
      if (this.#element!.isConnected) this.#element!.showModal();
    }

    override disconnected(): void {
      this.#element!.close();
    }
  },
);

export interface Dialog {
  readonly title: string;
  readonly body: unknown;
  /** The buttons beside "Cancel". */
  readonly actions?: unknown;
  readonly cancel?: string;
  readonly isWide?: boolean;
  /** Whether a field in the body takes the focus. Otherwise the title does, so that a stray Enter confirms nothing. */
  readonly hasField?: boolean;
  /** Called when the user closes it. It should stop the dialog from being rendered. */
  onClose(): void;
  onSubmit?(fields: FormData): void;
}

/** A modal dialog, which is open for as long as it is rendered. */
export function dialog({
  title,
  body,
  actions,
  cancel = "Cancel",
  isWide,
  hasField,
  onClose,
  onSubmit,
}: Dialog): TemplateResult {
  const close = (event: Event): void => (event.target as Element).closest("dialog")!.close();
  // The event comes late, and by then another dialog may have taken this one's place.
  const closed = ({ target }: Event): unknown => (target as Element).isConnected && onClose();
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    onSubmit?.(new FormData(event.target as HTMLFormElement));
  };
  return html`<dialog class=${isWide ? "wide" : ""} aria-labelledby="dialog-title" ${modal()} @close=${closed}>
    <form @submit=${submit}>
      <h2 id="dialog-title" tabindex="-1" ?autofocus=${!hasField}>${title}</h2>
      <div class="dialog-body stack" tabindex="0" role="group" aria-label="Details">${body}</div>
      <div class="dialog-actions"><button type="button" @click=${close}>${cancel}</button>${actions}</div>
    </form>
  </dialog>`;
}

/** Whichever dialog is open, drawn afresh when it is another. `keyed` would remove the last without closing it. */
export const openDialog = (shown: { view(): unknown } | undefined): unknown =>
  repeat(
    shown ? [shown] : [],
    (one) => one,
    (one) => one.view(),
  );

export const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;

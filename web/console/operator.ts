// What every page of the console shares.
import { html, nothing, type TemplateResult } from "lit";
import type { OrreryClient } from "../../src/client/client.ts";
import type { Identity } from "../../src/client/contract-types.ts";
import { Job, type Redraw } from "../ui/job.ts";
import { dialog, failure } from "../ui/parts.ts";

export interface View {
  view(): unknown;
}

export interface Operator {
  readonly url: string;
  /** Empty for a service that has no keys. */
  readonly key: string;
  readonly client: OrreryClient;
  readonly identity: Identity;
  readonly redraw: Redraw;
  /** Shows a dialog, or with nothing closes it. */
  show(dialog?: View): void;
}

/** A page's address. It is all in the fragment, so the console works under any prefix. */
export const hrefOf = (...steps: string[]): string => `#/${steps.map(encodeURIComponent).join("/")}`;

export const studioHref = (tenant: string, script: string): string => hrefOf("tenants", tenant, "scripts", script);

export function heading(
  title: string,
  trail: [label: string, href: string][],
  actions: unknown = nothing,
): TemplateResult {
  return html`<div class="row">
    <div class="grow stack tight">
      ${trailView(trail)}
      <h2 id="title" tabindex="-1">${title}</h2>
    </div>
    ${actions}
  </div>`;
}

export const trailView = (trail: [label: string, href: string][]): unknown =>
  trail.length > 0
    ? html`<nav class="row small quiet" aria-label="Breadcrumb">
        ${trail.map(([label, href]) => html`<a href=${href}>${label}</a><span aria-hidden="true">/</span>`)}
      </nav>`
    : nothing;

export interface Question {
  readonly title: string;
  readonly body: unknown;
  readonly action: string;
  readonly isDangerous?: boolean;
  readonly hasField?: boolean;
  /** What it throws is shown, and the dialog stays open. It may give the dialog to show next. */
  act(fields: FormData): Promise<View | void>;
}

export function ask({ show, redraw }: Operator, { title, body, action, isDangerous, hasField, act }: Question): void {
  const job = new Job<View | void>(redraw);
  const submit = async (fields: FormData): Promise<void> => {
    if (job.isBusy) return;
    const next = await job.run(() => act(fields));
    if (job.error === undefined) show(next ?? undefined);
  };
  const view = (): TemplateResult =>
    dialog({
      title,
      hasField,
      body: [body, job.error === undefined ? nothing : failure(job.error)],
      actions: html`<button class=${isDangerous ? "danger" : "primary"} aria-disabled=${job.isBusy}>${action}</button>`,
      onClose: () => show(),
      onSubmit: (fields) => void submit(fields),
    });
  show({ view });
}

export const table = (label: string, titles: readonly string[], rows: unknown): TemplateResult =>
  html`<div class="scroller" role="region" aria-label=${label} tabindex="0">
    <table>
      <thead>
        <tr>
          ${titles.map((title) => html`<th scope="col">${title || html`<span class="unseen">Actions</span>`}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows}
      </tbody>
    </table>
  </div>`;

export const numberIn = (fields: FormData, name: string): number | undefined => Number(fields.get(name)) || undefined;

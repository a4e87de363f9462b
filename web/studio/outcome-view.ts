// How a run ended, in words for a rule's author: its answer and what else it does, or why it failed.
import { html, nothing, type TemplateResult } from "lit";
import type { HostCall, Span } from "../../src/client/types.ts";
import { stringifyExactly } from "../../src/text/exact-json.ts";
import { isRecord, own, sameJson } from "../ui/json.ts";
import { note } from "../ui/parts.ts";
import { comparedView, valueView } from "../ui/value-view.ts";
import { placeOf, prose, titleOf } from "../ui/words.ts";

/** A reply, a record, or what a test expects. */
export interface Ending {
  readonly value?: unknown;
  readonly text?: string;
  readonly effects?: readonly HostCall[];
  readonly call?: HostCall;
  readonly error?: { code: string; message?: string; help?: string; span?: Span; stack?: readonly { span: Span }[] };
}

const FAILURE_WORDS = new Map([
  ["fuel-exhausted", "Too much work"],
  ["timeout", "Took too long"],
  ["memory-limit", "Too much memory"],
  ["heap-limit", "Too much memory"],
  ["call-depth", "Calls itself too often"],
  ["output-limit", "The answer is too large"],
  ["host-call-limit", "Too many requests to the product"],
  ["host-error", "The product could not answer"],
  ["invalid-result", "The answer has the wrong form"],
  ["arithmetic", "A calculation is not possible"],
  ["type-mismatch", "A value is of the wrong kind"],
  ["unknown-field", "A field is missing"],
  ["out-of-bounds", "An item is missing"],
  ["failed", "Stopped by the rule"],
]);

export const failureText = (code: string): string =>
  FAILURE_WORDS.get(code) ?? titleOf(code).replace(/(?<=.)[A-Z]/g, (letter) => letter.toLowerCase());

/** Where in the rule itself it failed. An error inside a module is shown at the call that led there. */
export const placeInRule = (error: Ending["error"]): Span | undefined =>
  error && [error, ...(error.stack ?? [])].find(({ span }) => span && span.module === undefined)?.span;

export const callView = ({ name, args }: HostCall): TemplateResult =>
  html`<code>${name}(${args.map((value) => stringifyExactly(value)).join(", ")})</code>`;

export function errorView(error: NonNullable<Ending["error"]>, goTo?: (span: Span) => void): TemplateResult {
  const span = placeInRule(error);
  const place =
    span &&
    (goTo
      ? html`<button type="button" class="link" @click=${() => goTo(span)}>${placeOf(span)}</button>`
      : placeOf(span));
  const paragraph = (text?: string): unknown => (text ? html`<p>${prose(text)}</p>` : nothing);
  return note(
    "bad",
    html`<p><b>${failureText(error.code)}</b>${place && html`, on ${place}`}</p>
      ${paragraph(error.message)}${paragraph(error.help)}`,
  );
}

function effectsView(effects: Ending["effects"], other?: Ending): unknown {
  if (!effects) return nothing;
  const differs = other?.effects && !sameJson(effects, other.effects);
  if (effects.length === 0 && !differs) return nothing;
  const line = (effect: HostCall): TemplateResult => html`<p>${callView(effect)}</p>`;
  return html`<div class="stack tight">
    <p class="caption">It also does</p>
    ${effects.length > 0 ? effects.slice(0, 50).map(line) : html`<p class="quiet italic">nothing</p>`}
  </div>`;
}

/** With `other`, the parts that differ from that are marked. */
export function endingView(ending: Ending, other?: Ending, goTo?: (span: Span) => void): unknown {
  if (ending.error) return errorView(ending.error, goTo);
  if (ending.call) return note("warn", html`It asks ${callView(ending.call)}, and there is no answer for that.`);
  const { value = ending.text } = ending;
  const shown = other?.value === undefined ? valueView(value) : comparedView(value, other.value);
  return [value === undefined ? nothing : shown, effectsView(ending.effects, other)];
}

export const versus = (titles: [string, string], before: Ending, after: Ending): TemplateResult =>
  html`<div class="versus">
    <div class="stack tight">
      <p class="caption">${titles[0]}</p>
      ${endingView(before, after)}
    </div>
    <div class="stack tight">
      <p class="caption">${titles[1]}</p>
      ${endingView(after, before)}
    </div>
  </div>`;

export const logsView = (logs: readonly string[] = []): unknown =>
  logs.length > 0
    ? html`<div class="stack tight">
        <p class="caption">Its notes</p>
        <pre>${logs.join("\n")}</pre>
      </div>`
    : nothing;

export const redactionNote = (redacted: readonly string[]): unknown =>
  redacted.length > 0 ? html`<p class="quiet small">Not recorded, for privacy: ${redacted.join(", ")}.</p>` : nothing;

function briefly(value: unknown): string {
  const text = value === undefined || value === null ? "nothing" : stringifyExactly(value);
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}

/** One line on how two endings differ, such as "percent: 5 → 10". */
export function changeText(before: Ending, after: Ending): string {
  if (after.error) return failureText(after.error.code);
  if (before.error) return `It failed before: ${failureText(before.error.code).toLowerCase()}`;
  const [was, is] = [before.value, after.value];
  if (sameJson(was, is)) return "The same answer, but it does something else";
  if (!isRecord(was) || !isRecord(is)) return `${briefly(was)} → ${briefly(is)}`;
  const keys = Object.keys({ ...was, ...is }).filter((key) => !sameJson(own(was, key), own(is, key)));
  const others = keys.length > 1 ? `, and ${keys.length - 1} more` : "";
  return `${keys[0]}: ${briefly(own(was, keys[0]))} → ${briefly(own(is, keys[0]))}${others}`;
}

// Text for people. Lit sets every value here as a text node, so nothing that a user wrote can become markup.
import { html, type TemplateResult } from "lit";
import type { LocatedSpan } from "../../src/text/span.ts";

export const figure = (amount: number): string => amount.toLocaleString("en");

export const counted = (count: number, noun: string): string => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A message, with what it quotes in backticks set as code. */
export const prose = (message: string): unknown[] =>
  message.split(/`([^`\n]+)`/).map((piece, index) => (index % 2 === 0 ? piece : html`<code>${piece}</code>`));

export const placeOf = ({ module, start }: LocatedSpan): string =>
  module === undefined ? `line ${start.line}` : `line ${start.line} of the module ${module}`;

/** `checkout-discount` as "Checkout discount". */
export function titleOf(name: string): string {
  const words = name.replace(/(?<=[a-z])(?=[A-Z][a-z])/g, " ").replace(/(?<=.)[-_]+(?=.)/g, " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}

const ago = new Intl.RelativeTimeFormat("en", { numeric: "auto" });
const MINUTE_MS = 60_000;

export function timeText(time: string): string {
  const date = new Date(time);
  const minutes = Math.floor((Date.now() - date.getTime()) / MINUTE_MS);
  if (minutes < 1) return "just now";
  if (minutes < 60) return ago.format(-minutes, "minute");
  if (minutes < 24 * 60) return ago.format(-Math.floor(minutes / 60), "hour");
  return date.toLocaleDateString("en", { dateStyle: "medium" });
}

export const fullTime = (time: string): string =>
  new Date(time).toLocaleString("en", { dateStyle: "medium", timeStyle: "short" });

export const timeView = (time: string): TemplateResult =>
  html`<time datetime=${time} title=${fullTime(time)}>${timeText(time)}</time>`;

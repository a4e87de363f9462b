import { html, type TemplateResult } from "lit";

const PATHS = {
  check: "M3.5 8.5l3 3 6-7",
  cross: "M4 4l8 8M12 4l-8 8",
  warning: "M8 2.2l6.3 11H1.7zM8 6.6v3M8 11.4v.1",
  info: "M8 1.7a6.3 6.3 0 100 12.6A6.3 6.3 0 008 1.7zM8 7.5V11M8 5v.1",
  back: "M10 3L5 8l5 5",
  next: "M6 3l5 5-5 5",
  plus: "M8 3v10M3 8h10",
  arrow: "M2.5 8h11M9.5 4l4 4-4 4",
  waiting: "M8 1.7a6.3 6.3 0 100 12.6A6.3 6.3 0 008 1.7zM8 4.5V8l2.3 1.5",
};

export type Icon = keyof typeof PATHS;

/** An icon only decorates: the words beside it, or the control's label, carry the meaning. */
export const icon = (name: Icon): TemplateResult =>
  html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;

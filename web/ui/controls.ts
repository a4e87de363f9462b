// The palette, and the styles of text, buttons and fields. Every part that has a shadow root adopts `controls`.
import { css } from "lit";

/** Everything follows from three colours: the page's text, its background and an accent. */
export const palette = css`
  .frame {
    --text: var(--page-text, CanvasText);
    --surface: var(--orrery-background, var(--page-background, Canvas));
    --accent: var(--orrery-accent, var(--page-accent, light-dark(#4450d4, #98a3ff)));
    --on-accent: oklch(from var(--accent) clamp(0.16, (0.6 - l) * 1000, 1) 0 0);
    --link: light-dark(oklch(from var(--accent) min(l, 0.48) c h), oklch(from var(--accent) max(l, 0.78) c h));
    --quiet: light-dark(oklch(from var(--text) clamp(0.46, l, 0.48) calc(c * 0.8) h), oklch(from var(--text) 0.76 c h));
    --raised: color-mix(in srgb, var(--text) 4.5%, var(--surface));
    --line: color-mix(in srgb, var(--text) 14%, var(--surface));
    --edge: color-mix(in srgb, var(--text) 26%, var(--surface));
    --good: light-dark(#0f6b41, #5fd39a);
    --warn: light-dark(#855100, #f0b95c);
    --bad: light-dark(#b82534, #ff8f99);
    --radius: var(--orrery-radius, 7px);
    --mono: var(
      --orrery-font,
      ui-monospace,
      "SF Mono",
      "Cascadia Mono",
      Menlo,
      Consolas,
      "DejaVu Sans Mono",
      monospace
    );
    color: var(--text);
  }
  .frame > * {
    --orrery-background: var(--surface);
    --orrery-accent: var(--link);
  }
`;

export const controls = css`
  *,
  *::before {
    box-sizing: border-box;
  }
  [hidden] {
    display: none !important;
  }
  h2,
  h3,
  h4,
  p,
  pre,
  dl,
  dd,
  figure {
    margin: 0;
  }
  h2 {
    font-size: 1.4em;
    font-weight: 650;
    letter-spacing: -0.01em;
    line-height: 1.25;
  }
  h3,
  h4 {
    font-size: 1em;
    font-weight: 600;
  }
  b,
  .strong {
    font-weight: 600;
  }
  .quiet {
    color: var(--quiet);
  }
  .small {
    font-size: 0.9em;
  }
  .italic {
    font-style: italic;
  }
  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  code,
  pre {
    font-family: var(--mono);
    font-size: 0.9em;
  }
  pre {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .icon {
    flex: none;
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.7;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  button,
  input,
  select,
  textarea {
    min-width: 0;
    min-height: 34px;
    padding: 0 10px;
    border: 1px solid var(--edge, var(--line));
    border-radius: var(--radius);
    background: var(--surface);
    color: inherit;
    font: inherit;
  }
  textarea {
    padding: 6px 10px;
    resize: vertical;
  }
  select {
    text-overflow: ellipsis;
  }
  input[type="checkbox"],
  input[type="range"] {
    min-height: 0;
    padding: 0;
    accent-color: var(--accent);
  }
  ::placeholder {
    color: var(--quiet);
    opacity: 1;
  }
  :focus-visible {
    outline: 2px solid var(--link);
    outline-offset: 1px;
  }
  [tabindex="-1"]:not(button):focus-visible {
    outline: 0;
  }

  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    padding: 0 14px;
    font-weight: 500;
    white-space: nowrap;
    cursor: pointer;
  }
  button:hover:enabled {
    background: var(--raised);
  }
  button:disabled,
  button[aria-disabled="true"] {
    opacity: 0.5;
    cursor: default;
  }
  button.primary,
  button.primary:hover:enabled {
    border-color: transparent;
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 600;
  }
  button.primary:hover:enabled {
    filter: brightness(1.08);
  }
  button.danger {
    color: var(--bad);
  }
  button.square,
  button.bare {
    width: 30px;
    min-height: 30px;
    padding: 0;
  }
  button.bare {
    border: 0;
    background: none;
    color: var(--quiet);
  }
  button.link,
  button.link:hover:enabled {
    min-height: 24px;
    padding: 0;
    border: 0;
    background: none;
    gap: 3px;
  }
  a,
  button.link {
    color: var(--link);
    text-decoration: none;
  }
  a:hover,
  p a,
  button.link:hover:enabled {
    text-decoration: underline;
  }

  summary {
    border-radius: var(--radius);
    font-weight: 600;
    cursor: pointer;
  }
  summary::marker {
    color: var(--quiet);
    font-size: 0.85em;
  }

  /* Below 16px, phones zoom in when a field takes the focus. */
  @media (pointer: coarse) {
    input,
    select,
    textarea {
      font-size: max(1em, 16px);
    }
    button:not(.link),
    input,
    select {
      min-height: 40px;
    }
  }
`;

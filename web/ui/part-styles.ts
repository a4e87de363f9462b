// The styles of the pieces in parts.ts.
import { css } from "lit";

export const partStyles = css`
  .good {
    --tone: var(--good);
  }
  .warn {
    --tone: var(--warn);
  }
  .bad {
    --tone: var(--bad);
  }
  .plain {
    --tone: var(--quiet);
  }
  .toned {
    color: var(--tone);
  }
  .pill,
  .mark {
    flex: none;
    border-radius: 99px;
    background: color-mix(in srgb, var(--tone) 11%, var(--surface));
    color: var(--tone);
  }
  .pill {
    padding: 2px 9px;
    font-size: 0.86em;
    font-weight: 600;
    white-space: nowrap;
  }
  .mark {
    display: inline-grid;
    place-items: center;
    width: 22px;
    height: 22px;
  }
  .mark .icon {
    width: 14px;
    height: 14px;
  }
  .note {
    display: flex;
    gap: 9px;
    padding: 10px 12px;
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--tone) 7%, var(--surface));
  }
  .note > .mark {
    margin: -1px 0;
  }
  .note > div {
    flex: 1;
    min-width: 0;
  }
  .note p + p {
    margin-top: 3px;
  }
  :is(p, .note, .item) code {
    padding: 1px 3px;
    border-radius: 4px;
    background: color-mix(in srgb, var(--text) 7%, transparent);
  }

  [role="tablist"] {
    display: flex;
    flex: none;
    gap: 2px;
    overflow-x: auto;
    box-shadow: inset 0 -1px var(--line);
  }
  [role="tab"],
  [role="tab"]:hover:enabled {
    min-height: 42px;
    padding: 0 12px;
    border: 0;
    border-radius: 0;
    background: none;
    font-weight: 600;
    outline-offset: -3px;
  }
  [role="tab"]:not(:hover) {
    color: var(--quiet);
  }
  [role="tab"][aria-selected="true"] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--text);
  }

  dialog {
    width: min(480px, 100vw - 16px);
    max-width: none;
    max-height: none;
    padding: 0;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) * 2);
    background: var(--surface);
    color: inherit;
    box-shadow: 0 24px 70px #0005;
  }
  dialog.wide {
    width: min(820px, 100vw - 16px);
  }
  dialog::backdrop {
    background: #0a0c1499;
  }
  dialog form {
    display: flex;
    flex-direction: column;
    max-height: calc(100dvh - 32px);
  }
  dialog h2 {
    padding: 18px 20px 8px;
    font-size: 1.25em;
  }
  .dialog-body {
    padding: 6px 20px 18px;
    overflow: auto;
    outline-offset: -2px;
    container-type: inline-size;
  }
  .dialog-actions {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: 8px;
    padding: 12px 20px;
    border-top: 1px solid var(--line);
  }
`;

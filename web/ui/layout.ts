// The styles of the pieces in parts.ts, value-view.ts, value-form.ts and chart.ts, and of the boxes that hold them.
import { css } from "lit";

const boxes = css`
  .frame {
    container-type: inline-size;
    line-height: 1.45;
    overflow-wrap: anywhere;
    text-align: start;
  }
  .stack {
    display: flex;
    flex-direction: column;
    gap: 12px;
    min-width: 0;
  }
  .stack.tight {
    gap: 6px;
  }
  .stack > * {
    flex: none;
  }
  .row {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px 10px;
    min-width: 0;
  }
  .end {
    margin-inline-start: auto;
  }
  .grow {
    flex: 1;
    min-width: 0;
  }
  .padded {
    padding: 14px;
  }
  .ruled {
    border-top: 1px solid var(--line);
  }
  button.compact {
    min-height: 28px;
    padding: 0 10px;
    font-size: 0.93em;
  }
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 14px;
    align-items: start;
  }
  @container (min-width: 760px) {
    .columns {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }
    .columns.wide-first {
      grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
    }
    .columns.wide-last {
      grid-template-columns: minmax(0, 1fr) minmax(0, 2fr);
    }
  }

  .card {
    min-width: 0;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) * 1.4);
    background: var(--surface);
  }
  .bar {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px 10px;
    min-height: 46px;
    padding: 7px 14px;
    border-bottom: 1px solid var(--line);
  }
  .card > orrery-code,
  .card > orrery-json,
  .card > orrery-editor {
    border: 0;
    border-radius: 0;
  }
  orrery-code {
    min-height: 0;
    max-height: 440px;
  }
  .empty {
    padding: 36px 20px;
    text-align: center;
  }
  .empty p + p,
  .loading {
    color: var(--quiet);
  }
  .empty p + p {
    max-width: 46ch;
    margin: 4px auto 0;
  }
  label.field {
    display: grid;
    gap: 4px;
    font-weight: 600;
  }
  label.field > * {
    font-weight: 400;
  }

  .items {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .items > li + li {
    border-top: 1px solid var(--line);
  }
  .item {
    display: flex;
    align-items: center;
    gap: 10px;
    width: 100%;
    padding: 10px 14px;
  }
  button.item,
  a.item {
    justify-content: start;
    border: 0;
    border-radius: 0;
    color: inherit;
    font-weight: inherit;
    text-align: start;
    text-decoration: none;
    white-space: normal;
    outline-offset: -2px;
  }
  a.item:hover {
    background: var(--raised);
  }
  button.item[aria-current="true"] {
    background: color-mix(in srgb, var(--accent) 8%, var(--surface));
    box-shadow: inset 3px 0 var(--accent);
  }
  .item .grow > * {
    display: block;
  }
  .item > .icon {
    color: var(--quiet);
  }
  .item time {
    white-space: nowrap;
  }
`;

const signals = css`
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

const values = css`
  .value dl {
    display: grid;
    grid-template-columns: fit-content(45%) minmax(0, 1fr);
    gap: 3px 14px;
  }
  .value dl.numbered {
    column-gap: 8px;
  }
  .value dl > div {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
  }
  .value dl > .nested {
    display: block;
  }
  .value .nested > dd {
    margin: 2px 0 0 3px;
    padding-inline-start: 10px;
    border-inline-start: 1px solid var(--line);
  }
  .value dt {
    color: var(--quiet);
  }
  .value q {
    white-space: pre-wrap;
  }
  .value .number {
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
  .value mark {
    margin: 0 -3px;
    padding: 1px 3px;
    border-radius: 4px;
    background: color-mix(in srgb, var(--warn) 17%, var(--surface));
    color: inherit;
  }
  .versus {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(200px, 100%), 1fr));
    gap: 8px;
  }
  .versus > div {
    padding: 10px 12px;
    border-radius: var(--radius);
    background: var(--raised);
  }
  .caption {
    color: var(--quiet);
    font-size: 0.86em;
    font-weight: 600;
  }

  .form {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 5px;
    justify-items: start;
  }
  .form-row,
  .form-group {
    width: 100%;
  }
  .form-row {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .form-row .label {
    flex: 0 0 36%;
    color: var(--quiet);
  }
  .form-row > :is(input, select, textarea) {
    flex: 1;
    width: 0;
  }
  .form-row > :is(input, select) {
    min-height: 30px;
  }
  .form-group > .form-row .label {
    flex: 1;
    color: inherit;
    font-weight: 500;
  }
  .form-group > .form {
    margin: 3px 0 3px 3px;
    padding-inline-start: 10px;
    border-inline-start: 1px solid var(--line);
  }
  button.add {
    font-size: 0.9em;
    white-space: normal;
  }

  .chart {
    display: grid;
    gap: 6px;
  }
  .chart figcaption {
    gap: 4px 18px;
  }
  .chart b {
    font-size: 1.4em;
  }
  .chart > svg {
    width: 100%;
    height: 96px;
    border-bottom: 1px solid var(--line);
  }
  .chart .ran {
    --bar: color-mix(in srgb, var(--accent) 55%, var(--surface));
  }
  .chart .failed {
    --bar: var(--bad);
  }
  .chart rect {
    fill: var(--bar, transparent);
  }
  .chart g:hover .slot {
    fill: var(--raised);
  }
  .chart .key::before {
    content: "";
    display: inline-block;
    width: 9px;
    height: 9px;
    margin-inline-end: 6px;
    border-radius: 2px;
    background: var(--bar);
  }
`;

export const layout = [boxes, signals, values];

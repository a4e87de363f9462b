// The styles of value-view.ts, value-form.ts and chart.ts.
import { css } from "lit";

export const valueStyles = css`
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

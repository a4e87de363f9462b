// Rows, columns, cards and lists. `layout` brings the styles of all that they hold.
import { css } from "lit";
import { partStyles } from "./part-styles.ts";
import { valueStyles } from "./value-styles.ts";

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

export const layout = [boxes, partStyles, valueStyles];

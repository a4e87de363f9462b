import { css } from "lit";

export const styles = css`
  :host {
    display: block;
    position: relative;
  }
  :host([hidden]) {
    display: none;
  }
  .probe {
    position: absolute;
    transition:
      color 1ms,
      accent-color 1ms;
  }
  .frame {
    font-size: var(--orrery-text-size, clamp(13px, 1em, 14px));
  }

  .head {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: 10px 20px;
  }
  .head > .grow {
    flex-basis: 260px;
    gap: 2px;
  }
  .actions {
    gap: 8px;
  }
  .state button {
    margin-inline-start: 4px;
  }
  .state {
    margin-inline-end: 6px;
  }
  .large {
    font-size: 1.2em;
  }
  .standing {
    justify-content: end;
    max-width: 45%;
  }
  .tabs {
    position: relative;
  }
  .news {
    color: var(--good);
    font-weight: 500;
  }
  .news:not(:empty) {
    padding-top: 8px;
  }

  .bench {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 12px;
  }
  .pane {
    display: flex;
    flex-direction: column;
  }
  .pane > [role="tablist"] {
    padding: 0 4px;
  }
  .pane > [role="tabpanel"] {
    flex: 1 1 0;
    min-height: 0;
    overflow: auto;
  }
  .writing:has(orrery-editor:focus-within) {
    border-color: var(--link);
  }
  .writing orrery-editor {
    flex: 1;
    min-height: 240px;
    outline: 0;
  }
  .side {
    height: 380px;
  }
  .side [role="tab"] {
    min-height: 46px;
  }
  .side orrery-reference {
    height: 100%;
  }
  .trial .bar {
    flex-wrap: nowrap;
    border: 0;
    padding-block: 9px 0;
    min-height: 0;
  }
  .trial h3 {
    white-space: nowrap;
  }
  .trial > [role="tabpanel"] {
    flex-basis: auto;
  }
  .trial orrery-json {
    max-height: 300px;
  }
  .trial {
    overflow: clip;
  }
  .answer {
    position: sticky;
    bottom: 0;
    max-height: 45dvh;
    box-shadow: 0 -6px 10px -8px #0004;
    flex: none;
    padding: 10px 14px 14px;
    overflow: auto;
    border-top: 1px solid var(--line);
    background: var(--raised);
    outline-offset: -2px;
  }
  .answer > .row {
    min-height: 28px;
  }
  .question:not(:first-child) {
    padding-top: 10px;
    border-top: 1px solid var(--line);
  }
  .question > .form-row:has(> .form) {
    display: block;
  }

  .problems {
    flex: none;
    max-height: 210px;
    padding: 7px 14px;
    overflow: auto;
    border-top: 1px solid var(--line);
  }
  .problems > .row {
    min-height: 24px;
  }
  .problems .item {
    flex-wrap: wrap;
    align-items: start;
    gap: 4px 9px;
    padding: 7px 0;
  }
  .problems .item .grow {
    flex-basis: 60%;
  }
  .problems .message {
    white-space: pre-line;
  }
  .problems .item .grow > * {
    display: inline;
  }
  .problems .item button.compact {
    max-width: 100%;
    white-space: normal;
  }

  input.title {
    margin-inline-start: -6px;
    padding: 0 6px;
    border-color: transparent;
    font-weight: 600;
    text-overflow: ellipsis;
  }
  input.title:hover {
    border-color: var(--edge);
  }
  details > .versus {
    margin-top: 6px;
  }
  .change summary {
    padding: 9px 12px;
    border-radius: 0;
    font-weight: 400;
    outline-offset: -2px;
  }
  .change summary:hover {
    background: var(--raised);
  }
  .change summary .pill {
    margin: 0 6px 0 2px;
  }
  .change > div {
    padding: 2px 12px 12px;
  }
  .even {
    align-items: stretch;
  }
  .filters {
    flex: 0 1 340px;
    flex-wrap: nowrap;
  }
  .versions {
    max-height: 260px;
    overflow: auto;
  }
  .remark {
    display: block;
  }

  @container (max-width: 520px) {
    .actions {
      width: 100%;
    }
    .actions > button {
      flex: 1;
    }
    .state {
      width: 100%;
    }
    .state:empty {
      display: none;
    }
    .tabs [role="tab"] {
      padding: 0 9px;
    }
    .filters {
      flex-grow: 1;
      padding-bottom: 5px;
    }
  }
  @container (min-width: 760px) {
    .news {
      position: absolute;
      inset: 12px 0 auto auto;
      max-width: calc(100% - 400px);
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
    .news:not(:empty) {
      padding: 0;
    }
    .bench {
      grid-template: "writing side" var(--height) / minmax(0, 1fr) 280px;
      --height: var(--orrery-height, 600px);
    }
    .bench.with-trial {
      grid-template:
        "writing trial" calc(var(--height) * 0.62) "side trial" calc(var(--height) * 0.45) / minmax(0, 1fr)
        320px;
    }
    .writing {
      grid-area: writing;
    }
    .writing orrery-editor {
      min-height: 0;
    }
    .side {
      grid-area: side;
      height: auto;
    }
    .trial {
      grid-area: trial;
    }
    .trial > [role="tabpanel"] {
      flex-basis: 0;
    }
    .answer {
      min-height: 150px;
      max-height: 52%;
    }
    .versions {
      max-height: 560px;
    }
  }
  @container (min-width: 1040px) {
    .bench.with-trial {
      grid-template: "writing side trial" var(--height) / minmax(0, 1fr) 248px 330px;
    }
  }
`;

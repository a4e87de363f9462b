// One theme serves light and dark: each colour follows the `color-scheme` that the element inherits.
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const BACKGROUND = "var(--orrery-background, light-dark(#ffffff, #161a26))";
const TEXT = "light-dark(#1d2233, #dfe3f0)";
const RAISED = `color-mix(in srgb, ${TEXT} 5%, ${BACKGROUND})`;
const LINE = `color-mix(in srgb, ${TEXT} 18%, ${BACKGROUND})`;
const QUIET = "light-dark(#5d657d, #98a1bb)";
const ACCENT = "var(--orrery-accent, light-dark(#4450d4, #98a3ff))";
const ERROR = "light-dark(#d02f3f, #ff8590)";
const WARNING = "light-dark(#c98200, #f0b95c)";
const HEAT = "light-dark(#f08a24, #d9731a)";
const CODE_FONT =
  'var(--orrery-font, ui-monospace, "SF Mono", "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace)';
const TEXT_FONT = "13px/1.45 system-ui, sans-serif";

const tint = (colour: string, percent: number): string => `color-mix(in srgb, ${colour} ${percent}%, transparent)`;

/** The element's own box. A page's rules for `orrery-editor` win over these. */
export const HOST_STYLE = `
  :host { display: flex; flex-direction: column; box-sizing: border-box; min-height: 6em; min-width: 0;
          border: 1px solid ${LINE}; border-radius: 6px; overflow: hidden; text-align: left; }
  :host(:focus-within) { outline: 2px solid ${ACCENT}; outline-offset: -1px; }
  :host(:disabled) { opacity: 0.6; }
  :host(:not(:focus-within)) .cm-lsp-signature-tooltip { display: none; }
  .popups { inset: 0 auto auto 0; width: 100%; height: 0; margin: 0; padding: 0; border: 0; overflow: visible; }
  :host([strict]:not([strict="false"])) .cm-lintRange-warning { text-decoration-color: ${ERROR}; }
  :host([hidden]) { display: none; }
  :host([theme="light"]) { color-scheme: light; }
  :host([theme="dark"]) { color-scheme: dark; }
`;

// CodeMirror's own underlines are data: images, which a strict content security policy blocks.
const underline = (style: string, colour: string): Record<string, string> => ({
  backgroundImage: "none",
  textDecoration: `underline ${style} ${colour} 1.5px`,
  textDecorationSkipInk: "none",
  textUnderlineOffset: "3px",
});

const control = {
  padding: "3px 10px",
  border: `1px solid ${LINE}`,
  borderRadius: "5px",
  background: BACKGROUND,
  color: TEXT,
  font: TEXT_FONT,
};

const editorTheme = EditorView.theme({
  "&": { flex: "1 1 auto", height: "100%", minHeight: "0", background: BACKGROUND, color: TEXT },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { flex: "1", fontFamily: CODE_FONT, fontSize: "var(--orrery-font-size, 13px)", lineHeight: "1.6" },
  ".cm-content": { padding: "10px 0" },
  ".cm-line": { padding: "0 12px 0 8px" },
  ".cm-lineWrapping .cm-line": { paddingLeft: "calc(8px + 6ch)", textIndent: "-6ch" },
  ".cm-lineWrapping .cm-line *": { textIndent: "0" },
  ".cm-cursor, .cm-dropCursor": { borderLeft: `2px solid ${ACCENT}` },
  ".cm-placeholder": { color: QUIET },
  ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": {
    background: tint(ACCENT, 24),
  },
  ".cm-activeLine, .cm-activeLineGutter": { background: "none" },
  "&.cm-focused .cm-activeLine": { background: tint(ACCENT, 6) },
  "&.cm-focused .cm-activeLineGutter": { color: TEXT },
  ".cm-selectionMatch, &.cm-focused .cm-matchingBracket": { background: tint(ACCENT, 16) },
  ".cm-searchMatch": { background: tint(WARNING, 35) },
  ".cm-gutters": { border: "none", background: BACKGROUND, color: QUIET },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "36px", padding: "0 6px 0 12px" },

  ".cm-lintRange-error": { ...underline("wavy", ERROR), backgroundColor: tint(ERROR, 14) },
  ".cm-lintRange-warning": underline("wavy", WARNING),
  ".cm-lintRange-info, .cm-lintRange-hint": underline("dotted", QUIET),
  ".cm-lintPoint-error:after": { borderBottomColor: ERROR },
  ".cm-diagnostic": { padding: "7px 10px", font: TEXT_FONT },
  ".cm-diagnostic-error": { borderLeft: `3px solid ${ERROR}` },
  ".cm-diagnostic-warning": { borderLeft: `3px solid ${WARNING}` },
  ".cm-diagnostic-info, .cm-diagnostic-hint": { borderLeft: `3px solid ${QUIET}` },
  ".cm-diagnosticText": { display: "block" },
  ".cm-diagnostic code": { padding: "0 3px", borderRadius: "3px", background: tint(QUIET, 18), fontFamily: CODE_FONT },
  ".cm-diagnosticAction": { ...control, margin: "6px 6px 0 0", color: ACCENT, cursor: "pointer" },
  ".cm-panel.cm-panel-lint ul [aria-selected], .cm-panel.cm-panel-lint ul:focus [aria-selected]": {
    background: tint(ACCENT, 16),
    color: TEXT,
  },

  ".cm-tooltip": {
    border: `1px solid ${LINE}`,
    borderRadius: "6px",
    background: RAISED,
    boxShadow: "0 6px 20px #0003",
    font: TEXT_FONT,
  },
  ".cm-tooltip-hover": { maxWidth: "min(520px, 92vw)", maxHeight: "320px", overflow: "auto" },
  ".cm-tooltip-section:not(:first-child)": { borderTop: `1px solid ${LINE}` },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { padding: "3px", fontFamily: CODE_FONT, maxHeight: "16em" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 8px", borderRadius: "4px" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: tint(ACCENT, 22), color: TEXT },
  ".cm-completionMatchedText": { color: ACCENT, fontWeight: "600", textDecoration: "none" },
  ".cm-completionDetail": { marginLeft: "1.2em", color: QUIET, fontStyle: "normal" },
  ".cm-tooltip.cm-completionInfo": { padding: "0", whiteSpace: "normal" },
  ".cm-lsp-documentation": { padding: "4px 10px", overflowWrap: "anywhere" },
  ".cm-lsp-documentation p, .cm-lsp-documentation pre": { margin: "4px 0", whiteSpace: "pre-wrap" },
  ".cm-lsp-documentation code, .cm-lsp-signature-tooltip .cm-lsp-signature": { fontFamily: CODE_FONT },
  ".cm-lsp-signature-tooltip": { padding: "6px 10px", overflowY: "auto" },
  ".cm-lsp-signature-tooltip .cm-lsp-documentation": { color: QUIET, fontSize: "inherit" },
  ".cm-lsp-active-parameter": { color: ACCENT },

  ".cm-panels": { background: RAISED, color: TEXT, font: TEXT_FONT },
  ".cm-panels-top": { borderBottom: `1px solid ${LINE}` },
  ".cm-panels-bottom": { borderTop: `1px solid ${LINE}` },
  ".cm-panel.cm-dialog, .cm-panel.cm-search": { padding: "6px 28px 6px 12px" },
  ".cm-panel.cm-dialog label, .cm-panel.cm-search label": { fontSize: "inherit" },
  ".cm-dialog-close, .cm-panel [name=close]": { color: TEXT },
  ".cm-button, .cm-textfield": control,
  ".cm-outage": {
    display: "flex",
    alignItems: "center",
    justifyContent: "space-between",
    gap: "12px",
    padding: "6px 12px",
    borderLeft: `3px solid ${ERROR}`,
  },
  ".cm-outage button": { flex: "none" },
  ".cm-inlay-hint::before": { content: "attr(data-label)", color: QUIET, fontSize: "0.9em", fontStyle: "italic" },

  "&.cm-has-heat .cm-heat": { minWidth: "38px" },
  ".cm-heat .cm-gutterElement": { display: "flex", padding: "1px 0" },
  ".cm-heat-mark": {
    flex: "1",
    padding: "0 5px",
    alignContent: "center",
    borderRadius: "3px",
    background: `color-mix(in srgb, ${HEAT} calc(8% + var(--heat) * 62%), transparent)`,
    color: TEXT,
    fontSize: "10.5px",
    textAlign: "right",
  },
  ".cm-highlighted": { background: tint(ACCENT, 10), boxShadow: `0 0 0 1px ${tint(ACCENT, 45)}`, borderRadius: "2px" },
  // Not every colour of the syntax can be read on two tints.
  ".cm-lintRange-error, .cm-lintRange-error *": { color: TEXT },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "light-dark(#7c3ac9, #c4a2ff)" },
  { tag: tags.self, color: "light-dark(#b8316f, #ff94c2)" },
  { tag: tags.string, color: "light-dark(#137548, #7fdba9)" },
  { tag: [tags.number, tags.bool, tags.null], color: "light-dark(#a35200, #f5bd6e)" },
  { tag: tags.propertyName, color: "light-dark(#1f5fbf, #8dbdff)" },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], color: "light-dark(#08727f, #66d3e0)" },
  { tag: tags.comment, color: QUIET },
  { tag: tags.operator, color: "light-dark(#4a5270, #aab3cf)" },
]);

export const theme: Extension = [editorTheme, syntaxHighlighting(colours)];

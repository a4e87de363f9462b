// What every editor here has, whatever its language. Tab is left to move the focus, as in any form field.
import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension, type Transaction } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { popupsIn } from "./popups.ts";
import { HOST_STYLE, theme } from "./theme.ts";

/** Left to type over coloured text itself, Chromium makes an inline style, which a strict policy reports as a breach. */
const typeOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data, cancelable }, view) {
    const { state } = view;
    const { from, to } = state.selection.main;
    if (inputType !== "insertText" || !data || !cancelable || from === to || state.readOnly) return false;
    const insert = (): Transaction =>
      state.update(state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    if (!state.facet(EditorView.inputHandler).some((handle) => handle(view, from, to, data, insert)))
      view.dispatch(insert());
    return true;
  },
});

const historySlot = new Compartment();

/** In a shadow root CodeMirror needs no <style> element, which a strict policy forbids. */
export function attachEditorRoot(host: HTMLElement): ShadowRoot {
  const root = host.attachShadow({ mode: "open", delegatesFocus: true });
  const style = new CSSStyleSheet();
  style.replaceSync(HOST_STYLE);
  root.adoptedStyleSheets = [style];
  // The element reports changes itself, once its value is up to date.
  root.addEventListener("input", (event) => event.stopPropagation());
  return root;
}

export const basics = (root: ShadowRoot): Extension => [
  popupsIn(root),
  typeOverSelection,
  lineNumbers(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  highlightSelectionMatches(),
  drawSelection(),
  EditorState.allowMultipleSelections.of(true),
  historySlot.of(history()),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  autocompletion({ icons: false }),
  keymap.of([
    { key: "Tab", run: acceptCompletion },
    ...closeBracketsKeymap,
    // Ctrl+Enter is left to the page, to run or submit with.
    ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
    ...historyKeymap,
    ...searchKeymap,
    ...lintKeymap,
  ]),
  theme,
];

/** Replaces the whole text as one step, which the user can undo. */
export function replaceText(view: EditorView, text: string): void {
  const { state } = view;
  const insert = state.toText(text);
  if (insert.eq(state.doc)) return;
  view.dispatch({
    changes: { from: 0, to: state.doc.length, insert },
    selection: { anchor: 0 },
    annotations: isolateHistory.of("full"),
    scrollIntoView: view.hasFocus,
  });
  view.scrollDOM.scrollTo(0, 0);
}

export function clearHistory(view: EditorView): void {
  view.dispatch({ effects: historySlot.reconfigure([]) });
  view.dispatch({ effects: historySlot.reconfigure(history()) });
}

/** Types `text` over the selection, indented as its line is, and selects the first `select` that is a whole word in it. */
export function insertText(view: EditorView, text: string, select?: string): void {
  const { state } = view;
  if (state.readOnly) return;
  const { from, to } = state.selection.main;
  const [indentation] = /^\s*/.exec(state.doc.lineAt(from).text)!;
  const gap = (left: string, right: string): string => (/\w$/.test(left) && /^\w/.test(right) ? " " : "");
  const body = text.replace(/\r\n?|\n/g, `\n${indentation}`).replaceAll("\t", state.facet(indentUnit));
  const insert = gap(state.sliceDoc(Math.max(from - 1, 0), from), body) + body + gap(body, state.sliceDoc(to, to + 1));
  const word = Array.from(insert.matchAll(/(?<![.\w])\w+(?![\w(.])/g)).find(([found]) => found === select);
  const anchor = from + (word?.index ?? insert.length);
  view.dispatch({
    changes: { from, to, insert },
    selection: { anchor, head: anchor + (word?.[0].length ?? 0) },
    annotations: isolateHistory.of("full"),
    userEvent: "input.paste",
    scrollIntoView: true,
  });
}

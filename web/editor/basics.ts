// What every editor here has, whatever its language. Tab is left to move the focus, as in any form field.
import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type Transaction } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { theme } from "./theme.ts";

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

export const basics: Extension = [
  typeOverSelection,
  lineNumbers(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  highlightSelectionMatches(),
  drawSelection(),
  EditorState.allowMultipleSelections.of(true),
  history(),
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

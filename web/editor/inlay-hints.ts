// Shows the types of variables and the names of arguments, in the text but not part of it.
import { LSPPlugin } from "@codemirror/lsp-client";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type * as lsp from "vscode-languageserver";
import { hasNewFindings } from "./findings.ts";

/** Pointing at a name shows its whole type. */
const LONGEST = 24;

class Hint extends WidgetType {
  readonly #label: string;

  constructor(label: string) {
    super();
    this.#label = label;
  }

  override eq(other: Hint): boolean {
    return other.#label === this.#label;
  }

  /** The label is drawn by CSS, so that it is neither copied nor read out with the script. */
  override toDOM(): HTMLElement {
    const hint = Object.assign(document.createElement("span"), { className: "cm-inlay-hint", ariaHidden: "true" });
    hint.dataset.label = this.#label;
    return hint;
  }
}

const setHints = StateEffect.define<DecorationSet>();

const hints = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (known, { effects, changes }) => effects.find((effect) => effect.is(setHints))?.value ?? known.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

async function refresh(view: EditorView): Promise<void> {
  const plugin = LSPPlugin.get(view);
  if (!plugin) return;
  const { doc } = view.state;
  const range = { start: plugin.toPosition(view.viewport.from), end: plugin.toPosition(view.viewport.to) };
  const found = await plugin.client
    .request<lsp.InlayHintParams, lsp.InlayHint[] | null>("textDocument/inlayHint", {
      textDocument: { uri: plugin.uri },
      range,
    })
    .catch(() => null);
  if (!found || view.state.doc !== doc) return;
  const widgets = found.map(({ position, label, paddingRight }) => {
    const text = label as string;
    const widget = new Hint(`${text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text}${paddingRight ? " " : ""}`);
    return Decoration.widget({ widget, side: paddingRight ? -1 : 1 }).range(plugin.fromPosition(position));
  });
  view.dispatch({ effects: setHints.of(Decoration.set(widgets, true)) });
}

export const inlayHints: Extension = [
  hints,
  EditorView.updateListener.of((update) => {
    if (hasNewFindings(update) || (update.viewportMoved && !update.docChanged)) void refresh(update.view);
  }),
];

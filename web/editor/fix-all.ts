import { LSPPlugin } from "@codemirror/lsp-client";
import type { EditorView } from "@codemirror/view";
import type * as lsp from "vscode-languageserver";
import { changesOf } from "./diagnostics.ts";

const START = { line: 0, character: 0 };

/** Makes every sure fix as one edit that can be undone, and says whether there was any. */
export async function fixAll(view: EditorView): Promise<boolean> {
  const plugin = LSPPlugin.get(view);
  if (!plugin || view.state.readOnly) return false;
  const { doc } = view.state;
  plugin.client.sync();
  const actions = await plugin.client.request<lsp.CodeActionParams, lsp.CodeAction[] | null>(
    "textDocument/codeAction",
    {
      textDocument: { uri: plugin.uri },
      range: { start: START, end: START },
      context: { diagnostics: [], only: ["source.fixAll"] },
    },
  );
  const edits = actions?.[0]?.edit?.changes?.[plugin.uri];
  if (!edits || view.state.doc !== doc) return false;
  view.dispatch({ changes: changesOf(plugin, edits), userEvent: "input.fix" });
  return true;
}

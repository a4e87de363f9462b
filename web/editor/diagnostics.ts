// Underlines the analyzer's diagnostics, with their quick fixes, together with those of the latest run.
import { type Action, type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { type LSPClient, type LSPClientExtension, LSPPlugin } from "@codemirror/lsp-client";
import { type ChangeSpec, type Extension, StateEffect, StateField } from "@codemirror/state";
import { type Command, EditorView, keymap } from "@codemirror/view";
import type * as lsp from "vscode-languageserver";
import type { Severity } from "../../src/text/diagnostic.ts";
import { prose } from "./prose.ts";
import { runFaults } from "./run-marks.ts";

export interface Finding extends Diagnostic {
  readonly code: string;
  readonly severity: Severity;
}

export const setFindings = StateEffect.define<readonly Finding[]>();

/** The analyzer's latest diagnostics. They follow edits until it has looked again. */
export const findings = StateField.define<readonly Finding[]>({
  create: () => [],
  update(known, { effects, changes }) {
    const fresh = effects.find((effect) => effect.is(setFindings));
    if (fresh || changes.empty) return fresh?.value ?? known;
    return known.map((item) => ({ ...item, from: changes.mapPos(item.from), to: changes.mapPos(item.to) }));
  },
});

/** Draws the underlines anew. */
export function redraw(view: EditorView): void {
  const found = view.state.field(findings);
  const isNew = (fault: Diagnostic): boolean =>
    !found.some(
      ({ from, severity, message }) => from === fault.from && severity === fault.severity && message === fault.message,
    );
  const all = [...found, ...view.state.field(runFaults).filter(isNew)];
  view.dispatch(
    setDiagnostics(
      view.state,
      all.map((item) => ({ ...item, renderMessage: () => prose(item.message) })),
    ),
  );
}

export function changesOf(plugin: LSPPlugin, edits: readonly lsp.TextEdit[]): ChangeSpec[] {
  return edits.map(({ range, newText }) => ({
    from: plugin.fromPosition(range.start),
    to: plugin.fromPosition(range.end),
    insert: newText,
  }));
}

/** Beyond this many the underlines stay, and fixes come once the earlier faults are mended. */
const MAX_WITH_FIXES = 50;

async function fixesFor(plugin: LSPPlugin, diagnostic: lsp.Diagnostic): Promise<Action[]> {
  const { doc } = plugin.view.state;
  const actions = await plugin.client.request<lsp.CodeActionParams, lsp.CodeAction[] | null>(
    "textDocument/codeAction",
    {
      textDocument: { uri: plugin.uri },
      range: diagnostic.range,
      context: { diagnostics: [diagnostic] },
    },
  );
  const isMine = ({ code, range }: lsp.Diagnostic): boolean =>
    code === diagnostic.code && JSON.stringify(range) === JSON.stringify(diagnostic.range);
  return (actions ?? [])
    .filter((action) => action.diagnostics?.some(isMine))
    .map(({ title, edit }) => ({
      name: title.replace(/`([^`]+)`/g, "“$1”"),
      apply(view) {
        if (view.state.doc !== doc || view.state.readOnly) return;
        view.dispatch({ changes: changesOf(plugin, edit?.changes?.[plugin.uri] ?? []), userEvent: "input.fix" });
        view.focus();
      },
    }));
}

const SEVERITIES: readonly Severity[] = ["error", "warning", "hint", "hint"];

/** One text is checked again when its declarations change, and the earlier list may wait longer for its fixes. */
const latest = new WeakMap<LSPPlugin, readonly lsp.Diagnostic[]>();

async function show(plugin: LSPPlugin, diagnostics: readonly lsp.Diagnostic[]): Promise<void> {
  const { view } = plugin;
  const { doc } = view.state;
  latest.set(plugin, diagnostics);
  const fixes = await Promise.all(
    diagnostics.slice(0, MAX_WITH_FIXES).map((item) => fixesFor(plugin, item).catch(() => [])),
  );
  if (view.state.doc !== doc || LSPPlugin.get(view) !== plugin || latest.get(plugin) !== diagnostics) return;
  const found = diagnostics.map(({ range, severity = 1, code, message }, index) => ({
    from: plugin.fromPosition(range.start),
    to: plugin.fromPosition(range.end),
    severity: SEVERITIES[severity - 1],
    code: String(code),
    message: typeof message === "string" ? message : message.value,
    actions: fixes[index],
  }));
  view.dispatch({ effects: setFindings.of(found) });
  redraw(view);
}

function receive(client: LSPClient, { uri, version, diagnostics }: lsp.PublishDiagnosticsParams): boolean {
  const file = client.workspace.getFile(uri);
  const view = file?.getView();
  const plugin = view && LSPPlugin.get(view);
  // Diagnostics of an older text are dropped, as newer ones are on their way.
  if (plugin && version === file!.version && plugin.unsyncedChanges.empty) void show(plugin, diagnostics);
  return true;
}

/** Applies the first fix at the cursor, or else on its line. */
const applyFix: Command = (view) => {
  const { head } = view.state.selection.main;
  const line = view.state.doc.lineAt(head);
  const fixable = view.state.field(findings).filter(({ actions }) => actions?.length);
  const touching = (start: number, end: number): Finding | undefined =>
    fixable.find(({ from, to }) => from <= end && to >= start);
  const chosen = touching(head, head) ?? touching(line.from, line.to);
  chosen?.actions![0].apply(view, chosen.from, chosen.to);
  return chosen !== undefined;
};

const syncAtOnce: Extension = EditorView.updateListener.of(({ docChanged, view }) => {
  if (docChanged) LSPPlugin.get(view)?.client.sync();
});

export const serverDiagnostics: LSPClientExtension = {
  clientCapabilities: {
    textDocument: {
      publishDiagnostics: { versionSupport: true },
      codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    },
  },
  notificationHandlers: { "textDocument/publishDiagnostics": receive },
  editorExtension: [syncAtOnce, keymap.of([{ key: "Mod-.", run: applyFix, preventDefault: true }])],
};

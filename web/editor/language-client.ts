// One editor's conversation with its language server.
import { indentUnit, getIndentUnit } from "@codemirror/language";
import {
  findReferencesKeymap,
  hoverTooltips,
  jumpToDefinition,
  jumpToDefinitionKeymap,
  LSPClient,
  LSPPlugin,
  renameSymbol,
  serverCompletion,
  signatureHelp,
} from "@codemirror/lsp-client";
import type { Extension } from "@codemirror/state";
import { type Command, EditorView, keymap, showDialog } from "@codemirror/view";
import type * as lsp from "vscode-languageserver";
import type { ServerOptions } from "./declarations.ts";
import { changesOf, serverDiagnostics } from "./diagnostics.ts";
import { fixAll } from "./fix-all.ts";
import { offsetOf, positionOf } from "./positions.ts";
import { sanitizeHTML } from "./sanitize.ts";
import type { ServerConnection } from "./server-port.ts";

const SCRIPT_URI = "orrery:///script";
const TIMEOUT_MS = 20_000;

/** Rejects, with words for the user, if the script has a syntax error. */
export async function formatScript(view: EditorView): Promise<void> {
  const plugin = LSPPlugin.get(view);
  if (!plugin) throw new Error("The script cannot be formatted, as the language server is not running.");
  const { state } = view;
  plugin.client.sync();
  const edits = await plugin.client.request<lsp.DocumentFormattingParams, lsp.TextEdit[] | null>(
    "textDocument/formatting",
    {
      textDocument: { uri: plugin.uri },
      options: { tabSize: getIndentUnit(state), insertSpaces: !state.facet(indentUnit).includes("\t") },
    },
  );
  if (view.state.doc !== state.doc) return;
  if (!edits) throw new Error("The script can be formatted once its syntax errors are fixed.");
  const changes = state.changes(changesOf(plugin, edits));
  // The server's one large edit would push the cursor to its edge, so the cursor keeps its line and column instead.
  const anchor = offsetOf(changes.apply(state.doc), positionOf(state.doc, view.state.selection.main.head));
  view.dispatch({ changes, selection: { anchor }, userEvent: "format" });
}

const formatCommand: Command = (view) => {
  formatScript(view).catch((error: unknown) => LSPPlugin.get(view)?.reportError("Not formatted", error));
  return true;
};

const fixAllCommand: Command = (view) => {
  fixAll(view).catch((error: unknown) => LSPPlugin.get(view)?.reportError("Not fixed", error));
  return true;
};

const ifEditable =
  (command: Command): Command =>
  (view) =>
    !view.state.readOnly && command(view);

const keys = keymap.of([
  { key: "Shift-Alt-f", run: ifEditable(formatCommand), preventDefault: true },
  { key: "Shift-Alt-.", run: fixAllCommand, preventDefault: true },
  { key: "F2", run: ifEditable(renameSymbol), preventDefault: true },
  ...jumpToDefinitionKeymap,
  ...findReferencesKeymap,
]);

const isMac = /Mac|iP/.test(globalThis.navigator?.platform ?? "");

/** Ctrl+click goes to the definition, so it is Alt+click that adds a cursor. */
const clicks: Extension = [
  EditorView.clickAddsSelectionRange.of(({ altKey }) => altKey),
  EditorView.domEventHandlers({
    mousedown(event, view) {
      const anchor = event.button === 0 && (isMac ? event.metaKey : event.ctrlKey) ? view.posAtCoords(event) : null;
      if (anchor === null) return false;
      view.dispatch({ selection: { anchor } });
      view.focus();
      return jumpToDefinition(view);
    },
  }),
];

const CONTENT_MODIFIED = -32801;

/** The server drops a request when its inputs change under it, which the library would report as a failure. */
class PatientClient extends LSPClient {
  override async request<Params, Result>(method: string, params: Params): Promise<Result> {
    const version = (): number | undefined => this.workspace.getFile(SCRIPT_URI)?.version;
    const askedAt = version();
    try {
      return await super.request(method, params);
    } catch (error) {
      if ((error as lsp.ResponseError).code !== CONTENT_MODIFIED) throw error;
      // The question still stands if only the declarations changed. Null, for no answer, is allowed for every one.
      return version() === askedAt ? this.request(method, params) : (null as Result);
    }
  }
}

export class LanguageClient {
  /** Connects the editor that holds it. */
  readonly extension: Extension;
  readonly #client: LSPClient;
  readonly #connection: ServerConnection;
  #declared: string;
  /** Each takes away one of the server's complaints about the declarations. */
  readonly #dismissals: (() => void)[] = [];

  constructor(connection: ServerConnection, declarations: ServerOptions) {
    this.#connection = connection;
    this.#declared = JSON.stringify(declarations);
    this.#client = new PatientClient({
      initializationOptions: declarations,
      timeout: TIMEOUT_MS,
      sanitizeHTML,
      notificationHandlers: {
        "window/showMessage": (_client, { message }: lsp.ShowMessageParams) => this.#complain(message),
      },
      extensions: [serverDiagnostics, serverCompletion(), hoverTooltips(), signatureHelp(), keys, clicks],
    }).connect(connection);
    this.extension = this.#client.plugin(SCRIPT_URI);
  }

  /** Sends nothing if they are as they were, as frameworks set every property on every render. */
  declare(declarations: ServerOptions): void {
    const text = JSON.stringify(declarations);
    if (text === this.#declared) return;
    this.#declared = text;
    for (const dismiss of this.#dismissals.splice(0)) dismiss();
    this.#client.notification("workspace/didChangeConfiguration", { settings: { orrery: declarations } });
  }

  stop(): void {
    this.#client.disconnect();
    this.#connection.close();
  }

  #complain(label: string): boolean {
    const view = this.#client.workspace.getFile(SCRIPT_URI)?.getView();
    if (!view) return false;
    const { close } = showDialog(view, { label, class: "cm-lsp-message", top: true });
    this.#dismissals.push(() => view.dispatch({ effects: close }));
    return true;
  }
}

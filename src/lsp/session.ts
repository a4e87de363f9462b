// One client's conversation with the language server, over any transport. It keeps no state outside itself: the
// library's ready-made connections share theirs, and end the whole process when one client leaves.
import * as lsp from "vscode-languageserver";
import { InputError } from "../project/input-error.ts";
import { type Options, readOptions, SCRIPT_EXTENSIONS } from "../project/options.ts";
import { replyJson } from "../engine/reply.ts";
import { isJsonObject } from "../schema/json-schema.ts";
import type { OperatorPackages } from "../stdlib/operator-exports.ts";
import { DEFAULT_DIALECT, type Dialect, dialectOfFile } from "../syntax/dialect.ts";
import { printableLines } from "../text/printable.ts";
import type { DocumentParams, Handler } from "./features/feature.ts";
import { HANDLERS } from "./features/index.ts";
import { asMessage, RUN_COMMAND, runDocument, summaryOf } from "./features/run.ts";
import { type Disk, Folder, folderOf } from "./folder.ts";
import { Publisher } from "./publisher.ts";
import { readInSlices, STALE } from "./slices.ts";

/** The packages that the server was started with, or why it has none of them. */
export interface OperatorSetup {
  readonly packages?: OperatorPackages;
  readonly packagesProblem?: string;
}

export interface Transport extends OperatorSetup {
  connect(logger: lsp.Logger): lsp.ProtocolConnection;
  readonly disk?: Disk;
  onClientProcess?(processId: number): void;
  onShutdown?(): void;
  onExit?(): void;
}

const WATCHED_FILES = [...SCRIPT_EXTENSIONS, ".json"].map((extension) => ({ globPattern: `**/*${extension}` }));

const folderKey = (uri: string, dialect: Dialect): string => `${dialect} ${folderOf(uri)}`;

const isOn = ({ features }: Handler, options: Options): boolean =>
  features.some((feature) => options.features?.[feature] !== false);

/** Once the client has gone, the library throws or rejects on every send. There is nobody left to tell. */
async function ifConnected(send: () => Promise<unknown>): Promise<void> {
  try {
    await send();
  } catch {
    // See above.
  }
}

class Session {
  readonly #transport: Transport;
  readonly #connection: lsp.Connection;
  readonly #publisher: Publisher;
  /** Those with an open document, by dialect and URI. */
  readonly #folders = new Map<string, Folder>();
  /** By the URI of an open document. */
  readonly #opened = new Map<string, { readonly folder: Folder; readonly languageId: string }>();
  #client: lsp.ClientCapabilities | undefined;
  #options: Options = {};
  #isShutDown = false;

  constructor(transport: Transport) {
    this.#transport = transport;
    const watchDog = { shutdownReceived: false, initialize() {}, exit: () => transport.onExit?.() };
    // The library's own logger sends to the client, so it throws when what it has to report is that the client has gone.
    const log = (message: string): void => this.#log(lsp.MessageType.Error, message);
    const logger = { error: log, warn: log, info() {}, log() {} };
    const connection = lsp.createConnection(() => transport.connect(logger), watchDog);
    this.#connection = connection;
    this.#publisher = new Publisher(
      (params) => void ifConnected(() => connection.sendDiagnostics(params)),
      (error) => log(`The diagnostics could not be worked out. ${(error as Error).stack}`),
    );

    connection.onInitialize((params) => this.#initialize(params));
    connection.onInitialized(() => {
      if (transport.packagesProblem) this.#warn(transport.packagesProblem);
      this.#watchFiles();
    });
    connection.onShutdown(() => this.#shutDown());
    connection.onDidChangeConfiguration(({ settings }) => this.#reconfigure(settings));
    connection.onDidChangeWatchedFiles(() => this.#refresh());
    connection.onDidSaveTextDocument(() => this.#refresh());
    connection.onDidOpenTextDocument(({ textDocument }) => this.#open(textDocument));
    connection.onDidChangeTextDocument((params) => this.#change(params));
    connection.onDidCloseTextDocument(({ textDocument }) => this.#close(textDocument.uri));
    connection.onExecuteCommand((params) => this.#run(params));
    for (const handler of HANDLERS) {
      connection.onRequest(handler.method, (params: DocumentParams, token) => this.#answer(handler, params, token));
    }
    connection.listen();
  }

  stop(): void {
    this.#forgetAll();
    this.#connection.dispose();
  }

  #log(type: lsp.MessageType, text: string): void {
    const message = printableLines(text);
    void ifConnected(() => this.#connection.sendNotification(lsp.LogMessageNotification.type, { type, message }));
  }

  #show(params: lsp.ShowMessageParams): void {
    void ifConnected(() => this.#connection.sendNotification(lsp.ShowMessageNotification.type, params));
  }

  readonly #warn = (problem: string): void => {
    this.#show({ type: lsp.MessageType.Warning, message: asMessage(`Orrery: ${problem}`) });
  };

  #takeOptions(json: unknown): void {
    // Lua clients write an empty object as [].
    const { options, problems } = readOptions(Array.isArray(json) && json.length === 0 ? {} : (json ?? {}));
    this.#options = options;
    problems.forEach(this.#warn);
  }

  #initialize({ capabilities, initializationOptions, processId }: lsp.InitializeParams): lsp.InitializeResult {
    this.#client = capabilities;
    this.#takeOptions(initializationOptions);
    if (typeof processId === "number" && processId > 0) this.#transport.onClientProcess?.(processId);
    const offered: lsp.ServerCapabilities = {
      positionEncoding: "utf-16",
      textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
    };
    for (const handler of HANDLERS) if (isOn(handler, this.#options)) Object.assign(offered, handler.offers);
    // The protocol allows these longer forms only to clients that know them.
    const { rename, codeAction } = capabilities.textDocument ?? {};
    if (offered.renameProvider && rename && !rename.prepareSupport) offered.renameProvider = true;
    if (offered.codeActionProvider && !codeAction?.codeActionLiteralSupport) offered.codeActionProvider = true;
    return { capabilities: offered, serverInfo: { name: "orrery" } };
  }

  #watchFiles(): void {
    if (!this.#transport.disk || !this.#client?.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const { type } = lsp.DidChangeWatchedFilesNotification;
    void ifConnected(() => this.#connection.client.register(type, { watchers: WATCHED_FILES }));
  }

  #forgetAll(): void {
    this.#isShutDown = true;
    this.#publisher.stop();
    this.#folders.clear();
    this.#opened.clear();
  }

  #shutDown(): void {
    this.#forgetAll();
    this.#transport.onShutdown?.();
  }

  /** Editors also send this with no settings, or with those of other servers. */
  #reconfigure(settings: unknown): void {
    if (isJsonObject(settings) && "orrery" in settings) this.#takeOptions(settings.orrery);
    for (const [uri, { folder, languageId }] of [...this.#opened]) {
      if (folder.dialect === this.#dialectOf(uri, languageId)) continue;
      const document = folder.opened.get(uri)!;
      this.#open({ uri, languageId, version: document.version!, text: document.read((guard) => guard.text()) });
    }
    this.#refresh();
  }

  #refresh(): void {
    let hasChanged = false;
    for (const folder of this.#folders.values()) {
      const { revision } = folder;
      folder.refresh(this.#options);
      if (folder.revision === revision) continue;
      this.#publisher.update(folder);
      hasChanged = true;
    }
    if (!hasChanged) return;
    const { inlayHint, semanticTokens } = this.#client?.workspace ?? {};
    if (inlayHint?.refreshSupport) void ifConnected(() => this.#connection.languages.inlayHint.refresh());
    if (semanticTokens?.refreshSupport) void ifConnected(() => this.#connection.languages.semanticTokens.refresh());
  }

  /** A language is named as its files' extension is. */
  #dialectOf(uri: string, languageId: string): Dialect {
    const saved = (): Dialect | undefined =>
      this.#transport.disk?.(folderOf(uri), DEFAULT_DIALECT)?.config.options.dialect;
    return dialectOfFile(uri) ?? saved() ?? this.#options.dialect ?? dialectOfFile(`.${languageId}`) ?? DEFAULT_DIALECT;
  }

  #open({ uri, languageId, text, version }: lsp.TextDocumentItem): void {
    if (!this.#client || this.#isShutDown) return;
    const dialect = this.#dialectOf(uri, languageId);
    if (this.#opened.get(uri)?.folder.dialect !== dialect) this.#close(uri);
    const key = folderKey(uri, dialect);
    const { disk, packages } = this.#transport;
    const folder = this.#folders.get(key) ?? new Folder(folderOf(uri), dialect, disk, this.#warn, packages);
    this.#folders.set(key, folder);
    this.#opened.set(uri, { folder, languageId });
    const document = folder.open(uri, text, version ?? 0);
    folder.refresh(this.#options);
    this.#publisher.update(folder, document);
  }

  #change({ textDocument: { uri, version }, contentChanges }: lsp.DidChangeTextDocumentParams): void {
    const folder = this.#opened.get(uri)?.folder;
    const document = folder?.opened.get(uri);
    if (!folder || !document) return;
    folder.revision++;
    document.version = version ?? document.version;
    document.change(contentChanges);
    this.#publisher.update(folder, document);
  }

  #close(uri: string): void {
    const folder = this.#opened.get(uri)?.folder;
    const document = folder?.opened.get(uri);
    if (!folder || !document) return;
    folder.close(uri);
    this.#publisher.withdraw(document);
    this.#opened.delete(uri);
    if (folder.opened.size === 0) this.#folders.delete(folderKey(uri, folder.dialect));
    this.#refresh();
  }

  /** The library serves requests at any stage. */
  #requireRunning(): lsp.ClientCapabilities {
    if (!this.#client) throw new lsp.ResponseError(lsp.ErrorCodes.ServerNotInitialized, "Send initialize first.");
    if (this.#isShutDown) throw new lsp.ResponseError(lsp.ErrorCodes.InvalidRequest, "The server is shut down.");
    return this.#client;
  }

  async #answer(handler: Handler, params: DocumentParams, token: lsp.CancellationToken): Promise<unknown> {
    const client = this.#requireRunning().textDocument ?? {};
    const uri = params?.textDocument?.uri;
    if (typeof uri !== "string") throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, "Name a textDocument.");
    const folder = this.#opened.get(uri)?.folder;
    const document = folder?.opened.get(uri);
    if (!folder || !document || !isOn(handler, folder.options)) return null;

    const { revision } = folder;
    const isWanted = (): boolean =>
      !token.isCancellationRequested && !this.#isShutDown && folder.revision === revision && folder.opened.has(uri);
    const answer = await readInSlices(document, isWanted, (guard) =>
      handler.answer({ guard, uri, document, folder, client }, params),
    );
    if (answer !== STALE) return answer;
    if (token.isCancellationRequested) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, "Cancelled.");
    throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, "The text has changed.");
  }

  /** Its result is what `POST /v1/run` would reply. */
  #run({ command, arguments: [uri] = [] }: lsp.ExecuteCommandParams): unknown {
    this.#requireRunning();
    const folder = typeof uri === "string" ? this.#opened.get(uri)?.folder : undefined;
    const document = folder?.opened.get(uri);
    if (command !== RUN_COMMAND || !folder || !document || folder.options.features?.codeLens === false) {
      const usage = `The only command is ${RUN_COMMAND}. It takes the URI of an open document, and needs codeLens on.`;
      throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, usage);
    }
    try {
      const run = runDocument(document, folder);
      const effects = (run.outcome.status === "ok" && run.calls?.effects) || [];
      const lines = [...run.outcome.logs, ...effects.map((effect) => `effect: ${effect}`)];
      if (run.outcome.status === "error") lines.push(run.outcome.error.snippet);
      if (lines.length > 0) this.#log(lsp.MessageType.Info, lines.join("\n"));
      this.#show(summaryOf(run));
      return JSON.parse(replyJson(run));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#warn(`${error.message} Give a sample as the option "context".`);
      return null;
    }
  }
}

/** Starts serving, and gives a function that stops. */
export function startSession(transport: Transport): () => void {
  const session = new Session(transport);
  return () => session.stop();
}

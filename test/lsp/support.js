// A client of the real server, as an editor is.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { LAUNCHER } from "../cli/support.js";

/** Those of a modern editor. */
export const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ["markdown"] } },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
  },
};

export class Client {
  #received = [];
  #arrivals = new EventEmitter();
  #documents = new Map();
  #untitled = 0;

  constructor(input, output) {
    this.connection = createMessageConnection(new StreamMessageReader(input), new StreamMessageWriter(output));
    const receive = (method, params) => {
      this.#received.push({ method, params });
      this.#arrivals.emit("message");
      return null;
    };
    this.connection.onNotification(receive);
    this.connection.onRequest(receive);
    this.connection.listen();
  }

  async initialize(initializationOptions, capabilities = CAPABILITIES) {
    const result = await this.request("initialize", {
      processId: null,
      rootUri: null,
      capabilities,
      initializationOptions,
    });
    await this.notify("initialized", {});
    this.capabilities = result.capabilities;
    return this;
  }

  request(method, ...rest) {
    return this.connection.sendRequest(method, ...rest);
  }

  notify(method, params) {
    return this.connection.sendNotification(method, params);
  }

  /** Takes the first message from the server, past or to come, that `test` accepts. */
  async next(method, test = () => true) {
    for (;;) {
      const index = this.#received.findIndex((message) => message.method === method && test(message.params));
      if (index >= 0) return this.#received.splice(index, 1)[0].params;
      await once(this.#arrivals, "message");
    }
  }

  /** Opens a text in which ‸ marks the cursor. */
  open(marked, uri = `untitled:${++this.#untitled}`) {
    const document = new OpenDocument(this, uri, marked);
    this.#documents.set(uri, document);
    void this.notify("textDocument/didOpen", {
      textDocument: { uri, languageId: "adastra", version: 1, text: document.text },
    });
    return document;
  }
}

class OpenDocument {
  #client;
  #model;

  constructor(client, uri, marked) {
    this.#client = client;
    this.uri = uri;
    this.#model = TextDocument.create(uri, "adastra", 1, marked.replace("‸", ""));
    this.cursor = this.positionAt(marked.indexOf("‸"));
  }

  get text() {
    return this.#model.getText();
  }

  positionAt(offset) {
    return this.#model.positionAt(offset);
  }

  rangeOf(text) {
    const start = this.text.indexOf(text);
    return { start: this.positionAt(start), end: this.positionAt(start + text.length) };
  }

  /** Asks about the cursor, or about the whole text. */
  ask(method, params, ...rest) {
    const about = { textDocument: { uri: this.uri }, position: this.cursor, range: this.rangeOf(this.text) };
    return this.#client.request(`textDocument/${method}`, { ...about, ...params }, ...rest);
  }

  change(...contentChanges) {
    const version = this.#model.version + 1;
    TextDocument.update(this.#model, contentChanges, version);
    return this.#client.notify("textDocument/didChange", { textDocument: { uri: this.uri, version }, contentChanges });
  }

  close() {
    return this.#client.notify("textDocument/didClose", { textDocument: { uri: this.uri } });
  }

  /** The next diagnostics that are published for its present text. */
  async diagnostics() {
    const isMine = ({ uri, version }) => uri === this.uri && version === this.#model.version;
    return (await this.#client.next("textDocument/publishDiagnostics", isMine)).diagnostics;
  }

  async codes() {
    return (await this.diagnostics()).map(({ code }) => code);
  }

  /** The text as it would be after these edits. */
  edited(edits) {
    return TextDocument.applyEdits(this.#model, edits);
  }

  /** The text with « and » around the range of each of `items`. */
  marked(items) {
    return this.edited(items.map(({ range }) => ({ range, newText: `«${this.#model.getText(range)}»` })));
  }
}

/** A server on standard input and output, which ends with the test. */
export function overStdio(t, env = {}) {
  const child = spawn(process.execPath, [LAUNCHER, "lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "inherit"],
    env: { ...process.env, ...env },
  });
  const client = new Client(child.stdout, child.stdin);
  t.teardown(() => {
    client.connection.dispose();
    child.kill();
  });
  return Object.assign(client, { child });
}

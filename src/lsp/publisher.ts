// Keeps the client's diagnostics up to date. Work starts as soon as the messages already received are handled, the
// document that was last changed goes first, and work on a text that has changed since is dropped.
import type { PublishDiagnosticsParams } from "vscode-languageserver";
import type { Document } from "./document.ts";
import { toDiagnostic } from "./features/diagnostics.ts";
import type { Folder } from "./folder.ts";
import { nextTurn, readInSlices, STALE } from "./slices.ts";

export class Publisher {
  readonly #send: (params: PublishDiagnosticsParams) => void;
  readonly #onFault: (error: unknown) => void;
  /** The most urgent last. */
  readonly #waiting = new Map<Document, Folder>();
  /** What the client has for each document, as JSON. */
  readonly #sent = new WeakMap<Document, string>();
  #isWorking = false;

  constructor(send: (params: PublishDiagnosticsParams) => void, onFault: (error: unknown) => void) {
    this.#send = send;
    this.#onFault = onFault;
  }

  /** After a change anywhere in `folder`. Only the document that was `changed` is sure to be published again. */
  update(folder: Folder, changed?: Document): void {
    for (const document of folder.opened.values()) this.#waiting.set(document, folder);
    if (changed) {
      this.#sent.delete(changed);
      this.#waiting.delete(changed);
      this.#waiting.set(changed, folder);
    }
    if (!this.#isWorking) void this.#work();
  }

  withdraw(document: Document): void {
    this.#waiting.delete(document);
    this.#send({ uri: document.uri!, diagnostics: [] });
  }

  stop(): void {
    this.#waiting.clear();
  }

  async #work(): Promise<void> {
    this.#isWorking = true;
    for (await nextTurn(); this.#waiting.size > 0; await nextTurn()) {
      const [document, folder] = [...this.#waiting].at(-1)!;
      try {
        await this.#publish(document, folder);
      } catch (error) {
        this.#waiting.delete(document);
        this.#onFault(error);
      }
    }
    this.#isWorking = false;
  }

  async #publish(document: Document, folder: Folder): Promise<void> {
    const { revision, options } = folder;
    const isWanted = (): boolean => folder.revision === revision && this.#waiting.has(document);
    const isOn = options.features?.diagnostics !== false;
    const found = await readInSlices(document, isWanted, (guard) => (isOn ? guard.diagnostics().diagnostics : []));
    if (found === STALE || !isWanted()) return;
    this.#waiting.delete(document);
    const uri = document.uri!;
    const diagnostics = found.map((diagnostic) => toDiagnostic(diagnostic, uri));
    const json = JSON.stringify(diagnostics);
    if (this.#sent.get(document) !== json) this.#send({ uri, version: document.version, diagnostics });
    this.#sent.set(document, json);
  }
}

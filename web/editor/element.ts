// <orrery-editor>: a form field for a script, checked as it is typed by a language server of its own.
import { Compartment } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import type { LocatedDiagnostic } from "../../src/text/diagnostic.ts";
import type { LocatedSpan } from "../../src/text/span.ts";
import { DECLARATION_ATTRIBUTES, type Declarations, parseDeclaration } from "./declarations.ts";
import { findings, redraw, setFindings } from "./diagnostics.ts";
import { formatScript, LanguageClient } from "./language-client.ts";
import { positionOf, rangeOf } from "./positions.ts";
import { runFaults, type RunMarks, runMarks, setHighlight, setRun } from "./run-marks.ts";
import { ScriptField } from "./script-field.ts";

export type EditorDiagnostic = Pick<LocatedDiagnostic, "code" | "severity" | "message" | "span">;

const TAG = "orrery-editor";
const languageSlot = new Compartment();
let defaultWorkerUrl: URL | undefined;

export class OrreryEditor extends ScriptField {
  static override readonly observedAttributes = [...ScriptField.observedAttributes, ...DECLARATION_ATTRIBUTES.keys()];

  declare contextSchema: Declarations["contextSchema"];
  declare resultSchema: Declarations["resultSchema"];
  declare functions: Declarations["functions"];
  declare modules: Declarations["modules"];
  declare packages: Declarations["packages"];

  static {
    for (const name of DECLARATION_ATTRIBUTES.values()) {
      Object.defineProperty(this.prototype, name, {
        get(this: OrreryEditor) {
          return this.#declarations[name];
        },
        set(this: OrreryEditor, value: unknown) {
          this.#declare(name, value);
        },
      });
    }
  }

  readonly #declarations: Declarations = {};
  /** Present while the element is in a page. It gives undefined if the server could not be loaded. */
  #client: Promise<LanguageClient | undefined> | undefined;

  constructor() {
    super([findings, runMarks, languageSlot.of([])]);
  }

  /** What the analyzer found when it last looked. The `diagnostics` event tells of each look. */
  get diagnostics(): EditorDiagnostic[] {
    const { state } = this.view;
    return state.field(findings).map(({ code, severity, message, from, to }) => ({
      code,
      severity,
      message,
      span: { start: positionOf(state.doc, from), end: positionOf(state.doc, to) },
    }));
  }

  /** Rejects if the script has a syntax error. */
  async format(): Promise<void> {
    await this.#client;
    await formatScript(this.view);
  }

  /** Underlines the error and warnings in the reply to a run, and shows its profile, until the next edit. */
  showRun(reply: RunMarks | null): void {
    this.view.dispatch({ effects: setRun.of(reply) });
  }

  /** Marks a span and scrolls to it, leaving the focus where it is. */
  highlight(span: LocatedSpan | null): void {
    const own = span?.module === undefined ? span : null;
    const scroll = own ? [EditorView.scrollIntoView(rangeOf(this.view.state.doc, own).from, { yMargin: 40 })] : [];
    this.view.dispatch({ effects: [setHighlight.of(own), ...scroll] });
  }

  /** Selects a span and takes the focus. */
  select(span: LocatedSpan): void {
    const { from, to } = rangeOf(this.view.state.doc, span);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.focus();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // A page may set properties before this script has loaded. They would hide the accessors.
    for (const name of ["value", "name", ...DECLARATION_ATTRIBUTES.values()]) {
      const early = Object.getOwnPropertyDescriptor(this, name);
      if (early && Reflect.deleteProperty(this, name)) Reflect.set(this, name, early.value);
    }
    this.#client ??= this.#startClient();
  }

  disconnectedCallback(): void {
    // An element that is only being moved is back by then, and keeps its server.
    void this.#client?.then((client) => {
      if (this.isConnected) return;
      this.#client = undefined;
      this.view.dispatch({ effects: languageSlot.reconfigure([]) });
      client?.stop();
    });
  }

  override attributeChangedCallback(attribute: string, old: string | null, text: string | null): void {
    const name = DECLARATION_ATTRIBUTES.get(attribute);
    if (name) this.#declare(name, parseDeclaration(attribute, text));
    else super.attributeChangedCallback(attribute, old, text);
  }

  protected override fault(): string | undefined {
    const { state } = this.view;
    const error = state.field(findings).find(({ severity }) => severity === "error");
    return error && `Line ${state.doc.lineAt(error.from).number}: ${error.message}`;
  }

  protected override updated(update: ViewUpdate): void {
    if (update.state.field(runFaults) !== update.startState.field(runFaults)) redraw(this.view);
    super.updated(update);
    if (!update.transactions.some(({ effects }) => effects.some((effect) => effect.is(setFindings)))) return;
    this.validate();
    this.dispatchEvent(new CustomEvent("diagnostics", { bubbles: true, composed: true, detail: this.diagnostics }));
  }

  #declare(name: keyof Declarations, value: unknown): void {
    Object.assign(this.#declarations, { [name]: value ?? undefined });
    void this.#client?.then((client) => client?.declare(this.#declarations));
  }

  async #startClient(): Promise<LanguageClient | undefined> {
    const url = new URL(this.getAttribute("worker-src") ?? defaultWorkerUrl!, document.baseURI);
    try {
      const client = await LanguageClient.start(url, () => this.#declarations);
      this.view.dispatch({ effects: languageSlot.reconfigure(client.extension) });
      return client;
    } catch (cause) {
      const message = `<${TAG}> could not load ${url.href}, so scripts are not checked. Allow it in script-src, or set worker-src.`;
      reportError(new Error(message, { cause }));
      return undefined;
    }
  }
}

declare global {
  interface HTMLElementTagNameMap {
    [TAG]: OrreryEditor;
  }
}

/** Does nothing without a DOM, or if the element is defined already. */
export function defineEditor(workerUrl: URL): void {
  defaultWorkerUrl = workerUrl;
  if (globalThis.customElements && !customElements.get(TAG)) customElements.define(TAG, OrreryEditor);
}

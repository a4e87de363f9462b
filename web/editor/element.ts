// <orrery-editor>: a form field for a script, checked as it is typed by a language server of its own.
import { Compartment, type Extension } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { DEFAULT_DIALECT, type Dialect, DIALECTS, isDialect } from "../../src/syntax/dialect.ts";
import type { LocatedDiagnostic } from "../../src/text/diagnostic.ts";
import type { LocatedSpan } from "../../src/text/span.ts";
import { DECLARATION_ATTRIBUTES, type Declarations, parseDeclaration, type ServerOptions } from "./declarations.ts";
import { type Finding, findings, redraw } from "./diagnostics.ts";
import type { EventOn, Listen } from "./events.ts";
import { hasNewFindings } from "./findings.ts";
import { fixAll } from "./fix-all.ts";
import { inlayHints } from "./inlay-hints.ts";
import { LANGUAGES } from "./language.ts";
import { formatScript, LanguageClient } from "./language-client.ts";
import { OUTAGE_MESSAGE, outageNotice } from "./outage.ts";
import { positionOf, rangeOf } from "./positions.ts";
import { runFaults, type RunMarks, runMarks, setHighlight, setRun } from "./run-marks.ts";
import { ScriptField } from "./script-field.ts";
import { startServer } from "./server-port.ts";

export type EditorDiagnostic = Pick<LocatedDiagnostic, "code" | "severity" | "message" | "span">;

export interface EditorEvents {
  input: EventOn<OrreryEditor>;
  change: EventOn<OrreryEditor>;
  diagnostics: EventOn<OrreryEditor, CustomEvent<EditorDiagnostic[]>>;
}

const TAG = "orrery-editor";
const dialectSlot = new Compartment();
const languageSlot = new Compartment();
const hintSlot = new Compartment();
let defaultWorkerUrl: URL | undefined;

function checkedDialect(name: unknown): Dialect {
  const dialect = name || DEFAULT_DIALECT;
  if (isDialect(dialect)) return dialect;
  throw new TypeError(`The dialect of <${TAG}> must be ${DIALECTS.map((one) => `"${one}"`).join(" or ")}.`);
}

export class OrreryEditor extends ScriptField {
  static override readonly observedAttributes = [
    ...ScriptField.observedAttributes,
    "dialect",
    "strict",
    "hints",
    ...DECLARATION_ATTRIBUTES.keys(),
  ];

  declare contextSchema: Declarations["contextSchema"];
  declare resultSchema: Declarations["resultSchema"];
  declare functions: Declarations["functions"];
  declare modules: Declarations["modules"];
  declare packages: Declarations["packages"];
  declare addEventListener: Listen<OrreryEditor, EditorEvents>;
  declare removeEventListener: Listen<OrreryEditor, EditorEvents>;

  static {
    for (const [attribute, name] of DECLARATION_ATTRIBUTES) {
      Object.defineProperty(this.prototype, name, {
        get(this: OrreryEditor) {
          return this.#declarations[name];
        },
        set(this: OrreryEditor, value: unknown) {
          // React 19 and Vue give an attribute's text to the property of the same name.
          this.#declare(name, typeof value === "string" ? parseDeclaration(attribute, value) : value);
        },
      });
    }
  }

  readonly #declarations: ServerOptions = { dialect: DEFAULT_DIALECT };
  /** Present while the element is in a page. It gives undefined if the server could not be loaded. */
  #client: Promise<LanguageClient | undefined> | undefined;

  #analyzer: "awaited" | "working" | "missing" = "awaited";

  constructor() {
    super([dialectSlot.of(LANGUAGES[DEFAULT_DIALECT]), findings, runMarks, languageSlot.of([]), hintSlot.of([])]);
  }

  get dialect(): Dialect {
    return this.#declarations.dialect;
  }

  set dialect(dialect: Dialect | null | undefined) {
    this.setAttribute("dialect", checkedDialect(dialect));
  }

  /** Whether a warning makes the field invalid, as an error does. */
  get strict(): boolean {
    // React 18 writes `strict={false}` as this text.
    return this.hasAttribute("strict") && this.getAttribute("strict") !== "false";
  }

  set strict(isStrict: boolean | "") {
    this.toggleAttribute("strict", isStrict === "" || Boolean(isStrict));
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

  /** The quick fixes of one of `diagnostics`. Each does nothing once the text has changed. */
  fixesFor({ code, span }: EditorDiagnostic): { title: string; apply(): void }[] {
    const finding = this.view.state
      .field(findings)
      .find((found) => found.code === code && found.from === span.start.offset);
    return (finding?.actions ?? []).map(({ name, apply }) => ({
      title: name,
      apply: () => apply(this.view, finding!.from, finding!.to),
    }));
  }

  /** Rejects if the script has a syntax error. */
  async format(): Promise<void> {
    await this.#client;
    await formatScript(this.view);
  }

  /** Makes every sure fix, as if the user had, and says whether there was any. */
  async fixAll(): Promise<boolean> {
    await this.#client;
    return fixAll(this.view);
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
    for (const name of ["value", "name", "dialect", "strict", ...DECLARATION_ATTRIBUTES.values()]) {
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
    else if (attribute === "dialect") this.#setDialect(checkedDialect(text));
    else if (attribute === "hints")
      this.view.dispatch({ effects: hintSlot.reconfigure(text === null ? [] : inlayHints) });
    else super.attributeChangedCallback(attribute, old, text);
  }

  protected override fault(): string | undefined {
    if (this.#analyzer === "missing") return OUTAGE_MESSAGE;
    if (this.#analyzer === "awaited") return "The script is still being checked.";
    const { state } = this.view;
    const first = (wanted: string): Finding | undefined =>
      state.field(findings).find(({ severity }) => severity === wanted);
    const fault = first("error") ?? (this.strict ? first("warning") : undefined);
    return fault && `Line ${state.doc.lineAt(fault.from).number}: ${fault.message}`;
  }

  protected override updated(update: ViewUpdate): void {
    if (update.state.field(runFaults) !== update.startState.field(runFaults)) redraw(this.view);
    super.updated(update);
    if (!hasNewFindings(update)) return;
    this.#analyzer = "working";
    this.validate();
    this.dispatchEvent(new CustomEvent("diagnostics", { bubbles: true, composed: true, detail: this.diagnostics }));
  }

  #setDialect(dialect: Dialect): void {
    this.view.dispatch({ effects: dialectSlot.reconfigure(LANGUAGES[dialect]) });
    this.#declare("dialect", dialect);
  }

  #declare(name: keyof ServerOptions, value: unknown): void {
    Object.assign(this.#declarations, { [name]: value ?? undefined });
    void this.#client?.then((client) => client?.declare(this.#declarations));
  }

  async #startClient(): Promise<LanguageClient | undefined> {
    const url = new URL(this.getAttribute("worker-src") ?? defaultWorkerUrl!, document.baseURI);
    try {
      const connection = await startServer(url);
      const client = new LanguageClient(connection, this.#declarations);
      this.#setAnalyzer("awaited", client.extension);
      return client;
    } catch (cause) {
      const message = `<${TAG}> could not load ${url.href}, so scripts are not checked. Allow it in script-src, or set worker-src.`;
      reportError(new Error(message, { cause }));
      this.#setAnalyzer(
        "missing",
        outageNotice(() => this.#retry()),
      );
      return undefined;
    }
  }

  #retry(): void {
    this.#setAnalyzer("awaited", []);
    this.focus();
    this.#client = this.#startClient();
  }

  #setAnalyzer(state: "awaited" | "missing", extension: Extension): void {
    this.#analyzer = state;
    this.view.dispatch({ effects: languageSlot.reconfigure(extension) });
    this.validate();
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

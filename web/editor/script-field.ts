// The half of <orrery-editor> that behaves as a <textarea> does: value, attributes, events and its place in a form.
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, placeholder, type ViewUpdate } from "@codemirror/view";
import { attachEditorRoot, basics, clearHistory, insertText, replaceText } from "./basics.ts";

// A server that renders pages imports this with no DOM.
const Base = globalThis.HTMLElement ?? Object;

export abstract class ScriptField extends Base {
  static readonly formAssociated = true;
  static readonly observedAttributes = ["value", "label", "aria-label", "placeholder", "readonly", "required", "wrap"];

  protected readonly view: EditorView;
  readonly #internals = this.attachInternals();
  readonly #appearance = new Compartment();
  #isSetting = false;

  constructor(extensions: Extension) {
    super();
    const root = attachEditorRoot(this);
    const listener = EditorView.updateListener.of((update) => this.updated(update));
    this.view = new EditorView({
      parent: root,
      extensions: [basics(root), extensions, this.#appearance.of([]), listener],
    });
    this.#internals.setFormValue("");
  }

  /** The script, with LF line ends. Setting another text fires no event, and leaves nothing to undo. */
  get value(): string {
    return this.view.state.doc.toString();
  }

  set value(text: string) {
    this.#replace(String(text ?? ""));
  }

  get name(): string {
    return this.getAttribute("name") ?? "";
  }

  set name(name: string) {
    this.setAttribute("name", name);
  }

  get form(): HTMLFormElement | null {
    return this.#internals.form;
  }

  get validity(): ValidityState {
    return this.#internals.validity;
  }

  get validationMessage(): string {
    return this.#internals.validationMessage;
  }

  checkValidity(): boolean {
    return this.#internals.checkValidity();
  }

  reportValidity(): boolean {
    return this.#internals.reportValidity();
  }

  override focus(): void {
    this.view.focus();
  }

  /** For a switch to another script that happens to have the same text. */
  clearHistory(): void {
    clearHistory(this.view);
  }

  /** Replaces the whole text as if the user had: it fires `input`, and can be undone. */
  replaceText(text: string): void {
    replaceText(this.view, text);
  }

  /** Types `text` at the cursor as if the user had, selects the word `select` in it, and takes the focus. */
  insertText(text: string, select?: string): void {
    insertText(this.view, text, select);
    this.focus();
  }

  connectedCallback(): void {
    this.view.setRoot(this.shadowRoot!);
    this.#applyAttributes();
  }

  /** A new `value` attribute counts even after an edit, since React 18 and most templates can set nothing else. */
  attributeChangedCallback(name: string, old: string | null, text: string | null): void {
    if (name !== "value") this.#applyAttributes();
    else if (text !== old) this.#replace(text ?? "");
  }

  formResetCallback(): void {
    this.#replace(this.getAttribute("value") ?? "");
  }

  formDisabledCallback(): void {
    this.#applyAttributes();
  }

  formStateRestoreCallback(text: string): void {
    this.value = text;
  }

  /** Why the script cannot be submitted, if it cannot. */
  protected abstract fault(): string | undefined;

  protected updated({ docChanged }: ViewUpdate): void {
    if (!docChanged) return;
    this.#internals.setFormValue(this.value);
    this.validate();
    if (this.#isSetting) return;
    for (const type of ["input", "change"]) this.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
  }

  protected validate(): void {
    const valueMissing = this.hasAttribute("required") && this.value.trim() === "";
    const fault = valueMissing ? "Write a script." : this.fault();
    const flags = { valueMissing, customError: !valueMissing && fault !== undefined };
    this.#internals.setValidity(flags, fault, this.view.contentDOM);
  }

  #replace(text: string): void {
    const { doc } = this.view.state;
    this.#isSetting = true;
    try {
      replaceText(this.view, text);
      if (this.view.state.doc !== doc) this.clearHistory();
    } finally {
      this.#isSetting = false;
    }
  }

  #applyAttributes(): void {
    const isDisabled = this.matches(":disabled");
    const label = this.getAttribute("label") ?? this.ariaLabel ?? this.#internals.labels[0]?.textContent?.trim();
    const hint = this.getAttribute("placeholder");
    this.view.dispatch({
      effects: this.#appearance.reconfigure([
        EditorState.readOnly.of(isDisabled || this.hasAttribute("readonly")),
        EditorView.editable.of(!isDisabled),
        EditorView.contentAttributes.of({ "aria-label": label || "Script", ...(!isDisabled && { tabindex: "0" }) }),
        this.hasAttribute("wrap") ? EditorView.lineWrapping : [],
        hint ? placeholder(hint) : [],
      ]),
    });
    this.validate();
  }
}

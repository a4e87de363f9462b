// The half of <orrery-editor> that behaves as a <textarea> does: value, attributes, events and its place in a form.
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, placeholder, type ViewUpdate } from "@codemirror/view";
import { basics, replaceText } from "./basics.ts";
import { adAstra } from "./language.ts";
import { HOST_STYLE } from "./theme.ts";

// A server that renders pages imports this with no DOM.
const Base = globalThis.HTMLElement ?? Object;

export abstract class ScriptField extends Base {
  static readonly formAssociated = true;
  static readonly observedAttributes = ["value", "label", "aria-label", "placeholder", "readonly", "required"];

  protected readonly view: EditorView;
  readonly #internals = this.attachInternals();
  readonly #appearance = new Compartment();
  /** Once the text has been set or edited, the `value` attribute is only what a reset returns to. */
  #isDirty = false;
  #isSetting = false;

  constructor(extensions: Extension) {
    super();
    const root = this.attachShadow({ mode: "open", delegatesFocus: true });
    const style = new CSSStyleSheet();
    style.replaceSync(HOST_STYLE);
    root.adoptedStyleSheets = [style];
    // The element reports changes itself, once its value is up to date.
    root.addEventListener("input", (event) => event.stopPropagation());
    const listener = EditorView.updateListener.of((update) => this.updated(update));
    this.view = new EditorView({
      parent: root,
      extensions: [basics, adAstra, extensions, this.#appearance.of([]), listener],
    });
    this.#internals.setFormValue("");
  }

  /** The script, with LF line ends. Setting it fires no event. */
  get value(): string {
    return this.view.state.doc.toString();
  }

  set value(text: string) {
    this.#replace(String(text ?? ""));
    this.#isDirty = true;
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

  connectedCallback(): void {
    this.view.setRoot(this.shadowRoot!);
    this.#applyAttributes();
  }

  attributeChangedCallback(name: string, _old: string | null, text: string | null): void {
    if (name !== "value") this.#applyAttributes();
    else if (!this.#isDirty) this.#replace(text ?? "");
  }

  formResetCallback(): void {
    this.#replace(this.getAttribute("value") ?? "");
    this.#isDirty = false;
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
    this.#isDirty = true;
    for (const type of ["input", "change"]) this.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
  }

  protected validate(): void {
    const valueMissing = this.hasAttribute("required") && this.value.trim() === "";
    const fault = valueMissing ? "Write a script." : this.fault();
    const flags = { valueMissing, customError: !valueMissing && fault !== undefined };
    this.#internals.setValidity(flags, fault, this.view.contentDOM);
  }

  #replace(text: string): void {
    this.#isSetting = true;
    try {
      replaceText(this.view, text);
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
        hint ? placeholder(hint) : [],
      ]),
    });
    this.validate();
  }
}

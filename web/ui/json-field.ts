// <orrery-json>: a field for JSON text. It fires `input` after each edit by the user.
import { json, jsonParseLinter } from "@codemirror/lang-json";
import { indentUnit } from "@codemirror/language";
import { linter } from "@codemirror/lint";
import { EditorView, placeholder } from "@codemirror/view";
import { attachEditorRoot, basics, replaceText } from "../editor/basics.ts";
import { define } from "./define.ts";

const lintJson = jsonParseLinter();

export class JsonField extends HTMLElement {
  readonly #view: EditorView;
  #isSetting = false;

  constructor() {
    super();
    const root = attachEditorRoot(this);
    this.#view = new EditorView({
      parent: root,
      extensions: [
        basics(root),
        json(),
        placeholder(() =>
          Object.assign(document.createElement("span"), { textContent: this.getAttribute("placeholder") }),
        ),
        indentUnit.of("  "),
        linter((view) => (this.value.trim() === "" ? [] : lintJson(view))),
        EditorView.contentAttributes.of(() => ({ "aria-label": this.getAttribute("label") ?? "JSON", tabindex: "0" })),
        EditorView.updateListener.of(({ docChanged }) => {
          if (docChanged && !this.#isSetting) this.dispatchEvent(new Event("input", { bubbles: true }));
        }),
      ],
    });
  }

  get value(): string {
    return this.#view.state.doc.toString();
  }

  set value(text: string) {
    this.#isSetting = true;
    replaceText(this.#view, text);
    this.#isSetting = false;
  }

  connectedCallback(): void {
    this.#view.setRoot(this.shadowRoot!);
    // Takes in the attributes, which an element does not have while it is being made.
    this.#view.dispatch({});
  }
}

define("orrery-json", JsonField);

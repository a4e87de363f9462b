import { json, jsonParseLinter } from "@codemirror/lang-json";
import { indentUnit } from "@codemirror/language";
import { linter } from "@codemirror/lint";
import { EditorView, placeholder } from "@codemirror/view";
import { attachEditorRoot, basics, replaceText } from "../editor/basics.ts";
import { byId } from "./dom.ts";

const lintJson = jsonParseLinter();

/** A JSON editor in the element `id`. */
export class JsonField {
  readonly #view: EditorView;

  constructor(id: string, label: string, example: string, onChange: () => void) {
    const root = attachEditorRoot(byId(id));
    this.#view = new EditorView({
      parent: root,
      extensions: [
        basics(root),
        json(),
        placeholder(example),
        indentUnit.of("  "),
        linter((view) => (this.value.trim() === "" ? [] : lintJson(view))),
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.updateListener.of((update) => update.docChanged && onChange()),
      ],
    });
  }

  get value(): string {
    return this.#view.state.doc.toString();
  }

  set value(text: string) {
    replaceText(this.#view, text);
  }
}

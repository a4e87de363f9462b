// <orrery-code>: a script to read and not to edit, with places marked in it or as its difference from another text.
import { unifiedMergeView } from "@codemirror/merge";
import { EditorState, type Extension, type Range, type Text } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, lineNumbers } from "@codemirror/view";
import { type PropertyValues, ReactiveElement } from "lit";
import { DEFAULT_DIALECT, type Dialect } from "../../src/syntax/dialect.ts";
import type { LocatedSpan } from "../../src/text/span.ts";
import { attachEditorRoot } from "../editor/basics.ts";
import { LANGUAGES } from "../editor/language.ts";
import { rangeOf } from "../editor/positions.ts";
import { theme } from "../editor/theme.ts";
import { define } from "./define.ts";

const tint = (colour: string, percent: number): string => `color-mix(in srgb, var(${colour}) ${percent}%, transparent)`;
const sign = (text: string, colour: string): Record<string, string> => ({
  content: `"${text}"`,
  position: "absolute",
  left: "4px",
  textIndent: "0",
  color: `var(${colour})`,
});

// Added and removed lines have a sign too, for those who cannot tell their colours apart.
const looks = EditorView.theme({
  "&.cm-merge-b .cm-line, & .cm-deletedChunk .cm-deletedLine": {
    position: "relative",
    paddingLeft: "calc(18px + 6ch)",
    textIndent: "-6ch",
  },
  "& .cm-deletedChunk": { padding: "0", background: tint("--bad", 7) },
  "&.cm-merge-b .cm-changedLine": { background: tint("--good", 7) },
  "&.cm-merge-b .cm-changedLine::before": sign("+", "--good"),
  "& .cm-deletedLine::before": sign("−", "--bad"),
  "&.cm-merge-b .cm-changedText": { background: tint("--good", 18), borderRadius: "2px" },
  "&.cm-merge-b .cm-deletedChunk .cm-deletedText": { background: tint("--bad", 18), borderRadius: "2px" },
  "& .cm-changedText, & .cm-changedText *, & .cm-deletedText": { color: "var(--text)" },
  "& .cm-collapsedLines": { background: "var(--raised)", color: "var(--quiet)" },
  ".cm-line.cm-unreached": { background: tint("--warn", 8), boxShadow: "inset 3px 0 var(--warn)" },
});

const MARKS = {
  fault: Decoration.mark({ class: "cm-lintRange-error" }),
  step: Decoration.mark({ class: "cm-highlighted" }),
  unreached: Decoration.line({ class: "cm-unreached" }),
};

class CodeView extends ReactiveElement {
  static override properties = { value: {}, original: {}, dialect: {}, label: {}, fault: {}, step: {}, unreached: {} };

  declare value: string;
  /** With it, the view shows what changed from this text to `value`. */
  declare original: string | undefined;
  declare dialect: Dialect | undefined;
  declare label: string;
  declare fault: LocatedSpan | undefined;
  declare step: LocatedSpan | undefined;
  /** Line numbers. */
  declare unreached: readonly number[] | undefined;

  #view: EditorView | undefined;

  protected override createRenderRoot(): ShadowRoot {
    return attachEditorRoot(this);
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const view = (this.#view ??= new EditorView({ parent: this.renderRoot }));
    if (["value", "original", "dialect", "label"].some((name) => changed.has(name))) {
      view.setState(EditorState.create({ doc: this.value, extensions: this.#extensions() }));
    }
    view.dispatch({});
    const span = [this.step, this.fault].find((place) => place && place.module === undefined);
    if (span && (changed.has("step") || changed.has("fault"))) this.#reveal(view, span);
  }

  /** Scrolls the view alone. The page stays where the user left it. */
  #reveal(view: EditorView, span: LocatedSpan): void {
    view.requestMeasure({
      read: () => view.lineBlockAt(rangeOf(view.state.doc, span).from).top - view.scrollDOM.clientHeight / 2,
      write: (top) => void (view.scrollDOM.scrollTop = top),
    });
  }

  #extensions(): Extension {
    const collapseUnchanged = { margin: 2, minSize: 4 };
    const { original } = this;
    return [
      lineNumbers(),
      highlightSpecialChars(),
      EditorView.lineWrapping,
      EditorState.readOnly.of(true),
      EditorView.editable.of(false),
      EditorView.contentAttributes.of({ "aria-label": this.label, tabindex: "0" }),
      EditorView.decorations.of(({ state }) => Decoration.set(this.#marks(state.doc), true)),
      LANGUAGES[this.dialect ?? DEFAULT_DIALECT],
      looks,
      theme,
      original === undefined
        ? []
        : unifiedMergeView({ original, collapseUnchanged, mergeControls: false, gutter: false }),
    ];
  }

  #marks(doc: Text): Range<Decoration>[] {
    const lines = (this.unreached ?? []).filter((line) => line >= 1 && line <= doc.lines);
    const spans = (["fault", "step"] as const).flatMap((name) => {
      const span = this[name];
      const { from, to } = span && span.module === undefined ? rangeOf(doc, span) : { from: 0, to: 0 };
      return from < to ? [MARKS[name].range(from, to)] : [];
    });
    return [...lines.map((line) => MARKS.unreached.range(doc.line(line).from)), ...spans];
  }
}

define("orrery-code", CodeView);

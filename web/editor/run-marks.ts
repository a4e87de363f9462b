// What a run leaves on the script: its error and warnings, fuel as heat in the gutter, and a highlighted statement.
// Each describes one exact text, so any edit takes them away.
import type { Diagnostic } from "@codemirror/lint";
import { type Extension, RangeSet, StateEffect, type StateEffectType, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, gutter, GutterMarker } from "@codemirror/view";
import type { Severity } from "../../src/text/diagnostic.ts";
import type { LocatedSpan } from "../../src/text/span.ts";
import { rangeOf } from "./positions.ts";

interface Fault {
  readonly message: string;
  readonly help?: string;
  readonly span?: LocatedSpan;
}

interface LineProfile {
  readonly line: number;
  readonly fuel: number;
  readonly hits: number;
  readonly module?: string;
}

/** The parts of a run's reply that the editor shows. */
export interface RunMarks {
  readonly error?: Fault & { readonly stack?: readonly { readonly span?: LocatedSpan }[] };
  readonly diagnostics?: readonly (Fault & { readonly severity: Severity; readonly depth?: number })[];
  readonly profile?: readonly LineProfile[];
}

const compact = new Intl.NumberFormat("en", { notation: "compact" });

class HeatMarker extends GutterMarker {
  readonly #profile: LineProfile;
  readonly #heat: number;

  constructor(profile: LineProfile, heat: number) {
    super();
    this.#profile = profile;
    this.#heat = heat;
  }

  override toDOM(): HTMLElement {
    const { fuel, hits } = this.#profile;
    const mark = document.createElement("span");
    mark.className = "cm-heat-mark";
    mark.textContent = compact.format(fuel);
    mark.title = `${fuel.toLocaleString("en")} fuel, run ${hits === 1 ? "once" : `${hits.toLocaleString("en")} times`}`;
    mark.style.setProperty("--heat", String(this.#heat));
    return mark;
  }
}

function heatOf(doc: Text, profile: readonly LineProfile[] = []): RangeSet<GutterMarker> {
  const own = profile.filter(
    ({ module, line, fuel }) => module === undefined && fuel > 0 && line >= 1 && line <= doc.lines,
  );
  const hottest = own.reduce((most, { fuel }) => Math.max(most, fuel), 0);
  return RangeSet.of(
    own.map((entry) => new HeatMarker(entry, entry.fuel / hottest).range(doc.line(entry.line).from)),
    true,
  );
}

const isOwn = (span?: LocatedSpan): boolean => span !== undefined && span.module === undefined;

function faultsOf(doc: Text, { error, diagnostics = [] }: RunMarks): Diagnostic[] {
  // Those with a depth are the analyzer's, which the editor shows already.
  const faults = diagnostics.filter(({ depth, span }) => depth === undefined && isOwn(span));
  // An error inside a module is shown at the call that led there.
  const span = error && [error, ...(error.stack ?? [])].find((place) => isOwn(place.span))?.span;
  if (span) faults.push({ ...error, span, severity: "error" });
  return faults.map(({ span, severity, message, help }) => ({
    ...rangeOf(doc, span!),
    severity,
    message: help ? `${message}\n${help}` : message,
  }));
}

function untilEdited<Input, Value>(
  effect: StateEffectType<Input | null>,
  none: Value,
  make: (doc: Text, input: Input) => Value,
): StateField<Value> {
  return StateField.define({
    create: () => none,
    update(value, { effects, docChanged, newDoc }) {
      const input = effects.find((candidate) => candidate.is(effect))?.value as Input | null | undefined;
      if (input) return make(newDoc, input);
      return docChanged || input === null ? none : value;
    },
  });
}

export const setRun = StateEffect.define<RunMarks | null>();
export const setHighlight = StateEffect.define<LocatedSpan | null>();

export const runFaults = untilEdited<RunMarks, readonly Diagnostic[]>(setRun, [], faultsOf);

const heat = untilEdited(setRun, RangeSet.empty as RangeSet<GutterMarker>, (doc, run) => heatOf(doc, run.profile));

/** Once it has been used, the gutter keeps its width, so that the text does not jump at each edit and run. */
const heatRoom = StateField.define<boolean>({
  create: () => false,
  update: (hasRoom, { state }) => hasRoom || state.field(heat).size > 0,
  provide: (field) => EditorView.editorAttributes.from(field, (hasRoom) => ({ class: hasRoom ? "cm-has-heat" : "" })),
});

const highlight = untilEdited(setHighlight, Decoration.none, (doc, span) => {
  const { from, to } = rangeOf(doc, span);
  return from < to ? Decoration.set(Decoration.mark({ class: "cm-highlighted" }).range(from, to)) : Decoration.none;
});

export const runMarks: Extension = [
  runFaults,
  heat,
  heatRoom,
  gutter({ class: "cm-heat", markers: (view) => view.state.field(heat) }),
  highlight,
  EditorView.decorations.from(highlight),
];

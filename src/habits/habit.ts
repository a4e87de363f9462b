import { quoted } from "../syntax/wording.ts";
import type { TextEdit } from "../text/diagnostic.ts";
import type { Span } from "../text/span.ts";
import type { NodeKind, NodeOf } from "./reader/tree.ts";
import type { Language, Script } from "./script.ts";

/**
 * The order in which a whole script is rewritten. A stage starts when the one before has no fix left.
 * - `meaning`: what can be understood only while the rest is as its author wrote it;
 * - `layout`: Python's indentation, after which line breaks no longer matter;
 * - `last`: what tells other rules the kind of a value, such as `new Date`.
 */
export const STAGES = ["meaning", "layout", "main", "last"] as const;
export type Stage = (typeof STAGES)[number];

export interface Remedy {
  readonly help: string;
  /** Absent where no fix is sure. */
  readonly edits?: readonly TextEdit[];
  /** `main` unless given. A fix of any other stage is offered only as part of rewriting the whole script. */
  readonly stage?: Stage;
  /** Whether the same goes for this one, because it leaves more to do or could be misread afterwards. */
  readonly together?: boolean;
}

export interface Finding {
  readonly at: Span;
  /** The code that the analyzer gives to such a mistake. A `lookalike` is valid plain, and means something else. */
  readonly code: "syntax" | "unresolved-name" | "unknown-field" | "type-mismatch" | "lookalike";
  readonly message: string;
  /** Whether it is a habit only if the analyzer or a run has failed there. Most such code is sound. */
  readonly isAfterFailure?: boolean;
  /** The language that it is a sure sign of. */
  readonly from?: Language;
}

export type Habit = Finding & Remedy;

export type Rule<Kind extends NodeKind> = (node: NodeOf<Kind>, script: Script) => Habit | Habit[] | undefined;

/** A table of habits, by the kind of node that shows each. */
export type Rules = { readonly [Kind in NodeKind]?: Rule<Kind> };

export const JS: Language = "JavaScript";
export const PYTHON: Language = "Python";

const spanOnly = ({ start, end }: Span): Span => ({ start, end });

export const foreignSyntax = (at: Span, message: string, from?: Language): Finding => ({
  at: spanOnly(at),
  code: "syntax",
  message,
  from,
});

export const foreignWord = (at: Span, word: string, from?: Language): Finding =>
  foreignSyntax(at, `There is no ${quoted(word)} in this language`, from);

export const foreignName = (at: Span, name: string, from?: Language): Finding => ({
  ...foreignWord(at, name, from),
  code: "unresolved-name",
});

export const foreignMember = (at: Span, key: string, from?: Language): Finding => ({
  ...foreignWord(at, `.${key}`, from),
  code: "unknown-field",
});

/** Plain has the spelling, but refuses these operands. */
export const foreignUse = (at: Span, message: string): Finding => ({
  at: spanOnly(at),
  code: "type-mismatch",
  message,
});

export const lookalike = (at: Span, message: string, remedy: Remedy): Habit => ({
  at: spanOnly(at),
  code: "lookalike",
  message,
  ...remedy,
  stage: "meaning",
});

export const put = (at: Span, text: string): TextEdit => ({ span: spanOnly(at), text });
export const insert = (offset: number, text: string): TextEdit => put({ start: offset, end: offset }, text);
export const between = (start: number, end: number, text: string): TextEdit => put({ start, end }, text);

export const respell = (at: Span, text: string): Remedy => ({ help: `Write ${quoted(text)}.`, edits: [put(at, text)] });

/** A table with the same entry under each of the names in a key, which are parted by spaces. */
export function table<T>(entries: Readonly<Record<string, T>>): ReadonlyMap<string, T> {
  return new Map(Object.entries(entries).flatMap(([names, entry]) => names.split(" ").map((name) => [name, entry])));
}

// What an editor can learn about a script. Answers are plain data, true of the text as it was when they were given.
import type { Offset, Span } from "../../text/span.ts";

/** A span in a script of the workspace. `module` is its name, and is absent for the script that was asked. */
export interface Place {
  readonly span: Span;
  readonly module?: string;
}

/** `keyword` is `fn` with its `return`s, or a loop's first word with its `break`s and `continue`s. */
export type SymbolKind =
  "variable" | "parameter" | "function" | "method" | "field" | "constant" | "package" | "module" | "self" | "keyword";

export type Access = "definition" | "read" | "write";

export interface Reference extends Place {
  readonly access: Access;
}

/** One mention of something that has a name. */
export interface ScriptSymbol {
  readonly kind: SymbolKind;
  readonly name: string;
  readonly span: Span;
  readonly access: Access;
  /** Whether it comes from the script or a module, from a package, or from a schema or a declared host function. */
  readonly origin: "script" | "library" | "host";
  /** As signatures write it. Absent where it is not known. */
  readonly type?: string;
  /** One line for a hover, such as `let total: float` or `floor(x: float) -> float`. */
  readonly detail: string;
  /** Markdown: a package's documentation, a schema's description, or the comment above a definition. */
  readonly doc?: string;
  /** Where a script defines it. For `break` and `continue` that is the loop, and for `return` the function. */
  readonly definition?: Place;
  /** The function literal that it holds. */
  readonly implementation?: Place;
  /** Every mention of the same thing in this script, this one included, in order. */
  readonly references: readonly Reference[];
}

export interface Completion {
  readonly label: string;
  /** `value` is one of the strings that a schema's `enum` allows, with its quotes. */
  readonly kind: SymbolKind | "value";
  readonly detail?: string;
  readonly doc?: string;
  /** On a function: the names of its parameters. */
  readonly parameters?: readonly string[];
}

export interface Completions {
  /** The word being typed, which a label replaces. */
  readonly span: Span;
  /** The most relevant first. They are not filtered by the word. */
  readonly items: readonly Completion[];
}

export interface SignatureHelp {
  readonly label: string;
  /** Each parameter's place in `label`. */
  readonly parameters: readonly Span[];
  /** The parameter whose argument is being typed. */
  readonly active: number;
  readonly doc?: string;
}

/** `: float` after a variable's name, or `places:` before an argument. */
export interface InlayHint {
  readonly kind: "type" | "parameter";
  readonly offset: Offset;
  readonly label: string;
}

export interface OutlineItem {
  readonly name: string;
  readonly kind: "variable" | "function" | "field" | "method";
  readonly type?: string;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly OutlineItem[];
}

/** In plain's `{ name }`, the one word stays as the key or as the value, and the other is written beside it. */
export interface RenamedPlace extends Place {
  /** To write before the new name. */
  readonly prefix?: string;
  /** To write after it. */
  readonly suffix?: string;
}

export type Renaming =
  | { readonly ok: true; readonly places: readonly RenamedPlace[] }
  /** `reason` is a sentence for the user. */
  | { readonly ok: false; readonly reason: string };

/** The questions themselves. They all work in half-typed code. */
export interface EditorQuestions {
  /** The mentions that touch `range`, or all of them, in order. */
  symbols(range?: Span): ScriptSymbol[];
  /** The mention that holds `offset`, or ends there. */
  symbolAt(offset: Offset): ScriptSymbol | undefined;
  /** Like the symbol's own `references`, with those in the workspace's other modules. */
  references(offset: Offset): Reference[];
  /** The places to write `name` in. Without a name, only says whether the symbol can be renamed. */
  rename(offset: Offset, name?: string): Renaming;
  completions(offset: Offset): Completions;
  signature(offset: Offset): SignatureHelp | undefined;
  inlayHints(range?: Span): InlayHint[];
  outline(): OutlineItem[];
}

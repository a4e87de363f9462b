import { Changes } from "../text/changes.ts";
import type { TextEdit } from "../text/diagnostic.ts";
import { History } from "../text/revision.ts";
import type { Rope } from "../text/rope.ts";
import { DEFAULT_DIALECT, type Dialect } from "./dialect.ts";
import type { FunctionLiteral } from "./nodes.ts";
import { parse } from "./parse.ts";
import { reparseBody } from "./reparse-body.ts";
import { reparseStatements } from "./reparse.ts";
import type { SyntaxTree } from "./tree.ts";

/** More edits than this at once, as from a formatter, are reparsed as one. */
const MOST_SEPARATE_EDITS = 16;

/** Told what each reparse replaced. */
export interface DocumentListener {
  /** Only this outer function's body. */
  bodyChanged(node: FunctionLiteral): void;
  statementsChanged(tree: SyntaxTree): void;
}

/**
 * A text that can be edited, with its tree. Edits are only gathered until the tree is next wanted. Nodes and tokens
 * that they do not touch stay the same objects, and their spans move with the text.
 */
export class Document {
  readonly history: History;
  #text: Rope;
  #tree: SyntaxTree;
  /** The text that the tree is of, and what has been done to it since. */
  #pending: { readonly before: Rope; readonly changes: Changes } | undefined;
  readonly #listener: DocumentListener | undefined;

  constructor(text: Rope, dialect: Dialect = DEFAULT_DIALECT, listener?: DocumentListener) {
    this.history = new History(text.lines);
    this.#text = text;
    this.#tree = parse(text.toString(), { dialect, editable: true });
    this.#listener = listener;
  }

  get dialect(): Dialect {
    return this.#tree.dialect;
  }

  get text(): Rope {
    return this.#text;
  }

  /** Gives the edits that would undo these. */
  edit(edits: readonly TextEdit[]): TextEdit[] {
    const before = this.#text;
    const changes = Changes.of(edits, before.length);
    const pending = this.#pending;
    this.#pending = pending ? { ...pending, changes: pending.changes.compose(changes) } : { before, changes };
    this.#text = changes.apply(before);
    this.history.record(changes, this.#text.lines);
    return changes.invert(before).edits();
  }

  tree(): SyntaxTree {
    if (!this.#pending) return this.#tree;
    const { before, changes } = this.#pending;
    this.#pending = undefined;
    let edits = changes.edits();
    if (edits.length > MOST_SEPARATE_EDITS) {
      const span = { start: edits[0].span.start, end: edits[edits.length - 1].span.end };
      edits = [{ span, text: this.#text.slice(changes.follow(span)) }];
    }
    // From the last to the first, so that each finds its offsets as they were.
    let text = before;
    for (const edit of edits.toReversed()) {
      text = edit === edits[0] ? this.#text : text.replace(edit.span, edit.text);
      this.#reparse(text, edit);
    }
    return this.#tree;
  }

  #reparse(text: Rope, { span, text: inserted }: TextEdit): void {
    const edit = { span, growth: inserted.length - (span.end - span.start) };
    const node = reparseBody(this.#tree, text, edit);
    if (node) return this.#listener?.bodyChanged(node);
    this.#tree = reparseStatements(this.#tree, text, edit);
    this.#listener?.statementsChanged(this.#tree);
  }
}

import { analyze } from "../analysis/analyze.ts";
import type {
  Completions,
  EditorQuestions,
  InlayHint,
  OutlineItem,
  Reference,
  Renaming,
  ScriptSymbol,
  SignatureHelp,
} from "../analysis/editor/answers.ts";
import { inlayHints, signature } from "../analysis/editor/calls.ts";
import { completions } from "../analysis/editor/completions.ts";
import { outline } from "../analysis/editor/outline.ts";
import { rename } from "../analysis/editor/rename.ts";
import { references, symbolAt, symbols } from "../analysis/editor/symbols.ts";
import { surroundingsFor } from "../analysis/habits.ts";
import type { Contract } from "../analysis/options.ts";
import type { Script } from "../analysis/workspace/script.ts";
import { format, type FormatResult } from "../format/format.ts";
import type { FormatOptions } from "../format/options.ts";
import type { SomeType } from "../host/conversion.ts";
import { fixAll } from "../habits/fix-all.ts";
import type { DescribedLibrary } from "../stdlib/index.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { NodeRef, TokenRef } from "../syntax/references.ts";
import { mapSpans } from "../syntax/tree.ts";
import { printTree } from "../syntax/visit.ts";
import { type AnySpan, CheckedSpan } from "../text/checked-span.ts";
import type { Depth, LocatedDiagnostic, TextEdit } from "../text/diagnostic.ts";
import { isInsidePair, overWholePairs } from "../text/edits.ts";
import { renderReport } from "../text/report.ts";
import { SpanError } from "../text/revision.ts";
import { SourceFile } from "../text/source-file.ts";
import type { Column, Line, LocatedSpan, Offset, Position, Span } from "../text/span.ts";
import { TextView } from "../text/text-view.ts";
import { CompiledScript } from "../engine/compile.ts";
import { compileDeclarations } from "../engine/declarations.ts";
import { ScriptFn } from "../embed/script-fn.ts";
import { checkedSchemas } from "../embed/script-options.ts";
import { requireDepth } from "../embed/tools.ts";
import type { ScriptSchemas } from "../schema/standard-schema.ts";
import { requireKnown } from "../text/option-names.ts";
import { handOutOutline, handOutPlaces, handOutSymbols } from "./hand-out.ts";
import type { Ticket } from "./locks.ts";

declare global {
  // So that the declarations also compile in a project whose `lib` lacks it.
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
}

export interface DiagnosticsResult {
  /** Whether none of them is an error. */
  readonly ok: boolean;
  /** The module's own. Those of the modules that it imports are theirs to give. */
  readonly diagnostics: readonly LocatedDiagnostic[];
  /** The diagnostics as annotated excerpts of the text. */
  readonly report: string;
}

export type ModuleSchemas = Readonly<Omit<ScriptSchemas, "functions">>;

/** @internal It throws a `SchemaError` that names the keyword at fault, if there is one. */
export function contractOf(schemas: ModuleSchemas): Contract {
  const { contextSchema, resultSchema } = checkedSchemas(schemas).json;
  return { contextSchema, resultSchema };
}

/** The right to read a module. Once it is released, revoked or cancelled, its calls throw `Interrupted`. */
export class ReadGuard implements EditorQuestions {
  /** @internal */
  protected readonly script: Script;
  /** @internal */
  protected readonly ticket: Ticket;
  readonly #library: () => DescribedLibrary;
  readonly #contextType: SomeType | undefined;

  /** @internal */
  constructor(script: Script, ticket: Ticket, library: () => DescribedLibrary, contextType: SomeType | undefined) {
    this.#contextType = contextType;
    this.script = script;
    this.ticket = ticket;
    this.#library = library;
  }

  get dialect(): Dialect {
    return this.script.dialect;
  }

  release(): void {
    this.ticket.end("released");
  }

  /** For `using`. */
  [Symbol.dispose](): void {
    this.release();
  }

  /** All of it, or one span. */
  text(span?: AnySpan): string {
    this.ticket.check();
    const { text } = this.script.document;
    return span ? text.slice(this.offsetsNow(span)) : text.toString();
  }

  /** All of it, or one span, without copying it. */
  slice(span?: AnySpan): TextView {
    this.ticket.check();
    const { text } = this.script.document;
    return new TextView(span ? text.part(this.offsetsNow(span)) : text);
  }

  /** Any span of this module, or the whole text, as one that moves with edits and can be split and joined. */
  span(span?: AnySpan): CheckedSpan {
    this.ticket.check();
    const { history, text } = this.script.document;
    return CheckedSpan.of(history, span ? this.#own(span) : { start: 0, end: text.length });
  }

  /** At least 1. A final line break starts an empty last line. */
  lineCount(): number {
    this.ticket.check();
    return this.script.document.text.lineCount;
  }

  /** The line without its line break. */
  lineSpan(line: Line): CheckedSpan {
    return this.span(this.script.document.text.lineSpan(line));
  }

  positionAt(offset: Offset): Position {
    this.ticket.check();
    return this.script.document.text.positionAt(offset);
  }

  offsetAt(line: Line, column: Column): Offset {
    this.ticket.check();
    return this.script.document.text.offsetAt(line, column);
  }

  /** The whole script, whose children are its statements. */
  root(): NodeRef {
    return this.#ask(() => NodeRef.root(this.script.document));
  }

  tokenAt(offset: Offset): TokenRef {
    return this.#ask(() => TokenRef.at(this.script.document, offset));
  }

  nodeAt(offset: Offset): NodeRef {
    return this.#ask(() => NodeRef.at(this.script.document, offset));
  }

  /** The syntax tree as indented lines, for people to read. */
  printTree(): string {
    return this.#ask(() => printTree(this.script.tree));
  }

  /** Up to `depth`: 1 is syntax, 2 names and paths, 3 types. */
  diagnostics(depth: Depth = 3): DiagnosticsResult {
    requireDepth(depth);
    const { text, history } = this.script.document;
    const { name } = this.script;
    const diagnostics = this.#ask(() => this.script.diagnostics(depth)).map((diagnostic) =>
      mapSpans(diagnostic, ({ start, end }) =>
        history.handOut({ start: text.positionAt(start), end: text.positionAt(end) }),
      ),
    );
    return {
      ok: diagnostics.every(({ severity }) => severity !== "error"),
      diagnostics,
      // Made only if it is read, since it needs the whole text in one piece.
      get report(): string {
        const file = new SourceFile(text.toString(), name);
        return renderReport(diagnostics, () => file);
      },
    };
  }

  symbols(range?: AnySpan): ScriptSymbol[] {
    return this.#ask(() => handOutSymbols(this.script, symbols(this.script, range && this.offsetsNow(range))));
  }

  symbolAt(offset: Offset): ScriptSymbol | undefined {
    const symbol = this.#ask(() => symbolAt(this.script, offset));
    return symbol && handOutSymbols(this.script, [symbol])[0];
  }

  references(offset: Offset): Reference[] {
    return this.#ask(() => handOutPlaces(this.script, references(this.script, offset)));
  }

  rename(offset: Offset, name?: string): Renaming {
    const renaming = this.#ask(() => rename(this.script, offset, name));
    if (renaming.ok) handOutPlaces(this.script, renaming.places);
    return renaming;
  }

  completions(offset: Offset): Completions {
    const found = this.#ask(() => completions(this.script, offset));
    this.script.document.history.handOut(found.span);
    return found;
  }

  signature(offset: Offset): SignatureHelp | undefined {
    return this.#ask(() => signature(this.script, offset));
  }

  inlayHints(range?: AnySpan): InlayHint[] {
    return this.#ask(() => inlayHints(this.script, range && this.offsetsNow(range)));
  }

  outline(): OutlineItem[] {
    return this.#ask(() => handOutOutline(this.script, outline(this.script)));
  }

  /** The formatted text, or the syntax errors that stand in its way. The module is left as it is. */
  format(options?: FormatOptions): FormatResult {
    const result = format(this.text(), options, this.dialect);
    if (result.ok) return result;
    const { history } = this.script.document;
    return { ok: false, diagnostics: result.diagnostics.map((one) => mapSpans(one, (span) => history.handOut(span))) };
  }

  /** The text with every sure fix made. The module is left as it is. */
  fixAll(): string {
    const { environment, contract } = this.script;
    return fixAll(this.text(), this.dialect, surroundingsFor(environment.packages, contract.get().contextSchema));
  }

  /** Compiles the text and its modules as they are now. It runs even with errors: what they spoil counts as nil. */
  compile(): ScriptFn {
    const source = this.text();
    const library = this.#library();
    const { workspace, contract, environment } = this.script;
    const modules = new Map(
      Array.from(workspace.modules.get(), ([name, { document, dialect }]) => [
        name,
        { source: document.text.toString(), dialect },
      ]),
    );
    // A fresh analysis, because compiled code keeps its spans and the document's would move.
    const analysis = analyze(source, {
      ...environment,
      ...contract.get(),
      dialect: this.dialect,
      packages: library.description,
      modules,
    });
    return new ScriptFn(
      new CompiledScript(analysis, library),
      compileDeclarations({ ...contract.get(), functions: environment.functions }),
      { bestEffort: true, contextType: this.#contextType },
    );
  }

  /** @internal Where any span is in the text as it is now. */
  protected offsetsNow(span: AnySpan): Span {
    return CheckedSpan.offsetsNow(this.script.document.history, this.#own(span));
  }

  /** A run's spans are not handed out by a module, but they name theirs. */
  #own(span: AnySpan): AnySpan {
    const { module = this.script.name } = span as LocatedSpan;
    if (module !== this.script.name) throw new SpanError("foreign");
    return span;
  }

  #ask<Answer>(question: () => Answer): Answer {
    this.ticket.check();
    return this.script.workspace.ask(this.ticket, question);
  }
}

/** The right to read and change a module, which nobody else has meanwhile. */
export class WriteGuard extends ReadGuard {
  /**
   * Makes all the edits at once, or none: every span is in the text before any of them, as a fix's are.
   * It gives the edits that would undo them.
   */
  edit(edits: readonly TextEdit<AnySpan>[]): TextEdit[] {
    this.ticket.check();
    const { document } = this.script;
    const slice = (span: Span): string => document.text.slice(span);
    const placed = edits.map(({ span, text }) => ({ span: this.offsetsNow(span), text }));
    const split = placed.flatMap(({ span }) => [span.start, span.end]).find((end) => isInsidePair(end, slice));
    if (split !== undefined) throw new RangeError(`The edit at ${split} would split a surrogate pair`);
    // An edit can join two lone halves, and must still be undone.
    const undo = document.edit(placed).map((edit) => overWholePairs(edit, slice));
    for (const { span } of undo) document.history.handOut(span);
    return undo;
  }

  /** Replaces both schemas. They must not be changed afterwards. */
  setSchemas(schemas: ModuleSchemas): void {
    this.ticket.check();
    requireKnown(schemas, { contextSchema: true, resultSchema: true }, "set the schemas");
    const { contextType } = this.script.contract.get();
    if (contextType && schemas.contextSchema !== undefined)
      throw new TypeError("A module that has a `contextType` cannot take a `contextSchema`");
    this.script.contract.set({ ...contractOf(schemas), contextType }, "stable");
  }
}

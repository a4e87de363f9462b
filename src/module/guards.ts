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
import type { Contract } from "../analysis/options.ts";
import type { Script } from "../analysis/workspace/script.ts";
import { format } from "../format/format.ts";
import type { FormatOptions } from "../format/options.ts";
import type { DescribedLibrary } from "../stdlib/index.ts";
import { NodeRef, TokenRef } from "../syntax/references.ts";
import { mapSpans } from "../syntax/tree.ts";
import { printTree } from "../syntax/visit.ts";
import type { Depth, LocatedDiagnostic, TextEdit } from "../text/diagnostic.ts";
import { renderReport } from "../text/report.ts";
import { offsetsOf, SourceFile } from "../text/source-file.ts";
import type { Column, Line, LocatedSpan, Offset, Position, Span } from "../text/span.ts";
import { CompiledScript } from "../engine/compile.ts";
import { compileDeclarations } from "../engine/declarations.ts";
import { ScriptFn } from "../embed/script-fn.ts";
import type { Ticket } from "./locks.ts";

export interface DiagnosticsResult {
  /** Whether none of them is an error. */
  readonly ok: boolean;
  /** The module's own. Those of the modules that it imports are theirs to give. */
  readonly diagnostics: readonly LocatedDiagnostic[];
  /** The diagnostics as annotated excerpts of the text. */
  readonly report: string;
}

/** The right to read a module. Once it is released, revoked or cancelled, its calls throw `Interrupted`. */
export class ReadGuard implements EditorQuestions {
  /** @internal */
  protected readonly script: Script;
  /** @internal */
  protected readonly ticket: Ticket;
  readonly #library: () => DescribedLibrary;

  /** @internal */
  constructor(script: Script, ticket: Ticket, library: () => DescribedLibrary) {
    this.script = script;
    this.ticket = ticket;
    this.#library = library;
  }

  release(): void {
    this.ticket.end("released");
  }

  /** All of it, or one span. */
  text(span?: Span): string {
    this.ticket.check();
    const { text } = this.script.document;
    return span ? text.slice(span) : text.toString();
  }

  positionAt(offset: Offset): Position {
    this.ticket.check();
    return this.script.document.text.positionAt(offset);
  }

  offsetAt(line: Line, column: Column): Offset {
    this.ticket.check();
    return this.script.document.text.offsetAt(line, column);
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
    if (![1, 2, 3].includes(depth)) throw new RangeError("`depth` must be 1, 2 or 3");
    const { text } = this.script.document;
    const { name } = this.script;
    const diagnostics = this.#ask(() => this.script.diagnostics(depth)).map((diagnostic) =>
      mapSpans(diagnostic, ({ start, end }) => ({ start: text.positionAt(start), end: text.positionAt(end) })),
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

  symbols(range?: Span): ScriptSymbol[] {
    return this.#ask(() => symbols(this.script, range));
  }

  symbolAt(offset: Offset): ScriptSymbol | undefined {
    return this.#ask(() => symbolAt(this.script, offset));
  }

  references(offset: Offset): Reference[] {
    return this.#ask(() => references(this.script, offset));
  }

  rename(offset: Offset, name?: string): Renaming {
    return this.#ask(() => rename(this.script, offset, name));
  }

  completions(offset: Offset): Completions {
    return this.#ask(() => completions(this.script, offset));
  }

  signature(offset: Offset): SignatureHelp | undefined {
    return this.#ask(() => signature(this.script, offset));
  }

  inlayHints(range?: Span): InlayHint[] {
    return this.#ask(() => inlayHints(this.script, range));
  }

  outline(): OutlineItem[] {
    return this.#ask(() => outline(this.script));
  }

  /** The formatted text, or the syntax errors that stand in its way. The module is left as it is. */
  format(options?: FormatOptions): ReturnType<typeof format> {
    return format(this.text(), options);
  }

  /** Compiles the text and its modules as they are now. It runs even with errors: what they spoil counts as nil. */
  compile(): ScriptFn {
    const source = this.text();
    const library = this.#library();
    const { workspace, contract, environment } = this.script;
    const modules = new Map(
      Array.from(workspace.modules.get(), ([name, { document }]) => [name, { source: document.text.toString() }]),
    );
    // A fresh analysis, because compiled code keeps its spans and the document's would move.
    const analysis = analyze(source, { ...environment, ...contract.get(), packages: library.description, modules });
    return new ScriptFn(new CompiledScript(analysis, library), compileDeclarations(contract.get()), true);
  }

  #ask<Answer>(question: () => Answer): Answer {
    this.ticket.check();
    return this.script.workspace.ask(this.ticket, question);
  }
}

/** The right to read and change a module, which nobody else has meanwhile. */
export class WriteGuard extends ReadGuard {
  /** Every span is in the text before any of these edits, as a fix's are. Gives the edits that would undo them. */
  edit(edits: readonly TextEdit<Span | LocatedSpan>[]): TextEdit[] {
    this.ticket.check();
    const isLocated = (span: Span | LocatedSpan): span is LocatedSpan => typeof span.start === "object";
    return this.script.document.edit(
      edits.map(({ span, text }) => ({ span: isLocated(span) ? offsetsOf(span) : span, text })),
    );
  }

  /** Replaces both schemas. They must not be changed afterwards. */
  setSchemas({ contextSchema, resultSchema }: Contract): void {
    this.ticket.check();
    compileDeclarations({ contextSchema, resultSchema });
    this.script.contract.set({ contextSchema, resultSchema }, "stable");
  }
}

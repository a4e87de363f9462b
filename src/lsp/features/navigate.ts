import {
  DefinitionRequest,
  DocumentHighlightKind,
  DocumentHighlightRequest,
  type DocumentSymbol,
  DocumentSymbolRequest,
  ImplementationRequest,
  type Location,
  ReferencesRequest,
  type SymbolInformation,
  SymbolKind,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import type { OutlineItem } from "../../analysis/editor/answers.ts";
import { offsetIn, rangeIn } from "../document.ts";
import { handler, locationOf, type Question } from "./feature.ts";

const goTo =
  (target: "definition" | "implementation") =>
  (question: Question, { position }: TextDocumentPositionParams): Location | null => {
    const place = question.guard.symbolAt(offsetIn(question.guard, position))?.[target];
    return (place && locationOf(question, place)) ?? null;
  };

export const definition = handler(
  DefinitionRequest.type,
  "definition",
  { definitionProvider: true },
  goTo("definition"),
);

export const implementation = handler(
  ImplementationRequest.type,
  "implementation",
  { implementationProvider: true },
  goTo("implementation"),
);

export const references = handler(
  ReferencesRequest.type,
  "references",
  { referencesProvider: true },
  (question, { position, context }) =>
    question.guard
      .references(offsetIn(question.guard, position))
      .filter(({ access }) => access !== "definition" || context?.includeDeclaration !== false)
      .flatMap((place) => locationOf(question, place) ?? []),
);

export const highlights = handler(
  DocumentHighlightRequest.type,
  "highlights",
  { documentHighlightProvider: true },
  ({ guard }, { position }) =>
    guard.symbolAt(offsetIn(guard, position))?.references.map(({ span, access }) => ({
      range: rangeIn(guard, span),
      kind: access === "read" ? DocumentHighlightKind.Read : DocumentHighlightKind.Write,
    })) ?? null,
);

const OUTLINE_KINDS: Readonly<Record<OutlineItem["kind"], SymbolKind>> = {
  variable: SymbolKind.Variable,
  function: SymbolKind.Function,
  field: SymbolKind.Field,
  method: SymbolKind.Method,
};

export const documentSymbols = handler(
  DocumentSymbolRequest.type,
  "documentSymbols",
  { documentSymbolProvider: true },
  ({ guard, uri, client }) => {
    const nested = ({ name, kind, type, span, nameSpan, children }: OutlineItem): DocumentSymbol => ({
      name,
      kind: OUTLINE_KINDS[kind],
      detail: type,
      range: rangeIn(guard, span),
      selectionRange: rangeIn(guard, nameSpan),
      children: children.map(nested),
    });
    const flat = ({ name, kind, span, children }: OutlineItem, containerName?: string): SymbolInformation[] => [
      { name, kind: OUTLINE_KINDS[kind], location: { uri, range: rangeIn(guard, span) }, containerName },
      ...children.flatMap((child) => flat(child, name)),
    ];
    const outline = guard.outline();
    return client.documentSymbol?.hierarchicalDocumentSymbolSupport
      ? outline.map(nested)
      : outline.flatMap((item) => flat(item));
  },
);

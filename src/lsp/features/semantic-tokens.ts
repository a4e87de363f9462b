// Colours for names, from the analyzer, and for everything else, from the lexer: an editor may have no grammar.
import { type SemanticTokens, SemanticTokensRangeRequest, SemanticTokensRequest } from "vscode-languageserver";
import type { ScriptSymbol, SymbolKind } from "../../analysis/editor/answers.ts";
import type { ReadGuard } from "../../module/script-module.ts";
import { perDialect } from "../../syntax/dialect.ts";
import { tokensOf } from "../../syntax/lexer.ts";
import { ASSIGNMENT_OPERATORS, isTemplatePiece, type TokenKind } from "../../syntax/token.ts";
import { SourceFile } from "../../text/source-file.ts";
import type { Span } from "../../text/span.ts";
import { spanIn } from "../document.ts";
import { handler } from "./feature.ts";

const TYPES = [
  ...["namespace", "parameter", "variable", "property", "function", "method"],
  ...["keyword", "comment", "string", "number", "operator"],
];
const MODIFIERS: Readonly<Record<string, (symbol: ScriptSymbol) => boolean>> = {
  declaration: ({ access }) => access === "definition",
  modification: ({ access }) => access === "write",
  readonly: ({ kind }) => kind === "constant",
  defaultLibrary: ({ origin }) => origin === "library",
};

const OF_SYMBOL: Readonly<Record<SymbolKind, string>> = {
  variable: "variable",
  parameter: "parameter",
  function: "function",
  method: "method",
  field: "property",
  constant: "variable",
  package: "namespace",
  module: "namespace",
  self: "keyword",
  keyword: "keyword",
};

const OF_TOKEN = perDialect(({ keywords, binaryLevels, ownSigns }) => {
  const operators = [...binaryLevels.flat(), ...ownSigns, ...ASSIGNMENT_OPERATORS, "!", "?", "=>"] as const;
  return new Map<TokenKind, string>([
    ...operators.map((kind) => [kind, "operator"] as const),
    ...keywords.map((kind) => [kind, "keyword"] as const),
    ...(["comment", "string", "number"] as const).map((kind) => [kind, kind] as const),
  ]);
});

const modifierBits = (symbol: ScriptSymbol): number =>
  Object.values(MODIFIERS).reduce((bits, applies, bit) => (applies(symbol) ? bits | (1 << bit) : bits), 0);

function tokensIn(guard: ReadGuard, range?: Span): SemanticTokens {
  const symbols = new Map(guard.symbols(range).map((symbol) => [symbol.span.start, symbol]));
  const source = new SourceFile(guard.text());
  const { start: from, end: to } = range ?? { start: 0, end: source.text.length };
  const data: number[] = [];
  let previous = { line: 1, column: 1 };
  for (const token of tokensOf(source.text, guard.dialect)) {
    if (token.start >= to) break;
    const symbol = symbols.get(token.start);
    const kind = isTemplatePiece(token) ? "string" : token.kind;
    const type = symbol ? OF_SYMBOL[symbol.kind] : OF_TOKEN[guard.dialect].get(kind);
    if (type === undefined || token.end <= from) continue;
    // Few clients take a token that spans lines.
    for (let line = source.lineAt(token.start), last = source.lineAt(token.end); line <= last; line++) {
      const bounds = source.lineSpan(line);
      const start = Math.max(bounds.start, token.start);
      const length = Math.min(bounds.end, token.end) - start;
      if (length <= 0) continue;
      const column = start - bounds.start + 1;
      const across = column - (line === previous.line ? previous.column : 1);
      data.push(line - previous.line, across, length, TYPES.indexOf(type), symbol ? modifierBits(symbol) : 0);
      previous = { line, column };
    }
  }
  return { data };
}

const OFFERS = {
  semanticTokensProvider: {
    legend: { tokenTypes: TYPES, tokenModifiers: Object.keys(MODIFIERS) },
    full: true,
    range: true,
  },
};

export const allTokens = handler(SemanticTokensRequest.type, "semanticTokens", OFFERS, ({ guard }) => tokensIn(guard));

export const tokensInRange = handler(
  SemanticTokensRangeRequest.type,
  "semanticTokens",
  OFFERS,
  ({ guard }, { range }) => tokensIn(guard, spanIn(guard, range)),
);

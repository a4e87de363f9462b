import {
  type CompletionItem,
  CompletionItemKind,
  CompletionRequest,
  CompletionTriggerKind,
  InsertTextFormat,
} from "vscode-languageserver";
import type { Completion } from "../../analysis/editor/answers.ts";
import { offsetIn, rangeIn } from "../document.ts";
import { handler, markup } from "./feature.ts";

const KINDS: Readonly<Record<Completion["kind"], CompletionItemKind>> = {
  variable: CompletionItemKind.Variable,
  parameter: CompletionItemKind.Variable,
  function: CompletionItemKind.Function,
  method: CompletionItemKind.Method,
  field: CompletionItemKind.Field,
  constant: CompletionItemKind.Constant,
  package: CompletionItemKind.Module,
  module: CompletionItemKind.Module,
  self: CompletionItemKind.Keyword,
  keyword: CompletionItemKind.Keyword,
  value: CompletionItemKind.EnumMember,
};

const KEYWORD_SNIPPETS: ReadonlyMap<string, string> = new Map([
  ["let", "let ${1:name} = ${2:value};"],
  ["fn", "fn(${1:x}) {\n\t$0\n}"],
  ["if", "if ${1:condition} {\n\t$0\n}"],
  ["for", "for ${1:item} in ${2:items} {\n\t$0\n}"],
  ["loop", "loop {\n\t$0\n}"],
  ["match", "match ${1:subject} {\n\t${2:value} => {\n\t\t$0\n\t}\n\telse => {}\n}"],
  ["struct", "struct { ${1:key}: ${2:value} }"],
]);

const LOOKBEHIND = 32;

const escaped = (text: string): string => text.replace(/[$}\\]/g, "\\$&");

/** `rest` is what follows on the line. What is written there already is not added again. */
function snippetFor({ label, kind, parameters }: Completion, rest: string): string | undefined {
  if (kind === "keyword") return /^[\s)\]},;]*$/.test(rest) ? KEYWORD_SNIPPETS.get(label) : undefined;
  if (parameters === undefined || rest.startsWith("(")) return undefined;
  return `${escaped(label)}(${parameters.map((name, index) => `\${${index + 1}:${escaped(name)}}`).join(", ")})`;
}

/** The characters that open the list also close a string, and stand in `0..n` and `1.5`. Enter must not pick from it there. */
function isFalseTrigger(before: string, items: readonly Completion[]): boolean {
  if (before.endsWith('"')) return items.some(({ kind }) => kind !== "value");
  return /(?:\.|(?<![\w.])\d+)\.$/.test(before);
}

export const completion = handler(
  CompletionRequest.type,
  "completion",
  { completionProvider: { triggerCharacters: [".", '"'] } },
  ({ guard, client }, { position, context }) => {
    const { snippetSupport, documentationFormat } = client.completion?.completionItem ?? {};
    const offset = offsetIn(guard, position);
    const { span, items } = guard.completions(offset);
    const before = guard.text({ start: Math.max(0, offset - LOOKBEHIND), end: offset });
    if (context?.triggerKind === CompletionTriggerKind.TriggerCharacter && isFalseTrigger(before, items)) return [];
    const range = rangeIn(guard, span);
    const rest = guard.text({ start: span.end, end: guard.offsetAt(range.end.line + 1, Infinity) });
    const digits = String(items.length).length;
    return items.map((item, index): CompletionItem => {
      const snippet = snippetSupport ? snippetFor(item, rest) : undefined;
      return {
        label: item.label,
        kind: KINDS[item.kind],
        detail: item.detail,
        documentation: item.doc ? markup(documentationFormat, undefined, item.doc) : undefined,
        sortText: String(index).padStart(digits, "0"),
        textEdit: { range, newText: snippet ?? item.label },
        insertTextFormat: snippet === undefined ? InsertTextFormat.PlainText : InsertTextFormat.Snippet,
      };
    });
  },
);

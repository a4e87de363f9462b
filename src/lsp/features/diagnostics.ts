import {
  type CodeAction,
  CodeActionKind,
  CodeActionRequest,
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type Range,
} from "vscode-languageserver";
import { WHOLE_SCRIPT } from "../../habits/advise.ts";
import type { LocatedDiagnostic } from "../../text/diagnostic.ts";
import { editBetween } from "../../text/edits.ts";
import { type Document, rangeIn, spanIn, toRange } from "../document.ts";
import { handler, type Question } from "./feature.ts";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

export function toDiagnostic(
  { code, severity, message, help, span, related }: LocatedDiagnostic,
  uri: string,
): Diagnostic {
  return {
    range: toRange(span),
    severity: SEVERITIES[severity],
    code,
    source: "orrery",
    message: help === undefined ? message : `${message}\n${help}`,
    tags: code.startsWith("unreachable-") ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: related?.map((label) => ({
      location: { uri, range: toRange(label.span) },
      message: label.message,
    })),
  };
}

const FIX_ALL = `${CodeActionKind.SourceFixAll}.orrery`;

/** An editor asks once for each diagnostic. */
const fixedTexts = new WeakMap<Document, { readonly revision: number; readonly text: string }>();

function fixAll({ guard, uri, document, folder: { revision } }: Question): CodeAction[] {
  if (fixedTexts.get(document)?.revision !== revision) fixedTexts.set(document, { revision, text: guard.fixAll() });
  const [before, after] = [guard.text(), fixedTexts.get(document)!.text];
  if (before === after) return [];
  const { span, text } = editBetween(before, after);
  return [
    { title: "Fix all", kind: FIX_ALL, edit: { changes: { [uri]: [{ range: rangeIn(guard, span), newText: text }] } } },
  ];
}

function fixesIn(question: Question, range: Range): CodeAction[] {
  const { guard, uri } = question;
  const { start, end } = spanIn(guard, range);
  const fixable = guard.diagnostics().diagnostics.filter(({ fixes }) => fixes);
  const touching = fixable.filter(({ span }) => span.start.offset <= end && start <= span.end.offset);
  const actions = touching.flatMap((diagnostic) =>
    diagnostic.fixes!.map(({ title, edits }, index): CodeAction => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toDiagnostic(diagnostic, uri)],
      isPreferred: index === 0,
      edit: { changes: { [uri]: edits.map(({ span, text }) => ({ range: toRange(span), newText: text })) } },
    })),
  );
  // Editors keep source actions out of the menu of quick fixes, which is where a newcomer looks.
  const isOneOfMany = guard.dialect === "plain" && fixable.length > 1 && actions.length > 0;
  if (!isOneOfMany || actions.some(({ title }) => title === WHOLE_SCRIPT)) return actions;
  const diagnostics = touching.map((diagnostic) => toDiagnostic(diagnostic, uri));
  return [...actions, ...fixAll(question).map((action) => ({ ...action, kind: CodeActionKind.QuickFix, diagnostics }))];
}

export const quickFixes = handler(
  CodeActionRequest.type,
  "quickFixes",
  { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] } },
  (question, { range, context }) => {
    const isAsked = (kind: string): boolean | undefined =>
      context?.only?.some((asked) => asked === CodeActionKind.Empty || `${kind}.`.startsWith(`${asked}.`));
    return [
      ...(isAsked(CodeActionKind.QuickFix) === false ? [] : fixesIn(question, range)),
      ...(isAsked(FIX_ALL) ? fixAll(question) : []),
    ];
  },
);

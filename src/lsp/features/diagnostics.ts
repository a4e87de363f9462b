import {
  type CodeAction,
  CodeActionKind,
  CodeActionRequest,
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
} from "vscode-languageserver";
import type { LocatedDiagnostic } from "../../text/diagnostic.ts";
import { spanIn, toRange } from "../document.ts";
import { handler } from "./feature.ts";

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

export const quickFixes = handler(
  CodeActionRequest.type,
  "quickFixes",
  { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } },
  ({ guard, uri }, { range, context }) => {
    if (context?.only?.every((kind) => kind !== CodeActionKind.QuickFix && kind !== CodeActionKind.Empty)) return [];
    const { start, end } = spanIn(guard, range);
    const touching = guard
      .diagnostics()
      .diagnostics.filter(({ span }) => span.start.offset <= end && start <= span.end.offset);
    return touching.flatMap((diagnostic) =>
      (diagnostic.fixes ?? []).map(({ title, edits }, index): CodeAction => ({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(diagnostic, uri)],
        isPreferred: index === 0,
        edit: { changes: { [uri]: edits.map(({ span, text }) => ({ range: toRange(span), newText: text })) } },
      })),
    );
  },
);

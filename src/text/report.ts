import { counted } from "./counted.ts";
import type { LocatedDiagnostic, Severity } from "./diagnostic.ts";
import { type Annotation, type RenderOptions, renderSnippet } from "./snippet.ts";
import { offsetsOf, type SourceFile } from "./source-file.ts";
import type { LocatedSpan } from "./span.ts";

/** Finds the text that a span lies in, from the span's `module`. It gives the same object for the same text. */
export type SourceLookup = (moduleName: string | undefined) => SourceFile;

const MOST_SHOWN = 20;
const SEVERITIES: readonly Severity[] = ["error", "warning", "hint"];

/** One diagnostic as a snippet. */
export function renderDiagnostic(
  { span, related = [], ...rest }: LocatedDiagnostic,
  sourceOf: SourceLookup,
  options?: RenderOptions,
): string {
  const at = (place: LocatedSpan): Annotation => ({ source: sourceOf(place.module), span: offsetsOf(place) });
  const labels = related.map((label) => ({ ...at(label.span), message: label.message }));
  return renderSnippet({ ...rest, primary: at(span), related: labels }, options);
}

/** Such as "2 errors, 1 warning"; empty for none. */
export function countDiagnostics(diagnostics: readonly { readonly severity: Severity }[]): string {
  return SEVERITIES.flatMap((severity) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count === 0 ? [] : counted(count, severity);
  }).join(", ");
}

/** The first diagnostics as snippets, then a count of those left out. It is empty when there are none. */
export function renderReport(
  diagnostics: readonly LocatedDiagnostic[],
  sourceOf: SourceLookup,
  options?: RenderOptions,
): string {
  const parts = diagnostics.slice(0, MOST_SHOWN).map((diagnostic) => renderDiagnostic(diagnostic, sourceOf, options));
  if (diagnostics.length > MOST_SHOWN) parts.push(`Not shown: ${countDiagnostics(diagnostics.slice(MOST_SHOWN))}.`);
  return parts.join("\n\n");
}

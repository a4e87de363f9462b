// Turns a failure into what a person reads: where it was, what the values were, and where they came from.
import { meter } from "../runtime/meter.ts";
import { LIMIT_CODES, type ScriptError, type SiteLabel } from "../runtime/script-error.ts";
import type { Site } from "../runtime/site.ts";
import type { LocatedDiagnostic } from "../text/diagnostic.ts";
import { renderDiagnostic, type SourceLookup } from "../text/report.ts";
import { renderSnippet, type RenderOptions } from "../text/snippet.ts";
import { SourceFile } from "../text/source-file.ts";
import type { ExplainedSite } from "../vm/assembly.ts";
import type { ErrorReport } from "./outcome.ts";
import { adviceFor } from "./run-time-fixes.ts";

const MOST_FRAMES = 16;
const MOST_FRAMES_IN_SNIPPET = 3;
const NOWHERE: Site = { source: new SourceFile(""), span: { start: 0, end: 0 } };

const locate = ({ source, span }: Site): ErrorReport["span"] => source.locate(span);

/** Labels for the operands that the error describes, and for the variables that they came from. */
function operandLabels(site: Site | ExplainedSite, { operands, code }: ScriptError): SiteLabel[] {
  const origins = ("origins" in site ? site.origins : undefined) ?? [];
  const { source } = site;
  const labels: SiteLabel[] = [];
  const named = new Set<number>();
  origins.forEach((span, position) => {
    const { variable } = span;
    const message = operands[position];
    const isSoleCause = origins.length === 1 && (code === "type-mismatch" || code === "undefined-operator");
    if (message === undefined && !isSoleCause) return;
    if (message !== undefined) labels.push({ site: { source, span }, message });
    if (!variable || named.has(variable.span.start)) return;
    named.add(variable.span.start);
    labels.push({ site: { source, span: variable.span }, message: `\`${variable.name}\` comes from here` });
  });
  return labels;
}

function callNote(site: Site): string {
  const { start, module } = locate(site);
  return `called from line ${start.line}${module === undefined ? "" : ` of modules.${module}`}`;
}

/** The report of an error that was just thrown in the run in progress. */
export function runtimeReport(error: ScriptError, render?: RenderOptions): ErrorReport {
  const { code, message } = error;
  const site = error.site ?? meter.site ?? NOWHERE;
  const advice = adviceFor(site, error);
  const help = advice.help ?? error.help;
  const isLimit = (LIMIT_CODES as readonly string[]).includes(code);
  const related = isLimit ? error.related : [...operandLabels(site, error), ...error.related];
  const calls = meter.calls
    .slice(Math.max(0, meter.depth - MOST_FRAMES), meter.depth)
    .filter((call) => call !== undefined)
    .reverse();
  const snippet = {
    severity: "error",
    code,
    message,
    help,
    primary: { source: site.source, span: site.span },
    related: related.map((label) => ({ source: label.site.source, span: label.site.span, message: label.message })),
    notes: [...new Set(calls.map(callNote))].slice(0, MOST_FRAMES_IN_SNIPPET),
  } as const;
  const fixes = advice.fixes.map(({ title, edits }) => ({
    title,
    edits: edits.map(({ span, text }) => ({ span: site.source.locate(span), text })),
  }));
  return {
    kind: isLimit ? "limit" : "runtime",
    code,
    message,
    ...(help !== undefined && { help }),
    span: locate(site),
    related: related.map((label) => ({ span: locate(label.site), message: label.message })),
    ...(fixes.length > 0 && { fixes }),
    stack: calls.map((call) => ({ span: locate(call) })),
    snippet: renderSnippet(snippet, render),
  };
}

export function warningOf(site: Site, { code, message, help }: ScriptError): LocatedDiagnostic {
  return site.source.locateDiagnostic({ code, severity: "warning", message, help, span: site.span });
}

/** The report of the diagnostic that keeps a script from running. */
export function compileReport(
  diagnostic: LocatedDiagnostic,
  sourceOf: SourceLookup,
  render?: RenderOptions,
): ErrorReport {
  const { code, message, help, span, related = [] } = diagnostic;
  const snippet = renderDiagnostic({ ...diagnostic, severity: "error" }, sourceOf, render);
  return { kind: "compile", code, message, ...(help !== undefined && { help }), span, related, stack: [], snippet };
}

// What a change of a contract would do to the scripts that have it.
import { analyze, type AnalyzeOptions } from "../../analysis/analyze.ts";
import { pathText, type Steps } from "../../analysis/reads/uses.ts";
import { removedFields } from "../../analysis/removed-fields.ts";
import type { Analysis, AnalyzedScript } from "../../analysis/resolution.ts";
import { identityOf } from "../../schema/identity.ts";
import type { Diagnostic, LocatedDiagnostic } from "../../text/diagnostic.ts";
import { SourceFile } from "../../text/source-file.ts";
import type { Span } from "../../text/span.ts";
import { analyzeOptions, readProgram } from "./script.ts";
import type { IsolateSetup } from "./setup.ts";

const MOST_DIAGNOSTICS = 20;

interface Finding {
  readonly script: AnalyzedScript;
  readonly diagnostic: Diagnostic;
}

const problemsOf = ({ diagnostics }: Analysis): Finding[] =>
  diagnostics.filter(({ diagnostic }) => diagnostic.severity !== "hint");

/** A module's text may be part of the change, and then its places move. A script's own messages may name other fields. */
const keyOf = ({ script, diagnostic: { severity, code, span, message } }: Finding): string =>
  `${severity} ${code} ${script.name === undefined ? `${span.start} ${span.end}` : `${script.name} ${message}`}`;

/** The analysis knows that a field is read, but not where. This is the first place where its key is written as one. */
function placeOf(key: string, source: string): Span | undefined {
  for (let start = source.indexOf(key); start >= 0 && key !== ""; start = source.indexOf(key, start + 1)) {
    const end = start + key.length;
    if (/[."']/.test(source.charAt(start - 1)) && !/\w/.test(source.charAt(end))) return { start, end };
  }
  return undefined;
}

function removedField(steps: Steps, { script: main, modules }: Analysis): Finding {
  const key = steps.at(-1)!;
  const script = [main, ...modules].find(({ source }) => placeOf(key, source)) ?? main;
  const diagnostic: Diagnostic = {
    code: "removed-field",
    severity: "warning",
    depth: 3,
    message: `The script reads \`${pathText(steps)}\`, which the contract would no longer list`,
    help: "Keep the field in the contract until no script reads it.",
    span: placeOf(key, script.source) ?? { start: 0, end: 0 },
  };
  return { script, diagnostic };
}

const holds = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

function gained(source: string, before: AnalyzeOptions, after: AnalyzeOptions, isContextNew: boolean): Finding[] {
  const analysis = analyze(source, { ...after, uses: isContextNew });
  let found = problemsOf(analysis);
  if (found.length > 0) {
    const known = new Set(problemsOf(analyze(source, before)).map(keyOf));
    found = found.filter((finding) => !known.has(keyOf(finding)));
  }
  const removed = isContextNew ? removedFields(analysis.uses!, before.contextSchema, after.contextSchema) : [];
  const isTold = ({ script, diagnostic }: Finding): boolean =>
    found.some((other) => other.script === script && holds(other.diagnostic.span, diagnostic.span));
  return [...found, ...removed.map((steps) => removedField(steps, analysis)).filter((finding) => !isTold(finding))];
}

/** Each part is the JSON of a program: the contract as it would be, as it is, and then each script. */
export function impactOf(parts: readonly string[], setup: IsolateSetup): LocatedDiagnostic[][] {
  const [after, before] = parts.slice(0, 2).map((json) => analyzeOptions(readProgram(json), setup));
  const isContextNew = identityOf(before.contextSchema) !== identityOf(after.contextSchema);
  return parts.slice(2).map((json) =>
    gained(readProgram(json).source, before, after, isContextNew)
      .slice(0, MOST_DIAGNOSTICS)
      .map(({ script, diagnostic }) => new SourceFile(script.source, script.name).locateDiagnostic(diagnostic)),
  );
}

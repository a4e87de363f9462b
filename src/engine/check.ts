import { analyze, type AnalyzeOptions } from "../analysis/analyze.ts";
import type { AnalyzedScript } from "../analysis/resolution.ts";
import type { LocatedDiagnostic } from "../text/diagnostic.ts";
import { renderReport } from "../text/report.ts";
import { SourceFile } from "../text/source-file.ts";

export interface CheckedScript {
  readonly ok: boolean;
  readonly diagnostics: LocatedDiagnostic[];
  readonly reads: readonly string[];
  /** Draws `diagnostics`, each as `shown` gives it. One that it gives nothing for is left out. */
  report(shown?: (index: number) => LocatedDiagnostic | undefined): string;
}

/** Analyzes a script and its modules without compiling them. */
export function checkScript(source: string, options: AnalyzeOptions): CheckedScript {
  const analysis = analyze(source, { ...options, reads: true });
  const files = new Map<AnalyzedScript, SourceFile>();
  // Two versions of a stored module can share a name. The report then draws on the first.
  const drawn = new Map<string | undefined, SourceFile>();
  const diagnostics = analysis.diagnostics.map(({ script, diagnostic }) => {
    if (!files.has(script)) files.set(script, new SourceFile(script.source, script.name));
    if (!drawn.has(script.name)) drawn.set(script.name, files.get(script)!);
    return files.get(script)!.locateDiagnostic(diagnostic);
  });
  const report: CheckedScript["report"] = (shown = (index) => diagnostics[index]) =>
    renderReport(
      analysis.diagnostics.flatMap(({ script }, index) =>
        drawn.get(script.name) === files.get(script) ? (shown(index) ?? []) : [],
      ),
      (name) => drawn.get(name)!,
    );
  return { ok: analysis.ok, diagnostics, reads: analysis.reads, report };
}

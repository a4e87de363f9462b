import { analyze, type AnalyzeOptions } from "../analysis/analyze.ts";
import type { Analysis, AnalyzedScript } from "../analysis/resolution.ts";
import type { DescribedLibrary } from "../stdlib/index.ts";
import type { Dialect } from "../syntax/dialect.ts";
import type { LocatedDiagnostic } from "../text/diagnostic.ts";
import type { RenderOptions } from "../text/snippet.ts";
import { SourceFile } from "../text/source-file.ts";
import { assemble } from "../vm/assemble/program.ts";
import { compileReport } from "./error-report.ts";
import type { ErrorReport } from "./outcome.ts";
import { Tiers } from "./tiers.ts";

export interface CompileOptions extends Omit<AnalyzeOptions, "packages"> {
  readonly library: DescribedLibrary;
}

/** A script that is ready to run, or to say why it cannot. It keeps nothing of the tree, nor of any run. */
export class CompiledScript {
  readonly dialect: Dialect;
  readonly library: DescribedLibrary;
  /** Whether it has no errors. */
  readonly ok: boolean;
  /** Its own and its modules'. */
  readonly diagnostics: readonly LocatedDiagnostic[];
  /** The names of the modules that the script itself imports. */
  readonly imports: readonly string[];
  readonly tiers: Tiers;
  /** The text that each diagnostic is in. Two modules can have one name, when they are two versions. */
  readonly #sources: readonly SourceFile[];
  #mayRunHostCode: boolean | undefined;

  constructor(analysis: Analysis, library: DescribedLibrary) {
    const scripts = [analysis.script, ...analysis.modules];
    const files = new Map(scripts.map((script) => [script, new SourceFile(script.source, script.name)]));
    const sourceOf = (script: AnalyzedScript): SourceFile => files.get(script)!;
    this.dialect = analysis.script.tree.dialect;
    this.library = library;
    this.ok = analysis.ok;
    this.diagnostics = analysis.diagnostics.map(({ script, diagnostic }) =>
      sourceOf(script).locateDiagnostic(diagnostic),
    );
    this.#sources = analysis.diagnostics.map(({ script }) => sourceOf(script));
    this.imports = [...analysis.script.imports.keys()];
    this.tiers = new Tiers(assemble(analysis, library, sourceOf), library);
  }

  /** Whether it can reach a function or a constant that a host has added to the library. It must not be packed. */
  get mayRunHostCode(): boolean {
    return (this.#mayRunHostCode ??= this.tiers.program.routines.some(({ code }) =>
      code.some((instruction) => instruction.op === "Known" && this.library.mayLeadToHost(instruction.arg)),
    ));
  }

  /** Why it may not run, if there is a reason: its first error, or under `strict` its first warning. */
  refusal(strict: boolean, render?: RenderOptions): ErrorReport | undefined {
    if (this.ok && !strict) return undefined;
    const index = this.diagnostics.findIndex(({ severity }) => severity === (this.ok ? "warning" : "error"));
    return index < 0 ? undefined : compileReport(this.diagnostics[index], () => this.#sources[index], render);
  }
}

export function compileScript(source: string, { library, ...options }: CompileOptions): CompiledScript {
  return new CompiledScript(analyze(source, { ...options, packages: library.description }), library);
}

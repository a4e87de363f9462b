// From an analysed script to assembly. Names are never resolved here: the analyzer has bound each one.
import type { Analysis, AnalyzedScript } from "../../analysis/resolution.ts";
import type { Library } from "../../runtime/library.ts";
import { RULES } from "../../syntax/dialect.ts";
import { spanOf } from "../../syntax/token.ts";
import type { SourceFile } from "../../text/source-file.ts";
import type { Program, Routine } from "../assembly.ts";
import { CELL_LOWERING } from "./cells.ts";
import { PLAIN_LOWERING } from "./plain.ts";
import { newRoutine, Scope } from "./scope.ts";
import { routineBody } from "./statements.ts";

const START = { start: 0, end: 0 };

/** One program of the script and every module that it reaches. What has errors becomes nil, or is left out. */
export function assemble(
  analysis: Analysis,
  library: Library,
  sourceOf: (script: AnalyzedScript) => SourceFile,
): Program {
  const rules = RULES[analysis.script.tree.dialect];
  const lowering = rules.sharesCells ? CELL_LOWERING : PLAIN_LOWERING;
  const scripts = [analysis.script, ...analysis.modules];
  const tops = new Map(
    scripts.map((script) => [
      script,
      newRoutine(script.name === undefined ? "" : `modules.${script.name}`, rules, sourceOf(script), START),
    ]),
  );
  const routines: Routine[] = [];
  for (const [script, top] of tops) {
    const imports = new Map(Array.from(script.imports, ([name, module]) => [name, tops.get(module)!]));
    const unit = { script, lowering, source: sourceOf(script), library, imports, routines, hasErrors: !analysis.ok };
    const { statements } = script.tree;
    routineBody(
      new Scope(unit, top),
      statements,
      statements.length > 0 ? spanOf(statements[statements.length - 1].last) : START,
    );
  }
  return { main: routines[0], routines };
}

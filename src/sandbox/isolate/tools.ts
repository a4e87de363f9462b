// The tasks that run nothing. Each gives a status and the reply's value.
import { checkScript } from "../../engine/check.ts";
import { compileReport } from "../../engine/error-report.ts";
import type { ErrorReport } from "../../engine/outcome.ts";
import { format } from "../../format/format.ts";
import type { Depth, LocatedDiagnostic } from "../../text/diagnostic.ts";
import { SourceFile } from "../../text/source-file.ts";
import { disassemble } from "../../vm/disassemble.ts";
import type { Program, ToolTask } from "../protocol.ts";
import { NO_USAGE } from "../failures.ts";
import { analyzeOptions, declarationsOf, helpForJson, prepareScript, refusalOf, storedNamesOf } from "./script.ts";
import { SourceHider } from "./source-hider.ts";
import { wantedModules } from "./wanted-modules.ts";
import type { IsolateSetup } from "./setup.ts";

type ToolReply = readonly [status: number, value: unknown];

/** The reply for a script that does not compile. */
export function notCompiled(
  error: ErrorReport,
  diagnostics: readonly LocatedDiagnostic[],
  hider?: SourceHider,
): object {
  return {
    status: "error",
    error: hider?.error(error) ?? error,
    logs: [],
    diagnostics: hider?.diagnostics(diagnostics) ?? diagnostics,
    usage: NO_USAGE,
  };
}

function advised(diagnostics: LocatedDiagnostic[], source: string): LocatedDiagnostic[] {
  const help = helpForJson(source);
  return help ? diagnostics.with(0, { ...diagnostics[0], help }) : diagnostics;
}

function check(program: Program, depth: Depth, setup: IsolateSetup, hider: SourceHider | undefined): ToolReply {
  declarationsOf(program);
  const checked = checkScript(program.source, { ...analyzeOptions(program, setup), depth });
  const all = advised(checked.diagnostics, program.source);
  const report = checked.report((index) => (hider?.covers(all[index]) ? undefined : all[index]));
  return [200, { ok: checked.ok, diagnostics: hider?.diagnostics(all) ?? all, report, reads: checked.reads }];
}

function formatted({ source, dialect }: Program, options: object | undefined): ToolReply {
  const result = format(source, options, dialect);
  if (result.ok) return [200, { source: result.source }];
  const file = new SourceFile(source);
  const diagnostics = advised(
    result.diagnostics.map((diagnostic) => file.locateDiagnostic(diagnostic)),
    source,
  );
  return [
    422,
    notCompiled(
      compileReport(diagnostics[0], () => file),
      diagnostics,
    ),
  ];
}

export function useTool(task: ToolTask, program: Program, setup: IsolateSetup): ToolReply {
  const hider = task.hideStoredSource ? new SourceHider(task.version !== undefined, storedNamesOf(program)) : undefined;
  switch (task.op) {
    case "check":
      return check(program, task.depth as Depth, setup, hider);
    case "format":
      return formatted(program, task.options);
    case "imports":
      return [200, wantedModules(program, setup)];
    case "packages":
      return [200, setup.library.description];
    case "vet":
    case "disassemble": {
      const script = prepareScript(program, setup);
      const { compiled } = script;
      const { diagnostics } = compiled;
      const error = refusalOf(script, task.op === "vet" && task.strict);
      if (error) return [422, notCompiled(error, diagnostics, hider)];
      if (task.op === "vet") return [200, hider?.diagnostics(diagnostics) ?? diagnostics];
      return [200, { assembly: disassemble(compiled.tiers.program) }];
    }
  }
}

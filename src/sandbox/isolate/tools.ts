// The tasks that run nothing. Each gives a status and the reply's value.
import { analyze } from "../../analysis/analyze.ts";
import { mentionedModules } from "../../analysis/module-names.ts";
import type { AnalyzedScript } from "../../analysis/resolution.ts";
import { compileReport } from "../../engine/error-report.ts";
import type { ErrorReport } from "../../engine/outcome.ts";
import { format } from "../../format/format.ts";
import type { Depth, LocatedDiagnostic } from "../../text/diagnostic.ts";
import { renderReport } from "../../text/report.ts";
import { SourceFile } from "../../text/source-file.ts";
import { disassemble } from "../../vm/disassemble.ts";
import type { Program, ToolTask } from "../protocol.ts";
import { NO_USAGE } from "../unrun.ts";
import { analyzeOptions, declarationsOf, prepareScript, storedNamesOf } from "./script.ts";
import { Secrecy } from "./secrecy.ts";
import type { World } from "./world.ts";

type ToolReply = readonly [status: number, value: unknown];

const KEY = /[."](\w+)/g;
const STORED_NAME = /^[A-Za-z_]\w{0,63}$/;

/** The reply for a script that does not compile. */
export function notCompiled(error: ErrorReport, diagnostics: readonly LocatedDiagnostic[], secrecy?: Secrecy): object {
  return {
    status: "error",
    error: secrecy?.error(error) ?? error,
    logs: [],
    diagnostics: secrecy?.diagnostics(diagnostics) ?? diagnostics,
    usage: NO_USAGE,
  };
}

function check(program: Program, depth: Depth, world: World, secrecy: Secrecy | undefined): ToolReply {
  declarationsOf(program);
  const analysis = analyze(program.source, { ...analyzeOptions(program, world), depth, reads: true });
  const files = new Map<AnalyzedScript, SourceFile>();
  const shown = new Map<string | undefined, SourceFile>();
  const diagnostics = analysis.diagnostics.map(({ script, diagnostic }) => {
    const file = files.get(script) ?? new SourceFile(script.source, script.name);
    files.set(script, file);
    // Two versions of a stored module can share a name. The report then draws on the first.
    if (!shown.has(script.name)) shown.set(script.name, file);
    return { located: file.locateDiagnostic(diagnostic), isShown: shown.get(script.name) === file };
  });
  const all = diagnostics.map(({ located }) => located);
  const reported = all.filter((one, index) => diagnostics[index].isShown && !secrecy?.covers(one));
  const report = renderReport(reported, (name) => shown.get(name)!);
  return [200, { ok: analysis.ok, diagnostics: secrecy?.diagnostics(all) ?? all, report, reads: analysis.reads }];
}

function formatted(source: string, options: object | undefined): ToolReply {
  const result = format(source, options);
  if (result.ok) return [200, { source: result.source }];
  const file = new SourceFile(source);
  const diagnostics = result.diagnostics.map((diagnostic) => file.locateDiagnostic(diagnostic));
  return [
    422,
    notCompiled(
      compileReport(diagnostics[0], () => file),
      diagnostics,
    ),
  ];
}

/** The names that the script and the modules sent with it may want from the store. */
function wantedModules({ source, modules = {} }: Program, world: World): string[] {
  const wanted = new Set<string>();
  for (const text of [source, ...Object.values(modules)]) {
    const { names, all } = mentionedModules(text);
    for (const name of names) wanted.add(name);
    if (!all) continue;
    // After `use modules;` a bare name may be a module. The analyzer asks about each such name.
    const asking = { get: (name: string) => void wanted.add(name), keys: () => [] };
    const { script } = analyze(text, { packages: world.library.description, modules: asking, depth: 2 });
    // Once the package is handed about as a value, any key may be read from it.
    if (script.importsAll) for (const [, key] of text.matchAll(KEY)) wanted.add(key);
  }
  return [...wanted].filter((name) => STORED_NAME.test(name) && !Object.hasOwn(modules, name));
}

export function useTool(task: ToolTask, program: Program, world: World): ToolReply {
  const secrecy = task.hideStoredSource ? new Secrecy(false, storedNamesOf(program)) : undefined;
  switch (task.op) {
    case "check":
      return check(program, task.depth as Depth, world, secrecy);
    case "format":
      return formatted(program.source, task.options);
    case "imports":
      return [200, wantedModules(program, world)];
    case "packages":
      return [200, world.library.description];
    case "vet":
    case "disassemble": {
      const { compiled } = prepareScript(program, world);
      const { diagnostics } = compiled;
      const error = compiled.refusal(task.op === "vet" && task.strict);
      if (error) return [422, notCompiled(error, diagnostics, secrecy)];
      if (task.op === "vet") return [200, secrecy?.diagnostics(diagnostics) ?? diagnostics];
      return [200, { assembly: disassemble(compiled.tiers.program) }];
    }
  }
}

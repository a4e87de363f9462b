import { resolve } from "node:path";
import { analyze } from "../analysis/analyze.ts";
import { counted } from "../runtime/describe.ts";
import type { Depth, LocatedDiagnostic } from "../text/diagnostic.ts";
import { countDiagnostics } from "../text/report.ts";
import { EXIT, type ExitCode } from "./exit.ts";
import { forEachScript } from "./inputs.ts";
import { loadLibrary } from "./library.ts";
import { type DialectFlag, Script } from "./script.ts";
import { say, writeJson } from "./terminal.ts";

export interface CheckFlags extends DialectFlag {
  readonly depth?: Depth;
  readonly strict?: true;
  readonly json?: true;
}

export async function check(paths: readonly string[], { dialect, depth, strict, json }: CheckFlags): Promise<ExitCode> {
  const library = await loadLibrary();
  // A module's diagnostics come with every script that imports it, and are shown once.
  const shown = new Map<string, LocatedDiagnostic>();
  let checked = 0;

  const code = await forEachScript(paths, async (path) => {
    const script = await Script.load(path, { dialect });
    const packages = script.options.packages ?? library.description;
    const analysis = analyze(script.text, { ...script.surroundings, packages, depth, reads: json });
    const diagnostics = analysis.diagnostics.map((each) =>
      script.sourceOf(each.script.name).locateDiagnostic(each.diagnostic),
    );
    const ok = analysis.ok && !(strict && diagnostics.some(({ severity }) => severity === "warning"));
    checked++;
    if (json) {
      writeJson(JSON.stringify({ file: path, ok, diagnostics, reads: analysis.reads }));
    } else {
      const fresh = diagnostics.filter((diagnostic) => {
        const { span, message } = diagnostic;
        const key = JSON.stringify([resolve(script.fileOf(span.module)), span.start.offset, message]);
        return !shown.has(key) && shown.set(key, diagnostic);
      });
      script.report(fresh, process.stdout);
    }
    return ok ? EXIT.ok : EXIT.failed;
  });

  if (!json && checked > 0) {
    say(`Checked ${counted(checked, "script")}: ${countDiagnostics([...shown.values()]) || "no problems"}.`);
  }
  return code;
}

import { resolve } from "node:path";
import { analyze } from "../analysis/analyze.ts";
import { surroundingsFor } from "../analysis/habits.ts";
import { fixAll } from "../habits/fix-all.ts";
import type { LibraryDescription } from "../host/description.ts";
import { readBytes } from "../project/files.ts";
import { InputError } from "../project/input-error.ts";
import { counted } from "../text/counted.ts";
import type { Depth, LocatedDiagnostic } from "../text/diagnostic.ts";
import { countDiagnostics } from "../text/report.ts";
import { EXIT, type ExitCode } from "./exit.ts";
import { forEachScript, STANDARD_INPUT } from "./inputs.ts";
import { loadLibrary } from "./library.ts";
import { replaceText } from "./replace-file.ts";
import { type DialectFlag, Script } from "./script.ts";
import { say, writeData, writeJson } from "./terminal.ts";

export interface CheckFlags extends DialectFlag {
  readonly depth?: Depth;
  readonly strict?: true;
  readonly json?: true;
  readonly fix?: true;
}

/** Makes the sure fixes in its file, or prints the fixed text of standard input. */
async function fixed(script: Script, path: string, packages: LibraryDescription): Promise<Script> {
  const { dialect, contextSchema } = script.options;
  const text = fixAll(script.text, dialect, surroundingsFor(packages, contextSchema));
  if (path === STANDARD_INPUT) writeData(text);
  else if (text !== script.text) {
    await replaceText(path, readBytes(path), text);
    say(`Fixed ${path}.`);
  }
  return script.withText(text);
}

export async function check(paths: readonly string[], flags: CheckFlags): Promise<ExitCode> {
  const { dialect, depth, strict, json, fix } = flags;
  const isFilter = fix && paths.includes(STANDARD_INPUT);
  if (isFilter && json)
    throw new InputError("--fix prints the fixed text of standard input, so it cannot go with --json.");
  const library = await loadLibrary();
  // A module's diagnostics come with every script that imports it, and are shown once.
  const shown = new Map<string, LocatedDiagnostic>();
  let checked = 0;

  const code = await forEachScript(paths, async (path) => {
    const saved = await Script.load(path, { dialect });
    const packages = saved.options.packages ?? library.description;
    const script = fix ? await fixed(saved, path, packages) : saved;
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
      script.report(fresh, isFilter ? process.stderr : process.stdout);
    }
    return ok ? EXIT.ok : EXIT.failed;
  });

  if (!json && checked > 0) {
    say(`Checked ${counted(checked, "script")}: ${countDiagnostics([...shown.values()]) || "no problems"}.`);
  }
  return code;
}

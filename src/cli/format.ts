import { format } from "../format/format.ts";
import type { FormatOptions } from "../format/options.ts";
import { renderReport } from "../text/report.ts";
import { SourceFile } from "../text/source-file.ts";
import { printable } from "../text/printable.ts";
import { EXIT, type ExitCode } from "./exit.ts";
import { forEachScript, readInput, STANDARD_INPUT } from "./inputs.ts";
import { replaceText } from "./replace-file.ts";
import { type DialectFlag, optionsFor } from "./script.ts";
import { hasColor, writeData } from "./terminal.ts";

export interface FormatFlags extends FormatOptions, DialectFlag {
  readonly check?: true;
}

export function formatFiles(paths: readonly string[], { check, dialect, ...layout }: FormatFlags): Promise<ExitCode> {
  return forEachScript(paths, async (path) => {
    const { name, bytes, text } = await readInput(path);
    const options = optionsFor(path, { dialect });
    const result = format(text, { ...options.format, ...layout }, options.dialect);
    if (!result.ok) {
      const source = new SourceFile(text);
      const diagnostics = result.diagnostics.map((diagnostic) => source.locateDiagnostic(diagnostic));
      const rendering = { color: hasColor(process.stderr), nameOf: () => name };
      process.stderr.write(`${renderReport(diagnostics, () => source, rendering)}\n\n`);
      return EXIT.failed;
    }
    if (path === STANDARD_INPUT && !check) {
      writeData(result.source);
    } else if (result.source !== text) {
      if (!check) await replaceText(path, bytes, result.source);
      writeData(`${printable(name)}\n`);
      if (check) return EXIT.failed;
    }
    return EXIT.ok;
  });
}

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ts from "typescript";
import { ROOT } from "./bundle.js";

const packageOf = (specifier) => /^(?:@[^/]+\/)?[^/]+/.exec(specifier)[0];

/**
 * Writes the type declarations of `entries`, and of the files that those declarations name, leaving out what is marked
 * `@internal`. It gives the names of the packages that they import. Checking the types is `npm run typecheck`'s job.
 */
export function writeDeclarations(entries, { rootDir, outDir }) {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const files = new Set(entries.map((entry) => join(ROOT, entry)));
  const program = ts.createProgram([...files], {
    ...options,
    types: [],
    noEmit: false,
    noCheck: true,
    incremental: false,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    rootDir: resolve(ROOT, rootDir),
    outDir: resolve(ROOT, outDir),
  });
  const packages = new Set();
  for (const file of files) {
    const { emitSkipped, diagnostics } = program.emit(program.getSourceFile(file), (path, text) => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith(".")) files.add(resolve(dirname(file), fileName));
        else packages.add(packageOf(fileName));
      }
    });
    if (emitSkipped) {
      const reasons = diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
      throw new Error(`Cannot write the declarations of ${file}: ${reasons.join("\n")}`);
    }
  }
  return [...packages];
}

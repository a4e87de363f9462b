import { cpSync } from "node:fs";
import { join } from "node:path";
import { bundle, ROOT } from "../bundle.js";

/** The VS Code extension, as a folder that needs no install step. */
export async function build() {
  await bundle({
    entryPoints: ["editors/vscode/extension.cjs"],
    outfile: "dist/vscode/extension.cjs",
    platform: "node",
    external: ["vscode"],
    minify: true,
  });
  for (const name of ["package.json", "language-configuration.json", "orrery-configuration.json", "syntaxes"]) {
    cpSync(join(ROOT, "editors/vscode", name), join(ROOT, "dist/vscode", name), { recursive: true });
  }
}

import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

export const ROOT = fileURLToPath(new URL("../", import.meta.url));

/** The URL parser is only ever given UTF-8, so a bundle can do without 350 kB of tables for older encodings. */
export const LIGHTER_MODULES = { "@exodus/bytes/encoding.js": "@exodus/bytes/encoding-lite.js" };

/** Runs esbuild from the repository's root. Each file is replaced in one step, so a running service never reads half of one. */
export async function bundle(options) {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    bundle: true,
    target: "es2023",
    ...options,
    write: false,
  });
  for (const { path, contents } of outputFiles) {
    const draft = `${path}.${process.pid}`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, contents);
    renameSync(draft, path);
  }
}

// Builds <orrery-editor>, <orrery-studio>, the playground and the console into dist/web.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { bundle, ROOT } from "../bundle.js";

/** The example that the playground opens with. */
const FIRST_EXAMPLE = "pricing";

/** Each NAME.orrery opens with its title as a comment, and NAME.json holds the rest of its request. */
function examplesIn(folder) {
  const read = (file) => readFileSync(join(ROOT, folder, file), "utf8");
  const names = readdirSync(join(ROOT, folder)).flatMap((file) => /^(.+)\.orrery$/.exec(file)?.[1] ?? []);
  names.sort((a, b) => (b === FIRST_EXAMPLE) - (a === FIRST_EXAMPLE) || a.localeCompare(b));
  return names.map((name) => {
    const source = read(`${name}.orrery`);
    return { title: /^\/\/ *([^.:\r\n]+)/.exec(source)[1], request: { source, ...JSON.parse(read(`${name}.json`)) } };
  });
}

export async function build() {
  const shared = { outdir: "dist/web", platform: "browser", minify: true };
  const examples = ["examples/scripts", "web/playground/examples"].flatMap(examplesIn);
  await Promise.all([
    bundle({
      ...shared,
      format: "iife",
      entryPoints: [
        { in: "web/editor/script.ts", out: "editor" },
        { in: "web/editor/worker.ts", out: "editor-worker" },
        { in: "web/studio/script.ts", out: "studio" },
        { in: "web/console/main.ts", out: "console" },
        { in: "web/console/console.css", out: "console" },
        { in: "web/console/index.html", out: "console" },
        { in: "web/playground/main.ts", out: "playground" },
        { in: "web/playground/playground.css", out: "playground" },
        { in: "web/playground/index.html", out: "index" },
        { in: "web/playground/icon.svg", out: "icon" },
      ],
      loader: { ".html": "copy", ".svg": "copy" },
      define: { EXAMPLES: JSON.stringify(examples) },
    }),
    bundle({
      ...shared,
      format: "esm",
      entryPoints: { editor: "web/editor/module.ts" },
      outExtension: { ".js": ".mjs" },
    }),
  ]);
  // The service sends these to browsers that accept them.
  for (const script of ["editor.js", "editor-worker.js", "studio.js", "playground.js", "console.js"]) {
    const path = join(ROOT, shared.outdir, script);
    writeFileSync(`${path}.gz`, gzipSync(readFileSync(path)));
  }
}

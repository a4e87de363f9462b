import { readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { bundle, LIGHTER_MODULES, ROOT } from "../bundle.js";

const forNode = { platform: "node", format: "esm", packages: "external", outdir: "dist" };
/** The standard library loads its large dependencies with `require`, which a module does not have. */
const banner = {
  js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
};

/** Chunks are named by their content, so old ones pile up. A recent one may belong to a service that is just starting. */
function removeOldChunks() {
  const dist = join(ROOT, "dist");
  for (const file of readdirSync(dist).filter((name) => name.startsWith("cli-"))) {
    const path = join(dist, file);
    if (statSync(path, { throwIfNoEntry: false })?.mtimeMs < Date.now() - 60_000) rmSync(path, { force: true });
  }
}

/** The command line with the server in it, the thread that writes history, the worker process, and the engine as one script for an isolate. */
export async function build() {
  await Promise.all([
    bundle({
      ...forNode,
      entryPoints: { cli: "src/cli/main.ts" },
      splitting: true,
      banner,
      chunkNames: "cli-[name]-[hash]",
    }),
    bundle({ ...forNode, entryPoints: { "history-writer": "src/history/writer-thread.ts" } }),
    bundle({
      ...forNode,
      entryPoints: { worker: "src/sandbox/worker/main.ts", watchdog: "src/sandbox/worker/watchdog.ts" },
    }),
    bundle({
      entryPoints: { isolate: "src/sandbox/isolate/main.ts" },
      outdir: "dist",
      format: "iife",
      globalName: "orrery",
      platform: "neutral",
      mainFields: ["module", "main"],
      alias: LIGHTER_MODULES,
    }),
  ]);
  removeOldChunks();
}

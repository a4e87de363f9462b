import { bundle, LIGHTER_MODULES } from "../bundle.js";
import { writeDeclarations } from "../declarations.js";

export const LIBRARY_ENTRIES = { index: "src/index.ts", client: "src/client/index.ts" };

/** With every dependency inside, so that they run on Node 20, in a browser and in an edge worker alike. */
export const LIBRARY_BUNDLES = {
  entryPoints: LIBRARY_ENTRIES,
  format: "esm",
  platform: "neutral",
  mainFields: ["module", "main"],
  alias: LIGHTER_MODULES,
  target: "node20",
};

/** What `import "orrery"` and `import "orrery/client"` give. */
export async function build() {
  await bundle({ ...LIBRARY_BUNDLES, outdir: "dist" });
  writeDeclarations(Object.values(LIBRARY_ENTRIES), { rootDir: "src", outDir: "dist/types" });
}

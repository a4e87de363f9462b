// Packs orrery-embed: the engine, the client, the editor and the studio, with no Node of its own and nothing native.
// Usage: node scripts/pack-embed.js [folder for the tarball]
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { LIBRARY_BUNDLES, LIBRARY_ENTRIES } from "./build/library.js";
import { ROOT } from "./bundle.js";
import { writeDeclarations } from "./declarations.js";
import { writeManual } from "./embed-manual.js";

const PAGE_MODULES = { editor: "web/editor/module.ts", studio: "web/studio/module.ts", react: "web/react/index.ts" };
const FOR_BROWSERS = { platform: "browser", target: "es2023", minify: true };
const BUNDLES = [
  LIBRARY_BUNDLES,
  {
    ...FOR_BROWSERS,
    format: "esm",
    entryPoints: PAGE_MODULES,
    outExtension: { ".js": ".mjs" },
    // They share the editor, which must be defined once.
    splitting: true,
    external: ["react"],
    // Frameworks that render on a server look for this at the top of a file with hooks.
    banner: { js: '"use client";' },
  },
  {
    ...FOR_BROWSERS,
    format: "iife",
    entryPoints: {
      editor: "web/editor/script.ts",
      "editor-worker": "web/editor/worker.ts",
      studio: "web/studio/script.ts",
    },
  },
];

const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), "utf8"));
const entry = (source, file) => ({ types: `./types/${source.replace(/\.ts$/, ".d.ts")}`, default: `./${file}` });

/** The licence of each package that has code in the bundles. */
function noticesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = readJson(join(folder, "package.json"));
    const file = readdirSync(join(ROOT, folder)).find((candidate) => /^licen[cs]e/i.test(candidate));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(ROOT, folder, file), "utf8").trim() : ""}\n`;
  });
  return notices.join(`\n${"-".repeat(80)}\n\n`);
}

/** `typed` are the packages that the declarations import. Their code is in the bundles already. */
function manifestOf(typed) {
  const { version, license, engines, dependencies, devDependencies } = readJson("package.json");
  return {
    name: "orrery-embed",
    version,
    description: "Orrery's script engine, HTTP client, editor and studio, for use inside a product",
    license,
    type: "module",
    engines,
    exports: {
      ".": entry(LIBRARY_ENTRIES.index, "index.js"),
      "./client": entry(LIBRARY_ENTRIES.client, "client.js"),
      ...Object.fromEntries(
        Object.entries(PAGE_MODULES).map(([name, source]) => [`./${name}`, entry(source, `${name}.mjs`)]),
      ),
      "./studio.js": "./studio.js",
      "./editor.js": "./editor.js",
      "./editor-worker.js": "./editor-worker.js",
      "./package.json": "./package.json",
    },
    dependencies: Object.fromEntries(
      typed.filter((name) => name !== "react").map((name) => [name, dependencies[name] ?? devDependencies[name]]),
    ),
    peerDependencies: { react: ">=18" },
    peerDependenciesMeta: { react: { optional: true } },
  };
}

const destination = resolve(process.argv[2] ?? join(ROOT, "dist"));
const folder = mkdtempSync(join(tmpdir(), "orrery-embed-"));
try {
  const built = await Promise.all(
    BUNDLES.map((options) => build({ ...options, absWorkingDir: ROOT, bundle: true, metafile: true, outdir: folder })),
  );
  const typed = writeDeclarations([...Object.values(LIBRARY_ENTRIES), ...Object.values(PAGE_MODULES)], {
    rootDir: ".",
    outDir: join(folder, "types"),
  });
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifestOf(typed), null, 2)}\n`);
  writeFileSync(
    join(folder, "THIRD-PARTY-NOTICES.txt"),
    noticesOf(built.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
  );
  writeManual(folder);
  mkdirSync(destination, { recursive: true });
  const name = execFileSync("npm", ["pack", "--silent", "--pack-destination", destination], {
    cwd: folder,
    encoding: "utf8",
  });
  console.log(join(destination, name.trim()));
} finally {
  rmSync(folder, { recursive: true, force: true });
}

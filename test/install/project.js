// An empty project on this machine's own Node, into which a package is installed as a stranger would do it.
import { execFile } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import ts from "typescript";
import { folderWith } from "../cli/support.js";

/** Without what `npm test` and tap add: this repository's Node 24, npm's settings for it, and tap's loaders. */
const folders = process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules"));
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(npm_|ORRERY_|GIT_|NODE_OPTIONS$|HOST$)/.test(name),
);
export const HOST_ENV = { ...Object.fromEntries(inherited), PATH: folders.join(delimiter) };
export const HOST_NODE = folders.map((folder) => join(folder, "node")).find(existsSync);

/** What the command prints. It throws, with the command's own complaint, if that fails. */
export async function output(cwd, command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env: HOST_ENV });
  return stdout.trim();
}

/** How to start each package manager that the docs name. They come from the registry. */
const fetched = (name) => ["npm", "exec", "--yes", "--prefer-offline", `--package=${name}`, "--", name.split("@")[0]];
const NPM_FLAGS = ["install", "--prefer-offline", "--no-audit", "--no-fund"];
export const INSTALLERS = {
  host: ["npm", ...NPM_FLAGS],
  npm10: [...fetched("npm@10"), ...NPM_FLAGS],
  // npm 12 does not run on Node 20.
  npm12: ["env", `PATH=${dirname(process.execPath)}${delimiter}${HOST_ENV.PATH}`, ...fetched("npm@12"), ...NPM_FLAGS],
  pnpm: [...fetched("pnpm@10"), "add", "--prefer-offline"],
};

/** Installs `spec` into a new project, and gives its folder. What the cache lacks comes from the registry. */
export async function projectWith(t, spec, command = INSTALLERS.host) {
  const project = folderWith(t, { "package.json": { type: "module", scripts: { which: "node --version" } } });
  await output(project, ...command, spec);
  return project;
}

/** The JSON that a module prints, when the machine's Node runs it in `project`. */
export const printedBy = async (project, program) =>
  JSON.parse(await output(project, HOST_NODE, "--input-type=module", "--eval", program));

/** What a strict compiler says about these files in `project`, and about the declarations that they import. */
export function typeFaults(project, sources) {
  const files = sources.map((source, index) => {
    const file = join(project, `${index}.ts`);
    writeFileSync(file, source);
    return file;
  });
  const options = {
    strict: true,
    noEmit: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
    skipDefaultLibCheck: true,
  };
  const faults = ts.getPreEmitDiagnostics(ts.createProgram(files, options));
  return faults.map((fault) => ts.formatDiagnostic(fault, ts.createCompilerHost(options)));
}

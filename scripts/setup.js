// Installs the dependencies unless they are there already. Runs on the host's Node, before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("../", import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), "utf8"));

function isInstalled([path, { version, optional }]) {
  if (path === "" || optional) return true;
  const manifest = `${path}/package.json`;
  return existsSync(new URL(manifest, root)) && readJson(manifest).version === version;
}

// Node 24 is an optional dependency, which an older Node cannot do without.
const hasNode = parseInt(process.versions.node) >= 24 || existsSync(new URL("node_modules/.bin/node", root));

if (!hasNode || !Object.entries(readJson("package-lock.json").packages).every(isInstalled)) {
  console.error("Installing dependencies…");
  // npm hands its flags down to scripts, so those of `npm install --global` and `npm pack --dry-run` are undone.
  const flags = "--include=dev --include=optional --global=false --dry-run=false --prefer-offline --no-audit --no-fund";
  const { status } = spawnSync(`npm ci ${flags} --loglevel=error`, {
    cwd: fileURLToPath(root),
    shell: true,
    stdio: ["ignore", process.stderr, process.stderr],
  });
  process.exitCode = status ?? 1;
}

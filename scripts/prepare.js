// Builds the package when npm packs it, links it or installs it from git, any of which may start from a bare clone.
import { spawnSync } from "node:child_process";

const { npm_command, npm_config_global, npm_config_install_links, _PACOTE_NO_PREPARE_: forGit } = process.env;

// npm has just linked its temporary clone into the global folder, and would fail later with no word of the cause.
if (forGit && npm_config_global === "true" && npm_config_install_links !== "true") {
  console.error("To install Orrery globally from git, add --install-links to the command.");
  process.exit(1);
}

// `npm ci` only installs: it may leave out the build's tools, and what follows it builds just what it needs.
// For a git dependency npm always runs `npm install` in the clone, so a dependent's `npm ci` still gets a build.
if (npm_command !== "ci") {
  // Standard output is kept for the name that `npm pack` prints.
  const { status } = spawnSync("node scripts/setup.js && node scripts/build.js", {
    shell: true,
    stdio: ["ignore", process.stderr, process.stderr],
  });
  process.exitCode = status ?? 1;
}

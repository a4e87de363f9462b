#!/usr/bin/env -S node --max-semi-space-size=8
// Starts the command line on the Node that this package depends on, whichever Node started this file.
// Without the flag, which `npm start` passes too, a busy server's young generation grows by 80 MiB to no benefit.
import { spawn } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const NODE_MAJOR = 24;
const FORWARDED_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];
const CANNOT_START = 2;
/** Set for the second start, so that there is never a third, even if the packaged Node is a wrapper. */
const RELAUNCHED = "ORRERY_RELAUNCHED";

const require = createRequire(import.meta.url);
const cli = new URL("../dist/cli.js", import.meta.url);

function stop(message) {
  console.error(`orrery: ${message}`);
  process.exit(CANNOT_START);
}

function packagedNode() {
  try {
    const manifest = require.resolve("node/package.json");
    return realpathSync(join(dirname(manifest), require(manifest).bin.node));
  } catch {
    return undefined;
  }
}

function relaunch(node) {
  // The channel carries nothing. It closes if this process is killed outright, and the other then stops too.
  const stdio = ["inherit", "inherit", "inherit", "ipc"];
  const env = { ...process.env, [RELAUNCHED]: "1" };
  const youngSize = process.execArgv.filter((flag) => flag.startsWith("--max-semi-space-size"));
  const child = spawn(node, [...youngSize, fileURLToPath(import.meta.url), ...process.argv.slice(2)], { stdio, env });
  for (const signal of FORWARDED_SIGNALS) process.on(signal, () => child.kill(signal));
  child.on("error", (error) => stop(`cannot start ${node}: ${error.message}`));
  child.on("exit", (code, signal) => {
    process.exitCode = code ?? 128 + constants.signals[signal];
    if (!FORWARDED_SIGNALS.includes(signal)) return;
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

const node = process.env[RELAUNCHED] ? undefined : packagedNode();
delete process.env[RELAUNCHED];
if (!existsSync(cli)) {
  stop('this copy is not built. Run "npm run setup && npm run build" in its folder.');
} else if (node !== undefined && node !== realpathSync(process.execPath)) {
  relaunch(node);
} else if (parseInt(process.versions.node) < NODE_MAJOR) {
  stop(`its own Node ${NODE_MAJOR} is not installed. Allow install scripts, then run "npm rebuild node".`);
} else {
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
  process.channel?.unref();
  await import(cli.href);
}

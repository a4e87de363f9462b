#!/usr/bin/env node
// Starts the command line: on the Node that started this file if that will do, and else on the one that comes with
// this package. It must itself run on Node 20.
import { spawn } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** isolated-vm comes built for these. */
const NODE_MAJORS = [24, 26];
/**
 * For a busy server. Without the first, its young generation goes on growing, to no benefit. Without the second, V8 may
 * leave the old generation no more room than the young one takes, and then collects it without pause, which halves the
 * rate of large requests. BusyBox's `env` cannot pass a flag.
 */
const HEAP_FLAGS = ["--max-semi-space-size=16", "--heap-growing-percent=100"];
const FORWARDED_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];
const CANNOT_START = 2;
/** Set for the second start, so that there is never a third, even if the packaged Node is a wrapper. */
const RELAUNCHED = "ORRERY_RELAUNCHED";

const require = createRequire(import.meta.url);
const cli = new URL("../dist/cli.js", import.meta.url);
const argumentsAgain = [...HEAP_FLAGS, fileURLToPath(import.meta.url), ...process.argv.slice(2)];

function stop(message) {
  console.error(`orrery: ${message}`);
  process.exit(CANNOT_START);
}

/** Each platform's Node is an optional dependency, and only this one's is installed. */
function packagedNode() {
  const names = Object.keys(require("../package.json").optionalDependencies);
  const name = names.find((each) => each.endsWith(`-${process.platform.replace("win32", "win")}-${process.arch}`));
  try {
    const manifest = require.resolve(`${name}/package.json`);
    return realpathSync(join(dirname(manifest), require(manifest).bin.node));
  } catch {
    return undefined;
  }
}

function relaunch(node) {
  // The channel carries nothing. It closes if this process is killed outright, and the other then stops too.
  const stdio = ["inherit", "inherit", "inherit", "ipc"];
  const env = { ...process.env, [RELAUNCHED]: "1" };
  const child = spawn(node, argumentsAgain, { stdio, env });
  for (const signal of FORWARDED_SIGNALS) process.on(signal, () => child.kill(signal));
  child.on("error", (error) => stop(`cannot start ${node}: ${error.message}`));
  child.on("exit", (code, signal) => {
    process.exitCode = code ?? 128 + constants.signals[signal];
    if (!FORWARDED_SIGNALS.includes(signal)) return;
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

const major = parseInt(process.versions.node);
const node = process.env[RELAUNCHED] || NODE_MAJORS.includes(major) ? undefined : packagedNode();
const wantsHeapFlags = process.argv[2] === "serve" && process.execArgv.length === 0 && !process.channel;
delete process.env[RELAUNCHED];
if (!existsSync(cli)) {
  stop('this copy is not built. Run "npm run setup && npm run build" in its folder.');
} else if (node !== undefined) {
  relaunch(node);
} else if (major < NODE_MAJORS[0]) {
  stop(
    `it needs Node ${NODE_MAJORS.join(" or ")}, and has none of its own for ${process.platform} on ${process.arch}. ` +
      "Use such a Node, or install Orrery again with its optional dependencies.",
  );
} else if (wantsHeapFlags && process.platform !== "win32") {
  process.execve(process.execPath, [process.execPath, ...argumentsAgain], process.env);
} else {
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
  process.channel?.unref();
  await import(cli.href);
}

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const LAUNCHER = fileURLToPath(new URL("../../bin/orrery.js", import.meta.url));

/** A folder with these files, which is removed after the test. */
export function folderWith(t, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "orrery-"));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const isBytes = typeof content === "string" || Buffer.isBuffer(content);
    writeFileSync(join(folder, name), isBytes ? content : JSON.stringify(content));
  }
  return folder;
}

/** Starts the built command. `until` waits for its standard output or error to match, and gives the match. */
export function start(args, { cwd, env, node = process.execPath, launcher = LAUNCHER } = {}) {
  const child = spawn(node, [launcher, ...args], { cwd, env: { PATH: process.env.PATH, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  child.stdin.on("error", () => {});
  const ended = once(child, "close").then(([code, signal]) => ({ code, signal, ...output }));
  async function until(name, pattern) {
    while (!pattern.test(output[name])) {
      const next = await Promise.race([once(child[name], "data"), ended]);
      if (!Array.isArray(next)) throw new Error(`It ended before writing ${pattern}: ${output.stderr}`);
    }
    return pattern.exec(output[name]);
  }
  return { child, ended, until };
}

/** Runs the built command to its end. `args` is an array, or words with spaces between. */
export function orrery(args, { input = "", ...options } = {}) {
  const { child, ended } = start(typeof args === "string" ? args.split(" ") : args, options);
  child.stdin.end(input);
  return ended;
}

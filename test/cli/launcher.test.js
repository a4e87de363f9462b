// The launcher is copied into a package of its own, whose "node" announces itself and then runs the real one.
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { holds } from "../support/holds.js";
import { folderWith, LAUNCHER, orrery, start } from "./support.js";

const COMMAND = `
  if (process.argv[2] === "exit") {
    console.log(JSON.stringify([process.env.PACKAGED, ...process.argv.slice(2)]));
    process.exitCode = 3;
  } else {
    const timer = setTimeout(() => {}, 60_000);
    process.on("SIGTERM", () => (console.log("stopping"), clearTimeout(timer)));
    console.log("ready");
  }`;

/** As npm installs it for a dependent: with "node" beside it, not inside it. */
function install(t) {
  const folder = folderWith(t, {
    "node_modules/orrery/package.json": { type: "module" },
    "node_modules/orrery/bin/orrery.js": readFileSync(LAUNCHER),
    "node_modules/orrery/dist/cli.js": COMMAND,
    "node_modules/node/package.json": { bin: { node: "bin/node" } },
    "node_modules/node/bin/node": `#!/bin/sh\nPACKAGED=yes exec "${process.execPath}" "$@"\n`,
  });
  chmodSync(join(folder, "node_modules/node/bin/node"), 0o755);
  return { launcher: join(folder, "node_modules/orrery/bin/orrery.js") };
}

t.test("it starts the packaged Node, and passes on arguments and the exit code", async (t) => {
  holds(t, await orrery(["exit", "a b", "--x"], install(t)), { code: 3, stdout: '["yes","exit","a b","--x"]\n' });
});

for (const [signal, ending] of [
  ["SIGTERM", { code: 0, stdout: "ready\nstopping\n" }],
  ["SIGINT", { signal: "SIGINT", stdout: "ready\n" }],
  ["SIGKILL", { signal: "SIGKILL", stdout: "ready\nstopping\n" }],
]) {
  t.test(`${signal} to the launcher ends the command too`, async (t) => {
    const { child, until, ended } = start(["wait"], install(t));
    await until("stdout", /ready/);
    child.kill(signal);
    holds(t, await ended, ending);
  });
}

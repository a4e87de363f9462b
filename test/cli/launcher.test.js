// The launcher is copied into a package of its own, whose Node announces itself and then runs the real one.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { holds } from "../support/holds.js";
import { folderWith, LAUNCHER, orrery, start } from "./support.js";

const COMMAND = `
  if (process.argv[2] === "exit") {
    console.log(JSON.stringify([process.env.PACKAGED, ...process.argv.slice(2)]));
    process.exitCode = 3;
  } else if (process.argv[2] === "serve") {
    console.log(process.pid + " " + process.execArgv);
  } else {
    const timer = setTimeout(() => {}, 60_000);
    process.on("SIGTERM", () => (console.log("stopping"), clearTimeout(timer)));
    console.log("ready");
  }`;

const PACKAGED = `node-${process.platform}-${process.arch}`;

/** As npm installs it for a dependent: with its Node beside it, not inside it. The host's Node claims to be `version`. */
function install(t, version = "20.0.0", optionalDependencies = { [PACKAGED]: "*" }) {
  const folder = folderWith(t, {
    "node_modules/orrery/package.json": { type: "module", optionalDependencies },
    "node_modules/orrery/bin/orrery.js": readFileSync(LAUNCHER),
    "node_modules/orrery/dist/cli.js": COMMAND,
    [`node_modules/${PACKAGED}/package.json`]: { bin: { node: "bin/node" } },
    [`node_modules/${PACKAGED}/bin/node`]: `#!/bin/sh\nNODE_OPTIONS= PACKAGED=yes exec "${process.execPath}" "$@"\n`,
    "claim.cjs": `Object.defineProperty(process.versions, "node", { value: "${version}" });`,
  });
  chmodSync(join(folder, `node_modules/${PACKAGED}/bin/node`), 0o755);
  const env = { NODE_OPTIONS: `--require ${join(folder, "claim.cjs")}` };
  return { launcher: join(folder, "node_modules/orrery/bin/orrery.js"), env };
}

t.test("on an old Node it starts the packaged one, and passes on arguments and the exit code", async (t) => {
  holds(t, await orrery(["exit", "a b", "--x"], install(t)), { code: 3, stdout: '["yes","exit","a b","--x"]\n' });
  holds(t, await orrery(["exit"], install(t, "25.1.0")), { stdout: '["yes","exit"]\n' });
  holds(t, await orrery(["exit"], install(t, "22.0.0", {})), { code: 2, stderr: /needs Node 24 or 26/ });
});

t.test("it stays on a Node that is new enough, and serves in the same process", async (t) => {
  holds(t, await orrery(["exit"], install(t, "26.0.0")), { code: 3, stdout: '[null,"exit"]\n' });
  const { child, ended } = start(["serve"], install(t, "24.0.0"));
  holds(t, await ended, { stdout: `${child.pid} --max-semi-space-size=16,--heap-growing-percent=100\n`, stderr: "" });
});

t.test("BusyBox can start it", { skip: spawnSync("busybox").error && "BusyBox is not installed" }, async (t) => {
  const { launcher } = install(t);
  writeFileSync(launcher, readFileSync(launcher, "utf8").replace("/usr/bin/env", join(launcher, "../env")));
  chmodSync(launcher, 0o755);
  spawnSync("sh", ["-c", 'ln -s "$(command -v busybox)" env'], { cwd: join(launcher, "..") });
  holds(t, spawnSync(launcher, ["exit"], { encoding: "utf8" }), { status: 3, stderr: "" });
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

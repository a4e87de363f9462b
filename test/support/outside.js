// Starts other people's servers on loopback, for as long as a test lasts.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { connect, createServer } from "node:net";
import { delimiter, join } from "node:path";
import { until } from "./until.js";

const FOLDERS = [...process.env.PATH.split(delimiter), "/usr/sbin"];
const pathOf = (name) => FOLDERS.map((folder) => join(folder, name)).find(existsSync);

/** Options for a test that needs the program. */
export const needing = (name) => ({ skip: !pathOf(name) && `${name} is not installed` });

/** A port that was free a moment ago. */
export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

function accepts(port) {
  const socket = connect(port, "127.0.0.1");
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Resolves once it listens on `port`. */
export async function startOutside(t, name, args, port, env) {
  const child = spawn(pathOf(name), args, { env, stdio: ["ignore", "ignore", "pipe"] });
  let log = "";
  child.stderr.on("data", (chunk) => (log += chunk));
  t.teardown(() => child.kill("SIGKILL"));
  await until(() => {
    if (child.exitCode !== null) throw new Error(`${name} ended: ${log}`);
    return accepts(port);
  });
}

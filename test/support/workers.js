// A stopped worker stands in for a busy one, so that nothing has to be timed. Linux only.
import { isAlive } from "./service.js";

export const onLinux = { skip: process.platform !== "linux" && "workers are found through /proc" };

/** Stops a worker until the function that this gives is called, or the test ends. */
export function hold(t, pid) {
  const release = () => isAlive(pid) && process.kill(pid, "SIGCONT");
  process.kill(pid, "SIGSTOP");
  t.teardown(release);
  return release;
}

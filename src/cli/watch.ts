import { setTimeout as sleep } from "node:timers/promises";
import { scriptsIn, stampOf } from "../project/files.ts";
import type { ExitCode } from "./exit.ts";
import { reportingInput, say } from "./terminal.ts";

const POLL_MS = 100;

/**
 * Does `work` again whenever one of `paths`, a script in `folder` or a file that it read has changed. It polls, which
 * sees saves by renaming, links, and folders shared with a container, where the system's events do not.
 */
export async function watchAndRepeat(
  paths: readonly string[],
  folder: string,
  work: (onRead: (file: string) => void) => Promise<ExitCode>,
): Promise<never> {
  for (;;) {
    const stamps = new Map<string, string>();
    const note = (path: string): void => void stamps.set(path, stampOf(path));
    [...paths, ...scriptsIn(folder)].forEach(note);
    await reportingInput(() => work(note));
    say("Waiting for a change. Ctrl+C stops.");

    const hasChanged = (): boolean =>
      [...stamps.keys(), ...scriptsIn(folder)].some((path) => stamps.get(path) !== stampOf(path));
    while (!hasChanged()) await sleep(POLL_MS);
    // An editor may be half way through saving.
    await sleep(POLL_MS / 2);
  }
}

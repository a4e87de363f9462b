import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 60_000;

/** Asks until the answer is truthy, and gives it. */
export async function until(ask, pauseMs = 20) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(pauseMs)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`This never held: ${ask}`);
}

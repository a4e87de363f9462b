import { Refusal } from "../sandbox/refusal.ts";
import { Outdated } from "../store/errors.ts";

const PATIENCE_MS = 20_000;

/**
 * Checking takes too long to do under a lock. So a write reads, checks, and then stores only if what it read still
 * stands; if not, this has it start again.
 */
export async function untilCurrent<T>(write: () => Promise<T>): Promise<T> {
  for (let deadline = Infinity; ; deadline = Math.min(deadline, performance.now() + PATIENCE_MS)) {
    try {
      return await write();
    } catch (error) {
      if (!(error instanceof Outdated)) throw error;
      if (performance.now() > deadline)
        throw new Refusal("overloaded", "Others keep changing this. Try again shortly.");
    }
  }
}

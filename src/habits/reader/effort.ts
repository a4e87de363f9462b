// Fixes are a courtesy, and a script must not be able to make them costly. So the rules may be as simple as they like:
// reading and walking count their steps here, and the whole attempt is given up after too many. It is counted and not
// timed, so that the same text always gets the same answer.

/** A rule of thirty lines takes about a hundredth of this. */
const MOST_STEPS = 3_000_000;

class TooCostly extends Error {}

let left = Infinity;

export function spend(steps: number): void {
  if ((left -= steps) < 0) throw new TooCostly();
}

/** Undefined if `work` takes too many steps. It has an allowance of its own, whatever is around it. */
export function withinEffort<T>(work: () => T): T | undefined {
  const outer = left;
  left = MOST_STEPS;
  try {
    return work();
  } catch (error) {
    if (error instanceof TooCostly) return undefined;
    throw error;
  } finally {
    left = outer;
  }
}

// The budget of one check. All work that grows with the data or the schema is paid for in steps.

const MOST_STEPS = 10_000_000;
/** Enough for the deepest context under a recursive union, and well within the stack. */
const DEEPEST = 1200;
export const UNITS_PER_STEP = 16;
/** Making something costs about as much as this many plain steps. */
export const MAKING_STEPS = 8;

/** The check cannot be finished. Its message follows the value's name in a sentence. */
export class TooMuchWork extends Error {}

export class Steps {
  #spent = 0;

  spend(steps: number, depth = 0): void {
    if ((this.#spent += steps) > MOST_STEPS) throw new TooMuchWork("takes too many steps to check against the schema");
    if (depth > DEEPEST) throw new TooMuchWork("is nested too deep to check against the schema");
  }
}

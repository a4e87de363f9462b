import type { Limits } from "./limits.ts";
import type { Tier } from "./outcome.ts";

/**
 * How a caller asks for a run, by whichever way in. The routes' schema, the client and the embedding API are all derived
 * from this or tied to it, so a field that is added here fails the type check until each of them has it.
 */
export interface RunOptions {
  /** Each has the service's default and ceiling. */
  readonly limits?: Partial<Limits>;
  /** Whether a warning, static or at run time, fails the run. */
  readonly strict?: boolean;
  /** `auto` is the default. Only `interpreter` works where `new Function` is forbidden. */
  readonly tier?: Tier | "auto";
  /** For `time.now()`: an ISO time, which is UTC if it has no offset. It and `seed` are chosen if absent. */
  readonly now?: string;
  /** For `math.random()`: a safe integer. */
  readonly seed?: number;
  /** Also give the statements run, with the values that they set. */
  readonly trace?: boolean;
  /** Also give the fuel used on each line. */
  readonly profile?: boolean;
  /** Also give `self` as the run left it. */
  readonly returnContext?: boolean;
}

/** The options once the defaults and ceilings have settled every limit. */
export interface SettledRunOptions extends RunOptions {
  readonly limits: Limits;
}

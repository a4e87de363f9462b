// How a host asks for a run in-process, and the checks on what it asks.
import type { OptionNames } from "../text/option-names.ts";
import type { LocatedSpan } from "../text/span.ts";
import type { ExecuteOptions } from "../engine/execute.ts";
import { instantOf } from "../engine/instant.ts";
import { DEFAULT_LIMITS, LIMIT_CEILINGS, LIMIT_FLOORS, LIMIT_NAMES, type Limits } from "../engine/limits.ts";
import type { RunOptions } from "../engine/run-options.ts";

export interface RunSettings extends Omit<RunOptions, "now" | "returnContext"> {
  /** For `time.now()`: a date, or an ISO time, which is UTC if it has no offset. It and `seed` are chosen if absent. */
  readonly now?: Date | string;
  /** Gets each instruction's span before it runs, and ends the run as `interrupted` by returning false. */
  readonly hook?: (span: LocatedSpan) => boolean | void;
}

/** @internal */
export const SETTING_NAMES: OptionNames<RunSettings> = {
  limits: true,
  strict: true,
  tier: true,
  now: true,
  seed: true,
  trace: true,
  profile: true,
  hook: true,
};

const TIERS = ["auto", "interpreter", "compiled"];

function checkedLimits(given: Partial<Limits>): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, limit] of Object.entries(given) as [keyof Limits, number | undefined][]) {
    if (!LIMIT_NAMES.includes(name))
      throw new TypeError(`There is no limit "${name}". The limits are ${LIMIT_NAMES.join(", ")}`);
    if (limit === undefined) continue;
    if (!Number.isInteger(limit) || limit < LIMIT_FLOORS[name] || limit > LIMIT_CEILINGS[name]) {
      throw new RangeError(
        `limits.${name} must be a whole number from ${LIMIT_FLOORS[name]} to ${LIMIT_CEILINGS[name]}, not ${limit}`,
      );
    }
    limits[name] = limit;
  }
  return limits;
}

/** @internal It throws on a caller's mistake. */
export function checkedSettings(settings: RunSettings): Omit<ExecuteOptions, "finish"> & { readonly limits: Limits } {
  const { limits, tier = "auto", seed } = settings;
  const given = settings.now;
  const now = given === undefined ? undefined : typeof given === "string" ? instantOf(given) : Number(given);
  if (Number.isNaN(now)) throw new RangeError(`now must be a valid date or ISO time, not ${String(settings.now)}`);
  if (seed !== undefined && !Number.isSafeInteger(seed))
    throw new RangeError(`seed must be a safe integer, not ${seed}`);
  if (!TIERS.includes(tier)) throw new RangeError(`tier must be one of ${TIERS.join(", ")}, not ${tier}`);
  return { ...settings, limits: limits ? checkedLimits(limits) : DEFAULT_LIMITS, now };
}

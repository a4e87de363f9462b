// How a host asks for a run in-process, and the checks on what it asks.
import { type OptionNames, requireKnown } from "../text/option-names.ts";
import type { LocatedSpan } from "../text/span.ts";
import type { Handlers } from "../engine/handlers.ts";
import { instantOf } from "../engine/instant.ts";
import { DEFAULT_LIMITS, LIMIT_CEILINGS, LIMIT_FLOORS, LIMIT_NAMES, type Limits } from "../engine/limits.ts";
import type { RunOptions } from "../engine/run-options.ts";
import type { LocalOptions } from "../engine/run-script.ts";
import type { Cell } from "../host/cell.ts";

export interface RunSettings<Context = unknown> extends Omit<RunOptions, "now"> {
  /** The script's `self`, for this run alone. Plain data is left unchanged; a `Cell` is shared. */
  readonly context?: Context | Cell;
  /** For `time.now()`: a date, or an ISO time, which is UTC if it has no offset. It and `seed` are chosen if absent. */
  readonly now?: Date | string;
  /** Gets each instruction's span before it runs, and ends the run as `interrupted` by returning false. */
  readonly hook?: (span: LocatedSpan) => boolean | void;
}

export interface AsyncRunSettings<Context = unknown> extends RunSettings<Context> {
  /** What the declared `functions` do. */
  readonly handlers?: Handlers;
}

/** @internal */
export const SETTING_NAMES: OptionNames<RunSettings> = {
  context: true,
  limits: true,
  strict: true,
  tier: true,
  now: true,
  seed: true,
  trace: true,
  profile: true,
  hook: true,
  returnContext: true,
};

/** @internal */
export const ASYNC_SETTING_NAMES: OptionNames<AsyncRunSettings> = { ...SETTING_NAMES, handlers: true };

/** @internal */
export function requireSyncOptions(options: object, known: Readonly<Record<string, boolean>>): void {
  if ((options as AsyncRunSettings | null)?.handlers) throw new TypeError("Only `runAsync` takes `handlers`");
  requireKnown(options, known, "run the script");
}

const TIERS = ["auto", "interpreter", "compiled"];

function checkedLimits(given: Partial<Limits>): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(given) as (keyof Limits)[]) {
    const limit = given[name];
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

/** @internal Whether they hold nothing but a context. */
export function areUsual(settings: RunSettings): boolean {
  // A class's getters are not listed.
  if (settings?.constructor !== Object) return false;
  for (const name in settings) if (name !== "context") return false;
  return true;
}

/** @internal It throws on a caller's mistake. */
export function checkedSettings(settings: RunSettings, bestEffort: boolean): LocalOptions {
  const { limits, strict, tier = "auto", seed, trace, profile, hook, returnContext } = settings;
  const now = settings.now === undefined || typeof settings.now === "string" ? settings.now : Number(settings.now);
  if (Number.isNaN(typeof now === "string" ? instantOf(now) : now))
    throw new RangeError(`now must be a valid date or ISO time, not ${String(settings.now)}`);
  if (seed !== undefined && !Number.isSafeInteger(seed))
    throw new RangeError(`seed must be a safe integer, not ${seed}`);
  if (!TIERS.includes(tier)) throw new RangeError(`tier must be one of ${TIERS.join(", ")}, not ${tier}`);
  return {
    limits: limits ? checkedLimits(limits) : DEFAULT_LIMITS,
    strict,
    tier,
    now,
    seed,
    trace,
    profile,
    hook,
    returnContext,
    bestEffort,
    // The host's own functions may have effects.
    restartable: false,
  } satisfies Record<Exclude<keyof LocalOptions, "render" | "processorClock">, unknown>;
}

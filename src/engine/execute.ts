// Runs a compiled script: picks the tier, and starts again on the other one when that is better.
import { callValue } from "../runtime/call.ts";
import type { FunctionCode } from "../runtime/function-code.ts";
import type { Library } from "../runtime/library.ts";
import { meter } from "../runtime/meter.ts";
import type { Fn, Value } from "../runtime/value.ts";
import { DEFAULT_DIALECT, RULES } from "../syntax/dialect.ts";
import { interpretedCode } from "../vm/interpreter.ts";
import { attempt, isObserved, TRY_COMPILED, TRY_INTERPRETER, type AttemptOptions, type RunParts } from "./attempt.ts";
import type { CompiledScript } from "./compile.ts";
import type { ErrorReport, Outcome, Tier } from "./outcome.ts";

export interface ExecuteOptions extends AttemptOptions {
  /** `auto` starts in the interpreter, and compiles a script that is run often or proves long. */
  readonly tier?: Tier | "auto";
  /** Runs a script that has errors as far as it goes. */
  readonly bestEffort?: boolean;
}

/** Generated code starts slow, so a run with less than this left, as in the service's quick lane, does not start again. */
const WARM_UP_FUEL = 300_000;

export const randomSeed = (): number => Math.floor(Math.random() * 2 ** 32);

function refused<T>(script: CompiledScript, error: ErrorReport): Outcome<T> {
  const usage = { fuel: 0, memoryBytes: 0, ms: 0, tier: "interpreter" } as const;
  return { status: "error", error, logs: [], diagnostics: script.diagnostics, usage };
}

const gaveUp = (outcome: Outcome<unknown>, reason: unknown): boolean =>
  outcome.status === "stopped" && outcome.stop === reason;

/** With no `compiled` code, it is the interpreter's try. */
function tryOn<T>(
  compiled: FunctionCode | undefined,
  { library, diagnostics, tiers }: CompiledScript,
  options: ExecuteOptions,
  parts: RunParts<T>,
  giveUpAfter = Infinity,
): Outcome<T> {
  const work = compiled ?? interpretedCode(tiers.program.main);
  const tier = compiled ? "compiled" : "interpreter";
  return attempt({ tier, rules: tiers.program.main.rules, library, diagnostics, giveUpAfter, work }, options, parts);
}

export function execute<T = undefined>(
  script: CompiledScript,
  options: ExecuteOptions,
  parts: RunParts<T>,
): Outcome<T> {
  const refusal = options.bestEffort ? undefined : script.refusal(options.strict === true, options.render);
  if (refusal) return refused(script, refusal);
  const { tier = "auto" } = options;
  const { restartable } = parts;
  const { tiers } = script;
  if (tier === "interpreter" || isObserved(options)) return tryOn(undefined, script, options, parts);
  if (tier === "auto" && !tiers.isWorthCompiling(restartable)) {
    const isWorthRestarting = restartable && options.limits.fuel > tiers.patience + WARM_UP_FUEL;
    const outcome = tryOn(undefined, script, options, parts, isWorthRestarting ? tiers.patience : Infinity);
    tiers.noteInterpreted(outcome.usage.fuel);
    if (!gaveUp(outcome, TRY_COMPILED)) return outcome;
  }
  const outcome = tryOn(tiers.compiled(), script, options, parts);
  return gaveUp(outcome, TRY_INTERPRETER) ? tryOn(undefined, script, options, parts) : outcome;
}

/** Calls a function that a script gave to its host, as a run of its own. It stays on the tier that made it. */
export function executeCall(
  library: Library,
  fn: Fn,
  args: Value[],
  options: AttemptOptions & Partial<Pick<RunParts, "now" | "seed">>,
): Outcome {
  const { now = Date.now(), seed = randomSeed() } = options;
  const work = (): Value => {
    meter.site = fn.code.definition;
    return callValue(fn, args);
  };
  const tier = (fn.code.entry ?? fn.code.looseEntry) ? "compiled" : "interpreter";
  const rules = RULES[fn.code.dialect ?? DEFAULT_DIALECT];
  const plan = { tier, rules, library, diagnostics: [], giveUpAfter: Infinity, work } as const;
  return attempt(plan, options, { now, seed, restartable: false });
}

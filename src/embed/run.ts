import { type RunSettings, SETTING_NAMES } from "./run-settings.ts";
import { requireKnown, SCRIPT_OPTION_NAMES, ScriptFn, type RunResult, type ScriptOptions } from "./script-fn.ts";

export interface RunOnceOptions extends ScriptOptions, RunSettings {
  /** The script's `self`. Plain data is copied in; a `Cell` is shared. */
  readonly context?: unknown;
}

/** Compiles and runs a script once. To run one many times, keep a `ScriptFn`. */
export function run(source: string, options: RunOnceOptions = {}): RunResult {
  requireKnown(options, { context: true, ...SCRIPT_OPTION_NAMES, ...SETTING_NAMES }, "run");
  const { context, packages, modules, contextSchema, resultSchema, ...settings } = options;
  return ScriptFn.compile(source, { packages, modules, contextSchema, resultSchema }).setContext(context).run(settings);
}

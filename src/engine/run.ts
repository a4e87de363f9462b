import type { RunSettings } from "./run-settings.ts";
import { ScriptFn, type RunResult, type ScriptOptions } from "./script-fn.ts";

export interface RunOptions extends ScriptOptions, RunSettings {
  /** The script's `self`. Plain data is copied in; a `Cell` is shared. */
  readonly context?: unknown;
}

/** Compiles and runs a script once. To run one many times, keep a `ScriptFn`. */
export function run(source: string, options: RunOptions = {}): RunResult {
  return ScriptFn.compile(source, options).setContext(options.context).run(options);
}

import { requireKnown } from "../text/option-names.ts";
import type { RunResult } from "./result.ts";
import {
  ASYNC_SETTING_NAMES,
  type AsyncRunSettings,
  requireSyncOptions,
  type RunSettings,
  SETTING_NAMES,
} from "./run-settings.ts";
import { ScriptFn } from "./script-fn.ts";
import { SCRIPT_OPTION_NAMES, type ScriptOptions } from "./script-options.ts";

export interface RunOnceOptions<Context = unknown, Value = unknown>
  extends ScriptOptions<Context, Value>, RunSettings<NoInfer<Context>> {}

export interface RunAsyncOptions<Context = unknown, Value = unknown>
  extends ScriptOptions<Context, Value>, AsyncRunSettings<NoInfer<Context>> {}

function only<Options extends object>(options: Options, names: object): Options {
  return Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(names, name))) as Options;
}

/** Compiles and runs a script once. To run one many times, keep a `ScriptFn`. */
export function run<Context = unknown, Value = unknown>(
  source: string,
  options: RunOnceOptions<Context, Value> = {},
): RunResult<NoInfer<Value>> {
  requireSyncOptions(options, { ...SCRIPT_OPTION_NAMES, ...SETTING_NAMES });
  const { context, ...settings } = only(options, SETTING_NAMES);
  return ScriptFn.compile(source, only(options, SCRIPT_OPTION_NAMES))
    .setContext(context as Context)
    .run(settings);
}

/** As `run`, with `handlers` to answer the script's `host.…` calls. */
export async function runAsync<Context = unknown, Value = unknown>(
  source: string,
  options: RunAsyncOptions<Context, Value> = {},
): Promise<RunResult<NoInfer<Value>>> {
  requireKnown(options, { ...SCRIPT_OPTION_NAMES, ...ASYNC_SETTING_NAMES }, "run the script");
  return ScriptFn.compile(source, only(options, SCRIPT_OPTION_NAMES)).runAsync(only(options, ASYNC_SETTING_NAMES));
}

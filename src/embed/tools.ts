// What `POST /v1/check` and `POST /v1/format` do, in-process.
import { surroundingsFor } from "../analysis/habits.ts";
import { checkScript } from "../engine/check.ts";
import { format as formatSource } from "../format/format.ts";
import type { FormatOptions } from "../format/options.ts";
import { fixAll as fixSource } from "../habits/fix-all.ts";
import type { Depth, LocatedDiagnostic } from "../text/diagnostic.ts";
import { requireKnown } from "../text/option-names.ts";
import { SourceFile } from "../text/source-file.ts";
import {
  checkedDialect,
  checkedOptions,
  requireSource,
  SCRIPT_OPTION_NAMES,
  type ScriptOptions,
} from "./script-options.ts";

export interface CheckOptions<Context = unknown> extends ScriptOptions<Context> {
  /** 1 is syntax, 2 adds names and paths, and 3, the default, adds types. */
  readonly depth?: Depth;
}

export interface CheckResult {
  /** Whether none of the diagnostics is an error. */
  readonly ok: boolean;
  /** The script's and its modules'. */
  readonly diagnostics: readonly LocatedDiagnostic[];
  /** The diagnostics as annotated excerpts of the text. */
  readonly report: string;
  /** The paths of the context that the script uses. */
  readonly reads: readonly string[];
}

/** @internal */
export function requireDepth(depth: Depth): void {
  if (![1, 2, 3].includes(depth)) throw new RangeError("`depth` must be 1, 2 or 3");
}

/** Finds a script's mistakes without running it. */
export function check<Context = unknown>(source: string, options: CheckOptions<Context> = {}): CheckResult {
  requireSource(source);
  requireKnown(options, { ...SCRIPT_OPTION_NAMES, depth: true }, "check the script");
  const { depth = 3 } = options;
  requireDepth(depth);
  const { library, ...rest } = checkedOptions(options).compile;
  const { ok, diagnostics, report, reads } = checkScript(source, { ...rest, packages: library.description, depth });
  return { ok, diagnostics, report: report(), reads };
}

/** The script with every sure fix made: for plain, the habits of other languages. Guesses are left to its author. */
export function fixAll(source: string, options: ScriptOptions = {}): string {
  requireSource(source);
  requireKnown(options, SCRIPT_OPTION_NAMES, "fix the script");
  const { library, contextSchema } = checkedOptions(options).compile;
  return fixSource(source, checkedDialect(options.dialect), surroundingsFor(library.description, contextSchema));
}

export type Formatted =
  | { readonly ok: true; readonly source: string }
  | { readonly ok: false; readonly diagnostics: readonly LocatedDiagnostic[] };

/** The script in the usual layout, or the syntax errors that stand in the way. */
export function format(source: string, options: FormatOptions & Pick<ScriptOptions, "dialect"> = {}): Formatted {
  requireSource(source);
  const { dialect, ...layout } = options;
  const result = formatSource(source, layout, checkedDialect(dialect));
  if (result.ok) return result;
  const file = new SourceFile(source);
  return { ok: false, diagnostics: result.diagnostics.map((diagnostic) => file.locateDiagnostic(diagnostic)) };
}

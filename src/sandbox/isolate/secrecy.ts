// Keeps the text of stored scripts from a caller that may run them but not read them.
import type { ErrorReport, TraceStep } from "../../engine/outcome.ts";
import type { LocatedDiagnostic } from "../../text/diagnostic.ts";
import type { LocatedSpan } from "../../text/span.ts";

interface Placed {
  readonly span: LocatedSpan;
  readonly related?: readonly Placed[];
}

export class Secrecy {
  readonly #isScriptStored: boolean;
  readonly #storedModules: ReadonlySet<string>;

  constructor(isScriptStored: boolean, storedModules: ReadonlySet<string>) {
    this.#isScriptStored = isScriptStored;
    this.#storedModules = storedModules;
  }

  /** Whether it, or a place that it relates to, lies in a stored script. */
  covers = ({ span: { module }, related = [] }: Placed): boolean =>
    (module === undefined ? this.#isScriptStored : this.#storedModules.has(module)) || related.some(this.covers);

  error(error: ErrorReport): Omit<ErrorReport, "snippet"> {
    if (!this.covers(error)) return error;
    const { snippet: _, ...rest } = error;
    return { ...rest, related: [] };
  }

  diagnostics(diagnostics: readonly LocatedDiagnostic[]): LocatedDiagnostic[] {
    return diagnostics.map((one) => (this.covers(one) ? { ...one, related: undefined, fixes: undefined } : one));
  }

  trace(steps: readonly TraceStep[]): TraceStep[] {
    return steps.filter((step) => !this.covers(step));
  }
}

// Keeps the text of stored scripts from a caller that may run them but not read them.
import type { ErrorReport, Outcome } from "../../engine/outcome.ts";
import type { LocatedDiagnostic } from "../../text/diagnostic.ts";
import type { LocatedSpan } from "../../text/span.ts";

interface Placed {
  readonly span: LocatedSpan;
  readonly related?: readonly Placed[];
}

export class SourceHider {
  readonly #isScriptStored: boolean;
  readonly #storedModules: ReadonlySet<string>;

  constructor(isScriptStored: boolean, storedModules: ReadonlySet<string>) {
    this.#isScriptStored = isScriptStored;
    this.#storedModules = storedModules;
  }

  /** Whether it, or a place that it relates to, lies in a stored script. */
  covers = ({ span: { module }, related = [] }: Placed): boolean =>
    (module === undefined ? this.#isScriptStored : this.#storedModules.has(module)) || related.some(this.covers);

  error(error: ErrorReport): ErrorReport {
    // The reply is JSON, which leaves an undefined member out.
    return this.covers(error) ? { ...error, related: [], fixes: undefined, snippet: undefined as never } : error;
  }

  diagnostics(diagnostics: readonly LocatedDiagnostic[]): LocatedDiagnostic[] {
    return diagnostics.map((one) => (this.covers(one) ? { ...one, related: undefined, fixes: undefined } : one));
  }

  outcome<T>(outcome: Outcome<T>): Outcome<T> {
    const diagnostics = this.diagnostics(outcome.diagnostics);
    const shown = { ...outcome, diagnostics, trace: outcome.trace?.filter((step) => !this.covers(step)) };
    return shown.status === "error" ? { ...shown, error: this.error(shown.error) } : shown;
  }
}

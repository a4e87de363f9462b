// What the passes find, before it becomes a `Diagnostic`. Problems hold extents, so they stay true across edits.
import type { Extent } from "../syntax/token.ts";
import type { Depth, Severity } from "../text/diagnostic.ts";

/** Every code of depths 2 and 3. */
export const PROBLEM_CODES = {
  "unresolved-name": [2, "error"],
  "unresolved-package": [2, "error"],
  "not-a-package": [2, "error"],
  "orphaned-break": [2, "error"],
  "duplicate-parameter": [2, "error"],
  uninitialized: [2, "error"],
  "integer-literal": [2, "error"],
  "module-cycle": [2, "error"],
  "unreachable-statement": [2, "warning"],
  "unreachable-arm": [2, "warning"],
  "duplicate-entry": [2, "warning"],
  "literal-assignment": [2, "warning"],
  "type-mismatch": [3, "warning"],
  "undefined-operator": [3, "warning"],
  "arity-mismatch": [3, "warning"],
  "unknown-field": [3, "warning"],
  "nil-index": [3, "warning"],
  "index-type": [3, "warning"],
  "result-mismatch": [3, "warning"],
  "inconsistent-returns": [3, "warning"],
  "fraction-dropped": [3, "warning"],
  "shared-value": [3, "hint"],
  "unlisted-value": [3, "hint"],
} as const satisfies Record<string, readonly [Depth, Severity]>;

export type ProblemCode = keyof typeof PROBLEM_CODES;

/** Text put before an extent, after it, in its place, or in the gap between it and `until`. */
export type Change =
  | { readonly place: "before" | "after" | "instead"; readonly at: Extent; readonly text: string }
  | { readonly place: "between"; readonly at: Extent; readonly until: Extent; readonly text: string };

export interface Repair {
  readonly title: string;
  readonly changes: readonly Change[];
}

export interface Problem {
  readonly code: ProblemCode;
  readonly at: Extent;
  readonly message: string;
  readonly help?: string;
  readonly related?: { readonly at: Extent; readonly message: string };
  readonly repair?: Repair;
  /**
   * The names that the word at fault may be a misspelling of; `scope` for those in scope there.
   * Comparing them is costly, so it is left until the problem is known to be among those shown.
   */
  readonly meant?: "scope" | (() => Iterable<string>);
}

export const repair = (title: string, place: "before" | "after" | "instead", at: Extent, text: string): Repair => ({
  title,
  changes: [{ place, at, text }],
});

// What the passes find, before it becomes a `Diagnostic`. Problems hold extents, so they stay true across edits.
import type { Extent } from "../syntax/token.ts";
import type { Depth, Severity } from "../text/diagnostic.ts";
import type { Mark } from "./names/facts.ts";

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
  "dialect-mismatch": [2, "error"],
  "unreachable-statement": [2, "warning"],
  "unreachable-arm": [2, "warning"],
  "duplicate-entry": [2, "warning"],
  "literal-assignment": [2, "warning"],
  "unused-value": [2, "error"],
  "constant-condition": [2, "error"],
  "not-a-template": [2, "warning"],
  "no-effect": [2, "hint"],
  "type-mismatch": [3, "warning"],
  "undefined-operator": [3, "warning"],
  "arity-mismatch": [3, "warning"],
  "unknown-field": [3, "warning"],
  "nil-index": [3, "warning"],
  "index-type": [3, "warning"],
  "result-mismatch": [3, "warning"],
  "inconsistent-returns": [3, "warning"],
  "fraction-dropped": [3, "warning"],
  "always-true": [3, "warning"],
  "pattern-as-text": [3, "warning"],
  "read-only": [3, "error"],
  "changed-copy": [3, "hint"],
  "whole-division": [3, "hint"],
  "joined-text": [3, "hint"],
  "not-a-power": [3, "hint"],
  "text-to-number": [3, "hint"],
  "shared-value": [3, "hint"],
  "unlisted-value": [3, "hint"],
} as const satisfies Record<string, readonly [Depth, Severity]>;

export type ProblemCode = keyof typeof PROBLEM_CODES;

/** An extent among the pieces stands for its own text. */
export type Text = string | readonly (string | Extent)[];

/** Text put before an extent, after it, in its place, or in the gap between it and `until`. */
export type Change =
  | { readonly place: "before" | "after" | "instead"; readonly at: Extent; readonly text: Text }
  | { readonly place: "between"; readonly at: Extent; readonly until: Extent; readonly text: Text };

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
  readonly otherRepair?: Repair;
  /** It is no problem if the script, or a module that it reaches, has one of these marks. */
  readonly unless?: readonly Mark[];
  /**
   * The names that the word at fault may be a misspelling of; `scope` for those in scope there.
   * Comparing them is costly, so it is left until the problem is known to be among those shown.
   */
  readonly meant?: "scope" | (() => Iterable<string>);
}

export const repair = (title: string, place: "before" | "after" | "instead", at: Extent, text: Text): Repair => ({
  title,
  changes: [{ place, at, text }],
});

export const wrap = (title: string, at: Extent, open: string, close: string): Repair => ({
  title,
  changes: [
    { place: "before", at, text: open },
    { place: "after", at, text: close },
  ],
});

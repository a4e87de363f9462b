// What a single run is for, beyond its reply: to be recorded, to pass a test, or to repeat a recorded run.
import type { Coverage, Expectation } from "../engine/script-tests.ts";

/** What `resume` carries from one step of a run to the next, for the service's own use. */
export interface Carried {
  readonly contractVersion?: number;
  readonly ref?: string;
}

export interface Purpose extends Carried {
  /** Whether to skip the context's schema. */
  readonly isContextTrusted?: boolean;
  /** Whether it is there only to have its context checked, and so is no run to the metrics. */
  readonly isOnlyCheck?: boolean;
  readonly record?: { readonly runs: "failed" | "all"; readonly redact: readonly string[] };
  readonly expect?: Expectation;
  /** It needs the option `profile`. */
  readonly wantsCoverage?: boolean;
  /** Of a record: the JSON of its `calls`, which answer this run's, and what it was stored without. */
  readonly recorded?: { readonly calls: string; readonly redacted: readonly string[] };
}

/** What the worker found, so that the HTTP thread need not read the reply. */
export interface Findings {
  /** Where the script failed. */
  readonly line?: number;
  readonly passed?: boolean;
  readonly coverage?: Coverage;
  /** For a replay that ended well: equal exactly when the value and the effects are. */
  readonly fingerprint?: string;
  /** The JSON of the run's `usage`. It is present if the run's record follows its reply, after a `PART`. */
  readonly recordedUsage?: string;
}

/** Only then must a script be compiled with its uses of the context. */
export const needsUses = (purpose: Purpose | undefined): boolean =>
  Boolean(purpose?.record?.redact.length || purpose?.recorded?.redacted.length);

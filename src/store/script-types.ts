import type { Limits } from "../engine/limits.ts";
import type { ScriptContent } from "../sandbox/types.ts";
import type { Dialect } from "../syntax/dialect.ts";
import type { Attribution } from "./events.ts";

/** Where a script stands. Only saving, publishing, unpublishing and deleting change it. */
export interface ScriptState {
  readonly latestVersion: number;
  /** Null while it has only drafts, or is turned off. */
  readonly liveVersion: number | null;
}

/** What is recorded of a script's live runs. */
export interface RecordPolicy {
  readonly runs?: "none" | "failed" | "all";
  readonly days?: number;
  readonly keep?: number;
  readonly redact?: readonly string[];
}

export const RECORD_DEFAULTS: Required<RecordPolicy> = { runs: "none", days: 7, keep: 1000, redact: [] };

/** The small fields of a version, which lists and runs read without its source. */
export interface VersionSettings {
  readonly description?: string;
  readonly limits?: Partial<Limits>;
  readonly strict?: boolean;
  readonly dialect?: Dialect;
  readonly contract?: string;
  readonly record?: RecordPolicy;
}

export interface VersionHead extends VersionSettings {
  /** Never given to another version, in any store. */
  readonly id: string;
  readonly name: string;
  readonly version: number;
  readonly createdAt: string;
  readonly dialect: Dialect;
  /** Present if it has tests. */
  readonly testsDigest?: string;
}

export interface VersionBody extends ScriptContent {
  /** The versions that it pinned, by name. Some may be of scripts deleted since. */
  readonly imports: readonly VersionHead[];
}

/** A version, and where its script stands. */
export interface Listed extends VersionHead, ScriptState {
  readonly liveContract: string | null;
  readonly latestContract: string | null;
}

/** One step among imports. */
export interface Pin {
  /** The id of the version that pins it, or null if it is one of those that were asked about. */
  readonly importer: string | null;
  readonly id: string;
  readonly name: string;
  readonly version: number;
  readonly liveVersion: number | null;
}

/** Whether a write may go ahead, given the script's state under the lock: undefined if there is no such script. */
export type Precondition = (state: ScriptState | undefined) => boolean;

/** All that a version holds, but its pins. */
export interface VersionFields extends ScriptContent, VersionSettings {
  /** JSON text. */
  readonly tests?: string;
}

export interface NewVersion extends VersionFields {
  /** The ids of the versions to pin. */
  readonly imports: readonly string[];
  readonly draft?: boolean;
}

export interface WriteOptions {
  /** The most that the tenant may store afterwards. */
  readonly mostBytes?: number;
  readonly precondition?: Precondition;
  /** Whether an earlier try may have been committed. If there is nothing left to change, it then just succeeds. */
  readonly isRetry?: boolean;
  readonly by?: Attribution;
  /** Whether what the caller checked still holds, given the latest version under the lock. If not, it is `Outdated`. */
  readonly isCurrent?: (latest: Listed | undefined) => boolean;
  /** The version of its contract that the script was checked against. If that is not the latest, it is `Outdated`. */
  readonly contractVersion?: number;
  /** Whether the pins are the latest version's own, which may be of scripts deleted since. */
  readonly keepsPins?: boolean;
}

export interface Saved extends ScriptState {
  readonly version: number;
  readonly isNewName: boolean;
}

import type { Limits } from "../engine/limits.ts";
import type { ScriptContent } from "../sandbox/types.ts";

/** Where a script stands. Only saving, publishing and deleting change it. */
export interface ScriptState {
  readonly latestVersion: number;
  /** Null while it has only drafts. */
  readonly liveVersion: number | null;
}

/** The small fields of a version, which lists and runs read without its source. */
export interface VersionSettings {
  readonly description?: string;
  readonly limits?: Partial<Limits>;
  readonly strict?: boolean;
}

export interface VersionHead extends VersionSettings {
  /** Never given to another version, in any store. */
  readonly id: string;
  readonly name: string;
  readonly version: number;
  readonly createdAt: string;
}

export interface VersionBody extends ScriptContent {
  /** The versions that it pinned, by name. Some may be of scripts deleted since. */
  readonly imports: readonly VersionHead[];
}

/** A version, and where its script stands. */
export type Listed = VersionHead & ScriptState;

/** Whether a write may go ahead, given the script's state under the lock: undefined if there is no such script. */
export type Precondition = (state: ScriptState | undefined) => boolean;

export interface NewVersion extends ScriptContent, VersionSettings {
  /** The ids of the versions to pin. */
  readonly imports: readonly string[];
  readonly draft?: boolean;
}

export interface SaveOptions {
  /** The most that the tenant may store afterwards. */
  readonly mostBytes: number;
  readonly precondition?: Precondition;
}

export interface Saved extends ScriptState {
  readonly version: number;
  readonly isNewName: boolean;
}

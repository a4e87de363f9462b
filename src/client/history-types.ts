// The requests and replies of recorded runs and of counts. docs/history.md explains each field.
import type * as Api from "./types.ts";

export interface RunFilter {
  script?: string;
  status?: "ok" | "error";
  ref?: string;
}

interface RunHead {
  id: string;
  at: string;
  ref?: string;
  script: string;
  version: number;
  status: "ok" | "error";
  usage: Api.Finished["usage"];
}

export interface RunSummary extends RunHead {
  code?: string;
}

type Withheld = "message" | "related" | "stack";

/** Parts are left out if the record is too large, or the script may have seen what is redacted. */
export interface RecordedRun extends RunHead {
  contractVersion?: number;
  context?: unknown;
  calls?: (Api.HostCall & { value?: unknown; error?: string })[];
  now?: string;
  seed?: number;
  limits?: Api.Limits;
  value?: unknown;
  effects?: Api.HostCall[];
  error?: Omit<Api.ScriptError, Withheld> & Partial<Pick<Api.ScriptError, Withheld>>;
  logs?: string[];
  redacted: string[];
  replayable: boolean;
}

/** Source that is not saved, or a stored version. */
interface Candidate {
  source?: string;
  version?: number;
}

export interface ReplayRequest extends Candidate, Pick<Api.RunSettings, "trace" | "profile"> {}

export interface CompareRequest extends Candidate {
  limit?: number;
}

export interface Comparison {
  runs: number;
  same: number;
  changed: number;
  failed: number;
  skipped: number;
  differences: { runId: string; before: Api.RunReply; after: Api.RunReply }[];
}

/** Dates such as `2026-03-01`, in UTC. Both are included. */
export interface Days {
  from?: string;
  to?: string;
}

export interface DayCounts {
  date: string;
  runs: number;
  failed: number;
  fuel: number;
}

export interface Stats {
  days: DayCounts[];
  errors: { code: string; version: number; line: number; count: number }[];
}

export interface Usage extends DayCounts {
  tenant: string;
}

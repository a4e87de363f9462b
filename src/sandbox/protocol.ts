// What crosses the walls. A message is text: records joined by RECORD, each of parts joined by PART. Every part is
// JSON, which never holds either character raw, so a context or a reply crosses without being escaped or parsed.
//
//   to a worker:    Task  PART  Program, or nothing if the worker has it  [PART  context]…
//   from a worker:  [microseconds]Result  PART  the body of the reply  [PART  the run's record]
//
// The quick lane says how long each task took, since its messages hold many. `codec.ts` writes tasks and results.
import type { SettledRunOptions } from "../engine/run-options.ts";
import type { Answer } from "../engine/script-tests.ts";
import type { Findings, Purpose } from "./purpose.ts";
import type { Dialect } from "../syntax/dialect.ts";
import type { Outline } from "../text/json-outline.ts";
import type { RefusalCode } from "./refusal.ts";
import type { Resume, RunRecord, SentScript } from "./types.ts";

export const PART = "\u0000";
export const RECORD = "\u0001";
export const PART_BYTE = PART.charCodeAt(0);
export const RECORD_BYTE = RECORD.charCodeAt(0);

export type LaneName = "quick" | "slow";

/** Import names, each with the id of the stored version that it means. */
export type Pins = readonly (readonly [name: string, id: string])[];

export interface PinnedModule {
  readonly id: string;
  readonly source: string;
  readonly dialect: Dialect;
  readonly imports: Pins;
}

/** A script with all that it imports. */
export interface Program extends SentScript {
  readonly imports?: Pins;
  /** Every stored version that `imports` leads to. */
  readonly pinned?: readonly PinnedModule[];
}

/** What a reply says of the stored scripts behind it. */
export interface Provenance {
  /** Present if the script itself is stored. */
  readonly version?: number;
  readonly modules?: Resume["modules"];
}

interface TaskBase extends Provenance {
  /** Names the program, and the tenant that it belongs to. */
  readonly id: string;
  /** The pool fills it in. */
  readonly tenant?: string;
  readonly hideStoredSource?: boolean;
}

export interface RunTask extends TaskBase {
  readonly op: "run" | "batch";
  readonly options: SettledRunOptions;
  /** Whether the script has outgrown the quick lane, so that `auto` need not try the interpreter again. */
  readonly hasProvedLong?: boolean;
  /** Whether its source was sent, and for the first time. Most such scripts never come again. */
  readonly isFirstSight?: boolean;
  /** Of a run's context. */
  readonly outline?: Outline;
  readonly answers?: readonly Answer[];
  readonly resume?: Resume;
  readonly purpose?: Purpose;
  /** For a part of a batch: the index of its first context, and the bytes of replies after which to stop. */
  readonly first?: number;
  readonly room?: number;
}

export type ToolTask = TaskBase &
  (
    | { readonly op: "check"; readonly depth: number }
    | { readonly op: "vet"; readonly strict: boolean }
    | { readonly op: "format"; readonly options: object | undefined }
    | { readonly op: "disassemble" | "imports" | "packages" }
  );

/** Its program is a contract as it would be. Its contexts are the contract as it is, and then each script. */
export interface ImpactTask extends TaskBase {
  readonly op: "impact";
}

export type Task = RunTask | ToolTask | ImpactTask;

export type { RunRecord };

export interface Replied {
  readonly kind: "reply";
  readonly status: number;
  /** One for each context that was dealt with. A batch's body is their replies, joined by commas. */
  readonly runs?: readonly RunRecord[];
  /** Absent if the program was compiled already. */
  readonly compileMs?: number;
  readonly findings?: Findings;
}

export type Result =
  | Replied
  | { readonly kind: "refused"; readonly code: RefusalCode; readonly detail: string; readonly pointer?: string }
  /** The program did not come with the task, and is not in the cache. */
  | { readonly kind: "missing" }
  /** The run outgrew the quick lane's slice. */
  | { readonly kind: "long" }
  /** The engine itself threw. `trace` is its stack, without the message, which might quote a script. */
  | { readonly kind: "fault"; readonly trace: string };

/** Why a worker gave up on all that it held. It is replaced afterwards. */
export type Cutoff = "compile-timeout" | "timeout" | "heap";

/** A worker whose main thread is busy writes this and the `Cutoff` to its standard error. */
export const CUTOFF_NOTICE = "cut off: ";

/** What a run may use before it starts again in the slow lane. */
export const QUICK_SLICE = { fuel: 250_000, timeoutMs: 15, memoryBytes: 8 * 2 ** 20, outputBytes: 2 ** 18 } as const;

/** A script that has just been compiled gets less, so that a long one wastes little on a try that is abandoned. */
export const FIRST_SLICE_FUEL = 12_000;

/** A worker's first message. */
export interface WorkerSetup {
  readonly lane: LaneName;
  readonly heapBytes: number;
  readonly cacheBytes: number;
  readonly maxEffects: number;
  readonly maxAnswers: number;
  /** The operator's packages, each bundled to a script. */
  readonly packages: readonly { readonly file: string; readonly code: string }[];
}

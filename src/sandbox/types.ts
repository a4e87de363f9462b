// What the service asks of the sandbox, and gets back. Contexts and replies stay text on this side of the wall:
// only a worker parses the one or builds the other.
import type { HostFunction } from "../analysis/options.ts";
import type { SettledRunOptions } from "../engine/run-options.ts";
import type { Answer } from "../engine/script-tests.ts";
import type { JsonSchema } from "../schema/json-schema.ts";
import type { Dialect } from "../syntax/dialect.ts";
import type { LocatedDiagnostic } from "../text/diagnostic.ts";
import type { RawJson } from "../text/json-parts.ts";
import type { Carried, Findings, Purpose } from "./purpose.ts";

/** All that decides what a script compiles to, its imports aside. */
export interface ScriptContent {
  readonly source: string;
  readonly dialect?: Dialect;
  readonly contextSchema?: JsonSchema;
  readonly resultSchema?: JsonSchema;
  readonly functions?: Readonly<Record<string, HostFunction>>;
}

/** A script that came with the request. Its own `modules` hide stored scripts of the same names. */
export interface SentScript extends ScriptContent {
  readonly modules?: Readonly<Record<string, string>>;
}

export interface StoredContent extends SentScript {
  /** The versions that it pinned when it was saved, by the names it imports them under. */
  readonly imports: ReadonlyMap<string, StoredScript>;
}

/** One version of a stored script. */
export interface StoredScript {
  /** The same on every replica, and never given to other content, even after a tenant is erased and made again. */
  readonly id: string;
  readonly version: number;
  /** Called only when a worker has not compiled this version yet. What it throws reaches the caller. */
  load(): Promise<StoredContent>;
}

/** A tenant's script by name: the live version, unless one is named. */
export type FindScript = (name: string, version?: number) => Promise<StoredScript | undefined>;

/** Whom a job is for. */
export interface Client {
  /** Tenants take turns, and share no compiled code. */
  readonly tenant: string;
  /** An `AbortSignal` will do. A job that has not started is dropped once this is true. */
  readonly signal?: { readonly aborted: boolean };
  /** Where sent source finds `modules.<name>` beyond its own. */
  readonly findModule?: FindScript;
  /** The most that its key allows a run. Compiling, checking or formatting what it sends may take no longer. */
  readonly timeoutMs?: number;
  /** Is told when each step of the job began and ended, by `performance.now()`. */
  readonly onStep?: (step: "queue" | "compile" | "run", from: number, to: number) => void;
  /** Whether snippets, traces and fixes must leave out the text of stored scripts. */
  readonly hideStoredSource?: boolean;
}

/** What the `resume` of a suspended run holds. */
export interface Resume extends Carried {
  readonly now: string;
  readonly seed: number;
  /** The version of a stored script. */
  readonly version?: number;
  /** The versions of the stored scripts that sent source imported. */
  readonly modules?: readonly (readonly [name: string, version: number])[];
  /** How many answers the replay needs. */
  readonly answers: number;
  /** Of the script, the context and the calls so far. */
  readonly digest: string;
}

/** One run, for metrics and counts. The code is empty unless it failed. */
export type RunRecord = readonly [status: string, code: string, ms: number, fuel: number];

export interface RunInput extends SettledRunOptions {
  readonly context?: RawJson;
  readonly answers?: readonly Answer[];
  readonly resume?: Resume;
  readonly purpose?: Purpose;
}

/** An HTTP status and a JSON body, ready to send. */
export interface Reply {
  readonly status: number;
  readonly body: Buffer;
  /** One for each context that was dealt with. */
  readonly runs?: readonly RunRecord[];
}

export interface RunReply extends Reply {
  readonly runs: readonly RunRecord[];
  readonly findings?: Findings;
  /** Present if its purpose has it recorded. Both are JSON text. */
  readonly record?: { readonly usage: string; readonly body: string };
  /** Whether its worker had to be stopped, and so found and recorded nothing. */
  readonly wasCutOff: boolean;
}

/** Whether a script may be stored. If not, `reply` is the 422 that a run of it would get. */
export type Verdict =
  | {
      readonly ok: true;
      readonly diagnostics: readonly LocatedDiagnostic[];
      /** The versions to pin: what the script itself imports. */
      readonly imports: ReadonlyMap<string, StoredScript>;
    }
  | { readonly ok: false; readonly reply: Reply };

/** Every method may reject with a `Refusal`. */
export interface Sandbox {
  run(script: SentScript | StoredScript, input: RunInput, client: Client): Promise<RunReply>;
  /** Each context is JSON text. */
  batch(
    script: SentScript | StoredScript,
    contexts: string[],
    options: Omit<RunInput, "context">,
    client: Client,
  ): Promise<Reply>;
  check(script: SentScript | StoredScript, depth: number, client: Client): Promise<Reply>;
  /** With `strict`, a static warning fails the script too. */
  vet(script: SentScript | StoredScript, strict: boolean, client: Client): Promise<Verdict>;
  /**
   * The errors and warnings that each script would gain, were it written against `after` in place of `before`. Each is
   * the JSON of a `ScriptContent`. It gives nothing if that takes too long to tell.
   */
  impact(
    before: SentScript,
    after: SentScript,
    scripts: string[],
    client: Client,
  ): Promise<LocatedDiagnostic[][] | undefined>;
  format(
    script: Pick<ScriptContent, "source" | "dialect">,
    options: object | undefined,
    client: Client,
  ): Promise<Reply>;
  disassemble(script: SentScript | StoredScript, client: Client): Promise<Reply>;
  packages(client: Client): Promise<Reply>;
  /** Whether each lane has a worker. */
  readonly isReady: boolean;
  /** Whether any job is waiting or running. */
  readonly isBusy: boolean;
  /** Ends the workers at once. */
  close(): Promise<void>;
}

// The requests and replies of the HTTP interface. docs/api.md explains each field.
import type { HostCall } from "../engine/handlers.ts";
import type { RunOptions } from "../engine/run-options.ts";
import type { HostFunction, SchemaFor } from "../schema/standard-schema.ts";
import type { Dialect } from "../syntax/dialect.ts";

export type { Dialect, HostCall, HostFunction };

export type Scope = "run" | "eval" | "read" | "write" | "contracts" | "runs";

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

export type Limits = Writable<NonNullable<RunOptions["limits"]>>;

/** A script and what it is written against. */
export interface Source<Context = unknown, Value = unknown> {
  source: string;
  dialect?: Dialect;
  contextSchema?: SchemaFor<Context>;
  resultSchema?: SchemaFor<Value>;
  functions?: Record<string, HostFunction>;
}

export interface SentScript<Context = unknown, Value = unknown> extends Source<Context, Value> {
  modules?: Record<string, string>;
  /** In place of the dialect, schemas, functions, modules and `strict`. */
  contract?: string;
}

export interface RunSettings extends Writable<Omit<RunOptions, "limits" | "strict" | "now">> {
  limits?: Limits;
  now?: string | Date;
}

/** Source that is sent, or the name of a stored script. */
export type Runnable<Context = unknown, Value = unknown> = RunSettings &
  (
    | (SentScript<Context, Value> & { strict?: boolean; script?: never })
    | { script: string; version?: number; source?: never }
  );

export type RunRequest<Context = unknown, Value = unknown> = Runnable<Context, Value> & {
  context?: NoInfer<Context>;
  ref?: string;
};
export type BatchRequest<Context = unknown, Value = unknown> = Runnable<Context, Value> & {
  contexts: readonly NoInfer<Context>[];
};

export interface Position {
  offset: number;
  line: number;
  column: number;
}

export interface Span {
  start: Position;
  end: Position;
  module?: string;
}

export interface Diagnostic {
  code: string;
  severity: "error" | "warning" | "hint";
  depth?: number;
  message: string;
  help?: string;
  span: Span;
  related?: { span: Span; message: string }[];
  fixes?: { title: string; edits: { span: Span; text: string }[] }[];
}

export interface ScriptError {
  kind: "compile" | "runtime" | "limit" | "request";
  code: string;
  message: string;
  help?: string;
  pointer?: string;
  span: Span;
  related: { span: Span; message: string }[];
  fixes?: Diagnostic["fixes"];
  stack: { span: Span }[];
  snippet?: string;
}

interface EveryRun {
  logs: string[];
  diagnostics: Diagnostic[];
  usage: { fuel: number; memoryBytes: number; ms: number; tier: "interpreter" | "compiled" };
  version?: number;
  contractVersion?: number;
  /** Present when the run is recorded. */
  runId?: string;
  now?: string;
  seed?: number;
  trace?: { span: Span; values: { name: string; text: string }[] }[];
  traceTruncated?: boolean;
  profile?: { module?: string; line: number; fuel: number; hits: number }[];
}

export interface Finished<Value = unknown> extends EveryRun {
  status: "ok";
  /** Absent if the result has no JSON form. An integer beyond 2^53 is a `bigint`. */
  value: Value;
  text: string;
  context?: unknown;
  effects?: HostCall[];
}

export interface Failed extends EveryRun {
  status: "error";
  error: ScriptError;
}

export interface Suspended extends EveryRun {
  status: "suspended";
  call: HostCall;
  resume: string;
}

export type RunResult<Value = unknown> = Finished<Value> | Failed;

/** A reply that is handed on as it is, with no host call answered. */
export type RunReply = RunResult | Suspended;

export interface CheckResult {
  contractVersion?: number;
  ok: boolean;
  diagnostics: Diagnostic[];
  report: string;
  reads: string[];
}

export interface RecordPolicy {
  runs?: "none" | "failed" | "all";
  days?: number;
  keep?: number;
  /** Context paths, such as `cards[].number`, and `host.<name>`. */
  redact?: readonly string[];
}

export interface Sample {
  name: string;
  context?: unknown;
  answers?: readonly ({ value: unknown } | { error: string })[];
}

export interface ScriptTest extends Sample {
  now?: string | Date;
  seed?: number;
  /** `value`, `effects` or both; or else `error`, a code. */
  expect: { value?: unknown; effects?: readonly HostCall[]; error?: string };
}

export interface TestRequest {
  version?: number;
  source?: string;
  /** With `source`, for a script that is not saved yet. */
  contract?: string;
  tests?: readonly ScriptTest[];
}

export interface TestResult {
  name: string;
  ok: boolean;
  reply: RunReply;
}

export interface TestReport {
  ok: boolean;
  tests: TestResult[];
  /** The lines that no test reached. */
  uncovered: number[];
  contractVersion?: number;
}

export interface Attribution {
  author?: string;
  note?: string;
}

export interface ScriptEvent extends Attribution {
  at: string;
  action: "saved" | "published" | "unpublished";
  version: number;
  keyId?: string;
}

interface VersionSettings {
  record?: RecordPolicy;
  description?: string;
  limits?: Limits;
  strict?: boolean;
}

export interface SaveRequest extends Source, VersionSettings, Attribution {
  /** It and `tests` are kept from the latest version unless given. Null clears it. */
  contract?: string | null;
  tests?: readonly ScriptTest[];
  draft?: boolean;
}

type NotCleared = "source" | "draft" | keyof Attribution;

/** What it leaves out is kept, and null clears a field. */
export type PatchRequest = Partial<Pick<SaveRequest, NotCleared>> & {
  [Field in Exclude<keyof SaveRequest, NotCleared>]?: SaveRequest[Field] | null;
};

export interface Standing {
  name: string;
  version: number;
  /** Whether this version is the live one. */
  live: boolean;
  liveVersion: number | null;
  latestVersion: number;
  contractVersion?: number;
}

export interface ScriptSummary extends Omit<Standing, "contractVersion">, VersionSettings {
  createdAt: string;
  dialect: Dialect;
  contract?: string;
}

/** Pass `etag` as `ifMatch` to a later write, which then fails if someone else has changed the script. */
export type Tagged<T> = T & { etag: string };

export interface Script extends ScriptSummary, Omit<Source, "dialect"> {
  contractVersion?: number;
  tests?: ScriptTest[];
  imports: Record<string, number>;
}

export interface Saved extends Standing {
  status: "ok";
  imports: Record<string, number>;
  diagnostics: Diagnostic[];
}

interface Grant {
  /** `*` for a key that names the tenant in each request. */
  tenant: string;
  scopes: readonly Scope[];
  requestsPerSecond?: number;
  limits?: Limits;
}

export interface KeyRequest extends Grant {
  /** Seconds. */
  expiresIn?: number;
}

export interface Key extends Grant {
  id: string;
  createdAt: string;
  expiresAt?: string;
}

export interface Tenant {
  name: string;
  scripts: number;
  bytes: number;
  requestsPerSecond?: number;
  createdAt: string;
}

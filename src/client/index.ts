// A client for the HTTP service. It needs only `fetch`.
export { OrreryClient } from "./client.ts";
export type { WriteOptions } from "./connection.ts";
export type { RunCallOptions as RunOptions } from "./runs.ts";
export type { Handlers } from "../engine/handlers.ts";
export type { SchemaFor, StandardSchema } from "../schema/standard-schema.ts";
export type { Json, JsonSchema, JsonType, SchemaMap, SchemaObject } from "../schema/json-schema.ts";
export type { Tier } from "../engine/outcome.ts";
export type { Dialect } from "../syntax/dialect.ts";
export { type CallOptions, type ClientOptions, OrreryError } from "./transport.ts";
export type * from "./contract-types.ts";
export type * from "./history-types.ts";
export type {
  Attribution,
  BatchRequest,
  CheckResult,
  Diagnostic,
  Failed,
  Finished,
  HostCall,
  HostFunction,
  Key,
  KeyRequest,
  Limits,
  PatchRequest,
  Position,
  RecordPolicy,
  Runnable,
  RunReply,
  RunRequest,
  RunResult,
  RunSettings,
  Sample,
  Saved,
  SaveRequest,
  Scope,
  Script,
  ScriptError,
  ScriptEvent,
  ScriptSummary,
  ScriptTest,
  SentScript,
  Source,
  Span,
  Standing,
  Suspended,
  Tagged,
  Tenant,
  TestReport,
  TestRequest,
  TestResult,
} from "./types.ts";

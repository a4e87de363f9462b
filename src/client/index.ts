// A client for the HTTP service. It needs only `fetch`.
export { OrreryClient, type RunCallOptions as RunOptions, type WriteOptions } from "./client.ts";
export type { Handlers } from "../engine/handlers.ts";
export type { SchemaFor, StandardSchema } from "../schema/standard-schema.ts";
export { type CallOptions, type ClientOptions, OrreryError } from "./transport.ts";
export type {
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
  RunRequest,
  RunResult,
  Saved,
  SaveRequest,
  Scope,
  Script,
  ScriptError,
  ScriptSummary,
  Span,
  Tenant,
} from "./types.ts";

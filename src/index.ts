// The library's public face. Whatever is named here must keep working.

// Running, checking and formatting.
export { run, runAsync, type RunAsyncOptions, type RunOnceOptions as RunOptions } from "./embed/run.ts";
export { CallError, ScriptFn } from "./embed/script-fn.ts";
export { check, type CheckOptions, type CheckResult, fixAll, format, type Formatted } from "./embed/tools.ts";
export type { RunDetails, RunFailure, RunResult, RunSuccess } from "./embed/result.ts";
export type { AsyncRunSettings, RunSettings } from "./embed/run-settings.ts";
export type { ScriptOptions } from "./embed/script-options.ts";
export type { Handlers, HostCall } from "./engine/handlers.ts";
export type { Limits } from "./engine/limits.ts";
export type { ErrorReport, Usage } from "./engine/outcome.ts";
export { SchemaError } from "./schema/place.ts";
export type { HostFunction, SchemaFor, ScriptSchemas, StandardSchema } from "./schema/standard-schema.ts";
export type { Dialect } from "./syntax/dialect.ts";
export type { LocatedDiagnostic as Diagnostic, TextEdit } from "./text/diagnostic.ts";
export type { LocatedSpan, Position, Span } from "./text/span.ts";

// Packages, types and cells.
export { ArgumentError, Cell, currentRun, definePackage, defineState, defineType, t } from "./stdlib/package-api.ts";
export type { DataOf, PackageDefinition, Type, TypeDefinition } from "./host/index.ts";
export { DeclarationError } from "./host/declaration-checks.ts";
export type { LibraryDescription } from "./host/description.ts";
export { ScriptError } from "./runtime/script-error.ts";
export { describePackages } from "./stdlib/index.ts";

// Scripts that are edited.
export { ScriptModule, ScriptWorkspace } from "./module/script-module.ts";
export type { LoadOptions, ScriptModuleOptions, WorkspaceOptions } from "./module/script-module.ts";
export type { DiagnosticsResult, ReadGuard, WriteGuard } from "./module/guards.ts";
export type { AccessOptions } from "./module/locks.ts";
export type { Completion, Completions, ScriptSymbol } from "./analysis/editor/answers.ts";
export { Interrupted } from "./query/interrupted.ts";
export type { NodeRef, NodeVisitor, TokenRef } from "./syntax/references.ts";
export type { AnySpan, CheckedSpan, NonEmptySpan } from "./text/checked-span.ts";
export { composeEdits, invertEdits } from "./text/edits.ts";
export { LineCounts } from "./text/line-counts.ts";
export { SpanError } from "./text/revision.ts";
export type { TextView } from "./text/text-view.ts";

export type * from "./named-types.ts";

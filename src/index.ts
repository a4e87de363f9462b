// The library's public face. Whatever is named here must keep working.
export { ArgumentError, Cell, currentRun, definePackage, defineState, defineType, t } from "./host/index.ts";
export type { DataOf, PackageDefinition, Type, TypeDefinition } from "./host/index.ts";
export type { LibraryDescription } from "./host/description.ts";
export { describePackages } from "./stdlib/index.ts";
export { run, type RunOnceOptions as RunOptions } from "./embed/run.ts";
export type { RunSettings } from "./embed/run-settings.ts";
export { CallError, ScriptFn, type RunResult, type ScriptOptions } from "./embed/script-fn.ts";
export type { Limits } from "./engine/limits.ts";
export type { ErrorReport, Usage } from "./engine/outcome.ts";
export type { LocatedDiagnostic as Diagnostic } from "./text/diagnostic.ts";
export type { LocatedSpan, Position } from "./text/span.ts";
export { ScriptModule, ScriptWorkspace } from "./module/script-module.ts";
export type {
  AccessOptions,
  DiagnosticsResult,
  ReadGuard,
  ScriptModuleOptions,
  WorkspaceOptions,
  WriteGuard,
} from "./module/script-module.ts";
export type { Completion, Completions, ScriptSymbol } from "./analysis/editor/answers.ts";
export { Interrupted } from "./query/interrupted.ts";
export type { Span } from "./text/span.ts";
export type { TextEdit } from "./text/diagnostic.ts";

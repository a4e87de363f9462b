// The types that the library's signatures name, so that a program can name them too. `index.ts` has the main ones.
export type { Access, InlayHint, OutlineItem, Place, Reference } from "./analysis/editor/answers.ts";
export type { RenamedPlace, Renaming, SignatureHelp, SymbolKind } from "./analysis/editor/answers.ts";
export type { ProfileLine, Tier, TraceStep } from "./engine/outcome.ts";
export type { FormatResult } from "./format/format.ts";
export type { FormatOptions, FormatSettings } from "./format/options.ts";
export type {
  ArgumentsOf,
  FunctionOptions,
  Parameter,
  ResultOf,
  Returning,
  TakenArguments,
} from "./host/bind-function.ts";
export type { TypeOptions } from "./host/bind-type.ts";
export type { GivenOf, Rest, SomeRest, SomeType } from "./host/conversion.ts";
export type { ComputedField, IndexOptions, MethodOptions, OperatorOptions } from "./host/define-type.ts";
export type { PropertyField, ReadOnlyField } from "./host/define-type.ts";
export type {
  ConstantDescription,
  FieldDescription,
  FunctionDescription,
  HostTypeDescription,
} from "./host/description.ts";
export type {
  OperatorDescription,
  PackageDescription,
  PackageMember,
  ParameterDescription,
} from "./host/description.ts";
export type { SimpleKind, Trait, TypeDescription, TypeMember } from "./host/description.ts";
export type { HostCallback, NoPromise, ScriptCallback } from "./host/function-conversion.ts";
export type { GivenStruct } from "./host/t.ts";
export type { ModuleSchemas } from "./module/guards.ts";
export type { WorkspaceSettings } from "./module/script-module.ts";
export type { QueryEvent } from "./query/database.ts";
export type { InterruptionReason } from "./query/interrupted.ts";
export type { ArithmeticOperator } from "./runtime/operator-table.ts";
export type { ErrorCode, ErrorDetails, LimitCode, SiteLabel } from "./runtime/script-error.ts";
export type { Site } from "./runtime/site.ts";
export type { Json, JsonSchema, JsonType, SchemaMap, SchemaObject } from "./schema/json-schema.ts";
export type { Path as SchemaPath } from "./schema/place.ts";
export type { NodeKind, TokenRefKind } from "./syntax/references.ts";
export type { Depth, Diagnostic as DiagnosticOf, Fix, Label, Severity } from "./text/diagnostic.ts";
export type { SourceFile } from "./text/source-file.ts";
export type { Column, Line, Offset } from "./text/span.ts";

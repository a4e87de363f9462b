// What a script is written against, with each schema compiled.
import type { Contract, Environment } from "../analysis/options.ts";
import { Schema } from "../schema/schema.ts";
import type { DeclaredFunction } from "./host-calls.ts";

export interface Declarations {
  readonly context?: Schema;
  readonly result?: Schema;
  /** Without them there is no package `host`. */
  readonly functions?: ReadonlyMap<string, DeclaredFunction>;
}

/** `path` leads to the schema among the declarations, as in `["functions", "stock", "returns"]`. */
type CompileSchema = (json: unknown, path: readonly (string | number)[]) => Schema;

/** A schema that is not sound throws `SchemaError`, unless `compile` has its own way to refuse it. */
export function compileDeclarations(
  { contextSchema, resultSchema, functions }: Contract & Pick<Environment, "functions">,
  compile: CompileSchema = (json) => new Schema(json),
): Declarations {
  const schemaAt = (json: unknown, ...path: (string | number)[]): Schema | undefined =>
    json === undefined ? undefined : compile(json, path);
  const declared = Object.entries(functions ?? {}).map(([name, { params = [], returns }]): DeclaredFunction => ({
    name,
    params: params.map((param, index) => ({
      name: param.name,
      schema: schemaAt(param.schema, "functions", name, "params", index, "schema"),
    })),
    returns: schemaAt(returns, "functions", name, "returns"),
  }));
  return {
    context: schemaAt(contextSchema, "contextSchema"),
    result: schemaAt(resultSchema, "resultSchema"),
    functions: functions && new Map(declared.map((fn) => [fn.name, fn])),
  };
}

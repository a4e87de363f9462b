// What a host says that a script is written against, and the checks on what it says.
import type { Contract, Environment } from "../analysis/options.ts";
import { compileDeclarations, type Declarations } from "../engine/declarations.ts";
import type { CompileOptions } from "../engine/compile.ts";
import { type DeclaredType, describeGiven, FoundTypes, Type } from "../host/conversion.ts";
import type { PackageDefinition } from "../host/define-package.ts";
import { type HostFunction, type ScriptSchemas, withJsonSchemas } from "../schema/standard-schema.ts";
import { libraryWith } from "../stdlib/index.ts";
import { DEFAULT_DIALECT, DIALECTS, type Dialect, isDialect } from "../syntax/dialect.ts";
import { isKey } from "../syntax/token.ts";
import { type OptionNames, requireKnown } from "../text/option-names.ts";

/** `Context` and `Value` are learnt from the schemas, if those are Standard Schemas. */
export interface ScriptOptions<Context = unknown, Value = unknown> extends Readonly<ScriptSchemas<Context, Value>> {
  /** `adastra` unless given. Its modules are in the same one. */
  readonly dialect?: Dialect;
  /** The host's own packages, beside the standard library. */
  readonly packages?: readonly PackageDefinition[];
  /** Packages whose members are at the root, so that scripts name them alone. */
  readonly globals?: readonly PackageDefinition[];
  /** In place of `contextSchema`: the type of `self`, such as a host type. A `context` is converted by it. */
  readonly contextType?: Type<unknown, Context>;
  /** The sources of `modules.name`. */
  readonly modules?: Readonly<Record<string, string>>;
}

/** @internal */
export const SCRIPT_OPTION_NAMES: OptionNames<ScriptOptions> = {
  dialect: true,
  packages: true,
  globals: true,
  contextType: true,
  modules: true,
  contextSchema: true,
  resultSchema: true,
  functions: true,
};

const FUNCTION_FIELDS: OptionNames<HostFunction> = { description: true, params: true, returns: true };

/** A misspelt `returns` would turn a question into an effect. */
function checkFunction(name: string, declared: HostFunction): void {
  const action = `declare host.${name}`;
  if (!isKey(name)) throw new TypeError(`Cannot ${action}: a name has only ASCII letters, digits and _`);
  requireKnown(declared, FUNCTION_FIELDS, action);
  const { params = [] } = declared;
  if (!Array.isArray(params) || params.some((param) => typeof param?.name !== "string"))
    throw new TypeError(`Cannot ${action}: params must be like [{ name: "id", schema }]`);
  for (const param of params) requireKnown(param, { name: true, schema: true }, action);
}

/** @internal The schemas as JSON for the analyzer, and compiled for runs. It throws `SchemaError` or `TypeError`. */
export function checkedSchemas({ contextSchema, resultSchema, functions }: ScriptSchemas): {
  readonly json: Contract & Pick<Environment, "functions">;
  readonly declared: Declarations;
} {
  for (const [name, declared] of Object.entries(functions ?? {})) checkFunction(name, declared);
  // Compiling them proves that they are JSON Schema.
  const json = withJsonSchemas({ contextSchema, resultSchema, functions }) as Contract & Pick<Environment, "functions">;
  return { json, declared: compileDeclarations(json) };
}

/** @internal The host types that `contextType` names. */
export function typesOfContext<Context>({ contextType, contextSchema }: ScriptOptions<Context>): DeclaredType[] {
  if (contextType === undefined) return [];
  if (!(contextType instanceof Type)) throw new TypeError("`contextType` needs a type from t or defineType");
  if (contextSchema !== undefined) throw new TypeError("Give `contextType` or `contextSchema`, not both");
  const found = new FoundTypes();
  describeGiven(contextType, found);
  return [...found];
}

function moduleSource(name: string, source: unknown): { source: string } {
  if (typeof source === "string") return { source };
  throw new TypeError(`modules.${name} must be a string of source`);
}

/** @internal */
export function requireSource(source: unknown): void {
  if (typeof source !== "string") throw new TypeError("The source must be a string");
}

/** @internal */
export function checkedDialect(dialect: unknown = DEFAULT_DIALECT): Dialect {
  if (isDialect(dialect)) return dialect;
  throw new TypeError(`\`dialect\` must be ${DIALECTS.map((name) => `"${name}"`).join(" or ")}`);
}

/** @internal It throws on a caller's mistake, but leaves unknown options to the caller, who may take more. */
export function checkedOptions<Context>(options: ScriptOptions<Context>): {
  compile: CompileOptions;
  declared: Declarations;
} {
  const { packages, globals, contextType } = options;
  const library = libraryWith(packages, { globals, types: typesOfContext(options) });
  const { json, declared } = checkedSchemas(options);
  const modules = new Map(
    Object.entries(options.modules ?? {}).map(([name, source]) => [name, moduleSource(name, source)]),
  );
  return {
    compile: {
      ...json,
      dialect: checkedDialect(options.dialect),
      contextType: contextType && library.describeType(contextType),
      library,
      modules,
    },
    declared,
  };
}

// Schemas as callers of the library and the client may give them: JSON Schema, or anything that can turn into it by
// https://standardschema.dev. This file imports no code, so that the client stays small.
import type { JsonSchema } from "./json-schema.ts";

/** The part of Standard Schema, with its JSON Schema extension, that is used here. zod's schemas have it. */
export interface StandardSchema<Data = unknown> {
  readonly "~standard": {
    readonly vendor: string;
    readonly types?: { readonly input: Data } | undefined;
    readonly jsonSchema?: { readonly input: (options: { readonly target: "draft-2020-12" }) => unknown };
  };
}

/**
 * JSON Schema, or a Standard Schema that can give it. `Data` is what the latter takes. Any object compiles, since the
 * `type` of a schema in a plain `const` is just a string to the compiler.
 */
export type SchemaFor<Data = unknown> = StandardSchema<Data> | JsonSchema | object;

/** A function that scripts call as `host.name(…)`. */
export interface HostFunction {
  description?: string;
  params?: readonly { name: string; schema?: SchemaFor }[];
  /** With it, a call waits for an answer. Without it, a call is an effect. */
  returns?: SchemaFor;
}

/** What a script is written against. */
export interface ScriptSchemas<Context = unknown, Value = unknown> {
  /** Types `self` for the analyzer. A context that breaks it is refused. */
  contextSchema?: SchemaFor<Context>;
  /** A result that breaks it fails the run as `invalid-result`. */
  resultSchema?: SchemaFor<Value>;
  /** The members of `host`. */
  functions?: Readonly<Record<string, HostFunction>>;
}

/** What `z.toJSONSchema` gives is JSON Schema already, with a hidden `~standard` that knows nothing of later changes. */
function isStandard(schema: unknown): schema is StandardSchema {
  if (Object(schema) !== schema || !("~standard" in (schema as object))) return false;
  const isPlain = Object.getPrototypeOf(schema) === Object.prototype;
  return !isPlain || Object.prototype.propertyIsEnumerable.call(schema, "~standard");
}

const converted = new WeakMap<StandardSchema, unknown>();

/** A script meets JSON as it is, never parsed by the schema's library, so the schema's input side is the true one. */
function jsonSchemaOf(schema: unknown, name: string): unknown {
  if (!isStandard(schema)) return schema;
  if (converted.has(schema)) return converted.get(schema);
  const { vendor, jsonSchema } = schema["~standard"];
  if (!jsonSchema) throw new TypeError(`${name} is a ${vendor} schema that cannot give JSON Schema: convert it first`);
  try {
    converted.set(schema, { ...(jsonSchema.input({ target: "draft-2020-12" }) as object) });
  } catch (error) {
    throw new TypeError(`${name} cannot be written as JSON Schema: ${(error as Error).message}`, { cause: error });
  }
  return converted.get(schema);
}

/** What is no declaration is left as it is, for whoever checks declarations to refuse. */
function functionAsJson(name: string, declared: HostFunction): unknown {
  if (typeof declared !== "object" || declared === null) return declared;
  const { params, returns } = declared;
  const paramAsJson = (param: { schema?: unknown } | undefined, index: number): unknown =>
    param?.schema === undefined
      ? param
      : { ...param, schema: jsonSchemaOf(param.schema, `functions.${name}.params[${index}].schema`) };
  return {
    ...declared,
    ...(Array.isArray(params) && { params: params.map(paramAsJson) }),
    ...(returns !== undefined && { returns: jsonSchemaOf(returns, `functions.${name}.returns`) }),
  };
}

/** @internal The same fields, with each schema among them as JSON Schema. Whether those are sound is not checked. */
export function withJsonSchemas<Fields extends object>(fields: Fields): Fields {
  const { contextSchema, resultSchema, functions } = fields as ScriptSchemas;
  const declared = typeof functions === "object" && functions !== null && !Array.isArray(functions);
  return {
    ...fields,
    ...(contextSchema !== undefined && { contextSchema: jsonSchemaOf(contextSchema, "contextSchema") }),
    ...(resultSchema !== undefined && { resultSchema: jsonSchemaOf(resultSchema, "resultSchema") }),
    ...(declared && {
      functions: Object.fromEntries(Object.entries(functions).map(([name, fn]) => [name, functionAsJson(name, fn)])),
    }),
  };
}

// The part of JSON Schema 2020-12 that Orrery reads. `new Schema(json)` proves that a piece of JSON is one of these.

/** Parsed JSON. An integer that a float cannot hold may be a bigint. */
export type Json = null | boolean | number | bigint | string | readonly Json[] | { readonly [key: string]: Json };

export const JSON_TYPES = ["null", "boolean", "integer", "number", "string", "array", "object"] as const;
export type JsonType = (typeof JSON_TYPES)[number];

/** `true` accepts every value and `false` none. */
export type JsonSchema = boolean | SchemaObject;

/** Its keys are the user's own, so read it with `Object.entries` or `Object.hasOwn`. */
export type SchemaMap = Readonly<Record<string, JsonSchema>>;

export interface SchemaObject {
  readonly type?: JsonType | readonly JsonType[];
  readonly enum?: readonly Json[];
  readonly const?: Json;

  readonly minimum?: number | bigint;
  readonly maximum?: number | bigint;
  readonly exclusiveMinimum?: number | bigint;
  readonly exclusiveMaximum?: number | bigint;
  readonly multipleOf?: number | bigint;

  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;

  readonly prefixItems?: readonly JsonSchema[];
  readonly items?: JsonSchema;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;

  readonly properties?: SchemaMap;
  readonly patternProperties?: SchemaMap;
  readonly additionalProperties?: JsonSchema;
  readonly propertyNames?: JsonSchema;
  readonly required?: readonly string[];
  readonly minProperties?: number;
  readonly maxProperties?: number;

  readonly allOf?: readonly JsonSchema[];
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
  readonly not?: JsonSchema;

  readonly $ref?: string;
  readonly $defs?: SchemaMap;
  readonly definitions?: SchemaMap;

  readonly title?: string;
  readonly description?: string;
}

/** Keywords that are accepted and change nothing. */
export const ANNOTATIONS: ReadonlySet<string> = new Set([
  ...["$schema", "$id", "id", "$comment", "default", "example", "examples", "deprecated", "readOnly", "writeOnly"],
  ...["format", "contentEncoding", "contentMediaType", "contentSchema"],
]);

export const isJsonObject = (json: unknown): json is Readonly<Record<string, unknown>> =>
  typeof json === "object" && json !== null && !Array.isArray(json);

/** The keys that a local `$ref` such as `#/$defs/item` follows from the root. Any other reference has none. */
export function refPath(ref: string): string[] | undefined {
  if (ref !== "#" && !ref.startsWith("#/")) return undefined;
  let pointer = ref;
  try {
    pointer = decodeURIComponent(ref);
  } catch {
    // A stray % stands for itself.
  }
  const [, ...steps] = pointer.split("/");
  return steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** The schema that a `$ref` names. In a sound schema there always is one. */
export function resolveRef(root: JsonSchema, ref: string): JsonSchema | undefined {
  const path = refPath(ref);
  if (path === undefined) return undefined;
  let target: unknown = root;
  for (const key of path) {
    if (typeof target !== "object" || target === null || !Object.hasOwn(target, key)) return undefined;
    target = (target as Record<string, unknown>)[key];
  }
  return typeof target === "boolean" || isJsonObject(target) ? target : undefined;
}

// JSON Schema 2020-12, with the forms of draft-07, draft-04 and OpenAPI 3.0.
// `new Schema(json)` proves that a piece of JSON is one of these.

/** Parsed JSON. An integer that a float cannot hold may be a bigint. */
export type Json = null | boolean | number | bigint | string | readonly Json[] | { readonly [key: string]: Json };

export const JSON_TYPES = ["null", "boolean", "integer", "number", "string", "array", "object"] as const;
export type JsonType = (typeof JSON_TYPES)[number];

/** `true` accepts every value and `false` none. */
export type JsonSchema = boolean | SchemaObject;

/** Its keys are the user's own, so read it with `Object.entries` or `Object.hasOwn`. */
export type SchemaMap = Readonly<Record<string, JsonSchema>>;

/** The keywords that Orrery acts on. */
export interface SchemaKeywords {
  readonly type?: JsonType | readonly JsonType[];
  readonly nullable?: boolean;
  readonly enum?: readonly Json[];
  readonly const?: Json;

  readonly minimum?: number | bigint;
  readonly maximum?: number | bigint;
  readonly exclusiveMinimum?: number | bigint | boolean;
  readonly exclusiveMaximum?: number | bigint | boolean;
  readonly multipleOf?: number | bigint;

  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;

  readonly prefixItems?: readonly JsonSchema[];
  readonly items?: JsonSchema | readonly JsonSchema[];
  readonly additionalItems?: JsonSchema;
  readonly unevaluatedItems?: JsonSchema;
  readonly contains?: JsonSchema;
  readonly minContains?: number;
  readonly maxContains?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;

  readonly properties?: SchemaMap;
  readonly patternProperties?: SchemaMap;
  readonly additionalProperties?: JsonSchema;
  readonly unevaluatedProperties?: JsonSchema;
  readonly propertyNames?: JsonSchema;
  readonly required?: readonly string[];
  readonly dependentRequired?: Readonly<Record<string, readonly string[]>>;
  readonly dependentSchemas?: SchemaMap;
  readonly dependencies?: Readonly<Record<string, JsonSchema | readonly string[]>>;
  readonly minProperties?: number;
  readonly maxProperties?: number;

  readonly allOf?: readonly JsonSchema[];
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
  readonly not?: JsonSchema;
  readonly if?: JsonSchema;
  readonly then?: JsonSchema;
  readonly else?: JsonSchema;

  readonly $ref?: string;
  readonly $dynamicRef?: string;
  readonly $recursiveRef?: string;
  readonly $defs?: SchemaMap;
  readonly definitions?: SchemaMap;
}

export interface SchemaObject extends SchemaKeywords {
  readonly $schema?: string;
  readonly $id?: string;
  readonly $anchor?: string;
  readonly title?: string;
  readonly description?: string;
  readonly format?: string;
  readonly default?: unknown;
}

export const isJsonObject = (json: unknown): json is Readonly<Record<string, unknown>> =>
  typeof json === "object" && json !== null && !Array.isArray(json);

export const isSchema = (json: unknown): json is JsonSchema => typeof json === "boolean" || isJsonObject(json);

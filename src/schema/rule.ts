import type { Json, JsonType } from "./json-schema.ts";
import type { Pattern } from "./pattern.ts";

/** A set of types is these bits together. A whole number is an `integer`, and the type `number` takes those too. */
export const TYPE_BITS = {
  null: 1,
  boolean: 2,
  integer: 4,
  number: 4 | 8,
  string: 16,
  array: 32,
  object: 64,
} as const satisfies Record<JsonType, number>;
export const FRACTION_BIT = 8;
export const ANY_TYPE = 127;

/** The values that an `enum` or `const` allows. */
export interface Choices {
  readonly values: readonly Json[];
  /** The `identityOf` each. */
  readonly identities: ReadonlySet<string>;
}

export interface Bound {
  readonly keyword: "minimum" | "maximum" | "exclusiveMinimum" | "exclusiveMaximum" | "multipleOf";
  readonly limit: number | bigint;
}

/** One schema, ready to be applied. Every rule has every field, so that the validator sees a single shape. */
export class Rule {
  types = ANY_TYPE;
  readonly choices: Choices[] = [];
  readonly bounds: Bound[] = [];

  minLength = 0;
  maxLength = Infinity;
  pattern: Pattern | undefined = undefined;

  prefixItems: readonly Rule[] = [];
  items: Rule | undefined = undefined;
  minItems = 0;
  maxItems = Infinity;
  uniqueItems = false;

  properties: ReadonlyMap<string, Rule> | undefined = undefined;
  /** The properties with a single allowed value, which tell the members of a union apart. */
  tags: readonly string[] = [];
  patternProperties: readonly (readonly [Pattern, Rule])[] = [];
  additionalProperties: Rule | undefined = undefined;
  propertyNames: Rule | undefined = undefined;
  required: readonly string[] = [];
  minProperties = 0;
  maxProperties = Infinity;

  /** With the target of `$ref`. */
  readonly allOf: Rule[] = [];
  anyOf: readonly Rule[] = [];
  oneOf: readonly Rule[] = [];
  not: Rule | undefined = undefined;

  /** The rules that apply to the very same value. */
  get inPlace(): Rule[] {
    return [...this.allOf, ...this.anyOf, ...this.oneOf, ...(this.not ? [this.not] : [])];
  }
}

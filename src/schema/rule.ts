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

/** What else must hold of an object that has `key`. */
export interface Dependent {
  readonly key: string;
  readonly required: readonly string[];
  readonly rule: Rule | undefined;
}

/** Stands for a keyword that is absent. A published schema has tens of thousands of rules, and each uses few keywords. */
export const NONE: readonly never[] = [];

/** One schema, ready to be applied. Every rule has every field, so that the validator sees a single shape. */
export class Rule {
  doc: string | undefined = undefined;
  types = ANY_TYPE;
  /** Null is accepted whatever else it says, which is how OpenAPI's publishers use the word. */
  nullable = false;
  choices: readonly Choices[] = NONE;
  bounds: readonly Bound[] = NONE;

  minLength = 0;
  maxLength = Infinity;
  pattern: Pattern | undefined = undefined;
  format: RegExp | undefined = undefined;

  prefixItems: readonly Rule[] = NONE;
  items: Rule | undefined = undefined;
  unevaluatedItems: Rule | undefined = undefined;
  contains: Rule | undefined = undefined;
  minContains = 1;
  maxContains = Infinity;
  minItems = 0;
  maxItems = Infinity;
  uniqueItems = false;

  properties: ReadonlyMap<string, Rule> | undefined = undefined;
  /** The properties with a single allowed value, which tell the members of a union apart. */
  tags: readonly string[] = NONE;
  patternProperties: readonly (readonly [Pattern, Rule])[] = NONE;
  additionalProperties: Rule | undefined = undefined;
  unevaluatedProperties: Rule | undefined = undefined;
  propertyNames: Rule | undefined = undefined;
  required: readonly string[] = NONE;
  dependents: readonly Dependent[] = NONE;
  minProperties = 0;
  maxProperties = Infinity;

  /** The targets of `$ref` and its kin. */
  refs: readonly Rule[] = NONE;
  /** Whether it lists properties beside a `$ref`, in a draft where those check nothing. */
  hidesProperties = false;
  allOf: readonly Rule[] = NONE;
  anyOf: readonly Rule[] = NONE;
  oneOf: readonly Rule[] = NONE;
  not: Rule | undefined = undefined;
  if: Rule | undefined = undefined;
  /** `then` and `else`. */
  ifMet: Rule | undefined = undefined;
  ifNotMet: Rule | undefined = undefined;

  /** The rules that apply to the very same value under some condition. */
  get conditional(): Rule[] {
    return [this.if, this.ifMet, this.ifNotMet, ...this.dependents.map(({ rule }) => rule)].filter(
      (rule) => rule !== undefined,
    );
  }

  /** All the rules that apply to the very same value. */
  get inPlace(): Rule[] {
    return [
      ...this.refs,
      ...this.allOf,
      ...this.anyOf,
      ...this.oneOf,
      ...this.conditional,
      ...(this.not ? [this.not] : []),
    ];
  }
}

/** The schemas `true` and `false`. */
export const TAKES_ALL = new Rule();
export const TAKES_NONE = Object.assign(new Rule(), { types: 0 });

/** Every rule that describes one value: those given, and all that they refer to, combine or branch to. */
export function partsOf(rules: readonly (Rule | undefined)[]): Rule[] {
  // A set's iterator also visits what is added meanwhile, once.
  const found = new Set(rules.filter((rule) => rule !== undefined));
  for (const rule of found) for (const part of rule.inPlace) if (part !== rule.not) found.add(part);
  return [...found];
}

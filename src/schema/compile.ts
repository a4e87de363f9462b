// Checks that a piece of JSON is a schema, while turning it into rules. It works from a queue and never recurses.
import { quoted } from "../runtime/describe.ts";
import { MOST_JSON_DEPTH } from "../runtime/json-read.ts";
import { nearest } from "../text/nearest.ts";
import { identityOf } from "./identity.ts";
import {
  ANNOTATIONS,
  isJsonObject,
  JSON_TYPES,
  refPath,
  resolveRef,
  type Json,
  type JsonSchema,
  type JsonType,
  type SchemaObject,
} from "./json-schema.ts";
import { Pattern } from "./pattern.ts";
import { type Bound, Rule, TYPE_BITS } from "./rule.ts";

export type Path = readonly (string | number)[];

/** A fault in a schema itself. */
export class SchemaError extends Error {
  override readonly name = "SchemaError";
  /** The keys and indices that lead from the schema's root to the fault. */
  readonly path: Path;

  constructor(message: string, path: Path) {
    super(message);
    this.path = path;
  }
}

const MOST_RULES = 50_000;
const MOST_PATTERN_INSTRUCTIONS = 100_000;

/** What to write for keywords of other dialects. */
const ADVICE: ReadonlyMap<string, string> = new Map([
  ["nullable", 'Add "null" to the type, as in "type": ["string", "null"].'],
  ["additionalItems", 'Use "prefixItems" for the first items and "items" for the rest.'],
  ["unevaluatedProperties", 'Use "additionalProperties".'],
  ["unevaluatedItems", 'Use "items".'],
  ["if", 'List the alternatives in "anyOf".'],
]);

/** One keyword of one schema, with the means to read its value. */
class Keyword {
  readonly name: string;
  readonly value: unknown;
  readonly path: Path;
  readonly compiler: Compiler;

  constructor(compiler: Compiler, parent: Path, name: string, value: unknown) {
    this.compiler = compiler;
    this.name = name;
    this.value = value;
    this.path = [...parent, name];
  }

  must(what: string): SchemaError {
    return new SchemaError(`${quoted(this.name)} must be ${what}.`, this.path);
  }

  text(): string {
    if (typeof this.value !== "string") throw this.must("a string");
    return this.value;
  }

  count(): number {
    const count = typeof this.value === "bigint" ? Number(this.value) : (this.value as number);
    if (!Number.isInteger(count) || count < 0) throw this.must("a whole number, 0 or more");
    return count;
  }

  rule(): Rule {
    return this.compiler.ruleFor(this.value, this.path);
  }

  rules(): Rule[] {
    if (!Array.isArray(this.value)) throw this.must("an array of schemas");
    return this.value.map((schema, index) => this.compiler.ruleFor(schema, [...this.path, index]));
  }

  alternatives(): Rule[] {
    const rules = this.rules();
    if (rules.length === 0) throw this.must("an array of at least one schema");
    return rules;
  }

  namedRules(): [string, Rule][] {
    if (!isJsonObject(this.value)) throw this.must("an object whose values are schemas");
    return Object.entries(this.value).map(([key, schema]) => [key, this.compiler.ruleFor(schema, [...this.path, key])]);
  }
}

function readTypes(rule: Rule, keyword: Keyword): void {
  const names: unknown[] = Array.isArray(keyword.value) ? keyword.value : [keyword.value];
  if (names.length === 0 || !names.every((name) => JSON_TYPES.includes(name as JsonType))) {
    throw keyword.must(`one of ${JSON_TYPES.map(quoted).join(", ")}, or an array of them`);
  }
  rule.types = (names as JsonType[]).reduce((bits, name) => bits | TYPE_BITS[name], 0);
}

function readChoices(rule: Rule, keyword: Keyword): void {
  const values = keyword.name === "const" ? [keyword.value] : keyword.value;
  if (!Array.isArray(values)) throw keyword.must("an array of values");
  const identities = new Set(values.map((value) => identityOf(value)));
  if (identities.has(undefined))
    throw keyword.must(`JSON nested at most ${MOST_JSON_DEPTH} deep, with numbers that fit a float`);
  rule.choices.push({ values: values as Json[], identities: identities as Set<string> });
}

function readBound(rule: Rule, keyword: Keyword): void {
  const limit = keyword.value as Bound["limit"];
  if (typeof limit !== "bigint" && !Number.isFinite(limit))
    throw keyword.must(typeof limit === "number" ? "a number that fits a float" : "a number");
  if (keyword.name === "multipleOf" && limit <= 0) throw keyword.must("above 0");
  rule.bounds.push({ keyword: keyword.name as Bound["keyword"], limit });
}

function readRef(rule: Rule, keyword: Keyword): void {
  const ref = keyword.text();
  const path = refPath(ref);
  if (path === undefined) throw keyword.must(`a place in this schema, such as "#/$defs/item", not ${quoted(ref)}`);
  const target = resolveRef(keyword.compiler.root, ref);
  if (target === undefined)
    throw new SchemaError(`"$ref" names ${quoted(ref)}, where there is no schema.`, keyword.path);
  rule.allOf.push(keyword.compiler.ruleFor(target, path));
}

const KEYWORDS: Readonly<Record<keyof SchemaObject, (rule: Rule, keyword: Keyword) => unknown>> = {
  type: readTypes,
  enum: readChoices,
  const: readChoices,
  minimum: readBound,
  maximum: readBound,
  exclusiveMinimum: readBound,
  exclusiveMaximum: readBound,
  multipleOf: readBound,
  minLength: (rule, keyword) => (rule.minLength = keyword.count()),
  maxLength: (rule, keyword) => (rule.maxLength = keyword.count()),
  pattern: (rule, keyword) => (rule.pattern = keyword.compiler.patternFor(keyword.text(), keyword.path)),
  prefixItems: (rule, keyword) => (rule.prefixItems = keyword.rules()),
  items(rule, keyword) {
    if (Array.isArray(keyword.value)) throw keyword.must('one schema; give one for each position in "prefixItems"');
    rule.items = keyword.rule();
  },
  minItems: (rule, keyword) => (rule.minItems = keyword.count()),
  maxItems: (rule, keyword) => (rule.maxItems = keyword.count()),
  uniqueItems(rule, keyword) {
    if (typeof keyword.value !== "boolean") throw keyword.must("true or false");
    rule.uniqueItems = keyword.value;
  },
  properties: (rule, keyword) => (rule.properties = new Map(keyword.namedRules())),
  patternProperties(rule, keyword) {
    const { compiler, path } = keyword;
    rule.patternProperties = keyword
      .namedRules()
      .map(([key, each]) => [compiler.patternFor(key, [...path, key]), each]);
  },
  additionalProperties: (rule, keyword) => (rule.additionalProperties = keyword.rule()),
  propertyNames: (rule, keyword) => (rule.propertyNames = keyword.rule()),
  required(rule, keyword) {
    const keys = keyword.value;
    if (!Array.isArray(keys) || !keys.every((key) => typeof key === "string")) {
      throw keyword.must('an array of keys, beside the object\'s "properties"');
    }
    rule.required = keys;
  },
  minProperties: (rule, keyword) => (rule.minProperties = keyword.count()),
  maxProperties: (rule, keyword) => (rule.maxProperties = keyword.count()),
  allOf: (rule, keyword) => keyword.alternatives().forEach((each) => rule.allOf.push(each)),
  anyOf: (rule, keyword) => (rule.anyOf = keyword.alternatives()),
  oneOf: (rule, keyword) => (rule.oneOf = keyword.alternatives()),
  not: (rule, keyword) => (rule.not = keyword.rule()),
  $ref: readRef,
  $defs: (_, keyword) => keyword.namedRules(),
  definitions: (_, keyword) => keyword.namedRules(),
  title: (_, keyword) => keyword.text(),
  description: (_, keyword) => keyword.text(),
};

function unsupported({ name, path }: Keyword): SchemaError {
  const meant = nearest(name, [...Object.keys(KEYWORDS), ...ANNOTATIONS]);
  const advice = ADVICE.get(name) ?? (meant && `Did you mean "${meant}"?`);
  return new SchemaError(`The schema keyword ${quoted(name)} is not supported.${advice ? ` ${advice}` : ""}`, path);
}

class Compiler {
  readonly root: JsonSchema;
  readonly #rules = new Map<unknown, Rule>();
  /** In the order met, which is the order they are filled in. */
  readonly #found = new Map<Rule, { readonly schema: object; readonly path: Path }>();
  readonly #patterns = new Map<string, Pattern>();
  #patternInstructions = 0;

  constructor(root: unknown) {
    this.root = root as JsonSchema;
  }

  compile(): Rule {
    const root = this.ruleFor(this.root, []);
    for (const [rule, { schema, path }] of this.#found) {
      for (const [name, value] of Object.entries(schema)) {
        if (value === undefined || ANNOTATIONS.has(name)) continue;
        const keyword = new Keyword(this, path, name, value);
        if (!Object.hasOwn(KEYWORDS, name)) throw unsupported(keyword);
        KEYWORDS[name as keyof SchemaObject](rule, keyword);
      }
    }
    for (const rule of this.#found.keys()) {
      const properties = [...(rule.properties ?? [])];
      rule.tags = properties.filter(([, { choices }]) => choices[0]?.values.length === 1).map(([key]) => key);
    }
    this.#refuseLoops();
    return root;
  }

  /** The rule for a schema. It is filled in later, when its turn comes. */
  ruleFor(schema: unknown, path: Path): Rule {
    const known = this.#rules.get(schema);
    if (known) return known;
    if (typeof schema !== "boolean" && !isJsonObject(schema)) {
      throw new SchemaError('A schema must be an object, such as {"type": "string"}, or true or false.', path);
    }
    if (path.length > MOST_JSON_DEPTH)
      throw new SchemaError(`The schema is nested more than ${MOST_JSON_DEPTH} deep.`, []);
    if (this.#rules.size >= MOST_RULES) throw new SchemaError(`The schema has more than ${MOST_RULES} parts.`, []);
    const rule = new Rule();
    this.#rules.set(schema, rule);
    if (schema === false) rule.types = 0;
    else if (schema !== true) this.#found.set(rule, { schema, path });
    return rule;
  }

  patternFor(source: string, path: Path): Pattern {
    let pattern = this.#patterns.get(source);
    if (pattern) return pattern;
    try {
      pattern = new Pattern(source);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw new SchemaError(`The pattern ${quoted(source)} cannot be used: ${error.message.slice(0, 200)}.`, path);
    }
    this.#patterns.set(source, pattern);
    this.#patternInstructions += pattern.effort;
    if (this.#patternInstructions <= MOST_PATTERN_INSTRUCTIONS) return pattern;
    throw new SchemaError("The schema's patterns are too large together. Use fewer, or smaller repeat counts.", path);
  }

  /** A rule that leads back to itself on the same value could never be decided. */
  #refuseLoops(): void {
    const states = new Map<Rule, "open" | "closed">();
    const stack = [{ rule: new Rule(), waiting: [...this.#found.keys()].reverse() }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const rule = top.waiting.pop();
      if (rule === undefined) {
        states.set(top.rule, "closed");
        stack.pop();
      } else if (states.get(rule) === "open") {
        const message = '"$ref" leads back to the same schema without passing through a property or an item.';
        throw new SchemaError(message, this.#found.get(top.rule)!.path);
      } else if (!states.has(rule)) {
        states.set(rule, "open");
        stack.push({ rule, waiting: rule.inPlace });
      }
    }
  }
}

/** It throws `SchemaError`. */
export const compileRules = (json: unknown): Rule => new Compiler(json).compile();

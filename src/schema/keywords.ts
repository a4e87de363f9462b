// What each keyword adds to a rule. The drafts' forms do not clash, so all are read whatever `$schema` says.
import { quoted } from "../runtime/describe.ts";
import { MOST_JSON_DEPTH } from "../runtime/json-read.ts";
import { identityOf } from "./identity.ts";
import { isJsonObject, JSON_TYPES, type Json, type JsonType, type SchemaKeywords } from "./json-schema.ts";
import type { Pattern } from "./pattern.ts";
import type { Place } from "./place.ts";
import { type Bound, type Rule, TYPE_BITS } from "./rule.ts";

/** What a keyword needs of the compiler. */
export interface Reader {
  rule(place: Place): Rule;
  pattern(source: string, place: Place): Pattern;
  /** The target of the reference at `place`. It may give nothing in a schema that is not used. */
  target(ref: string, place: Place, isDynamic: boolean): Rule | undefined;
  /** Has a schema checked although nothing may use it. */
  define(place: Place): void;
}

/** `at` is the keyword's value. */
type Read = (rule: Rule, at: Place, reader: Reader) => unknown;

const must = (at: Place, what: string): Error => at.fault(`${quoted(String(at.step))} must be ${what}.`);
const beside = (at: Place, name: keyof SchemaKeywords): unknown => at.parent!.child(name).json;

function text(at: Place): string {
  if (typeof at.json !== "string") throw must(at, "a string");
  return at.json;
}

function flag(at: Place): boolean {
  if (typeof at.json !== "boolean") throw must(at, "true or false");
  return at.json;
}

function count(at: Place): number {
  const number = typeof at.json === "bigint" ? Number(at.json) : (at.json as number);
  if (!Number.isInteger(number) || number < 0) throw must(at, "a whole number, 0 or more");
  return number;
}

function keys(at: Place, what = "an array of keys"): string[] {
  if (!Array.isArray(at.json) || !at.json.every((key) => typeof key === "string")) throw must(at, what);
  return at.json;
}

function rules(at: Place, reader: Reader): Rule[] {
  if (!Array.isArray(at.json)) throw must(at, "an array of schemas");
  return Array.from(at.json, (_, index) => reader.rule(at.child(index)));
}

function alternatives(at: Place, reader: Reader): Rule[] {
  const all = rules(at, reader);
  if (all.length === 0) throw must(at, "an array of at least one schema");
  return all;
}

function members(at: Place, what = "schemas"): [string, Place][] {
  if (!isJsonObject(at.json)) throw must(at, `an object whose values are ${what}`);
  return Object.keys(at.json).map((key) => [key, at.child(key)]);
}

const readTypes: Read = (rule, at) => {
  const names: unknown[] = Array.isArray(at.json) ? at.json : [at.json];
  if (names.length === 0 || !names.every((name) => JSON_TYPES.includes(name as JsonType))) {
    throw must(at, `one of ${JSON_TYPES.map(quoted).join(", ")}, or an array of them`);
  }
  rule.types = (names as JsonType[]).reduce((bits, name) => bits | TYPE_BITS[name], 0);
};

const readChoices: Read = (rule, at) => {
  const values = at.step === "const" ? [at.json] : at.json;
  if (!Array.isArray(values)) throw must(at, "an array of values");
  const identities = new Set(values.map((value) => identityOf(value)));
  if (identities.has(undefined))
    throw must(at, `JSON nested at most ${MOST_JSON_DEPTH} deep, with numbers that fit a float`);
  rule.choices = [...rule.choices, { values: values as Json[], identities: identities as Set<string> }];
};

function addBound(rule: Rule, at: Place, keyword: Bound["keyword"]): void {
  const limit = at.json as Bound["limit"];
  if (typeof limit !== "bigint" && !Number.isFinite(limit))
    throw must(at, typeof limit === "number" ? "a number that fits a float" : "a number");
  if (keyword === "multipleOf" && limit <= 0) throw must(at, "above 0");
  rule.bounds = [...rule.bounds, { keyword, limit }];
}

// In draft-04 and OpenAPI 3.0, `exclusiveMinimum` is a flag that changes what `minimum` means.
const inclusive =
  (keyword: "minimum" | "maximum", strict: "exclusiveMinimum" | "exclusiveMaximum"): Read =>
  (rule, at) =>
    addBound(rule, at, beside(at, strict) === true ? strict : keyword);
const exclusive: Read = (rule, at) => typeof at.json === "boolean" || addBound(rule, at, at.step as Bound["keyword"]);

const readItems: Read = (rule, at, reader) => {
  if (!Array.isArray(at.json)) return (rule.items = reader.rule(at));
  if (beside(at, "prefixItems") !== undefined) throw must(at, 'one schema when there is "prefixItems" beside it');
  return (rule.prefixItems = rules(at, reader));
};

const readDependents: Read = (rule, at, reader) => {
  const what = { dependentRequired: "arrays of keys", dependentSchemas: "schemas" }[at.step];
  const added = members(at, what ?? "schemas or arrays of keys").map(([key, place]) => {
    const isKeys = at.step === "dependencies" ? Array.isArray(place.json) : at.step === "dependentRequired";
    return { key, required: isKeys ? keys(place) : [], rule: isKeys ? undefined : reader.rule(place) };
  });
  rule.dependents = [...rule.dependents, ...added];
};

const readRef: Read = (rule, at, reader) => {
  const target = reader.target(text(at), at, at.step !== "$ref");
  if (target) rule.refs = [...rule.refs, target];
};

const readDefinitions: Read = (_, at, reader) => members(at).forEach(([, place]) => reader.define(place));

type FieldOf<T> = { [Field in keyof Rule]: [T, Rule[Field]] extends [Rule[Field], T] ? Field : never }[keyof Rule];

const counting: Read = (rule, at) => (rule[at.step as FieldOf<number>] = count(at));
const applying: Read = (rule, at, reader) => (rule[at.step as FieldOf<Rule | undefined>] = reader.rule(at));

/** The kind of JSON that a keyword takes, by which a misspelling of it is told from another word. */
export type Takes = "any" | "types" | "text" | "flag" | "number" | "array" | "object" | "schema" | "items";

export const KEYWORDS: Readonly<Record<keyof SchemaKeywords, readonly [Takes, Read]>> = {
  type: ["types", readTypes],
  nullable: ["flag", (rule, at) => (rule.nullable = flag(at))],
  enum: ["array", readChoices],
  const: ["any", readChoices],

  minimum: ["number", inclusive("minimum", "exclusiveMinimum")],
  maximum: ["number", inclusive("maximum", "exclusiveMaximum")],
  exclusiveMinimum: ["any", exclusive],
  exclusiveMaximum: ["any", exclusive],
  multipleOf: ["number", (rule, at) => addBound(rule, at, "multipleOf")],

  minLength: ["number", counting],
  maxLength: ["number", counting],
  pattern: ["text", (rule, at, reader) => (rule.pattern = reader.pattern(text(at), at))],

  prefixItems: ["array", (rule, at, reader) => (rule.prefixItems = rules(at, reader))],
  items: ["items", readItems],
  additionalItems: [
    "schema",
    (rule, at, reader) => Array.isArray(beside(at, "items")) && (rule.items = reader.rule(at)),
  ],
  unevaluatedItems: ["schema", applying],
  contains: ["schema", applying],
  minContains: ["number", counting],
  maxContains: ["number", counting],
  minItems: ["number", counting],
  maxItems: ["number", counting],
  uniqueItems: ["flag", (rule, at) => (rule.uniqueItems = flag(at))],

  properties: [
    "object",
    (rule, at, reader) => (rule.properties = new Map(members(at).map(([key, place]) => [key, reader.rule(place)]))),
  ],
  patternProperties: [
    "object",
    (rule, at, reader) =>
      (rule.patternProperties = members(at).map(([key, place]) => [reader.pattern(key, place), reader.rule(place)])),
  ],
  additionalProperties: ["schema", applying],
  unevaluatedProperties: ["schema", applying],
  propertyNames: ["schema", applying],
  required: ["any", (rule, at) => (rule.required = keys(at, 'an array of keys, beside the object\'s "properties"'))],
  dependentRequired: ["object", readDependents],
  dependentSchemas: ["object", readDependents],
  dependencies: ["object", readDependents],
  minProperties: ["number", counting],
  maxProperties: ["number", counting],

  allOf: ["array", (rule, at, reader) => (rule.allOf = alternatives(at, reader))],
  anyOf: ["array", (rule, at, reader) => (rule.anyOf = alternatives(at, reader))],
  oneOf: ["array", (rule, at, reader) => (rule.oneOf = alternatives(at, reader))],
  not: ["object", applying],
  if: ["object", applying],
  then: ["object", (rule, at, reader) => (rule.ifMet = reader.rule(at))],
  else: ["object", (rule, at, reader) => (rule.ifNotMet = reader.rule(at))],

  $ref: ["text", readRef],
  $dynamicRef: ["text", readRef],
  $recursiveRef: ["text", readRef],
  $defs: ["object", readDefinitions],
  definitions: ["object", readDefinitions],
};

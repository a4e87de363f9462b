// Checks that a piece of JSON is a schema, while turning it into rules. It works from a queue and never recurses: first
// through all that a value can meet, and then through the definitions that are left, for their faults alone.
import { quoted } from "../runtime/describe.ts";
import { MOST_JSON_DEPTH } from "../runtime/json-read.ts";
import { grouped } from "../runtime/meter.ts";
import { FORMATS } from "./formats.ts";
import { isSchema, type SchemaKeywords } from "./json-schema.ts";
import { KEYWORDS, type Reader } from "./keywords.ts";
import { findLoop, untieInheritance } from "./loops.ts";
import { keywordsMeant } from "./misspellings.ts";
import { Pattern } from "./pattern.ts";
import { type Path, Place, SchemaError } from "./place.ts";
import { isBareRef, locate, type Located, References, type Resource } from "./references.ts";
import { Rule, TAKES_ALL, TAKES_NONE } from "./rule.ts";

const MOST_RULES = 200_000;
const MOST_PATTERN_INSTRUCTIONS = 200_000;

/** A pattern that takes every text, as it cannot be run. */
export interface SkippedPattern {
  readonly path: Path;
  readonly source: string;
  readonly reason: string;
}

export interface Rules {
  readonly root: Rule;
  /** Each once, at the first place where a value can meet it. */
  readonly skippedPatterns: readonly SkippedPattern[];
}

class Compiler implements Reader {
  readonly #references: References;
  readonly #rules = new Map<unknown, Rule>();
  /** In the order met, which is the order they are filled in. */
  readonly #found = new Map<Rule, Located>();
  readonly #unfilled: Rule[] = [];
  readonly #definitions: Located[] = [];
  readonly #patterns = new Map<string, Pattern>();
  readonly #skippedPatterns: SkippedPattern[] = [];
  /** Unknown keywords that have been found to be no misspellings, each with its kind of value. */
  readonly #ignored = new Set<string>();
  /** In instructions. */
  #roomForPatterns: number;
  /** That of the schema being read. */
  #resource: Resource;
  #isUsed = true;

  constructor(json: unknown, roomForPatterns: number) {
    this.#roomForPatterns = roomForPatterns;
    this.#references = new References(new Place(json));
    this.#resource = this.#references.root.resource;
  }

  compile(): Rules {
    const root = this.#ruleAt(this.#references.root);
    this.#fillAll();
    this.#isUsed = false;
    for (const definition of this.#definitions) {
      this.#ruleAt(definition);
      this.#fillAll();
    }
    for (const rule of this.#found.keys()) {
      if (!rule.properties) continue;
      rule.tags = [...rule.properties].filter(([, { choices }]) => choices[0]?.values.length === 1).map(([key]) => key);
    }
    for (const [rule, { place }] of this.#found)
      if (Object.hasOwn(place.json as object, "discriminator")) untieInheritance(rule);
    const looping = findLoop([...this.#found.keys()]);
    if (looping) {
      const message = '"$ref" leads back to the same schema without passing through a property or an item.';
      throw new SchemaError(message, this.#found.get(looping)?.place.path ?? []);
    }
    return { root, skippedPatterns: this.#skippedPatterns };
  }

  rule(place: Place): Rule {
    return this.#ruleAt(locate(place, this.#resource));
  }

  define(place: Place): void {
    this.#definitions.push(locate(place, this.#resource));
  }

  target(ref: string, place: Place, isDynamic: boolean): Rule | undefined {
    const named = this.#references.resolve(ref, this.#resource);
    const target = named && isDynamic ? this.#references.dynamicTarget(ref, named) : named;
    if (target) return this.#ruleAt(target);
    const keyword = quoted(String(place.step));
    if (!named && this.#references.resourceOf(ref, this.#resource)) {
      throw place.fault(`${keyword} names ${quoted(ref)}, where there is no schema.`);
    }
    if (!this.#isUsed) return undefined;
    if (named) throw place.fault(`${keyword} could lead to several schemas here, which is not supported.`);
    throw place.fault(
      `${keyword} must be a place in this schema, such as "#/$defs/item", not ${quoted(ref)}. Nothing is fetched: put that document in "$defs", with its address as its "$id".`,
    );
  }

  pattern(source: string, place: Place): Pattern {
    let pattern = this.#patterns.get(source);
    if (pattern) return pattern;
    try {
      pattern = new Pattern(source, this.#roomForPatterns);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw place.fault(`The pattern ${quoted(source)} cannot be used: ${error.message.slice(0, 200)}.`);
    }
    this.#patterns.set(source, pattern);
    this.#roomForPatterns -= pattern.effort;
    if (pattern.skipped && this.#isUsed)
      this.#skippedPatterns.push({ path: place.path, source, reason: pattern.skipped });
    return pattern;
  }

  /** The rule for a schema. It is filled in later, when its turn comes. */
  #ruleAt(located: Located): Rule {
    const { json, depth } = located.place;
    if (typeof json === "boolean") return json ? TAKES_ALL : TAKES_NONE;
    const known = this.#rules.get(json);
    if (known) return known;
    if (!isSchema(json))
      throw located.place.fault('A schema must be an object, such as {"type": "string"}, or true or false.');
    if (depth > MOST_JSON_DEPTH) throw new SchemaError(`The schema is nested more than ${MOST_JSON_DEPTH} deep.`, []);
    if (this.#rules.size >= MOST_RULES)
      throw new SchemaError(`The schema has more than ${grouped(MOST_RULES)} parts.`, []);
    const rule = new Rule();
    this.#rules.set(json, rule);
    this.#found.set(rule, located);
    this.#unfilled.push(rule);
    return rule;
  }

  #fillAll(): void {
    for (const rule of this.#unfilled) this.#fill(rule, this.#found.get(rule)!);
    this.#unfilled.length = 0;
  }

  #fill(rule: Rule, { place, resource }: Located): void {
    const json = place.json as Readonly<Record<string, unknown>>;
    const { description, title, format } = json;
    const isBare = isBareRef(json, resource);
    this.#resource = resource;
    rule.doc = typeof description === "string" ? description : typeof title === "string" ? title : undefined;
    rule.hidesProperties = isBare && json.properties !== undefined;
    if (typeof format === "string" && !isBare) rule.format = FORMATS.get(format);
    for (const name of Object.keys(json)) {
      if (json[name] === undefined) continue;
      if (!Object.hasOwn(KEYWORDS, name)) this.#refuseMisspelling(place, name, json[name]);
      else if (!isBare || name === "$ref" || name === "definitions" || name === "$defs")
        KEYWORDS[name as keyof SchemaKeywords][1](rule, place.child(name), this);
    }
    if (!rule.if) rule.ifMet = rule.ifNotMet = undefined;
  }

  #refuseMisspelling(schema: Place, name: string, value: unknown): void {
    const seenAs = `${Array.isArray(value) ? "array" : typeof value} ${name}`;
    if (this.#ignored.has(seenAs)) return;
    const meant = keywordsMeant(name, value).map((keyword) => `"${keyword}"`);
    if (meant.length === 0) return void this.#ignored.add(seenAs);
    const advice = `Did you mean ${meant.join(" or ")}? A keyword of your own can start with "x-".`;
    throw schema.child(name).fault(`The schema keyword ${quoted(name)} is not supported. ${advice}`);
  }
}

const latest = new WeakMap<object, Rules>();

/** It throws `SchemaError`. */
export function compileRules(json: unknown): Rules {
  const rules = new Compiler(json, MOST_PATTERN_INSTRUCTIONS).compile();
  if (typeof json === "object") latest.set(json!, rules);
  return rules;
}

/** What `compileRules` last gave for this very object, so that the analyzer need not compile a schema again. */
export const rulesOf = (json: object): Rules => latest.get(json) ?? compileRules(json);

/** Rules that are only to be read, and so have no pattern compiled. */
export const outlineOf = (json: unknown): Rule => new Compiler(json, 0).compile().root;

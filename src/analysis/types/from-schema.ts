// The type of the JSON that a schema allows, from the rules that validate it. Fields and items are worked out when first
// asked for.
//
// A strict Ad Astra script that was released must get no new warning. So there, tuples, `patternProperties` and a field
// that two schemas describe are typed for the editor alone, or as they were then.
import { nil } from "../../runtime/value.ts";
import { rulesOf } from "../../schema/compile.ts";
import type { Json, JsonSchema } from "../../schema/json-schema.ts";
import { ANY_TYPE, FRACTION_BIT, NONE, partsOf, TYPE_BITS, type Rule } from "../../schema/rule.ts";
import { TooMuchWork } from "../../schema/steps.ts";
import { Validator } from "../../schema/validator.ts";
import type { Dialect } from "../../syntax/dialect.ts";
import type { HostFunction } from "../options.ts";
import { join } from "./compare.ts";
import { both, either, eitherSlot, lazySlot, widened } from "./schema-joins.ts";
import { BOOL, FLOAT, isOpaque, listOf, NEVER, NIL, optionsOf, orNil, STR, UNKNOWN, WHOLE_FLOAT } from "./type.ts";
import type { FunctionType, Slot, StructType, Type } from "./type.ts";

/** How many `$ref`s and combinations are followed in a row. Past that, the type is not known. */
const LONGEST_CHAIN = 48;
/** A longer key is not tried against patterns. */
const LONGEST_KEY = 200;

function typeOfValues(values: readonly Json[]): Type {
  const options = values.filter((value) => typeof value === "string");
  return values.reduce<Type>(
    (type, value) => {
      if (typeof value === "string") return type;
      if (value === null) return orNil(type);
      if (typeof value === "number")
        return join(type, { ...(Number.isInteger(value) ? WHOLE_FLOAT : FLOAT), values: [value] });
      return join(type, typeof value === "boolean" ? BOOL : UNKNOWN);
    },
    options.length > 0 ? { kind: "str", options } : NEVER,
  );
}

/** An editor shows it and completes from it, and in Ad Astra no warning rests on it. */
const forTheEditor = (slot: Slot): Slot =>
  lazySlot(() =>
    isOpaque(slot.type) || slot.type.kind === "never" ? UNKNOWN : { kind: "unknown", options: optionsOf(slot.type) },
  );

const allowsSomething = (rule: Rule | undefined): rule is Rule => rule !== undefined && rule.types !== 0;

class SchemaTypes {
  readonly #types = new Map<Rule, Type>();
  /** The rules that have a `then` or the like, themselves or in what they combine. */
  readonly #branching = new Set<Rule>();
  readonly #validator = new Validator();
  readonly #isPlain: boolean;

  constructor(dialect: Dialect) {
    this.#isPlain = dialect === "plain";
  }

  of(rule: Rule, chain = 0): Type {
    if (chain > LONGEST_CHAIN) return UNKNOWN;
    let type = this.#types.get(rule);
    if (!type) this.#types.set(rule, (type = this.#convert(rule, chain + 1)));
    return type;
  }

  #convert(rule: Rule, chain: number): Type {
    const typeOf = (part: Rule): Type => this.of(part, chain);
    const unions = [rule.anyOf, rule.oneOf].filter((members) => members.length > 0);
    const parts = [
      ...[...rule.allOf, ...rule.refs].map(typeOf),
      ...unions.map((members) => either(members.map(typeOf))),
    ];
    const own = this.#own(rule);
    let type = parts.reduce((sofar, part) => both(sofar, part, this.#isPlain), own);
    if (rule.conditional.length > 0 || rule.inPlace.some((part) => this.#branching.has(part))) {
      this.#branching.add(rule);
      const branches = partsOf([rule]).flatMap(({ conditional }) => conditional);
      type = widened(type, branches.map(typeOf));
    }
    if (type.kind === "struct") type = this.#withTheRest(rule, type);
    const mayHaveLostNull = !type.nullable && [own, ...parts].some((part) => part.nullable);
    return rule.nullable || (mayHaveLostNull && this.#takesNull(rule)) ? orNil(type) : type;
  }

  #takesNull(rule: Rule): boolean {
    try {
      return this.#validator.check(rule, nil, 0) === undefined;
    } catch (error) {
      if (error instanceof TooMuchWork) return true;
      throw error;
    }
  }

  #own(rule: Rule): Type {
    const [choices] = rule.choices.toSorted((a, b) => a.values.length - b.values.length);
    if (choices) return typeOfValues(choices.values);
    if (rule.types === 0) return UNKNOWN;
    const types = rule.types === ANY_TYPE ? this.#impliedBy(rule) : rule.types;
    const named = [
      types & TYPE_BITS.string && STR,
      types & TYPE_BITS.number && (types & FRACTION_BIT ? FLOAT : WHOLE_FLOAT),
      types & TYPE_BITS.boolean && BOOL,
      types & TYPE_BITS.object && this.#object(rule),
      types & TYPE_BITS.array && this.#array(rule),
      types & TYPE_BITS.null && NIL,
    ].filter((type) => type !== 0);
    return named.length > 0 ? either(named) : UNKNOWN;
  }

  /** The type that a schema which names none is plainly about. */
  #impliedBy(rule: Rule): number {
    const isObject = rule.properties ?? rule.additionalProperties ?? rule.required !== NONE;
    if (isObject || (this.#isPlain && rule.patternProperties.length > 0)) return TYPE_BITS.object;
    return rule.items || (this.#isPlain && rule.prefixItems.length > 0) ? TYPE_BITS.array : 0;
  }

  #slot(rule: Rule, required?: boolean): Slot {
    return lazySlot(() => this.of(rule), rule.doc ?? rule.refs[0]?.doc ?? rule.allOf[0]?.doc, required);
  }

  #array({ prefixItems, items, unevaluatedItems, contains, inPlace }: Rule): Type {
    const others = items ?? (contains || inPlace.length > 0 ? undefined : unevaluatedItems);
    if (prefixItems.length === 0)
      return allowsSomething(others) ? { kind: "list", item: this.#slot(others) } : listOf(UNKNOWN);
    const item = eitherSlot([...prefixItems, others].filter(allowsSomething).map((each) => this.#slot(each)));
    return { kind: "list", item: this.#isPlain ? item : forTheEditor(item) };
  }

  #object(rule: Rule): StructType {
    const { properties, required, dependents, additionalProperties: others } = rule;
    const fields = new Map<string, Slot>();
    const needed = new Set(required);
    for (const [key, each] of properties ?? []) fields.set(key, this.#slot(each, needed.has(key)));
    for (const key of [...required, ...dependents.flatMap((dependent) => [dependent.key, ...dependent.required])]) {
      if (!fields.has(key)) fields.set(key, { type: UNKNOWN, required: needed.has(key) });
    }
    const rest = allowsSomething(others) ? this.#slot(others) : undefined;
    const closed = rest ? undefined : others ? "strictly" : properties && "listed";
    const struct: StructType = { kind: "struct", fields, rest, closed };
    return rule.patternProperties.length > 0 ? this.#withPatterns(rule, struct) : struct;
  }

  #withPatterns({ patternProperties }: Rule, struct: StructType): StructType {
    const patterns = patternProperties.map(([pattern, each]) => ({ pattern, slot: this.#slot(each) }));
    const rest = eitherSlot([...patterns.map(({ slot }) => slot), ...(struct.rest ? [struct.rest] : [])]);
    if (!this.#isPlain) return { ...struct, rest: forTheEditor(rest), closed: undefined };
    const restFor = (key: string): Slot | undefined => {
      const found = patterns.find(({ pattern }) => pattern.skipped || key.length > LONGEST_KEY || pattern.test(key));
      return found?.pattern.skipped || key.length > LONGEST_KEY ? rest : (found?.slot ?? struct.rest);
    };
    return { ...struct, rest, restFor };
  }

  /** What the rule says of the keys that none of its parts describes. */
  #withTheRest({ unevaluatedProperties: others, hidesProperties }: Rule, struct: StructType): StructType {
    if (hidesProperties) return { ...struct, closed: undefined };
    if (!others || struct.rest || struct.closed === "strictly") return struct;
    if (allowsSomething(others)) return { ...struct, rest: this.#slot(others), closed: undefined };
    return struct.fields.size > 0 ? { ...struct, closed: "strictly" } : struct;
  }
}

const converted = new WeakMap<Rule, Partial<Record<Dialect, SchemaTypes>>>();

/** One schema object always gives the same type object. The schema must be sound. */
export function typeOfSchema(schema: JsonSchema | undefined, dialect: Dialect): Type {
  if (typeof schema !== "object") return UNKNOWN;
  const { root } = rulesOf(schema);
  if (!converted.has(root)) converted.set(root, {});
  return (converted.get(root)![dialect] ??= new SchemaTypes(dialect)).of(root);
}

export const typeOfHostFunction = (
  { params = [], returns, description }: HostFunction,
  dialect: Dialect,
): FunctionType => ({
  kind: "fn",
  parameters: params.map(({ name, schema }) => ({ name, type: typeOfSchema(schema, dialect) })),
  returns: returns === undefined ? NIL : typeOfSchema(returns, dialect),
  hosted: true,
  doc: description,
});

// The type of the JSON that a schema allows. Fields and items are worked out when first asked for.
import { resolveRef, type Json, type JsonSchema, type JsonType, type SchemaObject } from "../../schema/json-schema.ts";
import type { HostFunction } from "../options.ts";
import { join } from "./compare.ts";
import {
  BOOL,
  FLOAT,
  isOpaque,
  listOf,
  NEVER,
  NIL,
  notNil,
  optionsOf,
  orNil,
  STR,
  UNKNOWN,
  WHOLE_FLOAT,
  type FunctionType,
  type Slot,
  type StructType,
  type Type,
} from "./type.ts";

/** How many `$ref`s and combinations are followed in a row. Past that, the type is not known. */
const LONGEST_CHAIN = 48;

function lazySlot(find: () => Type, doc?: string, required?: boolean): Slot {
  let type: Type | undefined;
  return {
    lazy: true,
    doc,
    required,
    get type(): Type {
      return (type ??= find());
    },
  };
}

function typeOfValues(values: readonly Json[]): Type {
  const options = values.filter((value) => typeof value === "string");
  return values.reduce<Type>(
    (type, value) => {
      if (typeof value === "string") return type;
      if (value === null) return orNil(type);
      if (typeof value === "number") return join(type, Number.isInteger(value) ? WHOLE_FLOAT : FLOAT);
      return join(type, typeof value === "boolean" ? BOOL : UNKNOWN);
    },
    options.length > 0 ? { kind: "str", options } : NEVER,
  );
}

/** Adding up more fields than this, over an `allOf`, would take quadratic time. */
const MOST_MERGED_FIELDS = 2000;

function mergeStructs(a: StructType, b: StructType): Type {
  if (a.fields.size + b.fields.size > MOST_MERGED_FIELDS) return { kind: "struct", fields: new Map() };
  const fields = new Map(a.fields);
  for (const [key, slot] of b.fields) {
    const twin = fields.get(key);
    // Only a field that is merely named, as by `required`, gives way: meeting both would recur with the schema.
    const kept = twin?.lazy ? twin : slot;
    fields.set(key, twin && !kept.required && (twin.required || slot.required) ? madeRequired(kept) : kept);
  }
  const rest = a.rest ?? b.rest;
  return { kind: "struct", fields, rest, closed: rest ? undefined : (a.closed ?? b.closed) };
}

const madeRequired = (slot: Slot): Slot => lazySlot(() => slot.type, slot.doc, true);

/** The type of a value that is both. */
function meet(a: Type, b: Type): Type {
  if (a.kind === "unknown") return isOpaque(b) ? a : b;
  if (b.kind === "unknown") return a;
  if (a.kind !== b.kind) return a.kind === "nil" || b.kind === "nil" ? NIL : UNKNOWN;
  let both: Type = a;
  if (a.kind === "struct") both = mergeStructs(a, b as typeof a);
  else if (a.kind === "number" ? a.fraction : a.kind === "str" ? !a.options : a.kind === "list" && !a.item.lazy)
    both = b;
  return a.nullable && b.nullable ? orNil(both) : notNil(both);
}

class SchemaTypes {
  readonly #root: JsonSchema;
  readonly #types = new Map<SchemaObject, Type>();

  constructor(root: JsonSchema) {
    this.#root = root;
  }

  of(schema: JsonSchema | undefined, chain = 0): Type {
    if (typeof schema !== "object" || chain > LONGEST_CHAIN) return UNKNOWN;
    let type = this.#types.get(schema);
    if (!type) this.#types.set(schema, (type = this.#convert(schema, chain + 1)));
    return type;
  }

  #convert(schema: SchemaObject, chain: number): Type {
    const all = [...(schema.allOf ?? [])];
    if (schema.$ref !== undefined) all.push(resolveRef(this.#root, schema.$ref) ?? true);
    let type = all.reduce((sofar, part) => meet(sofar, this.of(part, chain)), this.#own(schema));
    for (const options of [schema.anyOf, schema.oneOf]) {
      if (options) type = meet(type, either(options.map((option) => this.of(option, chain))));
    }
    return type;
  }

  #own(schema: SchemaObject): Type {
    const values = "const" in schema ? [schema.const!] : schema.enum;
    if (values) return typeOfValues(values);
    const isObject = schema.properties ?? schema.additionalProperties ?? schema.required;
    const implied = isObject !== undefined ? "object" : schema.items !== undefined ? "array" : undefined;
    const named = schema.type ?? implied;
    return named ? either([named].flat().map((name) => this.#named(name, schema))) : UNKNOWN;
  }

  #named(name: JsonType, schema: SchemaObject): Type {
    if (name === "object") return this.#object(schema);
    if (name !== "array")
      return { null: NIL, boolean: BOOL, integer: WHOLE_FLOAT, number: FLOAT, string: STR }[name] ?? UNKNOWN;
    return schema.prefixItems || !schema.items ? listOf(UNKNOWN) : { kind: "list", item: this.#slot(schema.items) };
  }

  #slot(schema: JsonSchema, required?: boolean): Slot {
    const own = typeof schema === "object" ? schema : {};
    const target = own.$ref === undefined ? undefined : resolveRef(this.#root, own.$ref);
    const doc = own.description ?? own.title ?? (typeof target === "object" ? target.description : undefined);
    return lazySlot(() => this.of(schema), doc, required);
  }

  #object({ properties, required = [], additionalProperties: others, patternProperties }: SchemaObject): Type {
    const fields = new Map<string, Slot>();
    const needed = new Set(required);
    for (const [key, schema] of Object.entries(properties ?? {})) fields.set(key, this.#slot(schema, needed.has(key)));
    for (const key of needed) if (!fields.has(key)) fields.set(key, { type: UNKNOWN, required: true });
    if (patternProperties || others)
      return { kind: "struct", fields, rest: this.#slot(patternProperties ? true : others!) };
    return { kind: "struct", fields, closed: others === false ? "strictly" : properties && "listed" };
  }
}

function oneOfKinds(types: readonly Type[]): Type {
  const all = types.flatMap(optionsOf).map(notNil);
  if (all.some(isOpaque)) return UNKNOWN;
  const kinds = new Set(all.map(({ kind }) => kind));
  return { kind: "unknown", options: Array.from(kinds, (kind) => either(all.filter((type) => type.kind === kind))) };
}

/** Alternatives that are all objects or all arrays are joined lazily, a level at a time. */
function either(types: readonly Type[]): Type {
  const present = types.filter((type) => type.kind !== "nil");
  const nullable = types.some((type) => type.kind === "nil" || type.nullable);
  const eitherSlot = (slots: readonly Slot[], required?: boolean): Slot =>
    lazySlot(() => either([...new Set(slots.map((slot) => slot.type))]), slots[0].doc, required);
  let type: Type;
  if (present.length < 2) type = present[0] ?? NEVER;
  else if (present.every((option) => option.kind === "list")) {
    type = { kind: "list", item: eitherSlot(present.map((option) => option.item)) };
  } else if (present.every((option) => option.kind === "struct")) {
    const byKey = new Map<string, Slot[]>();
    for (const [key, slot] of present.flatMap((option) => [...option.fields])) {
      if (!byKey.get(key)?.push(slot)) byKey.set(key, [slot]);
    }
    const isRequired = (slots: Slot[]): boolean =>
      slots.length === present.length && slots.every((slot) => slot.required);
    const fields = new Map([...byKey].map(([key, slots]) => [key, eitherSlot(slots, isRequired(slots))]));
    const rest = present.some((option) => option.rest) ? { type: UNKNOWN } : undefined;
    type = { kind: "struct", fields, rest, closed: present.every((option) => option.closed) ? "listed" : undefined };
  } else
    type = present.every((option) => option.kind === present[0].kind && option.kind !== "unknown")
      ? present.reduce<Type>(join, NEVER)
      : oneOfKinds(present);
  return nullable ? orNil(type) : type;
}

const converted = new WeakMap<SchemaObject, Type>();

/** One schema object always gives the same type object. */
export function typeOfSchema(schema: JsonSchema | undefined): Type {
  if (typeof schema !== "object") return UNKNOWN;
  let type = converted.get(schema);
  if (!type) converted.set(schema, (type = new SchemaTypes(schema).of(schema)));
  return type;
}

export const typeOfHostFunction = ({ params = [], returns, description }: HostFunction): FunctionType => ({
  kind: "fn",
  parameters: params.map(({ name, schema }) => ({ name, type: typeOfSchema(schema) })),
  returns: returns === undefined ? NIL : typeOfSchema(returns),
  hosted: true,
  doc: description,
});

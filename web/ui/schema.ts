// What a JSON Schema says about one value, simplified for showing and for filling in. The service does the checking.
import { isRecord, own } from "./json.ts";

export type Kind = "string" | "number" | "integer" | "boolean" | "array" | "object";

export interface Shape {
  /** Undefined if it may be of several kinds. */
  readonly kind: Kind | undefined;
  readonly isNullable: boolean;
  readonly description: string | undefined;
  readonly choices: readonly unknown[] | undefined;
  /** A value that the schema itself suggests. */
  readonly suggestion: unknown;
  /** These two are functions, since a schema may refer to itself. */
  fields(): Field[];
  item(): Shape;
}

export interface Field {
  readonly key: string;
  readonly isRequired: boolean;
  readonly shape: Shape;
}

type Schema = Record<string, unknown>;

const MOST_HOPS = 8;
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

function referredBy(reference: string, root: unknown): unknown {
  const steps = reference.split("/").slice(1);
  const keys = steps.map((step) => decodeURIComponent(step).replaceAll("~1", "/").replaceAll("~0", "~"));
  return keys.reduce((holder, key) => own(holder as Schema | undefined, key), root);
}

/** The schema and all that it is made of: what `$ref` and `allOf` name, and a union's members. */
function partsOf(schema: unknown, root: unknown, seen = new Set<unknown>(), hops = 0): Schema[] {
  if (!isRecord(schema) || seen.has(schema) || hops > MOST_HOPS) return [];
  seen.add(schema);
  const referred = typeof schema.$ref === "string" ? [referredBy(schema.$ref, root)] : [];
  const inner = [...referred, ...listOf(schema.allOf), ...listOf(schema.anyOf), ...listOf(schema.oneOf)];
  return [schema, ...inner.flatMap((part) => partsOf(part, root, seen, hops + 1))];
}

export function shapeOf(schema: unknown, root: unknown = schema): Shape {
  const parts = partsOf(schema, root);
  const first = (keyword: string): unknown => parts.find((part) => part[keyword] !== undefined)?.[keyword];
  const choices = parts.flatMap((part) => ("const" in part ? [part.const] : listOf(part.enum)));
  const types = new Set(parts.flatMap((part) => part.type ?? (part.properties ? "object" : [])));
  const isNullable = types.delete("null") || choices.includes(null);
  return {
    kind: types.size === 1 ? ([...types][0] as Kind) : undefined,
    isNullable,
    description: [first("description"), first("title")].find((text) => typeof text === "string"),
    choices: choices.length > 0 ? choices : undefined,
    suggestion: first("default") ?? listOf(first("examples"))[0] ?? choices[0] ?? first("minimum"),
    item: () => shapeOf(first("items"), root),
    fields() {
      const required = parts.flatMap((part) => listOf(part.required));
      const properties = new Map(parts.flatMap((part) => Object.entries(part.properties ?? {})));
      return Array.from(properties, ([key, field]) => ({
        key,
        isRequired: required.includes(key),
        shape: shapeOf(field, root),
      }));
    },
  };
}

const BLANKS = { string: "", number: 0, integer: 0, boolean: false, array: [] };

/** A value to start from, with just the fields that it must have. */
export function blankOf(shape: Shape, depth = 0): unknown {
  if (shape.suggestion !== undefined) return shape.suggestion;
  if (shape.kind === undefined || depth > MOST_HOPS) return null;
  if (shape.kind !== "object") return BLANKS[shape.kind];
  const required = shape.fields().filter(({ isRequired }) => isRequired);
  return Object.fromEntries(required.map((field) => [field.key, blankOf(field.shape, depth + 1)]));
}

const KIND_WORDS: Record<Kind, string> = {
  string: "text",
  number: "number",
  integer: "whole number",
  boolean: "true or false",
  array: "list",
  object: "group",
};

export const kindText = ({ kind, choices }: Shape): string =>
  choices ? "choice" : kind ? KIND_WORDS[kind] : "any value";

// A JSON Schema as a list of fields, for a reader who does not know JSON Schema.
import { stepText } from "../analysis/reads/uses.ts";
import type { JsonSchema, SchemaObject } from "../schema/json-schema.ts";
import { partsOfSchema } from "../schema/schema-parts.ts";
import { stringifyExactly } from "../text/exact-json.ts";
import { code, prose } from "./markdown.ts";

const MOST_FIELDS = 500;
const TYPE_NAMES = {
  null: "null",
  boolean: "bool",
  integer: "whole number",
  number: "number",
  string: "str",
  array: "list",
  object: "struct",
};
const BOUNDS = {
  minimum: "at least",
  exclusiveMinimum: "above",
  maximum: "at most",
  exclusiveMaximum: "below",
  minLength: "least length",
  maxLength: "greatest length",
  minItems: "fewest items",
  maxItems: "most items",
  pattern: "matching",
} as const;

function typeOf(parts: readonly SchemaObject[]): string {
  const values = parts.flatMap((part) => part.enum ?? ("const" in part ? [part.const!] : []));
  const typed = parts.filter((part) => !part.enum && !("const" in part));
  const types = typed.flatMap(({ type, properties, items }) => type ?? (properties ? "object" : items ? "array" : []));
  const names = [...values.map((value) => code(stringifyExactly(value))), ...types.map((type) => TYPE_NAMES[type])];
  return [...new Set(names)].join(" or ") || "anything";
}

function lineOf(path: string, parts: readonly SchemaObject[], isOptional: boolean): string {
  const bounds = Object.entries(BOUNDS).flatMap(([keyword, words]) => {
    const bound = parts[0]?.[keyword as keyof typeof BOUNDS];
    return bound === undefined ? [] : `${words} ${code(stringifyExactly(bound))}`;
  });
  const about = parts.map(({ description, title }) => description ?? title).find(Boolean);
  const facts = [typeOf(parts), ...bounds, ...(isOptional ? ["may be absent"] : [])];
  return `- ${code(path)}: ${facts.join(", ")}.${about ? ` ${prose(about)}` : ""}`;
}

/** A line for the value, which is called `name`, and one for each field and item that the schema lists within it. */
export function fieldList(name: string, root: JsonSchema = true): string {
  const lines: string[] = [];
  const visit = (path: string, schemas: JsonSchema[], isOptional: boolean, above: readonly SchemaObject[]): void => {
    if (lines.length >= MOST_FIELDS) return;
    const parts = partsOfSchema(root, schemas);
    lines.push(lineOf(path, parts, isOptional));
    // A schema that holds itself is spelt out once.
    const fresh = parts.filter((part) => !above.includes(part));
    const within = [...above, ...fresh];
    const fields = Map.groupBy(
      fresh.flatMap(({ properties = {} }) => Object.entries(properties)),
      ([key]) => key,
    );
    for (const [key, entries] of fields) {
      const isRequired = parts.some(({ required }) => required?.includes(key));
      visit(
        path + stepText(key, false),
        entries.map(([, schema]) => schema),
        !isRequired,
        within,
      );
    }
    const items = fresh
      .flatMap((part) => [part.items, part.additionalProperties])
      .filter((item) => typeof item === "object");
    if (items.length > 0) visit(`${path}[]`, items, false, within);
  };
  visit(name, [root], false, []);
  return [...lines, ...(lines.length < MOST_FIELDS ? [] : ["- More are left out: see the contract's schema."])].join(
    "\n",
  );
}

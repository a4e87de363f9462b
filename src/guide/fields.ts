// A JSON Schema as a list of fields, for a reader who does not know JSON Schema.
import { stepText } from "../analysis/reads/uses.ts";
import { BOUNDS } from "../schema/bounds.ts";
import { outlineOf } from "../schema/compile.ts";
import type { JsonSchema, JsonType } from "../schema/json-schema.ts";
import { ANY_TYPE, partsOf, TAKES_ALL, TAKES_NONE, TYPE_BITS, type Rule } from "../schema/rule.ts";
import { stringifyExactly } from "../text/exact-json.ts";
import { code, prose } from "./markdown.ts";

const MOST_FIELDS = 500;
const TYPE_NAMES = {
  boolean: "bool",
  integer: "whole number",
  number: "number",
  string: "str",
  array: "list",
  object: "struct",
  null: "null",
};
const SIZES = [
  ["minLength", "least length", 0],
  ["maxLength", "greatest length", Infinity],
  ["minItems", "fewest items", 0],
  ["maxItems", "most items", Infinity],
] as const;

function typeNames({ types, properties, items, prefixItems }: Rule): string[] {
  if (types === ANY_TYPE)
    return properties ? [TYPE_NAMES.object] : items || prefixItems.length > 0 ? [TYPE_NAMES.array] : [];
  const has = (type: JsonType): boolean => (types & TYPE_BITS[type]) === TYPE_BITS[type];
  const named = (Object.keys(TYPE_NAMES) as JsonType[]).filter(
    (type) => has(type) && !(type === "integer" && has("number")),
  );
  return named.map((type) => TYPE_NAMES[type]);
}

function typeOf(parts: readonly Rule[]): string {
  const values = parts.flatMap(({ choices }) => choices[0]?.values ?? []).map((value) => code(stringifyExactly(value)));
  const names = [...values, ...parts.filter(({ choices }) => choices.length === 0).flatMap(typeNames)];
  if (names.length > 0 && parts.some(({ nullable }) => nullable)) names.push(TYPE_NAMES.null);
  return [...new Set(names)].join(" or ") || "anything";
}

function boundsOf(rule: Rule): string[] {
  const facts = [
    ...rule.bounds.map(({ keyword, limit }) => [BOUNDS[keyword].words, limit] as const),
    ...SIZES.filter(([field, , unset]) => rule[field] !== unset).map(([field, words]) => [words, rule[field]] as const),
    ...(rule.pattern ? [["matching", rule.pattern.source] as const] : []),
  ];
  return facts.map(([words, bound]) => `${words} ${code(stringifyExactly(bound))}`);
}

function lineOf(path: string, parts: readonly Rule[], isOptional: boolean): string {
  const about = parts.map(({ doc }) => doc).find(Boolean);
  const facts = [typeOf(parts), ...boundsOf(parts[0]), ...(isOptional ? ["may be absent"] : [])];
  return `- ${code(path)}: ${facts.join(", ")}.${about ? ` ${prose(about)}` : ""}`;
}

/** A line for the value, which is called `name`, and one for each field and item that the schema lists within it. */
export function fieldList(name: string, root: JsonSchema = true): string {
  const lines: string[] = [];
  const visit = (path: string, rules: Rule[], isOptional: boolean, above: readonly Rule[]): void => {
    if (lines.length >= MOST_FIELDS) return;
    const parts = partsOf(rules);
    lines.push(lineOf(path, parts, isOptional));
    // A schema that holds itself is spelt out once.
    const fresh = parts.filter((part) => !above.includes(part));
    const within = [...above, ...fresh];
    const branches = partsOf(parts.flatMap(({ conditional }) => conditional));
    const fields = Map.groupBy(
      fresh.flatMap(({ properties = [] }) => [...properties]),
      ([key]) => key,
    );
    for (const [key, entries] of fields) {
      const isRequired = parts.some((part) => part.required.includes(key) && !branches.includes(part));
      visit(
        path + stepText(key, false),
        entries.map(([, rule]) => rule),
        !isRequired,
        within,
      );
    }
    const items = fresh
      .flatMap((part) => [
        ...part.prefixItems,
        part.items,
        part.additionalProperties,
        ...part.patternProperties.map(([, rule]) => rule),
      ])
      .filter((item): item is Rule => item !== undefined && item !== TAKES_ALL && item !== TAKES_NONE);
    if (items.length > 0) visit(`${path}[]`, items, false, within);
  };
  visit(name, [outlineOf(root)], false, []);
  return [...lines, ...(lines.length < MOST_FIELDS ? [] : ["- More are left out: see the contract's schema."])].join(
    "\n",
  );
}

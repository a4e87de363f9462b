import type { Culprit } from "../../runtime/mistakes.ts";
import { shown } from "../../syntax/wording.ts";
import type { FunctionType, Parameter, Type } from "./type.ts";

const DEEPEST_SHOWN = 2;
const MOST_SHOWN = 6;

function some<Item>(items: Iterable<Item>, text: (item: Item) => string, separator: string): string {
  const texts: string[] = [];
  for (const item of items) {
    if (texts.length === MOST_SHOWN) return [...texts, "…"].join(separator);
    texts.push(text(item));
  }
  return texts.join(separator);
}

export const parameterText = ({ name, type }: Parameter, depth = 0): string =>
  type.kind === "unknown" ? name : `${name}: ${textOf(type, depth + 1)}`;

export const resultText = ({ returns }: FunctionType, depth = 0): string =>
  returns.kind === "unknown" || returns.kind === "nil" ? "" : ` -> ${textOf(returns, depth + 1)}`;

function bareText(type: Type, depth: number): string {
  const inner = (part: Type): string => textOf(part, depth + 1);
  if (depth >= DEEPEST_SHOWN && ["list", "struct", "fn"].includes(type.kind)) return type.kind;
  switch (type.kind) {
    case "unknown":
      return "any";
    case "number":
      return type.form ?? "number";
    case "str":
      return type.options ? some(type.options, (option) => `"${shown(option)}"`, " | ") : "str";
    case "array":
      return `[${inner(type.element)}]`;
    case "list":
      return type.item.type.kind === "unknown" ? "list" : `list<${inner(type.item.type)}>`;
    case "struct":
      if (type.reshaped || type.fields.size === 0) return type.rest ? `struct<${inner(type.rest.type)}>` : "struct";
      return `struct { ${some(type.fields, ([key, slot]) => `${shown(key)}: ${inner(slot.type)}`, ", ")} }`;
    case "fn":
      return `fn(${some(type.parameters, (parameter) => parameterText(parameter, depth), ", ")})${resultText(type, depth)}`;
    case "host":
      return type.description.name;
    case "never":
    case "nil":
    case "bool":
    case "range":
    case "package":
      return type.kind;
  }
}

/** A type as signatures write it, cut short where it is wide or deep. */
export function textOf(type: Type, depth = 0): string {
  const text = bareText(type, depth);
  if (!type.nullable) return text;
  return type.kind === "fn" || (type.kind === "str" && type.options) ? `(${text})?` : `${text}?`;
}

const KIND_WORDS = {
  unknown: "a value",
  never: "a value",
  nil: "nil",
  bool: "a bool",
  range: "a range",
  str: "a string",
  array: "an array",
  list: "a list",
  struct: "a struct",
  fn: "a function",
  package: "a package",
};

/** A type in a sentence, such as "a string". */
export function described(type: Type): string {
  if (type.kind === "number") return type.form === "float" ? "a float" : "a number";
  if (type.kind !== "host") return KIND_WORDS[type.kind];
  return `${/^[AEIOU]/.test(type.description.name) ? "an" : "a"} ${type.description.name}`;
}

export const culprit = (type: Type): Culprit => ({ kind: type.kind, text: described(type) });

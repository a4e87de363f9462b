import type { Culprit } from "../../runtime/mistakes.ts";
import { RULES, type Dialect } from "../../syntax/dialect.ts";
import { shown } from "../../syntax/wording.ts";
import { isOpaque, type FunctionType, type Parameter, type Type } from "./type.ts";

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

/** Whether an editor has anything to say of it. */
export const isShown = (type: Type, dialect: Dialect): boolean =>
  type.kind === "unknown" ? !isOpaque(type) && !RULES[dialect].sharesCells : type.kind !== "never";

export const parameterText = ({ name, type }: Parameter, dialect: Dialect, depth = 0): string =>
  !isShown(type, dialect) ? name : `${name}: ${textOf(type, dialect, depth + 1)}`;

export const resultText = ({ returns }: FunctionType, dialect: Dialect, depth = 0): string =>
  (!isShown(returns, dialect) && returns.kind !== "never") || returns.kind === "nil"
    ? ""
    : ` -> ${textOf(returns, dialect, depth + 1)}`;

function bareText(type: Type, dialect: Dialect, depth: number): string {
  const inner = (part: Type): string => textOf(part, dialect, depth + 1);
  if (depth >= DEEPEST_SHOWN && ["list", "struct", "fn"].includes(type.kind)) return type.kind;
  switch (type.kind) {
    case "unknown":
      return isShown(type, dialect) ? some(type.options!, (option) => textOf(option, dialect, depth), " | ") : "any";
    case "number":
      return (RULES[dialect].hasIntegerTypes && type.form) || "number";
    case "str":
      return type.options ? some(type.options, (option) => `"${shown(option)}"`, " | ") : "str";
    case "array":
      return `[${inner(type.element)}]`;
    case "list":
      return !isShown(type.item.type, dialect) ? "list" : `list<${inner(type.item.type)}>`;
    case "struct":
      if ((type.reshaped && RULES[dialect].sharesCells) || type.fields.size === 0)
        return type.rest ? `struct<${inner(type.rest.type)}>` : "struct";
      return `struct { ${some(type.fields, ([key, slot]) => `${shown(key)}: ${inner(type.narrowed?.get(key) ?? slot.type)}`, ", ")} }`;
    case "fn":
      return `fn(${some(type.parameters, (parameter) => parameterText(parameter, dialect, depth), ", ")})${resultText(type, dialect, depth)}`;
    case "host":
      return type.description.name;
    case "nil":
      return RULES[dialect].nullName;
    case "never":
    case "bool":
    case "range":
    case "package":
      return type.kind;
  }
}

/** A type as signatures write it, cut short where it is wide or deep. */
export function textOf(type: Type, dialect: Dialect, depth = 0): string {
  const text = bareText(type, dialect, depth);
  if (!type.nullable || !isShown(type, dialect)) return text;
  return type.kind === "fn" || ("options" in type && type.options) ? `(${text})?` : `${text}?`;
}

const KIND_WORDS = {
  unknown: "a value",
  never: "a value",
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
export function described(type: Type, dialect: Dialect = "adastra"): string {
  if (type.kind === "nil") return RULES[dialect].nullName;
  if (type.kind === "unknown" && type.options)
    return type.options.map((option) => described(option, dialect)).join(" or ");
  if (type.kind === "number") return type.form === "float" && RULES[dialect].hasIntegerTypes ? "a float" : "a number";
  if (type.kind !== "host") return KIND_WORDS[type.kind];
  return `${/^[AEIOU]/.test(type.description.name) ? "an" : "a"} ${type.description.name}`;
}

export const culprit = (type: Type, dialect: Dialect = "adastra"): Culprit & { dialect: Dialect } => ({
  kind: type.kind,
  text: described(type, dialect),
  dialect,
});

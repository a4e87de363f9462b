// Words for values, as error messages use them.
import { counted } from "../text/counted.ts";
import { printable, shortened as cutShort } from "../text/printable.ts";
import { childCount, previewOf } from "./display.ts";
import { meter } from "./meter.ts";
import type { Culprit } from "./mistakes.ts";
import { floatText } from "./number-text.ts";
import { peekStr } from "./str.ts";
import {
  ARRAY,
  BOOL,
  FLOAT,
  FN,
  HOST,
  isNumber,
  LIST,
  NIL,
  PACKAGE,
  RANGE,
  sampleOf,
  SIGNED,
  STR,
  STRUCT,
  UNSIGNED,
  type Value,
} from "./value.ts";

const SHOWN_UNITS = 40;
const KIND_NAMES = {
  [UNSIGNED]: "number",
  [SIGNED]: "number",
  [FLOAT]: "number",
  [BOOL]: "bool",
  [STR]: "str",
  [RANGE]: "range",
  [FN]: "fn",
  [STRUCT]: "struct",
  [LIST]: "list",
  [PACKAGE]: "package",
};

/** What `type_of` gives: the kind, or a host type's name. An array has its elements' kind. */
export function typeName(value: Value): string {
  const sample = sampleOf(value);
  if (sample.kind === NIL) return meter.run.rules.nullName;
  return sample.kind === HOST ? sample.type.name : KIND_NAMES[sample.kind];
}

export const withArticle = (noun: string): string => `${/^[aeiou]/i.test(noun) ? "an" : "a"} ${noun}`;

export const shortened = (text: string): string => cutShort(text, SHOWN_UNITS);

/** A user's text in quotes, short, and with no raw control character. */
export const quoted = (text: string): string => printable(JSON.stringify(shortened(text)));

/** A value much as a script would write it, and short. */
export function shown(value: Value): string {
  if (value.kind === STR) return quoted(peekStr(value.value));
  if (value.kind === FLOAT && floatText(value.value).length > 24) return String(value.value);
  return printable(shortened(previewOf(value, SHOWN_UNITS)));
}

/** A value with its type, to stand in a sentence: `the string "10"`, `a list of 3 items`. */
export function described(value: Value): string {
  const { hasIntegerTypes, nullName } = meter.run.rules;
  if (isNumber(value) && !hasIntegerTypes) return `the number ${shown(value)}`;
  switch (value.kind) {
    case UNSIGNED:
      return `the unsigned number ${shown(value)}`;
    case SIGNED:
      return `the signed number ${shown(value)}`;
    case FLOAT:
      return `the float ${shown(value)}`;
    case BOOL:
      return `the bool ${shown(value)}`;
    case STR:
      return `the string ${shown(value)}`;
    case NIL:
      return `${nullName} (no value)`;
    case RANGE:
      return `the range ${shown(value)}`;
    case FN:
      return "a function";
    case STRUCT:
      return `the struct ${shown(value)}`;
    case LIST:
      return `a list of ${counted(childCount(value), "item")}`;
    case PACKAGE:
      return `the package ${value.name}`;
    case HOST:
      return withArticle(value.type.name);
    case ARRAY:
      return `an array of ${counted(value.length, typeName(value))}`;
    default:
      return value satisfies never;
  }
}

export const culprit = (value: Value): Culprit => ({
  kind: value.kind === ARRAY ? "array" : value.kind === HOST ? "host" : value.kind === NIL ? "nil" : typeName(value),
  text: described(value),
  dialect: meter.run.rules.name,
});

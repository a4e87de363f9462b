// The words for the mistakes that only plain has. As in `../mistakes.ts`, the analyzer and runs share them.
import { usualHelp, wrongType, type Culprit, type Wording } from "../mistakes.ts";

/** For `+` between a str and something else, with neither side written as text. */
export const ambiguousSum = (left: Culprit, right: Culprit): Wording => ({
  message: `\`+\` cannot tell whether to add or to join ${left.text} and ${right.text}`,
  help: "To add, read the text as a number with `float(x)`. To join, write a template: `${a}${b}` in backticks.",
});

export const notAContainer = (found: Culprit): Wording =>
  wrongType(
    "a list, a string, a struct or a range after `in`",
    found,
    found.kind === "nil" ? "If the list can be absent, write `x in (xs ?? [])`." : undefined,
  );

export const notASubstring = (found: Culprit): Wording =>
  wrongType(
    "a string to look for in a string",
    found,
    found.kind === "number" ? "Turn it into text with `str(x)`." : undefined,
  );

export const notIndexable = (found: Culprit): Wording => ({
  message: `Cannot take an item from ${found.text}`,
  help:
    found.kind === "nil"
      ? "If it can be null, write `x?.[i]`."
      : (usualHelp(found.kind, "plain") ?? "Only a list, a string or a struct can be followed by `[…]`."),
});

/** `key` is in quotes already. */
export const keyOfNull = (key: string): Wording => ({
  message: `Cannot read ${key} of null`,
  help: "If the value before the dot can be null, write `?.` in place of `.`.",
});

/** `key` is in quotes already. */
export const keyOfNullAssigned = (key: string): Wording => ({
  message: `Cannot set ${key} of null`,
  help: "Start it as a struct first, as in `x ??= {};`.",
});

export const STRUCT_LENGTH_HELP = "To count its keys, write `object.keys(s).len`.";

/** `index` is the number, or words for it. */
export const negativeIndex = (index: string): Wording => ({
  message: `The position ${index} is below zero`,
  help: "Positions count from 0. To count from the end, write `xs.at(-1)` or `xs.slice(-2)`.",
});

export const STRING_PART_ASSIGNED: Wording = {
  message: "A part of a string cannot be assigned to",
  help: 'Build a new string instead, as in `s = s[0..i] + "x" + s[i + 1..s.len];`.',
};

export const notSpreadIntoList = (found: Culprit): Wording =>
  wrongType("a list to spread into this list", found, SPREAD_HELP[found.kind]);

const SPREAD_HELP: Readonly<Record<string, string | undefined>> = {
  nil: "If the list can be absent, write `...(xs ?? [])`.",
  str: "To spread its characters, write `...s.chars()`.",
  struct: "To spread its values, write `...object.values(s)`.",
};

export const notSpreadIntoStruct = (found: Culprit): Wording =>
  wrongType(
    "a struct or null to spread into this struct",
    found,
    found.kind === "bool" ? "Write `...(test ? { key: value } : null)`." : undefined,
  );

export const TWO_NAMES_FOR_RANGE: Wording = {
  message: "A range gives one number on each turn, so its `for` takes one name",
  help: "Write `for n in 0..10`.",
};

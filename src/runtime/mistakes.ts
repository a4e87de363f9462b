// The words for each mistake that both the analyzer and a run can find. The analyzer knows only a type ("a string")
// and a run knows the value (`the string "10"`), so each hands in its own description and gets the same sentence.
import { DEFAULT_DIALECT, type Dialect, type PerDialect } from "../syntax/dialect.ts";
import { quoted } from "../syntax/wording.ts";
import { counted } from "../text/counted.ts";

export interface Wording {
  readonly message: string;
  readonly help?: string;
}

/** The value or type at fault. */
export interface Culprit {
  /** As Ad Astra's `type_of` gives it, or `array` or `host`. */
  readonly kind: string;
  /** To stand in a sentence. */
  readonly text: string;
  /** The dialect to give advice in, if not the default. */
  readonly dialect?: Dialect;
}

const adviceFor = <T>({ dialect = DEFAULT_DIALECT }: Culprit, texts: PerDialect<T>): T => texts[dialect];

export const LIST_HELP = "`[…]` joins its parts into one array or string. For a list of any values, write `list(…)`.";
const NIL_HELP = "Test for nil first with `?`, as in `if x? { … }`, or give a default with `value_or(x, 0.0)`.";
const NULL_HELP = "Test for null first, as in `if x != null { … }`, or give a default with `??`.";
export const KEEPS_TYPE_HELP =
  "A variable or field keeps the type of its first value. Make a new variable with `let`, or replace a field with `object.set(s, key, value)`.";
export const TEXT_AS_NUMBER_HELP = "To read text as a number, use `float(x)` or `int(x)`.";
const CONDITION_HELP =
  "Only `true` and `false` count. Compare instead, as in `x > 0`, or ask whether there is a value with `x?`.";

/** Advice that holds wherever a value of this kind is a surprise. */
export function usualHelp(kind: string, dialect: Dialect = DEFAULT_DIALECT): string | undefined {
  if (kind === "fn") return "To use a function's result, call it: `f()`.";
  return kind === "nil" ? { adastra: NIL_HELP, plain: NULL_HELP }[dialect] : undefined;
}

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `wanted` completes "Expected …", such as "a number". */
export const wrongType = (wanted: string, found: Culprit, help?: string): Wording => ({
  message: `Expected ${wanted}, but found ${found.text}`,
  help: help ?? usualHelp(found.kind, found.dialect),
});

export const notACondition = (found: Culprit): Wording =>
  wrongType(
    "true or false",
    found,
    found.kind === "fn"
      ? undefined
      : adviceFor(found, {
          adastra: CONDITION_HELP,
          plain: "A `true` or `false` arm matches only a bool. Write `!!x` or `x == true` as the subject.",
        }),
  );

export const notANumber = (found: Culprit): Wording =>
  wrongType(
    "a number",
    found,
    found.kind === "str" ? TEXT_AS_NUMBER_HELP : found.kind === "bool" ? "Write `x ? 1 : 0`." : undefined,
  );

/** `number` is the fraction, or words for it. */
export const fractionForWhole = (number: string): Wording => ({
  message: `${capitalised(number)} is not a whole number, and one is needed here`,
  help: "Say how to round it: `math.floor(x)`, `math.round(x)` or `math.ceil(x)`.",
});

export const notAnIndex = (owner: Culprit, index: Culprit): Wording =>
  owner.kind === "struct"
    ? wrongType(adviceFor(index, { adastra: "a string as the key", plain: "a string or a number as the key" }), index)
    : wrongType(
        "a number or a range as the index",
        index,
        index.kind === "str" ? "Only a struct has keys. To read text as a position, write `int(x)`." : undefined,
      );

const ITERATION_HELP: Readonly<Record<string, string | undefined>> = {
  array: "`[…]` makes a fixed array. Write `list(…)` instead, or walk its positions: `for i in 0..a.len`.",
  number: "To repeat something n times, write `for i in 0..n`. To walk some values, write `list(…)`.",
  str: '`["a", "b"]` joins its parts into one string; for a list, write `list("a", "b")`. To walk the characters of a string, use `s.chars()`.',
  struct: "To walk a struct, use `object.keys(s)`, `object.values(s)` or `object.entries(s)`.",
  nil: "If the list can be absent, write `for x in value_or(items, list())`.",
};

const PLAIN_ITERATION_HELP: typeof ITERATION_HELP = {
  number: "To repeat something n times, write `for i in 0..n`.",
  str: "To walk the characters of a string, use `s.chars()`.",
  nil: "If the list can be absent, write `for x in items ?? []`.",
};

export const notIterable = (found: Culprit): Wording =>
  adviceFor(found, {
    adastra: wrongType("a range or a list for `for` to walk", found, ITERATION_HELP[found.kind]),
    plain: wrongType("a list, a range or a struct for `for` to walk", found, PLAIN_ITERATION_HELP[found.kind]),
  });

function operatorHelp(operator: string, kind: string): string | undefined {
  const [sign] = operator;
  if (operator === "&&" || operator === "||" || operator === "!") return CONDITION_HELP;
  if (kind === "str" && operator === "+=") return "To add to a string, write `text = [text, more];`.";
  if (kind === "str" && sign === "+") return "To join text, put the parts in square brackets: `[a, b]`.";
  if (kind === "str" && sign === "|") return 'Compare with each in turn: `x == "a" || x == "b"`.';
  if (kind === "str") return TEXT_AS_NUMBER_HELP;
  if (kind === "list" && sign === "+") return "Use `a.push(item)` to add an item, or `a.concat(b)` to join two lists.";
  if (kind === "bool" && (sign === "&" || sign === "|")) return `For bools, write \`${sign}${sign}\`.`;
  if (kind === "number" && sign === "^") return "For a power, use `math.pow(a, b)`.";
  return kind === "number" ? "Bit operators need a whole number on the left: use `int(x)`." : usualHelp(kind);
}

function plainOperatorHelp(operator: string, kind: string): string | undefined {
  const [sign] = operator;
  if (sign === "<" || sign === ">")
    return kind === "list" ? "To compare its length, write `xs.len`." : usualHelp(kind, "plain");
  if (kind === "list" && sign === "+") return "Use `a.push(item)` to add an item, or `[...a, ...b]` to join two lists.";
  if (kind === "struct" && sign === "+") return "To join two structs, write `{ ...a, ...b }`.";
  if (kind === "bool") return "Write `x ? 1 : 0`.";
  return kind === "str" ? TEXT_AS_NUMBER_HELP : usualHelp(kind, "plain");
}

/** `operator` is as it was written, such as `+=`. */
export const noSuchOperator = (operator: string, left: Culprit): Wording => ({
  message: `\`${operator}\` cannot be used on ${left.text}`,
  help: adviceFor(left, { adastra: operatorHelp, plain: plainOperatorHelp })(operator, left.kind),
});

export const notAssignable = (target: Culprit): Wording => ({
  message: `Cannot assign to ${target.text}`,
  help:
    target.kind === "nil"
      ? "Nil has no place to hold a value. Write `let x;` and set it later with `x = …;`, or start from a value of the right type."
      : "Make a new variable with `let` instead.",
});

export const STRING_PART_ASSIGNED: Wording = {
  message: "A part of a string cannot be assigned to",
  help: 'Build a new string instead, as in `s = [s[0..i], "x", s[i + 1..max]];`.',
};

function comparisonHelp({ kind: left }: Culprit, other: Culprit): string | undefined {
  const right = other.kind;
  if ([left, right].sort().join() === "number,str")
    return "Read the text as a number with `float(x)`, or put the number in quotes.";
  if (right === "range")
    return `To test for a range, write \`${adviceFor(other, { adastra: "x >= 0 && x < 10", plain: "x in 0..10" })}\`.`;
  if (right === "list" && other.dialect === "plain") return "To ask whether a list holds a value, write `x in xs`.";
  return left === "bool" && right === "number"
    ? "To test two things, join them: `a < b && b < c`."
    : usualHelp(right, other.dialect);
}

export const incomparable = (left: Culprit, right: Culprit): Wording => ({
  message: `Cannot compare ${left.text} with ${right.text}`,
  help: comparisonHelp(left, right),
});

const PLAIN_TEXT_HELP: Readonly<Record<string, string | undefined>> = {
  nil: 'Give a default, as in `x ?? ""`.',
  list: 'Join its items with `.join(", ")`, or write `str(x)`.',
  struct: "Pick one of its fields, or write `json.stringify(x)`.",
  range: "Write `str(x)`.",
};

export const notText = (part: Culprit): Wording => ({
  message: `Cannot add ${part.text} to a string`,
  help:
    adviceFor(part, { adastra: undefined, plain: PLAIN_TEXT_HELP[part.kind] }) ?? usualHelp(part.kind, part.dialect),
});

export const notAnElement = (first: Culprit): Wording => ({
  message: `An array cannot start with ${first.text}`,
  help: LIST_HELP,
});

export const unlikeFirstPart = (first: string, part: Culprit): Wording =>
  wrongType(`${first} like the first part`, part, LIST_HELP);

/** `isMax` is for `max(a, b)`, where `max` is the largest number. */
export const notCallable = (callee: Culprit, isMax: boolean): Wording => ({
  message: `Cannot call ${callee.text}, which is not a function`,
  help: isMax
    ? "`max` is the largest number. For the larger of two, write `math.max(a, b)`."
    : callee.kind === "nil"
      ? undefined
      : "Only a function can be followed by `(…)`. Leave the parentheses out, or add a missing operator or `;`.",
});

const MOST_PARAMETERS_SHOWN = 20;

export interface Callee {
  /** Empty for a function that has none. */
  readonly name: string;
  readonly parameters: readonly string[];
  readonly minArity: number;
  readonly maxArity: number;
}

export function wrongArity({ name, parameters, minArity, maxArity }: Callee, given: number): Wording {
  const least = counted(minArity, "argument");
  const range = maxArity === Infinity ? `at least ${least}` : `${minArity} to ${maxArity} arguments`;
  return {
    message: `${name === "" ? "The function" : quoted(name)} takes ${minArity === maxArity ? least : range}, but was given ${given}`,
    help: `It is called as \`${name || "f"}(${parameters.slice(0, MOST_PARAMETERS_SHOWN).join(", ")})\`.`,
  };
}

/** `key` is in quotes already. */
export const noSuchMember = (owner: Culprit, key: string): string => `${capitalised(owner.text)} has no member ${key}`;

/** For `items.price`, where each item has a `price`. */
export const fieldOfItemsHelp = (key: string): string =>
  `Its items have that field. Take it from each with ${quoted(`.map(fn(item) item.${key})`)}, or use \`for\`.`;

/** `meant` is in quotes already. */
export const didYouMean = (meant: string): string => `Did you mean ${meant}?`;

// The methods of str. `t.str` charges for each result by its length, so a method charges only for what else it does.
import { strBytes, textFuel } from "../runtime/costs.ts";
import { newList } from "../runtime/create.ts";
import { quoted } from "../runtime/describe.ts";
import { ArgumentError, t } from "../host/index.ts";
import { BuiltInMethods } from "../host/built-in-methods.ts";
import { charge, requireMemory } from "../runtime/meter.ts";
import { pointCount, toStr } from "../runtime/str.ts";
import type { List } from "../runtime/value.ts";
import { splitsPair } from "../text/printable.ts";
import { count, pushText, storedStr, strList } from "./own-types.ts";
import { matches } from "./pattern.ts";
import { addTextForms, addTextPositions } from "./string-parts.ts";
import { TextBuilder } from "./text-builder.ts";
import { firstOffset, searchFor, STEPPING } from "../runtime/text-search.ts";

const pointsIn = (text: string): number => pointCount(toStr(text));
const steppingFuel = (text: string): number => textFuel(STEPPING * text.length);

/** What Python's `strip` takes away. */
// eslint-disable-next-line no-control-regex -- four control characters count as space
const SPACE = /[\p{White_Space}\x1c-\x1f]/u;

function trim(text: string, ends: "start" | "end" | "both"): string {
  const isSpace = (at: number): boolean => SPACE.test(text[at]) && (charge(1), true);
  let start = 0;
  let end = text.length;
  while (ends !== "end" && start < end && isSpace(start)) start++;
  while (ends !== "start" && end > start && isSpace(end - 1)) end--;
  return text.slice(start, end);
}

function recased(text: string, change: (text: string) => string): string {
  requireMemory(strBytes(text.length));
  return change(text);
}

function replace(text: string, old: string, replacement: string): string {
  const search = searchFor(text, old);
  const result = new TextBuilder();
  let end = 0;
  for (let at = search(0); at >= 0; at = search(end + (old === "" ? 1 : 0))) {
    result.add(text.slice(end, at));
    result.add(replacement);
    end = at + old.length;
  }
  result.add(text.slice(end));
  return result.text();
}

function split(text: string, separator: string): List {
  if (separator === "") {
    throw new ArgumentError("The separator is empty", { position: 0, help: "For single characters, use `s.chars()`." });
  }
  const search = searchFor(text, separator);
  const pieces = newList([]);
  let start = 0;
  for (let at = search(0); at >= 0; at = search(start)) {
    pushText(pieces, text.slice(start, at));
    start = at + separator.length;
  }
  pushText(pieces, text.slice(start));
  return pieces;
}

function repeat(text: string, times: number): string {
  if (text === "") return text;
  requireMemory(strBytes(text.length * times));
  return text.repeat(times);
}

function padding(text: string, length: number, fill: string): string {
  if (fill.length > 2 || pointsIn(fill) !== 1) {
    throw new ArgumentError(`The fill must be one character, but it is ${quoted(fill)}`, { position: 1 });
  }
  charge(steppingFuel(text));
  return repeat(fill, Math.max(0, length - pointsIn(text)));
}

const searching = { params: [["s", t.str]], returns: t.bool } as const;
const comparing = { ...searching, fuel: (_: string, s: string) => textFuel(s.length) };
const padded = {
  params: [
    ["n", count],
    ["fill", t.str],
  ],
  returns: t.str,
} as const;

export const strMethods = new BuiltInMethods(t.str)
  .method(
    "upper",
    {
      doc: "In capitals, whatever the machine's locale.",
      returns: t.str,
      fuel: steppingFuel,
      example: ['"Straße".upper()', "STRASSE"],
    },
    (text) => recased(text, (whole) => whole.toUpperCase()),
  )
  .method(
    "lower",
    {
      doc: "In small letters, whatever the machine's locale.",
      returns: t.str,
      fuel: steppingFuel,
      example: ['"ZOË".lower()', "zoë"],
    },
    (text) => recased(text, (whole) => whole.toLowerCase()),
  )
  .method(
    "trim",
    { doc: "Without the white space at either end.", returns: t.str, example: ['" a b ".trim()', "a b"] },
    (text) => trim(text, "both"),
  )
  .method(
    "trim_start",
    {
      returns: t.str,
      doc: "Without the white space at its start.",
      example: ['" a ".trim_start().len', "2"],
    },
    (text) => trim(text, "start"),
  )
  .method(
    "trim_end",
    {
      returns: t.str,
      doc: "Without the white space at its end.",
      example: ['" a ".trim_end().len', "2"],
    },
    (text) => trim(text, "end"),
  )
  .method(
    "matches",
    {
      params: [["pattern", t.str]],
      returns: t.bool,
      doc: "Whether the pattern matches, as in `regex.test`: anywhere, unless it has `^` and `$`.",
      example: ['"10115".matches("^\\d{5}$")', "true"],
    },
    (text, pattern) => matches(pattern, text),
  )
  .method(
    "contains",
    { ...searching, doc: "Whether `s` occurs in it.", example: ['"teapot".contains("pot")', "true"] },
    (text, s) => firstOffset(text, s) >= 0,
  )
  .method(
    "starts_with",
    { ...comparing, doc: "Whether it starts with `s`.", example: ['"teapot".starts_with("tea")', "true"] },
    (text, s) => text.startsWith(s) && !splitsPair(text, s.length),
  )
  .method(
    "ends_with",
    { ...comparing, doc: "Whether it ends with `s`.", example: ['"teapot".ends_with("tea")', "false"] },
    (text, s) => text.endsWith(s) && !splitsPair(text, text.length - s.length),
  )
  .method(
    "index_of",
    {
      ...searching,
      doc: "The position of the first `s` in it, or nil.",
      returns: t.optional(t.unsigned),
      example: ['"teapot".index_of("pot")', "3"],
    },
    (text, s) => {
      const at = firstOffset(text, s);
      return at < 0 ? undefined : pointsIn(text.slice(0, at));
    },
  )
  .method(
    "replace",
    {
      doc: "With every `old` replaced by `new`, both taken literally. An empty `old` occurs around every character.",
      params: [
        ["old", t.str],
        ["new", t.str],
      ],
      returns: t.str,
      example: ['"a.b.c".replace(".", "/")', "a/b/c"],
    },
    replace,
  )
  .method(
    "split",
    {
      doc: "The pieces between separators, empty ones included. The separator cannot be empty.",
      params: [["separator", t.str]],
      returns: strList,
      example: ['"a,,b".split(",")', '["a", "", "b"]'],
    },
    split,
  )
  .method(
    "chars",
    { doc: "Its characters (code points).", returns: strList, example: ['"añb".chars()', '["a", "ñ", "b"]'] },
    (text) => {
      const characters = newList([]);
      for (const character of text) pushText(characters, character);
      return characters;
    },
  )
  .method(
    "repeat",
    { doc: "Itself, `n` times over.", params: [["n", count]], returns: t.str, example: ['"ab".repeat(3)', "ababab"] },
    repeat,
  )
  .method(
    "pad_start",
    {
      ...padded,
      doc: "At least `n` characters long, with `fill`, which is one character, added in front.",
      example: ['"7".pad_start(3, "0")', "007"],
    },
    (text, n, fill) => padding(text, n, fill) + text,
  )
  .method(
    "pad_end",
    {
      ...padded,
      doc: "At least `n` characters long, with `fill`, which is one character, added at the end.",
      example: ['"7".pad_end(3, ".")', "7.."],
    },
    (text, n, fill) => text + padding(text, n, fill),
  );

addTextForms(strMethods);
addTextPositions(strMethods.receiving(storedStr));

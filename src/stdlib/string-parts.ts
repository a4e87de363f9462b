// The methods of str that take it apart or change its Unicode form.
import type { BuiltInMethods } from "../host/built-in-methods.ts";
import { t } from "../host/index.ts";
import { strBytes, textFuel } from "../runtime/costs.ts";
import { newList, pushItem } from "../runtime/create.ts";
import { charge, requireMemory } from "../runtime/meter.ts";
import { pointCount, sliceStr, type Str } from "../runtime/str.ts";
import { nil, scalar, STR, unsigned, type List } from "../runtime/value.ts";
import { listOf, maybe, pushText, signedCount, strList, valueOf } from "./own-types.ts";
import { positionInside, SLICE_PARAMS, sliceBounds } from "./positions.ts";
import { STEPPING } from "../runtime/text-search.ts";

function lines(text: string): List {
  charge(textFuel(text.length));
  const result = newList([]);
  let start = 0;
  for (const { 0: ending, index } of text.matchAll(/\r\n?|\n/g)) {
    pushText(result, text.slice(start, index));
    start = index + ending.length;
  }
  if (start < text.length) pushText(result, text.slice(start));
  return result;
}

function codePoints(text: string): List {
  const result = newList([]);
  for (const character of text) {
    charge(1);
    pushItem(result, unsigned(character.codePointAt(0)!));
  }
  return result;
}

/** NFC and NFD make a text at most this many times longer. */
const MOST_GROWTH = 4;
const NORMALIZING = 4 * STEPPING;

function normalized(text: string, form: "NFC" | "NFD"): string {
  charge(2 + textFuel(NORMALIZING * text.length));
  if (!/[^\0-\x7f]/.test(text)) return text;
  // The marks on one letter are put in order by insertion, which takes the square of their number.
  let marks = 0;
  for (const character of text) {
    marks = character >= "\u0300" && /\p{M}/u.test(character) ? marks + 1 : 0;
    charge(1 + textFuel(STEPPING * marks));
  }
  requireMemory(strBytes(MOST_GROWTH * text.length));
  return text.normalize(form);
}

const withoutAccents = (text: string): string =>
  normalized(normalized(text, "NFD").replace(/[\u0300-\u036f]+/g, ""), "NFC");

export function addTextForms(methods: BuiltInMethods<string>): void {
  methods
    .method(
      "lines",
      {
        doc: "Its lines, which end at LF, CRLF or CR. A last empty line is left out.",
        returns: strList,
        example: ['"a\\r\\nb\\n".lines()', '["a", "b"]'],
      },
      lines,
    )
    .method(
      "code_points",
      {
        doc: "The Unicode number of each character.",
        returns: listOf({ kind: "unsigned" }),
        example: ['"Aé".code_points()', "[65, 233]"],
      },
      codePoints,
    )
    .method(
      "normalize",
      {
        doc: "In Unicode's composed form (NFC), so that an accent that was typed apart from its letter compares equal.",
        returns: t.str,
        example: ['"e\\u{301}".normalize().len', "1"],
      },
      (text) => normalized(text, "NFC"),
    )
    .method(
      "without_accents",
      {
        doc: "With the accents taken off its letters. `ø`, `ł` and `ß` are letters of their own, and stay.",
        returns: t.str,
        example: ['"Crème brûlée".without_accents()', "Creme brulee"],
      },
      withoutAccents,
    );
}

/** These get the str as it is stored, which knows where its code points are. */
export function addTextPositions(methods: BuiltInMethods<Str>): void {
  methods
    .method(
      "slice",
      {
        doc: "The characters from `start` up to `end`, or to its end. A negative position counts from the end, and one outside is moved inside.",
        params: SLICE_PARAMS,
        returns: valueOf({ kind: "str" }),
        example: ['"report.csv".slice(0, -4)', "report"],
      },
      (text, start, end) => scalar(STR, sliceStr(text, ...sliceBounds(pointCount(text), start, end))),
    )
    .method(
      "at",
      {
        doc: "The character at `i`, or nil if there is none. A negative position counts from the end.",
        params: [["i", signedCount]],
        returns: maybe({ kind: "str" }),
        example: ['"tea".at(-1)', "a"],
      },
      (text, i) => {
        const at = positionInside(pointCount(text), i);
        return at === undefined ? nil : scalar(STR, sliceStr(text, at, at + 1));
      },
    );
}

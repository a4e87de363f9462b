// Finds text in text, in linear time, and never half of a surrogate pair.
import { splitsPair } from "../text/printable.ts";
import { arrayBytes, textFuel } from "./costs.ts";
import { charge, requireMemory } from "./meter.ts";

/** V8's own search can take the product of the two lengths, so it gets only short needles. */
const LONGEST_NATIVE_NEEDLE = 32;
/** Stepping through text in JavaScript is this much dearer than V8's own scan. */
export const STEPPING = 4;

/** The first offset of the needle at or after `from`, or -1. */
type Search = (from: number) => number;

/** Knuth, Morris and Pratt's search. */
function steppingSearch(text: string, needle: string): Search {
  requireMemory(arrayBytes(needle.length));
  const borders = new Int32Array(needle.length);
  const extend = (matched: number, unit: number): number => {
    while (matched > 0 && needle.charCodeAt(matched) !== unit) matched = borders[matched - 1];
    return needle.charCodeAt(matched) === unit ? matched + 1 : 0;
  };
  for (let at = 1; at < needle.length; at++) borders[at] = extend(borders[at - 1], needle.charCodeAt(at));
  return (from) => {
    for (let at = from, matched = 0; at < text.length;) {
      matched = extend(matched, text.charCodeAt(at++));
      if (matched < needle.length) continue;
      if (!splitsPair(text, at - matched) && !splitsPair(text, at)) return at - matched;
      matched = borders[matched - 1];
    }
    return -1;
  };
}

function nativeSearch(text: string, needle: string, from: number): number {
  let at = from > text.length ? -1 : text.indexOf(needle, from);
  while (at >= 0 && (splitsPair(text, at) || splitsPair(text, at + needle.length))) at = text.indexOf(needle, at + 1);
  return at;
}

/** Charges for one pass over `text`, so each call of the search must start after the last match. */
export function searchFor(text: string, needle: string): Search {
  if (needle.length > text.length) return () => -1;
  const isLong = needle.length > LONGEST_NATIVE_NEEDLE;
  charge(textFuel(isLong ? STEPPING * (text.length + needle.length) : text.length));
  return isLong ? steppingSearch(text, needle) : (from) => nativeSearch(text, needle, from);
}

/** The first offset of `needle`, or -1. */
export function firstOffset(text: string, needle: string): number {
  if (needle.length > LONGEST_NATIVE_NEEDLE) return searchFor(text, needle)(0);
  charge(textFuel(text.length));
  return nativeSearch(text, needle, 0);
}

// A context's JSON text, of which only the parts that a script looks into are built. One quick pass finds where the
// large objects and arrays end; reading then steps over each of those and leaves a lazy value in its place.
import { JsonReader } from "./json-read.ts";
import { LazyList, LazyStruct, type Builder } from "./lazy-values.ts";
import { excused } from "./meter.ts";
import type { List, Struct, Value } from "./value.ts";

/** A shorter text is read whole, since a script is likely to want much of it. */
const SHORTEST_LAZY_TEXT = 4096;
const SHORTEST_LAZY_PART = 512;
/** No number that is out of range has fewer digits in a row than this, unless it has an exponent. */
const LONG_DIGITS = 19;

const [QUOTE, BACKSLASH, ZERO, NINE, LOWER_E, OPEN_BRACE, CLOSE_BRACE] = Array.from('"\\09e{}', (mark) =>
  mark.charCodeAt(0),
);
/** Setting this bit turns `E` into `e`, and square brackets into braces. */
const LOWER_CASE = 0x20;

function closingQuote(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let before = at - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((at - before) % 2 === 1) return at;
  }
  return text.length;
}

/** The ends of the large objects and arrays, by their starts. It gives nothing if a number may be out of range. */
function largeParts(text: string): Map<number, number> | undefined {
  const ends = new Map<number, number>();
  const starts: number[] = [];
  let digits = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit >= ZERO && unit <= NINE) {
      if (++digits === LONG_DIGITS && !isInRange(text, at)) return undefined;
      continue;
    }
    const lowered = unit | LOWER_CASE;
    if (unit === QUOTE) at = closingQuote(text, at);
    else if (lowered === OPEN_BRACE) starts.push(at);
    else if (lowered === CLOSE_BRACE) {
      const start = starts.pop()!;
      if (at - start >= SHORTEST_LAZY_PART && starts.length > 0) ends.set(start, at + 1);
    } else if (lowered === LOWER_E && digits > 0 && !isInRange(text, at)) return undefined;
    digits = 0;
  }
  return ends;
}

const LONGEST_TRIED_NUMBER = 40;
const IN_NUMBER = /[\d.eE+-]/;

/** Whether the number that has a unit at `inside` can be read. One that is very long is not tried. */
function isInRange(text: string, inside: number): boolean {
  let start = inside;
  while (start > 0 && IN_NUMBER.test(text[start - 1])) if (inside - --start > LONGEST_TRIED_NUMBER) return false;
  return new JsonReader(text, start).isNumberInRange();
}

class LazyJson implements Builder<number> {
  readonly #text: string;
  readonly #ends: ReadonlyMap<number, number>;

  constructor(text: string, ends: ReadonlyMap<number, number>) {
    this.#text = text;
    this.#ends = ends;
  }

  readFrom(start: number): Value {
    return new JsonReader(this.#text, start, Infinity, (reader) => this.#stepOver(reader)).value();
  }

  structAt(start: number): Struct {
    return excused(() => this.readFrom(start)) as Struct;
  }

  itemsAt(start: number): Value[] {
    return (excused(() => this.readFrom(start)) as List).items;
  }

  #stepOver(reader: JsonReader): Value | undefined {
    const start = reader.at;
    const end = this.#ends.get(start);
    if (end === undefined) return undefined;
    reader.at = end;
    return this.#text.charCodeAt(start) === OPEN_BRACE ? new LazyStruct(this, start) : new LazyList(this, start);
  }
}

/** For text whose syntax and depth are checked already. A number out of range throws `JsonReadError` now, read or not. */
export function readJsonLazily(text: string): Value {
  const ends = text.length >= SHORTEST_LAZY_TEXT ? largeParts(text) : undefined;
  return ends?.size ? new LazyJson(text, ends).readFrom(0) : new JsonReader(text, 0, Infinity).value();
}

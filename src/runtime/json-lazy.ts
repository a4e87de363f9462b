// A context's JSON text, of which only the parts that a script looks into are built. One quick pass finds where the
// large objects and arrays end; reading then steps over each of those and leaves a lazy value in its place.
import { JsonReader, type StepOver } from "./json-read.ts";
import { LazyList, LazyStruct } from "./lazy-values.ts";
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

class TextStruct extends LazyStruct {
  readonly #read: () => Value;
  constructor(read: () => Value) {
    super();
    this.#read = read;
  }
  protected make(): Struct {
    return excused(this.#read) as Struct;
  }
}

class TextList extends LazyList {
  readonly #read: () => Value;
  constructor(read: () => Value) {
    super();
    this.#read = read;
  }
  protected make(): Value[] {
    return (excused(this.#read) as List).items;
  }
}

function readAround(text: string, ends: ReadonlyMap<number, number>): Value {
  const readFrom = (start: number): Value => new JsonReader(text, start, Infinity, stepOver).value();
  const stepOver: StepOver = (reader) => {
    const start = reader.at;
    const end = ends.get(start);
    if (end === undefined) return undefined;
    reader.at = end;
    return new (text.charCodeAt(start) === OPEN_BRACE ? TextStruct : TextList)(() => readFrom(start));
  };
  return readFrom(0);
}

/** For text whose syntax and depth are checked already. A number out of range throws `JsonReadError` now, read or not. */
export function readJsonLazily(text: string): Value {
  const ends = text.length >= SHORTEST_LAZY_TEXT ? largeParts(text) : undefined;
  return ends?.size ? readAround(text, ends) : new JsonReader(text, 0, Infinity).value();
}

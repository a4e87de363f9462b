// A context's JSON text, of which only the parts that a script looks into are built. Its outline says where the large
// objects and arrays end; reading steps over each of those and leaves a lazy value in its place.
import { type Outline, SHORTEST_OUTLINED_TEXT } from "../text/json-outline.ts";
import { outlineOf } from "../text/json-scan.ts";
import { JsonReader, type StepOver } from "./json-read.ts";
import { LazyList, LazyStruct } from "./lazy-values.ts";
import { excused } from "./meter.ts";
import type { List, Struct, Value } from "./value.ts";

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

function readAround(text: string, { parts }: Outline): Value {
  const ends = new Map<number, number>();
  for (let at = 0; at < parts.length; at += 2) ends.set(parts[at], parts[at + 1]);
  const readFrom = (start: number): Value => new JsonReader(text, start, Infinity, stepOver).value();
  const stepOver: StepOver = (reader) => {
    const start = reader.at;
    const end = ends.get(start);
    if (end === undefined) return undefined;
    reader.at = end;
    return new (text[start] === "{" ? TextStruct : TextList)(() => readFrom(start));
  };
  return readFrom(0);
}

/** For text whose syntax and depth are checked already. A number out of range throws `JsonReadError` now, read or not. */
export function readJsonLazily(text: string, given?: Outline): Value {
  const outline = text.length >= SHORTEST_OUTLINED_TEXT ? (given ?? outlineOf(text)) : undefined;
  const isLazy = outline?.parts.length && outline.oddNumbers.every((at) => new JsonReader(text, at).isNumberInRange());
  return isLazy ? readAround(text, outline) : new JsonReader(text, 0, Infinity).value();
}

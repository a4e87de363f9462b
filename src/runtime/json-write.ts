// Values as JSON text. Like `display.ts`, the walk keeps its own stack and stops at a length.
import { PART_FUEL, strBytes, textFuel } from "./costs.ts";
import { described, quoted } from "./describe.ts";
import { childAt, childCount, type Container } from "./display.ts";
import { asWritten } from "./in-dialect.ts";
import { escapedLength, JsonText } from "./json-text.ts";
import { charge, requireMemory, unmetered } from "./meter.ts";
import { floatJson } from "./number-text.ts";
import { peekStr, readStr } from "./str.ts";
import {
  ARRAY,
  BOOL,
  FLOAT,
  FN,
  HOST,
  LIST,
  NIL,
  PACKAGE,
  RANGE,
  SIGNED,
  STR,
  STRUCT,
  UNSIGNED,
  type Value,
} from "./value.ts";

export interface NotJson {
  readonly ok: false;
  readonly reason: "not-json";
  /** What has no JSON form, such as "a function". */
  readonly what: string;
  /** Where it is, such as `.items[2]`; empty for the value itself. */
  readonly path: string;
}

export type JsonResult =
  | { readonly ok: true; readonly json: string; readonly bytes: number }
  | NotJson
  | { readonly ok: false; readonly reason: "too-large" };

const TOO_LARGE = { ok: false, reason: "too-large" } as const;
/** Down to this depth, a cycle is looked for along the stack, which beats keeping a set. */
const SHALLOW = 16;
const MOST_PATH_STEPS = 12;
const [OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET, CLOSE_BRACKET, COMMA, COLON] = Array.from("{}[],:", (mark) =>
  mark.charCodeAt(0),
);

class JsonWriter {
  readonly #text = new JsonText();
  #hasOverrun = false;
  /** Fields left out. They count, so that the limit bounds the work too. */
  #skipped = 0;
  readonly #limit: number;
  readonly #forScript: boolean;
  readonly #open: Container[] = [];
  readonly #next: number[] = [];
  #deep: Set<Container> | undefined = undefined;
  #needsComma = false;

  constructor(limit: number, forScript: boolean) {
    this.#limit = limit;
    this.#forScript = forScript;
  }

  write(root: Value): JsonResult {
    const open = this.#open;
    let fault = this.#begin(root);
    while (fault === undefined && open.length > 0 && !this.#isOver()) fault = this.#advance(open.length - 1);
    // Finishing hands the buffer on, whether or not the text is wanted.
    const json = this.#text.finish();
    if (fault !== undefined) return { ok: false, reason: "not-json", what: fault, path: this.#path() };
    return this.#isOver() ? TOO_LARGE : { ok: true, json, bytes: this.#text.bytes };
  }

  #isOver(): boolean {
    return this.#hasOverrun || this.#text.bytes > this.#limit || this.#skipped > this.#limit * 16;
  }

  #string(text: string): void {
    if (this.#forScript) {
      charge(textFuel(text.length));
      requireMemory(strBytes(this.#text.length + escapedLength(text)));
    }
    if (this.#text.bytes + text.length > this.#limit) this.#hasOverrun = true;
    else this.#text.string(text);
  }

  /** Writes a value, or opens it. It gives what has no JSON form, if anything. */
  #begin(value: Value): string | undefined {
    this.#needsComma = true;
    switch (value.kind) {
      case FLOAT:
        if (!Number.isFinite(value.value)) return described(value);
        this.#text.float(asWritten(value.value));
        return undefined;
      case STR:
        this.#string(this.#forScript ? readStr(value.value) : peekStr(value.value));
        return undefined;
      case STRUCT:
      case LIST:
      case ARRAY:
        return this.#enter(value);
      case NIL:
        this.#text.word("null");
        return undefined;
      case RANGE:
        this.#text.word(`{"start":${value.start},"end":${value.end}}`);
        return undefined;
      case HOST:
        return value.type.toJson ? this.#begin(value.type.toJson(value)) : described(value);
      case FN:
      case PACKAGE:
        return described(value);
      case UNSIGNED:
      case SIGNED:
      case BOOL:
        this.#text.word(String(value.value));
        return undefined;
      default:
        return value satisfies never;
    }
  }

  #isOpen(container: Container): boolean {
    const open = this.#open;
    for (let depth = Math.min(open.length, SHALLOW) - 1; depth >= 0; depth--)
      if (open[depth] === container) return true;
    return this.#deep?.has(container) ?? false;
  }

  #enter(container: Container): string | undefined {
    if (this.#isOpen(container)) return "a value inside itself";
    if (this.#open.length >= SHALLOW) (this.#deep ??= new Set()).add(container);
    this.#open.push(container);
    this.#next.push(0);
    this.#text.mark(container.kind === STRUCT ? OPEN_BRACE : OPEN_BRACKET);
    this.#needsComma = false;
    return undefined;
  }

  /** Writes the children of the innermost container, until one of them opens, or it closes. */
  #advance(top: number): string | undefined {
    const container = this.#open[top];
    const count = childCount(container);
    const keys = container.kind === STRUCT ? container.shape.keys : undefined;
    for (let index = this.#next[top]; index < count; index++) {
      if (this.#forScript) this.#chargePart();
      const child = childAt(container, index);
      if (keys && child.kind === FN) {
        this.#skipped++;
        continue;
      }
      if (this.#needsComma) this.#text.mark(COMMA);
      if (keys) {
        this.#string(keys[index]);
        this.#text.mark(COLON);
      }
      this.#next[top] = index + 1;
      const fault = this.#begin(child);
      if (fault !== undefined || this.#open.length - 1 > top || this.#isOver()) return fault;
    }
    this.#open.pop();
    this.#next.pop();
    if (top >= SHALLOW) this.#deep!.delete(container);
    this.#text.mark(keys ? CLOSE_BRACE : CLOSE_BRACKET);
    this.#needsComma = true;
    return undefined;
  }

  #chargePart(): void {
    charge(PART_FUEL);
    requireMemory(strBytes(this.#text.length));
  }

  #path(): string {
    const steps = this.#open.slice(0, MOST_PATH_STEPS).map((container, depth) => {
      const index = this.#next[depth] - 1;
      if (container.kind !== STRUCT) return `[${index}]`;
      const key = container.shape.keys[index];
      return /^\w{1,40}$/.test(key) ? `.${key}` : `[${quoted(key)}]`;
    });
    return steps.join("") + (this.#open.length > MOST_PATH_STEPS ? "…" : "");
  }
}

/** A value as compact JSON of at most `maxBytes` of UTF-8, free of charge. */
export function writeJson(value: Value, maxBytes: number): JsonResult {
  // Most rules give a bool or a number, which needs no writer.
  const isNumber = value.kind === FLOAT && Number.isFinite(value.value);
  const word = isNumber ? floatJson(asWritten(value.value)) : value.kind === BOOL ? String(value.value) : undefined;
  if (word) return word.length > maxBytes ? TOO_LARGE : { ok: true, json: word, bytes: word.length };
  return writtenFreely(value, maxBytes);
}

const writtenFreely = (value: Value, maxBytes: number): JsonResult =>
  unmetered(() => new JsonWriter(maxBytes, false).write(value));

/** A value as compact JSON, as a script's own work. It fails before outgrowing memory, but `newStr` counts the result. */
export function writeJsonMetered(value: Value): string | NotJson {
  const result = new JsonWriter(Infinity, true).write(value);
  return result.ok ? result.json : (result as NotJson);
}

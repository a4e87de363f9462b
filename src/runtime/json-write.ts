// Values as JSON text. Like `display.ts`, the walk keeps its own stack and stops at a length.
import { strBytes, textFuel } from "./costs.ts";
import { described, quoted } from "./describe.ts";
import { childAt, childCount, type Container } from "./display.ts";
import { utf8Length } from "./logs.ts";
import { charge, requireMemory, unmetered } from "./meter.ts";
import { floatJson } from "./number-text.ts";
import type { Shape } from "./shape.ts";
import { peekStr, readStr } from "./str.ts";
import { ARRAY, BOOL, FLOAT, FN, HOST, LIST, NIL, PACKAGE, RANGE, STR, STRUCT, type Value } from "./value.ts";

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
const PART_FUEL = 2;
// eslint-disable-next-line no-control-regex -- these are the characters that JSON escapes
const NEEDS_CARE = /["\\\0-\x1f\x7f-\uffff]/;

class JsonWriter {
  #json = "";
  /** Bytes beyond one a unit, and one for each field left out, so that the limit bounds the work too. */
  #extra = 0;
  #skipped = 0;
  readonly #limit: number;
  readonly #forScript: boolean;
  readonly #open: Container[] = [];
  readonly #next: number[] = [];
  readonly #deep = new Set<Container>();
  /** For each shape met, its keys as `"key":`. */
  readonly #labels = new Map<Shape, string[]>();
  #needsComma = false;

  constructor(limit: number, forScript: boolean) {
    this.#limit = limit;
    this.#forScript = forScript;
  }

  write(root: Value): JsonResult {
    const open = this.#open;
    let fault = this.#begin(root);
    while (fault === undefined && open.length > 0 && !this.#isOver(0)) fault = this.#advance(open.length - 1);
    if (fault !== undefined) return { ok: false, reason: "not-json", what: fault, path: this.#path() };
    return this.#isOver(0) ? TOO_LARGE : { ok: true, json: this.#json, bytes: this.#json.length + this.#extra };
  }

  #isOver(more: number): boolean {
    return this.#json.length + this.#extra + more > this.#limit || this.#skipped > this.#limit * 16;
  }

  #quote(text: string): string {
    if (this.#forScript) {
      requireMemory(strBytes(this.#json.length + text.length));
      charge(textFuel(text.length));
    }
    if (this.#isOver(text.length)) {
      this.#extra = Infinity;
      return "";
    }
    if (!NEEDS_CARE.test(text)) return `"${text}"`;
    const json = JSON.stringify(text);
    this.#extra += utf8Length(json) - json.length;
    return json;
  }

  /** Writes a value, or opens it. It gives what has no JSON form, if anything. */
  #begin(value: Value): string | undefined {
    this.#needsComma = true;
    switch (value.kind) {
      case FLOAT:
        if (!Number.isFinite(value.value)) return described(value);
        this.#json += floatJson(value.value);
        return undefined;
      case STR:
        this.#json += this.#quote(this.#forScript ? readStr(value.value) : peekStr(value.value));
        return undefined;
      case STRUCT:
      case LIST:
      case ARRAY:
        return this.#enter(value);
      case NIL:
        this.#json += "null";
        return undefined;
      case RANGE:
        this.#json += `{"start":${value.start},"end":${value.end}}`;
        return undefined;
      case HOST:
        return value.type.toJson ? this.#begin(value.type.toJson(value)) : described(value);
      case FN:
      case PACKAGE:
        return described(value);
      case BOOL:
      default:
        this.#json += String(value.value);
        return undefined;
    }
  }

  #enter(container: Container): string | undefined {
    const open = this.#open;
    if (open.lastIndexOf(container, SHALLOW - 1) >= 0 || (open.length > SHALLOW && this.#deep.has(container))) {
      return "a value inside itself";
    }
    if (open.length >= SHALLOW) this.#deep.add(container);
    open.push(container);
    this.#next.push(0);
    this.#json += container.kind === STRUCT ? "{" : "[";
    this.#needsComma = false;
    return undefined;
  }

  /** Writes the children of the innermost container, until one of them opens, or it closes. */
  #advance(top: number): string | undefined {
    const container = this.#open[top];
    const count = childCount(container);
    const labels = container.kind === STRUCT ? this.#labelsOf(container.shape) : undefined;
    for (let index = this.#next[top]; index < count; index++) {
      if (this.#forScript) this.#chargePart();
      const child = childAt(container, index);
      if (labels && child.kind === FN) {
        this.#skipped++;
        continue;
      }
      if (this.#needsComma) this.#json += ",";
      if (container.kind === STRUCT) this.#json += labels![index] ?? this.#label(container.shape, labels!, index);
      this.#next[top] = index + 1;
      const fault = this.#begin(child);
      if (fault !== undefined || this.#open.length - 1 > top || this.#isOver(0)) return fault;
    }
    this.#open.pop();
    this.#next.pop();
    if (top >= SHALLOW) this.#deep.delete(container);
    this.#json += labels ? "}" : "]";
    this.#needsComma = true;
    return undefined;
  }

  #chargePart(): void {
    charge(PART_FUEL);
    requireMemory(strBytes(this.#json.length));
  }

  #labelsOf(shape: Shape): string[] {
    let labels = this.#labels.get(shape);
    if (labels === undefined) this.#labels.set(shape, (labels = []));
    return labels;
  }

  #label(shape: Shape, labels: string[], slot: number): string {
    const key = shape.keys[slot];
    const label = `${this.#quote(key)}:`;
    // Only a label that costs nothing and has no extra bytes can be written again without being counted again.
    if (textFuel(key.length) === 0 && !NEEDS_CARE.test(key)) labels[slot] = label;
    return label;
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
  return unmetered(() => new JsonWriter(maxBytes, false).write(value));
}

/** A value as compact JSON, as a script's own work. It fails before outgrowing memory, but `newStr` counts the result. */
export function writeJsonMetered(value: Value): string | NotJson {
  const result = new JsonWriter(Infinity, true).write(value);
  return result.ok ? result.json : (result as NotJson);
}

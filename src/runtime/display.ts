// Values as text. The walk keeps its own stack, and stops at a length, since a value that shares its halves is small
// to hold and exponential to print.
import { PART_FUEL, strBytes, textFuel } from "./costs.ts";
import { asWritten } from "./in-dialect.ts";
import { escapedLength } from "./json-text.ts";
import { charge, meter, requireMemory, unmetered } from "./meter.ts";
import { floatText } from "./number-text.ts";
import { peekStr, readStr, type Str } from "./str.ts";
import {
  ARRAY,
  BOOL,
  elementAt,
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
  type ArrayCell,
  type List,
  type Struct,
  type Value,
} from "./value.ts";

export type Container = Struct | List | ArrayCell;

export const isContainer = (value: Value): value is Container =>
  value.kind === STRUCT || value.kind === LIST || value.kind === ARRAY;

export function childCount(container: Container): number {
  return container.kind === ARRAY
    ? container.length
    : (container.kind === LIST ? container.items : container.slots).length;
}

export function childAt(container: Container, index: number): Value {
  if (container.kind === ARRAY) return elementAt(container, index);
  return (container.kind === LIST ? container.items : container.slots)[index];
}

interface OpenContainer {
  readonly container: Container;
  next: number;
}

class TextWriter {
  text = "";
  readonly #limit: number;
  /** Whether the text is the script's work, so that reading a joined string settles what it owes. */
  readonly #forScript: boolean;
  readonly #open: OpenContainer[] = [];
  readonly #inside = new Set<Container>();

  constructor(limit: number, forScript: boolean) {
    this.#limit = limit;
    this.#forScript = forScript;
  }

  write(root: Value): string {
    if (root.kind === STR) this.#add(this.#take(root.value));
    else this.#begin(root);
    while (this.#open.length > 0 && this.text.length <= this.#limit) this.#advance(this.#open[this.#open.length - 1]);
    return this.text;
  }

  #add(piece: string): void {
    if (this.#limit === Infinity) requireMemory(strBytes(this.text.length + piece.length));
    charge(textFuel(piece.length));
    this.text += piece;
  }

  /** As much of a string as could show. */
  #take(str: Str): string {
    const text = this.#forScript ? readStr(str) : peekStr(str);
    return text.length > this.#limit ? text.slice(0, this.#limit + 1) : text;
  }

  #quoted(str: Str): string {
    const text = this.#take(str);
    if (this.#limit === Infinity) requireMemory(strBytes(this.text.length + escapedLength(text)));
    return JSON.stringify(text);
  }

  #begin(value: Value): void {
    if (value.kind === STR) return this.#add(this.#quoted(value.value));
    if (!isContainer(value)) return this.#add(leafText(value));
    if (this.#inside.has(value)) return this.#add("<cycle>");
    // An array is a view, made anew at each read, so a cycle through one is found at its struct.
    if (value.kind !== ARRAY) this.#inside.add(value);
    if (value.kind === STRUCT) charge(value.slots.length);
    this.#open.push({ container: value, next: 0 });
    this.#add(value.kind === STRUCT ? "{" : "[");
  }

  #advance(open: OpenContainer): void {
    const { container } = open;
    if (open.next >= childCount(container)) {
      this.#open.pop();
      this.#inside.delete(container);
      return this.#add(container.kind === STRUCT ? "}" : "]");
    }
    charge(PART_FUEL);
    let index = open.next++;
    if (index > 0) this.#add(", ");
    if (container.kind === STRUCT) {
      if (meter.run.rules.sortsKeys) index = container.shape.sortedSlots()[index];
      this.#add(`${this.#quoted(container.shape.keys[index])}: `);
    }
    this.#begin(childAt(container, index));
  }
}

function leafText(value: Exclude<Value, Container | { kind: typeof STR }>): string {
  switch (value.kind) {
    case BOOL:
      return String(value.value);
    case NIL:
      return meter.run.rules.nullText;
    case RANGE:
      return `${value.start}..${value.end}`;
    case FN:
      return "<fn>";
    case PACKAGE:
      return "<package>";
    case HOST:
      return value.type.display?.(value) ?? `<${value.type.name}>`;
    case UNSIGNED:
    case SIGNED:
      return String(value.value);
    case FLOAT:
      return floatText(asWritten(value.value));
    default:
      return value satisfies never;
  }
}

/** The whole text of a value. It charges fuel, and fails before outgrowing memory, but `newStr` counts the result. */
export function textOf(value: Value): string {
  if (value.kind === STR) return readStr(value.value);
  return isContainer(value) ? new TextWriter(Infinity, true).write(value) : leafText(value);
}

/** The start of a value's text, free of charge. It is longer than `units` if there is more. */
export function previewOf(value: Value, units: number): string {
  if (value.kind < STR) return textOf(value);
  if (value.kind === STR && typeof value.value === "string") return value.value.slice(0, units + 1);
  return freeTextOf(value, units);
}

const freeTextOf = (value: Value, units: number): string => unmetered(() => new TextWriter(units, false).write(value));

/** Adds a value's text to the run's logs, and charges for as much as there is room for. */
export function logValue(value: Value): void {
  const { logs } = meter.run;
  if (logs.room >= 0) logs.add(new TextWriter(logs.room, true).write(value));
}

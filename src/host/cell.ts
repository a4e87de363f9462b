import { parseToStringify } from "../text/exact-json.ts";
import { printable, shortened } from "../text/printable.ts";
import type { LocatedSpan } from "../text/span.ts";
import { typeName } from "../runtime/describe.ts";
import { previewOf, textOf } from "../runtime/display.ts";
import { lengthOf, readField } from "../runtime/fields.ts";
import { readIndex } from "../runtime/indexing.ts";
import { writeJson } from "../runtime/json-write.ts";
import { assign } from "../runtime/operators.ts";
import { ScriptError } from "../runtime/script-error.ts";
import type { Site } from "../runtime/site.ts";
import { ARRAY, elementAt, float, HOST, NIL, Range, type Value } from "../runtime/value.ts";
import { borrow, borrowing, requireAccess } from "./borrows.ts";
import { callFromHost, currentCaller, withCaller, type Caller } from "./current-run.ts";
import { dataOfValue, valueOfData } from "./js-data.ts";
import type { Type } from "./conversion.ts";

const LONGEST_JSON = 2 ** 28;
const LONGEST_SHOWN = 200;

/** @internal */
export const fromData = (data: unknown): Value => valueOfData(data, Cell);
/** @internal */
export const toData = (value: Value): unknown => dataOfValue(value, Cell);

function requirePosition(position: number): number {
  if (Number.isSafeInteger(position) && position >= 0) return position;
  throw new RangeError(`A position is a whole number from 0, not ${position}`);
}

function storeBack(target: Value, source: Value): void {
  if (target.kind !== ARRAY && target.kind !== NIL) return assign(target, source);
  if (lengthOf(source) !== lengthOf(target))
    throw new ScriptError("out-of-bounds", "An array cannot change its length");
  if (target.kind === NIL) return;
  for (let index = 0; index < target.length; index++) assign(elementAt(target, index), readIndex(source, float(index)));
}

/**
 * A script's value, held by the host. It is the cell itself, so each side sees the other's changes.
 * A method that cannot do what is asked throws the error that a script would get, with its `code`.
 */
export class Cell {
  readonly #value: Value;
  readonly #site: Site | undefined;
  readonly #caller: Caller | undefined;

  /** @internal */
  constructor(value: Value, site: Site | undefined, caller: Caller | undefined = currentCaller()) {
    this.#value = value;
    this.#site = site;
    this.#caller = caller;
  }

  /** @internal */
  get value(): Value {
    return this.#value;
  }

  static nil(): Cell {
    return Cell.give(null);
  }

  /** A new cell of plain data, or of the type given: `Cell.give([1, 2], t.array(t.unsigned))`. */
  static give(data: unknown): Cell;
  static give<T>(data: NoInfer<T>, type: Type<T>): Cell;
  static give<T>(data: T, type?: Type<T>): Cell {
    return new Cell(type ? type.conversion.toValue(data) : fromData(data), undefined);
  }

  /** What `type_of` gives. */
  get type(): string {
    return typeName(this.value);
  }

  /** What `.len` gives. */
  get length(): number {
    return lengthOf(this.value);
  }

  get isNil(): boolean {
    return this.value.kind === NIL;
  }

  /** Where a script handed it over, or `undefined` if the host made it. */
  get origin(): LocatedSpan | undefined {
    return this.#site?.source.locate(this.#site.span);
  }

  /** Its contents, as plain data or as the type given. For a host type that is the object itself; else it is a copy. */
  take(): unknown;
  take<T>(type: Type<T>): T;
  take<T>(type?: Type<T>): unknown {
    return type ? this.read(type, (data) => data) : withCaller(this.#caller, () => toData(this.value));
  }

  /** Borrows it for the length of `use`, during which it cannot be changed. */
  read<T, Result>(type: Type<T>, use: (data: T) => Result): Result {
    return borrowing(() => {
      borrow(this.value, false);
      return use(withCaller(this.#caller, () => type.conversion.fromValue(this.value)));
    });
  }

  /**
   * Borrows it for the length of `change`, during which nothing else may use it.
   * `change` alters what it is given, or returns what is to be stored in its place.
   */
  write<T>(type: Type<T>, change: (data: T) => NoInfer<T> | void): void {
    const { value } = this;
    const { fromValue, toValue, host } = type.conversion;
    const inPlace = host !== undefined && !host.immutable;
    const data = borrowing(() => (inPlace ? (host.writer.conversion.fromValue(value) as T) : fromValue(value)));
    const changed = borrowing(() => {
      borrow(value, true);
      return change(data) ?? data;
    });
    if (!(value.kind === HOST && changed === value.data)) storeBack(value, toValue(changed));
  }

  /** A view of one element or item: `a[index]`. */
  at(index: number): Cell {
    return this.#derived(readIndex(this.value, float(requirePosition(index))));
  }

  /** A view of some elements or items: `a[start..end]`. */
  slice(start: number, end: number = Number.MAX_SAFE_INTEGER): Cell {
    return this.#derived(readIndex(this.value, new Range(requirePosition(start), requirePosition(end))));
  }

  /** A view of a field: `a.key`. */
  field(key: string): Cell {
    return this.#derived(readField(this.value, key));
  }

  /** Calls it with cells or plain data. Outside a run, the call is a run of its own, with the same limits. */
  call(...args: unknown[]): Cell {
    return this.#derived(callFromHost(this.#caller, this.value, args.map(fromData)));
  }

  /** What `str` gives. */
  stringify(): string {
    requireAccess(this.value, false);
    return textOf(this.value);
  }

  /** Its JSON form, if it has one. */
  toJSON(): unknown {
    requireAccess(this.value, false);
    const written = writeJson(this.value, LONGEST_JSON);
    if (!written.ok && written.reason === "too-large") throw new RangeError("The value is too large to write as JSON");
    return written.ok ? parseToStringify(written.json) : undefined;
  }

  /** @internal What Node's `inspect` and `console.log` show. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Cell<${this.type}> ${printable(shortened(previewOf(this.value, LONGEST_SHOWN), LONGEST_SHOWN))}`;
  }

  #derived(value: Value): Cell {
    return new Cell(value, this.#site, this.#caller);
  }
}

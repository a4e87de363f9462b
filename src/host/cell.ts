import { parseToStringify } from "../text/exact-json.ts";
import { printable, shortened } from "../text/printable.ts";
import type { LocatedSpan } from "../text/span.ts";
import { newList } from "../runtime/create.ts";
import { typeName } from "../runtime/describe.ts";
import { previewOf, textOf } from "../runtime/display.ts";
import { lengthOf } from "../runtime/fields.ts";
import { writeJson } from "../runtime/json-write.ts";
import { assign, copyOf } from "../runtime/operators.ts";
import type { Site } from "../runtime/site.ts";
import { forList, HOST, type List, NIL, nil, type Value } from "../runtime/value.ts";
import { borrowing, borrowRegion, isFixed, Region, requireRegion } from "./borrows.ts";
import { CellFamily, currentFamily, withFamily } from "./cell-family.ts";
import { callFromHost, currentCaller, isPlainRun, withCaller, type Caller } from "./current-run.ts";
import { dataOfValue, valueOfData } from "./js-data.ts";
import { type SomeConversion, type Type, wrongData } from "./conversion.ts";
import { Draft } from "./draft.ts";
import { Field, Items, type Place, WholeValue } from "./places.ts";
import { wroteInPlace } from "./store.ts";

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

/**
 * A script's value, held by the host. It is the cell itself, so each side sees the other's changes. A view of a field or an
 * item shows whatever is in that place now.
 * A method that cannot do what is asked throws the error that a script would get, with its `code`.
 */
export class Cell {
  #place: Place;
  readonly #site: Site | undefined;
  readonly #caller: Caller | undefined;
  readonly #family: CellFamily;

  /** @internal */
  constructor(value: Value, site: Site | undefined, caller = currentCaller(), family = currentFamily()) {
    this.#place = new WholeValue(value, family.isPlain && isFixed(value));
    this.#site = site;
    this.#caller = caller;
    this.#family = family;
  }

  /** @internal What its place holds now. */
  get value(): Value {
    return this.#place.read();
  }

  /** @internal */
  get holdsCells(): boolean {
    return this.#family.holdsCells;
  }

  /** @internal Its value, for a script or for another cell to keep. */
  handOver(): Value {
    const { value } = this;
    const family = currentFamily();
    // Whichever of the two is plain could not bear the other's writes.
    if (value.kind === NIL) return value;
    if (isFixed(value) && (family.isPlain || this.#family.isPlain)) return copyOf(value);
    family.receives(this.#family.isPlain);
    family.adopt(this.#family);
    if (value.kind !== HOST || !isFixed(value)) family.holdsCells = true;
    return family.isPlain && this.#isListSlice ? newList((value as List).items.map(forList)) : value;
  }

  /** @internal The same cell, whose functions are called through `caller` outside a run. */
  calling(caller: Caller | undefined): Cell {
    return new Cell(nil, undefined, caller, this.#family).#movedTo(this.#place);
  }

  static nil(): Cell {
    return Cell.give(null);
  }

  /** A new cell of plain data, or of the type given: `Cell.give([1, 2], t.array(t.unsigned))`. */
  static give(data: unknown): Cell;
  static give<Given>(data: NoInfer<Given>, type: Type<unknown, Given>): Cell;
  static give<Given>(data: Given, type?: Type<unknown, Given>): Cell {
    const family = new CellFamily();
    if (isPlainRun()) family.adopt(CellFamily.PLAIN);
    const value = withFamily(family, () => (type ? type.conversion.toValue(data) : fromData(data)));
    return new Cell(value, undefined, currentCaller(), family).#movedTo(new WholeValue(value, false));
  }

  /** What `type_of` gives. */
  get type(): string {
    return withFamily(this.#family, () => typeName(this.value));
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
  take<T>(type: Type<T, never>): T;
  take<T>(type?: Type<T, never>): unknown {
    if (type) return this.read(type, (data) => data);
    const value = this.#readable();
    return this.#converting(() => toData(value));
  }

  /** Borrows it for the length of `use`, during which neither it nor anything inside it can be changed. */
  read<T, Result>(type: Type<T, never>, use: (data: T) => Result): Result {
    const { value } = this;
    return borrowing(() => {
      borrowRegion(this.#regionOf(value), false);
      return use(this.#converting(() => type.conversion.fromValue(value)));
    });
  }

  /**
   * Borrows it for the length of `change`, during which nothing else may use it. `change` alters what it is given, or
   * returns what is to be stored in its place. Only what differs is written, and what `type` does not name is kept.
   */
  write<T, Given>(type: Type<T, Given>, change: (data: T) => NoInfer<T | Given> | void): void {
    this.#place.requireWritable();
    const value = this.#readable();
    const conversion = type.conversion as SomeConversion;
    const { host, mayBeLeftOut } = conversion;
    const { fromValue } = host && !host.immutable ? host.writer.conversion : conversion;
    const data = this.#converting(() => borrowing(() => fromValue(value)));
    const draft = new Draft(value, conversion, data, !this.#family.isPlain);
    const returned = borrowing(() => {
      borrowRegion(this.#regionOf(value), true);
      return change(data as T);
    });
    if (returned instanceof Promise) throw wrongData("a change", returned);
    // `(data) => (data.key = null)` returns null too, and does not mean it.
    const meansNil = returned === null && (mayBeLeftOut || (conversion.layoutOf && typeof data !== "object"));
    this.#store(
      value,
      this.#converting(() => draft.apply(meansNil ? null : (returned ?? data))),
    );
  }

  /** A view of one element or item: `a[index]`. */
  at(index: number): Cell {
    return this.#viewOf(new Items(this.#place, requirePosition(index)));
  }

  /** A view of some elements or items: `a[start..end]`. */
  slice(start: number, end: number = Number.MAX_SAFE_INTEGER): Cell {
    return this.#viewOf(new Items(this.#place, requirePosition(start), requirePosition(end)));
  }

  /** A view of a field: `a.key`. */
  field(key: string): Cell {
    return this.#viewOf(new Field(this.#place, key));
  }

  /** Calls it with cells or plain data. Outside a run, the call is a run of its own, with the same limits. */
  call(...args: unknown[]): Cell {
    const given = this.#converting(() => args.map(fromData));
    return new Cell(callFromHost(this.#caller, this.value, given), this.#site, this.#caller, this.#family);
  }

  /** What `str` gives. */
  stringify(): string {
    return withFamily(this.#family, () => textOf(this.#readable()));
  }

  /** Its JSON form, if it has one. */
  toJSON(): unknown {
    const written = withFamily(this.#family, () => writeJson(this.#readable(), LONGEST_JSON));
    if (!written.ok && written.reason === "too-large") throw new RangeError("The value is too large to write as JSON");
    return written.ok ? parseToStringify(written.json) : undefined;
  }

  /** @internal What Node's `inspect` and `console.log` show. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    const text = withFamily(this.#family, () => previewOf(this.value, LONGEST_SHOWN));
    return `Cell<${this.type}> ${printable(shortened(text, LONGEST_SHOWN))}`;
  }

  #viewOf(place: Place): Cell {
    // Reading it now refuses a place that is not there.
    return new Cell(place.read(), this.#site, this.#caller, this.#family).#movedTo(place);
  }

  #movedTo(place: Place): this {
    this.#place = place;
    return this;
  }

  get #isListSlice(): boolean {
    return this.#place instanceof Items && this.#place.isListSlice;
  }

  #regionOf(value: Value): Region {
    return new Region(value, this.#place.slots(), this.#family.isPlain);
  }

  #readable(): Value {
    const { value } = this;
    requireRegion(this.#regionOf(value), false);
    return value;
  }

  /** The cells and functions that `convert` makes or meets are this one's kin. */
  #converting<T>(convert: () => T): T {
    return withFamily(this.#family, () => withCaller(this.#caller, convert));
  }

  /** Puts `next` where `value` was read. */
  #store(value: Value, next: Value): void {
    const place = this.#place;
    if (next === value) return this.#isListSlice ? place.replace(next) : undefined;
    if (this.#family.isPlain) place.replace(next);
    else if (value.kind === HOST && next.kind === HOST && value.type === next.type) assign(value, next);
    else if (!wroteInPlace(value, next)) place.replace(next);
  }
}

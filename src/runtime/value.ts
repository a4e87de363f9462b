// The value model. A `Value` is a cell: two places share a value by holding the same object.
//
// - A number, bool or str is a cell with a `value` that can be read and written. Its `kind` never changes.
// - An integer is a JavaScript number while it is a safe integer (and never -0), and a bigint only beyond.
// - A struct, list or host value is its own cell: `=` changes it in place.
// - An `ArrayCell` never has exactly one element, since that is the element's own cell.
//
// Plain has the same values, and shares no number, bool or str: see `plain/places.ts`.
//
// Fields are `declare`d so that V8 sees each one's first real value and picks its representation from that.
// Nothing here charges the meter: see `create.ts` for that.
import type { FunctionCode } from "./function-code.ts";
import type { HostType } from "./host-type.ts";
import type { Shape } from "./shape.ts";
import type { Site } from "./site.ts";
import type { Str } from "./str.ts";

// The number kinds are in order of width, and the scalar kinds come first.
export const UNSIGNED = 0;
export const SIGNED = 1;
export const FLOAT = 2;
export const BOOL = 3;
export const STR = 4;
export const NIL = 5;
export const RANGE = 6;
export const FN = 7;
export const STRUCT = 8;
export const LIST = 9;
export const PACKAGE = 10;
export const HOST = 11;
export const ARRAY = 12;

export type IntegerKind = typeof UNSIGNED | typeof SIGNED;
export type NumberKind = IntegerKind | typeof FLOAT;
export type ScalarKind = NumberKind | typeof BOOL | typeof STR;
export type Kind = Value["kind"];
export type ElementKind = Exclude<Kind, typeof ARRAY>;

/** What a number cell holds. A float is always a JavaScript number. */
export type Num = number | bigint;
export type Payload = Num | boolean | Str;

/** A scalar cell is any object of this form: a `Scalar`, an `Element`, or a view of a host value's field. */
export interface CellOf<K extends ScalarKind, P extends Payload> {
  readonly kind: K;
  value: P;
}
export type NumberCell = CellOf<typeof UNSIGNED, Num> | CellOf<typeof SIGNED, Num> | CellOf<typeof FLOAT, number>;
export type BoolCell = CellOf<typeof BOOL, boolean>;
export type StrCell = CellOf<typeof STR, Str>;
export type ScalarCell = NumberCell | BoolCell | StrCell;

export type Value = ScalarCell | Nil | Range | Fn | Struct | List | Package | HostValue | ArrayCell;

export class Scalar<K extends ScalarKind, P extends Payload> implements CellOf<K, P> {
  declare readonly kind: K;
  declare value: P;
  constructor(kind: K, value: P) {
    this.kind = kind;
    this.value = value;
  }
}
// Settles `value` as a field for anything, before V8 can take it for a field of doubles and box every integer.
new Scalar(STR, "");

/** Floats have their own class so that V8 writes them in place. */
export class FloatCell implements CellOf<typeof FLOAT, number> {
  declare readonly kind: typeof FLOAT;
  declare value: number;
  constructor(value: number) {
    this.kind = FLOAT;
    this.value = value;
  }
}

/** A view of one number or bool in an array. */
export class Element {
  declare readonly kind: ScalarKind;
  declare readonly items: Payload[];
  declare readonly index: number;
  constructor(kind: ScalarKind, items: Payload[], index: number) {
    this.kind = kind;
    this.items = items;
    this.index = index;
  }
  get value(): Payload {
    return this.items[this.index];
  }
  set value(value: Payload) {
    this.items[this.index] = value;
  }
}

/**
 * A view of `length` elements of `items`: payloads for numbers and bools, cells for anything else.
 * `items` is never empty, so even an empty slice knows its host type.
 */
export class ArrayCell {
  declare readonly kind: typeof ARRAY;
  declare readonly elementKind: ElementKind;
  declare readonly items: (Payload | Value)[];
  declare readonly start: number;
  declare readonly length: number;
  constructor(elementKind: ElementKind, items: (Payload | Value)[], start: number, length: number) {
    this.kind = ARRAY;
    this.elementKind = elementKind;
    this.items = items;
    this.start = start;
    this.length = length;
  }
}

/** The read of a field that was not there, which a later error is blamed on. */
export interface MissingField {
  readonly owner: Struct;
  readonly key: string;
  readonly site: Site | undefined;
}

/** The same for plain's read past the end of a list or str, which then had `length` items. */
export interface MissingItem {
  readonly isInText: boolean;
  readonly length: number;
  readonly position: Num;
  readonly site: Site | undefined;
}

export class Nil {
  declare readonly kind: typeof NIL;
  declare readonly missing: MissingField | MissingItem | undefined;
  constructor(missing: Nil["missing"]) {
    this.kind = NIL;
    this.missing = missing;
  }
}
export const nil: Nil = new Nil(undefined);

export class Range {
  declare readonly kind: typeof RANGE;
  declare readonly start: Num;
  declare readonly end: Num;
  constructor(start: Num, end: Num) {
    this.kind = RANGE;
    this.start = start;
    this.end = end;
  }
}

/** A variable of plain that is both captured and assigned to. Its frame and its closures all hold this. */
export class Box {
  declare cell: Value;
  constructor(cell: Value) {
    this.cell = cell;
  }
}

/** A script's function or a host's. Until it is `bound`, `self` is that of the place where it was written. */
export class Fn {
  declare readonly kind: typeof FN;
  declare readonly code: FunctionCode;
  declare readonly captures: (Value | Box)[];
  declare readonly self: Value;
  declare readonly bound: boolean;
  constructor(code: FunctionCode, captures: (Value | Box)[], self: Value, bound: boolean) {
    this.kind = FN;
    this.code = code;
    this.captures = captures;
    this.self = self;
    this.bound = bound;
  }
}

/** `slots[i]` is the field `shape.keys[i]`. See `struct.ts` for reading and changing one. */
export class Struct {
  declare readonly kind: typeof STRUCT;
  declare shape: Shape;
  declare slots: Value[];
  /** A lazy struct may have this: a field as `heldOf` gives it, without building the rest. Nothing means look. */
  peek?(key: string): Payload | Value | undefined;
  constructor(shape: Shape, slots: Value[]) {
    this.kind = STRUCT;
    this.shape = shape;
    this.slots = slots;
  }
}

export class List {
  declare readonly kind: typeof LIST;
  declare items: Value[];
  /** A lazy list may have these two: `items.length` and `items[index]`, without building what comes after. */
  count?(): number;
  itemAt?(index: number): Value;
  constructor(items: Value[]) {
    this.kind = LIST;
    this.items = items;
  }
}

export const countOf = (list: List): number => (list.count === undefined ? list.items.length : list.count());
export const itemAt = (list: List, index: number): Value =>
  list.itemAt === undefined ? list.items[index] : list.itemAt(index);

export interface Package {
  readonly kind: typeof PACKAGE;
  readonly name: string;
  /** A function, a package, or a new copy of a constant. It must give the same function or package every time. */
  member(key: string): Value | undefined;
  memberNames(): Iterable<string>;
  /** Whether `key` is a constant. */
  isReadOnly(key: string): boolean;
}

export class HostValue {
  declare readonly kind: typeof HOST;
  declare readonly type: HostType;
  declare data: unknown;
  constructor(type: HostType, data: unknown) {
    this.kind = HOST;
    this.type = type;
    this.data = data;
  }
}

export const isNumber = (value: Value): value is NumberCell => value.kind <= FLOAT;
export const isScalar = (value: Value): value is ScalarCell => value.kind <= STR;

/** A new cell. The caller vouches that `payload` suits `kind`. */
export function scalar(kind: ScalarKind, payload: Payload): ScalarCell {
  return (kind === FLOAT ? new FloatCell(payload as number) : new Scalar(kind, payload)) as ScalarCell;
}

export const unsigned = (value: Num): NumberCell => new Scalar(UNSIGNED, value);
export const signed = (value: Num): NumberCell => new Scalar(SIGNED, value);
export const float = (value: number): NumberCell => new FloatCell(value);
export const bool = (value: boolean): BoolCell => new Scalar(BOOL, value);

/** The cell of the element at `index`, which must be inside the array. */
export function elementAt(array: ArrayCell, index: number): Value {
  const { elementKind, items, start } = array;
  if (elementKind > STR) return items[start + index] as Value;
  return new Element(elementKind as ScalarKind, items as Payload[], start + index) as ScalarCell;
}

/** The value itself, or for an array some element of its storage: what to judge the value's type by. */
export function sampleOf(value: Value): Exclude<Value, ArrayCell> {
  return (value.kind === ARRAY ? elementAt(value, -value.start) : value) as Exclude<Value, ArrayCell>;
}

/** What a struct keeps of a value: its cell, but a nil forgets which field was missing. */
export const forField = (value: Value): Value => (value.kind === NIL ? nil : value);

/** What a list keeps of a value: a copy of a number, bool or str, and the same cell of anything else. */
export const forList = (value: Value): Value => (isScalar(value) ? scalar(value.kind, value.value) : forField(value));

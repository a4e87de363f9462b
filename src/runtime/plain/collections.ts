// Plain's spreads and ranges, and what its `for` walks.
import { copyFuel, SLOT_BYTES } from "../costs.ts";
import { culprit } from "../describe.ts";
import { faultOf, withOperands } from "../faults.ts";
import { allocate, charge } from "../meter.ts";
import { notIterable } from "../mistakes.ts";
import { toStr } from "../str.ts";
import { fieldOf, keysFuel } from "../struct.ts";
import {
  float,
  LIST,
  NIL,
  Range,
  RANGE,
  Scalar,
  STR,
  STRUCT,
  type List,
  type Num,
  type Struct,
  type Value,
} from "../value.ts";
import { setKey } from "./access.ts";
import { notSpreadIntoList, notSpreadIntoStruct, TWO_NAMES_FOR_RANGE } from "./mistakes.ts";
import { nextWhole, rangeBound } from "./numbers.ts";
import { cellOfNumber, taken } from "./places.ts";

/** `...source`, into a list that is being made. */
export function appendAll(list: List, source: Value): void {
  if (source.kind !== LIST) throw faultOf(source, "type-mismatch", notSpreadIntoList(culprit(source)));
  const { items } = source;
  allocate(SLOT_BYTES * items.length);
  charge(copyFuel(items.length));
  for (const item of items) list.items.push(taken(item));
}

/** `...source`, into a struct that is being made. */
export function putAll(struct: Struct, source: Value): void {
  if (source.kind === NIL) return;
  if (source.kind !== STRUCT) throw faultOf(source, "type-mismatch", notSpreadIntoStruct(culprit(source)));
  charge(keysFuel(source));
  source.shape.keys.forEach((key, slot) => setKey(struct, key, source.slots[slot]));
}

export function newRange(start: Value, end: Value): Range {
  try {
    return new Range(rangeBound(start), rangeBound(end));
  } catch (error) {
    throw withOperands(error, start, end);
  }
}

/** Where a `for` has got to. */
export interface Walk {
  /** Goes on to the next turn, and gives the value of the loop's last name; undefined at the end. */
  next(): Value | undefined;
  /** The value of the first of two names. */
  key?(): Value;
}

class ListWalk implements Walk {
  readonly #list: List;
  #position = -1;

  constructor(list: List) {
    this.#list = list;
  }

  next(): Value | undefined {
    const { items } = this.#list;
    return ++this.#position < items.length ? taken(items[this.#position]) : undefined;
  }

  key(): Value {
    return float(this.#position);
  }
}

class RangeWalk implements Walk {
  readonly #end: Num;
  #coming: Num;

  constructor({ start, end }: Range) {
    this.#coming = start;
    this.#end = end;
  }

  next(): Value | undefined {
    const number = this.#coming;
    if (number >= this.#end) return undefined;
    this.#coming = nextWhole(number);
    return cellOfNumber(number);
  }
}

/** It has the keys as they were when the loop began, and passes over those that are gone by their turn. */
class StructWalk implements Walk {
  readonly #struct: Struct;
  readonly #keys: readonly string[];
  readonly #givesValues: boolean;
  #position = -1;

  constructor(struct: Struct, givesValues: boolean) {
    const { keys, shared } = struct.shape;
    charge(keysFuel(struct));
    this.#struct = struct;
    this.#keys = shared ? keys : keys.slice();
    this.#givesValues = givesValues;
  }

  next(): Value | undefined {
    while (++this.#position < this.#keys.length) {
      const value = fieldOf(this.#struct, this.#keys[this.#position]);
      if (value !== undefined) return this.#givesValues ? taken(value) : this.key();
    }
    return undefined;
  }

  key(): Value {
    return new Scalar(STR, toStr(this.#keys[this.#position]));
  }
}

export function walkOf(over: Value, hasTwoNames: boolean): Walk {
  if (over.kind === LIST) return new ListWalk(over);
  if (over.kind === STRUCT) return new StructWalk(over, hasTwoNames);
  if (over.kind === RANGE && !hasTwoNames) return new RangeWalk(over);
  throw faultOf(over, "type-mismatch", over.kind === RANGE ? TWO_NAMES_FOR_RANGE : notIterable(culprit(over)));
}

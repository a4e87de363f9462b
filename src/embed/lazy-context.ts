// A host's object as a run's context, copied a level at a time as the script looks into it. It gives what `fromData`
// gives, so long as no code of the host's runs meanwhile and changes the object. On meeting what could bring such code
// in (a function, a `Cell`) or what no script can be given, it gives up. The run has had no effects by then, so it can
// start again on a whole copy.
import { Cell, fromData } from "../host/cell.ts";
import { hasToJson, isPlainData } from "../host/js-data.ts";
import { MOST_SEARCHED } from "../runtime/small-map.ts";
import { LazyList, LazyStruct } from "../runtime/lazy-values.ts";
import { unmetered } from "../runtime/meter.ts";
import { heldOf } from "../runtime/plain/places.ts";
import { endsRun, RunStop } from "../runtime/script-error.ts";
import { EMPTY_SHAPE, type Shape } from "../runtime/shape.ts";
import { toStr } from "../runtime/str.ts";
import { bool, float, NIL, nil, type Payload, Scalar, STR, Struct, type Value } from "../runtime/value.ts";

export const NEEDS_WHOLE_COPY = new RunStop("The context must be copied whole");

/** A struct that is read more often than this is worth building. */
const MOST_PEEKS = 12;

/** A getter's or `toJSON`'s exception will be met again by the whole copy, which lets the host have it. */
const givingUp = (error: unknown): unknown => (endsRun(error) ? error : NEEDS_WHOLE_COPY);

/** A run's copies form a chain, oldest first. Every short rule pays for what it allocates, so they are their own links. */
type Copy = ObjectStruct | ArrayList;

type Fields = Record<string, unknown>;

/** A field that holds a struct or a list. A getter might give another each time, so the first is remembered. */
interface Peeked {
  readonly key: string;
  readonly value: Value;
  readonly before: Peeked | undefined;
}

// `for…in` with `hasOwnProperty`, written out just so, is what V8 turns into a walk over the object's own slots.
class ObjectStruct extends LazyStruct {
  declare private readonly context: LazyContext;
  declare readonly data: Fields;
  declare next: Copy | undefined;
  declare private peeks: number;
  declare private peeked: Peeked | undefined;

  constructor(context: LazyContext, data: Fields) {
    super();
    this.context = context;
    this.data = data;
    this.next = undefined;
    this.peeks = 0;
    this.peeked = undefined;
  }

  peek(wanted: string): Payload | Value | undefined {
    if (this.built !== undefined || this.peeks++ >= MOST_PEEKS) return undefined;
    const known = this.known(wanted);
    if (known) return known;
    const { data } = this;
    try {
      for (const key in data) {
        if (key !== wanted || !Object.prototype.hasOwnProperty.call(data, key)) continue;
        const field = data[key];
        if (typeof field === "number" || typeof field === "boolean") return field;
        if (typeof field === "string") return toStr(field);
        const value = this.context.valueFor(field);
        if (value.kind > NIL) this.peeked = { key, value, before: this.peeked };
        return heldOf(value);
      }
    } catch (error) {
      throw givingUp(error);
    }
    return undefined;
  }

  private known(key: string): Value | undefined {
    let field = this.peeked;
    while (field !== undefined && field.key !== key) field = field.before;
    return field?.value;
  }

  protected make(): Struct {
    const { data } = this;
    let shape = EMPTY_SHAPE;
    const slots: Value[] = [];
    try {
      for (const key in data) {
        if (!Object.prototype.hasOwnProperty.call(data, key)) continue;
        const guess: Shape | undefined = shape.next;
        shape = guess !== undefined && guess.keys[slots.length] === key ? guess : shape.with(key);
        slots.push(this.known(key) ?? this.context.valueFor(data[key]));
      }
    } catch (error) {
      throw givingUp(error);
    }
    return new Struct(shape, slots);
  }
}

class ArrayList extends LazyList {
  declare private readonly context: LazyContext;
  declare readonly data: readonly unknown[];
  declare next: Copy | undefined;
  /** Its first items, as far as they are copied. */
  declare private readonly begun: Value[];

  constructor(context: LazyContext, data: readonly unknown[]) {
    super();
    this.context = context;
    this.data = data;
    this.next = undefined;
    this.begun = [];
  }

  count(): number {
    return this.built === undefined ? this.data.length : this.built.length;
  }

  itemAt(index: number): Value {
    return (this.built ?? this.copiedUpTo(index + 1))[index];
  }

  protected make(): Value[] {
    return this.copiedUpTo(this.data.length);
  }

  private copiedUpTo(end: number): Value[] {
    const { data, begun } = this;
    try {
      for (let index = begun.length; index < end; index++) begun.push(this.context.valueFor(data[index]));
    } catch (error) {
      throw givingUp(error);
    }
    return begun;
  }
}

/** It is a run's `Input`. */
export class LazyContext {
  readonly shared: Value;
  #first: Copy | undefined = undefined;
  #last: Copy | undefined = undefined;
  #many: Map<object, Copy> | undefined = undefined;

  constructor(data: unknown) {
    try {
      this.shared = this.valueFor(data);
    } catch (error) {
      throw givingUp(error);
    }
  }

  /** Copies all that is left, for a run that hands over a way back to it. */
  copyRest(): void {
    for (let copy = this.#first; copy !== undefined; copy = copy.next) copy.build();
  }

  valueFor(data: unknown): Value {
    if (typeof data === "string") return new Scalar(STR, toStr(data));
    if (typeof data === "number") return float(data);
    if (typeof data === "boolean") return bool(data);
    if (data === null || data === undefined) return nil;
    const { constructor, toJSON } = data as { constructor?: unknown; toJSON?: unknown };
    const isUsual = (constructor === Object || constructor === Array) && toJSON === undefined;
    return isUsual ? this.#containerOf(data) : this.#unusualValueFor(data);
  }

  #unusualValueFor(given: unknown): Value {
    if (given instanceof Cell) throw NEEDS_WHOLE_COPY;
    const data = hasToJson(given) ? given.toJSON() : given;
    if (Array.isArray(data) || (isPlainData(data) && !(data instanceof Cell))) return this.#containerOf(data as object);
    if (Object(data) === data) throw NEEDS_WHOLE_COPY;
    return unmetered(() => fromData(data));
  }

  /** What is shared or cyclic stays so. */
  #containerOf(data: object): Value {
    const known = this.#many ? this.#many.get(data) : this.#search(data);
    if (known) return known;
    const copy = Array.isArray(data) ? new ArrayList(this, data) : new ObjectStruct(this, data as Fields);
    if (this.#last) this.#last.next = copy;
    else this.#first = copy;
    this.#many?.set(data, copy);
    return (this.#last = copy);
  }

  #search(data: object): Copy | undefined {
    let searched = 0;
    for (let copy = this.#first; copy !== undefined; copy = copy.next, searched++) if (copy.data === data) return copy;
    if (searched < MOST_SEARCHED) return undefined;
    this.#many = new Map();
    for (let copy = this.#first; copy !== undefined; copy = copy.next) this.#many.set(copy.data, copy);
    return undefined;
  }
}

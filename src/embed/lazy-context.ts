// A host's object as a run's context, copied a level at a time as the script looks into it. It gives what `fromData`
// gives, so long as no code of the host's runs meanwhile and changes the object. On meeting what could bring such code
// in (a function, a `Cell`) or what no script can be given, it gives up. The run has had no effects by then, so it can
// start again on a whole copy.
import { Cell, fromData } from "../host/cell.ts";
import { hasToJson, isPlainData } from "../host/js-data.ts";
import { SmallMap } from "../runtime/small-map.ts";
import { LazyList, LazyStruct, type Builder } from "../runtime/lazy-values.ts";
import { unmetered } from "../runtime/meter.ts";
import { endsRun, RunStop } from "../runtime/script-error.ts";
import { EMPTY_SHAPE, type Shape } from "../runtime/shape.ts";
import { toStr } from "../runtime/str.ts";
import { bool, float, nil, Scalar, STR, Struct, type Value } from "../runtime/value.ts";

export const NEEDS_WHOLE_COPY = new RunStop("The context must be copied whole");

const { hasOwnProperty } = Object.prototype;

/** A getter's or `toJSON`'s exception will be met again by the whole copy, which lets the host have it. */
const givingUp = (error: unknown): unknown => (endsRun(error) ? error : NEEDS_WHOLE_COPY);

export class LazyContext implements Builder<object> {
  readonly self: Value;
  /** What is shared or cyclic stays so. */
  readonly #made = new SmallMap<object, LazyStruct<object> | LazyList<object>>();

  constructor(data: unknown) {
    try {
      this.self = this.#valueOf(data);
    } catch (error) {
      throw givingUp(error);
    }
    this.#made.entries[0]?.build();
  }

  structAt(data: Record<string, unknown>): Struct {
    let shape = EMPTY_SHAPE;
    const slots: Value[] = [];
    try {
      for (const key in data) {
        if (!hasOwnProperty.call(data, key)) continue;
        const guess: Shape | undefined = shape.next;
        shape = guess !== undefined && guess.keys[slots.length] === key ? guess : shape.with(key);
        slots.push(this.#valueOf(data[key]));
      }
    } catch (error) {
      throw givingUp(error);
    }
    return new Struct(shape, slots);
  }

  itemsAt(data: unknown[]): Value[] {
    const items: Value[] = [];
    try {
      for (let index = 0; index < data.length; index++) items.push(this.#valueOf(data[index]));
    } catch (error) {
      throw givingUp(error);
    }
    return items;
  }

  /** Copies all that is left, for a run that hands over a way back to it. */
  copyRest(): void {
    for (const container of this.#made.entries) container.build();
  }

  #valueOf(data: unknown): Value {
    if (typeof data === "string") return new Scalar(STR, toStr(data));
    if (typeof data === "number") return float(data);
    if (typeof data === "boolean") return bool(data);
    if (data === null || data === undefined) return nil;
    const { constructor, toJSON } = data as { constructor?: unknown; toJSON?: unknown };
    const isUsual = (constructor === Object || constructor === Array) && toJSON === undefined;
    return isUsual ? this.#containerOf(data) : this.#unusualValueOf(data);
  }

  #unusualValueOf(given: unknown): Value {
    if (given instanceof Cell) throw NEEDS_WHOLE_COPY;
    const data = hasToJson(given) ? given.toJSON() : given;
    if (Array.isArray(data) || (isPlainData(data) && !(data instanceof Cell))) return this.#containerOf(data as object);
    if (Object(data) === data) throw NEEDS_WHOLE_COPY;
    return unmetered(() => fromData(data));
  }

  #containerOf(data: object): Value {
    const made = this.#made;
    return (
      made.get(data) ??
      made.add(data, Array.isArray(data) ? new LazyList<object>(this, data) : new LazyStruct<object>(this, data))
    );
  }
}

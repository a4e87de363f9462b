import type { ArithmeticOperator } from "./operator-table.ts";
import type { Fn, HostValue, NumberCell, Value } from "./value.ts";

/** How the VM reaches a host's type. Whatever is left out, the type does not support. Each part charges its own work. */
export interface HostType {
  readonly name: string;
  /** A bound method, a view of a field, or a copy of a read-only one. Reading or writing a view must not charge. */
  member(owner: HostValue, key: string): Value | undefined;
  /** `owner.key = value`. It gives false if that is left to `=` on the member's own cell. */
  setMember(owner: HostValue, key: string, value: Value): boolean;
  memberNames(): Iterable<string>;
  isReadOnly(key: string): boolean;
  /** `*a` and array literals. */
  copy?(value: HostValue): HostValue;
  /** `a = b`, in place. It refuses a `source` of the wrong type, which is never an array. */
  assign?(target: HostValue, source: Value): void;
  /** Each refuses a `right` of the wrong type. */
  readonly operators: Readonly<Partial<Record<ArithmeticOperator, (left: HostValue, right: Value) => Value>>>;
  negate?(value: HostValue): Value;
  not?(value: HostValue): boolean;
  /** `a[key]`, which gives a new value and no view. */
  index?(owner: HostValue, key: Value): Value;
  /** For a type that has `index`: `a[key] = item`, and the cell that `a[key] += …` writes into. Both may refuse. */
  setIndex(owner: HostValue, key: Value, item: Value): void;
  itemToUpdate(owner: HostValue, key: Value): Value;
  /** What `a(…)` calls, with `a` as its receiver. */
  readonly call?: Fn;
  /** It refuses a `right` of the wrong type, which is never nil or an array. */
  equals?(left: HostValue, right: Value): boolean;
  /** Negative, zero or positive; NaN if the two have no order. It refuses a `right` of the wrong type. */
  compare?(left: HostValue, right: Value): number;
  display?(value: HostValue): string;
  /** The value that stands for it in JSON. */
  toJson?(value: HostValue): Value;
  /** Present if the type counts as a float in casts. */
  toFloat?(value: HostValue): number;
  /** Present for Decimal, which plain counts as a number on either side of an operator. */
  asNumber?: {
    /** A finite number as it is printed. */
    from(number: NumberCell): HostValue;
    /** `exponent` is a safe integer. */
    power(base: HostValue, exponent: number): HostValue;
  };
}

// How plain keeps values. No script can tell a number, bool or str from a copy of it, so each field, item and box has a
// cell of its own: a copy goes in and a copy comes out. Nobody else then holds that cell, and a new value of the same
// kind is written into it, which saves making one. Every other cell is never written.
import { ScriptError } from "../script-error.ts";
import { RichStr } from "../str.ts";
import {
  BOOL,
  bool,
  FLOAT,
  float,
  forField,
  isScalar,
  scalar,
  Scalar,
  SIGNED,
  STR,
  UNSIGNED,
  type Num,
  type Payload,
  type ScalarCell,
  type Value,
} from "../value.ts";

/**
 * Ad Astra may keep one cell in many places, and a cell does not say so. Once a host has taken a value or a function
 * from one dialect to the other, any place could hold such a cell, so from then on every assignment makes a new one.
 * That is only slower, and no script can tell.
 */
export const CELLS = { mayBeShared: false };

/** A number in the one cell that its payload gives, so that a tier which keeps only the payload loses nothing. */
export const cellOfNumber = (payload: Num): Value =>
  typeof payload === "number" ? float(payload) : scalar(payload < 0n ? SIGNED : UNSIGNED, payload);

/** A payload or a cell, as the compiled tier holds them, as a cell. */
export function cellOf(held: Payload | Value): Value {
  if (typeof held === "number") return float(held);
  if (typeof held === "object") return held instanceof RichStr ? new Scalar(STR, held) : held;
  if (typeof held === "string") return new Scalar(STR, held);
  return typeof held === "boolean" ? bool(held) : cellOfNumber(held);
}

/** The inverse of `cellOf`. */
export const heldOf = (value: Value): Payload | Value => (value as Partial<ScalarCell>).value ?? value;

/**
 * The one exception: past this many items, a list's bools may share two cells, which are replaced and never written.
 * With a cell each, a sieve of two million flags spent most of its time in the garbage collector.
 */
export const LONG_LIST = 4096;

class SharedBool {
  readonly kind = BOOL;
  readonly #value: boolean;

  constructor(value: boolean) {
    this.#value = value;
  }

  get value(): boolean {
    return this.#value;
  }

  /** Only Ad Astra would try, on a list that a host has handed on from a plain run. */
  set value(_: boolean) {
    throw new ScriptError("read-only", "The bools of a long list that a plain script made cannot be changed in place", {
      help: "Copy the list first, with `deep_copy`.",
    });
  }
}

export const SHARED_TRUE: Value = new SharedBool(true);
export const SHARED_FALSE: Value = new SharedBool(false);

/** The value, free of the place that it was read from. A count from the library becomes a float like any number. */
export function taken(value: Value): Value {
  if (!isScalar(value)) return value;
  const payload = value.value;
  return typeof payload === "number" || typeof payload === "bigint"
    ? cellOfNumber(payload)
    : scalar(value.kind, payload);
}

/** What a list or struct keeps of a value. A null forgets what was missing. */
export const kept = (value: Value): Value => forField(taken(value));

/** What a place that holds `old` holds once `value` is assigned to it. */
export function replaced(old: Value, value: Value): Value {
  if (CELLS.mayBeShared || old === SHARED_TRUE || old === SHARED_FALSE) return taken(value);
  if (!isScalar(value) || old.kind !== (typeof value.value === "number" ? FLOAT : value.kind)) return taken(value);
  (old as { value: ScalarCell["value"] }).value = value.value;
  return old;
}

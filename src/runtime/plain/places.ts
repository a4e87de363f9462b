// How plain keeps values. No script can tell a number, bool or str from a copy of it, so each field, item and box has a
// cell of its own: a copy goes in and a copy comes out. Nobody else then holds that cell, and a new value of the same
// kind is written into it, which saves making one. Every other cell is never written.
import {
  FLOAT,
  float,
  forField,
  isScalar,
  scalar,
  SIGNED,
  UNSIGNED,
  type Num,
  type ScalarCell,
  type Value,
} from "../value.ts";

/** A number in the one cell that its payload gives, so that a tier which keeps only the payload loses nothing. */
export const cellOfNumber = (payload: Num): Value =>
  typeof payload === "number" ? float(payload) : scalar(payload < 0n ? SIGNED : UNSIGNED, payload);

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
  if (!isScalar(value) || old.kind !== (typeof value.value === "number" ? FLOAT : value.kind)) return taken(value);
  (old as { value: ScalarCell["value"] }).value = value.value;
  return old;
}

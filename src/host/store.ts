// Writes of the host's into cells that exist already. None of them rounds without a word.
import { fits, narrowed } from "../runtime/cast.ts";
import { shown } from "../runtime/describe.ts";
import { assign } from "../runtime/operators.ts";
import { meter } from "../runtime/meter.ts";
import { ScriptError } from "../runtime/script-error.ts";
import { elementAt, FLOAT, forList, isNumber, isScalar, scalar, STRUCT } from "../runtime/value.ts";
import type { ArrayCell, NumberCell, Num, NumberKind, Payload, Value } from "../runtime/value.ts";

function exactly(kind: NumberKind, { value }: NumberCell): Num | undefined {
  if (kind === FLOAT) return BigInt(Number(value)) === BigInt(value) ? Number(value) : undefined;
  if (typeof value === "number" && !Number.isInteger(value)) return undefined;
  const whole = narrowed(BigInt(value));
  return fits(kind, whole) ? whole : undefined;
}

/** `value` as a number of `model`'s kind, if both are numbers and nothing is lost. Otherwise it is `value`. */
export function inKindOf(model: Value, value: Value): Value {
  if (!isNumber(model) || !isNumber(value) || model.kind === value.kind) return value;
  const payload = exactly(model.kind, value);
  return payload === undefined ? value : scalar(model.kind, payload);
}

/** Writes a number, bool or str into a cell of its own kind, and says whether it was one. */
export function wroteInPlace(cell: Value, value: Value): boolean {
  if (!isScalar(cell) || !isScalar(value) || cell.kind !== value.kind) return false;
  (cell as { value: Payload }).value = value.value;
  return true;
}

/** In a run, a cast that cuts a number is warned of. Outside one, nobody would hear. */
function requireExact(cell: Value, value: Value): void {
  if (meter.run.library || !isNumber(cell) || !isNumber(value) || inKindOf(cell, value).kind === cell.kind) return;
  throw new ScriptError("number-cast", `${shown(value)} does not fit in this cell, which keeps its kind of number`);
}

/** `cell = value`, for a cell that no other can take the place of. */
export function storeInCell(cell: Value, value: Value): void {
  requireExact(cell, value);
  assign(cell, value);
}

/** Checks that `value` can be an element of `array`, and gives the step that stores it. */
export function storeElement(array: ArrayCell, index: number, value: Value): () => void {
  const element = elementAt(array, index);
  if (element.kind === STRUCT && value.kind === STRUCT) return () => (array.items[array.start + index] = value);
  if (!isScalar(element)) return () => assign(element, value);
  const cast = forList(element);
  storeInCell(cast, value);
  return () => wroteInPlace(element, cast);
}

// `target[index]`, read and written.
import { counted } from "../text/counted.ts";
import { castNumber, isCastable } from "./cast.ts";
import { copyFuel, textFuel } from "./costs.ts";
import { newList } from "./create.ts";
import { culprit, described } from "./describe.ts";
import { faultOf, positionsHelp, requireSingle, withOperands } from "./faults.ts";
import { keyToAssign, lengthOf, missingField } from "./fields.ts";
import { bind } from "./function-code.ts";
import { charge } from "./meter.ts";
import { notAnIndex, STRING_PART_ASSIGNED } from "./mistakes.ts";
import { ScriptError } from "./script-error.ts";
import { readStr, sliceStr } from "./str.ts";
import { fieldOf } from "./struct.ts";
import {
  ARRAY,
  ArrayCell,
  elementAt,
  FN,
  HOST,
  isScalar,
  LIST,
  NIL,
  RANGE,
  sampleOf,
  Scalar,
  STR,
  STRUCT,
  UNSIGNED,
} from "./value.ts";
import type { Num, Range, StrCell, Struct, Value } from "./value.ts";

function outOfBounds(target: Value, what: string, position: Num): ScriptError {
  const length = lengthOf(target);
  const whole =
    target.kind === STR ? `${described(target)}, which has ${counted(length, "character")}` : described(target);
  const joined = target.kind === STR ? ' `["a", "b"]` is one string; for a list, write `list("a", "b")`.' : "";
  return new ScriptError("out-of-bounds", `${what} ${position} is outside ${whole}`, {
    help: `${positionsHelp(length)} Check against \`.len\` first.${joined}`,
  });
}

function itemAt(target: Value, position: Num): Value {
  if (position >= lengthOf(target)) throw outOfBounds(target, "Index", position);
  const index = position as number;
  if (target.kind === ARRAY) return elementAt(target, index);
  if (target.kind === LIST) return target.items[index];
  return target.kind === STR ? new Scalar(STR, sliceStr(target.value, index, index + 1)) : target;
}

/** A view of part of an array, whose bounds are checked already. */
function sliceArray(array: ArrayCell, start: number, end: number): Value {
  return end - start === 1
    ? elementAt(array, start)
    : new ArrayCell(array.elementKind, array.items, array.start + start, end - start);
}

function sliceOf(target: Value, range: Range): Value {
  if (range.start > range.end) {
    throw new ScriptError("malformed-range", `The range ${range.start}..${range.end} starts after it ends`, {
      help: "A slice goes from the smaller position up to the larger one.",
    });
  }
  const length = lengthOf(target);
  if (range.start > length) throw outOfBounds(target, "The slice's start", range.start);
  const start = range.start as number;
  const end = range.end > length ? length : (range.end as number);
  if (target.kind === ARRAY) return sliceArray(target, start, end);
  if (target.kind === STR) return new Scalar(STR, sliceStr(target.value, start, end));
  if (target.kind !== LIST)
    return end > start ? target : new ArrayCell(target.kind, [isScalar(target) ? target.value : target], 0, 0);
  charge(copyFuel(end - start));
  return newList(target.items.slice(start, end));
}

/** The text of a str that names a field. */
export function keyOf(index: StrCell): string {
  const key = readStr(index.value);
  charge(textFuel(key.length));
  return key;
}

function lookUp(target: Value, index: Value): Value {
  if (target.kind === NIL) return target;
  if (target.kind === HOST && target.type.index) return target.type.index(target, index);
  if (index.kind === RANGE) return sliceOf(target, index);
  if (index.kind === STR && sampleOf(target).kind === STRUCT) {
    requireSingle(target);
    const key = keyOf(index);
    const struct = target as Struct;
    const field = fieldOf(struct, key) ?? missingField(struct, key);
    return field.kind === FN ? bind(field, struct) : field;
  }
  if (!isCastable(index)) throw faultOf(index, "type-mismatch", notAnIndex(culprit(target), culprit(index)));
  return itemAt(target, castNumber(UNSIGNED, index, "position"));
}

export function readIndex(target: Value, index: Value): Value {
  try {
    return lookUp(target, index);
  } catch (error) {
    throw withOperands(error, target, index);
  }
}

/** The cell that `target[index] = source` writes into. See `fieldToAssign`. */
export function indexToAssign(target: Value, index: Value, source: Value | undefined): Value | undefined {
  if (source && target.kind === STRUCT && index.kind === STR) return keyToAssign(target, keyOf(index), source);
  if (target.kind === HOST && target.type.index) {
    if (!source) return target.type.itemToUpdate(target, index);
    target.type.setIndex(target, index, source);
    return undefined;
  }
  if (target.kind !== STR) return readIndex(target, index);
  throw faultOf(target, "undefined-operator", STRING_PART_ASSIGNED);
}

// Whether a value surely has a JSON form that fits a limit, found without writing it.
import { unmetered } from "./meter.ts";
import { peekStr } from "./str.ts";
import { BOOL, FLOAT, HOST, LIST, NIL, SIGNED, STR, STRUCT, UNSIGNED, type Value } from "./value.ts";

const LONGEST_NUMBER = 25;
/** A unit that is written as `\u0000`. */
const BYTES_PER_UNIT = 6;
/** Quotes or brackets, and the comma or colon that follows. */
const MARKS = 3;
const DEEPEST = 32;

/** What is left of `room` at least. It is negative when that is not known. */
function roomAfter(value: Value, room: number, depth: number): number {
  const { kind } = value;
  if (kind === STR) return room - MARKS - BYTES_PER_UNIT * peekStr(value.value).length;
  if (kind === FLOAT && !Number.isFinite(value.value)) return -1;
  if (kind === FLOAT || kind === BOOL || kind === NIL || kind === UNSIGNED || kind === SIGNED)
    return room - MARKS - LONGEST_NUMBER;
  if (kind === HOST && value.type.toJson) return roomAfter(unmetered(value.type.toJson, value), room, depth);
  if ((kind !== STRUCT && kind !== LIST) || depth === DEEPEST) return -1;
  let left = room - MARKS;
  if (kind === STRUCT) for (const key of value.shape.keys) left -= MARKS + BYTES_PER_UNIT * key.length;
  const parts = kind === STRUCT ? value.slots : value.items;
  for (let index = 0; index < parts.length && left >= 0; index++) left = roomAfter(parts[index], left, depth + 1);
  return left;
}

/** It is true only of a value with no function in it, and false says nothing. It is free of charge. */
export const surelyFitsAsJson = (value: Value, bytes: number): boolean => roomAfter(value, bytes, 0) >= 0;

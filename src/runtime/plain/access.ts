// Plain's `owner.key` and `owner[index]`, read and assigned to.
import { copyFuel } from "../costs.ts";
import { newList } from "../create.ts";
import { culprit, described, typeName } from "../describe.ts";
import { textOf } from "../display.ts";
import { faultOf, keyText, memberHelp, positionsHelp, typeMismatch, unknownMember, withOperands } from "../faults.ts";
import { LENGTH_KEY, lengthOf, memberNames, missingField, ownMember, readOnlyField } from "../fields.ts";
import { bind } from "../function-code.ts";
import { keyOf as keyOfStr } from "../indexing.ts";
import { charge, meter } from "../meter.ts";
import { fieldOfItemsHelp, notAnIndex } from "../mistakes.ts";
import { ScriptError } from "../script-error.ts";
import { sliceStr } from "../str.ts";
import { fieldOf, putField } from "../struct.ts";
import { float, FN, forField, HOST, isNumber, LIST, Nil, NIL, PACKAGE, RANGE, Scalar, STR, STRUCT } from "../value.ts";
import type { List, Num, Range, StrCell, Struct, Value } from "../value.ts";
import * as mistakes from "./mistakes.ts";
import { numberCell, wholeNumber } from "./numbers.ts";
import { cellOf, kept, replaced, taken } from "./places.ts";

const hasLength = (owner: Value): owner is List | StrCell => owner.kind === LIST || owner.kind === STR;

function missingMemberHelp(owner: Value, key: string): string | undefined {
  if (owner.kind === STRUCT) return mistakes.STRUCT_LENGTH_HELP;
  const first = owner.kind === LIST ? owner.items[0] : undefined;
  if (first?.kind === STRUCT && fieldOf(first, key)) return fieldOfItemsHelp(key);
  const names = memberNames(owner);
  return memberHelp(key, hasLength(owner) || owner.kind === HOST ? names : names.filter((name) => name !== LENGTH_KEY));
}

/** `owner.key` as it is stored, with a method left unbound. */
function member(owner: Value, key: string): Value {
  const found = ownMember(owner, key);
  if (found !== undefined) return owner.kind === RANGE ? numberCell(owner[key as "start" | "end"]) : found;
  if (key === LENGTH_KEY && hasLength(owner)) return float(lengthOf(owner));
  if (key !== LENGTH_KEY && owner.kind === STRUCT) return missingField(owner, key);
  if (owner.kind === NIL) throw faultOf(owner, "type-mismatch", mistakes.keyOfNull(keyText(key)));
  const error = unknownMember(owner, key, missingMemberHelp(owner, key));
  error.ownerKind = typeName(owner);
  throw withOperands(error, owner);
}

/** `owner.key`, to be called with `owner` as its receiver. */
export const getMethod = (owner: Value, key: string): Value => taken(member(owner, key));

export function getField(owner: Value, key: string): Value {
  const peeked = owner.kind === STRUCT ? owner.peek?.(key) : undefined;
  if (peeked !== undefined) return cellOf(peeked);
  const found = getMethod(owner, key);
  return found.kind === FN && owner.kind !== STRUCT && owner.kind !== PACKAGE ? bind(found, owner) : found;
}

/** The field that a str or a number names. */
export function keyOf(owner: Struct, index: Value): string {
  if (index.kind === STR) return keyOfStr(index);
  if (isNumber(index)) return textOf(index);
  throw faultOf(index, "type-mismatch", notAnIndex(culprit(owner), culprit(index)));
}

function requireNotNegative(position: Num): void {
  if (position >= 0) return;
  const { message, help } = mistakes.negativeIndex(String(position));
  throw new ScriptError("out-of-bounds", message, { help });
}

function positionIn(owner: Value, index: Value): Num {
  if (!isNumber(index) && !(index.kind === HOST && index.type.toFloat))
    throw faultOf(index, "type-mismatch", notAnIndex(culprit(owner), culprit(index)));
  const position = wholeNumber(index);
  requireNotNegative(position);
  return position;
}

function sliceOf(owner: List | StrCell, range: Range): Value {
  requireNotNegative(range.start);
  requireNotNegative(range.end);
  const end = Math.min(Number(range.end), lengthOf(owner));
  const start = Math.min(Number(range.start), end);
  if (owner.kind === STR) return new Scalar(STR, sliceStr(owner.value, start, end));
  charge(copyFuel(end - start));
  return newList(owner.items.slice(start, end).map(taken));
}

function item(owner: Value, index: Value): Value {
  if (owner.kind === STRUCT) {
    const key = keyOf(owner, index);
    return taken(fieldOf(owner, key) ?? missingField(owner, key));
  }
  if (owner.kind === HOST && owner.type.index) return taken(owner.type.index(owner, index));
  if (!hasLength(owner)) throw faultOf(owner, "type-mismatch", mistakes.notIndexable(culprit(owner)));
  if (index.kind === RANGE) return sliceOf(owner, index);
  const position = positionIn(owner, index);
  const length = lengthOf(owner);
  if (position >= length) return new Nil({ isInText: owner.kind === STR, length, position, site: meter.site });
  const at = position as number;
  return owner.kind === STR ? new Scalar(STR, sliceStr(owner.value, at, at + 1)) : taken(owner.items[at]);
}

export function getItem(owner: Value, index: Value): Value {
  try {
    return item(owner, index);
  } catch (error) {
    throw withOperands(error, owner, index);
  }
}

export function setKey(struct: Struct, key: string, value: Value): void {
  const slot = struct.shape.slotOf(key);
  if (slot < 0) putField(struct, key, kept(value));
  else struct.slots[slot] = replaced(struct.slots[slot], forField(value));
}

export function setField(owner: Value, key: string, value: Value): void {
  if (owner.kind === STRUCT) return setKey(owner, key, value);
  if (owner.kind === NIL) throw faultOf(owner, "type-mismatch", mistakes.keyOfNullAssigned(keyText(key)));
  if (owner.kind === HOST && owner.type.setMember(owner, key, kept(value))) return;
  // A key that is not there at all has an error of its own.
  if (owner.kind !== PACKAGE && !(owner.kind === HOST && owner.type.isReadOnly(key))) member(owner, key);
  throw readOnlyField(owner, key);
}

function replaceItem(owner: Value, index: Value, value: Value): void {
  if (owner.kind === STRUCT) return setKey(owner, keyOf(owner, index), value);
  if (owner.kind === HOST && owner.type.index) return owner.type.setIndex(owner, index, kept(value));
  if (owner.kind !== LIST)
    throw faultOf(
      owner,
      "type-mismatch",
      owner.kind === STR ? mistakes.STRING_PART_ASSIGNED : mistakes.notIndexable(culprit(owner)),
    );
  if (index.kind === RANGE) throw typeMismatch("a number as the position to assign to", index);
  const position = positionIn(owner, index);
  const { items } = owner;
  if (position >= items.length) {
    const help = `${positionsHelp(items.length)} To add an item, write \`xs.push(x)\`.`;
    throw new ScriptError("out-of-bounds", `Index ${position} is outside ${described(owner)}`, { help });
  }
  items[position as number] = replaced(items[position as number], forField(value));
}

export function setItem(owner: Value, index: Value, value: Value): void {
  try {
    replaceItem(owner, index, value);
  } catch (error) {
    throw withOperands(error, owner, index);
  }
}

// `owner.key`, read and written.
import { memberHabit } from "../syntax/habits.ts";
import { described, typeName } from "./describe.ts";
import { keyText, memberHelp, requireSingle, unknownMember, withOperands } from "./faults.ts";
import { bind } from "./function-code.ts";
import { meter } from "./meter.ts";
import { fieldOfItemsHelp, LIST_HELP } from "./mistakes.ts";
import { ScriptError } from "./script-error.ts";
import { pointCount } from "./str.ts";
import { fieldOf, putField } from "./struct.ts";
import {
  ARRAY,
  BOOL,
  FLOAT,
  FN,
  HOST,
  isNumber,
  isScalar,
  LIST,
  Nil,
  NIL,
  PACKAGE,
  RANGE,
  sampleOf,
  SIGNED,
  STR,
  STRUCT,
  UNSIGNED,
  unsigned,
} from "./value.ts";
import type { Fn, Struct, Value } from "./value.ts";

/** The one member that every value has. */
export const LENGTH_KEY = "len";

export function lengthOf(value: Value): number {
  if (value.kind === ARRAY) return value.length;
  if (value.kind === LIST) return value.items.length;
  if (value.kind === STR) return pointCount(value.value);
  return value.kind === NIL ? 0 : 1;
}

function methodsOf(owner: Value): ReadonlyMap<string, Fn> | undefined {
  const { library } = meter.run;
  if (isNumber(owner)) return library?.numberMethods;
  return owner.kind === STR ? library?.strMethods : owner.kind === LIST ? library?.listMethods : undefined;
}

export function memberNames(owner: Value): string[] {
  if (owner.kind === HOST) return [...owner.type.memberNames()];
  if (owner.kind === PACKAGE) return [...owner.memberNames()];
  if (owner.kind === RANGE) return ["start", "end"];
  return [LENGTH_KEY, ...(methodsOf(owner)?.keys() ?? [])];
}

/** A member other than the built-in `len`, with a function left unbound. */
export function ownMember(owner: Value, key: string): Value | undefined {
  switch (owner.kind) {
    case STRUCT:
      return fieldOf(owner, key);
    case HOST:
      return owner.type.member(owner, key);
    case PACKAGE:
      return owner.member(key);
    case RANGE:
      return key === "start" || key === "end" ? unsigned(owner[key]) : undefined;
    case STR:
    case LIST:
    case UNSIGNED:
    case SIGNED:
    case FLOAT:
    case BOOL:
    case NIL:
    case FN:
    case ARRAY:
      return methodsOf(owner)?.get(key);
    default:
      return owner satisfies never;
  }
}

export const missingField = (owner: Struct, key: string): Nil => new Nil({ owner, key, site: meter.site });

/** `owner.key`, with a function left unbound. Call it with `owner` as the receiver. */
export function findMember(owner: Value, key: string): Value {
  const member = ownMember(owner, key);
  if (member !== undefined) return member;
  if (key === LENGTH_KEY) return unsigned(lengthOf(owner));
  if (owner.kind === STRUCT) return missingField(owner, key);
  const sample = sampleOf(owner);
  const names = memberNames(sample);
  if (owner.kind === ARRAY && (sample.kind === STRUCT || names.includes(key))) requireSingle(owner);
  throw withOperands(unknownMember(owner, key, helpInstead(owner, key) ?? memberHelp(key, names)), owner);
}

/** Advice for a member that is no misspelling, but belongs to another language or to another kind of value. */
function helpInstead(owner: Value, key: string): string | undefined {
  const habit = owner.kind === HOST ? undefined : memberHabit(owner.kind === ARRAY ? "array" : typeName(owner), key);
  if (habit) return habit.help;
  if (owner.kind === NIL) return "Test for nil first with `?`, as in `if x? { … x.key … }`.";
  if ((owner.kind === ARRAY || isScalar(owner)) && meter.run.library?.listMethods.has(key)) return LIST_HELP;
  const first = owner.kind === LIST ? owner.items[0] : undefined;
  return first?.kind === STRUCT && fieldOf(first, key) ? fieldOfItemsHelp(key) : undefined;
}

/** What a function read from `owner` is bound to. A package binds nothing. */
export const receiverOf = (owner: Value): Value | undefined => (owner.kind === PACKAGE ? undefined : owner);

export function readField(owner: Value, key: string): Value {
  const member = findMember(owner, key);
  return member.kind === FN && owner.kind !== PACKAGE ? bind(member, owner) : member;
}

export const readOnlyField = (owner: Value, key: string): ScriptError =>
  new ScriptError("read-only", `${keyText(key)} of ${described(owner)} cannot be changed`, {
    help: "Copy it into a variable with `let`, and change that.",
  });

function writableField(owner: Value, key: string): Value {
  const isReadOnly = owner.kind === HOST ? owner.type.isReadOnly(key) : owner.kind === PACKAGE && owner.isReadOnly(key);
  if (!isReadOnly) return findMember(owner, key);
  throw readOnlyField(owner, key);
}

/** The cell that `struct.key = source` writes into; or none, if the field was missing or nil and now shares `source`. */
export function keyToAssign(struct: Struct, key: string, source: Value): Value | undefined {
  const field = fieldOf(struct, key);
  if (field !== undefined && field.kind !== NIL) return field;
  putField(struct, key, source);
  return undefined;
}

/** As `keyToAssign`, for any owner. `source` is left out for `+=` and its kin, which never add a field. */
export function fieldToAssign(owner: Value, key: string, source: Value | undefined): Value | undefined {
  if (owner.kind === HOST && source && owner.type.setMember(owner, key, source)) return undefined;
  return owner.kind === STRUCT && source ? keyToAssign(owner, key, source) : writableField(owner, key);
}

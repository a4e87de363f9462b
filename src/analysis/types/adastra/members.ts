// Fields and indexing in Ad Astra.
import { LIST_HELP, noSuchMember, notAnIndex } from "../../../runtime/mistakes.ts";
import { memberHabit } from "../../../syntax/habits.ts";
import type { IndexStep } from "../../../syntax/nodes.ts";
import type { Token } from "../../../syntax/token.ts";
import { quoted } from "../../../syntax/wording.ts";
import { repair } from "../../problem.ts";
import type { Checking, TypeWorld, Use } from "../context.ts";
import { isCastable } from "../from-library.ts";
import { builtInMember, itemsHelp, memberNames, notInSchema } from "../members.ts";
import { culprit } from "../text.ts";
import {
  elementOf,
  isKnown,
  LENGTH,
  notNil,
  orNil,
  STR,
  UNKNOWN,
  UNSIGNED,
  type StructType,
  type Type,
} from "../type.ts";
import { checkCast } from "./casts.ts";

/** What is still known of a value read from the variable `name` or the field `.name`, if the script ever changes one such. */
export function allowingForChanges(world: TypeWorld, name: string, type: Type): Type {
  if (type.kind !== "struct" && (type.kind !== "list" || !isKnown(type.item.type))) return type;
  const isScriptMade = type.kind === "struct" ? !type.closed && !type.rest : !type.item.lazy;
  if (!world.isMarked(`changed ${name}`) && !(isScriptMade && world.isMarked("changes untraced"))) return type;
  return type.kind === "struct" ? { ...type, reshaped: true } : { ...type, item: { type: UNKNOWN } };
}

function structField(world: TypeWorld, owner: StructType, key: string): Type | undefined {
  if (owner.reshaped) return UNKNOWN;
  const slot = owner.fields.get(key) ?? (key === LENGTH ? undefined : owner.rest);
  if (!slot) return owner.closed && !world.isMarkedNearby(`expected ${key}`) ? undefined : UNKNOWN;
  // A nil field takes whatever is later assigned to it.
  if (slot.type.kind === "nil" || world.isMarked(`replaced ${key}`)) return UNKNOWN;
  const mayBeAbsent = slot === owner.rest || (slot.lazy && !slot.required);
  return allowingForChanges(world, `.${key}`, mayBeAbsent ? orNil(slot.type) : slot.type);
}

export function memberType(world: TypeWorld, type: Type, key: string): Type | undefined {
  if (key === LENGTH && type.kind === "array") return UNSIGNED;
  const owner = elementOf(type);
  const member = owner.kind === "struct" ? structField(world, owner, key) : builtInMember(world, owner, key);
  return member ?? (key === LENGTH ? UNSIGNED : undefined);
}

function fieldHelp({ library }: TypeWorld, owner: Type, key: string): string | undefined {
  if (owner.kind === "struct") return "If it may be there, add it to the schema, or test for it with `?`.";
  return owner.kind === "array" && library.listMethods.has(key) ? LIST_HELP : itemsHelp(owner, key);
}

export function fieldType(checking: Checking, owner: Type, key: string, at: Token, use: Use): Type {
  const type = memberType(checking.world, owner, key);
  if (type || use === "probe") return type ?? UNKNOWN;
  const habit = memberHabit(owner.kind, key);
  checking.report({
    code: "unknown-field",
    at,
    message: owner.kind === "struct" ? notInSchema(key) : noSuchMember(culprit(owner), quoted(key)),
    help: habit?.help ?? fieldHelp(checking.world, owner, key),
    repair: habit?.instead ? repair(`Change to ${quoted(habit.instead)}`, "instead", at, habit.instead) : undefined,
    meant: habit ? undefined : () => [...memberNames(checking.world, owner), LENGTH],
  });
  return UNKNOWN;
}

function keyedType(checking: Checking, owner: Type, { index }: IndexStep, use: Use): Type {
  if (index.kind === "string") {
    // Unlike `.len`, this is never the built-in.
    const isBuiltIn = index.value === LENGTH && !(owner.kind === "struct" && owner.fields.has(LENGTH));
    return isBuiltIn ? UNKNOWN : fieldType(checking, owner, index.value, index.first, use);
  }
  const isMap = owner.kind === "struct" && owner.fields.size === 0 && !owner.reshaped;
  return isMap && owner.rest ? orNil(owner.rest.type) : UNKNOWN;
}

export function indexType(checking: Checking, owner: Type, step: IndexStep, use: Use): Type {
  const index = elementOf(checking.typeOf(step.index, "whole"));
  const one = elementOf(owner);
  if (owner.kind === "nil") {
    checking.report({ code: "nil-index", at: step, message: "This indexes nil, so the result is always nil" });
    return UNKNOWN;
  }
  if (index.kind === "str" && (one.kind === "struct" || !isKnown(one))) return keyedType(checking, one, step, use);
  if (index.kind === "range") return owner.kind === "str" ? STR : owner;
  if (isKnown(index) && !isCastable(index)) {
    checking.report({ code: "index-type", at: step.index, ...notAnIndex(culprit(owner), culprit(index)) });
    return UNKNOWN;
  }
  checkCast(checking, UNSIGNED, { type: index, at: step.index });
  if (one.kind === "str") return STR;
  if (one.kind === "struct" && !isKnown(index)) return keyedType(checking, one, step, use);
  if (one.kind === "list" && isKnown(index)) return one.item.type;
  // An index that is not known may be a range, which gives a list and not an item.
  return one.kind === "list" || !isKnown(one) ? UNKNOWN : notNil(one);
}

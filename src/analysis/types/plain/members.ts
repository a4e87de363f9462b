// Fields and indexing in plain.
import { noSuchMember, notAnIndex } from "../../../runtime/mistakes.ts";
import {
  keyOfNull,
  keyOfNullAssigned,
  negativeIndex,
  notIndexable,
  STRUCT_LENGTH_HELP,
} from "../../../runtime/plain/mistakes.ts";
import { isOptional, ungrouped, type IndexStep } from "../../../syntax/nodes.ts";
import type { Token } from "../../../syntax/token.ts";
import { quoted } from "../../../syntax/wording.ts";
import { nearest } from "../../../text/nearest.ts";
import { hostFunction } from "../../options.ts";
import { repair, type Problem } from "../../problem.ts";
import { join } from "../compare.ts";
import type { Checking, Operand, TypeWorld, Use } from "../context.ts";
import { builtInMember, itemsHelp, memberNames, notInSchema } from "../members.ts";
import { culprit } from "../text.ts";
import {
  isKnown,
  isOpaque,
  LENGTH,
  listOf,
  NEVER,
  notNil,
  NUMBER,
  optionsOf,
  orNil,
  slotFor,
  STR,
  UNKNOWN,
  unsure,
  type ListType,
  type Slot,
  type StructType,
  type Type,
} from "../type.ts";
import { expect, reportMismatch } from "./expect.ts";

/** The most keys that a word is compared with, to see whether it is a slip. */
const MOST_COMPARED = 200;

/** Whether fields may have been put in it under keys that are not written out. */
export function isReshaped(world: TypeWorld, { reshaped, closed, fields, rest }: StructType): boolean {
  if (reshaped || world.isMarkedNearby("changes any struct")) return true;
  const isFromSchema = (fields.values().next().value ?? rest)?.lazy === true && closed !== "literal";
  return !isFromSchema && world.isMarkedNearby("changes a made struct");
}

export function itemsOf(world: TypeWorld, list: ListType): Type {
  const { type, lazy } = list.item;
  if (type.kind === "never") return UNKNOWN;
  const mayHaveGrown =
    world.isMarkedNearby("changes any list") || (!lazy && world.isMarkedNearby("changes a made list"));
  return mayHaveGrown || list.unsure ? unsure(type) : type;
}

/** What is still sure of a value read from the variable `name` or the field `.name`. */
export function allowingForChanges(world: TypeWorld, name: string, type: Type): Type {
  if (type.kind !== "unknown" && world.isMarked(`inspected ${name}`)) return unsure(type);
  const isContainer = type.kind === "struct" || type.kind === "list" || optionsOf(type).length > 1;
  if (!isContainer || !world.isMarkedNearby(`changed ${name}`)) return type;
  if (type.kind === "struct") return type.reshaped ? type : { ...type, reshaped: true };
  if (type.kind !== "list") return unsure(type);
  const item = type.item.type;
  return item.unsure ? type : { ...type, item: { type: item.kind === "never" ? UNKNOWN : unsure(item) } };
}

/** The field as a struct's type has it, whether or not that is still to be trusted. */
export function heldField(owner: StructType, key: string): Type | undefined {
  const narrowed = owner.narrowed?.get(key);
  const slot = slotFor(owner, key);
  if (narrowed || !slot) return narrowed;
  // A field that starts as null is there to be filled.
  if (slot.type.kind === "nil") return UNKNOWN;
  return !owner.fields.has(key) || (slot.lazy && !slot.required) ? orNil(slot.type) : slot.type;
}

function trustedField(world: TypeWorld, owner: StructType, key: string, type: Type): Type {
  const isDoubted = owner.unsure === true || world.isMarkedNearby(`replaced ${key}`) || isReshaped(world, owner);
  return isDoubted ? unsure(type) : allowingForChanges(world, `.${key}`, type);
}

/** What a field is sure to hold by the time that the struct is turned into JSON, if it is sure to be there. */
export const storedField = (world: TypeWorld, owner: StructType, key: string, slot: Slot): Type | undefined => {
  const type = trustedField(world, owner, key, slot.type);
  return type.unsure || world.isMarkedNearby(`replaced ${key}`) ? undefined : type;
};

function structField(world: TypeWorld, owner: StructType, key: string): Type | undefined {
  const type = heldField(owner, key);
  if (type) return trustedField(world, owner, key, type);
  const mayBeAdded =
    world.isMarkedNearby(`expected ${key}`) || (owner.closed === "literal" && isReshaped(world, owner));
  return owner.closed && !mayBeAdded ? undefined : UNKNOWN;
}

/** Undefined if there is no such member, as far as its type can be trusted. */
export function memberType(world: TypeWorld, owner: Type, key: string): Type | undefined {
  if (owner.kind === "unknown" && owner.options) {
    const found = owner.options.flatMap((option) => memberType(world, option, key) ?? []);
    return found.length === 0 ? undefined : unsure(found.reduce(join, NEVER));
  }
  if (owner.kind === "struct") return structField(world, owner, key);
  if (key === LENGTH && (owner.kind === "list" || owner.kind === "str")) return NUMBER;
  if (key === LENGTH && owner.kind === "unknown") return unsure(NUMBER);
  const type = builtInMember(world, owner, key);
  return type && owner.unsure ? unsure(type) : type;
}

const mayBeDefined = (world: TypeWorld, key: string): boolean =>
  world.isMarkedNearby(`defines ${key}`) ||
  world.isMarkedNearby("defines any key") ||
  (world.isMarkedNearby("computes keys") && world.isMarkedNearby("passes functions"));

function isSlipFor(world: TypeWorld, key: string, names: Iterable<string>): boolean {
  const some: string[] = [];
  for (const name of names) if (some.push(name) === MOST_COMPARED) break;
  return nearest(key, some) !== undefined && !world.isMarkedNearby(`defines ${key}`);
}

/** A method that only one kind of value has, such as `split`, tells what it is called on. */
function impliedMethod(world: TypeWorld, key: string): Type | undefined {
  if (world.library.methodsNamed(key).length !== 1 || mayBeDefined(world, key)) return undefined;
  const method = builtInMember(world, STR, key) ?? builtInMember(world, listOf(UNKNOWN), key);
  // A module cannot know what its importers define.
  return method && world.name !== undefined ? unsure(method) : method;
}

/** A call of a method that no type has, on a value that is not known. */
function unknownMethod(world: TypeWorld, key: string, at: Token): Problem | undefined {
  const { library, environment } = world;
  if (library.methodsNamed(key).length > 0 || library.isMemberName(key) || hostFunction(environment, key))
    return undefined;
  if (mayBeDefined(world, key)) return undefined;
  if (world.name !== undefined && !isSlipFor(world, key, library.methodNames())) return undefined;
  const message = `No kind of value has a method ${quoted(key)}, and no struct in the script defines one`;
  return { code: "unknown-field", at, message, meant: () => library.methodNames() };
}

function unknownField(world: TypeWorld, owner: Type, key: string, at: Token): Problem {
  const struct = optionsOf(owner).find((option) => option.kind === "struct");
  const hasLength = optionsOf(owner).some(({ kind }) => kind === "list" || kind === "str");
  const isLiteral = struct?.closed === "literal";
  const schemaHelp = isLiteral ? undefined : "If it may be there, add it to the schema.";
  return {
    code: "unknown-field",
    at,
    message: !struct
      ? noSuchMember(culprit(owner, "plain"), quoted(key))
      : isLiteral
        ? `This struct has no field ${quoted(key)}`
        : notInSchema(key),
    help: !struct ? itemsHelp(owner, key) : key === LENGTH ? STRUCT_LENGTH_HELP : schemaHelp,
    meant: () => [...memberNames(world, owner), ...(hasLength ? [LENGTH] : [])],
  };
}

function absentField(checking: Checking, owner: Type, key: string, at: Token, use: Use): Type {
  const { world, variables } = checking;
  const structs = optionsOf(owner).filter((option) => option.kind === "struct");
  const isLiteral = structs.length > 0 && structs.every(({ closed }) => closed === "literal");
  // A function may have code for fields that the structs which it is given so far do not have.
  const isDoubted =
    owner.unsure === true ||
    structs.some((struct) => struct.unsure === true || isReshaped(world, struct)) ||
    (isLiteral && variables.mayNotApply);
  if (isDoubted && (structs.length === 0 || !isSlipFor(world, key, memberNames(world, owner)))) {
    if (use === "call") checking.report(unknownMethod(world, key, at));
    return UNKNOWN;
  }
  const problem = unknownField(world, owner, key, at);
  if (isLiteral && use !== "call" && key !== LENGTH)
    return owner.kind === "struct" ? { kind: "nil", missing: problem } : UNKNOWN;
  checking.report(problem);
  return UNKNOWN;
}

export function fieldType(checking: Checking, owner: Type, key: string, at: Token, use: Use): Type {
  if (owner.kind === "nil") {
    reportMismatch(checking, { type: owner, at }, (use === "probe" ? keyOfNullAssigned : keyOfNull)(quoted(key)));
    return UNKNOWN;
  }
  const implied = use === "call" && isOpaque(owner) ? impliedMethod(checking.world, key) : undefined;
  const type = implied ?? memberType(checking.world, owner, key);
  const mayAdd = use === "probe" && optionsOf(owner).some(({ kind }) => kind === "struct");
  if (!type) return mayAdd ? UNKNOWN : absentField(checking, owner, key, at, use);
  const isListed = owner.kind === "struct" && owner.fields.has(key);
  const isUnknown = type.kind === "unknown" && owner.kind !== "never" && owner.kind !== "package";
  if (use === "call" && isUnknown && !isListed) checking.report(unknownMethod(checking.world, key, at));
  return type;
}

export const checkKey = (checking: Checking, key: Operand): boolean =>
  expect(checking, key, ["str", "number", "host"], (found) => notAnIndex({ kind: "struct", text: "" }, found));

/** Any of its values. */
export function valuesOf(world: TypeWorld, owner: StructType): Type {
  if ((!owner.closed && !owner.rest) || owner.fields.size > MOST_COMPARED) return UNKNOWN;
  const values = [...owner.fields.keys()].map((key) => structField(world, owner, key)!);
  const all = values.reduce(join, owner.rest?.type ?? NEVER);
  // A schema that only lists keys allows others, and the script may add some by name.
  const isAll = !isReshaped(world, owner) && owner.closed !== "listed" && !world.isMarkedNearby("replaces fields");
  return all.kind === "never" ? UNKNOWN : isAll && !owner.unsure ? all : unsure(all);
}

function countedFromEnd(step: IndexStep, use: Use): Problem | undefined {
  const index = ungrouped(step.index);
  const isNegative = index.kind === "prefix" && index.operator.kind === "-" && index.operand.kind === "number";
  if (!isNegative || index.operand.value === 0) return undefined;
  const text = [`${isOptional(step) ? "?." : "."}at(`, step.index, ")"];
  return {
    code: "index-type",
    at: step.index,
    ...negativeIndex(`-${index.operand.value}`),
    repair: use === "probe" ? undefined : repair("Count from the end with `at`", "instead", step, text),
  };
}

export function indexType(checking: Checking, owner: Type, step: IndexStep, use: Use): Type {
  const { world } = checking;
  const index = { type: checking.typeOf(step.index), at: step.index };
  if (owner.kind === "struct") {
    const key = ungrouped(step.index);
    // Unlike `.len`, this is an ordinary read.
    if (key.kind === "string" && key.value !== LENGTH) return fieldType(checking, owner, key.value, key.first, use);
    if (isKnown(owner)) checkKey(checking, index);
    return key.kind === "string" ? UNKNOWN : orNil(valuesOf(world, owner));
  } else if (owner.kind === "list" || owner.kind === "str") {
    const { kind } = index.type;
    if (isKnown(owner) && isKnown(index.type) && kind !== "number" && kind !== "range" && kind !== "host") {
      const wording = notAnIndex(culprit(owner, "plain"), culprit(index.type, "plain"));
      checking.report((kind === "nil" && index.type.missing) || { code: "index-type", at: step.index, ...wording });
      return UNKNOWN;
    }
    if (isKnown(owner)) checking.report(countedFromEnd(step, use));
    if (kind === "range") return sliceOf(owner);
    if (owner.kind === "str") return orNil(sliceOf(owner));
    const item = itemsOf(world, owner);
    // An index that is not known may be a range, which gives a list and not an item.
    return orNil(kind === "number" ? item : unsure(item));
  } else if (isKnown(owner) && owner.kind !== "host" && owner.kind !== "package") {
    reportMismatch(checking, { type: owner, at: step }, notIndexable(culprit(owner, "plain")));
  }
  return UNKNOWN;
}

const sliceOf = (owner: Type): Type => (owner.kind === "str" ? (owner.unsure ? unsure(STR) : STR) : notNil(owner));

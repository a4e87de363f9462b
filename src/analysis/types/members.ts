// Fields, methods, package members and indexing.
import type { PackageMember, TypeMember } from "../../host/description.ts";
import { fieldOfItemsHelp, LIST_HELP, noSuchMember, notAnIndex } from "../../runtime/mistakes.ts";
import { memberHabit } from "../../syntax/habits.ts";
import type { IndexStep } from "../../syntax/nodes.ts";
import type { Token } from "../../syntax/token.ts";
import { quoted } from "../../syntax/wording.ts";
import { hostFunction } from "../options.ts";
import { repair } from "../problem.ts";
import type { Binding, OwnFunction, Variable } from "../resolution.ts";
import { checkCast } from "./casts.ts";
import type { Checking, TypeWorld } from "./context.ts";
import { instantiate, isCastable, typeOfLibraryFunction } from "./from-library.ts";
import { typeOfHostFunction } from "./from-schema.ts";
import { useWhole, withPath } from "./reads.ts";
import { culprit } from "./text.ts";
import {
  elementOf,
  isKnown,
  listOf,
  notNil,
  orNil,
  STR,
  UNKNOWN,
  UNSIGNED,
  type ListType,
  type PackageType,
  type StructType,
  type Type,
} from "./type.ts";

export const LENGTH = "len";

/** How a field is being used: `x.key?` and `x.key = …` may name one that is not there. */
export type FieldUse = "read" | "call" | "probe";

/** What is still known of a value read from the variable `name` or the field `.name`, if the script ever changes one such. */
export function allowingForChanges(world: TypeWorld, name: string, type: Type): Type {
  if (type.kind !== "struct" && (type.kind !== "list" || !isKnown(type.item.type))) return type;
  const isScriptMade = type.kind === "struct" ? !type.closed && !type.rest : !type.item.lazy;
  if (!world.isMarked(`changed ${name}`) && !(isScriptMade && world.isMarked("changes untraced"))) return type;
  if (type.kind === "struct") return { ...type, reshaped: true };
  useWhole(type.item.type);
  return { ...type, item: { type: UNKNOWN } };
}

export const itemType = (list: ListType): Type => withPath(list.item.type, list.path?.item());

/** The type of a name that is no variable of the script. */
export function bindingType(world: TypeWorld, binding: Exclude<Binding, Variable | OwnFunction>): Type {
  switch (binding.kind) {
    case "member":
      return binding.member.kind === "package" ? { kind: "package", binding } : declaredType(world, binding.member);
    case "module":
      return world.moduleType(binding.name);
    case "module-field": {
      const module = world.moduleType(binding.module);
      return module.kind === "struct" ? (structField(world, module, binding.field) ?? UNKNOWN) : UNKNOWN;
    }
    case "host-function":
      return typeOfHostFunction(hostFunction(world.environment, binding.name)!);
    case "modules":
    case "host":
      return { kind: "package", binding };
  }
}

function declaredType({ library }: TypeWorld, member: Exclude<PackageMember | TypeMember, { kind: "package" }>): Type {
  return member.kind === "function" ? typeOfLibraryFunction(member, library) : instantiate(member.type, library);
}

/** The names of a library package; undefined for `modules` and `host`, whose members depth 2 checks. */
export function libraryNames(
  { library }: TypeWorld,
  { binding }: PackageType,
): ReadonlyMap<string, Binding> | undefined {
  if (!binding) return library.crate;
  return binding.kind === "member" && binding.member.kind === "package" ? library.membersOf(binding.member) : undefined;
}

function packageMember(world: TypeWorld, owner: PackageType, key: string): Type | undefined {
  if (owner.binding?.kind === "modules") return world.moduleType(key);
  if (owner.binding?.kind === "host") {
    return hostFunction(world.environment, key) ? bindingType(world, { kind: "host-function", name: key }) : UNKNOWN;
  }
  const binding = libraryNames(world, owner)!.get(key);
  return binding && binding.kind !== "variable" && binding.kind !== "own-function"
    ? bindingType(world, binding)
    : undefined;
}

function structField(world: TypeWorld, owner: StructType, key: string): Type | undefined {
  if (owner.reshaped) return UNKNOWN;
  const slot = owner.fields.get(key) ?? (key === LENGTH ? undefined : owner.rest);
  if (!slot) return owner.closed && !world.isExpected(key) ? undefined : UNKNOWN;
  // A nil field takes whatever is later assigned to it.
  if (slot.type.kind === "nil" || world.isMarked(`replaced ${key}`)) return UNKNOWN;
  const mayBeAbsent = slot === owner.rest || (slot.lazy && !slot.required);
  return allowingForChanges(world, `.${key}`, mayBeAbsent ? orNil(slot.type) : slot.type);
}

function ownMember(world: TypeWorld, owner: Type, key: string): Type | undefined {
  const { library } = world;
  switch (owner.kind) {
    case "unknown":
    case "never":
      return UNKNOWN;
    case "struct":
      return structField(world, owner, key);
    case "package":
      return packageMember(world, owner, key);
    case "range":
      return key === "start" || key === "end" ? UNSIGNED : undefined;
    case "host": {
      const member = owner.description.members.find((candidate) => candidate.name === key);
      return member && declaredType(world, member);
    }
    case "str": {
      const method = library.strMethods.get(key);
      return method && declaredType(world, method);
    }
    case "list": {
      const method = library.listMethods.get(key);
      return method && { ...typeOfLibraryFunction(method, library), item: itemType(owner) };
    }
    case "number": {
      const method = library.numberMethods.get(key);
      return method && declaredType(world, method);
    }
    case "nil":
    case "bool":
    case "array":
    case "fn":
      return undefined;
    default:
      return owner satisfies never;
  }
}

/** The type of `owner.key`; undefined if there certainly is no such member. */
export function memberType(world: TypeWorld, owner: Type, key: string): Type | undefined {
  if (key === LENGTH && owner.kind === "array") return UNSIGNED;
  return ownMember(world, elementOf(owner), key) ?? (key === LENGTH ? UNSIGNED : undefined);
}

/** The keys that a value of this type is known to have, `len` aside. */
export function memberNames(world: TypeWorld, type: Type): Iterable<string> {
  const owner = elementOf(type);
  if (owner.kind === "struct") return owner.fields.keys();
  if (owner.kind === "package") return libraryNames(world, owner)?.keys() ?? [];
  if (owner.kind === "host") return owner.description.members.map((member) => member.name);
  if (owner.kind === "range") return ["start", "end"];
  if (owner.kind === "str") return world.library.strMethods.keys();
  if (owner.kind === "number") return world.library.numberMethods.keys();
  return owner.kind === "list" ? world.library.listMethods.keys() : [];
}

function fieldHelp({ library }: TypeWorld, owner: Type, key: string): string | undefined {
  if (owner.kind === "struct") return "If it may be there, add it to the schema, or test for it with `?`.";
  if (owner.kind === "array" && library.listMethods.has(key)) return LIST_HELP;
  const item = owner.kind === "list" ? owner.item.type : undefined;
  return item?.kind === "struct" && item.fields.has(key) ? fieldOfItemsHelp(key) : undefined;
}

function reportUnknownField(checking: Checking, owner: Type, key: string, at: Token): void {
  const habit = memberHabit(owner.kind, key);
  checking.report({
    code: "unknown-field",
    at,
    message:
      owner.kind === "struct"
        ? `The schema lists no field ${quoted(key)} here`
        : noSuchMember(culprit(owner), quoted(key)),
    help: habit?.help ?? fieldHelp(checking.world, owner, key),
    repair: habit?.instead ? repair(`Change to ${quoted(habit.instead)}`, "instead", at, habit.instead) : undefined,
    meant: habit ? undefined : () => [...memberNames(checking.world, owner), LENGTH],
  });
}

/** JSON holds no functions, so a call on a part of the context is a method, and a list's tells what that part is. */
function contextMethod(world: TypeWorld, owner: Type, key: string): Type {
  const { listMethods, strMethods } = world.library;
  if (listMethods.has(key) && !strMethods.has(key))
    return ownMember(world, withPath(listOf(UNKNOWN), owner.path), key)!;
  useWhole(owner);
  return UNKNOWN;
}

export function fieldType(checking: Checking, owner: Type, key: string, at: Token, use: FieldUse): Type {
  if (at.kind === "missing") return UNKNOWN;
  if (owner.path && owner.kind === "unknown" && use === "call") return contextMethod(checking.world, owner, key);
  const type = memberType(checking.world, owner, key);
  if (!type && use !== "probe") reportUnknownField(checking, owner, key, at);
  const isData =
    owner.kind === "struct" ? key !== LENGTH || owner.fields.has(key) : owner.kind === "unknown" && key !== LENGTH;
  return withPath(type ?? UNKNOWN, isData ? owner.path?.field(key) : undefined);
}

function keyedType(checking: Checking, owner: Type, { index }: IndexStep, use: FieldUse): Type {
  if (index.kind === "string") {
    // Unlike `.len`, this is never the built-in.
    const isBuiltIn = index.value === LENGTH && !(owner.kind === "struct" && owner.fields.has(LENGTH));
    return isBuiltIn ? UNKNOWN : fieldType(checking, owner, index.value, index.first, use);
  }
  useWhole(owner);
  const isMap = owner.kind === "struct" && owner.fields.size === 0 && !owner.reshaped;
  return isMap && owner.rest ? orNil(owner.rest.type) : UNKNOWN;
}

export function indexType(checking: Checking, owner: Type, step: IndexStep, use: FieldUse): Type {
  const index = elementOf(checking.value(step.index));
  const one = elementOf(owner);
  if (owner.kind === "nil") {
    checking.report({ code: "nil-index", at: step, message: "This indexes nil, so the result is always nil" });
    return UNKNOWN;
  }
  if (index.kind === "str" && (one.kind === "struct" || !isKnown(one))) return keyedType(checking, one, step, use);
  // A key that is not known may lead anywhere in what may be a struct.
  if (!isKnown(one) && !isKnown(index)) useWhole(one);
  if (index.kind === "range") return owner.kind === "str" ? STR : owner;
  if (isKnown(index) && !isCastable(index)) {
    checking.report({ code: "index-type", at: step.index, ...notAnIndex(culprit(owner), culprit(index)) });
    return UNKNOWN;
  }
  checkCast(checking, UNSIGNED, { type: index, at: step.index });
  if (one.kind === "str") return STR;
  if (one.kind === "struct" && !isKnown(index)) return keyedType(checking, one, step, use);
  if (one.kind === "list" && isKnown(index)) return itemType(one);
  // An index that is not known may be a range, which gives a list and not an item.
  return one.kind === "list" || !isKnown(one) ? withPath(UNKNOWN, one.path?.item()) : notNil(one);
}

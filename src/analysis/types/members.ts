// The members of packages and of built-in types, which are the same in both dialects.
import type { PackageMember, TypeMember } from "../../host/description.ts";
import { fieldOfItemsHelp } from "../../runtime/mistakes.ts";
import { quoted } from "../../syntax/wording.ts";
import { hostFunction } from "../options.ts";
import type { Binding, OwnFunction, Variable } from "../resolution.ts";
import type { TypeWorld } from "./context.ts";
import { instantiate, typeOfLibraryFunction } from "./from-library.ts";
import { typeOfHostFunction } from "./from-schema.ts";
import { elementOf, UNKNOWN, UNSIGNED, type PackageType, type StructType, type Type } from "./type.ts";

/** How a dialect reads a struct's field. */
export type FieldReader = (world: TypeWorld, owner: Type, key: string) => Type | undefined;

/** The type of a name that is no variable of the script. */
export function bindingType(
  world: TypeWorld,
  binding: Exclude<Binding, Variable | OwnFunction>,
  read?: FieldReader,
): Type {
  switch (binding.kind) {
    case "member":
      return binding.member.kind === "package" ? { kind: "package", binding } : declaredType(world, binding.member);
    case "module":
      return world.moduleType(binding.name);
    case "module-field": {
      const module = world.moduleType(binding.module);
      return module.kind === "struct" ? (read?.(world, module, binding.field) ?? UNKNOWN) : UNKNOWN;
    }
    case "host-function":
      return typeOfHostFunction(hostFunction(world.environment, binding.name)!, world.dialect);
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

/** Undefined if there certainly is no such member, `len` aside. */
export function builtInMember(world: TypeWorld, owner: Exclude<Type, StructType>, key: string): Type | undefined {
  const { library } = world;
  switch (owner.kind) {
    case "unknown":
    case "never":
      return UNKNOWN;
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
      return method && { ...typeOfLibraryFunction(method, library), list: owner };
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

/** The keys that a value of this type is known to have, `len` aside. */
export function memberNames(world: TypeWorld, type: Type): Iterable<string> {
  const owner = elementOf(type);
  if (owner.kind === "unknown") return (owner.options ?? []).flatMap((option) => [...memberNames(world, option)]);
  if (owner.kind === "struct")
    return owner.narrowed ? new Set([...owner.fields.keys(), ...owner.narrowed.keys()]) : owner.fields.keys();
  if (owner.kind === "package") return libraryNames(world, owner)?.keys() ?? [];
  if (owner.kind === "host") return owner.description.members.map((member) => member.name);
  if (owner.kind === "range") return ["start", "end"];
  if (owner.kind === "str") return world.library.strMethods.keys();
  if (owner.kind === "number") return world.library.numberMethods.keys();
  return owner.kind === "list" ? world.library.listMethods.keys() : [];
}

export const notInSchema = (key: string): string => `There is no field ${quoted(key)} here`;

/** For `items.price`. */
export function itemsHelp(owner: Type, key: string): string | undefined {
  const item = owner.kind === "list" ? owner.item.type : undefined;
  return item?.kind === "struct" && item.fields.has(key) ? fieldOfItemsHelp(key) : undefined;
}

import type {
  FunctionDescription,
  HostTypeDescription,
  LibraryDescription,
  PackageDescription,
} from "../host/description.ts";
import type { LibraryMember, SuppliedPackage } from "./resolution.ts";

const byName = <Item extends { readonly name: string }>(items: readonly Item[]): ReadonlyMap<string, Item> =>
  new Map(items.map((item) => [item.name, item]));

/** A library's description, arranged for looking names up. */
export class LibraryIndex {
  readonly root: PackageDescription;
  /** The names of `crate`, with `modules` and `host`. */
  readonly crate: ReadonlyMap<string, LibraryMember | SuppliedPackage>;
  readonly types: ReadonlyMap<string, HostTypeDescription>;
  readonly strMethods: ReadonlyMap<string, FunctionDescription>;
  readonly listMethods: ReadonlyMap<string, FunctionDescription>;
  readonly #members = new Map<PackageDescription, ReadonlyMap<string, LibraryMember>>();

  constructor(description: LibraryDescription) {
    this.root = description.root;
    this.#add(description.root, []);
    this.crate = new Map<string, LibraryMember | SuppliedPackage>([
      ...this.membersOf(description.root),
      ["modules", { kind: "modules" }],
      ["host", { kind: "host" }],
    ]);
    this.types = byName(description.types);
    this.strMethods = byName(description.strMethods);
    this.listMethods = byName(description.listMethods);
  }

  membersOf(owner: PackageDescription): ReadonlyMap<string, LibraryMember> {
    return this.#members.get(owner)!;
  }

  /** The members of any package that have this name, those of outer packages first. */
  everyMemberNamed(name: string): LibraryMember[] {
    return [...this.#members.values()].flatMap((members) => members.get(name) ?? []);
  }

  #add(owner: PackageDescription, path: readonly string[]): void {
    const members = owner.members.map((member) => ({ kind: "member", path: [...path, member.name], member }) as const);
    this.#members.set(owner, new Map(members.map((binding) => [binding.member.name, binding])));
    for (const { member, path } of members) if (member.kind === "package") this.#add(member, path);
  }
}

const indexes = new WeakMap<LibraryDescription, LibraryIndex>();

export function indexLibrary(description: LibraryDescription): LibraryIndex {
  let index = indexes.get(description);
  if (!index) indexes.set(description, (index = new LibraryIndex(description)));
  return index;
}

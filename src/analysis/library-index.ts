import type {
  FunctionDescription,
  HostTypeDescription,
  LibraryDescription,
  PackageDescription,
  Trait,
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
  readonly numberMethods: ReadonlyMap<string, FunctionDescription>;
  readonly #members = new Map<PackageDescription, ReadonlyMap<string, LibraryMember>>();
  readonly #paths = new Map<FunctionDescription, string>();
  readonly #traits = new Map<string, Trait[]>();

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
    this.numberMethods = byName(description.numberMethods ?? []);
  }

  membersOf(owner: PackageDescription): ReadonlyMap<string, LibraryMember> {
    return this.#members.get(owner)!;
  }

  /** The members of any package that have this name, those of outer packages first. */
  everyMemberNamed(name: string): LibraryMember[] {
    return [...this.#members.values()].flatMap((members) => members.get(name) ?? []);
  }

  /** A function as scripts write it: `math.floor`, or a method's name alone. */
  pathOf(member: FunctionDescription): string {
    return this.#paths.get(member) ?? member.name;
  }

  /** Whether some package's function of this name has the trait. Callers may know no more of a callee than its name. */
  hasTrait(name: string, trait: Trait): boolean {
    return this.#traits.get(name)?.includes(trait) ?? false;
  }

  /** Whether the list method of this name changes its receiver by taking an item into it. */
  addsItems(name: string): boolean {
    const method = this.listMethods.get(name);
    return method?.changes === true && method.params.some(({ type }) => type.kind === "variable");
  }

  #add(owner: PackageDescription, path: readonly string[]): void {
    const members = owner.members.map((member) => ({ kind: "member", path: [...path, member.name], member }) as const);
    this.#members.set(owner, new Map(members.map((binding) => [binding.member.name, binding])));
    for (const { member, path } of members) {
      if (member.kind === "package") this.#add(member, path);
      if (member.kind !== "function") continue;
      this.#paths.set(member, path.join("."));
      if (member.traits) this.#traits.set(member.name, [...(this.#traits.get(member.name) ?? []), ...member.traits]);
    }
  }
}

const indexes = new WeakMap<LibraryDescription, LibraryIndex>();

export function indexLibrary(description: LibraryDescription): LibraryIndex {
  let index = indexes.get(description);
  if (!index) indexes.set(description, (index = new LibraryIndex(description)));
  return index;
}

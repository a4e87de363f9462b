import type {
  FunctionDescription,
  HostTypeDescription,
  LibraryDescription,
  PackageDescription,
  Trait,
  TypeMember,
} from "../host/description.ts";
import type { Dialect, PerDialect } from "../syntax/dialect.ts";
import type { LibraryMember, SuppliedPackage } from "./resolution.ts";

const byName = <Item extends { readonly name: string }>(items: readonly Item[]): ReadonlyMap<string, Item> =>
  new Map(items.map((item) => [item.name, item]));

/** A library's description, arranged for looking names up. */
export class LibraryIndex {
  /** That of the scripts which use it. */
  readonly dialect: Dialect;
  readonly root: PackageDescription;
  /** The names of `crate`, with `modules` and `host`. */
  readonly crate: ReadonlyMap<string, LibraryMember | SuppliedPackage>;
  readonly types: ReadonlyMap<string, HostTypeDescription>;
  readonly strMethods: ReadonlyMap<string, FunctionDescription>;
  readonly listMethods: ReadonlyMap<string, FunctionDescription>;
  readonly numberMethods: ReadonlyMap<string, FunctionDescription>;
  readonly #members = new Map<PackageDescription, ReadonlyMap<string, LibraryMember>>();
  readonly #paths = new Map<FunctionDescription, string>();
  /** Those of built-in types and of host types. */
  readonly #methods = new Map<string, FunctionDescription[]>();
  readonly #standard = new Set<FunctionDescription>();
  readonly #memberNames = new Set<string>();
  readonly #traits = new Map<string, Trait[]>();

  constructor(description: LibraryDescription, dialect: Dialect) {
    this.dialect = dialect;
    this.root = description.root;
    this.#add(description.root, [], true);
    this.crate = new Map<string, LibraryMember | SuppliedPackage>([
      ...this.membersOf(description.root),
      ["modules", { kind: "modules" }],
      ["host", { kind: "host" }],
    ]);
    this.types = byName(description.types);
    this.strMethods = byName(description.strMethods);
    this.listMethods = byName(description.listMethods);
    this.numberMethods = byName(description.numberMethods ?? []);
    for (const methods of [this.strMethods, this.listMethods, this.numberMethods])
      this.#addMethods(methods.values(), true);
    const given = new Set(Array.from(this.#standard, ({ returns }) => returns.kind === "host" && returns.name));
    for (const { name, members } of description.types) this.#addMethods(members, given.has(name));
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

  methodsNamed(name: string): readonly FunctionDescription[] {
    return this.#methods.get(name) ?? [];
  }

  methodNames(): Iterable<string> {
    return this.#methods.keys();
  }

  /** Whether a package has a member of this name, or a host type a field. */
  isMemberName(name: string): boolean {
    return this.#memberNames.has(name);
  }

  /** Whether a call of it is of no use but for its result. A host's function may do anything. */
  onlyGivesValue(member: FunctionDescription): boolean {
    const { changes, traits = [], params, returns } = member;
    const acts = traits.some((trait) => trait === "logs" || trait === "sets-field" || trait === "removes-field");
    const mayAct = acts || changes || returns.kind === "never" || params.some(({ type }) => type.kind === "fn");
    return this.#standard.has(member) && !mayAct;
  }

  /** Whether each method of this name gives a value of the kind that it is called on, as `trim` and `sorted` do. */
  keepsKind(name: string): boolean {
    const methods = this.methodsNamed(name);
    const keeps = (method: FunctionDescription): boolean => {
      const { returns } = method;
      if (returns.kind === "host") return this.types.get(returns.name)?.members.includes(method) ?? false;
      const own =
        returns.kind === "str" ? this.strMethods : returns.kind === "list" ? this.listMethods : this.numberMethods;
      return own.get(name) === method;
    };
    return methods.length > 0 && methods.every(keeps);
  }

  #addMethods(members: Iterable<TypeMember>, isStandard: boolean): void {
    for (const member of members) {
      if (member.kind === "field") this.#memberNames.add(member.name);
      else this.#methods.set(member.name, [...this.methodsNamed(member.name), member]);
      if (member.kind === "function" && isStandard) this.#standard.add(member);
    }
  }

  #add(owner: PackageDescription, path: readonly string[], isStandard: boolean): void {
    const members = owner.members.map((member) => ({ kind: "member", path: [...path, member.name], member }) as const);
    this.#members.set(owner, new Map(members.map((binding) => [binding.member.name, binding])));
    for (const { member, path } of members) {
      if (member.kind === "package") this.#add(member, path, isStandard && !member.isFromHost);
      this.#memberNames.add(member.name);
      if (member.kind !== "function") continue;
      if (isStandard && !member.isFromHost) this.#standard.add(member);
      this.#paths.set(member, path.join("."));
      if (member.traits) this.#traits.set(member.name, [...(this.#traits.get(member.name) ?? []), ...member.traits]);
    }
  }
}

const indexes: PerDialect<WeakMap<LibraryDescription, LibraryIndex>> = { adastra: new WeakMap(), plain: new WeakMap() };

export function indexLibrary(description: LibraryDescription, dialect: Dialect): LibraryIndex {
  let index = indexes[dialect].get(description);
  if (!index) indexes[dialect].set(description, (index = new LibraryIndex(description, dialect)));
  return index;
}

import { PACKAGE, type Fn, type Package, type Value } from "../runtime/value.ts";
import { bindFunction, checkDeclaration, describeFunction, FUNCTION_OPTIONS } from "./bind-function.ts";
import type {
  ArgumentsOf,
  Declaration,
  FunctionOptions,
  Parameter,
  Returning,
  TakenArguments,
} from "./bind-function.ts";
import { typeText, type PackageDescription, type PackageMember } from "./description.ts";
import { readOnlyValue } from "./live/read-only.ts";
import { guarded } from "./host-fault.ts";
import { DeclarationError, Members, requireOptions, requireType, requireUnreserved } from "./declaration-checks.ts";
import { describeGiven, type FoundTypes, type SomeConversion, type SomeType, type Type } from "./conversion.ts";

interface Member {
  readonly isConstant?: true;
  read(): Value;
  describe(found: FoundTypes): PackageMember;
}

const ROOT_NAME = "crate";

/** A package being declared. Each method adds a member and returns the package. */
export class PackageDefinition {
  readonly name: string;
  /** @internal What scripts get. */
  readonly value: Package;
  /** @internal */
  readonly doc: string;
  readonly #members = new Members<Member>();
  readonly #children: PackageDefinition[] = [];

  /** @internal */
  constructor(name: string, doc: string) {
    const { byName } = this.#members;
    this.name = name;
    this.doc = doc;
    this.value = {
      kind: PACKAGE,
      name,
      member: (key) => byName.get(key)?.read(),
      memberNames: () => byName.keys(),
      isReadOnly: (key) => byName.get(key)?.isConstant === true,
    };
  }

  function<
    const Params extends readonly Parameter[] = [],
    Result extends SomeType | undefined = undefined,
    Returned = unknown,
  >(
    name: string,
    options: FunctionOptions<Params, Result, ArgumentsOf<Params>>,
    implementation: (...args: TakenArguments<Params>) => Returning<NoInfer<Result>, Returned>,
  ): this {
    const path = this.#pathOf(name);
    requireOptions(path, options, FUNCTION_OPTIONS);
    const declaration = { ...options, path, implementation } as Declaration;
    checkDeclaration(declaration);
    let fn: Fn | undefined;
    return this.#add(name, {
      read: () => (fn ??= bindFunction(declaration)),
      describe: (found) => describeFunction(name, declaration, found),
    });
  }

  /** No run can change a constant for the next: Ad Astra reads a deep copy, and plain refuses changes. */
  constant<T>(
    name: string,
    options: { readonly doc?: string; readonly type: Type<unknown, T> },
    data: NoInfer<T>,
  ): this {
    const path = this.#pathOf(name);
    requireOptions(path, options, { doc: true, type: true });
    const { doc = "", type } = options;
    requireType(path, "type", type);
    const conversion = type.conversion as SomeConversion;
    const read = conversion.scalar
      ? (): Value => conversion.toValue(data)
      : (): Value => guarded(path, () => readOnlyValue(path, conversion, data));
    try {
      read();
    } catch (error) {
      const problem = `a constant must suit its type, and host types in it need copy or immutable (${(error as Error).message})`;
      throw new DeclarationError(path, problem);
    }
    return this.#add(name, {
      isConstant: true,
      read,
      describe(found) {
        const described = describeGiven(type, found);
        return { kind: "constant", name, signature: `${name}: ${typeText(described)}`, doc, type: described };
      },
    });
  }

  /** Adds a sub-package, under its own name. */
  package(child: PackageDefinition): this {
    if (!isPackage(child)) throw new DeclarationError(this.name, "a package must come from definePackage");
    if (child.#reaches(this)) throw new DeclarationError(this.#pathOf(child.name), "a package cannot hold itself");
    this.#add(child.name, { read: () => child.value, describe: (found) => child.describe(found) });
    this.#children.push(child);
    return this;
  }

  /** @internal This also ends its declaration. */
  describe(found: FoundTypes): PackageDescription {
    this.#members.sealed = true;
    const members = Array.from(this.#members.byName.values(), (member) => member.describe(found));
    return { kind: "package", name: this.name, doc: this.doc, members };
  }

  /** @internal Takes in the members of `other`, but for those whose names `passOver` has. */
  include(other: PackageDefinition, passOver?: PackageDefinition): this {
    other.#members.sealed = true;
    for (const [name, member] of other.#members.byName) {
      if (this.name === ROOT_NAME && SUPPLIED_PACKAGES.includes(name))
        throw new DeclarationError(other.#pathOf(name), `${name} is reserved at the root`);
      if (!passOver?.has(name)) this.#add(name, member);
    }
    return this;
  }

  /** @internal */
  has(name: string): boolean {
    return this.#members.byName.has(name);
  }

  #reaches(other: PackageDefinition): boolean {
    return this === other || this.#children.some((child) => child.#reaches(other));
  }

  #pathOf(name: string): string {
    return this.name === ROOT_NAME ? name : `${this.name}.${name}`;
  }

  #add(name: string, member: Member): this {
    this.#members.add(this.#pathOf(name), name, member);
    return this;
  }
}

export const isPackage = (value: unknown): value is PackageDefinition => value instanceof PackageDefinition;

/** The request supplies the members of these. */
const SUPPLIED_PACKAGES = ["host", "modules"];

/** Starts a package, which scripts reach as `name.member` or through `use name;`. */
export function definePackage(name: string, options: { readonly doc?: string } = {}): PackageDefinition {
  requireUnreserved(name, name);
  if (SUPPLIED_PACKAGES.includes(name)) throw new DeclarationError(name, `${name} is reserved`);
  requireOptions(name, options, { doc: true });
  return new PackageDefinition(name, options.doc ?? "");
}

export const defineRoot = (doc: string): PackageDefinition => new PackageDefinition(ROOT_NAME, doc);

// The checks that a declaration gets when it is made.
import { DEFAULT_DIALECT } from "../syntax/dialect.ts";
import { isName, isReserved } from "../syntax/token.ts";
import { LENGTH_KEY } from "../runtime/fields.ts";
import { optionsFault } from "../text/option-names.ts";
import { type Conversion, Type } from "./conversion.ts";

export class DeclarationError extends Error {
  override readonly name = "DeclarationError";

  constructor(path: string, problem: string) {
    super(`Cannot define ${path}: ${problem}`);
  }
}

export function requireName(path: string, name: string): void {
  if (typeof name === "string" && (isName(name, DEFAULT_DIALECT) || isReserved(name, DEFAULT_DIALECT))) return;
  const problem = `${JSON.stringify(name)} is not a name: use ASCII letters, digits and _, and start with no digit`;
  throw new DeclarationError(path, problem);
}

export function requireUnreserved(path: string, name: string): void {
  requireName(path, name);
  // Not plain's words too: a released package may have a member of such a name.
  if (isReserved(name, DEFAULT_DIALECT) || name === LENGTH_KEY) throw new DeclarationError(path, `${name} is reserved`);
}

export function requireType(path: string, what: string, type: unknown): void {
  if (!(type instanceof Type)) throw new DeclarationError(path, `${what} needs a type from t or defineType`);
}

/** The conversion of a type that `t[maker]` was given. */
export function partOf<T, Given>(maker: string, type: Type<T, Given>): Conversion<T, Given> {
  requireType(`t.${maker}`, "each part", type);
  return type.conversion;
}

export function requireOptions(path: string, options: object, known: Readonly<Record<string, boolean>>): void {
  const fault = optionsFault(options, known);
  if (fault) throw new DeclarationError(path, fault);
  // This is what a misspelt `t.string` comes to.
  if ("returns" in options) requireType(path, "returns", options.returns);
}

/** The members of a package or a type. Once a library has them, they can no longer change. */
export class Members<M> {
  readonly byName = new Map<string, M>();
  sealed = false;

  requireOpen(path: string): void {
    if (this.sealed) throw new DeclarationError(path, "its package is in use already, so declare everything first");
  }

  add(path: string, name: string, member: M): void {
    this.requireOpen(path);
    // `math.max` and `list.max()` are what everyone expects to write.
    if (name !== "max") requireUnreserved(path, name);
    if (this.byName.has(name)) throw new DeclarationError(path, `${name} is declared twice`);
    this.byName.set(name, member);
  }
}

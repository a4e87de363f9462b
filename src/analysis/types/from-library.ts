// Types from the signatures of packages.
import type { FunctionDescription, SimpleKind, TypeDescription } from "../../host/description.ts";
import { type Dialect, type PerDialect, RULES } from "../../syntax/dialect.ts";
import type { LibraryIndex } from "../library-index.ts";
import type { Contract } from "../options.ts";
import { join } from "./compare.ts";
import { typeOfSchema } from "./from-schema.ts";
import {
  BOOL,
  elementOf,
  FLOAT,
  isKnown,
  listOf,
  NEVER,
  NIL,
  notNil,
  NUMBER,
  numberType,
  orNil,
  RANGE,
  STR,
  UNKNOWN,
  UNSIGNED,
  unsure,
  type FunctionType,
  type Type,
} from "./type.ts";

/** What each type variable of a signature has been found to be. */
export type TypeVariables = Map<string, Type>;

const SIMPLE_TYPES = {
  any: UNKNOWN,
  never: NEVER,
  nil: NIL,
  bool: BOOL,
  str: STR,
  range: RANGE,
  number: NUMBER,
  unsigned: UNSIGNED,
  signed: numberType("signed"),
  float: FLOAT,
};

export function instantiate(description: TypeDescription, library: LibraryIndex, variables?: TypeVariables): Type {
  const inner = (part: TypeDescription): Type => instantiate(part, library, variables);
  switch (description.kind) {
    case "optional":
      return orNil(inner(description.type));
    case "union":
      return description.options.map(inner).reduce(join, NEVER);
    case "array": {
      const element = inner(description.element);
      if (!RULES[library.dialect].hasArrays) return listOf(element);
      return isKnown(element) ? { kind: "array", element: elementOf(element) } : UNKNOWN;
    }
    case "list":
      return listOf(inner(description.item));
    case "struct": {
      const fields = Object.entries(description.fields ?? {}).map(
        ([key, type]) => [key, { type: inner(type) }] as const,
      );
      return {
        kind: "struct",
        fields: new Map(fields),
        rest: description.values && { type: inner(description.values) },
      };
    }
    case "fn": {
      const parameters = description.params.map((type, index) => ({ name: `arg${index + 1}`, type: inner(type) }));
      return { kind: "fn", parameters, returns: inner(description.returns) };
    }
    case "host": {
      const type = library.types.get(description.name);
      return type ? { kind: "host", description: type } : UNKNOWN;
    }
    case "variable": {
      // What is nil here, such as a fold's start, may well be something else by the time it is used.
      const type = variables?.get(description.name);
      return type && type.kind !== "nil" && type.kind !== "never" ? type : UNKNOWN;
    }
    default:
      return SIMPLE_TYPES[description.kind satisfies SimpleKind];
  }
}

/** Learns what it can of the variables in `description` from the type found in its place. */
export function learn(description: TypeDescription, found: Type, variables: TypeVariables): void {
  const part = (type: Type): Type => (found.unsure ? unsure(type) : type);
  switch (description.kind) {
    case "variable":
      variables.set(description.name, join(variables.get(description.name) ?? NEVER, found));
      return;
    case "optional":
      return learn(description.type, found.kind === "nil" ? NEVER : notNil(found), variables);
    case "array":
      return learn(description.element, elementOf(found), variables);
    case "list":
      return learn(description.item, found.kind === "list" ? part(found.item.type) : UNKNOWN, variables);
    case "fn":
      return learn(description.returns, found.kind === "fn" ? part(found.returns) : UNKNOWN, variables);
    case "union": {
      // As in `list<U> | U`: the option of the kind found, or else the last.
      const { options } = description;
      return learn(
        options.find(({ kind }) => kind === found.kind) ?? options.at(-1) ?? { kind: "any" },
        found,
        variables,
      );
    }
    case "struct":
    case "host":
      return;
    default:
      description.kind satisfies SimpleKind;
  }
}

export const isCastable = (type: Type): boolean =>
  type.kind === "number" || (type.kind === "host" && type.description.castsToFloat);

/** Whether `found` may be given where `description` is asked for. A str or bool is not taken for a number. */
export function accepts(description: TypeDescription, found: Type, library: LibraryIndex): boolean {
  const one = elementOf(found);
  if (!isKnown(one)) return true;
  switch (description.kind) {
    case "any":
    case "variable":
    case "never":
      return true;
    case "optional":
      return one.kind === "nil" || accepts(description.type, one, library);
    case "array":
      return one.kind === "nil" || one.kind === "list" || accepts(description.element, one, library);
    case "union":
      return description.options.some((option) => accepts(option, one, library));
    case "number":
    case "unsigned":
    case "signed":
    case "float":
      return isCastable(one);
    case "host": {
      const name = one.kind === "host" ? one.description.name : "";
      return name === description.name || (library.types.get(description.name)?.convertsFrom.includes(name) ?? true);
    }
    case "nil":
    case "bool":
    case "str":
    case "range":
    case "list":
    case "struct":
    case "fn":
      return one.kind === description.kind;
  }
}

const functionTypes: PerDialect<WeakMap<FunctionDescription, FunctionType>> = {
  adastra: new WeakMap(),
  plain: new WeakMap(),
};

export function typeOfLibraryFunction(description: FunctionDescription, library: LibraryIndex): FunctionType {
  let type = functionTypes[library.dialect].get(description);
  if (!type) {
    type = {
      kind: "fn",
      parameters: description.params.map(({ name, type }) => ({ name, type: instantiate(type, library) })),
      returns: instantiate(description.returns, library),
      library: description,
      doc: description.doc,
    };
    functionTypes[library.dialect].set(description, type);
  }
  return type;
}

export const typeOfContext = (
  { contextType, contextSchema }: Contract,
  library: LibraryIndex,
  dialect: Dialect,
): Type => (contextType ? instantiate(contextType, library) : typeOfSchema(contextSchema, dialect));

// What depth 3 knows of a value. A cell never changes its kind, so one walk in the order of the text is enough.
// Types are immutable and share their parts; whatever walks into them bounds its own work.
import type { FunctionDescription, HostTypeDescription } from "../../host/description.ts";
import type { FunctionLiteral, NumberLiteral } from "../../syntax/nodes.ts";
import type { Token } from "../../syntax/token.ts";
import type { Binding } from "../resolution.ts";
import type { ReadPath } from "./reads.ts";

interface Common {
  /** It may also be nil. That alone is never warned of. */
  readonly nullable?: boolean;
  /** Where in the context it comes from. Present only while `reads` is being worked out. */
  readonly path?: ReadPath;
}

/** `never` is the result of a call that does not return. */
export interface SimpleType extends Common {
  readonly kind: "unknown" | "never" | "nil" | "bool" | "range";
}

export interface StrType extends Common {
  readonly kind: "str";
  /** The only strings that a schema allows. */
  readonly options?: readonly string[];
}

export interface NumberType extends Common {
  readonly kind: "number";
  readonly form: NumberLiteral["type"] | undefined;
  /** Whether there is reason to think that it has a fraction. */
  readonly fraction: boolean;
  /** The integer literal that decided its form, which a fix can make a float. */
  readonly literal?: NumberLiteral;
}

/** Any number of elements. Operators and fields treat it as one of them, since it may have just one. */
export interface ArrayType extends Common {
  readonly kind: "array";
  readonly element: Type;
}

/** A list's items or a struct's field. One from a schema works its type out when first asked, as schemas may recur. */
export interface Slot {
  readonly type: Type;
  /** Present on a schema's, which are told apart by identity. */
  readonly lazy?: true;
  readonly key?: Token;
  readonly doc?: string;
  readonly required?: boolean;
}

export interface ListType extends Common {
  readonly kind: "list";
  readonly item: Slot;
}

export interface StructType extends Common {
  readonly kind: "struct";
  readonly fields: ReadonlyMap<string, Slot>;
  /** What any other key holds. */
  readonly rest?: Slot;
  /** A schema lists its keys, so reading another is a mistake; if `strictly`, it also refuses others. */
  readonly closed?: "listed" | "strictly";
  /** The script may have replaced its fields, so their types are not to be trusted. */
  readonly reshaped?: boolean;
}

export interface Parameter {
  readonly name: string;
  readonly type: Type;
}

export interface FunctionType extends Common {
  readonly kind: "fn";
  readonly parameters: readonly Parameter[];
  readonly returns: Type;
  readonly node?: FunctionLiteral;
  /** A library function's own signature, which calls are checked against. */
  readonly library?: FunctionDescription;
  /** On a list's method: the type of the items. */
  readonly item?: Type;
  /** A declared host function, whose arguments travel as JSON. */
  readonly hosted?: boolean;
  readonly doc?: string;
}

export interface HostType extends Common {
  readonly kind: "host";
  readonly description: HostTypeDescription;
}

export interface PackageType extends Common {
  readonly kind: "package";
  /** Undefined for `crate`. */
  readonly binding: Binding | undefined;
}

export type Type =
  SimpleType | StrType | NumberType | ArrayType | ListType | StructType | FunctionType | HostType | PackageType;

export const UNKNOWN: Type = { kind: "unknown" };
export const NEVER: Type = { kind: "never" };
export const NIL: Type = { kind: "nil" };
export const BOOL: Type = { kind: "bool" };
export const RANGE: Type = { kind: "range" };
export const STR: Type = { kind: "str" };

export const numberType = (form: NumberType["form"], fraction = false, literal?: NumberLiteral): NumberType => ({
  kind: "number",
  form,
  fraction,
  literal,
});

export const UNSIGNED = numberType("unsigned");
export const WHOLE_FLOAT = numberType("float");
export const FLOAT = numberType("float", true);

export const listOf = (item: Type): ListType => ({ kind: "list", item: { type: item } });

export const isKnown = (type: Type): boolean => type.kind !== "unknown" && type.kind !== "never";

export const isInteger = (type: Type): boolean =>
  type.kind === "number" && (type.form === "unsigned" || type.form === "signed");

/** One element of an array; any other type is its own element. */
export const elementOf = (type: Type): Type => (type.kind === "array" ? type.element : type);

export function orNil(type: Type): Type {
  if (type.kind === "never") return NIL;
  return type.nullable || type.kind === "nil" || type.kind === "unknown" ? type : { ...type, nullable: true };
}

export const notNil = (type: Type): Type => (type.nullable ? { ...type, nullable: false } : type);

/** Without the literal behind it, for a value that has left the place where changing that literal would help. */
export const detached = (type: Type): Type =>
  type.kind === "number" && type.literal ? { ...type, literal: undefined } : type;

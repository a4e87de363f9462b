// What depth 3 knows of a value.
// Types are immutable and share their parts; whatever walks into them bounds its own work.
import type { FunctionDescription, HostTypeDescription } from "../../host/description.ts";
import type { FunctionLiteral, NumberLiteral } from "../../syntax/nodes.ts";
import type { Token } from "../../syntax/token.ts";
import type { Problem } from "../problem.ts";
import type { Binding } from "../resolution.ts";

interface Common {
  /** It may also be nil. That alone is never warned of. */
  readonly nullable?: boolean;
  /** It is likely, so an editor shows it, but no warning rests on it. Only plain has such types. */
  readonly unsure?: boolean;
}

/** `never` is what a call gives that does not return, or a variable holds on a path that is not taken. */
export interface SimpleType extends Common {
  readonly kind: "never" | "bool" | "range";
}

export interface UnknownType extends Common {
  readonly kind: "unknown";
  /** It is one of these, each of another kind. */
  readonly options?: readonly Type[];
}

export interface NilType extends Common {
  readonly kind: "nil";
  /** It was read under a key that its struct lacks. This is what to report if a value turns out to be needed. */
  readonly missing?: Problem;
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
  /** The only numbers that a schema allows. */
  readonly values?: readonly number[];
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
  /** On a field that was copied from one that a schema does not require. */
  readonly mayBeAbsent?: boolean;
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
  /** What one other key holds, where that depends on the key. A struct may then be `closed` to the keys that get nothing. */
  readonly restFor?: (key: string) => Slot | undefined;
  /**
   * A schema lists its keys, so reading another is a mistake; if `strictly`, it also refuses others. A plain `literal`
   * has no others either, but may be asked for one.
   */
  readonly closed?: "listed" | "strictly" | "literal";
  /** What a test or an assignment on this path has shown some fields to hold. */
  readonly narrowed?: ReadonlyMap<string, Type>;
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
  /** On a list's method: that list. */
  readonly list?: ListType;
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
  | SimpleType
  | UnknownType
  | NilType
  | StrType
  | NumberType
  | ArrayType
  | ListType
  | StructType
  | FunctionType
  | HostType
  | PackageType;

export const LENGTH = "len";

export const UNKNOWN: Type = { kind: "unknown" };
export const NEVER: Type = { kind: "never" };
export const NIL: Type = { kind: "nil" };
export const BOOL: Type = { kind: "bool" };
export const RANGE: Type = { kind: "range" };
export const STR: StrType = { kind: "str" };

export const numberType = (form: NumberType["form"], fraction = false, literal?: NumberLiteral): NumberType => ({
  kind: "number",
  form,
  fraction,
  literal,
});

export const NUMBER = numberType(undefined);
export const UNSIGNED = numberType("unsigned");
export const WHOLE_FLOAT = numberType("float");
export const FLOAT = numberType("float", true);

export const listOf = (item: Type): ListType => ({ kind: "list", item: { type: item } });

/** Whether a warning may rest on it. */
export const isKnown = (type: Type): boolean => type.kind !== "unknown" && type.kind !== "never" && !type.unsure;

/** Whether nothing at all can be said of it. */
export const isOpaque = (type: Type): boolean => type.kind === "unknown" && !type.options;

export const optionsOf = (type: Type): readonly Type[] => (type.kind === "unknown" && type.options) || [type];

export function unsure(type: Type): Type {
  if (type.kind === "nil") return UNKNOWN;
  return type.unsure || isOpaque(type) ? type : { ...type, unsure: true };
}

/** What a struct holds under `key`, if that is known. */
export const slotFor = ({ fields, rest, restFor }: StructType, key: string): Slot | undefined =>
  fields.get(key) ?? (restFor ? restFor(key) : rest);

export const isInteger = (type: Type): boolean =>
  type.kind === "number" && (type.form === "unsigned" || type.form === "signed");

/** One element of an array; any other type is its own element. */
export const elementOf = (type: Type): Type => (type.kind === "array" ? type.element : type);

export function orNil(type: Type): Type {
  if (type.kind === "never") return NIL;
  return type.nullable || type.kind === "nil" || isOpaque(type) ? type : { ...type, nullable: true };
}

export const notNil = (type: Type): Type => (type.nullable ? { ...type, nullable: false } : type);

/** Without the place in the text behind it, for a value that has gone where changing that place would not help. */
export function detached(type: Type): Type {
  if (type.kind === "nil") return NIL;
  return type.kind === "number" && type.literal ? { ...type, literal: undefined } : type;
}

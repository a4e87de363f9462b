// What packages offer, as plain JSON. It is the reply of `GET /v1/packages`, the source of the library reference,
// and all that the analyzer and the editor know of packages.

/**
 * The type of a parameter, result, field or constant.
 *
 * As a parameter, `unsigned`, `signed` and `float` take whatever casts to them, and `number` takes any number as it is.
 * As a result, `number` is a number of a kind that is not known beforehand.
 */
export type TypeDescription =
  | { readonly kind: SimpleKind }
  /** The type, or nil. */
  | { readonly kind: "optional"; readonly type: TypeDescription }
  | { readonly kind: "union"; readonly options: readonly TypeDescription[] }
  /** Any number of elements: nil is none, and a single value is one. */
  | { readonly kind: "array"; readonly element: TypeDescription }
  | { readonly kind: "list"; readonly item: TypeDescription }
  /** With `fields` it has those fields; with `values`, any keys that all hold that type; with neither, anything. */
  | {
      readonly kind: "struct";
      readonly fields?: Readonly<Record<string, TypeDescription>>;
      readonly values?: TypeDescription;
    }
  | {
      readonly kind: "fn";
      readonly params: readonly TypeDescription[];
      /** On a callback that may do without its last parameter, such as the position that `map` offers. */
      readonly lastIsOptional?: true;
      readonly returns: TypeDescription;
    }
  /** An entry of `LibraryDescription.types`. */
  | { readonly kind: "host"; readonly name: string }
  /**
   * Stands for one type throughout a signature, to be learnt from the receiver, the arguments and the callbacks'
   * results. It refuses nothing: where two of them disagree, the type is just not known.
   */
  | { readonly kind: "variable"; readonly name: string };

/** `never` is the result of a function that does not return. A `str` parameter takes only a str. */
export type SimpleKind =
  "any" | "never" | "nil" | "bool" | "str" | "range" | "number" | "unsigned" | "signed" | "float";

export interface ParameterDescription {
  readonly name: string;
  readonly type: TypeDescription;
  /** On the last parameter only: any number of arguments, each of `type`. */
  readonly variadic?: true;
  /** It may be left out, as may all after it. */
  readonly optional?: true;
}

interface Documented {
  readonly name: string;
  /** Markdown. */
  readonly doc: string;
  /** On a member of a standard package that the first release lacked. `use` never lets one hide another name. */
  readonly isAddition?: true;
  /** On a type, or a member of `crate`, that a host has added to the standard ones. */
  readonly isFromHost?: true;
}

/** What the analyzer may take for granted about a standard function, where its signature has no way to say it. */
export type Trait =
  /** It does this to the field of its first argument that its second names. The first two change that struct. */
  | "sets-field"
  | "removes-field"
  | "tests-field"
  /** A list method that hands items on, and looks inside none. */
  | "passes-items"
  /** Its result is whole, unless a second argument asks for places. */
  | "rounds"
  /** It drops a fraction, as dividing whole numbers does. */
  | "cuts"
  /** Its result is whole if its argument is. */
  | "converts"
  /** Its result is whole if its first argument is, and its second is unsigned. */
  | "raises"
  /** A list method that takes its items as numbers, or as text. */
  | "adds-up"
  | "joins"
  /** It gives the name of its argument's kind. */
  | "names-kind"
  /** Its result has the items of the lists among its own items, or among its callback's results. */
  | "flattens"
  /** Calling it is worth while even if its result is not used. */
  | "logs";

export interface FunctionDescription extends Documented {
  readonly kind: "function";
  /** Such as `map(f: fn(T) -> U) -> list<U>`. */
  readonly signature: string;
  readonly params: readonly ParameterDescription[];
  readonly returns: TypeDescription;
  /** On a method that changes its receiver. */
  readonly changes?: true;
  readonly traits?: readonly Trait[];
  /** An expression that shows it in use, and the text of its value. */
  readonly example?: { readonly source: string; readonly text: string };
}

/** A constant is always read-only. */
export interface ConstantDescription extends Documented {
  readonly kind: "constant";
  /** Such as `PI: float`. */
  readonly signature: string;
  readonly type: TypeDescription;
}

export interface FieldDescription extends Documented {
  readonly kind: "field";
  readonly signature: string;
  readonly type: TypeDescription;
  readonly readOnly: boolean;
}

export interface PackageDescription extends Documented {
  readonly kind: "package";
  readonly members: readonly PackageMember[];
}

export type PackageMember = FunctionDescription | ConstantDescription | PackageDescription;
export type TypeMember = FunctionDescription | FieldDescription;

/**
 * `==` stands for `!=` too, `<` for all four orders, `+` and its kin for `+=` too if the type has `=`.
 * `negate` is prefix `-` and `copy` is prefix `*`, which an array literal needs; those two and `!` have no `right`.
 * For `[]` it is the index, and for `[]=` what is stored.
 */
export interface OperatorDescription {
  readonly operator:
    | "+"
    | "-"
    | "*"
    | "/"
    | "%"
    | "&"
    | "|"
    | "^"
    | "<<"
    | ">>"
    | "=="
    | "<"
    | "="
    | "negate"
    | "copy"
    | "!"
    | "[]"
    | "[]=";
  readonly right?: TypeDescription;
  readonly returns: TypeDescription;
}

export interface HostTypeDescription extends Documented {
  readonly members: readonly TypeMember[];
  readonly operators: readonly OperatorDescription[];
  /** Whether it can be joined to a str. */
  readonly hasDisplay: boolean;
  readonly hasJson: boolean;
  /** Whether it counts as a float wherever a number is cast. */
  readonly castsToFloat: boolean;
  /** The other types of its family, which are converted wherever this one is asked for. */
  readonly convertsFrom: readonly string[];
  /** What calling one of its values does. */
  readonly call?: FunctionDescription;
}

export interface LibraryDescription {
  /** The package `crate`. */
  readonly root: PackageDescription;
  /** Every host type that a signature names. Their names are unique. */
  readonly types: readonly HostTypeDescription[];
  readonly strMethods: readonly FunctionDescription[];
  /** In these, the variable `T` is the type of the list's items. */
  readonly listMethods: readonly FunctionDescription[];
  /** A description saved from the first release has none. */
  readonly numberMethods?: readonly FunctionDescription[];
}

/** Before the name of a standard type, when a host's type has taken that name. */
export const HIDDEN_TYPE_PREFIX = "std.";

export const isStandardType = ({ name, isFromHost }: HostTypeDescription, standard: string): boolean =>
  !isFromHost && (name === standard || name === HIDDEN_TYPE_PREFIX + standard);

const joined = (types: readonly TypeDescription[], separator: string): string => types.map(typeText).join(separator);

/** A type as signatures write it. */
export function typeText(type: TypeDescription): string {
  switch (type.kind) {
    case "optional":
      return type.type.kind === "union" || type.type.kind === "fn"
        ? `(${typeText(type.type)})?`
        : `${typeText(type.type)}?`;
    case "union":
      return joined(type.options, " | ");
    case "array":
      return `[${typeText(type.element)}]`;
    case "list":
      return type.item.kind === "any" ? "list" : `list<${typeText(type.item)}>`;
    case "struct": {
      const fields = Object.entries(type.fields ?? {}).map(([key, field]) => `${key}: ${typeText(field)}`);
      if (fields.length > 0) return `struct { ${fields.join(", ")} }`;
      return type.values ? `struct<${typeText(type.values)}>` : "struct";
    }
    case "fn":
      return `fn(${joined(type.params, ", ")}${type.lastIsOptional ? "?" : ""})${resultText(type.returns)}`;
    case "host":
    case "variable":
      return type.name;
    default:
      return type.kind satisfies SimpleKind;
  }
}

const resultText = (returns: TypeDescription): string => (returns.kind === "nil" ? "" : ` -> ${typeText(returns)}`);

export const parameterLabel = ({ name, variadic, optional }: ParameterDescription): string =>
  variadic ? `…${name}` : optional ? `${name}?` : name;

/** The fewest and the most arguments that a function takes. */
export const arityOf = ({ params }: FunctionDescription): { minArity: number; maxArity: number } => ({
  minArity: params.filter(({ variadic, optional }) => !variadic && !optional).length,
  maxArity: params.at(-1)?.variadic ? Infinity : params.length,
});

export function signatureText(name: string, params: readonly ParameterDescription[], returns: TypeDescription): string {
  const written = params.map((param) => `${parameterLabel(param)}: ${typeText(param.type)}`);
  return `${name}(${written.join(", ")})${resultText(returns)}`;
}

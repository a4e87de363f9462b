// A `Type` is a two-way conversion between a script's values and the host's data. `t.ts` has the ready-made ones.
import type { HostType } from "../runtime/host-type.ts";
import type { Payload, ScalarKind, Value } from "../runtime/value.ts";
import type { HostTypeDescription, TypeDescription } from "./description.ts";

/** What signatures need of a type from `defineType`. */
export interface DeclaredType extends HostType {
  readonly immutable: boolean;
  /** The type as a parameter that is changed. */
  readonly writer: Type<unknown>;
  /** Adds to `found` the types that its members name. */
  describe(found: FoundTypes): HostTypeDescription;
}

/** The host types that a description has met, in that order. Iterating also visits those that are added meanwhile. */
export class FoundTypes implements Iterable<DeclaredType> {
  readonly #types = new Set<DeclaredType>();
  readonly #renamed: ReadonlyMap<DeclaredType, string>;

  constructor(renamed: ReadonlyMap<DeclaredType, string> = new Map()) {
    this.#renamed = renamed;
  }

  /** Notes the type, and gives the name that it has in the description. */
  add(type: DeclaredType): string {
    this.#types.add(type);
    return this.#renamed.get(type) ?? type.name;
  }

  [Symbol.iterator](): Iterator<DeclaredType> {
    return this.#types.values();
  }
}

/** What one description needs to know, and what it finds. */
export interface DescribeContext {
  /** Whether the host takes the value, so that types which convert to this one count too. */
  readonly taken: boolean;
  readonly found: FoundTypes;
}

/** How a number, bool or str is stored. Neither direction charges. */
export interface ScalarForm<T> {
  readonly kind: ScalarKind;
  toPayload(data: T): Payload;
}

/** How some data divides into parts. */
export interface Layout {
  readonly form: "list" | "array" | "struct";
  /** For a struct of which only these fields are seen. */
  readonly keys?: readonly string[];
  part(key: string | number): SomeConversion;
}

/** `T` is what the host takes, and `Given` what it may give. */
export interface Conversion<T, Given = T> {
  /** Checks and converts a script's value, or throws the error that the script is to get. */
  readonly fromValue: (value: Value) => T;
  /** Converts the host's data, counting its memory. Data of another type is a `TypeError`. */
  readonly toValue: (data: Given) => Value;
  readonly describe: (context: DescribeContext) => TypeDescription;
  readonly scalar?: ScalarForm<T>;
  readonly host?: DeclaredType;
  /** Whether a parameter of this type may be left out, if all after it may be too. The host then gets `undefined`. */
  readonly mayBeLeftOut?: true;
  /** Absent, or undefined, for data that is converted whole. */
  readonly layoutOf?: (data: unknown) => Layout | undefined;
  /** Whether the object that the host takes for this value, which has no layout, is a copy that it could change. */
  readonly copiesLeaf?: (value: Value) => boolean;
}

export type SomeConversion = Conversion<unknown>;

declare const DATA: unique symbol;

/** A script's type that the host takes as `T`, and gives as `Given`. Get one from `t` or `defineType`. */
export class Type<T, Given = T> {
  declare readonly [DATA]: (data: Given) => T;
  /** @internal */
  readonly conversion: Conversion<T, Given>;

  /** @internal */
  constructor(conversion: Conversion<T, Given>) {
    this.conversion = conversion;
  }
}

/** A last parameter that takes any number of arguments. */
export class Rest<T> {
  readonly item: Type<T, never>;

  /** @internal */
  constructor(item: Type<T, never>) {
    this.item = item;
  }
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- data goes both ways, so nothing narrower bounds them all
export type SomeType = Type<any, any>;
export type SomeRest = Rest<unknown>;

/** The TypeScript type that a host sees for a declared type. */
export type DataOf<D> = D extends Type<infer T, never> ? T : D extends Rest<infer T> ? T[] : never;

/** What a host may give for a declared type: its `DataOf`, and also `null` or no key at all where that is optional. */
export type GivenOf<D> = D extends Type<unknown, infer Given> ? Given : never;

export const describedAs = (description: TypeDescription) => (): TypeDescription => description;

export const describeTaken = (type: Type<unknown, never>, found: FoundTypes): TypeDescription =>
  type.conversion.describe({ taken: true, found });

export const describeGiven = (type: SomeType | undefined, found: FoundTypes): TypeDescription =>
  type?.conversion.describe({ taken: false, found }) ?? { kind: "nil" };

/** Nobody will wait for a promise that is refused, and an unheard rejection would end the host's process. */
export function ignoreRejection(data: unknown): void {
  if (data instanceof Promise) data.catch(() => {});
}

/** The error for a host that gives something else than it declared. */
export function wrongData(wanted: string, data: unknown): TypeError {
  ignoreRejection(data);
  const found =
    data instanceof Promise
      ? "a promise, and scripts cannot wait"
      : typeof data === "number" || typeof data === "bigint" || data === undefined || data === null
        ? String(data)
        : `a value of type ${typeof data}`;
  return new TypeError(`The host declared ${wanted}, but gave ${found}`);
}

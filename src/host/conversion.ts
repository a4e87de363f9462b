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
  describe(found: Set<DeclaredType>): HostTypeDescription;
}

/** What one description needs to know, and what it finds. */
export interface DescribeContext {
  /** Whether the host takes the value, so that types which convert to this one count too. */
  readonly taken: boolean;
  readonly found: Set<DeclaredType>;
}

/** How a number, bool or str is stored. Neither direction charges. */
export interface ScalarForm<T> {
  readonly kind: ScalarKind;
  toPayload(data: T): Payload;
}

export interface Conversion<T> {
  /** Checks and converts a script's value, or throws the error that the script is to get. */
  readonly fromValue: (value: Value) => T;
  /** Converts the host's data, counting its memory. Data of another type is a `TypeError`. */
  readonly toValue: (data: T) => Value;
  readonly describe: (context: DescribeContext) => TypeDescription;
  readonly scalar?: ScalarForm<T>;
  readonly host?: DeclaredType;
  /** Whether a parameter of this type may be left out, if all after it may be too. The host then gets `undefined`. */
  readonly mayBeLeftOut?: true;
}

declare const DATA: unique symbol;

/** A script's type that the host sees as `T`. Get one from `t` or `defineType`. */
export class Type<T> {
  declare readonly [DATA]: (data: T) => T;
  /** @internal */
  readonly conversion: Conversion<T>;

  /** @internal */
  constructor(conversion: Conversion<T>) {
    this.conversion = conversion;
  }
}

/** A last parameter that takes any number of arguments. */
export class Rest<T> {
  readonly item: Type<T>;

  /** @internal */
  constructor(item: Type<T>) {
    this.item = item;
  }
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `Type` is invariant, so nothing narrower bounds them all
export type SomeType = Type<any>;
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as above
export type SomeRest = Rest<any>;

/** The TypeScript type that a host sees for a declared type. */
export type DataOf<D> = D extends Type<infer T> ? T : D extends Rest<infer T> ? T[] : never;

export const describedAs = (description: TypeDescription) => (): TypeDescription => description;

export const describeTaken = (type: SomeType, found: Set<DeclaredType>): TypeDescription =>
  type.conversion.describe({ taken: true, found });

export const describeGiven = (type: SomeType | undefined, found: Set<DeclaredType>): TypeDescription =>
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

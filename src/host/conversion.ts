import type { Payload, ScalarKind, Value } from "../runtime/value.ts";
import type { TypeDescription } from "./description.ts";
import type { HostBinding } from "./bind-type.ts";

/** What one description needs to know, and what it finds. */
export interface Describing {
  /** Whether the host takes the value, so that types which convert to this one count too. */
  readonly taken: boolean;
  readonly found: Set<HostBinding>;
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
  readonly describe: (describing: Describing) => TypeDescription;
  readonly scalar?: ScalarForm<T>;
  readonly host?: HostBinding;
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

export const plainly = (description: TypeDescription) => (): TypeDescription => description;

/** Nobody will wait for a promise that is refused, and an unheard rejection would end the host's process. */
export function abandon(data: unknown): void {
  if (data instanceof Promise) data.catch(() => {});
}

/** The error for a host that gives something else than it declared. */
export function wrongData(wanted: string, data: unknown): TypeError {
  abandon(data);
  const found =
    data instanceof Promise
      ? "a promise, and scripts cannot wait"
      : typeof data === "number" || typeof data === "bigint" || data === undefined || data === null
        ? String(data)
        : `a value of type ${typeof data}`;
  return new TypeError(`The host declared ${wanted}, but gave ${found}`);
}

import type { Dialect } from "../syntax/dialect.ts";
import type { Site } from "./site.ts";
import { Fn, nil, UNSIGNED, type Kind, type Value } from "./value.ts";

/** Runs a function whose argument count is checked already. `self` is settled: the receiver, or the function's own. */
export type Invoke = (self: Value, args: Value[], fn: Fn) => Value;

/** The compiled tier's own way into a function. See `src/vm/compiled/support.ts`. */
export type DirectEntry = (fn: Fn, receiver: Value | undefined, depth: number, ...pairs: unknown[]) => unknown;

/** The same between plain's functions. See `src/vm/compiled/plain-support.ts`. */
export type LooseEntry = (fn: Fn, depth: number, ...args: unknown[]) => unknown;

/** What a `DirectEntry`, or a helper of compiled code, gives besides its return value. */
export const sideResult: { kind: Kind; added: Value } = { kind: UNSIGNED, added: nil };

export interface NativeOptions {
  /** As a script would write it, such as `math.sqrt`. */
  readonly name: string;
  /** For a script's function, that script's. */
  readonly dialect?: Dialect;
  /** The parameters' names, for messages. */
  readonly parameters: readonly string[];
  /** Both default to the number of parameters. `maxArity` may be Infinity. */
  readonly minArity?: number;
  readonly maxArity?: number;
  /** `self` is the receiver of a method. It charges its own work; the call itself is paid for. */
  readonly invoke: Invoke;
  /**
   * For a function from floats to a float that charges nothing and never fails: the same function on bare numbers.
   * The compiled tier calls this in place of `invoke` when every argument is a number.
   */
  readonly onFloats?: (...args: number[]) => number;
  /**
   * The same for a function whose result's kind depends on its `minArity` arguments: it takes each one's kind and
   * number, and leaves the result's kind in `sideResult.kind`. It gives NaN to leave the call to `invoke`.
   */
  readonly onNumbers?: (...pairs: number[]) => number;
  /** For one whose receiver, if it is a method, and parameters are all strs: `invoke`, on primitive strings. */
  readonly onStrings?: (a: string, b?: string, c?: string) => Value;
  /** True only if `invoke` does exactly `pushItem(self, args[0])` and returns `self`, which the compiled tier inlines. */
  readonly isPush?: boolean;
}

/** What all functions made from one `fn` expression, or one host declaration, have in common. */
export class FunctionCode {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly dialect: Dialect | undefined;
  readonly minArity: number;
  readonly maxArity: number;
  readonly invoke: Invoke;
  readonly onFloats: ((...args: number[]) => number) | undefined;
  readonly onNumbers: NativeOptions["onNumbers"];
  readonly onStrings: NativeOptions["onStrings"];
  readonly isPush: boolean;
  /** Where a script wrote it; a host's function has none. */
  readonly definition: Site | undefined;
  /** The argument count that `entry` takes, or -1 if there is no `entry`. */
  readonly directArity: number;
  readonly entry: DirectEntry | undefined;
  /** Likewise for `looseEntry`. */
  readonly looseArity: number;
  readonly looseEntry: LooseEntry | undefined;

  constructor(options: NativeOptions, definition?: Site, entry?: DirectEntry, looseEntry?: LooseEntry) {
    this.name = options.name;
    this.dialect = options.dialect;
    this.parameters = options.parameters;
    this.minArity = options.minArity ?? options.parameters.length;
    this.maxArity = options.maxArity ?? options.parameters.length;
    this.invoke = options.invoke;
    this.onFloats = options.onFloats;
    this.onNumbers = options.onNumbers;
    this.onStrings = options.onStrings;
    this.isPush = options.isPush ?? false;
    this.definition = definition;
    this.directArity = entry ? this.minArity : -1;
    this.entry = entry;
    this.looseArity = looseEntry ? this.minArity : -1;
    this.looseEntry = looseEntry;
  }
}

const NO_CAPTURES: Value[] = [];

/** A host's function as a value. As a method it is unbound: see `bind`. */
export function nativeFn(options: NativeOptions): Fn {
  return new Fn(new FunctionCode(options), NO_CAPTURES, nil, false);
}

/** `fn` with `self` fixed, unless it is bound already. */
export function bind(fn: Fn, self: Value): Fn {
  return fn.bound ? fn : new Fn(fn.code, fn.captures, self, true);
}

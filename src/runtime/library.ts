import type { Fn, Package } from "./value.ts";

/** All that scripts can reach besides their context. It holds no state, so every run may share one. */
export interface Library {
  /** The package `crate`. */
  readonly root: Package;
  /** Unbound native functions, which get the str, list or number as their receiver. */
  readonly strMethods: ReadonlyMap<string, Fn>;
  readonly listMethods: ReadonlyMap<string, Fn>;
  readonly numberMethods: ReadonlyMap<string, Fn>;
}

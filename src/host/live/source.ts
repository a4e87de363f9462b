// Where a live view's data comes from, and what must happen around each use of it.
import { meter, unmetered } from "../../runtime/meter.ts";
import { ScriptError } from "../../runtime/script-error.ts";
import type { Site } from "../../runtime/site.ts";
import type { Value } from "../../runtime/value.ts";
import { isPlainRun } from "../current-run.ts";
import { hostFault } from "../host-fault.ts";

/**
 * Compiled code uses cells, items and slots without noting where it is or how deep. So that both tiers give one report,
 * a view's error is laid to `site`, where the script named the field, with no stack.
 */
export function placedFault(path: string, site: Site | undefined, error: unknown): unknown {
  const fault = hostFault(path, error);
  if (!(fault instanceof ScriptError) || site === undefined) return fault;
  const { code, message, help, related, cause } = fault;
  meter.depth = 0;
  return new ScriptError(code, message, { site, help, related, cause });
}

/**
 * `shared` data is the host's own, and is changed where it lies. `private` data is a copy, which is handed to a setter
 * after each change. `read-only` data is never changed.
 */
export type Access = "shared" | "private" | "read-only";

/** One field or constant of the host's, with all the views into it. */
export class Source {
  readonly access: Access;
  /** By the host's array or object. One object has one view, so that it equals itself and a cycle can be seen. */
  readonly views: WeakMap<object, Value>;
  /** Plain keeps the very host value that it reads, so there that must not go on following its slot. */
  readonly isPlain = isPlainRun();
  site = meter.site;
  readonly path: string;
  readonly #around: (change: () => void) => void;

  /** `around` makes each change, or refuses it. */
  constructor(path: string, access: Access, views: WeakMap<object, Value>, around: (change: () => void) => void) {
    this.path = path;
    this.access = access;
    this.views = views;
    this.#around = around;
  }

  /** Free of charge, as reading any cell is. */
  read<T>(work: () => T): T {
    try {
      return unmetered(work);
    } catch (error) {
      throw placedFault(this.path, this.site, error);
    }
  }

  change(work: () => void): void {
    const { site } = meter;
    // A cast may warn, and that too belongs at the field's name.
    meter.site = this.site;
    try {
      this.#around(work);
    } catch (error) {
      throw placedFault(this.path, this.site, error);
    } finally {
      meter.site = site;
    }
  }
}

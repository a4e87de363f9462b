import { DEFAULT_DIALECT, RULES, type DialectRules } from "../syntax/dialect.ts";
import type { Library } from "./library.ts";
import { Logs } from "./logs.ts";
import type { ScriptError } from "./script-error.ts";
import type { Site } from "./site.ts";
import { SmallMap } from "./small-map.ts";
import type { Package } from "./value.ts";

export interface Budget {
  readonly fuel: number;
  readonly memoryBytes: number;
  readonly callDepth: number;
}

const MOST_WARNINGS = 100;

/** All that one try of a run can change besides its values. Nothing in it outlives the try. */
export abstract class RunState {
  readonly budget: Budget;
  readonly library: Library | undefined;
  /** The package `host`. */
  readonly host: Package | undefined;
  /** Those of the script's dialect. The library, printing and messages follow them. */
  rules: DialectRules;
  /** Warnings raised so far, one a place. */
  warnings: Map<Site, ScriptError> | undefined = undefined;
  /** Whether the clock is ignored for now. */
  paused = false;
  /** Time that is not the script's, such as loading a library on its first use. */
  excusedMs = 0;
  #logs: Logs | undefined = undefined;
  #kept: SmallMap<object, { readonly value: unknown }> | undefined = undefined;

  constructor(budget: Budget, rules: DialectRules, library?: Library, host?: Package) {
    this.budget = budget;
    this.rules = rules;
    this.library = library;
    this.host = host;
  }

  /** Called between slices of fuel. It throws to stop the run. */
  abstract checkIn(): void;
  /** The run's fixed time, in milliseconds since 1970. The reply then names it. */
  abstract now(): number;
  /** The run's seed, a safe integer. The reply then names it. */
  abstract seed(): number;
  protected abstract isStrict(): boolean;

  get logs(): Logs {
    return (this.#logs ??= new Logs());
  }

  protected get logged(): string[] {
    return this.#logs?.entries ?? [];
  }

  /** What `owner`, such as a package or a module, keeps for the length of this try. */
  keep<T>(owner: object, make: () => T): T {
    const kept = (this.#kept ??= new SmallMap());
    return (kept.get(owner) ?? kept.add(owner, { value: make() })).value as T;
  }

  /** Adds a warning unless `site` has one. In a strict run it is thrown. */
  warn(site: Site | undefined, make: () => ScriptError): void {
    if (this.isStrict()) throw make();
    if (site === undefined) return;
    this.warnings ??= new Map();
    if (!this.warnings.has(site) && this.warnings.size < MOST_WARNINGS) this.warnings.set(site, make());
  }
}

/** Stands in while no script is running, as when a host builds values. */
export class IdleRun extends RunState {
  constructor() {
    super({ fuel: Infinity, memoryBytes: Infinity, callDepth: 256 }, RULES[DEFAULT_DIALECT]);
  }

  checkIn(): void {}
  now(): number {
    return 0;
  }
  seed(): number {
    return 0;
  }
  protected isStrict(): boolean {
    return false;
  }
}

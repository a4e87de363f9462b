import { DEFAULT_DIALECT, RULES, type Dialect, type DialectRules } from "../syntax/dialect.ts";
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

export interface RunSettings {
  readonly budget: Budget;
  readonly dialect?: Dialect;
  readonly library?: Library;
  /** The package `host`. */
  readonly host?: Package;
  readonly strict?: boolean;
  /** Milliseconds since 1970. */
  readonly now: number;
  readonly seed: number;
  /** Called between slices of fuel. It throws to stop the run. */
  checkIn?(): void;
}

const MOST_WARNINGS = 100;

/** All that one try of a run can change besides its values. Nothing in it outlives the try. */
export class RunState {
  readonly budget: Budget;
  readonly library: Library | undefined;
  readonly host: Package | undefined;
  /** Those of the script's dialect. The library, printing and messages follow them. */
  rules: DialectRules;
  readonly logs = new Logs();
  /** Warnings raised so far, one a place. */
  warnings: Map<Site, ScriptError> | undefined = undefined;
  /** Whether the clock is ignored for now. */
  paused = false;
  /** Time that is not the script's, such as loading a library on its first use. */
  excusedMs = 0;
  usedNow = false;
  usedSeed = false;
  readonly #settings: RunSettings;
  #kept: SmallMap<object, { readonly value: unknown }> | undefined = undefined;

  constructor(settings: RunSettings) {
    this.budget = settings.budget;
    this.rules = RULES[settings.dialect ?? DEFAULT_DIALECT];
    this.library = settings.library;
    this.host = settings.host;
    this.#settings = settings;
  }

  checkIn(): void {
    this.#settings.checkIn?.();
  }

  /** The run's fixed time, in milliseconds since 1970. The reply then names it. */
  now(): number {
    this.usedNow = true;
    return this.#settings.now;
  }

  /** The run's seed, a safe integer. The reply then names it. */
  seed(): number {
    this.usedSeed = true;
    return this.#settings.seed;
  }

  /** What `owner`, such as a package or a module, keeps for the length of this try. */
  keep<T>(owner: object, make: () => T): T {
    const kept = (this.#kept ??= new SmallMap());
    return (kept.get(owner) ?? kept.add(owner, { value: make() })).value as T;
  }

  /** Adds a warning unless `site` has one. In a strict run it is thrown. */
  warn(site: Site | undefined, make: () => ScriptError): void {
    if (this.#settings.strict) throw make();
    if (site === undefined) return;
    this.warnings ??= new Map();
    if (!this.warnings.has(site) && this.warnings.size < MOST_WARNINGS) this.warnings.set(site, make());
  }
}

/** Stands in while no script is running, as when a host builds values. */
export function idleRun(): RunState {
  return new RunState({ budget: { fuel: Infinity, memoryBytes: Infinity, callDepth: 256 }, now: 0, seed: 0 });
}

// Memoised queries over inputs. Setting an input starts a new revision. A query asked in a new revision first checks
// what it read last time, in order, and runs again only if one of those has changed. If it then gives an equal result,
// those that read it need not run (early cut-off).
import { Interrupted } from "./interrupted.ts";

/** A query that has read only `stable` inputs is not even checked until one of those changes. */
export type Durability = "stable" | "volatile";

export interface QueryEvent {
  /** `unchanged` is a run that gave an equal result; `verified` is a check that found no need to run. */
  readonly kind: "computed" | "unchanged" | "verified" | "evicted";
  readonly query: string;
  readonly revision: number;
}

/** How one piece of work may be stopped. Both are looked at before each query runs. */
export interface Control {
  /** Throws to stop. */
  readonly check?: () => void;
  readonly timeLimitMs?: number;
}

/** A query needed its own result. */
export class QueryCycle extends Error {
  override readonly name = "QueryCycle";
  readonly path: readonly string[];

  constructor(path: readonly string[]) {
    super(`These queries need each other: ${path.join(" → ")}`);
    this.path = path;
  }
}

/** An input or a query, as those that read it see it. */
export interface Source {
  readonly changedAt: number;
  readonly volatile: boolean;
  /** Brings it up to the current revision. */
  refresh(): void;
}

export interface Evictable {
  readonly usedAt: number;
  evict(): void;
}

/** How many revisions a result that may be evicted is kept without being asked for. */
export const REVISIONS_KEPT = 32;

export class Database {
  revision = 1;
  /** The last revision in which a stable input changed. */
  stableChangedAt = 1;
  readonly onEvent: ((event: QueryEvent) => void) | undefined;
  /** The names of the queries being checked or run, outermost first. */
  readonly active: (() => string)[] = [];
  /** What the running query has read so far. */
  reads: Source[] | undefined;
  readonly evictable = new Set<Evictable>();
  #check: Control["check"];
  #deadline = Infinity;
  #progressed = false;

  constructor(onEvent?: (event: QueryEvent) => void) {
    this.onEvent = onEvent;
  }

  /** Does `work` under `control`. */
  run<Result>({ check, timeLimitMs = Infinity }: Control, work: () => Result): Result {
    this.#requireIdle();
    this.#check = check;
    this.#deadline = Date.now() + timeLimitMs;
    this.#progressed = false;
    try {
      return work();
    } finally {
      this.#check = undefined;
      this.#deadline = Infinity;
    }
  }

  /** The time limit waits for one query to finish, so that asking again and again always gets to the end. */
  checkpoint(): void {
    this.#check?.();
    if (this.#progressed && this.#deadline !== Infinity && Date.now() >= this.#deadline)
      throw new Interrupted("time-limit");
  }

  noteRead(source: Source): void {
    const { reads } = this;
    if (reads && reads.at(-1) !== source) reads.push(source);
  }

  noteProgress(): void {
    this.#progressed = true;
  }

  startRevision(): void {
    this.#requireIdle();
    this.revision++;
    for (const query of this.evictable) if (this.revision - query.usedAt > REVISIONS_KEPT) query.evict();
  }

  #requireIdle(): void {
    if (this.active.length > 0) throw new Error("A query is running, so nothing may be changed or started");
  }
}

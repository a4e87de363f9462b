import {
  QueryCycle,
  type Database,
  type Durability,
  type Evictable,
  type QueryEvent,
  type Source,
} from "./database.ts";

type Equality<Value> = (a: Value, b: Value) => boolean;

export class Input<Value> implements Source {
  changedAt: number;
  volatile = false;
  readonly #database: Database;
  #value: Value;

  /** It is stable until it is set otherwise. */
  constructor(database: Database, value: Value) {
    this.#database = database;
    this.#value = value;
    this.changedAt = database.revision;
  }

  refresh(): void {}

  get(): Value {
    this.#database.noteRead(this);
    return this.#value;
  }

  /** Counts as a change even if the value is the same object, which may have been changed in place. */
  set(value: Value, durability: Durability): void {
    this.#database.startRevision();
    this.#change(value);
    this.volatile = durability === "volatile";
  }

  /**
   * Sets it from inside a query, as that query's argument to the ones that read it. This is sound as long as
   * nothing asks those without having asked the supplier first.
   */
  supply(value: Value, same: Equality<Value>): void {
    if (!same(this.#value, value)) this.#change(value);
  }

  #change(value: Value): void {
    const database = this.#database;
    if (!this.volatile) database.stableChangedAt = database.revision;
    this.changedAt = database.revision;
    this.#value = value;
  }
}

export interface QueryOptions<Value> {
  /** When a new result counts as no change. By default, when it is the same value. */
  readonly same?: Equality<Value>;
  /** For a large result that is seldom wanted: it is dropped once it has gone unused for a while. */
  readonly evictable?: boolean;
  /** For one that belongs to a single run of another query, and so is lost if that run is stopped. */
  readonly inner?: boolean;
}

export class Query<Value> implements Source, Evictable {
  changedAt = 0;
  volatile = false;
  usedAt = 0;
  readonly #database: Database;
  readonly #name: () => string;
  readonly #compute: () => Value;
  readonly #options: QueryOptions<Value>;
  /** Undefined while it has no result. */
  #reads: readonly Source[] | undefined;
  #value: Value | undefined;
  #verifiedAt = 0;
  #active = false;

  constructor(database: Database, name: () => string, compute: () => Value, options: QueryOptions<Value> = {}) {
    this.#database = database;
    this.#name = name;
    this.#compute = compute;
    this.#options = options;
  }

  get(): Value {
    this.refresh();
    this.#database.noteRead(this);
    return this.#value as Value;
  }

  refresh(): void {
    const database = this.#database;
    this.usedAt = database.revision;
    if (this.#verifiedAt === database.revision) return;
    if (this.volatile || this.#verifiedAt < database.stableChangedAt) this.#update();
    this.#verifiedAt = database.revision;
  }

  evict(): void {
    this.#database.evictable.delete(this);
    this.#reads = this.#value = undefined;
    this.#verifiedAt = 0;
    this.#log("evicted");
  }

  #update(): void {
    const { active } = this.#database;
    if (this.#active)
      throw new QueryCycle([...active.slice(active.lastIndexOf(this.#name)), this.#name].map((name) => name()));
    this.#active = true;
    active.push(this.#name);
    try {
      if (this.#isStillTrue()) this.#log("verified");
      else this.#run();
    } finally {
      this.#active = false;
      active.pop();
    }
  }

  #isStillTrue(): boolean {
    if (!this.#reads) return false;
    let volatile = false;
    for (const source of this.#reads) {
      source.refresh();
      if (source.changedAt > this.#verifiedAt) return false;
      volatile ||= source.volatile;
    }
    this.volatile = volatile;
    return true;
  }

  #run(): void {
    const database = this.#database;
    const { same = Object.is, evictable, inner } = this.#options;
    database.checkpoint();
    const outerReads = database.reads;
    const reads: Source[] = (database.reads = []);
    let value: Value;
    try {
      value = this.#compute();
    } finally {
      database.reads = outerReads;
    }
    const changed = !this.#reads || !same(this.#value as Value, value);
    if (changed) {
      this.#value = value;
      this.changedAt = database.revision;
    }
    this.#reads = reads;
    this.#verifiedAt = database.revision;
    this.volatile = reads.some((source) => source.volatile);
    if (evictable) database.evictable.add(this);
    if (!inner) database.noteProgress();
    this.#log(changed ? "computed" : "unchanged");
  }

  #log(kind: QueryEvent["kind"]): void {
    const { onEvent, revision } = this.#database;
    if (onEvent && !this.#options.inner) onEvent({ kind, query: this.#name(), revision });
  }
}

const partName = (): string => "a part";

/** Reads one small part of larger results, so that the running query depends on that part alone. */
export const readPart = <Value>(database: Database, read: () => Value, same?: Equality<Value>): Value =>
  new Query(database, partName, read, { same, inner: true }).get();

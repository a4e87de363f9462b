// What the store needs from a database. The SQL above this interface is the same for SQLite and PostgreSQL:
// parameters are `$1`, `$2`…, and values are text, whole numbers or null.
//
// Neither database keeps every JavaScript string: PostgreSQL refuses NUL, and both drivers replace a lone surrogate.
// So users' text goes in only as JSON, which escapes both.

export type SqlValue = string | number | null;

export interface Sql {
  query<Row>(text: string, ...values: SqlValue[]): Promise<Row[]>;
}

/** What a write may have made stale. `keys` takes in tokens. Replicas exchange these strings. */
export type Change = "keys" | "contracts" | "tenants" | `scripts ${string}`;

export interface Dialect {
  /** The column type of a name, which must sort by bytes. */
  readonly name: string;
  /** The column type of a 64-bit integer. */
  readonly integer: string;
  /** What follows the columns of `CREATE TABLE`. */
  readonly tableOptions: string;
  /** Gives a row if the table `$1` exists. */
  readonly findTable: string;
  /** The server's time in milliseconds since 1970, if it may be on another machine. */
  readonly clock?: string;
}

/** `query` reads what is committed. Any method may reject with `database-unavailable`. */
export interface Database extends Sql {
  readonly dialect: Dialect;
  /** A transaction, durable once it resolves. It runs beside others: take a row's lock before relying on it. */
  write<T>(changes: readonly Change[], work: (sql: Sql) => Promise<T>): Promise<T>;
  /** A transaction with no time limit, of which only one runs at a time among all processes. */
  maintain<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
  /** Reads from one moment, with no time limit. */
  snapshot<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
  /** Reports this process's writes before they resolve, and other processes' where the database can tell. */
  watch(listener: (change: Change) => void): void;
  /** After an erasure: clears what copies of deleted rows it can from the database's files. It never rejects. */
  scrub?(): Promise<void>;
  /**
   * The moment, by `performance.now()`, since which `watch` has reported every process's writes, up to when this was
   * called. It gives nothing if it cannot tell, and never rejects.
   */
  reportedSince(): Promise<number | undefined>;
  close(): Promise<void>;
}

export interface PageRequest<Key> {
  /** The key of the last item already seen. */
  readonly after?: Key;
  readonly limit: number;
}

// PostgreSQL, through `pg`. By default `pg` waits for ever, and ends the process when a connection that nobody
// listens to breaks. So here every wait has a limit, and every connection a listener.
//
// Every query is in a transaction, which sets its own schema and time limit. Nothing is set on a connection, so a pooler
// may hand each transaction to another.
import { Socket } from "node:net";
import pg from "pg";
import type { Change, Database, Dialect, Sql, SqlValue } from "./database.ts";
import { StoreError, unavailable } from "./errors.ts";
import { CHANNEL, PostgresListener } from "./postgres-listener.ts";
import type { PostgresAddress } from "./postgres-url.ts";

/** "orrery" in ASCII, as an advisory lock. */
const MAINTENANCE_LOCK = 0x6f7272657279;
const POOL_SIZE = 5;
const READ_MS = 3000;
const WRITE_MS = 8000;
/** The server gives up first. A query that only the client has given up on runs on, and holds a connection there. */
const SERVER_LEAD_MS = 500;
const GOODBYE_MS = 500;

const BEGIN_READ = `BEGIN; SET LOCAL statement_timeout = ${READ_MS - SERVER_LEAD_MS};
  SET LOCAL idle_in_transaction_session_timeout = ${WRITE_MS}`;
// The server's own limits free the locks of a replica that vanishes in mid-write.
const BEGIN_WRITE = `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL statement_timeout = ${WRITE_MS - SERVER_LEAD_MS};
  SET LOCAL idle_in_transaction_session_timeout = ${WRITE_MS}`;
const BEGIN_MAINTENANCE = `BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(${MAINTENANCE_LOCK})`;
const BEGIN_SNAPSHOT = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY";

/** Bad data, a broken constraint or bad SQL: trying again would not help. */
const LASTING_FAULT = /^(?:22|23|42)/;

const TIMED_OUT = "57014";
const READ_ONLY = "25006";

const ignore = (): void => {};

function rethrow(error: unknown): never {
  const code = error instanceof pg.DatabaseError ? (error.code ?? "") : "";
  if (LASTING_FAULT.test(code)) throw error;
  throw unavailable(error, code === READ_ONLY ? "is read-only" : undefined);
}

async function rowsOf<Row>(target: pg.PoolClient, text: string, values: SqlValue[]): Promise<Row[]> {
  return (await target.query(text, values).catch(rethrow)).rows as Row[];
}

async function transact<T>(pool: pg.Pool, begin: string, work: (sql: Sql) => Promise<T>): Promise<T> {
  const client = await pool.connect().catch(rethrow);
  const sql: Sql = { query: (text, ...values) => rowsOf(client, text, values) };
  let isReusable = false;
  try {
    await sql.query(begin);
    const result = await work(sql);
    await sql.query("COMMIT");
    isReusable = true;
    return result;
  } catch (error) {
    // Any other connection is dropped: it may be silent, or lead to a server that is no longer the primary.
    const isSound =
      error instanceof StoreError &&
      (error.code !== "database-unavailable" || (error.cause as pg.DatabaseError).code === TIMED_OUT);
    if (isSound) isReusable = await client.query("ROLLBACK").then(Boolean, () => false);
    throw error;
  } finally {
    client.release(!isReusable);
  }
}

export class PostgresDatabase implements Database {
  readonly dialect: Dialect = {
    name: 'TEXT COLLATE "C"',
    integer: "BIGINT",
    tableOptions: "",
    clock: "floor(extract(epoch FROM clock_timestamp()) * 1000)::bigint",
    findTable: "SELECT 1 FROM pg_tables WHERE tablename = $1 AND schemaname = ANY (current_schemas(false))",
  };
  readonly #config: pg.ClientConfig;
  /** Apart from writes, so that saves queued on a lock cannot hold up runs. */
  readonly #reads: pg.Pool;
  readonly #writes: pg.Pool;
  readonly #unhurried: pg.Pool;
  readonly #sockets = new Set<Socket>();
  /** What follows each `BEGIN`. */
  readonly #setSchema: string;
  #onChange: ((change: Change) => void) | undefined;
  #listener: PostgresListener | undefined;

  constructor({ url, searchPath }: PostgresAddress) {
    this.#setSchema =
      searchPath === undefined ? "" : `; SELECT set_config('search_path', ${pg.escapeLiteral(searchPath)}, true)`;
    const types = new pg.TypeOverrides();
    types.setTypeParser(pg.types.builtins.INT8, Number);
    this.#config = {
      connectionString: url,
      fallback_application_name: "orrery",
      connectionTimeoutMillis: READ_MS,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
      stream: () => this.#newSocket(),
      types,
    };
    this.#reads = this.#newPool({ query_timeout: READ_MS });
    this.#writes = this.#newPool({ query_timeout: WRITE_MS, connectionTimeoutMillis: WRITE_MS });
    this.#unhurried = this.#newPool({ maxUses: 1 });
  }

  /** Other encodings refuse some characters, which would show only when someone saved one. */
  async checkFitness(): Promise<void> {
    const [{ encoding, schema, path }] = await this.query<Record<string, string>>(
      `SELECT current_setting('server_encoding') AS encoding, current_schema() AS schema,
         current_setting('search_path') AS path`,
    );
    if (encoding !== "UTF8" && encoding !== "SQL_ASCII") throw new Error(`its encoding is ${encoding}, not UTF8`);
    if (schema === null) throw new Error(`it has no schema ${path} that this user may use`);
  }

  query<Row>(text: string, ...values: SqlValue[]): Promise<Row[]> {
    return transact(this.#reads, BEGIN_READ + this.#setSchema, (sql) => sql.query(text, ...values));
  }

  async write<T>(changes: readonly Change[], work: (sql: Sql) => Promise<T>): Promise<T> {
    const result = await transact(this.#writes, BEGIN_WRITE + this.#setSchema, async (sql) => {
      for (const change of changes) await sql.query("SELECT pg_notify($1, $2)", CHANNEL, change);
      return work(sql);
    });
    for (const change of changes) this.#onChange?.(change);
    return result;
  }

  maintain<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return transact(this.#unhurried, BEGIN_MAINTENANCE + this.#setSchema, work);
  }

  snapshot<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return transact(this.#unhurried, BEGIN_SNAPSHOT + this.#setSchema, work);
  }

  watch(listener: (change: Change) => void): void {
    this.#onChange = listener;
    this.#listener = new PostgresListener({ ...this.#config, query_timeout: READ_MS }, listener);
  }

  async reportedSince(): Promise<number | undefined> {
    return this.#listener?.reportedSince(this.#reads);
  }

  async close(): Promise<void> {
    const ends = [this.#listener?.close(), this.#reads.end(), this.#writes.end(), this.#unhurried.end()];
    // `end` waits for the server to hang up, which a lost one never does.
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, GOODBYE_MS);
      void Promise.allSettled(ends).then(() => resolve(clearTimeout(timer)));
    });
    for (const socket of this.#sockets) socket.destroy();
  }

  #newPool(options: pg.PoolConfig): pg.Pool {
    // The pool listens to idle connections only. A busy one reports its fault through its query.
    return new pg.Pool({ ...this.#config, max: POOL_SIZE, ...options })
      .on("error", ignore)
      .on("connect", (client) => client.on("error", ignore));
  }

  #newSocket(): Socket {
    const socket = new Socket();
    this.#sockets.add(socket);
    return socket.on("close", () => this.#sockets.delete(socket));
  }
}

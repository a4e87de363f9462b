// PostgreSQL, through `pg`. By default `pg` waits for ever, and ends the process when a connection that nobody
// listens to breaks. So here every wait has a limit, and every connection a listener.
import { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import type { Change, Database, Dialect, Sql, SqlValue } from "./database.ts";
import { StoreError, unavailable } from "./errors.ts";

const CHANNEL = "orrery_changes";
/** "orrery" in ASCII, as an advisory lock. */
const MAINTENANCE_LOCK = 0x6f7272657279;
const POOL_SIZE = 5;
const READ_MS = 3000;
const WRITE_MS = 8000;
const RELISTEN_MS = 500;
const GOODBYE_MS = 500;

// The server's own limits free the locks of a replica that vanishes in mid-write.
const BEGIN_WRITE = `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL statement_timeout = ${WRITE_MS};
  SET LOCAL idle_in_transaction_session_timeout = ${WRITE_MS}`;
const BEGIN_MAINTENANCE = `BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(${MAINTENANCE_LOCK})`;
const BEGIN_SNAPSHOT = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY";

/** Bad data, a broken constraint or bad SQL: trying again would not help. */
const LASTING_FAULT = /^(?:22|23|42)/;

const ignore = (): void => {};

function rethrow(error: unknown): never {
  throw error instanceof pg.DatabaseError && LASTING_FAULT.test(error.code ?? "") ? error : unavailable(error);
}

async function rowsOf<Row>(target: pg.Pool | pg.PoolClient, text: string, values: SqlValue[]): Promise<Row[]> {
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
    // A query that timed out is still running. Dropping its connection rolls back without waiting for it.
    const isRefusal = error instanceof StoreError && error.code !== "database-unavailable";
    if (isRefusal) isReusable = await client.query("ROLLBACK").then(Boolean, () => false);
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
  #listener: ((change: Change) => void) | undefined;
  #listening: pg.Client | undefined;
  #isClosed = false;

  constructor(url: string) {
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
  async checkEncoding(): Promise<void> {
    const [{ server_encoding: encoding }] = await this.query<{ server_encoding: string }>("SHOW server_encoding");
    if (encoding !== "UTF8" && encoding !== "SQL_ASCII") throw new Error(`its encoding is ${encoding}, not UTF8`);
  }

  query<Row>(text: string, ...values: SqlValue[]): Promise<Row[]> {
    return rowsOf(this.#reads, text, values);
  }

  async write<T>(changes: readonly Change[], work: (sql: Sql) => Promise<T>): Promise<T> {
    const result = await transact(this.#writes, BEGIN_WRITE, async (sql) => {
      for (const change of changes) await sql.query("SELECT pg_notify($1, $2)", CHANNEL, change);
      return work(sql);
    });
    for (const change of changes) this.#listener?.(change);
    return result;
  }

  maintain<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return transact(this.#unhurried, BEGIN_MAINTENANCE, work);
  }

  snapshot<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return transact(this.#unhurried, BEGIN_SNAPSHOT, work);
  }

  watch(listener: (change: Change) => void): void {
    this.#listener = listener;
    void this.#keepListening();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    const ends = [this.#reads, this.#writes, this.#unhurried, this.#listening].map((part) => part?.end());
    // `end` waits for the server to hang up, which a lost one never does.
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, GOODBYE_MS);
      void Promise.allSettled(ends).then(() => resolve(clearTimeout(timer)));
    });
    for (const socket of this.#sockets) socket.destroy();
  }

  async #keepListening(): Promise<void> {
    while (!this.#isClosed) {
      const client = (this.#listening = new pg.Client({ ...this.#config, query_timeout: READ_MS }));
      const lost = new Promise((resolve) => client.on("error", resolve).on("end", () => resolve(undefined)));
      client.on("notification", ({ payload }) => this.#listener?.(payload as Change));
      // What is missed meanwhile expires from the caches by itself, and queries report the outage.
      await client
        .connect()
        .then(() => client.query(`LISTEN ${CHANNEL}`))
        .then(() => lost, ignore);
      client.connection.stream.destroy();
      this.#listening = undefined;
      await sleep(RELISTEN_MS, undefined, { ref: false });
    }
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

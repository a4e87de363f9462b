// SQLite, through `node:sqlite`. Its calls block the thread, so it is never left to wait for another process's lock:
// that waiting is done here, between calls.
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { DatabaseSync, type StatementSync } from "node:sqlite";
import { setTimeout as sleep } from "node:timers/promises";
import type { Change, Database, Dialect, Sql, SqlValue } from "./database.ts";
import { unavailable } from "./errors.ts";

const LOCK_WAIT_MS = 8000;
const LOCK_POLL_MS = 5;
const SCRUB_TRIES = 50;

const SQLITE_ERROR = 1;
const SQLITE_BUSY = 5;
const SQLITE_CONSTRAINT = 19;

/** `errcode` is an extended code, whose low byte is the primary one. */
const primaryCode = (error: unknown): number => ((error as { errcode?: number }).errcode ?? SQLITE_ERROR) & 0xff;

class Connection implements Sql {
  readonly #handle: DatabaseSync;
  readonly #statements = new Map<string, StatementSync>();

  constructor(file: string) {
    this.#handle = new DatabaseSync(file, { timeout: 0, enableForeignKeyConstraints: true });
    // Otherwise an erased record would stay in the file until its page was used again.
    this.#handle.exec("PRAGMA secure_delete = ON");
  }

  async query<Row>(text: string, ...values: SqlValue[]): Promise<Row[]> {
    const deadline = performance.now() + LOCK_WAIT_MS;
    for (;;) {
      try {
        return this.#prepare(text).all(...values) as Row[];
      } catch (error) {
        const code = primaryCode(error);
        if (code === SQLITE_ERROR || code === SQLITE_CONSTRAINT) throw error;
        if (code !== SQLITE_BUSY || performance.now() > deadline) throw unavailable(error);
      }
      await sleep(LOCK_POLL_MS);
    }
  }

  async transact<T>(begin: string, work: (sql: Sql) => Promise<T>): Promise<T> {
    await this.query(begin);
    try {
      const result = await work(this);
      await this.query("COMMIT");
      return result;
    } finally {
      // A full disk rolls back by itself, and a failed COMMIT may not.
      if (this.#handle.isTransaction) this.#handle.exec("ROLLBACK");
    }
  }

  /** A pragma takes no parameters. */
  setUserVersion(version: number): void {
    this.#handle.exec(`PRAGMA user_version = ${version}`);
  }

  close(): void {
    this.#handle.close();
  }

  #prepare(text: string): StatementSync {
    let statement = this.#statements.get(text);
    // To SQLite `$1` is a name, and `?1` a position.
    if (!statement) this.#statements.set(text, (statement = this.#handle.prepare(text.replaceAll("$", "?"))));
    return statement;
  }
}

export class SqliteDatabase implements Database {
  readonly dialect: Dialect = {
    name: "TEXT",
    integer: "INTEGER",
    tableOptions: "STRICT",
    findTable: "SELECT 1 FROM sqlite_schema WHERE name = $1",
  };
  /** Reads have a connection of their own, so that they never see half of a transaction. */
  readonly #reader: Connection;
  readonly #writer: Connection;
  /** The file's `user_version` counts the writes that made something stale. This is its value when last seen. */
  #changeCount: number | undefined;
  #reportedSince = Infinity;
  #lastTurn: Promise<unknown> = Promise.resolve();
  #listener: ((change: Change) => void) | undefined;

  constructor(file: string) {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    this.#writer = new Connection(file);
    this.#reader = new Connection(file);
  }

  query<Row>(text: string, ...values: SqlValue[]): Promise<Row[]> {
    return this.#reader.query(text, ...values);
  }

  async write<T>(changes: readonly Change[], work: (sql: Sql) => Promise<T>): Promise<T> {
    const result = await this.maintain(async (sql) => {
      const done = await work(sql);
      if (changes.length > 0) await this.#countChange();
      return done;
    });
    for (const change of changes) this.#listener?.(change);
    return result;
  }

  maintain<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return this.#inTurn(async () => {
      // Set only on the way to a write, so that a file that is refused stays as it was.
      await this.#writer.query("PRAGMA journal_mode = WAL");
      await this.#writer.query("PRAGMA synchronous = FULL");
      return this.#writer.transact("BEGIN IMMEDIATE", work);
    });
  }

  snapshot<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return this.#inTurn(() => this.#writer.transact("BEGIN", work));
  }

  /** The log holds the pages as they were. It cannot be emptied while another connection is in mid-transaction. */
  async scrub(): Promise<void> {
    const emptyLog = (): Promise<{ busy: number }[]> => this.#writer.query("PRAGMA wal_checkpoint(TRUNCATE)");
    for (let tries = 0; tries < SCRUB_TRIES; tries++) {
      const [result] = await this.#inTurn(emptyLog).catch(() => []);
      if (!result?.busy) return;
      await sleep(LOCK_POLL_MS);
    }
  }

  watch(listener: (change: Change) => void): void {
    this.#listener = listener;
  }

  reportedSince(): Promise<number | undefined> {
    const since = (): number => this.#reportedSince;
    return this.#inTurn(() => this.#noticeOthers()).then(since, () => undefined);
  }

  async close(): Promise<void> {
    await this.#lastTurn;
    this.#reader.close();
    this.#writer.close();
  }

  /** Another process's write is not reported, but shows in the count. */
  async #noticeOthers(): Promise<number> {
    const [{ user_version: count }] = await this.#writer.query<{ user_version: number }>("PRAGMA user_version");
    if (count !== this.#changeCount) this.#reportedSince = performance.now();
    return (this.#changeCount = count);
  }

  async #countChange(): Promise<void> {
    this.#changeCount = ((await this.#noticeOthers()) + 1) % 2 ** 31;
    this.#writer.setUserVersion(this.#changeCount);
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#lastTurn.then(work);
    this.#lastTurn = result.catch(() => {});
    return result;
  }
}

// Export and import. An export is JSON Lines: a header with the format's number, a line for each row, and a last line
// with their count and digest, so that a file that was cut short or changed is refused.
import { createHash, type Hash } from "node:crypto";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { Sql, SqlValue } from "./database.ts";
import { reasonOf } from "./errors.ts";
import { FORMAT, refuseNewer } from "./migrations.ts";
import { adding } from "./rows.ts";
import { openDatabase, type StoreLocation } from "./store.ts";

interface Columns {
  readonly key: string;
  readonly rest: string;
  /** Whether `rest` are counts, which an import adds to any that the store has. */
  readonly isAdded?: true;
}

/**
 * The columns of each table, in an order that lets a row refer only to those before it. Records and tokens are left
 * out. Each column that format 2 added may be null, which is what it is for a row from an export in format 1.
 */
const TABLES = {
  tenants: { key: "name", rest: "bytes, created_at, requests_per_second" },
  contracts: { key: "name", rest: "last_number, latest, stamp" },
  contract_versions: { key: "id", rest: "name, version, digest, created_at, settings, content, starter, samples" },
  scripts: {
    key: "tenant, name",
    rest: "last_number, latest, live, updated_at, live_contract, latest_contract, live_stamp",
  },
  versions: {
    key: "id",
    rest: "tenant, name, version, digest, bytes, created_at, deleted_at, settings, content, tests",
  },
  imports: { key: "importer, imported", rest: "" },
  events: { key: "tenant, name, number", rest: "created_at, action, version, author, note, key_id, bytes" },
  keys: { key: "id", rest: "hash, tenant, scopes, limits, requests_per_second, created_at, expires_at" },
  usage: { key: "tenant, day", rest: "runs, failed, fuel", isAdded: true },
  script_days: { key: "tenant, script, day", rest: "runs, failed, fuel", isAdded: true },
  script_errors: { key: "tenant, script, day, version, code, line", rest: "runs", isAdded: true },
} satisfies Record<string, Columns>;

type Table = keyof typeof TABLES;
type Row = Record<string, SqlValue>;

/** How many rows of each kind were moved. */
export type Counts = Record<Table, number>;

/** A version may take megabytes. */
const ROWS_AT_ONCE = 50;

const noCounts = (): Counts => Object.fromEntries(Object.keys(TABLES).map((table) => [table, 0])) as Counts;
const namesIn = (...lists: string[]): string[] => lists.join(", ").split(", ").filter(Boolean);
const placesFor = (values: unknown[]): string => values.map((_, index) => `$${index + 1}`).join(", ");

async function* rowsOf(sql: Sql, table: Table): AsyncGenerator<Row> {
  const { key, rest } = TABLES[table];
  let after: SqlValue[] = [];
  for (;;) {
    const rows = await sql.query<Row>(
      `SELECT ${namesIn(key, rest).join(", ")} FROM orrery_${table}
       ${after.length > 0 ? `WHERE (${key}) > (${placesFor(after)})` : ""} ORDER BY ${key} LIMIT ${ROWS_AT_ONCE}`,
      ...after,
    );
    yield* rows;
    if (rows.length < ROWS_AT_ONCE) return;
    after = namesIn(key).map((column) => rows.at(-1)![column]);
  }
}

async function* exportLines(sql: Sql, counts: Counts): AsyncGenerator<string> {
  const digest = createHash("sha256");
  yield `${JSON.stringify({ orrery: "export", format: FORMAT })}\n`;
  for (const table of Object.keys(TABLES) as Table[]) {
    for await (const row of rowsOf(sql, table)) {
      const line = JSON.stringify({ table, row });
      digest.update(line);
      counts[table]++;
      yield `${line}\n`;
    }
  }
  yield `${JSON.stringify({ end: counts, sha256: digest.digest("hex") })}\n`;
}

/** Writes the whole store as it is at one moment; the service may be running. It leaves `output` open. */
export async function exportStore(location: StoreLocation, output: Writable): Promise<Counts> {
  const database = await openDatabase(location, true);
  const counts = noCounts();
  try {
    await database.snapshot((sql) => pipeline(exportLines(sql, counts), output, { end: false }));
    return counts;
  } catch (error) {
    throw new Error(`The export is not complete: ${reasonOf(error)}.`, { cause: error });
  } finally {
    await database.close();
  }
}

/** Not `readline`, which also breaks lines at U+2028 and U+2029, and JSON leaves those in its strings. */
async function* linesOf(input: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let unfinished = "";
  for await (const chunk of input) {
    const lines = decoder.decode(chunk, { stream: true }).split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop()!;
    yield* lines;
  }
  yield unfinished;
}

interface Line {
  readonly orrery?: string;
  readonly format?: number;
  readonly table?: Table;
  readonly row?: Row;
  readonly sha256?: string;
}

function parseLine(text: string): Line {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

async function insertRow(sql: Sql, table: Table, row: Row): Promise<void> {
  const { key, rest, isAdded }: Columns = TABLES[table];
  const columns = namesIn(key, rest);
  const onConflict = isAdded ? adding(`orrery_${table}`, namesIn(key), namesIn(rest)) : "ON CONFLICT DO NOTHING";
  const inserted = await sql.query(
    `INSERT INTO orrery_${table} (${columns.join(", ")}) VALUES (${placesFor(columns)})
     ${onConflict} RETURNING 1`,
    ...columns.map((column) => row[column] ?? null),
  );
  if (inserted.length > 0) return;
  throw new Error(`the store already has ${JSON.stringify(row[columns[0]])} among its ${table}`);
}

async function importLines(sql: Sql, lines: AsyncIterable<string>): Promise<Counts> {
  const counts = noCounts();
  let digest: Hash | undefined;
  let hasEnded = false;
  let number = 0;
  for await (const untrimmed of lines) {
    number++;
    const text = untrimmed.trim();
    if (text === "") continue;
    if (hasEnded) throw new Error(`line ${number} comes after the end of the export`);
    const { orrery, format, table, row, sha256 } = parseLine(text);
    if (!digest) {
      if (orrery !== "export" || typeof format !== "number") throw new Error("this is not a file from `orrery export`");
      refuseNewer(format);
      digest = createHash("sha256");
    } else if (sha256) {
      if (sha256 !== digest.digest("hex")) throw new Error("the file has changed since it was exported");
      hasEnded = true;
    } else {
      if (!table || !Object.hasOwn(TABLES, table) || !row) throw new Error(`line ${number} is damaged or cut short`);
      await insertRow(sql, table, row).catch((cause: unknown) => {
        throw new Error(`${reasonOf(cause)} (line ${number})`, { cause });
      });
      digest.update(text);
      counts[table]++;
    }
  }
  if (!hasEnded) throw new Error(digest ? "the file is cut short" : "the file is empty");
  return counts;
}

/** Adds an export to the store, all or nothing. It refuses a tenant, contract or key that the store already has. */
export async function importStore(location: StoreLocation, input: AsyncIterable<Uint8Array>): Promise<Counts> {
  // Reading starts at once: a stream that failed to open with nobody listening would end the process.
  const lines = linesOf(input);
  const { value: first } = await lines.next();
  const database = await openDatabase(location);
  try {
    return await database.maintain((sql) => importLines(sql, prepend(first, lines)));
  } catch (error) {
    throw new Error(`Nothing was imported: ${reasonOf(error)}.`, { cause: error });
  } finally {
    await database.close();
  }
}

async function* prepend<T>(first: T, rest: AsyncIterable<T>): AsyncGenerator<T> {
  yield first;
  yield* rest;
}

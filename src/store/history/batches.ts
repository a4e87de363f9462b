// Writes what a replica has gathered: records and counts, in one transaction, which also prunes what they displace.
import type { Database, Sql, SqlValue } from "../database.ts";
import { adding, column, forRows, toColumn } from "../rows.ts";
import { erasuresSince, NOTE_LIFE_MS } from "./erasure.ts";
import { ALL_SCRIPTS, changeTotals, deleteOldest, lockHistory, type Sized, type Total } from "./totals.ts";

/** Charged for each record, for its other columns and its places in the indexes. */
const ROW_BYTES = 256;
const OLDEST_AT_ONCE = 1000;

/** The live version that a run was of. */
export interface RunOrigin {
  readonly script: string;
  readonly version: number;
  readonly versionId: string;
}

export interface NewRecord extends RunOrigin {
  readonly tenant: string;
  /** Ids sort by time. */
  readonly id: string;
  readonly contract: string | undefined;
  readonly ref: string | undefined;
  /** Empty unless it failed. */
  readonly code: string;
  /** An erasure covers the runs that were under way. */
  readonly startedAt: number;
  /** When it ended. */
  readonly at: number;
  readonly expiresAt: number;
  /** How many records its script may have. */
  readonly keep: number;
  /** Both are JSON text. */
  readonly usage: string;
  readonly body: string;
}

/** Runs of one tenant on one day that ended alike. */
export interface Tally {
  readonly tenant: string;
  /** When the first was counted. */
  readonly at: number;
  /** Present for live runs. */
  readonly origin: RunOrigin | undefined;
  /** Empty unless they failed. */
  readonly code: string;
  readonly line: number;
  runs: number;
  fuel: number;
}

export interface Batch {
  /** Names the process. With `number`, which rises, it makes writing a batch again harmless. */
  readonly writer: string;
  readonly number: number;
  readonly records: readonly NewRecord[];
  readonly tallies: readonly Tally[];
}

export const dayOf = (time: number): string => new Date(time).toISOString().slice(0, 10);

async function isFirstTime(sql: Sql, { writer, number }: Batch): Promise<boolean> {
  const marked = await sql.query(
    `INSERT INTO orrery_batches VALUES ($1, $2, $3) ON CONFLICT (writer) DO UPDATE SET number = $2, written_at = $3
     WHERE orrery_batches.number < $2 RETURNING writer`,
    writer,
    number,
    Date.now(),
  );
  return marked.length > 0;
}

async function undeleted(sql: Sql, origins: readonly RunOrigin[]): Promise<Set<string>> {
  const found = await forRows<{ id: string }>(
    sql,
    column(origins.map(({ versionId }) => versionId)),
    (places) => `SELECT id FROM orrery_versions WHERE id IN (${places}) AND deleted_at IS NULL`,
  );
  return new Set(found.map(({ id }) => id));
}

/** Adds each row's last values to the columns `sums` of the row that has its first as `key`. */
async function addUp(sql: Sql, table: string, key: string[], sums: string[], rows: SqlValue[][]): Promise<void> {
  const merged = new Map<string, SqlValue[]>();
  for (const row of rows) {
    const name = row.slice(0, key.length).join(" ");
    const known = merged.get(name);
    merged.set(
      name,
      row.map((value, at) => (known && at >= key.length ? Number(known[at]) + Number(value) : value)),
    );
  }
  await forRows(
    sql,
    [...merged.values()],
    (places) => `INSERT INTO ${table} VALUES ${places} ${adding(table, key, sums)}`,
  );
}

async function writeTallies(sql: Sql, tallies: readonly Tally[], alive: ReadonlySet<string>): Promise<void> {
  const [usage, days, errors]: SqlValue[][][] = [[], [], []];
  for (const { tenant, at, origin, code, line, runs, fuel } of tallies) {
    const day = dayOf(at);
    const sums = [runs, code === "" ? 0 : runs, fuel];
    usage.push([tenant, day, ...sums]);
    if (!origin || !alive.has(origin.versionId)) continue;
    days.push([tenant, origin.script, day, ...sums]);
    if (code !== "") errors.push([tenant, origin.script, day, origin.version, code, line, runs]);
  }
  const sums = ["runs", "failed", "fuel"];
  await addUp(sql, "orrery_usage", ["tenant", "day"], sums, usage);
  await addUp(sql, "orrery_script_days", ["tenant", "script", "day"], sums, days);
  await addUp(sql, "orrery_script_errors", ["tenant", "script", "day", "version", "code", "line"], ["runs"], errors);
}

async function keepWithinBytes(sql: Sql, { tenant, bytes }: Total, mostBytes: number): Promise<void> {
  for (let excess = bytes - mostBytes; excess > 0;) {
    const oldest = await sql.query<{ bytes: number }>(
      `SELECT bytes FROM orrery_runs WHERE tenant = $1 ORDER BY id LIMIT ${OLDEST_AT_ONCE}`,
      tenant,
    );
    if (oldest.length === 0) return;
    let count = 0;
    while (excess > 0 && count < oldest.length) excess -= oldest[count++].bytes;
    await changeTotals(sql, await deleteOldest(sql, count, "tenant = $1", tenant), -1);
  }
}

async function writeRecords(sql: Sql, given: readonly NewRecord[], mostBytes: number): Promise<void> {
  const scriptOf = ({ tenant, script }: Sized | NewRecord): string => `${tenant} ${script}`;
  const keeps = new Map(given.map((record) => [scriptOf(record), record.keep]));
  const records = given.map((record) => ({ ...record, bytes: Buffer.byteLength(record.body) + ROW_BYTES }));
  await forRows(
    sql,
    records.map(({ tenant, id, script, version, contract, ref, code, usage, at, expiresAt, bytes, body }) => [
      ...[tenant, id, script, version, contract ?? null, toColumn(ref), code ? "error" : "ok", code || null],
      ...[usage, at, expiresAt, bytes, body],
    ]),
    (places) => `INSERT INTO orrery_runs VALUES ${places}`,
  );

  const totals = await changeTotals(sql, records, 1);
  const displaced: Sized[][] = [];
  for (const total of totals) {
    const excess = total.script === ALL_SCRIPTS ? 0 : total.runs - keeps.get(scriptOf(total))!;
    if (excess > 0)
      displaced.push(await deleteOldest(sql, excess, "tenant = $1 AND script = $2", total.tenant, total.script));
  }
  const latest = [...totals, ...(await changeTotals(sql, displaced.flat(), -1))];
  const tenants = new Map(latest.filter(({ script }) => script === ALL_SCRIPTS).map((total) => [total.tenant, total]));
  for (const total of tenants.values()) await keepWithinBytes(sql, total, mostBytes);
}

/** `mostBytes` caps each tenant's records. */
export function writeBatch(database: Database, batch: Batch, mostBytes: number): Promise<void> {
  return database.write([], async (sql) => {
    if (!(await isFirstTime(sql, batch))) return;
    const all = [...batch.records, ...batch.tallies];
    await lockHistory(
      sql,
      all.map(({ tenant }) => tenant),
    );
    const oldest = all.reduce((least, one) => Math.min(least, "startedAt" in one ? one.startedAt : one.at), Date.now());
    const isErased = await erasuresSince(sql, database.dialect, oldest);
    const alive = await undeleted(sql, [...batch.records, ...batch.tallies.flatMap(({ origin }) => origin ?? [])]);

    const isWanted = (record: NewRecord): boolean =>
      alive.has(record.versionId) &&
      record.startedAt > Date.now() - NOTE_LIFE_MS &&
      !isErased(record.tenant, record.startedAt, record);
    await writeRecords(sql, batch.records.filter(isWanted), mostBytes);
    const erased = batch.tallies.filter(({ tenant, at }) => isErased(tenant, at));
    const counted = batch.tallies.filter(({ tenant, at }) => !isErased(tenant, at));
    await writeTallies(sql, counted, alive);
    // Taking the lock has brought back the name of a tenant that was deleted.
    await forRows(
      sql,
      column(erased.map(({ tenant }) => tenant)),
      (places) => `DELETE FROM orrery_run_totals WHERE tenant IN (${places}) AND runs = 0`,
    );
  });
}

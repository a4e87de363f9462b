// How many records each script has, and how many bytes each tenant's take. A tenant's row of totals is also the lock on
// its history, which is apart from the lock on its scripts: recording never waits for a save, nor a save for it.
import { setImmediate } from "node:timers/promises";
import type { Sql, SqlValue } from "../database.ts";
import { column, forRows } from "../rows.ts";

/** In place of a script's name, for the tenant as a whole. */
export const ALL_SCRIPTS = "";

export interface Total {
  readonly tenant: string;
  readonly script: string;
  readonly runs: number;
  readonly bytes: number;
}

export type Sized = Omit<Total, "runs">;

function add(sql: Sql, rows: SqlValue[][]): Promise<Total[]> {
  return forRows(
    sql,
    rows,
    (places) => `INSERT INTO orrery_run_totals VALUES ${places} ON CONFLICT (tenant, script) DO UPDATE
      SET runs = orrery_run_totals.runs + excluded.runs, bytes = orrery_run_totals.bytes + excluded.bytes RETURNING *`,
  );
}

/** Holds off all others who write these tenants' records or counts, until the transaction ends. */
export async function lockHistory(sql: Sql, tenants: Iterable<string>): Promise<void> {
  await add(
    sql,
    column(tenants).map(([tenant]) => [tenant, ALL_SCRIPTS, 0, 0]),
  );
}

/** Counts records in or out, and gives the totals that changed. */
export function changeTotals(sql: Sql, records: readonly Sized[], sign: 1 | -1): Promise<Total[]> {
  const sums = new Map<string, [string, string, number, number]>();
  for (const { tenant, script, bytes } of records) {
    for (const name of [script, ALL_SCRIPTS]) {
      const sum = sums.get(`${tenant} ${name}`) ?? [tenant, name, 0, 0];
      sum[2] += sign;
      sum[3] += sign * bytes;
      sums.set(`${tenant} ${name}`, sum);
    }
  }
  return add(sql, [...sums.values()]);
}

/** Deletes the oldest `most` records that meet `where`, in which `$1` is the tenant. The totals are the caller's to change. */
export function deleteOldest(sql: Sql, most: number, where: string, ...values: SqlValue[]): Promise<Sized[]> {
  return sql.query(
    `DELETE FROM orrery_runs WHERE tenant = $1
     AND id IN (SELECT id FROM orrery_runs WHERE ${where} ORDER BY id LIMIT $${values.length + 1})
     RETURNING tenant, script, bytes`,
    ...values,
    most,
  );
}

const ROWS_AT_ONCE = 500;

/** Deletes every record that meets `where`, in statements that each end well within the database's time limit. */
export async function deleteRecords(sql: Sql, where: string, ...values: SqlValue[]): Promise<void> {
  for (;;) {
    const deleted = await deleteOldest(sql, ROWS_AT_ONCE, where, ...values);
    await changeTotals(sql, deleted, -1);
    if (deleted.length < ROWS_AT_ONCE) return;
    // SQLite works on this thread, which has requests to serve.
    await setImmediate();
  }
}

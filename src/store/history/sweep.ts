// Deletes what has outlived its time. Reads leave it out already, so this only frees the room. Replicas may sweep at once.
import { DAY_MS } from "../../text/units.ts";
import type { Database } from "../database.ts";
import { dayOf } from "./batches.ts";
import { NOTE_LIFE_MS } from "./erasure.ts";
import { changeTotals, deleteOldest, lockHistory } from "./totals.ts";

const COUNTED_DAYS = 400;
const TENANTS_AT_ONCE = 50;
const RECORDS_AT_ONCE = 2000;

/** The first day whose counts are still kept. */
export const firstCountedDay = (): string => dayOf(Date.now() - (COUNTED_DAYS - 1) * DAY_MS);

/** It does a bounded part of the work, and gives whether there may be more. */
export async function sweep(database: Database): Promise<boolean> {
  const now = Date.now();
  const firstDay = firstCountedDay();
  const due = await database.write([], (sql) =>
    sql.query<{ tenant: string }>(
      `SELECT tenant FROM (SELECT tenant FROM orrery_runs WHERE expires_at <= $1 LIMIT ${RECORDS_AT_ONCE}) expired
     UNION SELECT tenant FROM orrery_usage WHERE day < $2 LIMIT ${TENANTS_AT_ONCE}`,
      now,
      firstDay,
    ),
  );
  for (const { tenant } of due) {
    await database.write([], async (sql) => {
      await lockHistory(sql, [tenant]);
      await changeTotals(
        sql,
        await deleteOldest(sql, RECORDS_AT_ONCE, "tenant = $1 AND expires_at <= $2", tenant, now),
        -1,
      );
      for (const table of ["orrery_usage", "orrery_script_days", "orrery_script_errors"]) {
        await sql.query(`DELETE FROM ${table} WHERE tenant = $1 AND day < $2`, tenant, firstDay);
      }
    });
  }
  if (due.length > 0) return true;
  await database.write([], async (sql) => {
    // Twice their life, as a margin for replicas' clocks.
    await sql.query("DELETE FROM orrery_erasures WHERE erased_at < $1", now - 2 * NOTE_LIFE_MS);
    await sql.query("DELETE FROM orrery_batches WHERE written_at < $1", now - DAY_MS);
    await sql.query("DELETE FROM orrery_tokens WHERE expires_at < $1", now - NOTE_LIFE_MS);
  });
  return false;
}

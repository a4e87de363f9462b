// Erasing records, those that some replica has yet to write too. An erasure leaves a note of its time, and a replica
// drops each record that began before then. Both hold the history's lock, so neither can slip past the other.
//
// A deleted script needs no note: its records are dropped because their version is gone.
import { hash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Dialect, Sql } from "../database.ts";
import { conditions } from "../rows.ts";
import { deleteRecords, lockHistory } from "./totals.ts";

/** How long a note is kept. A record that has waited longer to be written is dropped. */
export const NOTE_LIFE_MS = 3_600_000;

/** With neither, all that the tenant has, counts included. */
export interface ErasedRuns {
  readonly script?: string;
  readonly ref?: string;
}

/** A hash, so that the note does not keep the reference that was erased. */
const targetOf = (tenant: string, { script, ref }: ErasedRuns): string =>
  hash("sha256", JSON.stringify([tenant, script, ref]), "base64url");

/** What to add to this machine's time to get the database's, which all replicas share. Too little to measure is 0. */
async function clockOffset(sql: Sql, { clock }: Dialect): Promise<number> {
  if (!clock) return 0;
  const before = Date.now();
  const [{ now }] = await sql.query<{ now: number }>(`SELECT ${clock} AS now`);
  const after = Date.now();
  return now >= before - 1 && now <= after + 1 ? 0 : now - Math.round((before + after) / 2);
}

export async function eraseRuns(sql: Sql, dialect: Dialect, tenant: string, erased: ErasedRuns): Promise<void> {
  await lockHistory(sql, [tenant]);
  const offset = await clockOffset(sql, dialect);
  await sql.query(
    "INSERT INTO orrery_erasures VALUES ($1, $2) ON CONFLICT (target) DO UPDATE SET erased_at = excluded.erased_at",
    targetOf(tenant, erased),
    Date.now() + offset,
  );
  const ref = erased.ref === undefined ? undefined : JSON.stringify(erased.ref);
  const { where, values } = conditions({ "tenant = ?": tenant, "script = ?": erased.script, "ref = ?": ref });
  await deleteRecords(sql, where, ...values);
  // A run that begins once this has returned must not share the note's millisecond.
  await sleep(2);
}

const SCRIPT_TABLES = ["orrery_run_totals", "orrery_script_days", "orrery_script_errors"];

export async function eraseScriptHistory(sql: Sql, tenant: string, script: string): Promise<void> {
  await lockHistory(sql, [tenant]);
  await deleteRecords(sql, "tenant = $1 AND script = $2", tenant, script);
  for (const table of SCRIPT_TABLES) {
    await sql.query(`DELETE FROM ${table} WHERE tenant = $1 AND script = $2`, tenant, script);
  }
}

export async function eraseTenantHistory(sql: Sql, dialect: Dialect, tenant: string): Promise<void> {
  await eraseRuns(sql, dialect, tenant, {});
  for (const table of [...SCRIPT_TABLES, "orrery_usage"])
    await sql.query(`DELETE FROM ${table} WHERE tenant = $1`, tenant);
}

/** Whether an erasure covers what began at `at`, by this machine's clock. */
export type IsErased = (tenant: string, at: number, run?: ErasedRuns) => boolean;

/** Reads the erasures since `oldest`. Call it under the history's lock. */
export async function erasuresSince(sql: Sql, dialect: Dialect, oldest: number): Promise<IsErased> {
  const offset = await clockOffset(sql, dialect);
  const notes = await sql.query<{ target: string; erased_at: number }>(
    "SELECT target, erased_at FROM orrery_erasures WHERE erased_at >= $1",
    oldest + offset,
  );
  if (notes.length === 0) return () => false;
  const times = new Map(notes.map(({ target, erased_at: at }) => [target, at - offset]));
  return (tenant, at, { script, ref } = {}) =>
    [{}, { script }, { ref }, { script, ref }].some((erased) => at <= (times.get(targetOf(tenant, erased)) ?? -1));
}

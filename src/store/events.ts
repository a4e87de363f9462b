// Who saved, published and turned off a script, and why.
import type { PageRequest, Sql } from "./database.ts";
import { fromColumn, toColumn } from "./rows.ts";

/** Publishing makes no version, so the cap on a tenant's bytes alone would not bound these. */
const MOST_EVENTS = 10_000;

export const ACTIONS = ["saved", "published", "unpublished"] as const;

export interface Attribution {
  readonly author?: string;
  readonly note?: string;
  readonly keyId?: string;
}

export interface NewEvent extends Attribution {
  readonly action: (typeof ACTIONS)[number];
  readonly version: number;
}

export interface ScriptEvent extends NewEvent {
  readonly number: number;
  readonly at: string;
}

interface Script {
  readonly tenant: string;
  readonly name: string;
}

export const bytesOf = ({ author = "", note = "" }: Attribution): number => Buffer.byteLength(author + note);

/** Erases a script's events, up to a number if one is given. It needs the tenant's lock. */
export async function eraseEvents(sql: Sql, { tenant, name }: Script, upTo = Number.MAX_SAFE_INTEGER): Promise<void> {
  const erased = await sql.query<{ bytes: number }>(
    "DELETE FROM orrery_events WHERE tenant = $1 AND name = $2 AND number <= $3 RETURNING bytes",
    tenant,
    name,
    upTo,
  );
  await charge(sql, tenant, -erased.reduce((sum, { bytes }) => sum + bytes, 0));
}

async function charge(sql: Sql, tenant: string, bytes: number): Promise<void> {
  if (bytes !== 0) await sql.query("UPDATE orrery_tenants SET bytes = bytes + $2 WHERE name = $1", tenant, bytes);
}

/** It needs the tenant's lock. */
export async function addEvent(sql: Sql, script: Script, event: NewEvent): Promise<void> {
  const { tenant, name } = script;
  const [{ last }] = await sql.query<{ last: number | null }>(
    "SELECT max(number) AS last FROM orrery_events WHERE tenant = $1 AND name = $2",
    tenant,
    name,
  );
  const number = (last ?? 0) + 1;
  await sql.query(
    "INSERT INTO orrery_events VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)",
    ...[tenant, name, number, new Date().toISOString(), event.action, event.version],
    ...[toColumn(event.author), toColumn(event.note), event.keyId ?? null, bytesOf(event)],
  );
  await charge(sql, tenant, bytesOf(event));
  if (number > MOST_EVENTS) await eraseEvents(sql, script, number - MOST_EVENTS);
}

/** Newest first. */
export async function listEvents(
  sql: Sql,
  { tenant, name }: Script,
  page: PageRequest<number>,
): Promise<ScriptEvent[]> {
  const rows = await sql.query<Omit<ScriptEvent, keyof Attribution> & Record<keyof Attribution, string | null>>(
    `SELECT number, created_at AS at, action, version, author, note, key_id AS "keyId" FROM orrery_events
     WHERE tenant = $1 AND name = $2 AND number < $3 ORDER BY number DESC LIMIT $4`,
    tenant,
    name,
    page.after ?? Number.MAX_SAFE_INTEGER,
    page.limit,
  );
  return rows.map((row) => ({
    ...row,
    author: fromColumn(row.author),
    note: fromColumn(row.note),
    keyId: row.keyId ?? undefined,
  }));
}

// Taking a script away from those that import it. Each of these needs the tenant's lock.
import type { Sql } from "./database.ts";
import { StoreError } from "./errors.ts";

const MOST_IMPORTERS_NAMED = 10;

/** A script within a transaction that holds its tenant's lock. */
export interface LockedName {
  readonly sql: Sql;
  readonly tenant: string;
  readonly name: string;
}

export async function refuseIfImported({ sql, tenant, name }: LockedName): Promise<void> {
  const importers = await sql.query<{ name: string }>(
    `SELECT s.name FROM orrery_versions used
     JOIN orrery_imports i ON i.imported = used.id
     JOIN orrery_versions v ON v.id = i.importer
     JOIN orrery_scripts s ON s.tenant = v.tenant AND s.name = v.name AND s.live = v.version
     WHERE used.tenant = $1 AND used.name = $2 AND used.deleted_at IS NULL AND s.name <> $2
     ORDER BY s.name LIMIT ${MOST_IMPORTERS_NAMED}`,
    tenant,
    name,
  );
  if (importers.length === 0) return;
  const names = importers.map((importer) => `"${importer.name}"`).join(", ");
  throw new StoreError("script-in-use", `The script "${name}" is imported by the live version of ${names}.`);
}

/** Erases the versions, of this script and of those deleted before, that no other version reaches by its imports. */
export async function deleteVersions({ sql, tenant, name }: LockedName): Promise<void> {
  const isGone = (table: string): string => `(${table}.name = $2 OR ${table}.deleted_at IS NOT NULL)`;
  const erased = await sql.query<{ bytes: number }>(
    `WITH RECURSIVE kept (id) AS (
       SELECT used.id FROM orrery_versions used
       JOIN orrery_imports i ON i.imported = used.id
       JOIN orrery_versions v ON v.id = i.importer
       WHERE used.tenant = $1 AND ${isGone("used")} AND NOT ${isGone("v")}
       UNION SELECT i.imported FROM orrery_imports i JOIN kept ON kept.id = i.importer
     )
     DELETE FROM orrery_versions
     WHERE tenant = $1 AND ${isGone("orrery_versions")} AND id NOT IN (SELECT id FROM kept) RETURNING bytes`,
    tenant,
    name,
  );
  const freed = erased.reduce((sum, { bytes }) => sum + bytes, 0);
  await sql.query("UPDATE orrery_tenants SET bytes = bytes - $2 WHERE name = $1", tenant, freed);
  // Marking comes last, because SQLite rewrites a whole row, source and all, to change it.
  await sql.query(
    "UPDATE orrery_versions SET deleted_at = $3 WHERE tenant = $1 AND name = $2 AND deleted_at IS NULL",
    tenant,
    name,
    new Date().toISOString(),
  );
}

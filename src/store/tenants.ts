// A tenant comes into being with its first script or key.
import type { Database, PageRequest, Sql } from "./database.ts";
import { StoreError } from "./errors.ts";

/** The tenant of a key that may act for any. */
export const ANY_TENANT = "*";

/** The rule for the names of scripts and of tenants. */
export const NAME = /^[\w-]{1,64}$/;

export interface Tenant {
  readonly name: string;
  readonly scripts: number;
  readonly bytes: number;
  readonly createdAt: string;
}

/** Makes the tenant if need be, holds off its other writers until the transaction ends, and gives its stored bytes. */
export async function lockTenant(sql: Sql, name: string): Promise<number> {
  const [{ bytes }] = await sql.query<{ bytes: number }>(
    `INSERT INTO orrery_tenants VALUES ($1, 0, $2)
     ON CONFLICT (name) DO UPDATE SET bytes = orrery_tenants.bytes RETURNING bytes`,
    name,
    new Date().toISOString(),
  );
  return bytes;
}

export class TenantStore {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  list({ after = "", limit }: PageRequest<string>): Promise<Tenant[]> {
    return this.#database.query(
      `SELECT name, bytes, created_at AS "createdAt",
         (SELECT count(latest) FROM orrery_scripts WHERE tenant = t.name) AS scripts
       FROM orrery_tenants t WHERE name > $1 ORDER BY name LIMIT $2`,
      after,
      limit,
    );
  }

  /** Erases its scripts and keys. */
  delete(name: string): Promise<void> {
    return this.#database.write(["keys", `scripts ${name}`], async (sql) => {
      const erased = await sql.query("DELETE FROM orrery_tenants WHERE name = $1 RETURNING name", name);
      if (erased.length === 0) throw new StoreError("not-found", `There is no tenant named "${name}".`);
      await sql.query("DELETE FROM orrery_keys WHERE tenant = $1", name);
    });
  }
}

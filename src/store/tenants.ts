// A tenant comes into being with its first script, key, token or rate.
import type { Database, PageRequest, Sql, SqlValue } from "./database.ts";
import { StoreError } from "./errors.ts";
import { eraseTenantHistory } from "./history/erasure.ts";

/** The tenant of a key that may act for any. */
export const ANY_TENANT = "*";

/** The rule for the names of scripts and of tenants. */
export const NAME = /^[\w-]{1,64}$/;

export interface Tenant {
  readonly name: string;
  readonly scripts: number;
  readonly bytes: number;
  readonly createdAt: string;
  readonly requestsPerSecond?: number;
}

/** Makes the tenant if need be, holds off its other writers until the transaction ends, and gives its stored bytes. */
export async function lockTenant(sql: Sql, name: string): Promise<number> {
  const [{ bytes }] = await sql.query<{ bytes: number }>(
    `INSERT INTO orrery_tenants (name, bytes, created_at) VALUES ($1, 0, $2)
     ON CONFLICT (name) DO UPDATE SET bytes = orrery_tenants.bytes RETURNING bytes`,
    name,
    new Date().toISOString(),
  );
  return bytes;
}

async function tenantsWhere(sql: Sql, where: string, ...values: SqlValue[]): Promise<Tenant[]> {
  const rows = await sql.query<Tenant & { rate: number | null }>(
    `SELECT name, bytes, created_at AS "createdAt", requests_per_second AS rate,
       (SELECT count(latest) FROM orrery_scripts WHERE tenant = t.name) AS scripts
     FROM orrery_tenants t WHERE ${where}`,
    ...values,
  );
  return rows.map(({ rate, ...tenant }) => (rate === null ? tenant : { ...tenant, requestsPerSecond: rate }));
}

export class TenantStore {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  list({ after = "", limit }: PageRequest<string>): Promise<Tenant[]> {
    return tenantsWhere(this.#database, "name > $1 ORDER BY name LIMIT $2", after, limit);
  }

  /** Without a rate, it has no limit. */
  setRate(name: string, requestsPerSecond: number | undefined): Promise<Tenant> {
    return this.#database.write(["tenants"], async (sql) => {
      await lockTenant(sql, name);
      await sql.query(
        "UPDATE orrery_tenants SET requests_per_second = $2 WHERE name = $1",
        name,
        requestsPerSecond ?? null,
      );
      return (await tenantsWhere(sql, "name = $1", name))[0];
    });
  }

  /** Of every tenant that has one. */
  async rates(): Promise<Map<string, number>> {
    const rows = await this.#database.query<{ name: string; rate: number }>(
      "SELECT name, requests_per_second AS rate FROM orrery_tenants WHERE requests_per_second IS NOT NULL",
    );
    return new Map(rows.map(({ name, rate }) => [name, rate]));
  }

  /** Erases its scripts, keys, tokens, records and counts. */
  async delete(name: string): Promise<void> {
    await this.#database.write(["keys", "tenants", `scripts ${name}`], async (sql) => {
      const erased = await sql.query("DELETE FROM orrery_tenants WHERE name = $1 RETURNING name", name);
      if (erased.length === 0) throw new StoreError("not-found", `There is no tenant named "${name}".`);
      await sql.query("DELETE FROM orrery_keys WHERE tenant = $1", name);
      await eraseTenantHistory(sql, this.#database.dialect, name);
    });
    await this.#database.scrub?.();
  }
}

// Keys are 256 random bits, so one fast hash keeps them as safe as a slow one would.
import { hash, randomBytes, randomUUID } from "node:crypto";
import type { Limits } from "../engine/limits.ts";
import type { Database, PageRequest } from "./database.ts";
import { StoreError } from "./errors.ts";
import { ANY_TENANT, lockTenant } from "./tenants.ts";

export interface Grant {
  readonly tenant: string;
  readonly scopes: readonly string[];
  readonly limits?: Partial<Limits>;
  readonly requestsPerSecond?: number;
  readonly expiresAt?: string;
}

export interface Key extends Grant {
  readonly id: string;
  readonly createdAt: string;
}

interface KeyRow {
  id: string;
  tenant: string;
  scopes: string;
  limits: string | null;
  requests_per_second: number | null;
  created_at: string;
  expires_at: string | null;
}

/** What every stored key starts with, so that secret scanners can spot one. */
export const KEY_PREFIX = "orrery_";

export const hashOfKey = (secret: string): string => hash("sha256", secret);

const keyOf = (row: KeyRow): Key => ({
  id: row.id,
  tenant: row.tenant,
  scopes: JSON.parse(row.scopes),
  limits: row.limits === null ? undefined : JSON.parse(row.limits),
  requestsPerSecond: row.requests_per_second ?? undefined,
  createdAt: row.created_at,
  expiresAt: row.expires_at ?? undefined,
});

export class KeyStore {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** `key` is the secret, which cannot be had again. */
  async create({ tenant, scopes, limits, requestsPerSecond, expiresAt }: Grant): Promise<Key & { key: string }> {
    const secret = KEY_PREFIX + randomBytes(32).toString("hex");
    const [row] = await this.#database.write([], async (sql) => {
      if (tenant !== ANY_TENANT) await lockTenant(sql, tenant);
      return sql.query<KeyRow>(
        "INSERT INTO orrery_keys VALUES ($1, $2, $3, $4, $5, $6, $7, $8) RETURNING *",
        randomUUID(),
        hashOfKey(secret),
        tenant,
        JSON.stringify(scopes),
        limits ? JSON.stringify(limits) : null,
        requestsPerSecond ?? null,
        new Date().toISOString(),
        expiresAt ?? null,
      );
    });
    return { ...keyOf(row), key: secret };
  }

  /** Finds expired keys too. */
  async find(keyHash: string): Promise<Key | undefined> {
    return (await this.#database.query<KeyRow>("SELECT * FROM orrery_keys WHERE hash = $1", keyHash)).map(keyOf)[0];
  }

  async list({ after = "", limit }: PageRequest<string>, tenant?: string): Promise<Key[]> {
    const rows = await this.#database.query<KeyRow>(
      `SELECT * FROM orrery_keys WHERE id > $1 ${tenant ? "AND tenant = $3" : ""} ORDER BY id LIMIT $2`,
      after,
      limit,
      ...(tenant ? [tenant] : []),
    );
    return rows.map(keyOf);
  }

  revoke(id: string): Promise<void> {
    return this.#database.write(["keys"], async (sql) => {
      const revoked = await sql.query("DELETE FROM orrery_keys WHERE id = $1 RETURNING id", id);
      if (revoked.length === 0) throw new StoreError("not-found", `There is no key with the id "${id}".`);
    });
  }
}

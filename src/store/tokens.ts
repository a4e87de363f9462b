// Tokens for pages. Like a key, one is stored only as its hash. It goes when its key or its tenant does.
import { randomBytes } from "node:crypto";
import type { Database } from "./database.ts";
import { StoreError } from "./errors.ts";
import { type Grant, hashOfKey, KEY_PREFIX } from "./keys.ts";
import { lockTenant } from "./tenants.ts";

export const TOKEN_PREFIX = `${KEY_PREFIX}page_`;

export interface Token extends Grant {
  readonly expiresAt: string;
  readonly contract: string;
  readonly script?: string;
  readonly author: string;
  /** The stored key that made it. */
  readonly keyId?: string;
  /** Without `keyId`: its `sealOf` under the admin key that made it. */
  readonly seal?: string;
}

/** It tells whether the admin key is still the one that made a token, and gives nothing away without that token. */
export const sealOf = (secret: string, adminKey = ""): string => hashOfKey(`${secret} ${adminKey}`);

export class TokenStore {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** Gives the secret, which cannot be had again. */
  async create(token: Omit<Token, "seal">, adminKey: string | undefined): Promise<string> {
    const secret = TOKEN_PREFIX + randomBytes(32).toString("hex");
    const { tenant, keyId = null, expiresAt } = token;
    const settings = JSON.stringify({ ...token, seal: keyId ? undefined : sealOf(secret, adminKey) });
    await this.#database.write([], async (sql) => {
      await lockTenant(sql, tenant);
      // This holds the key's row, so that it cannot be revoked before the token is there to go with it.
      const held =
        keyId && (await sql.query("UPDATE orrery_keys SET tenant = tenant WHERE id = $1 RETURNING id", keyId));
      if (held && held.length === 0) throw new StoreError("not-found", "This key has just been revoked.");
      await sql.query("DELETE FROM orrery_tokens WHERE tenant = $1 AND expires_at < $2", tenant, Date.now());
      const row = [hashOfKey(secret), tenant, keyId, Date.parse(expiresAt), settings];
      await sql.query("INSERT INTO orrery_tokens VALUES ($1, $2, $3, $4, $5)", ...row);
    });
    return secret;
  }

  /** Finds expired tokens too. */
  async find(hash: string): Promise<Token | undefined> {
    const [row] = await this.#database.query<{ settings: string }>(
      "SELECT settings FROM orrery_tokens WHERE hash = $1",
      hash,
    );
    return row && JSON.parse(row.settings);
  }
}

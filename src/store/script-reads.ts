// Reading scripts. A deleted version is found only through the imports of another.
import { parseAsWritten } from "../text/exact-json.ts";
import type { ScriptContent } from "../sandbox/types.ts";
import type { Database, PageRequest, SqlValue } from "./database.ts";
import { StoreError } from "./errors.ts";
import type { Listed, VersionBody, VersionHead } from "./script-types.ts";

const HEAD = `v.id, v.name, v.version, v.created_at AS "createdAt", v.settings`;
const LISTED = `SELECT ${HEAD}, s.latest AS "latestVersion", s.live AS "liveVersion"
  FROM orrery_scripts s JOIN orrery_versions v ON v.tenant = s.tenant AND v.name = s.name
  WHERE v.deleted_at IS NULL AND s.tenant = $1`;
// As a subquery, so that even stale statistics cannot make PostgreSQL walk a script's versions to find this one.
const CURRENT = "(SELECT coalesce(live, latest) FROM orrery_scripts WHERE tenant = $1 AND name = $2)";

export class ScriptReader {
  protected readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Without `version`: the live one, or the latest if none is live. */
  async find(tenant: string, name: string, version?: number): Promise<Listed | undefined> {
    const text = `${LISTED} AND s.name = $2 AND v.version = coalesce($3, ${CURRENT})`;
    const [found] = await this.#heads<Listed>(text, tenant, name, version ?? null);
    return found;
  }

  /** By name, each as `find` gives it. */
  list(tenant: string, { after = "", limit }: PageRequest<string>): Promise<Listed[]> {
    const text = `${LISTED} AND s.name > $2 AND v.version = coalesce(s.live, s.latest) ORDER BY s.name LIMIT $3`;
    return this.#heads(text, tenant, after, limit);
  }

  /** Oldest first. */
  versions(tenant: string, name: string, { after = 0, limit }: PageRequest<number>): Promise<Listed[]> {
    const text = `${LISTED} AND s.name = $2 AND v.version > $3 ORDER BY v.version LIMIT $4`;
    return this.#heads(text, tenant, name, after, limit);
  }

  async load({ id, name }: VersionHead): Promise<VersionBody> {
    // The imports come first: if the version is still there afterwards, they were whole.
    const imports = await this.#heads<VersionHead>(
      `SELECT ${HEAD} FROM orrery_imports i JOIN orrery_versions v ON v.id = i.imported
       WHERE i.importer = $1 ORDER BY v.name`,
      id,
    );
    const [row] = await this.database.query<{ content: string }>(
      "SELECT content FROM orrery_versions WHERE id = $1",
      id,
    );
    if (!row) throw new StoreError("not-found", `The script "${name}" has been deleted.`);
    return { ...(parseAsWritten(row.content) as ScriptContent), imports };
  }

  async #heads<Head extends VersionHead>(text: string, ...values: SqlValue[]): Promise<Head[]> {
    const rows = await this.database.query<{ settings: string }>(text, ...values);
    return rows.map(({ settings, ...head }) => ({ ...head, ...JSON.parse(settings) }));
  }
}

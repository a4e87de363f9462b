// Reading scripts. A deleted version is found only through the imports of another.
import type { Database, PageRequest, SqlValue } from "./database.ts";
import { StoreError } from "./errors.ts";
import type { Listed, VersionBody, VersionHead } from "./script-types.ts";

const HEAD = `v.id, v.name, v.version, v.created_at AS "createdAt", v.settings`;
const LISTED = `SELECT ${HEAD}, s.latest AS "latestVersion", s.live AS "liveVersion"
  FROM orrery_scripts s JOIN orrery_versions v ON v.tenant = s.tenant AND v.name = s.name
  WHERE v.deleted_at IS NULL AND s.tenant = $1`;
const IS_CURRENT = "v.version = coalesce(s.live, s.latest)";

export class ScriptReader {
  protected readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Without `version`: the live one, or the latest if none is live. */
  async find(tenant: string, name: string, version?: number): Promise<Listed | undefined> {
    const [found] = await (version === undefined
      ? this.#heads<Listed>(`${LISTED} AND s.name = $2 AND ${IS_CURRENT}`, tenant, name)
      : this.#heads<Listed>(`${LISTED} AND s.name = $2 AND v.version = $3`, tenant, name, version));
    return found;
  }

  /** By name, each as `find` gives it. */
  list(tenant: string, { after = "", limit }: PageRequest<string>): Promise<Listed[]> {
    return this.#heads(`${LISTED} AND s.name > $2 AND ${IS_CURRENT} ORDER BY s.name LIMIT $3`, tenant, after, limit);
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
    return { ...JSON.parse(row.content), imports };
  }

  async #heads<Head extends VersionHead>(text: string, ...values: SqlValue[]): Promise<Head[]> {
    const rows = await this.database.query<{ settings: string }>(text, ...values);
    return rows.map(({ settings, ...head }) => ({ ...head, ...JSON.parse(settings) }));
  }
}

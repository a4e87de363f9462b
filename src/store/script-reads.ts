// Reading scripts. A deleted version is found only through the imports of another.
import type { ScriptContent } from "../sandbox/types.ts";
import { parseAsWritten } from "../text/exact-json.ts";
import type { Database, PageRequest, Sql, SqlValue } from "./database.ts";
import { StoreError } from "./errors.ts";
import { listEvents, type ScriptEvent } from "./events.ts";
import { column, conditions, forRows } from "./rows.ts";
import type { Listed, Pin, VersionBody, VersionHead } from "./script-types.ts";

/** The columns that `headOf` takes, of a table called `v`. */
export const HEAD = `v.id, v.name, v.version, v.created_at AS "createdAt", v.settings`;
const LISTED = `SELECT ${HEAD}, s.latest AS "latestVersion", s.live AS "liveVersion",
    s.latest_contract AS "latestContract", s.live_contract AS "liveContract"
  FROM orrery_scripts s JOIN orrery_versions v ON v.tenant = s.tenant AND v.name = s.name
  WHERE v.deleted_at IS NULL AND s.tenant = $1`;
// As a subquery, so that even stale statistics cannot make PostgreSQL walk a script's versions to find this one.
const numberOf = (which: string): string => `(SELECT ${which} FROM orrery_scripts WHERE tenant = $1 AND name = $2)`;

/** A version that names no dialect is in Ad Astra, as all of format 1's are. */
export const UNNAMED_DIALECT = "adastra";

export function headOf<Head extends VersionHead>({ settings, ...head }: { settings: string }): Head {
  return { ...head, dialect: UNNAMED_DIALECT, ...JSON.parse(settings) };
}

async function heads<Head extends VersionHead>(sql: Sql, text: string, ...values: SqlValue[]): Promise<Head[]> {
  return (await sql.query<{ settings: string }>(text, ...values)).map(headOf<Head>);
}

/** Without `version`: the live one, or the latest if none is live. */
export async function findVersion(
  sql: Sql,
  tenant: string,
  name: string,
  version?: number | "latest",
): Promise<Listed | undefined> {
  const [number, otherwise] = version === "latest" ? [null, "latest"] : [version ?? null, "coalesce(live, latest)"];
  const text = `${LISTED} AND s.name = $2 AND v.version = coalesce($3, ${numberOf(otherwise)})`;
  return (await heads<Listed>(sql, text, tenant, name, number))[0];
}

export interface ScriptFilter {
  readonly name?: string;
  /** That of the live version or of the latest. */
  readonly contract?: string;
  /** That of both. */
  readonly onlyContract?: string;
}

const wasDeleted = ({ name }: VersionHead): StoreError =>
  new StoreError("not-found", `The script "${name}" has been deleted.`);

export class ScriptReader {
  protected readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Without `version`: the live one, or the latest if none is live. */
  find(tenant: string, name: string, version?: number | "latest"): Promise<Listed | undefined> {
    return findVersion(this.database, tenant, name, version);
  }

  /** By name, each as `find` gives it. */
  list(tenant: string, { after = "", limit }: PageRequest<string>, filter: ScriptFilter = {}): Promise<Listed[]> {
    const { where, values } = conditions({
      "s.tenant = ?": tenant,
      "s.name > ?": after,
      "s.name = ?": filter.name,
      "(s.live_contract = ? OR s.latest_contract = ?)": filter.contract,
      "s.latest_contract = ? AND (s.live IS NULL OR s.live_contract = ?)": filter.onlyContract,
    });
    const text = `${LISTED} AND ${where} AND v.version = coalesce(s.live, s.latest) ORDER BY s.name`;
    return heads(this.database, `${text} LIMIT $${values.length + 1}`, ...values, limit);
  }

  /** The live versions that have a contract, by name. */
  inContract(tenant: string, contract: string): Promise<Listed[]> {
    const text = `${LISTED} AND s.live_contract = $2 AND v.version = s.live ORDER BY s.name`;
    return heads(this.database, text, tenant, contract);
  }

  /** Oldest first. */
  versions(tenant: string, name: string, { after = 0, limit }: PageRequest<number>): Promise<Listed[]> {
    const text = `${LISTED} AND s.name = $2 AND v.version > $3 ORDER BY v.version LIMIT $4`;
    return heads(this.database, text, tenant, name, after, limit);
  }

  /** Newest first. */
  events(tenant: string, name: string, page: PageRequest<number>): Promise<ScriptEvent[]> {
    return listEvents(this.database, { tenant, name }, page);
  }

  async load(head: VersionHead): Promise<VersionBody> {
    // The imports come first: if the version is still there afterwards, they were whole.
    const imports = await heads(
      this.database,
      `SELECT ${HEAD} FROM orrery_imports i JOIN orrery_versions v ON v.id = i.imported
       WHERE i.importer = $1 ORDER BY v.name`,
      head.id,
    );
    return { ...(parseAsWritten(await this.#read(head, "content")) as ScriptContent), dialect: head.dialect, imports };
  }

  /** As JSON text, if it has any. */
  async tests(head: VersionHead): Promise<string | undefined> {
    return head.testsDigest && this.#read(head, "tests");
  }

  /** These versions, and every pin that they lead to. */
  pinsFrom(ids: readonly string[]): Promise<Pin[]> {
    return forRows(
      this.database,
      column(ids),
      (places) => `WITH RECURSIVE pins (importer, id) AS (
          SELECT nullif(id, id), id FROM orrery_versions WHERE id IN (${places})
          UNION SELECT i.importer, i.imported FROM orrery_imports i JOIN pins ON pins.id = i.importer
        )
        SELECT pins.importer, v.id, v.name, v.version, s.live AS "liveVersion" FROM pins
        JOIN orrery_versions v ON v.id = pins.id JOIN orrery_scripts s ON s.tenant = v.tenant AND s.name = v.name
        ORDER BY v.name`,
    );
  }

  async #read(head: VersionHead, name: "content" | "tests"): Promise<string> {
    const [row] = await this.database.query<{ json: string }>(
      `SELECT ${name} AS json FROM orrery_versions WHERE id = $1`,
      head.id,
    );
    if (!row) throw wasDeleted(head);
    return row.json;
  }
}

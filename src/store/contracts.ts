// Contracts, which all tenants share. Every write to one, or to a script that has one, locks the contract's row. So a
// script never goes live against a version that has just been replaced, and a change never misses a script.
import { hash, randomUUID } from "node:crypto";
import type { Limits } from "../engine/limits.ts";
import type { SentScript } from "../sandbox/types.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { parseAsWritten } from "../text/exact-json.ts";
import type { Database, PageRequest, Sql } from "./database.ts";
import { noSuchContract, Outdated, StoreError } from "./errors.ts";
import { forRows, fromColumn, jsonOf, toColumn } from "./rows.ts";
import { HEAD, headOf } from "./script-reads.ts";
import type { RecordPolicy, VersionHead } from "./script-types.ts";

export interface ContractSettings {
  readonly description?: string;
  readonly dialect: Dialect;
  readonly strict: boolean;
  readonly limits?: Partial<Limits>;
  readonly record?: RecordPolicy;
}

/** What its scripts are compiled with. */
export type ContractContent = Omit<SentScript, "source" | "dialect">;

export interface ContractExamples {
  readonly starter?: string;
  /** JSON text. */
  readonly samples?: string;
}

export type NewContract = ContractSettings & ContractContent & ContractExamples;

export interface ContractVersion extends ContractSettings {
  readonly id: string;
  readonly name: string;
  readonly version: number;
  readonly createdAt: string;
}

export interface LiveScript {
  readonly tenant: string;
  readonly head: VersionHead;
  /** The JSON of its `ScriptContent`. */
  readonly content: string;
}

export interface SaveContractOptions {
  /** The version that it was compared with. If another has been saved since, the save is `Outdated`. */
  readonly replaces: number | undefined;
  /** The `stamp` up to which live scripts were checked. If one has gone live since, nothing is saved. */
  readonly checkedUpTo?: number;
}

const IDS_AT_ONCE = 1024;
const SOURCES_AT_ONCE = 32;
const VERSIONS = "orrery_contracts c JOIN orrery_contract_versions v ON v.name = c.name";

export const contentJson = ({ contextSchema, resultSchema, functions, modules }: ContractContent): string =>
  jsonOf<ContractContent>({ contextSchema, resultSchema, functions, modules });

const withSettings = ({ settings, ...head }: { settings: string }): ContractVersion => ({
  ...head,
  ...JSON.parse(settings),
});

/** For a write to a script: holds the contract at the version that the script was checked against, and gives a stamp. */
export async function holdContract(sql: Sql, name: string, version: number | undefined): Promise<number> {
  const [row] = await sql.query<{ stamp: number }>(
    "UPDATE orrery_contracts SET stamp = stamp + 1 WHERE name = $1 AND latest = $2 RETURNING stamp",
    name,
    version ?? null,
  );
  if (!row) throw new Outdated();
  return row.stamp;
}

/** `change` completes "so it cannot…". */
async function refuseIfUsed(sql: Sql, name: string, change: string): Promise<void> {
  const [user] = await sql.query<{ tenant: string; name: string }>(
    "SELECT tenant, name FROM orrery_scripts WHERE live_contract = $1 OR latest_contract = $1 LIMIT 1",
    name,
  );
  if (!user) return;
  const example = `"${user.name}" of the tenant "${user.tenant}"`;
  throw new StoreError(
    "contract-in-use",
    `Scripts use the contract "${name}", such as ${example}, so it cannot ${change}.`,
  );
}

const IS_SAME = "SELECT 1 FROM orrery_contract_versions WHERE name = $1 AND version = $2 AND digest = $3";

function encode(given: NewContract): { columns: (string | null)[]; digest: string } {
  const { description, dialect, strict, limits, record } = given;
  const settings = jsonOf<ContractSettings>({ description, dialect, strict, limits, record });
  const columns = [settings, contentJson(given), toColumn(given.starter), given.samples ?? null];
  return { columns, digest: hash("sha256", columns.join("\n")) };
}

export class ContractStore {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** The latest version, unless one is named. */
  async find(name: string, version?: number, sql: Sql = this.#database): Promise<ContractVersion | undefined> {
    const text = `SELECT ${HEAD} FROM ${VERSIONS} WHERE c.name = $1 AND v.version = coalesce($2, c.latest)`;
    const [row] = await sql.query<{ settings: string }>(text, name, version ?? null);
    return row && withSettings(row);
  }

  async list({ after = "", limit }: PageRequest<string>): Promise<ContractVersion[]> {
    const text = `SELECT ${HEAD} FROM ${VERSIONS} WHERE c.name > $1 AND v.version = c.latest ORDER BY c.name LIMIT $2`;
    return (await this.#database.query<{ settings: string }>(text, after, limit)).map(withSettings);
  }

  async content(contract: ContractVersion): Promise<ContractContent> {
    return parseAsWritten((await this.#read<{ content: string }>(contract, "content")).content) as ContractContent;
  }

  async examples(contract: ContractVersion): Promise<ContractExamples> {
    const row = await this.#read<Record<keyof ContractExamples, string | null>>(contract, "starter, samples");
    return { starter: fromColumn(row.starter), samples: row.samples ?? undefined };
  }

  /** Any script that goes live after this call has a higher stamp. */
  async stamp(name: string): Promise<number> {
    const [row] = await this.#database.query<{ stamp: number }>(
      "SELECT stamp FROM orrery_contracts WHERE name = $1",
      name,
    );
    return row?.stamp ?? 0;
  }

  /** All tenants', by tenant and name, which `after` joins with a space. With `since`, those of a higher stamp. */
  async *liveScripts(name: string, after = " ", since = 0): AsyncGenerator<LiveScript> {
    // Without statistics PostgreSQL sorts all that follows the key for each page, so pages are large, and hold only ids.
    for (let key = after.split(" "); ;) {
      const page = await this.#database.query<{ tenant: string; name: string; id: string }>(
        `SELECT tenant, name,
           (SELECT id FROM orrery_versions v WHERE v.tenant = s.tenant AND v.name = s.name AND v.version = s.live) AS id
         FROM (SELECT tenant, name, live FROM orrery_scripts
               WHERE live_contract = $1 AND (tenant, name) > ($2, $3) AND live_stamp > $4
               ORDER BY tenant, name LIMIT ${IDS_AT_ONCE}) s ORDER BY tenant, name`,
        ...[name, ...key, since],
      );
      for (let start = 0; start < page.length; start += SOURCES_AT_ONCE) {
        yield* await this.#scripts(page.slice(start, start + SOURCES_AT_ONCE).map(({ id }) => [id]));
      }
      if (page.length < IDS_AT_ONCE) return;
      key = [page.at(-1)!.tenant, page.at(-1)!.name];
    }
  }

  refuseNewDialect(before: ContractVersion | undefined, dialect: Dialect, sql: Sql = this.#database): Promise<void> {
    return before && before.dialect !== dialect
      ? refuseIfUsed(sql, before.name, "change its dialect")
      : Promise.resolve();
  }

  /** Whether saving `given` over this version would change nothing. */
  async isSame({ name, version }: ContractVersion, given: NewContract): Promise<boolean> {
    return (await this.#database.query(IS_SAME, name, version, encode(given).digest)).length > 0;
  }

  /** Gives the version's number, or nothing if there are more scripts to check first. */
  save(name: string, given: NewContract, { replaces, checkedUpTo }: SaveContractOptions): Promise<number | undefined> {
    const { columns, digest } = encode(given);
    return this.#database.write(["contracts"], async (sql) => {
      const [{ last_number: lastNumber, latest }] = await sql.query<{ last_number: number; latest: number | null }>(
        `INSERT INTO orrery_contracts VALUES ($1, 0, NULL, 0)
         ON CONFLICT (name) DO UPDATE SET stamp = orrery_contracts.stamp RETURNING last_number, latest`,
        name,
      );
      if (latest !== (replaces ?? null)) throw new Outdated();
      if ((await sql.query(IS_SAME, name, latest, digest)).length > 0) return latest!;
      await this.refuseNewDialect(await this.find(name, undefined, sql), given.dialect, sql);
      const isUnchecked = "SELECT 1 FROM orrery_scripts WHERE live_contract = $1 AND live_stamp > $2 LIMIT 1";
      if (checkedUpTo !== undefined && (await sql.query(isUnchecked, name, checkedUpTo)).length > 0) return undefined;

      const version = lastNumber + 1;
      const row = [randomUUID(), name, version, digest, new Date().toISOString(), ...columns];
      await sql.query("INSERT INTO orrery_contract_versions VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)", ...row);
      await sql.query("UPDATE orrery_contracts SET last_number = $2, latest = $2 WHERE name = $1", name, version);
      return version;
    });
  }

  /** `version` is the latest that the caller knows of. */
  delete(name: string, version: number): Promise<void> {
    return this.#database.write(["contracts"], async (sql) => {
      await holdContract(sql, name, version);
      await refuseIfUsed(sql, name, "be deleted");
      await sql.query("UPDATE orrery_contracts SET latest = NULL WHERE name = $1", name);
      await sql.query("DELETE FROM orrery_contract_versions WHERE name = $1", name);
    });
  }

  /** In the order of `ids`, less any that have been deleted meanwhile. */
  async #scripts(ids: readonly (readonly [string])[]): Promise<LiveScript[]> {
    const rows = await forRows<{ id: string; tenant: string; content: string; settings: string }>(
      this.#database,
      ids,
      (places) => `SELECT v.tenant, ${HEAD}, v.content FROM orrery_versions v WHERE v.id IN (${places})`,
    );
    const found = new Map(
      rows.map(({ tenant, content, ...head }) => [head.id, { tenant, content, head: headOf(head) }]),
    );
    return ids.flatMap(([id]) => found.get(id) ?? []);
  }

  async #read<Row>({ id, name }: ContractVersion, columns: string): Promise<Row> {
    const [row] = await this.#database.query<Row>(`SELECT ${columns} FROM orrery_contract_versions WHERE id = $1`, id);
    if (!row) throw noSuchContract(name);
    return row;
  }
}

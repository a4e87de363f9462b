// Saving, publishing and deleting scripts. Each holds the tenant's lock, so that version numbers, imports and the
// count of bytes cannot race.
import { hash, randomUUID } from "node:crypto";
import type { ScriptContent } from "../sandbox/types.ts";
import type { Sql } from "./database.ts";
import { noSuchScript, noSuchVersion, StoreError } from "./errors.ts";
import { ScriptReader } from "./script-reads.ts";
import type { NewVersion, Precondition, Saved, SaveOptions, ScriptState, VersionSettings } from "./script-types.ts";
import { lockTenant } from "./tenants.ts";

/** Charged for each version and each of its imports, so that tiny ones cannot fill a disk under the cap. */
const ROW_BYTES = 128;
const MOST_IMPORTERS_NAMED = 10;

/** A script within a transaction that holds its tenant's lock. */
interface Locked {
  readonly sql: Sql;
  readonly tenant: string;
  readonly name: string;
  readonly tenantBytes: number;
  readonly lastNumber: number;
  readonly state: ScriptState | undefined;
}

interface Encoded {
  readonly settings: string;
  readonly content: string;
  readonly imports: readonly string[];
  readonly digest: string;
  readonly bytes: number;
}

/** Every field must be named, so that a new one cannot go unstored. */
const jsonOf = <T>(fields: Record<keyof T, unknown>): string => JSON.stringify(fields);

function encode(given: NewVersion): Encoded {
  const { description, limits, strict, source, contextSchema, resultSchema, functions } = given;
  const settings = jsonOf<VersionSettings>({ description, limits, strict: strict || undefined });
  const content = jsonOf<ScriptContent>({ source, contextSchema, resultSchema, functions });
  const imports = given.imports.toSorted();
  const digest = hash("sha256", [settings, content, ...imports].join("\n"));
  const bytes = Buffer.byteLength(settings) + Buffer.byteLength(content) + ROW_BYTES * (1 + imports.length);
  return { settings, content, imports, digest, bytes };
}

export function checkPrecondition(name: string, state: ScriptState | undefined, precondition?: Precondition): void {
  if (!precondition || precondition(state)) return;
  const now = state ? `its latest version is ${state.latestVersion}` : "it does not exist";
  throw new StoreError("precondition-failed", `The script "${name}" is not as the request expects: ${now}.`);
}

async function setState({ sql, tenant, name, lastNumber }: Locked, state: ScriptState | undefined): Promise<void> {
  await sql.query(
    `INSERT INTO orrery_scripts VALUES ($1, $2, $3, $4, $5, $6)
     ON CONFLICT (tenant, name) DO UPDATE SET last_number = $3, latest = $4, live = $5, updated_at = $6`,
    tenant,
    name,
    Math.max(lastNumber, state?.latestVersion ?? 0),
    state?.latestVersion ?? null,
    state?.liveVersion ?? null,
    new Date().toISOString(),
  );
}

async function digestOf({ sql, tenant, name }: Locked, version: number): Promise<string | undefined> {
  const [row] = await sql.query<{ digest: string }>(
    "SELECT digest FROM orrery_versions WHERE tenant = $1 AND name = $2 AND version = $3 AND deleted_at IS NULL",
    tenant,
    name,
    version,
  );
  return row?.digest;
}

/** A save repeats the latest version, or the live one that it would replace. Going back further makes a new one. */
async function repeatedVersion(script: Locked, digest: string, isDraft: boolean): Promise<number | undefined> {
  const { state } = script;
  for (const version of [isDraft ? null : state?.liveVersion, state?.latestVersion]) {
    if (version && (await digestOf(script, version)) === digest) return version;
  }
  return undefined;
}

async function insertVersion(script: Locked, version: number, encoded: Encoded, mostBytes: number): Promise<void> {
  const { sql, tenant, name, tenantBytes } = script;
  const { settings, content, imports, digest, bytes } = encoded;
  if (tenantBytes + bytes > mostBytes) {
    throw new StoreError(
      "storage-limit",
      `This version takes ${bytes} bytes, and the tenant already stores ${tenantBytes} of its ${mostBytes}. ` +
        "Deleting a script frees all its versions.",
    );
  }
  const id = randomUUID();
  const row = [id, tenant, name, version, digest, bytes, new Date().toISOString(), settings, content];
  await sql.query("INSERT INTO orrery_versions VALUES ($1, $2, $3, $4, $5, $6, $7, NULL, $8, $9)", ...row);
  await sql.query("UPDATE orrery_tenants SET bytes = bytes + $2 WHERE name = $1", tenant, bytes);
  for (const imported of imports) {
    const pinned = await sql.query(
      `INSERT INTO orrery_imports SELECT $1, id FROM orrery_versions
       WHERE id = $2 AND tenant = $3 AND deleted_at IS NULL RETURNING imported`,
      id,
      imported,
      tenant,
    );
    if (pinned.length === 0) throw new StoreError("import-deleted", "A script that this imports was just deleted.");
  }
}

async function refuseIfImported({ sql, tenant, name }: Locked): Promise<void> {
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
async function deleteVersions({ sql, tenant, name }: Locked): Promise<void> {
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

export class ScriptStore extends ScriptReader {
  save(tenant: string, name: string, given: NewVersion, { mostBytes, precondition }: SaveOptions): Promise<Saved> {
    const encoded = encode(given);
    return this.#change(tenant, name, async (script) => {
      const before = script.state;
      checkPrecondition(name, before, precondition);
      const repeated = await repeatedVersion(script, encoded.digest, given.draft ?? false);
      const version = repeated ?? script.lastNumber + 1;
      const state = {
        latestVersion: Math.max(version, before?.latestVersion ?? 0),
        liveVersion: given.draft ? (before?.liveVersion ?? null) : version,
      };
      await setState(script, state);
      if (!repeated) await insertVersion(script, version, encoded, mostBytes);
      return { ...state, version, isNewName: !before };
    });
  }

  publish(tenant: string, name: string, version: number, precondition?: Precondition): Promise<ScriptState> {
    return this.#change(tenant, name, async (script) => {
      if (!script.state || !(await digestOf(script, version))) throw noSuchVersion(name, version);
      checkPrecondition(name, script.state, precondition);
      const state = { ...script.state, liveVersion: version };
      await setState(script, state);
      return state;
    });
  }

  delete(tenant: string, name: string, precondition?: Precondition): Promise<void> {
    return this.#change(tenant, name, async (script) => {
      if (!script.state) throw noSuchScript(name);
      checkPrecondition(name, script.state, precondition);
      await refuseIfImported(script);
      await setState(script, undefined);
      await deleteVersions(script);
    });
  }

  #change<T>(tenant: string, name: string, work: (script: Locked) => Promise<T>): Promise<T> {
    return this.database.write([`scripts ${tenant}`], async (sql) => {
      const tenantBytes = await lockTenant(sql, tenant);
      const [row] = await sql.query<{ last_number: number; latest: number | null; live: number | null }>(
        "SELECT last_number, latest, live FROM orrery_scripts WHERE tenant = $1 AND name = $2",
        tenant,
        name,
      );
      const state = row?.latest ? { latestVersion: row.latest, liveVersion: row.live } : undefined;
      return work({ sql, tenant, name, tenantBytes, lastNumber: row?.last_number ?? 0, state });
    });
  }
}

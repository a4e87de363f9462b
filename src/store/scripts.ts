// Saving, publishing and deleting scripts. Each holds the tenant's lock, so that version numbers, imports and the
// count of bytes cannot race. Locks are taken in this order: the tenant, a contract, the tenant's history.
import { hash, randomUUID } from "node:crypto";
import type { ScriptContent } from "../sandbox/types.ts";
import { holdContract } from "./contracts.ts";
import { noSuchScript, noSuchVersion, Outdated, StoreError } from "./errors.ts";
import { addEvent, bytesOf, eraseEvents, type NewEvent } from "./events.ts";
import { eraseScriptHistory } from "./history/erasure.ts";
import { jsonOf } from "./rows.ts";
import { deleteVersions, type LockedName, refuseIfImported } from "./script-deletion.ts";
import { findVersion, ScriptReader, UNNAMED_DIALECT } from "./script-reads.ts";
import type {
  Listed,
  NewVersion,
  Precondition,
  Saved,
  ScriptState,
  VersionSettings,
  WriteOptions,
} from "./script-types.ts";
import { lockTenant } from "./tenants.ts";

/** Charged for each version and each of its imports, so that tiny ones cannot fill a disk under the cap. */
const ROW_BYTES = 128;
const MOST_LIVE_IN_CONTRACT = 100;

interface Locked extends LockedName, WriteOptions {
  readonly tenantBytes: number;
  readonly lastNumber: number;
  /** The latest version, unless there is no such script. */
  readonly latest: Listed | undefined;
}

interface Encoded {
  readonly settings: string;
  readonly content: string;
  readonly tests: string | null;
  readonly imports: readonly string[];
  readonly digest: string;
  readonly bytes: number;
}

/** What format 1 could hold is written as it was then, so that saving it again is known for no change. */
function encode(given: NewVersion): Encoded {
  const { description, limits, strict, dialect, contract, record, source, contextSchema, resultSchema, functions } =
    given;
  const tests = given.tests === "[]" ? null : (given.tests ?? null);
  const settings = jsonOf<VersionSettings & { testsDigest: string }>({
    description,
    limits,
    strict: strict || undefined,
    dialect: dialect === UNNAMED_DIALECT ? undefined : dialect,
    contract,
    record,
    testsDigest: tests === null ? undefined : hash("sha256", tests, "base64url"),
  });
  const content = jsonOf<Omit<ScriptContent, "dialect">>({ source, contextSchema, resultSchema, functions });
  const imports = given.imports.toSorted();
  const digest = hash("sha256", [settings, content, ...imports].join("\n"));
  const bytes = Buffer.byteLength(settings + content + (tests ?? "")) + ROW_BYTES * (1 + imports.length);
  return { settings, content, tests, imports, digest, bytes };
}

export function checkPrecondition(name: string, state: ScriptState | undefined, precondition?: Precondition): void {
  if (!precondition || precondition(state)) return;
  const now = state ? `its latest version is ${state.latestVersion}` : "it does not exist";
  throw new StoreError("precondition-failed", `The script "${name}" is not as the request expects: ${now}.`);
}

function checkRoom({ tenantBytes, mostBytes = Infinity }: Locked, what: string, bytes: number): void {
  if (tenantBytes + bytes <= mostBytes) return;
  throw new StoreError(
    "storage-limit",
    `${what} takes ${bytes} bytes, and the tenant already stores ${tenantBytes} of its ${mostBytes}. ` +
      "Deleting a script frees all its versions.",
  );
}

async function setLatest({ sql, tenant, name }: Locked, version: number, contract: string | undefined): Promise<void> {
  await sql.query(
    `INSERT INTO orrery_scripts (tenant, name, last_number, latest, latest_contract, updated_at) VALUES ($1, $2, $3, $3, $4, $5)
     ON CONFLICT (tenant, name) DO UPDATE SET last_number = $3, latest = $3, latest_contract = $4, updated_at = $5`,
    ...[tenant, name, version, contract ?? null, new Date().toISOString()],
  );
}

async function refuseIfFull({ sql, tenant, name }: Locked, contract: string): Promise<void> {
  const [{ others }] = await sql.query<{ others: number }>(
    "SELECT count(*) AS others FROM orrery_scripts WHERE live_contract = $1 AND tenant = $2 AND name <> $3",
    ...[contract, tenant, name],
  );
  if (others < MOST_LIVE_IN_CONTRACT) return;
  const detail = `The tenant already has ${MOST_LIVE_IN_CONTRACT} live scripts of the contract "${contract}".`;
  throw new StoreError("contract-full", `${detail} Turn one off first, or save this as a draft.`);
}

async function setLive(script: Locked, version: number | null, contract?: string): Promise<void> {
  const { sql, tenant, name, contractVersion } = script;
  if (contract !== undefined) await refuseIfFull(script, contract);
  const stamp = contract === undefined ? null : await holdContract(sql, contract, contractVersion);
  await sql.query(
    `UPDATE orrery_scripts SET live = $3, live_contract = $4, live_stamp = $5, updated_at = $6
     WHERE tenant = $1 AND name = $2`,
    ...[tenant, name, version, contract ?? null, stamp, new Date().toISOString()],
  );
}

/** A write that changes nothing is an event only if it has something to say. */
async function noteEvent(script: Locked, event: NewEvent, hasChanged: boolean): Promise<void> {
  const { by = {} } = script;
  if (!hasChanged && (script.isRetry || (by.author === undefined && by.note === undefined))) return;
  // A full tenant can still roll back or turn off.
  if (by.note !== undefined || !hasChanged) checkRoom(script, "This note", bytesOf(by));
  await addEvent(script.sql, script, { ...event, ...by });
}

/** A save repeats the latest version, or the live one that it would replace. Going back further makes a new one. */
async function repeatedVersion(
  { sql, tenant, name, latest }: Locked,
  digest: string,
  isDraft: boolean,
): Promise<number | undefined> {
  const isSame = "SELECT 1 FROM orrery_versions WHERE tenant = $1 AND name = $2 AND version = $3 AND digest = $4";
  for (const version of [isDraft ? null : latest?.liveVersion, latest?.version]) {
    if (version && (await sql.query(isSame, tenant, name, version, digest)).length > 0) return version;
  }
  return undefined;
}

async function insertVersion(script: Locked, version: number, encoded: Encoded): Promise<void> {
  const { sql, tenant, name, keepsPins } = script;
  const { settings, content, tests, imports, digest, bytes } = encoded;
  checkRoom(script, "This version", bytes + bytesOf(script.by ?? {}));
  const id = randomUUID();
  const row = [id, tenant, name, version, digest, bytes, new Date().toISOString(), settings, content, tests];
  await sql.query("INSERT INTO orrery_versions VALUES ($1, $2, $3, $4, $5, $6, $7, NULL, $8, $9, $10)", ...row);
  await sql.query("UPDATE orrery_tenants SET bytes = bytes + $2 WHERE name = $1", tenant, bytes);
  for (const imported of imports) {
    const pinned = await sql.query(
      `INSERT INTO orrery_imports SELECT $1, id FROM orrery_versions
       WHERE id = $2 AND tenant = $3 ${keepsPins ? "" : "AND deleted_at IS NULL"} RETURNING imported`,
      ...[id, imported, tenant],
    );
    if (pinned.length === 0) throw new StoreError("import-deleted", "A script that this imports was just deleted.");
  }
}

export class ScriptStore extends ScriptReader {
  save(tenant: string, name: string, given: NewVersion, options: WriteOptions): Promise<Saved> {
    const encoded = encode(given);
    const { draft = false, contract } = given;
    return this.#change(tenant, name, options, async (script) => {
      const { latest } = script;
      const repeated = await repeatedVersion(script, encoded.digest, draft);
      const isDone = repeated !== undefined && (draft || repeated === latest?.liveVersion);
      if (!(options.isRetry && isDone)) checkPrecondition(name, latest, options.precondition);
      const version = repeated ?? script.lastNumber + 1;
      if (!repeated) {
        await setLatest(script, version, contract);
        await insertVersion(script, version, encoded);
      }
      const wasLive = latest?.liveVersion ?? null;
      if (!draft) await setLive(script, version, contract);
      else if (contract !== undefined) await holdContract(script.sql, contract, options.contractVersion);
      const liveVersion = draft ? wasLive : version;
      await noteEvent(script, { action: draft ? "saved" : "published", version }, !repeated || liveVersion !== wasLive);
      return { latestVersion: Math.max(version, latest?.version ?? 0), liveVersion, version, isNewName: !latest };
    });
  }

  publish(tenant: string, name: string, version: number, options: WriteOptions = {}): Promise<ScriptState> {
    return this.#change(tenant, name, options, async (script) => {
      const found = await findVersion(script.sql, tenant, name, version);
      if (!found) throw noSuchVersion(name, version);
      if (!(options.isRetry && found.liveVersion === version)) checkPrecondition(name, found, options.precondition);
      await setLive(script, version, found.contract);
      await noteEvent(script, { action: "published", version }, found.liveVersion !== version);
      return { latestVersion: found.latestVersion, liveVersion: version };
    });
  }

  /** `version` is the one that was live, or the latest if none was. */
  unpublish(tenant: string, name: string, options: WriteOptions = {}): Promise<ScriptState & { version: number }> {
    return this.#change(tenant, name, options, async (script) => {
      const { latestVersion, liveVersion } = await this.#withdraw(
        script,
        options.isRetry && script.latest?.liveVersion === null,
      );
      const version = liveVersion ?? latestVersion;
      await noteEvent(script, { action: "unpublished", version }, liveVersion !== null);
      return { latestVersion, liveVersion: null, version };
    });
  }

  /** Its events, records and counts go with it. */
  async delete(tenant: string, name: string, options: WriteOptions = {}): Promise<void> {
    await this.#change(tenant, name, options, async (script) => {
      const { sql } = script;
      await this.#withdraw(script);
      await sql.query(
        "UPDATE orrery_scripts SET latest = NULL, latest_contract = NULL WHERE tenant = $1 AND name = $2",
        tenant,
        name,
      );
      await deleteVersions(script);
      await eraseEvents(sql, script);
      await eraseScriptHistory(sql, tenant, name);
    });
    await this.database.scrub?.();
  }

  /** Leaves no version live, and gives the state as it was. */
  async #withdraw(script: Locked, isDone = false): Promise<ScriptState> {
    if (!script.latest) throw noSuchScript(script.name);
    if (!isDone) checkPrecondition(script.name, script.latest, script.precondition);
    await refuseIfImported(script);
    await setLive(script, null);
    return script.latest;
  }

  #change<T>(tenant: string, name: string, options: WriteOptions, work: (script: Locked) => Promise<T>): Promise<T> {
    return this.database.write([`scripts ${tenant}`], async (sql) => {
      const tenantBytes = await lockTenant(sql, tenant);
      const latest = await findVersion(sql, tenant, name, "latest");
      if (options.isCurrent?.(latest) === false) throw new Outdated();
      const ofDeleted = "SELECT last_number AS version FROM orrery_scripts WHERE tenant = $1 AND name = $2";
      const last = latest ?? (await sql.query<{ version: number }>(ofDeleted, tenant, name)).at(0);
      return work({ ...options, sql, tenant, name, tenantBytes, lastNumber: last?.version ?? 0, latest });
    });
  }
}

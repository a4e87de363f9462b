// The stored format. A released migration never changes: add another, and a fixture beside test/store/fixtures/1.
//
// Times are ISO text in UTC. `settings`, `content`, `scopes` and `limits` are JSON text.
import type { Database, Dialect, Sql } from "./database.ts";
import { format2 } from "./format-2.ts";

const MIGRATIONS: readonly ((dialect: Dialect) => string[])[] = [
  ({ name, integer, tableOptions }) => [
    // Every write for a tenant locks its row first. `bytes` is the sum over its versions.
    `CREATE TABLE orrery_tenants (
      name ${name} PRIMARY KEY,
      bytes ${integer} NOT NULL,
      created_at TEXT NOT NULL
    ) ${tableOptions}`,

    // The row of a deleted script stays, with no `latest`, so that `last_number` is not given out again.
    `CREATE TABLE orrery_scripts (
      tenant ${name} NOT NULL REFERENCES orrery_tenants (name) ON DELETE CASCADE,
      name ${name} NOT NULL,
      last_number ${integer} NOT NULL,
      latest ${integer},
      live ${integer},
      updated_at TEXT NOT NULL,
      PRIMARY KEY (tenant, name)
    ) ${tableOptions}`,

    // A version with `deleted_at` is kept only while another imports it. `content` is last and apart from
    // `settings`, so that lists and runs need not read the source.
    `CREATE TABLE orrery_versions (
      id ${name} PRIMARY KEY,
      tenant ${name} NOT NULL,
      name ${name} NOT NULL,
      version ${integer} NOT NULL,
      digest TEXT NOT NULL,
      bytes ${integer} NOT NULL,
      created_at TEXT NOT NULL,
      deleted_at TEXT,
      settings TEXT NOT NULL,
      content TEXT NOT NULL,
      UNIQUE (tenant, name, version),
      FOREIGN KEY (tenant, name) REFERENCES orrery_scripts (tenant, name) ON DELETE CASCADE
    ) ${tableOptions}`,

    `CREATE TABLE orrery_imports (
      importer ${name} NOT NULL REFERENCES orrery_versions (id) ON DELETE CASCADE,
      imported ${name} NOT NULL REFERENCES orrery_versions (id) ON DELETE CASCADE,
      PRIMARY KEY (importer, imported)
    ) ${tableOptions}`,
    "CREATE INDEX orrery_imports_imported ON orrery_imports (imported)",

    // `tenant` may be `*`, which is no tenant's name. `hash` is the key's SHA-256, in hex.
    `CREATE TABLE orrery_keys (
      id ${name} PRIMARY KEY,
      hash ${name} NOT NULL UNIQUE,
      tenant ${name} NOT NULL,
      scopes TEXT NOT NULL,
      limits TEXT,
      requests_per_second ${integer},
      created_at TEXT NOT NULL,
      expires_at TEXT
    ) ${tableOptions}`,
    "CREATE INDEX orrery_keys_tenant ON orrery_keys (tenant, id)",
  ],
  format2,
];

/** The number of the format that this version of Orrery writes. */
export const FORMAT = MIGRATIONS.length;

export function refuseNewer(format: number): void {
  if (format <= FORMAT) return;
  throw new Error(`it was written by a newer version of Orrery (format ${format}; this one reads up to ${FORMAT})`);
}

async function formatOf(sql: Sql, dialect: Dialect): Promise<number> {
  if ((await sql.query(dialect.findTable, "orrery_migrations")).length === 0) return 0;
  const [{ format }] = await sql.query<{ format: number | null }>(
    "SELECT max(version) AS format FROM orrery_migrations",
  );
  refuseNewer(format ?? 0);
  return format ?? 0;
}

/** Brings the database up to `FORMAT`, all or nothing. Many processes may call this at once. */
export async function migrate(database: Database): Promise<void> {
  const { dialect } = database;
  if ((await formatOf(database, dialect)) === FORMAT) return;
  await database.maintain(async (sql) => {
    await sql.query(
      `CREATE TABLE IF NOT EXISTS orrery_migrations (
        version ${dialect.integer} PRIMARY KEY,
        applied_at TEXT NOT NULL
      ) ${dialect.tableOptions}`,
    );
    // Another process may have done the work while this one waited for its turn.
    for (let done = await formatOf(sql, dialect); done < FORMAT; done++) {
      for (const statement of MIGRATIONS[done](dialect)) await sql.query(statement);
      await sql.query("INSERT INTO orrery_migrations VALUES ($1, $2)", done + 1, new Date().toISOString());
    }
  });
}

// Format 2: contracts, tests, events, tokens, recorded runs and counts. It rewrites no row of format 1.
//
// A version's `settings` gain `dialect` (absent for `adastra`), `contract`, `record` and `testsDigest`. Columns that
// hold users' text hold it as JSON. `day` is a date in UTC, and a time that is an integer is in milliseconds.
import type { Dialect } from "./database.ts";

export const format2 = ({ name, integer, tableOptions }: Dialect): string[] => [
  `ALTER TABLE orrery_tenants ADD COLUMN requests_per_second ${integer}`,
  "CREATE INDEX orrery_tenants_limited ON orrery_tenants (name) WHERE requests_per_second IS NOT NULL",
  "ALTER TABLE orrery_versions ADD COLUMN tests TEXT",

  // The contracts of the live and the latest version. `live_stamp` is the contract's `stamp` as it went live.
  `ALTER TABLE orrery_scripts ADD COLUMN live_contract ${name}`,
  `ALTER TABLE orrery_scripts ADD COLUMN latest_contract ${name}`,
  `ALTER TABLE orrery_scripts ADD COLUMN live_stamp ${integer}`,
  "CREATE INDEX orrery_scripts_live_contract ON orrery_scripts (live_contract, tenant, name)",
  "CREATE INDEX orrery_scripts_latest_contract ON orrery_scripts (latest_contract)",

  // `stamp` counts the writes to its scripts. A deleted contract keeps its row, with no `latest`, as a script does.
  `CREATE TABLE orrery_contracts (
    name ${name} PRIMARY KEY,
    last_number ${integer} NOT NULL,
    latest ${integer},
    stamp ${integer} NOT NULL
  ) ${tableOptions}`,

  `CREATE TABLE orrery_contract_versions (
    id ${name} PRIMARY KEY,
    name ${name} NOT NULL REFERENCES orrery_contracts (name),
    version ${integer} NOT NULL,
    digest TEXT NOT NULL,
    created_at TEXT NOT NULL,
    settings TEXT NOT NULL,
    content TEXT NOT NULL,
    starter TEXT,
    samples TEXT,
    UNIQUE (name, version)
  ) ${tableOptions}`,

  `CREATE TABLE orrery_events (
    tenant ${name} NOT NULL,
    name ${name} NOT NULL,
    number ${integer} NOT NULL,
    created_at TEXT NOT NULL,
    action TEXT NOT NULL,
    version ${integer} NOT NULL,
    author TEXT,
    note TEXT,
    key_id TEXT,
    bytes ${integer} NOT NULL,
    PRIMARY KEY (tenant, name, number),
    FOREIGN KEY (tenant, name) REFERENCES orrery_scripts (tenant, name) ON DELETE CASCADE
  ) ${tableOptions}`,

  // `key_id` is null for a token that no stored key made.
  `CREATE TABLE orrery_tokens (
    hash ${name} PRIMARY KEY,
    tenant ${name} NOT NULL REFERENCES orrery_tenants (name) ON DELETE CASCADE,
    key_id ${name} REFERENCES orrery_keys (id) ON DELETE CASCADE,
    expires_at ${integer} NOT NULL,
    settings TEXT NOT NULL
  ) ${tableOptions}`,
  "CREATE INDEX orrery_tokens_tenant ON orrery_tokens (tenant)",
  "CREATE INDEX orrery_tokens_key ON orrery_tokens (key_id)",

  // The rest refer to no other table, since checking a reference would wait for a tenant's lock.
  `CREATE TABLE orrery_runs (
    tenant ${name} NOT NULL,
    id ${name} NOT NULL,
    script ${name} NOT NULL,
    version ${integer} NOT NULL,
    contract ${name},
    ref ${name},
    status TEXT NOT NULL,
    code TEXT,
    usage TEXT NOT NULL,
    ended_at ${integer} NOT NULL,
    expires_at ${integer} NOT NULL,
    bytes ${integer} NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (tenant, id)
  ) ${tableOptions}`,
  "CREATE INDEX orrery_runs_script ON orrery_runs (tenant, script, id)",
  "CREATE INDEX orrery_runs_ref ON orrery_runs (tenant, ref, id) WHERE ref IS NOT NULL",
  "CREATE INDEX orrery_runs_expiry ON orrery_runs (expires_at)",

  // What is recorded for each script. The row whose `script` is empty has the tenant's sums, and is its history's lock.
  `CREATE TABLE orrery_run_totals (
    tenant ${name} NOT NULL,
    script ${name} NOT NULL,
    runs ${integer} NOT NULL,
    bytes ${integer} NOT NULL,
    PRIMARY KEY (tenant, script)
  ) ${tableOptions}`,

  // `target` is a hash of what was erased, the tenant included.
  `CREATE TABLE orrery_erasures (
    target ${name} PRIMARY KEY,
    erased_at ${integer} NOT NULL
  ) ${tableOptions}`,
  "CREATE INDEX orrery_erasures_time ON orrery_erasures (erased_at)",

  // The last batch that each process wrote, so that one whose commit went unheard is not written twice.
  `CREATE TABLE orrery_batches (
    writer ${name} PRIMARY KEY,
    number ${integer} NOT NULL,
    written_at ${integer} NOT NULL
  ) ${tableOptions}`,

  `CREATE TABLE orrery_usage (
    tenant ${name} NOT NULL,
    day ${name} NOT NULL,
    runs ${integer} NOT NULL,
    failed ${integer} NOT NULL,
    fuel ${integer} NOT NULL,
    PRIMARY KEY (tenant, day)
  ) ${tableOptions}`,
  "CREATE INDEX orrery_usage_day ON orrery_usage (day)",

  `CREATE TABLE orrery_script_days (
    tenant ${name} NOT NULL,
    script ${name} NOT NULL,
    day ${name} NOT NULL,
    runs ${integer} NOT NULL,
    failed ${integer} NOT NULL,
    fuel ${integer} NOT NULL,
    PRIMARY KEY (tenant, script, day)
  ) ${tableOptions}`,

  `CREATE TABLE orrery_script_errors (
    tenant ${name} NOT NULL,
    script ${name} NOT NULL,
    day ${name} NOT NULL,
    version ${integer} NOT NULL,
    code ${name} NOT NULL,
    line ${integer} NOT NULL,
    runs ${integer} NOT NULL,
    PRIMARY KEY (tenant, script, day, version, code, line)
  ) ${tableOptions}`,
];

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { setTimeout as sleep } from "node:timers/promises";
import t from "tap";
import { writeBatch } from "../../src/store/history/batches.ts";
import { FORMAT } from "../../src/store/migrations.ts";
import { openDatabase, openStore } from "../../src/store/store.ts";
import { holds } from "../support/holds.js";
import { newPostgres, newSqlite, onBothStores, proxyTo, withPostgres } from "../support/stores.js";
import { ALL, AWKWARD, exported, imported, open, save } from "./support.js";

onBothStores(t, "stores that start together migrate once", async (t, location) => {
  const databases = await Promise.all(Array.from({ length: 4 }, () => openDatabase(location)));
  t.equal((await databases[0].query("SELECT * FROM orrery_migrations")).length, FORMAT);
  await Promise.all(databases.map((database) => database.close()));
});

onBothStores(t, "a newer format is refused untouched", async (t, location) => {
  const database = await openDatabase(location);
  await database.maintain((sql) => sql.query("INSERT INTO orrery_migrations VALUES ($1, 'later')", FORMAT + 1));
  await database.close();
  const { dataDir, databaseUrl } = location;
  const files = () => (databaseUrl ? [] : readdirSync(dataDir).map((file) => readFileSync(join(dataDir, file))));
  const before = files();
  await t.rejects(openStore(location), /newer version of Orrery/);
  t.strictSame(files(), before);
});

t.test("what cannot be opened is named by its setting", async (t) => {
  const { dataDir } = newSqlite(t);
  await t.rejects(exported({ dataDir }), /no such file/, "export makes no empty database");
  writeFileSync(join(dataDir, "orrery.db"), "These are somebody's notes, not a database.".repeat(9));
  await t.rejects(openStore({ dataDir }), /ORRERY_DATA_DIR.*not a database/);
  await t.rejects(openStore({ dataDir: join(dataDir, "orrery.db") }), /ORRERY_DATA_DIR/);
});

t.test("SQLite: reads go on while a write waits for another process's lock", async (t) => {
  const location = newSqlite(t);
  const store = await open(t, location);
  await save(store, "acme", "rule", "1");
  const other = new DatabaseSync(join(location.dataDir, "orrery.db"));
  other.exec("BEGIN IMMEDIATE");
  const waiting = save(store, "acme", "rule", "2");
  await sleep(30);
  holds(t, await store.scripts.find("acme", "rule"), { version: 1 });
  other.close();
  holds(t, await waiting, { version: 2 });
});

t.test("PostgreSQL: changes reach other stores, again after an outage", withPostgres, async (t) => {
  const location = await newPostgres(t);
  const proxy = await proxyTo(t, location.databaseUrl);
  const [writer, reader] = [await open(t, location), await open(t, proxy)];
  const heard = new Set();
  reader.watch((change) => heard.add(change));
  const hear = async (tenant) => {
    while (!heard.has(`scripts ${tenant}`)) await save(writer, tenant, "rule", "x").then(() => sleep(20));
  };
  await hear("before-outage");

  proxy.cut();
  await t.rejects(reader.scripts.find("acme", "rule"), { code: "database-unavailable" });
  await t.rejects(save(reader, "acme", "rule", "x"), { code: "database-unavailable" });
  await t.rejects(openStore(proxy), /Cannot open the database at ORRERY_DATABASE_URL/);
  t.type(await reader.fault(), "string");
  proxy.restore();
  await hear("after-outage");
  holds(t, await save(reader, "acme", "rule", "x"), { version: 1 });
});

t.test("PostgreSQL: a connection lost in mid-write changes nothing", withPostgres, async (t) => {
  const location = await newPostgres(t);
  const proxy = await proxyTo(t, location.databaseUrl);
  const store = await open(t, proxy);
  const precondition = () => !proxy.cut();
  await t.rejects(save(store, "acme", "rule", "x", { precondition }), { code: "database-unavailable" });
  proxy.restore();
  t.strictSame(await store.tenants.list(ALL), []);
});

t.test("PostgreSQL: a silent server holds up neither a read nor closing for long", withPostgres, async (t) => {
  const proxy = await proxyTo(t, (await newPostgres(t)).databaseUrl);
  const store = await open(t, proxy);
  store.watch(() => {});
  proxy.stall();
  await t.rejects(store.scripts.find("acme", "rule"), { code: "database-unavailable" });
});

async function filled(t) {
  const location = newSqlite(t);
  const store = await open(t, location);
  for (let n = 0; n < 60; n++) await save(store, "acme", `s${n}`, AWKWARD, { uses: n ? [`s${n - 1}`] : [] });
  await store.contracts.save("checkout", { dialect: "plain", strict: true, starter: AWKWARD, samples: "[]" }, {});
  const origin = { script: "s0", version: 1, versionId: (await store.scripts.find("acme", "s0")).id };
  const tallies = [{ tenant: "acme", at: Date.now(), origin, code: "arithmetic", line: 1, runs: 2, fuel: 9 }];
  const database = await openDatabase(location);
  await writeBatch(database, { writer: "test", number: 1, records: [], tallies }, 1);
  await database.close();
  await store.keys.create({ tenant: "acme", scopes: ["run"], limits: { fuel: 5 }, requestsPerSecond: 2 });
  return exported(location);
}

const text = await filled(t);

onBothStores(t, "an export moves everything, and a bad one nothing", async (t, location) => {
  const lines = text.trimEnd().split("\n");
  const refusals = [
    ["", /empty/],
    ["hello", /not a file from `orrery export`/],
    [text.replace(`"format":${FORMAT}`, `"format":${FORMAT + 1}`), /newer version/],
    [lines.slice(0, -1).join("\n"), /cut short/],
    [text.slice(0, 1000), /line \d+ is damaged or cut short/],
    [lines.toSpliced(-2, 1).join("\n"), /changed since/],
    [lines.toSpliced(1, 1).join("\n"), /\(line 4\)/],
    [text + text, /after the end/],
  ];
  for (const [bad, reason] of refusals) await t.rejects(imported(location, bad), reason);
  const store = await open(t, location);
  t.strictSame(await store.tenants.list(ALL), []);

  const counts = await imported(location, `\ufeff${text.replaceAll("\n", "\r\n")}`);
  t.strictSame(counts, {
    tenants: 1,
    contracts: 1,
    contract_versions: 1,
    scripts: 60,
    versions: 60,
    imports: 59,
    events: 60,
    keys: 1,
    usage: 1,
    script_days: 1,
    script_errors: 1,
  });
  t.equal(await exported(location), text);
  t.equal((await store.scripts.load(await store.scripts.find("acme", "s59"))).source, AWKWARD);
  await t.rejects(imported(location, text), /already has "acme" among its tenants/);
});

t.test("an export has every column of every table, but for records and tokens", async (t) => {
  const database = await openDatabase(newSqlite(t));
  const columns = await database.query(
    `SELECT substr(t.name, 8) || '.' || c.name AS name FROM sqlite_schema t, pragma_table_info(t.name) c
     WHERE t.type = 'table' 
     AND substr(t.name, 8) NOT IN ('migrations', 'tokens', 'runs', 'run_totals', 'erasures', 'batches')`,
  );
  await database.close();
  const rows = text.trimEnd().split("\n").slice(1, -1).map(JSON.parse);
  const found = rows.flatMap(({ table, row }) => Object.keys(row).map((column) => `${table}.${column}`));
  t.strictSame([...new Set(found)].sort(), columns.map(({ name }) => name).sort());
});

// fixtures/2 holds one store in format 2, as a SQLite file, a PostgreSQL dump and an export, with a key and a token made
// in it. Its records and its token were set to expire in 2200. As with fixtures/1, never regenerate these files.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { actingAs, ADMIN, callsAs, startKeyed, verdict } from "../hosting/support.js";
import { holds } from "../support/holds.js";
import { newPostgres, newSqlite, onBothStores, queryPostgres, settingsFor, withPostgres } from "../support/stores.js";
import { AWKWARD, exported, imported } from "./support.js";

const fixture = (name) => new URL(`fixtures/2/${name}`, import.meta.url);
const keys = JSON.parse(readFileSync(fixture("keys.json"), "utf8"));

/** The service would not serve counts that are over 400 days old, so these are read from an export. */
async function hasCounts(t, location) {
  const lines = (await exported(location)).trimEnd().split("\n").map(JSON.parse);
  const rowsOf = (name) => lines.filter(({ table }) => table === name).map(({ row }) => row);
  holds(t, ["usage", "script_days", "script_errors"].map(rowsOf), [
    [{ tenant: "acme", runs: 3, failed: 1 }],
    [
      { script: "discount", runs: 1, failed: 0 },
      { script: "share", runs: 1, failed: 1 },
    ],
    [{ script: "share", version: 1, code: "arithmetic", line: 1, runs: 1 }],
  ]);
}

async function isServedWhole(t, location, { isExport = false } = {}) {
  await hasCounts(t, location);
  const service = await startKeyed(t, settingsFor(location));
  const acme = callsAs(service, actingAs({ key: keys.any }, "acme"));

  const { items: runs } = await acme.read("runs");
  const page = await service.get("/v1/token", { key: keys.token });
  if (isExport) {
    t.strictSame([runs, page.status], [[], 401]);
  } else {
    holds(t, [runs, page.body], [[{ code: "arithmetic" }, { ref: "order-1" }], { contract: "checkout", author: "bo" }]);
    t.strictSame((await acme.read(`runs/${runs[1].id}`)).context, { total: 9 });
    t.equal((await acme.post(`runs/${runs[1].id}/replay`)).body.value, 13.5);
  }

  holds(t, (await callsAs(service, ADMIN).read("tenants")).items, [
    { name: "acme", scripts: 3, requestsPerSecond: 5000 },
  ]);
  const { name, version, createdAt: _, ...contract } = await acme.read("contracts/checkout");
  holds(
    t,
    [name, version, contract],
    ["checkout", 2, { description: AWKWARD, starter: "0", samples: [{ name: "small" }] }],
  );
  t.equal((await acme.read("contracts/checkout/versions/1")).description, "First");
  t.equal((await acme.put("contracts/checkout", contract)).body.version, 2, "unchanged content is known");
  t.equal((await acme.put("contracts/retired", {})).body.version, 2, "no number is used again");
  holds(t, (await acme.put("contracts/checkout", { ...contract, modules: {} })).body, {
    broken: [{ script: "discount" }],
  });

  holds(t, (await acme.read("scripts/discount/events")).items, [
    { action: "saved", version: 2 },
    { author: "ann", note: AWKWARD },
  ]);
  holds(t, (await acme.post("contracts/checkout/run", { context: { total: 1 } })).body.results, [
    { status: "suspended" },
  ]);
  t.strictSame(verdict(await acme.post("scripts/discount/publish", { version: 2 })), [422, "tests-failed"]);
  t.equal((await acme.patch("scripts/discount", { draft: true })).body.version, 2);
  holds(t, await acme.read("scripts/off"), { dialect: "plain", liveVersion: null });
  t.equal((await acme.post("scripts/off/run", { version: 1 })).body.value, 3.5);
}

t.test("a SQLite database in format 2", async (t) => {
  const location = newSqlite(t);
  copyFileSync(fixture("orrery.db"), join(location.dataDir, "orrery.db"));
  await isServedWhole(t, location);
});

t.test("a PostgreSQL database in format 2", withPostgres, async (t) => {
  const location = await newPostgres(t);
  await queryPostgres(location.databaseUrl, readFileSync(fixture("postgres.sql"), "utf8"));
  await isServedWhole(t, location);
});

onBothStores(t, "an export in format 2", async (t, location) => {
  await imported(location, readFileSync(fixture("export.jsonl"), "utf8"));
  await isServedWhole(t, location, { isExport: true });
});

// fixtures/1 holds one store in format 1, as a SQLite file, a PostgreSQL dump and an export, and the keys made in it.
// Every later version must serve it whole. Never regenerate these files: a new format gets a folder of its own.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { actingAs, ADMIN, adminFor, recordOf, startKeyed } from "../hosting/support.js";
import { holds } from "../support/holds.js";
import { newPostgres, newSqlite, onBothStores, queryPostgres, settingsFor, withPostgres } from "../support/stores.js";
import { AWKWARD, imported } from "./support.js";

const fixture = (name) => new URL(`fixtures/1/${name}`, import.meta.url);
const keys = JSON.parse(readFileSync(fixture("keys.json"), "utf8"));

async function isServedWhole(t, location) {
  const service = await startKeyed(t, settingsFor(location));
  const [acme, any] = [{ key: keys.acme }, { key: keys.any }];
  const get = async (path, key) => (await service.get(`/v1/${path}`, key)).body;
  const run = async (name, fields) => (await service.post(`/v1/scripts/${name}/run`, fields, acme)).body;
  const put = async (name, body) => (await service.put(`/v1/scripts/${name}`, body, actingAs(any, "acme"))).body;

  holds(t, (await get("tenants", ADMIN)).items, [
    { name: "acme", scripts: 2 },
    { name: "default", scripts: 2 },
  ]);
  t.equal((await get("keys", ADMIN)).items.length, 3);
  holds(t, await get("scripts", { key: keys.expired }), { status: 401, detail: /expired/ });
  holds(t, await run("rates", { limits: { callDepth: 51 } }), { code: "limit-too-high" });

  holds(t, await get("scripts/price", acme), {
    version: 2,
    latestVersion: 3,
    description: "The price to pay",
    strict: true,
    limits: { fuel: 5000 },
    imports: { rates: 1 },
    contextSchema: { required: ["net"] },
    resultSchema: { type: "number" },
  });
  const context = { net: 100 };
  const { resume } = await run("price", { context });
  t.equal((await run("price", { context, resume, answers: [{ value: 1 }] })).value, 121);
  t.equal((await run("price", { context, version: 1 })).value, 123, "a deleted script still serves its importer");
  t.equal((await run("price", { version: 3 })).value, 0);
  t.equal((await run("retired", {})).status, 404);

  const { source, description } = await get("scripts/__proto__", any);
  t.strictSame([source, description], [`/* ${AWKWARD} */ return 1;`, AWKWARD]);
  holds(t, await get("scripts/unreleased", any), { live: false });

  t.equal((await put("rates", { source: "return struct { vat: 25 };" })).version, 2, "unchanged content is known");
  t.equal((await put("retired", { source: "return 3;" })).version, 2, "no number is used again");

  holds(t, await get("scripts/price", acme), { dialect: "adastra", contract: undefined, tests: undefined });
  await service.put("/v1/contracts/checkout", { record: { runs: "all" } }, ADMIN);
  t.equal((await put("price", { source: "7 / 2", contract: "checkout", note: "moved" })).version, 4);
  holds(t, (await get("scripts/price/events", acme)).items, [{ note: "moved" }]);
  holds(t, await recordOf(adminFor(service, "acme"), await run("price", {})), { value: 3.5 }, "all of format 2 works");
}

t.test("a SQLite database in format 1", async (t) => {
  const location = newSqlite(t);
  copyFileSync(fixture("orrery.db"), join(location.dataDir, "orrery.db"));
  await isServedWhole(t, location);
});

t.test("a PostgreSQL database in format 1", withPostgres, async (t) => {
  const location = await newPostgres(t);
  await queryPostgres(location.databaseUrl, readFileSync(fixture("postgres.sql"), "utf8"));
  await isServedWhole(t, location);
});

onBothStores(t, "an export in format 1", async (t, location) => {
  await imported(location, readFileSync(fixture("export.jsonl"), "utf8"));
  await isServedWhole(t, location);
});

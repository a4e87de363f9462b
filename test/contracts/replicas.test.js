import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import t from "tap";
import { adminFor, recordOf, startKeyed } from "../hosting/support.js";
import { ALL, open } from "../store/support.js";
import { holds } from "../support/holds.js";
import { newPostgres, newSqlite, proxyTo, settingsFor, withPostgres } from "../support/stores.js";

const PROMISED_MS = 1000;
const contractGiving = (n) => ({ modules: { rate: String(n) }, record: { runs: "all" } });
const RULE = { contract: "checkout", source: "modules.rate + (self ?? 0) * math.random()" };

/** Ends both services. */
async function stopsWithoutLoss(t, location, stopped, killed) {
  const store = await open(t, location);
  const [before, doomed] = [stopped, killed].map((service) => adminFor(service, "last"));
  await before.put("scripts/rule", RULE);
  const replies = await Promise.all(Array.from({ length: 50 }, () => before.post("scripts/rule/run")));
  t.equal(await stopped.stop(), 0);
  const ids = (await store.history.list("last", {}, ALL)).map(({ id }) => id);
  t.strictSame(ids.sort(), replies.map(({ body }) => body.runId).sort());
  const { days } = await store.history.stats("last", "rule", {});
  t.equal(
    days.reduce((sum, { runs }) => sum + runs, 0),
    50,
  );

  await doomed.post("scripts/rule/run");
  const { version } = (await doomed.put("contracts/checkout", contractGiving(9))).body;
  await doomed.patch("scripts/rule", { source: "modules.rate * 2", note: "last words" });
  await killed.stop("SIGKILL");
  t.equal((await store.contracts.find("checkout")).version, version);
  t.equal((await store.scripts.load(await store.scripts.find("last", "rule"))).source, "modules.rate * 2");
  t.equal((await store.scripts.events("last", "rule", ALL))[0].note, "last words");
}

t.test("two replicas on one PostgreSQL", withPostgres, async (t) => {
  const location = await newPostgres(t);
  const proxy = await proxyTo(t, location.databaseUrl);
  const services = await Promise.all([location, proxy].map((where) => startKeyed(t, settingsFor(where))));
  const [a, b] = services.map((service) => adminFor(service, "acme"));
  const run = async (replica, body) => (await replica.post("scripts/rule/run", body)).body;
  await a.put("contracts/checkout", contractGiving(1));
  await a.put("scripts/rule", RULE);

  t.test("a contract that is changed on one is in force on the other within a second", async (t) => {
    holds(t, await run(b), { value: 1, contractVersion: 1 });
    await a.put("contracts/checkout", contractGiving(2));
    await sleep(PROMISED_MS);
    holds(t, await run(b), { value: 2, contractVersion: 2 });
  });

  t.test("a run that one recorded is replayed by the other, as it was", async (t) => {
    const reply = await run(a, { context: 100 });
    await a.put("contracts/checkout", contractGiving(3));
    await recordOf(b, reply);
    const replayed = (await b.post(`runs/${reply.runId}/replay`)).body;
    holds(t, replayed, { value: reply.value, usage: { fuel: reply.usage.fuel }, contractVersion: 2 });
  });

  t.test("an erasure holds against what the other has yet to write", async (t) => {
    // While this lock is held no replica can write a batch, so the record is sure to be waiting.
    const blocker = new pg.Client({ connectionString: location.databaseUrl });
    await blocker.connect();
    await blocker.query("BEGIN; LOCK TABLE orrery_batches");
    const [erased, spared] = [await run(b, { ref: "ann" }), await run(b, { ref: "bo" })];
    t.equal((await a.remove("runs?ref=ann")).status, 204);
    await blocker.end();
    await recordOf(a, spared);
    t.equal((await a.get(`runs/${erased.runId}`)).status, 404);
  });

  t.test("records wait for neither a tenant's lock nor, for good, a database that is away", async (t) => {
    const blocker = new pg.Client({ connectionString: location.databaseUrl });
    await blocker.connect();
    await blocker.query("BEGIN; SELECT * FROM orrery_tenants FOR UPDATE");
    t.ok(await recordOf(a, await run(b)));
    await blocker.end();

    const reply = await run(b);
    proxy.cut();
    await sleep(PROMISED_MS);
    proxy.restore();
    t.ok(await recordOf(a, reply));
  });

  t.test("SIGTERM loses no record or count, and kill -9 no acknowledged save", (t) =>
    stopsWithoutLoss(t, location, services[1], services[0]),
  );
});

t.test("SQLite: SIGTERM loses no record or count, and kill -9 no acknowledged save", async (t) => {
  const location = newSqlite(t);
  const first = await startKeyed(t, settingsFor(location));
  await adminFor(first, "acme").put("contracts/checkout", contractGiving(1));
  await stopsWithoutLoss(t, location, first, await startKeyed(t, settingsFor(location)));
});

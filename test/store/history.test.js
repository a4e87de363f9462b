import t from "tap";
import { Backlog } from "../../src/history/backlog.ts";
import { writeBatch } from "../../src/store/history/batches.ts";
import { sweep } from "../../src/store/history/sweep.ts";
import { openDatabase } from "../../src/store/store.ts";
import { onBothStores } from "../support/stores.js";
import { ALL, open, save } from "./support.js";

const DAY_MS = 86_400_000;

onBothStores(t, "a batch is written once, and a sweep frees what has expired", async (t, location) => {
  const [store, database] = [await open(t, location), await openDatabase(location)];
  t.teardown(() => database.close());
  await save(store, "acme", "rule", "1");
  const origin = { script: "rule", version: 1, versionId: (await store.scripts.find("acme", "rule")).id };
  const now = Date.now();
  const record = (id, expiresAt) => ({
    ...origin,
    tenant: "acme",
    id,
    code: "",
    startedAt: now,
    at: now,
    expiresAt,
    keep: 500,
    usage: "{}",
    body: "{}",
  });
  const records = [...Array.from({ length: 300 }, (_, n) => record(`a${n}`, now)), record("b", now + DAY_MS)];
  const tallies = [399, 400].map((days) => ({
    tenant: "acme",
    at: now - days * DAY_MS,
    origin,
    code: "x",
    line: 1,
    runs: days,
    fuel: 1,
  }));
  const batch = { writer: "test", number: 1, records, tallies };
  await writeBatch(database, batch, 2 ** 30);
  await writeBatch(database, batch, 2 ** 30);

  const served = async () => [
    (await store.history.list("acme", {}, ALL)).map(({ id }) => id),
    (await store.history.usage("acme", {}, ALL)).map(({ runs }) => runs),
  ];
  const rows = () =>
    Promise.all(
      ["runs", "usage", "script_days", "script_errors"].map(
        async (table) => (await database.query(`SELECT 1 FROM orrery_${table}`)).length,
      ),
    );
  t.strictSame(
    [await served(), await rows()],
    [
      [["b"], [399]],
      [301, 2, 2, 2],
    ],
  );
  t.strictSame([await sweep(database), await sweep(database)], [true, false]);
  t.strictSame(
    [await served(), await rows()],
    [
      [["b"], [399]],
      [1, 1, 1, 1],
    ],
  );
  t.strictSame(
    (await database.query("SELECT runs FROM orrery_run_totals")).map(({ runs }) => runs),
    [1, 1],
  );
});

t.test("a full backlog drops the oldest of the busiest tenant, and counts them", async (t) => {
  const backlog = new Backlog(100_000);
  let dropped = 0;
  for (let id = 0; id < 1000; id++)
    dropped += backlog.add({ tenant: id % 100 === 0 ? "quiet" : "busy", id, body: "x".repeat(500) });
  t.ok(backlog.bytes <= 100_000);
  const { quiet, busy } = Object.groupBy(backlog.take().records, ({ tenant }) => tenant);
  t.strictSame([quiet.length, busy.length + dropped, busy.at(-1).id], [10, 990, 999]);
  t.ok(backlog.isEmpty);
});

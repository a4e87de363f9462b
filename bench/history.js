// What recording costs, whether the store stays bounded, and how checking a contract grows with its scripts.
import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ScriptStore } from "../src/store/scripts.ts";
import { openDatabase } from "../src/store/store.ts";
import { startService } from "../test/support/service.js";
import { newPostgres, newSqlite, queryPostgres, settingsFor, withPostgres } from "../test/support/stores.js";
import { Connection, inMs, median, ORDER, RULE, timed, TOTAL } from "./http-support.js";
import { hasWrk, requestsPerSecond } from "./http-throughput.js";

const ROUNDS = 5;
const SECONDS = 2;
/** Longer than a record waits to be written, so that none of that work falls in the other script's turn. */
const PAUSE_MS = 700;
const [FEW, MANY] = [900, 9000];
const SCRIPTS_A_TENANT = 3;

/** Does `work` with a service on an empty store. */
async function withStore(newStore, work) {
  const cleanUps = [];
  const location = await newStore({ teardown: (cleanUp) => cleanUps.push(cleanUp) });
  const service = await startService(null, { ORRERY_WORKERS: "", ...settingsFor(location) }, { keepLogs: false });
  try {
    return await work(service, location);
  } finally {
    await service.stop("SIGKILL");
    for (const cleanUp of cleanUps) await cleanUp();
  }
}

/** PostgreSQL reuses the room of deleted rows only after a vacuum, which it starts by itself. So its live rows count. */
async function bytesIn({ dataDir, databaseUrl }) {
  if (!databaseUrl) return readdirSync(dataDir).reduce((sum, file) => sum + statSync(join(dataDir, file)).size, 0);
  return Number(
    (await queryPostgres(databaseUrl, "SELECT sum(pg_column_size(r.*)) AS bytes FROM orrery_runs r"))[0].bytes,
  );
}

async function measureRecording(store, service, location) {
  await service.put("/v1/scripts/bare", { source: RULE });
  await service.put("/v1/scripts/recorded", { source: RULE, record: { runs: "all" } });
  const body = JSON.stringify({ context: ORDER, ref: "order-1" });
  const turn = (name, seconds) =>
    requestsPerSecond(service.dataDir, { url: `${service.url}/v1/scripts/${name}/run`, body }, seconds);
  const rounds = [];
  for (let round = -1; round < ROUNDS; round++) {
    const [bare, recorded] = [await turn("bare", SECONDS), await turn("recorded", SECONDS)];
    await sleep(PAUSE_MS);
    if (round >= 0) rounds.push({ bare, recorded, ratio: recorded / bare, bytes: await bytesIn(location) });
  }
  const [{ id }] = (await service.get("/v1/runs?limit=1")).body.items;
  assert.equal((await service.get(`/v1/runs/${id}`)).body.value, TOTAL);
  assert.equal(await service.metric("orrery_records_dropped_total"), 0);

  const middle = rounds.find(({ ratio }) => ratio === median(rounds.map((each) => each.ratio)));
  const [first, last] = [rounds[0].bytes, rounds.at(-1).bytes];
  return [
    {
      measure: `requests a second with every run recorded, against none, on ${store}`,
      ratio: middle.ratio,
      target: 0.75,
      detail: `${Math.round(middle.recorded)} against ${Math.round(middle.bare)}`,
    },
    {
      measure: `the size of ${store} after three times the stream of recorded runs`,
      ratio: last / first,
      target: 1.25,
      atMost: true,
      detail: `${Math.round(last / 1024)} KiB against ${Math.round(first / 1024)} KiB`,
    },
  ];
}

const NUMBER = { type: "number" };
const closed = (properties) => ({ type: "object", properties, additionalProperties: false });
const ITEMS = { type: "array", items: closed({ price: NUMBER, quantity: NUMBER }) };
const contractWith = (fields) => ({ contextSchema: closed({ items: ITEMS, ...fields }), resultSchema: NUMBER });

/** No two are the same, and one in a hundred reads the field that the change removes. */
const sourceOf = (index) => `let total = ${index % 100 === 0 ? "self.coupon ?? 0" : 0};
for item in self.items { total += (item.price ?? 0) * (item.quantity ?? 1); }
total > ${index} ? total * 0.9 : total`;

/** In one transaction, since thousands of saves over HTTP would take most of the benchmark's time. */
async function addScripts(location, contract, count) {
  const database = await openDatabase(location);
  await database.maintain(async (sql) => {
    const scripts = new ScriptStore({ write: (_changes, work) => work(sql) });
    for (let index = 0; index < count; index++) {
      const version = { source: sourceOf(index), dialect: "plain", contract, imports: [] };
      await scripts.save(`t${Math.floor(index / SCRIPTS_A_TENANT)}`, `${contract}${index}`, version, {
        contractVersion: 1,
      });
    }
  });
  await database.close();
}

async function measureCheck(service, location) {
  const counts = { few: FEW, many: MANY };
  for (const [name, count] of Object.entries(counts)) {
    await service.put(`/v1/contracts/${name}`, contractWith({ coupon: NUMBER }));
    await addScripts(location, name, count);
  }
  const check = (name) =>
    timed(async () => {
      const found = { checked: 0, broken: 0 };
      for (let cursor = ""; cursor !== null;) {
        const { body } = await service.post(`/v1/contracts/${name}/check?cursor=${cursor}`, contractWith({}));
        found.checked += body.checked;
        found.broken += body.broken.length;
        cursor = body.next;
      }
      assert.deepEqual(found, { checked: counts[name], broken: counts[name] / 100 });
    });

  await service.put("/v1/scripts/rule", { source: RULE });
  const connection = await Connection.to(service.url);
  const waitWhile = async (isGoing) => {
    const waits = [];
    while (isGoing(waits.length)) {
      waits.push(await timed(() => connection.post("/v1/scripts/rule/run", JSON.stringify({ context: ORDER }))));
      await sleep(5);
    }
    return median(waits);
  };
  const alone = await waitWhile((count) => count < 200);
  let isChecking = true;
  const [, beside] = await Promise.all([
    check("many").finally(() => (isChecking = false)),
    waitWhile(() => isChecking),
  ]);
  connection.close();

  // That has warmed the workers. The large check stands between two small ones, as the machine's speed drifts.
  const [before, many, after] = [await check("few"), await check("many"), await check("few")];
  const few = (before + after) / 2;
  return [
    {
      measure: `checking a contract against ${MANY} scripts, over ${FEW}`,
      ratio: many / few,
      target: 12,
      atMost: true,
      detail: `${inMs(many)} against ${inMs(few)}`,
    },
    {
      measure: "a small rule's wait beside that check, over its wait alone",
      ratio: beside / alone,
      target: 10,
      atMost: true,
      detail: `${inMs(beside)} against ${inMs(alone)}`,
    },
  ];
}

const recordingOn = (store, newStore) =>
  hasWrk() ? withStore(newStore, (...given) => measureRecording(store, ...given)) : [];

const PARTS = {
  sqlite: () => recordingOn("SQLite", newSqlite),
  postgres() {
    if (!withPostgres.skip) return recordingOn("PostgreSQL", newPostgres);
    console.error(`Recording on PostgreSQL is skipped: ${withPostgres.skip}.`);
    return [];
  },
  check: () => withStore(newSqlite, measureCheck),
};

export async function measure(names = Object.keys(PARTS)) {
  const rows = [];
  for (const name of names) rows.push(...(await PARTS[name]()));
  return rows;
}

// `node bench/history.js check` measures only that.
if (import.meta.main) console.log(await measure(process.argv.length > 2 ? process.argv.slice(2) : undefined));

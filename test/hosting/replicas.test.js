import { setTimeout as sleep } from "node:timers/promises";
import t from "tap";
import { open } from "../store/support.js";
import { startService } from "../support/service.js";
import { newPostgres, onBothStores, proxyTo, settingsFor, withPostgres } from "../support/stores.js";
import { until } from "../support/until.js";
import { ADMIN, newKey, startKeyed, verdict } from "./support.js";

const PROMISED_MS = 1000;

t.test("two replicas on one PostgreSQL", withPostgres, async (t) => {
  const location = await newPostgres(t);
  const proxy = await proxyTo(t, location.databaseUrl);
  const [a, b] = await Promise.all([location, proxy].map((where) => startKeyed(t, settingsFor(where))));
  const user = await newKey(a, "acme");
  const put = (replica, name, source, fields) => replica.put(`/v1/scripts/${name}`, { source, ...fields }, user);
  const run = (replica, name, fields = {}, key = user) => replica.post(`/v1/scripts/${name}/run`, fields, key);

  t.test("a save, a deletion and a revocation on one are seen by the other within a second", async (t) => {
    const doomed = await newKey(a, "acme");
    t.equal((await run(b, "rule")).status, 404);
    await put(a, "rule", "return 1;");
    await put(a, "gone", "return 1;");
    t.equal((await run(b, "rule", {}, doomed)).body.value, 1, "what is new is seen at once");
    t.equal((await run(b, "gone")).status, 200);

    await put(a, "rule", "return 2;");
    t.strictSame((await put(b, "user", "return modules.rule;")).body.imports, { rule: 2 }, "a save pins the newest");
    await a.delete("/v1/scripts/gone", user);
    await a.delete(`/v1/keys/${doomed.id}`, ADMIN);
    await sleep(PROMISED_MS);
    t.equal((await run(b, "rule")).body.value, 2);
    t.equal((await run(b, "gone")).status, 404);
    t.equal((await run(b, "rule", {}, doomed)).status, 401);
  });

  t.test("a suspended run continues on the other", async (t) => {
    const functions = { ask: { params: [], returns: { type: "integer" } } };
    await put(a, "asker", "return host.ask() * host.ask();", { functions });
    const answers = [{ value: 6 }, { value: 7 }];
    const first = (await run(a, "asker")).body;
    const second = (await run(b, "asker", { resume: first.resume, answers: answers.slice(0, 1) })).body;
    t.equal((await run(a, "asker", { resume: second.resume, answers })).body.value, 42);
  });

  t.test("saves on both get distinct versions", async (t) => {
    const saves = await Promise.all(Array.from({ length: 16 }, (_, n) => put(n % 2 ? a : b, "hot", `return ${n};`)));
    t.equal(new Set(saves.map(({ body }) => body.version)).size, 16);
    t.equal(saves.filter(({ status }) => status === 201).length, 1);
  });

  t.test("a lost database gives 503 for what needs it, and heals by itself", async (t) => {
    const doomed = await newKey(a, "acme");
    t.equal((await run(b, "rule", {}, doomed)).status, 200);
    proxy.cut();
    await a.delete(`/v1/keys/${doomed.id}`, ADMIN);
    await put(a, "rule", "return 3;");
    await sleep(PROMISED_MS);

    const refusals = [run(b, "rule", {}, doomed), run(b, "rule", {}, ADMIN), put(b, "rule", "return 4;")];
    refusals.push(b.get("/v1/keys", ADMIN), b.post("/v1/run", { source: "return modules.rule;" }, ADMIN));
    for (const reply of await Promise.all(refusals)) {
      t.strictSame([...verdict(reply), reply.headers.get("retry-after")], [503, "database-unavailable", "1"]);
    }
    t.equal((await b.run("return 5;", {}, ADMIN)).value, 5);
    t.equal((await b.get("/readyz")).status, 200);
    t.equal(await b.metric("orrery_database_up", ADMIN), 0);

    proxy.restore();
    await until(async () => (await run(b, "rule")).status === 200);
    t.equal((await run(b, "rule")).body.value, 3);
    t.equal((await run(b, "rule", {}, doomed)).status, 401);
    t.equal(await b.metric("orrery_database_up", ADMIN), 1);
  });

  t.test("a replica stops cleanly while its database is silent", async (t) => {
    proxy.stall();
    t.equal(await b.stop(), 0);
  });
});

onBothStores(t, "every acknowledged save survives kill -9", async (t, location) => {
  const service = await startService(t, settingsFor(location));
  const acknowledged = new Map();
  let sent = 0;
  const keepSaving = async () => {
    for (;;) {
      const source = `return ${sent++};`;
      acknowledged.set((await service.put("/v1/scripts/rule", { source })).body.version, source);
      if (acknowledged.size === 20) void service.stop("SIGKILL");
    }
  };
  await Promise.allSettled(Array.from({ length: 4 }, keepSaving));
  t.ok(acknowledged.size >= 20);
  t.equal(await service.exited, "SIGKILL");

  const { scripts } = await open(t, location);
  for (const [version, source] of acknowledged) {
    t.equal((await scripts.load(await scripts.find("default", "rule", version))).source, source);
  }
});

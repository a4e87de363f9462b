// PostgreSQL as it is met in the field: locked, read-only, behind a pooler, with a certificate of its own, and away.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TLSSocket } from "node:tls";
import pg from "pg";
import t from "tap";
import { openStore } from "../../src/store/store.ts";
import { open, save } from "../store/support.js";
import { holds } from "../support/holds.js";
import { freePort, needing, startOutside } from "../support/outside.js";
import {
  newPostgres,
  onBothStores,
  proxyTo,
  queryPostgres,
  scratchFolder,
  settingsFor,
  withPostgres,
} from "../support/stores.js";
import { until } from "../support/until.js";
import { ADMIN, newKey, startKeyed, verdict } from "./support.js";

const schemaOf = (url) => new URL(url).searchParams.get("options").split("=")[1];

function withParameters(databaseUrl, parameters) {
  const url = new URL(databaseUrl);
  for (const [name, value] of Object.entries(parameters)) url.searchParams[value ? "set" : "delete"](name, value);
  return url.href;
}

t.test("behind a locked table the server ends each query, so connections do not pile up", withPostgres, async (t) => {
  const { databaseUrl } = await newPostgres(t);
  const name = schemaOf(databaseUrl);
  const store = await open(t, {
    dataDir: "unused",
    databaseUrl: withParameters(databaseUrl, { application_name: name }),
  });
  const locker = new pg.Client({ connectionString: databaseUrl });
  await locker.connect();
  await locker.query("BEGIN; LOCK TABLE orrery_scripts");
  try {
    const reads = await Promise.allSettled(Array.from({ length: 5 }, () => store.scripts.find("acme", "rule")));
    t.strictSame(new Set(reads.map(({ reason }) => reason.code)), new Set(["database-unavailable"]));
    const stillWaiting = `SELECT 1 FROM pg_stat_activity WHERE application_name = '${name}' AND wait_event_type = 'Lock'`;
    await t.resolves(until(async () => (await queryPostgres(databaseUrl, stillWaiting)).length === 0));
  } finally {
    await locker.end();
  }
  t.equal(await store.scripts.find("acme", "rule"), undefined);
});

t.test("a read-only database is not up, though scripts still run", withPostgres, async (t) => {
  const location = await newPostgres(t);
  await save(await open(t, location), "default", "rule", "return 1;");
  const options = `-csearch_path=${schemaOf(location.databaseUrl)} -cdefault_transaction_read_only=on`;
  const service = await startKeyed(t, { ORRERY_DATABASE_URL: withParameters(location.databaseUrl, { options }) });
  const { body } = await service.put("/v1/scripts/rule", { source: "return 2;" }, ADMIN);
  holds(t, body, { status: 503, code: "database-unavailable", detail: /is read-only/ });
  t.equal(await service.metric("orrery_database_up", ADMIN), 0);
  t.equal((await service.post("/v1/scripts/rule/run", {}, ADMIN)).body.value, 1);
});

async function startPgBouncer(t, databaseUrl) {
  const { hostname, port: serverPort, username, password } = new URL(databaseUrl);
  const [folder, port] = [scratchFolder(t), await freePort()];
  chmodSync(folder, 0o755);
  const server = `host=${hostname} port=${serverPort || 5432} user=${username}${password && ` password=${password}`}`;
  const settings = ["listen_addr = 127.0.0.1", `listen_port = ${port}`, "unix_socket_dir =", "auth_type = any"];
  settings.push("pool_mode = transaction", "default_pool_size = 3");
  writeFileSync(join(folder, "pool.ini"), ["[databases]", `* = ${server}`, "[pgbouncer]", ...settings].join("\n"));
  // It refuses to run as root.
  await startOutside(
    t,
    "pgbouncer",
    [...(process.getuid() === 0 ? ["-u", "nobody"] : []), join(folder, "pool.ini")],
    port,
  );
  return Object.assign(new URL(databaseUrl), { host: `127.0.0.1:${port}` }).href;
}

t.test("behind PgBouncer in transaction mode", { skip: withPostgres.skip || needing("pgbouncer").skip }, async (t) => {
  const location = await newPostgres(t);
  const pooled = await startPgBouncer(t, location.databaseUrl);
  const bare = withParameters(pooled, { options: "" });
  const [a, b] = await Promise.all([
    startKeyed(t, { ORRERY_DATABASE_URL: bare, ORRERY_DATABASE_SCHEMA: schemaOf(pooled) }),
    startKeyed(t, { ORRERY_DATABASE_URL: pooled }),
  ]);
  for (const value of [1, 2]) {
    await a.put("/v1/scripts/rule", { source: `return ${value};` }, ADMIN);
    if (value > 1) await sleep(1000);
    t.equal((await b.post("/v1/scripts/rule/run", {}, ADMIN)).body.value, value, "with no notifications");
  }
  t.strictSame(await queryPostgres(location.databaseUrl, "SELECT latest::int FROM orrery_scripts"), [{ latest: 2 }]);
  await until(async () => (await a.get("/v1/usage", ADMIN)).body.items[0]?.runs === 2);

  await t.rejects(
    openStore({ dataDir: "unused", databaseUrl: bare, databaseSchema: "missing" }),
    /has no schema "missing"/,
  );
  const withOptions = withParameters(pooled, { options: "-cgeqo=off" });
  await t.rejects(
    openStore({ dataDir: "unused", databaseUrl: withOptions }),
    /unsupported startup.*ORRERY_DATABASE_SCHEMA/,
  );
});

t.test("a certificate that sslmode=require refuses is explained", needing("openssl"), async (t) => {
  const file = join(scratchFolder(t), "own.pem");
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=db -days 1";
  execFileSync("openssl", [...request.split(" "), "-keyout", file, "-out", file], { stdio: "ignore" });
  const pem = readFileSync(file);
  // It agrees to TLS as PostgreSQL does, and hangs up on whoever gets through.
  const server = createServer((socket) =>
    socket.once("data", () => {
      socket.write("S");
      const secure = new TLSSocket(socket, { isServer: true, key: pem, cert: pem });
      secure.on("error", () => {}).on("data", () => secure.end());
    }),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.teardown(() => server.close());
  const opening = (mode) =>
    openStore({ dataDir: "unused", databaseUrl: `postgres://u@127.0.0.1:${server.address().port}/d?sslmode=${mode}` });
  await t.rejects(opening("require"), /self-signed.*sslmode=require to mean verify-full.*sslmode=no-verify/);
  await t.rejects(opening("no-verify"), /terminated unexpectedly\.$/, "the advice gets past TLS");
});

onBothStores(t, "the store vouches only for an unbroken run of reports", async (t, location) => {
  const proxy = location.databaseUrl && (await proxyTo(t, location.databaseUrl));
  const [store, other] = [await open(t, proxy || location), await open(t, location)];
  const heard = [];
  store.watch((change) => heard.push(change));
  const since = async () => {
    let moment;
    await until(async () => (moment = await store.reportedSince()) !== undefined);
    return moment;
  };
  const first = await since();
  await save(store, "own", "rule", "1");
  t.equal(await since(), first);

  proxy?.cut();
  const missedAt = performance.now();
  await save(other, "unheard", "rule", "1");
  proxy?.restore();
  t.ok((await since()) > missedAt);
  t.notOk(heard.includes("scripts unheard"));
});

t.test("with a grace, cached scripts and keys are served through an outage for that long", withPostgres, async (t) => {
  const proxy = await proxyTo(t, (await newPostgres(t)).databaseUrl);
  const start = (graceMs) => startKeyed(t, { ...settingsFor(proxy), ORRERY_OUTAGE_GRACE_MS: `${graceMs}` });
  const brief = await start(500);
  const [user, unused] = [await newKey(brief, "acme"), await newKey(brief, "acme")];
  const source = "let n = 0; for i in 0..self { n += 1; } return n;";
  for (const name of ["rule", "other"]) await brief.put(`/v1/scripts/${name}`, { source }, user);
  // It starts after those writes, since a notice of one that came late would make it forget what it has cached.
  const patient = await start(600_000);
  const run = (service, context, name = "rule", key = user) =>
    service.post(`/v1/scripts/${name}/run`, { context }, key);
  await Promise.all([run(patient, 1), run(brief, 1)]);

  proxy.cut();
  await sleep(1500);
  t.equal((await run(patient, 100_000)).body.value, 100_000, "even on a worker that has not compiled it");
  for (const reply of [run(brief, 1), run(patient, 1, "other"), run(patient, 1, "rule", unused)]) {
    t.strictSame(verdict(await reply), [503, "database-unavailable"]);
  }
  proxy.restore();
  await until(async () => (await brief.delete(`/v1/keys/${user.id}`, ADMIN)).status === 204);
  await t.resolves(until(async () => (await run(patient, 1)).status === 401));
});

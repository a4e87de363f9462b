// What one tenant can and cannot do to another, with real processes.
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import t from "tap";
import { actingAs, ADMIN, newKey, startKeyed, verdict } from "../hosting/support.js";
import { holds } from "../support/holds.js";
import { until } from "../support/until.js";
import { hold, onLinux } from "../support/workers.js";

const KIB = 1024;
const count = (turns) => `let n = 0; for i in 0..${turns} { n += 1; } return n;`;
const padded = (bytes, source) => `// ${"x".repeat(bytes)}\n${source}`;

/** One worker in each lane, and one `*` key for every tenant. */
async function start(t, env) {
  const service = await startKeyed(t, env);
  const key = await newKey(service, "*");
  const [quick, slow] = service.workerIds();
  const reaches = (series, value) => until(async () => (await service.metric(series, ADMIN)) === value);
  const run = (tenant, source, fields) => service.run(source, fields, actingAs(key, tenant));
  return { service, key, quick, slow, reaches, run };
}

t.test("a tenant cannot hold every worker, and slow compiles stay out of the quick lane", onLinux, async (t) => {
  const { service, slow, reaches, run } = await start(t);
  const release = hold(t, slow);
  const noisy = [
    run("noisy", padded(28 * KIB, "return 1;")),
    run("noisy", padded(4 * KIB, "return 2;"), { tier: "compiled" }),
    run("noisy", count(60_000)),
  ];
  await reaches('orrery_queue_depth{lane="slow"}', 2);
  t.equal(service.workerIds().length, 2, "a tenant who is alone costs no spares");

  t.equal((await run("quiet", count(300_000))).value, 300_000, "the spare serves another tenant");
  t.equal((await run("third", "return self.len;", { context: "x".repeat(300 * KIB) })).value, 300 * KIB);
  t.equal(await service.metric('orrery_queue_depth{lane="slow"}', ADMIN), 2, "but not the one that holds a worker");
  release();
  holds(t, await Promise.all(noisy), [{ value: 1 }, { value: 2 }, { value: 60_000 }]);

  hold(t, slow);
  t.equal((await run("noisy", "return 3;")).value, 3, "a small new script starts in the quick lane");
});

t.test("time off the processor is not the script's", onLinux, async (t) => {
  const { service, slow, run } = await start(t);
  const ticks = () => Number(readFileSync(`/proc/${slow}/stat`, "utf8").split(" ")[13]);
  const limits = { fuel: 10_000_000_000, timeoutMs: 30_000 };
  // The script is sized to use about a fifth of a second of this machine's processor.
  let turns = 100_000;
  for (let before = ticks(); ticks() - before < 15; turns *= 2) {
    before = ticks();
    await run("a", count(turns * 2), { limits, tier: "interpreter" });
  }

  const before = ticks();
  const running = run("a", count(turns), { limits: { ...limits, timeoutMs: 2000 }, tier: "interpreter" });
  await until(() => ticks() - before >= 3);
  const release = hold(t, slow);
  await sleep(2200);
  release();
  holds(t, await running, { status: "ok", value: turns });
  holds(t, await run("a", "loop {}", { limits: { ...limits, timeoutMs: 20 } }), { error: { code: "timeout" } });
  t.equal(await service.metric('orrery_worker_restarts_total{reason="timeout"}', ADMIN), 0, "the meter stopped it");
});

t.test("a key's time limit covers compiling what it sends, but not what is stored", async (t) => {
  const { service } = await start(t);
  const capped = await newKey(service, "acme", undefined, { limits: { timeoutMs: 200 } });
  const source = `let n = 0;\n${"if n > 1 { n = n - 1; } else { n = n + 2; }\n".repeat(22_000)}return 1;`;
  holds(t, (await service.run(source, {}, capped)).error, { code: "timeout", message: /read and check/ });
  t.equal((await service.put("/v1/scripts/big", { source }, actingAs(ADMIN, "acme"))).status, 201);
  t.equal((await service.post("/v1/scripts/big/run", { tier: "interpreter" }, capped)).body.value, 1);
});

t.test("bytes in flight are bounded, and shared among tenants", async (t) => {
  const { service, key, reaches, run } = await start(t, {
    ORRERY_MAX_BODY_BYTES: `${100 * KIB}`,
    ORRERY_MAX_BYTES_IN_FLIGHT: `${400 * KIB}`,
  });
  const body = JSON.stringify({ source: "return 1;" }).padEnd(100 * KIB);
  /** Sends the headers alone. */
  function begin(tenant, length = { "content-length": body.length }) {
    const headers = { authorization: `Bearer ${key.key}`, "orrery-tenant": tenant, ...length };
    const sending = request(`${service.url}/v1/run`, { method: "POST", headers, agent: false });
    sending.status = new Promise((resolve) => sending.on("response", (reply) => resolve(reply.resume().statusCode)));
    t.teardown(() => sending.destroy());
    sending.on("error", () => {}).flushHeaders();
    return sending;
  }

  const [first, second] = [begin("noisy"), begin("noisy")];
  await reaches("orrery_bytes_in_flight", 200 * KIB);
  t.equal(await begin("noisy").status, 503, "it is refused before its body is sent");
  const unsized = begin("noisy", {});
  unsized.write(body);
  t.equal(await unsized.status, 503, "and a body of no declared length as it comes");
  t.strictSame(verdict(await service.post("/v1/run", body, actingAs(key, "noisy"))), [503, "overloaded"]);
  t.equal((await run("noisy", "return 2;")).value, 2, "a small request is not counted");
  t.equal((await service.post("/v1/run", body, actingAs(key, "quiet"))).body.value, 1, "another tenant has room");

  first.end(body);
  t.equal(await first.status, 200);
  second.destroy();
  await reaches("orrery_bytes_in_flight", 0);
  const chunked = begin("noisy", {});
  chunked.end(body);
  t.equal(await chunked.status, 200);
  await reaches("orrery_bytes_in_flight", 0);
});

t.test("scripts that no longer fit ready are packed, not compiled again", async (t) => {
  const { service, run } = await start(t, { ORRERY_CACHE_BYTES: `${2 ** 20}` });
  const misses = () => service.metric('orrery_cache_requests_total{result="miss"}', ADMIN);
  const numbers = Array.from({ length: 80 }, (_, n) => n);
  const round = async () => {
    const values = [];
    for (const n of numbers) values.push((await run("a", `return ${n} + self;`, { context: 0 })).value);
    return values;
  };
  // Sent source is packed once it has come twice.
  await round();
  await round();
  const before = await misses();
  t.strictSame([await round(), await round()], [numbers, numbers]);
  // On a busy machine a few runs outlast their slice, and are compiled again in the slow lane.
  t.ok((await misses()) - before < numbers.length / 4);
});

// Lanes, turns and supervision, with real processes. A stopped worker stands in for a busy one, so nothing is timed.
import { readFileSync } from "node:fs";
import t from "tap";
import { holds } from "../support/holds.js";
import { isAlive, startService } from "../support/service.js";
import { until } from "../support/until.js";
import { hold, onLinux } from "../support/workers.js";

const BRIEF_LOOP = ['loop { "a".len; }', { limits: { fuel: 10_000_000_000, timeoutMs: 400 } }];

/** With one worker in each lane, the quick one starts first. */
async function start(t, env) {
  const service = await startService(t, env);
  const [quick, slow] = service.workerIds();
  const waiting = (count) => until(async () => (await service.metric('orrery_queue_depth{lane="slow"}')) === count);
  const dispatched = (count) => until(async () => (await service.metric("orrery_queue_wait_seconds_count")) >= count);
  const slowJob = (context, options) =>
    service.post("/v1/batch", { source: "return self;", contexts: [context] }, options);
  return { service, quick, slow, waiting, dispatched, slowJob };
}

t.test("a worker that dies or hangs is replaced, and its callers get answers", onLinux, async (t) => {
  const { service, quick, slow, dispatched } = await start(t);
  hold(t, slow);
  const long = service.run("let n = 0; for i in 0..300000 { n += 1; } return n;", { limits: { timeoutMs: 30_000 } });
  await dispatched(2);
  process.kill(slow, "SIGKILL");
  t.equal((await long).value, 300_000);
  t.equal(await service.metric('orrery_worker_restarts_total{reason="died"}'), 1);

  hold(t, quick);
  const replies = await Promise.all([1, 2, 3].map((context) => service.run("return self;", { context })));
  holds(t, replies, [{ value: 1 }, { value: 2 }, { value: 3 }]);
  t.ok((await service.metric('orrery_worker_restarts_total{reason="watchdog"}')) >= 1);
  await until(() => service.workerIds().length === 2 && !isAlive(quick));
});

t.test("the queue: bounded, fair, and freed by a hang-up", onLinux, async (t) => {
  const key = "k".repeat(32);
  const { service, slow, waiting, dispatched, slowJob } = await start(t, {
    ORRERY_QUEUE_SIZE: "4",
    ORRERY_ADMIN_KEY: key,
  });
  const metric = service.metric.bind(service);
  service.metric = (series) => metric(series, { key });
  const finished = [];
  const jobs = [];
  function submit(name, signal) {
    const job = slowJob(name, { key, signal, headers: { "orrery-tenant": name[0] } });
    jobs.push(job.then(({ status }) => finished.push(`${name} ${status}`)).catch(() => {}));
    return job;
  }

  t.notMatch(readFileSync(`/proc/${slow}/environ`, "utf8"), key, "a worker gets no secrets");
  const release = hold(t, slow);
  submit("a0");
  await dispatched(1);
  const hangUp = new AbortController();
  submit("a-gone", hangUp.signal);
  await waiting(1);
  hangUp.abort();
  await waiting(0);
  for (const count of [1, 2, 3, 4]) await waiting(count, submit(`a${count}`));

  const refused = await submit("a5");
  t.strictSame([refused.body.code, refused.headers.get("retry-after")], ["overloaded", "1"]);
  t.equal(
    (await service.run("return 1;", {}, { key, headers: { "orrery-tenant": "a" } })).value,
    1,
    "the quick lane is not held up",
  );
  submit("b1");
  await until(() => finished.length === 3);
  release();
  await Promise.all(jobs);
  t.strictSame(finished.slice(0, 2), ["a5 503", "a4 503"], "the tenant with the most waiting gives way");
  t.strictSame(finished.slice(2), ["b1 200", "a0 200", "a1 200", "a2 200", "a3 200"]);
});

t.test("on SIGTERM, readiness goes false, accepted work finishes, and all the processes end", onLinux, async (t) => {
  const { service, quick, slow, waiting, dispatched, slowJob } = await start(t);
  const release = hold(t, slow);
  const running = slowJob(1);
  await dispatched(1);
  const queued = service.run(...BRIEF_LOOP);
  await waiting(1);
  const exited = service.stop();
  await until(async () => (await service.get("/readyz")).status === 503);
  holds(t, await service.run("return 1;"), { status: 503, code: "shutting-down" });
  release();
  holds(t, (await running).body.results, [{ value: 1 }]);
  t.equal((await queued).error.code, "timeout");
  t.equal(await exited, 0);
  t.strictSame([quick, slow].filter(isAlive), []);
});

t.test("no worker outlives a killed server, even in mid-run", onLinux, async (t) => {
  const { service, quick, slow, dispatched } = await start(t, {
    ORRERY_MAX_TIMEOUT_MS: "600000",
    ORRERY_MAX_FUEL: `${2 ** 50}`,
  });
  service.run("loop {}", { limits: { fuel: 2 ** 50, timeoutMs: 600_000 } }).catch(() => {});
  await dispatched(2);
  await service.stop("SIGKILL");
  await t.resolves(until(() => ![quick, slow].some(isAlive)));
});

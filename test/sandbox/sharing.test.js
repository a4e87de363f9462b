// The rules by which tenants share worker time, caches and the HTTP thread, with no clock or process involved.
import { mock } from "node:test";
import fc from "fast-check";
import t from "tap";
import { ProcessorBudget } from "../../src/engine/processor-time.ts";
import { BytesInFlight } from "../../src/http/bytes-in-flight.ts";
import { ParsingTurns } from "../../src/http/parsing-turns.ts";
import { readSettings } from "../../src/http/settings.ts";
import { FairCache } from "../../src/sandbox/fair-cache.ts";
import { FairQueue } from "../../src/sandbox/pool/fair-queue.ts";
import { stackFlags } from "../../src/sandbox/pool/stack-size.ts";
import { holds } from "../support/holds.js";

const job = (tenant) => ({ client: { tenant }, size: 1 });

/** Serves `turns` jobs of tenants that always have more waiting, and gives the time that each got. */
function serve(queue, costs, turns) {
  const used = Object.fromEntries(Object.keys(costs).map((tenant) => [tenant, 0]));
  for (let turn = 0; turn < turns; turn++) {
    const next = queue.peek();
    const { tenant } = next.client;
    queue.add(job(tenant));
    queue.take(next);
    queue.charge(tenant, costs[tenant]);
    used[tenant] += costs[tenant];
  }
  return used;
}

t.test("tenants get the same time, to within one job, whatever their jobs cost", async (t) => {
  const property = fc.property(fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 2, maxLength: 6 }), (costs) => {
    const queue = new FairQueue();
    for (const tenant of costs.keys()) queue.add(job(`${tenant}`));
    const used = Object.values(serve(queue, { ...costs }, 2000));
    return Math.max(...used) - Math.min(...used) <= Math.max(...costs) + 20;
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 17, numRuns: 50 }));
});

t.test("a newcomer goes next, but has not saved up the time that it was away", async (t) => {
  const queue = new FairQueue();
  queue.add(job("old"));
  serve(queue, { old: 100 }, 1000);
  queue.add(job("new"));
  t.equal(queue.peek().client.tenant, "new");
  t.equal(queue.peek(new Set(["new"])).client.tenant, "old");
  t.strictSame(serve(queue, { old: 100, new: 100 }, 11), { old: 500, new: 600 });
});

t.test("a flood pushes out its own scripts, and others' only once they are out of use", async (t) => {
  mock.timers.enable({ apis: ["Date"] });
  t.teardown(() => mock.timers.reset());
  const cache = new FairCache(100);
  const flood = (prefix) => Array.from({ length: 50 }, (_, n) => cache.set("noisy", `${prefix}${n}`, n, 10));
  cache.set("quiet", "rule", "kept", 10);
  flood("a");
  t.strictSame([cache.get("rule"), cache.get("a40"), cache.get("a41")], ["kept", undefined, 41]);
  t.equal(cache.set("noisy", "huge", 0, 101), false);
  mock.timers.tick(61_000);
  flood("b");
  t.strictSame([cache.get("rule"), cache.get("b40")], [undefined, 40]);
  cache.set("quiet", "rule", "back", 10);
  t.strictSame([cache.get("rule"), cache.get("b41")], ["back", undefined]);
});

t.test("unread replies stop their own tenant, and leave the others half", async (t) => {
  const inFlight = new BytesInFlight(100);
  inFlight.add("hog", 300);
  t.strictSame([inFlight.isOverShare("hog"), inFlight.isOverShare("quiet")], [true, false]);
  t.strictSame(
    [inFlight.hasRoom("hog", 1), inFlight.hasRoom("quiet", 50), inFlight.hasRoom("quiet", 51)],
    [false, true, false],
  );
  inFlight.add("hog", -260);
  t.strictSame(
    [inFlight.isOverShare("hog"), inFlight.hasRoom("hog", 10), inFlight.hasRoom("hog", 11)],
    [false, true, false],
  );
});

t.test("large bodies rest between turns only in company", async (t) => {
  const turns = new ParsingTurns();
  const parsed = [];
  const send = (tenant, name) => {
    turns.notice(tenant);
    return new Promise((resolve) => turns.take(tenant, () => resolve(parsed.push(name))));
  };
  void [send("a", "a1"), send("a", "a2")];
  t.strictSame(parsed, ["a1", "a2"]);
  const all = Promise.all([send("b", "b1"), send("a", "a3"), send("a", "a4"), send("c", "c1")]);
  t.strictSame(parsed.slice(2), ["b1", "a3", "c1"]);
  await all;
  t.equal(parsed.at(-1), "a4");
});

t.test("a try's time is the processor's, which is seldom read", async (t) => {
  let [processorMs, readings] = [5000, 0];
  const budget = new ProcessorBudget(() => (readings++, processorMs), 100);
  const isSpentAfter = (wallMs, usedMs, excusedMs = 0) => (
    (processorMs = 5000 + usedMs),
    budget.isSpent(wallMs, excusedMs)
  );
  t.strictSame([isSpentAfter(0.5, 0), readings], [false, 0]);
  t.strictSame([isSpentAfter(2, 1), isSpentAfter(50, 20), isSpentAfter(99, 30), readings], [false, false, false, 1]);
  t.strictSame([isSpentAfter(900, 90), isSpentAfter(950, 130, 40), isSpentAfter(990, 141, 40)], [false, false, true]);
});

t.test("the defaults follow the container's memory", async (t) => {
  const GIB = 2 ** 30;
  const on = (cores, gib, env = {}) => readSettings(env, { cores, memoryBytes: gib * GIB, serverHeapBytes: 4 * GIB });
  t.strictSame(
    [0.25, 1.5, 2, 4, 64].map((gib) => on(64, gib).workers),
    [1, 1, 2, 4, 8],
  );
  holds(t, on(2, 64), { workers: 2, bytesInFlight: GIB / 4, cacheBytes: 192 * 2 ** 20 });
  holds(t, on(8, 1.5, { ORRERY_MAX_HEAP_BYTES: `${GIB / 16}` }), { workers: 3, bytesInFlight: 96 * 2 ** 20 });
  t.equal(on(8, 1.5, { ORRERY_WORKERS: "6" }).workers, 6);
});

t.test("a worker's stack fits within its main thread's", async (t) => {
  const onLinux = (soft) =>
    stackFlags("linux", `Max file size  unlimited\nMax stack size   ${soft}   unlimited  bytes`);
  const flags = [onLinux(2 ** 23), onLinux("unlimited"), onLinux(2 ** 21), stackFlags("darwin", "")].flat();
  t.strictSame(
    flags,
    [7664, 7664, 1536, 7664].map((kib) => `--stack-size=${kib}`),
  );
  t.strictSame(stackFlags("win32", ""), []);
});

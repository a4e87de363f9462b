import { setImmediate as settled } from "node:timers/promises";
import t from "tap";
import { FreshCache } from "../../src/http/fresh-cache.ts";
import { Freshness } from "../../src/http/freshness.ts";

/** `readsAt` asks for one key at each of some times, and gives the times at which that made a query. */
function setUp(t, options) {
  let now = 0;
  performance.now = () => now;
  t.teardown(() => delete performance.now);
  const store = { since: 0, reportedSince: async () => store.since };
  const cache = new FreshCache(new Freshness(store, 0), options);
  async function readsAt(...times) {
    const reads = [];
    for (now of times) {
      await cache.get("group", "key", async () => ({ count: reads.push(now) }));
      await settled();
    }
    return reads;
  }
  return { store, cache, readsAt };
}

const everyHalfSecond = (from, to) => Array.from({ length: (to - from) / 500 + 1 }, (_, step) => from + step * 500);

t.test("what the store vouches for is read once a minute", async (t) => {
  const { store, cache, readsAt } = setUp(t);
  t.strictSame(await readsAt(...everyHalfSecond(0, 61_000)), [0, 60_000]);
  cache.forget("group");
  t.strictSame(await readsAt(61_100, 61_500), [61_100]);
  store.since = 61_800;
  t.strictSame(await readsAt(62_000, 62_100, 62_500, 63_000, 63_500), [62_100], "and again after a gap in the reports");
  store.since = undefined;
  t.strictSame(await readsAt(...everyHalfSecond(64_000, 66_000)), [64_500, 65_500], "and often without them");
});

t.test("a credential is read every second all the same", async (t) => {
  t.strictSame(await setUp(t, { alwaysRead: true }).readsAt(...everyHalfSecond(0, 2500)), [0, 1000, 2000]);
});

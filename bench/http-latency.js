// What one request costs, beside another kind of request.
import assert from "node:assert/strict";
import { inMs, largeOrder, medianTimes, ORDER, RULE, RULE_REQUEST, timed, TOTAL, withService } from "./http-support.js";

const atMost = (target, measure, ms, yardstick) => ({
  measure,
  ratio: ms / yardstick,
  target,
  atMost: true,
  detail: `${inMs(ms)} against ${inMs(yardstick)}`,
});

export function measureWait() {
  return withService(async (_, connect) => {
    const limits = { fuel: 10_000_000_000, timeoutMs: 1000 };
    const connection = await connect();
    const runRule = () => connection.post("/v1/run", RULE_REQUEST);
    await medianTimes(200, runRule);

    // Each loop is new to the service, so each first takes its slice of the quick lane.
    let running = 8;
    const loops = Array.from({ length: running }, async (_, index) => {
      const source = `let x = ${index}.0; loop { x += 1.0; }`;
      const post = (await connect()).post("/v1/run", JSON.stringify({ source, limits }), 422);
      assert.equal(JSON.parse(await post.finally(() => running--)).error.code, "timeout");
    });
    let longest = 0;
    while (running > 0) longest = Math.max(longest, await timed(runRule));
    await Promise.all(loops);
    return [
      atMost(0.15, "longest wait of a small rule beside eight endless loops, against their timeout", longest, 1000),
    ];
  });
}

/** Thirty lines. Its names and numbers depend on `n`. */
const thirtyLines = (n) => `// Pricing rule ${n}
let rate_${n} = fn(tier) {
    match tier {
        "gold" => { return 0.8; }
        "silver" => { return 0.9; }
        else => { return 1.0; }
    }
};
let shipping = fn(weight, country) {
    if country == "NL" && weight < ${n}.5 {
        return 0.0;
    }
    return 4.95 + weight * 0.5;
};
let total = 0.0;
let count = 0.0;
for item in self.items {
    let line = item.price * item.quantity;
    if item.quantity >= 10 {
        line *= 0.95;
    }
    total += line;
    count += item.quantity;
}
total *= rate_${n}(self.tier);
let postage = shipping(count * 0.2, self.country);
if total > ${n + 100}.0 {
    postage = 0.0;
}
return struct { total: total + postage, note: ["Rule ", ${n}, ": thanks, ", self.name] };`;

export function measureFreshScript() {
  return withService(async (_, connect) => {
    const connection = await connect();
    const context = { ...ORDER, tier: "gold", country: "NL", name: "customer" };
    const run = (n) => connection.post("/v1/run", JSON.stringify({ source: thirtyLines(n), context }));
    let n = 1;
    const [fresh, cached] = await medianTimes(
      3000,
      () => run(++n),
      () => run(1),
    );
    return [atMost(3, "a 30-line script never seen before, against a cached one", fresh, cached)];
  });
}

export function measureBatch() {
  return withService(async (_, connect) => {
    const count = 1000;
    const connection = await connect();
    const body = JSON.stringify({ source: RULE, contexts: new Array(count).fill(ORDER) });
    const { results } = JSON.parse(await connection.post("/v1/batch", body));
    assert.equal(results.filter(({ value }) => value === TOTAL).length, count);
    const [batch, singles] = await medianTimes(
      9,
      () => connection.post("/v1/batch", body),
      async () => {
        for (let sent = 0; sent < count; sent++) await connection.post("/v1/run", RULE_REQUEST);
      },
    );
    return [atMost(0.2, "a batch of 1,000 contexts, against as many single requests in a row", batch, singles)];
  });
}

export function measureEcho() {
  return withService(async (_, connect) => {
    const connection = await connect();
    const order = largeOrder(1_000_000);
    const json = JSON.stringify(order);
    const body = `{"source":"return self;","limits":{"outputBytes":2000000},"context":${json}}`;
    assert.deepEqual(JSON.parse(await connection.post("/v1/run", body)).value, order);
    const [echo, native] = await medianTimes(
      41,
      () => connection.post("/v1/run", body),
      () => JSON.stringify(JSON.parse(json)),
    );
    return [atMost(6, "echoing a 1 MB context, against JSON.parse and JSON.stringify", echo, native)];
  });
}

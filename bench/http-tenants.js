// Many tenants and many scripts on one service, with its default settings and one `*` key for all.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { Connection, inMs, largeOrder, median, ORDER, RULE, RULE_REQUEST, timed, withService } from "./http-support.js";

const ADMIN_KEY = "the-admin-key-of-this-benchmark-0123456789";
const json = JSON.stringify;

/** Does `work` with a new service, and a function that opens a connection for a tenant. */
function withTenants(work) {
  const withKey = async (service) => {
    const fields = { tenant: "*", scopes: ["run", "eval", "write"] };
    const { key } = (await service.post("/v1/keys", fields, { key: ADMIN_KEY })).body;
    return work(service, (tenant) =>
      Connection.to(service.url, { Authorization: `Bearer ${key}`, "Orrery-Tenant": tenant }),
    );
  };
  return withService(withKey, { ORRERY_ADMIN_KEY: ADMIN_KEY });
}

const QUIET = {
  "a small rule": RULE_REQUEST,
  "a rule of 2 million fuel": json({ source: "let n = 0; for i in 0..250000 { n += i % 7; } return n;" }),
  "a 300 KB context": json({ source: RULE, context: largeOrder(300_000) }),
};

let serial = 0;

/** Bodies whose sources all differ, and are about `bytes` long. */
function distinctSources(bytes, fields) {
  let lines = "let n = 0;\n";
  for (let i = 0; lines.length < bytes; i++)
    lines += `let f${i} = fn(x) { if x > ${i} { return x - 1; } return x + 2; }; n = f${i}(*n);\n`;
  const rest = json({ source: `\n${lines}return n;`, ...fields }).slice('{"source":"'.length);
  return () => `{"source":"// ${++serial}${rest}`;
}

function always(request) {
  const body = Buffer.from(json(request));
  return () => body;
}

/** Each gives its number of streams, their path, a maker of bodies, and the status that they get. */
const NEIGHBOURS = {
  "8 endless loops at top fuel": () => [8, "/v1/run", always({ source: "loop {}", limits: { fuel: 1e10 } }), 422],
  "4 streams of distinct 800 KB sources": () => [4, "/v1/run", distinctSources(800_000), 200],
  "16 streams of distinct 28 KB sources, compiled": () => [
    16,
    "/v1/run",
    distinctSources(28_000, { tier: "compiled" }),
    200,
  ],
  "4 streams of 6 MB contexts": () => [4, "/v1/run", always({ source: RULE, context: largeOrder(6_000_000) }), 200],
  "4 batches of 10,000": () => [4, "/v1/batch", always({ source: RULE, contexts: new Array(10_000).fill(ORDER) }), 200],
};

const ROUNDS = 41;
/** Without a pause, most of the requests would fall in the neighbour's own pauses. */
const PAUSE_MS = 7;

/** The median wait for each of the quiet tenant's requests, which take turns. As many rounds again warm up. */
async function waitsOf(connection) {
  const bodies = Object.values(QUIET);
  const times = bodies.map(() => []);
  for (let round = -ROUNDS; round < ROUNDS; round++) {
    for (const [index, body] of bodies.entries()) {
      await sleep(PAUSE_MS);
      const ms = await timed(() => connection.post("/v1/run", body));
      if (round >= 0) times[index].push(ms);
    }
  }
  return times.map(median);
}

function measureBeside(neighbour) {
  return withTenants(async (_, connect) => {
    const quiet = await connect("quiet");
    const alone = await waitsOf(quiet);
    const [streams, path, body, status] = NEIGHBOURS[neighbour]();
    let isOver = false;
    const stream = async () => {
      for (const connection = await connect("noisy"); !isOver;) await connection.post(path, body(), status);
    };
    // A neighbour that is refused would prove nothing, so its failure ends the measure.
    const noise = Promise.all(Array.from({ length: streams }, stream));
    const beside = await Promise.race([sleep(1000).then(() => waitsOf(quiet)), noise]).finally(() => (isOver = true));
    return Object.keys(QUIET).map((request, index) => ({
      measure: `${request} beside ${neighbour}, against alone`,
      ratio: beside[index] / alone[index],
      target: 10,
      atMost: true,
      detail: `${inMs(beside[index])} against ${inMs(alone[index])}`,
    }));
  });
}

export async function measureFairness() {
  const rows = [];
  for (const neighbour of Object.keys(NEIGHBOURS)) rows.push(...(await measureBeside(neighbour)));
  return rows;
}

const SCRIPTS = 9000;
const TENANTS = 30;

const ruleOf24Lines = (n) => `// Pricing rule ${n}
let rate = fn(tier) {
    if tier == "gold" { return 0.8; }
    if tier == "silver" { return 0.9; }
    return 1.0;
};
let shipping = fn(weight, country) {
    if country == "NL" && weight < ${n}.5 { return 0.0; }
    return 4.95 + weight * 0.5;
};
let total = 0.0;
let count = 0.0;
for item in self.items {
    let line = item.price * item.quantity;
    if item.quantity >= 10 { line *= 0.95; }
    total += line;
    count += item.quantity;
}
total *= rate(self.tier);
let postage = shipping(count * 0.2, self.country);
if total > ${n + 100}.0 { postage = 0.0; }
let note = ["Rule ", ${n}, ": thanks, ", self.name];
if self.country != "NL" { note = [note, " (abroad)"]; }
return struct { total: total + postage, note: note, rule: ${n} };`;

/** Each tenant has a connection, and 300 stored scripts that it runs in turn. */
export function measureManyScripts() {
  return withTenants(async (service, connect) => {
    const connections = await Promise.all(Array.from({ length: TENANTS }, (_, tenant) => connect(`t${tenant}`)));
    const body = json({ context: { ...ORDER, tier: "gold", country: "NL", name: "customer" } });
    const forEachScript = (work) =>
      Promise.all(
        connections.map(async (connection, tenant) => {
          for (let n = tenant; n < SCRIPTS; n += TENANTS) await work(connection, n);
        }),
      );
    await forEachScript((connection, n) =>
      connection.send("PUT", `/v1/scripts/r${n}`, json({ source: ruleOf24Lines(n) }), 201),
    );
    await forEachScript(async (connection, n) => {
      assert.equal(JSON.parse(await connection.post(`/v1/scripts/r${n}/run`, body)).value.rule, n);
    });
    const inTurn = () => forEachScript((connection, n) => connection.post(`/v1/scripts/r${n}/run`, body));
    const hot = await Promise.all(connections.map(() => connect("t0")));
    const oneHot = () => forEachScript((_, n) => hot[n % TENANTS].post("/v1/scripts/r0/run", body));
    const misses = () => service.metric('orrery_cache_requests_total{result="miss"}', { key: ADMIN_KEY });

    await oneHot();
    const missedBefore = await misses();
    const ratios = [];
    for (let round = 0; round < 5; round++) ratios.push((await timed(oneHot)) / (await timed(inTurn)));
    const missed = (await misses()) - missedBefore;
    const runs = ratios.length * SCRIPTS;
    return [
      {
        measure: "share of runs that compile, with 9,000 stored scripts in turn",
        ratio: missed / runs,
        target: 0.05,
        atMost: true,
        detail: `${missed} of ${runs}`,
      },
      {
        measure: "requests a second with 9,000 stored scripts in turn, against one",
        ratio: median(ratios),
        target: 0.6,
      },
    ];
  });
}

// The fields of a run, and batches.
import t from "tap";
import { actingAs, ADMIN, startKeyed } from "../hosting/support.js";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";

const service = await startService(t, { ORRERY_MAX_BATCH_BYTES: "1000000" });
const batch = async (body) => (await service.post("/v1/batch", body)).body;

t.test("now and seed are chosen, returned when used, and repeatable", async (t) => {
  const source = "return list(time.now(), math.random());";
  const { now, seed, value } = await service.run(source);
  t.strictSame((await service.run(source, { now, seed })).value, value);
  t.not((await service.run(source)).seed, seed);
  t.equal((await service.run("return 1;", { now, seed })).seed, undefined);
  for (const local of ["2026-03-01", "2026-03-01T00:00:00", "2026-03-01T00:00Z", "2026-03-01T02:00:00+02:00"]) {
    t.equal((await service.run("return time.now();", { now: local })).value, "2026-03-01T00:00:00Z");
  }
});

t.test("a result with no JSON form", async (t) => {
  const source = "return list(1, fn() 2);";
  const reply = await service.run(source);
  holds(t, reply, { status: "ok", text: "[1, <fn>]", diagnostics: [{ code: "not-json", message: /\[1\]/ }] });
  t.notOk("value" in reply);
  t.equal((await service.run(source, { strict: true })).error.code, "not-json");
  t.equal((await service.run(source, { resultSchema: {} })).error.code, "invalid-result");
});

t.test("text is cut with a mark, and costs nothing", async (t) => {
  const { value, text, usage } = await service.run("return self;", { context: ["é".repeat(100_000)] });
  t.equal(value[0].length, 100_000);
  t.ok(Buffer.byteLength(text) <= 65_536 && text.endsWith("[cut]"));
  t.equal(usage.fuel, (await service.run("return self;")).usage.fuel);
});

t.test("strict", async (t) => {
  holds(t, await service.run("return 1; return 2;", { strict: true }), { error: { code: "unreachable-statement" } });
  holds(t, await service.run("return 1; return 2;"), { value: 1, diagnostics: [{ code: "unreachable-statement" }] });
  t.equal((await service.run("return 1 + self;", { context: 0.5, strict: true })).error.code, "fraction-dropped");
});

t.test("schemas", async (t) => {
  const contextSchema = { type: "object", properties: { a: { type: "array", items: { type: "integer" } } } };
  holds(t, await service.run("", { contextSchema, context: { a: [1, 1.5] } }), {
    status: 400,
    code: "invalid-context",
    pointer: "/context/a/1",
  });
  const exact = (id) => `{"source":"","contextSchema":{"enum":[9007199254740993]},"context":${id}}`;
  t.equal((await service.post("/v1/run", exact("9007199254740993"))).status, 200);
  t.equal((await service.post("/v1/run", exact("9007199254740992"))).status, 400);
  await service.put("/v1/scripts/exact", '{"source":"","contextSchema":{"const":9007199254740993}}');
  t.equal((await service.post("/v1/scripts/exact/run", '{"context":9007199254740993}')).status, 200);
  t.match((await service.get("/v1/scripts/exact")).text, "9007199254740993");
  const resultSchema = { type: "array", items: { type: "number" } };
  const result = (context) => service.run("return self;", { context, resultSchema });
  t.strictSame((await result(5)).value, [5]);
  t.strictSame((await result(null)).value, []);
  holds(t, (await result(["x"])).error, { kind: "runtime", code: "invalid-result" });
});

t.test("modules, trace and profile", async (t) => {
  const modules = JSON.parse('{"__proto__": "return struct { rate: 3 };"}');
  const reply = await service.run("use modules.__proto__;\nreturn rate * 2;", { modules, trace: true, profile: true });
  t.equal(reply.value, 6);
  t.ok(reply.trace.length > 0);
  t.equal(
    reply.profile.reduce((total, { fuel }) => total + fuel, 0),
    reply.usage.fuel,
  );
});

/** A batch always goes to the one worker of the slow lane, where a run's lane depends on how long it takes. */
async function compilesFor(requests, to = service, options) {
  const misses = () => to.metric('orrery_cache_requests_total{result="miss"}', options);
  const before = await misses();
  const values = [];
  for (const [request, caller] of requests) {
    values.push((await to.post("/v1/batch", { ...request, contexts: [1] }, caller)).body.results[0].value);
  }
  return { values, compiles: (await misses()) - before };
}

t.test("a stored script is compiled once in a worker", async (t) => {
  await service.put("/v1/scripts/double", { source: "return self * 2;" });
  t.strictSame(await compilesFor(new Array(3).fill([{ script: "double" }])), { values: [2, 2, 2], compiles: 1 });
});

t.test("tenants share no compiled script, so none can tell by timing what another has sent", async (t) => {
  const keyed = await startKeyed(t);
  const [red, blue] = ["red", "blue"].map((tenant) => actingAs(ADMIN, tenant));
  const source = "return self + 1;";
  for (const caller of [red, blue]) await keyed.put("/v1/scripts/same", { source }, caller);
  for (const request of [{ source }, { script: "same" }]) {
    const requests = [red, blue, red, blue].map((caller) => [request, caller]);
    t.strictSame(await compilesFor(requests, keyed, ADMIN), { values: [2, 2, 2, 2], compiles: 2 });
  }
});

t.test("sent source finds stored modules however it names them", async (t) => {
  await service.put("/v1/scripts/rate", { source: "return 3;" });
  for (const source of ["return modules.rate;", "use modules; return rate;", "let m = modules; return m.rate;"]) {
    t.equal((await service.run(source)).value, 3, source);
  }
  t.equal((await service.run("return modules.a;", { modules: { a: "return modules.rate;" } })).value, 3);
  t.equal((await service.run("return modules.a.rate;", { modules: { a: "return modules;" } })).value, 3);
  t.equal((await service.run("return modules.rate;", { modules: { rate: "return 4;" } })).value, 4);
});

t.test("a stored script that hands `modules` about pins what it may read from it", async (t) => {
  await service.put("/v1/scripts/lib", { source: "return 1;" });
  const source = `let m = modules; // not m.rate
    return list(m . /* the library */
      lib, self.rate, "rate");`;
  t.strictSame((await service.put("/v1/scripts/user", { source })).body.imports, { lib: 1 });
  await service.put("/v1/scripts/lib", { source: "return 2;" });
  t.strictSame((await service.post("/v1/scripts/user/run", { context: {} })).body.value, [1, null, "rate"]);
});

t.test("a batch gives each context its own reply, in order", async (t) => {
  const { results } = await batch({
    source: "for i in 0..self {} return 10 - self;",
    contexts: [1, 11, "x", 1e6, 2],
    contextSchema: { type: "integer" },
    limits: { fuel: 500 },
  });
  holds(t, results, [
    { value: 9 },
    { error: { code: "arithmetic" } },
    { error: { kind: "request", code: "invalid-context", pointer: "/contexts/2" } },
    { error: { code: "fuel-exhausted" } },
    { value: 8 },
  ]);
  const contexts = Array.from({ length: 2500 }, (_, index) => index);
  t.strictSame(
    (await batch({ script: "double", contexts })).results.map(({ value }) => value / 2),
    contexts,
  );
  t.strictSame(await batch({ source: "", contexts: [] }), { results: [] });
});

t.test("a batch's own faults", async (t) => {
  holds(t, await batch({ source: "return nope;", contexts: [1] }), { error: { code: "unresolved-name" } });
  holds(t, await batch({ source: "", contexts: new Array(10_001).fill(0) }), { status: 400, pointer: "/contexts" });
  holds(t, await batch({ source: "", script: "double", contexts: [] }), { status: 400, pointer: "/source" });
  holds(t, await batch({ contexts: [] }), { status: 400, pointer: "/source" });
  holds(t, await batch({ source: "", contexts: [], answers: [] }), { status: 400, pointer: "/answers" });
  holds(t, await batch({ script: "absent", contexts: [] }), { status: 404 });
});

t.test("past its bounds, the rest of a batch is not run", async (t) => {
  const codes = ({ results }) => results.map(({ error }) => error?.code);
  const large = await batch({ source: 'return "x".repeat(600000);', contexts: [1, 2, 3, 4] });
  t.strictSame(codes(large), [undefined, undefined, "not-run", "not-run"]);

  const hasty = await startService(t, { ORRERY_BATCH_TIMEOUT_MS: "100" });
  const limits = { fuel: 10_000_000_000, timeoutMs: 200 };
  const long = await hasty.post("/v1/batch", { source: 'loop { "a".len; }', contexts: [1, 2, 3], limits });
  t.strictSame(codes(long.body), ["timeout", "not-run", "not-run"]);
});

t.test("a sent script that never comes again does not stay in the cache, and one that does is kept", async (t) => {
  const small = await startService(t, { ORRERY_CACHE_BYTES: String(2 ** 20) });
  const compiles = async (source) => {
    const misses = () => small.metric('orrery_cache_requests_total{result="miss"}');
    const before = await misses();
    await small.run(source);
    return (await misses()) > before;
  };
  let serial = 0;
  const pushOut = async () => {
    for (let count = 0; count < 40; count++) await small.run(`return ${serial++};`);
  };
  for (const source of ['return "once";', 'return "twice";', 'return "twice";']) await small.run(source);
  await pushOut();
  t.strictSame([await compiles('return "once";'), await compiles('return "twice";')], [true, false]);
  await pushOut();
  t.equal(await compiles('return "once";'), false);
});

t.test("a large context is read by its outline, among other tasks and whatever text comes before it", async (t) => {
  const items = Array.from({ length: 30 }, (_, id) => ({ id, note: "é😀".repeat(200) }));
  const send = (at, last) =>
    service.post(
      "/v1/run",
      `{"ref":"${"😀".repeat(at)}a", "source":"return self.items[${at}];", "context" : {"items":${JSON.stringify(items)},"unread":[${last}]}}`,
    );
  const replies = await Promise.all(items.map(({ id }) => send(id, "18446744073709551615")));
  t.strictSame(
    replies.map(({ body }) => body.value),
    items,
  );
  holds(t, (await send(0, "18446744073709551617")).body, { code: "invalid-json", pointer: "/context/unread/0" });
  holds(t, (await service.post("/v1/run", { context: {} })).body, { code: "invalid-request", pointer: "/source" });
});

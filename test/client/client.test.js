import { once } from "node:events";
import { createServer } from "node:http";
import fc from "fast-check";
import t from "tap";
import { OrreryClient, OrreryError } from "../../src/client/index.ts";
import { parseJson, writeJson } from "../../src/text/wire-json.ts";
import { ADMIN_KEY, startKeyed } from "../hosting/support.js";
import { holds } from "../support/holds.js";

const { url } = await startKeyed(t);
const admin = new OrreryClient({ url: `${url}/`, key: ADMIN_KEY });
const acme = admin.forTenant("acme");

const functions = {
  lookup: { params: [{ name: "id", schema: {} }], returns: {} },
  note: { params: [{ name: "text", schema: { type: "string" } }] },
};

t.test("a misspelt option is refused, so that no call falls back to the default tenant", async (t) => {
  t.throws(() => new OrreryClient({ url, tenantId: "acme" }), /no option "tenantId"/);
});

t.test("run answers host calls, and carries out effects only once the run has ended well", async (t) => {
  const events = [];
  const context = { id: 1 };
  const shared = { n: 0 };
  const handlers = {
    async lookup(id) {
      events.push(`lookup ${id}`);
      context.id = 99;
      return Object.assign(shared, { n: id + 1 });
    },
    note: (text) => events.push(text),
  };
  const source = 'host.note("first"); let a = host.lookup(self.id); return a.n * host.lookup(a.n).n;';
  holds(t, await acme.run({ source, context, functions }, { handlers }), { status: "ok", value: 6 });
  t.strictSame(events.splice(0), ["lookup 1", "lookup 2", "first"], "changing a context or an answer upsets no replay");

  const failed = await acme.run({ source: 'host.note("never"); return 1 - 2;', functions }, { handlers });
  t.strictSame([failed.error.code, events], ["arithmetic", []]);
});

t.test("a handler that throws fails the run, and a missing one the call", async (t) => {
  const request = { source: "return host.lookup(1);", functions };
  const lookup = () => Promise.reject(new Error("No such customer"));
  holds(t, (await acme.run(request, { handlers: { lookup } })).error, {
    code: "host-error",
    message: "`host.lookup` failed: No such customer",
  });
  t.equal((await acme.run(request, { handlers: { lookup() {} } })).value, null);
  await t.rejects(acme.run(request), /host.lookup, which has no handler/);
  const inherited = { source: "return host.toString();", functions: { toString: { returns: {} } } };
  await t.rejects(acme.run(inherited, { handlers: {} }), /no handler/);
});

t.test("64-bit integers stay exact", async (t) => {
  const id = 9007199254740993123n;
  const request = { source: "return host.lookup(self.id + 1);", context: { id }, functions };
  t.equal((await acme.run(request, { handlers: { lookup: (next) => next + 1n } })).value, id + 2n);
  await t.rejects(acme.run({ source: "return self;", context: { price: NaN } }), /"price" is NaN/);

  const wide = fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n).filter((n) => !Number.isSafeInteger(Number(n)));
  const tricky = wide.map((n) => `\\":${n},\\`);
  const item = fc.oneof(wide, tricky, fc.string(), fc.double({ min: 1e-9, max: 2 ** 53 - 1, noNaN: true }));
  const roundTrips = (items) => parseJson(writeJson(items)).every((value, index) => value === items[index]);
  fc.assert(fc.property(fc.array(item), roundTrips), { seed: 6 });
});

t.test("stored scripts, from saving to deleting", async (t) => {
  const saved = await acme.saveScript("rule", { source: "return host.lookup(self);", functions });
  holds(t, saved, { status: "ok", version: 1, live: true });
  const handlers = { lookup: (id) => id * 10 };
  t.equal((await acme.run({ script: "rule" }, { handlers })).value, 0, "with no field but the name");
  const { results } = await acme.batch({ script: "rule", contexts: [1, 2] }, { handlers });
  holds(t, results, [{ value: 10 }, { value: 20 }]);

  holds(t, await acme.saveScript("rule", { source: "return (;" }), { status: "error", error: { kind: "compile" } });
  await acme.saveScript("rule", { source: "return 2;", draft: true }, { ifMatch: saved.etag });
  await t.rejects(acme.publishScript("rule", 2, { ifMatch: saved.etag }), { status: 412, name: "OrreryError" });
  const { etag } = await acme.getScript("rule", { version: 2 });
  holds(t, await acme.publishScript("rule", 2, { ifMatch: etag }), { liveVersion: 2 });
  holds(t, await Array.fromAsync(acme.listVersions("rule")), [{ live: false }, { live: true }]);
  t.strictSame(await Array.fromAsync(admin.listScripts()), []);
  await acme.deleteScript("rule");
  await t.rejects(acme.getScript("rule"), { status: 404, code: "not-found" });
  await t.rejects(acme.run({ script: ".." }), /not a name/);
  t.throws(() => admin.forTenant(undefined), /must be a string/);
});

t.test("tools, keys and tenants", async (t) => {
  holds(t, await acme.check({ source: "return nope;" }), { ok: false, diagnostics: [{ code: "unresolved-name" }] });
  t.strictSame(await acme.format({ source: "return  1 ;" }), { status: "ok", source: "return 1;\n" });
  await t.rejects(acme.run({ source: "", limits: { fuel: -1 } }), { status: 400, pointer: "/limits/fuel" });

  const keys = await Promise.all(
    Array.from({ length: 101 }, () => admin.createKey({ tenant: "big", scopes: ["run"] })),
  );
  t.equal((await Array.fromAsync(admin.listKeys())).length, 101, "a list goes on past its first page");
  await admin.revokeKey(keys[0].id);
  await admin.deleteTenant("big");
  holds(t, await Array.fromAsync(admin.listTenants()), [{ name: "acme" }]);
});

t.test("a rate limit is waited out", async (t) => {
  const { key } = await admin.createKey({ tenant: "acme", scopes: ["eval"], requestsPerSecond: 2 });
  const limited = new OrreryClient({ url, key });
  const results = await Promise.all([1, 2, 3].map((n) => limited.run({ source: `return ${n};` })));
  holds(t, results, [{ value: 1 }, { value: 2 }, { value: 3 }]);
});

t.test("retries follow Retry-After, and end", async (t) => {
  let retryAfter;
  const times = [];
  const proxy = createServer((_request, reply) => {
    times.push(performance.now());
    reply.writeHead(503, { "retry-after": retryAfter, "content-type": "text/html" }).end("<h1>Down</h1>");
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  t.teardown(() => proxy.close());
  const tries = async (header, retries, signal, expected = { status: 503, code: "unexpected-reply" }) => {
    retryAfter = header;
    const client = new OrreryClient({ url: `http://127.0.0.1:${proxy.address().port}`, retries });
    await t.rejects(client.run({ source: "" }, { signal }), expected);
    return times.splice(0);
  };
  const [first, second] = await tries("1", 1);
  t.ok(second - first >= 990);
  t.equal((await tries(new Date(0).toUTCString(), 3)).length, 4);
  t.equal((await tries("3600", 3, undefined, OrreryError)).length, 1, "an hour is too long to wait");
  t.ok((await tries("30", 3, AbortSignal.timeout(100), { name: "TimeoutError" })).length <= 1);
});

import t from "tap";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";
import { verdict } from "./support.js";

const service = await startService(t, { ORRERY_MAX_TENANT_BYTES: "200000" });
const path = (name) => `/v1/scripts/${name}`;
const put = (name, source, fields, options) => service.put(path(name), { source, ...fields }, options);
const run = (name, fields = {}) => service.post(`${path(name)}/run`, fields);
const valueOf = async (name, fields) => (await run(name, fields)).body.value;
const ifMatch = (tag) => ({ headers: { "if-match": tag } });

t.test("save, run, draft, publish and roll back", async (t) => {
  const first = await put("rule", "return self.n + 1;", { description: "Adds one" });
  holds(t, first, { status: 201, body: { name: "rule", version: 1, live: true, diagnostics: [] } });
  holds(t, (await run("rule", { context: { n: 1 } })).body, { value: 2, version: 1 });
  holds(t, await put("rule", "return self.n + 1;", { description: "Adds one" }), { status: 200, body: { version: 1 } });

  holds(t, (await put("rule", "return 20;", { draft: true })).body, { version: 2, live: false, liveVersion: 1 });
  t.equal(await valueOf("rule", { context: { n: 1 } }), 2);
  t.equal(await valueOf("rule", { version: 2 }), 20);
  holds(t, (await service.get(path("rule"))).body, { version: 1, latestVersion: 2, description: "Adds one" });

  await service.post(`${path("rule")}/publish`, { version: 2 });
  t.equal(await valueOf("rule"), 20, "the next run sees it");
  await service.post(`${path("rule")}/publish`, { version: 1 });
  t.equal(await valueOf("rule", { context: { n: 5 } }), 6);
  holds(t, (await service.get(`${path("rule")}/versions/2`)).body, { source: "return 20;", live: false });
  t.equal((await service.post(`${path("rule")}/publish`, { version: 3 })).status, 404);
  t.equal((await run("rule", { version: Number.MAX_SAFE_INTEGER })).status, 404);
});

t.test("a script with only drafts can be read but has nothing live", async (t) => {
  await put("unreleased", "return 1;", { draft: true });
  holds(t, (await service.get(path("unreleased"))).body, { version: 1, live: false, liveVersion: null });
  t.equal((await run("unreleased")).status, 404);
  t.strictSame(verdict(await put("eager", "return modules.unreleased;")), [422, "unresolved-name"]);
});

t.test("a script with an error is not stored", async (t) => {
  holds(t, await put("broken", "return 1 +;"), { status: 422, body: { error: { kind: "compile" } } });
  t.strictSame(verdict(await put("broken", "return 1;", { contextSchema: { requird: [] } })), [400, "invalid-schema"]);
  t.strictSame(verdict(await put("broken", "return 1;", { limits: { timeoutMs: 30_001 } })), [400, "limit-too-high"]);
  t.equal((await service.get(path("broken"))).status, 404);
  t.equal((await service.get(`${path("broken")}/versions`)).status, 404);
});

t.test("strict judges static warnings when saving", async (t) => {
  const source = "return 1; return 2;";
  const [warning] = (await put("lax", source)).body.diagnostics;
  t.equal(warning.severity, "warning");
  t.strictSame(verdict(await put("stern", source, { strict: true })), [422, warning.code]);
});

t.test("a run keeps to what was stored with the script", async (t) => {
  const contextSchema = { type: "object", properties: { n: { type: "integer" } }, required: ["n"] };
  await put("bounded", "for i in 0..self.n {} return 1;", { contextSchema, limits: { fuel: 500 } });
  t.equal(await valueOf("bounded", { context: { n: 20 } }), 1);
  t.strictSame(verdict(await run("bounded", { context: { n: 5000 } })), [422, "fuel-exhausted"]);
  t.strictSame(verdict(await run("bounded", { context: { n: 20 }, limits: { fuel: 5 } })), [422, "fuel-exhausted"]);
  t.strictSame(verdict(await run("bounded", { context: { n: 1 }, limits: { fuel: 501 } })), [400, "limit-too-high"]);
  t.strictSame(verdict(await run("bounded", { context: {} })), [400, "invalid-context"]);
  t.strictSame(verdict(await run("bounded", { source: "return 2;" })), [400, "unknown-field"]);
});

t.test("If-Match stops a lost update", async (t) => {
  t.equal((await put("shared", "return 0;", {}, ifMatch("*"))).status, 412);
  const onlyNew = { headers: { "if-none-match": "*" } };
  const seen = (await put("shared", "return 1;", {}, onlyNew)).headers.get("etag");
  t.equal((await put("shared", "return 0;", {}, onlyNew)).status, 412);
  t.equal((await service.get(path("shared"))).headers.get("etag"), seen);

  const drafted = (await put("shared", "return 2;", { draft: true }, ifMatch(`"9", W/${seen}`))).headers.get("etag");
  t.strictSame(verdict(await put("shared", "return 3;", {}, ifMatch(seen))), [412, "precondition-failed"]);
  t.equal((await service.post(`${path("shared")}/publish`, { version: 2 }, ifMatch(seen))).status, 412);
  t.equal((await service.post(`${path("shared")}/publish`, { version: 2 }, ifMatch(drafted))).status, 200);
  t.equal((await service.delete(path("shared"), ifMatch(drafted))).status, 412, "publishing changed the tag");
  t.equal((await service.delete(path("shared"), ifMatch("*"))).status, 204);
});

t.test("imports are pinned when saved, and outlive a deletion", async (t) => {
  await put("rates", "return struct { vat: 20 };");
  t.strictSame((await put("price", "return modules.rates.vat;")).body.imports, { rates: 1 });
  await put("rates", "return struct { vat: 25 };");
  t.equal(await valueOf("price"), 20);
  t.equal((await service.run("return modules.rates.vat;")).value, 25, "sent source gets the live version");
  holds(t, (await put("price", "return modules.rates.vat;")).body, { version: 2, imports: { rates: 2 } });
  t.strictSame(verdict(await service.delete(path("rates"))), [409, "script-in-use"]);

  await put("price", "return modules.rates.vat + 1;", { draft: true });
  await put("price", "return 0;");
  t.equal((await service.delete(path("rates"))).status, 204);
  t.equal(await valueOf("price", { version: 3 }), 26);
  t.strictSame((await service.get(`${path("price")}/versions/3`)).body.imports, { rates: 2 });
  t.equal((await run("rates", { version: 2 })).status, 404);
  t.equal((await service.get(`${path("rates")}/versions/2`)).status, 404);
  t.equal((await service.run("return modules.rates.vat;")).error.code, "unresolved-name");
  holds(t, await put("rates", "return 1;"), { status: 201, body: { version: 3 } });
});

t.test("a suspended run keeps its version", async (t) => {
  const functions = { ask: { params: [], returns: { type: "integer" } } };
  await put("asker", "return host.ask() + 1;", { functions });
  const { resume } = (await run("asker")).body;
  await put("asker", "return host.ask() + 100;", { functions });
  holds(t, (await run("asker", { resume, answers: [{ value: 1 }] })).body, { value: 2, version: 1 });
});

t.test("a batch names a stored script", async (t) => {
  await put("double", "return self * 2;");
  const { body } = await service.post("/v1/batch", { script: "double", contexts: [1, 2] });
  holds(t, body.results, [{ value: 2 }, { value: 4 }]);
});

t.test("awkward names and text", async (t) => {
  const source = "\ufeff// \0 \ud800 😀\r\nreturn 7;";
  for (const name of ["__proto__", "constructor", "versions", "-", "9", "x".repeat(64)]) {
    t.equal((await put(name, source)).status, 201, name);
    t.equal((await service.get(path(name))).body.source, source);
    t.equal(await valueOf(name), 7);
  }
  t.match((await put("heir", "return modules.__proto__;")).text, '"imports":{"__proto__":1}');
  for (const name of ["x".repeat(65), "a.b", "a%20b", "a%2Fb", "%00", "%C3%A9", "%ED%A0%80"]) {
    t.equal((await put(name, "return 1;")).status, 400, name);
  }
  for (const version of ["0", "-1", "1.5", "x", "1e30"]) {
    t.equal((await service.get(`${path("9")}/versions/${version}`)).status, 400, version);
  }
  const plain = await service.put(path("plain"), "return 1;", { headers: { "content-type": "text/plain" } });
  t.equal(plain.status, 201);
  t.equal((await service.post(`${path("plain")}/run`)).body.value, 1, "a run needs no body");
});

t.test("lists come in pages", async (t) => {
  const walk = async (list, limit) => {
    const items = [];
    for (let next = ""; next !== null;) {
      const { body } = await service.get(`${list}?limit=${limit}&cursor=${next}`);
      t.ok(body.items.length > 0 && body.items.length <= limit);
      items.push(...body.items);
      next = body.next;
    }
    return items;
  };
  for (let n = 1; n <= 12; n++) await put("busy", `return ${n};`);
  const versions = await walk(`${path("busy")}/versions`, 4);
  t.strictSame(
    versions.map(({ version, live }) => [version, live]),
    Array.from({ length: 12 }, (_, index) => [index + 1, index === 11]),
  );
  t.strictSame(await walk("/v1/scripts", 5), (await service.get("/v1/scripts")).body.items);
  for (const query of ["cursor=AA", "cursor=%00", "limit=0", "limit=1001", "limit=1&limit=2", "page=2"]) {
    t.equal((await service.get(`/v1/scripts?${query}`)).status, 400, query);
  }
});

t.test("a full tenant is refused until it deletes something", async (t) => {
  const large = `// ${"x".repeat(120_000)}\nreturn 1;`;
  t.equal((await put("large", large)).status, 201);
  t.strictSame(verdict(await put("larger", large)), [413, "storage-limit"]);
  await service.delete(path("large"));
  t.equal((await put("larger", large)).status, 201);
});

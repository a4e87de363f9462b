import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { holds } from "../support/holds.js";
import { until } from "../support/until.js";
import { actingAs, ADMIN, ADMIN_KEY, newKey, startKeyed, verdict } from "./support.js";

const service = await startKeyed(t);
const one = (options, fields) => service.post("/v1/run", { source: "return 1;", ...fields }, options);
const valueOf = async (name, options) => (await service.post(`/v1/scripts/${name}/run`, {}, options)).body.value;

t.test("a key is shown once, kept hashed, and dead as soon as it is revoked", async (t) => {
  const made = await newKey(service, "acme");
  t.equal((await one(made)).status, 200);
  const listed = await service.get("/v1/keys?tenant=acme", ADMIN);
  holds(t, listed.body.items, [{ id: made.id, tenant: "acme" }]);
  t.equal((await service.delete(`/v1/keys/${made.key}`, ADMIN)).status, 400);
  const files = readdirSync(service.dataDir).map((file) => readFileSync(join(service.dataDir, file), "latin1"));
  t.ok(files.join().includes(made.id));

  t.equal((await service.delete(`/v1/keys/${made.id}`, ADMIN)).status, 204);
  const refused = await one(made);
  t.strictSame([refused.status, refused.headers.get("www-authenticate")], [401, "Bearer"]);
  t.equal((await service.delete(`/v1/keys/${made.id}`, ADMIN)).status, 404);

  await until(() => service.logs.some(({ status }) => status === 404));
  const everything = [listed.text, ...files, JSON.stringify(service.logs)].join();
  t.notOk(everything.includes(made.key) || everything.includes(ADMIN_KEY));
});

t.test("a bad request for a key names its field", async (t) => {
  const faults = [
    [{ tenant: "a b" }, "/tenant"],
    [{ tenant: "*\n" }, "/tenant"],
    [{ scopes: [] }, "/scopes"],
    [{ scopes: ["admin"] }, "/scopes/0"],
    [{ expiresIn: 0 }, "/expiresIn"],
    [{ expiresIn: 1e15 }, "/expiresIn"],
    [{ requestsPerSecond: 0 }, "/requestsPerSecond"],
    [{ limits: { fuel: 1e11 } }, "/limits/fuel"],
  ];
  for (const [fields, pointer] of faults) {
    const { status, body } = await service.post("/v1/keys", { tenant: "acme", scopes: ["run"], ...fields }, ADMIN);
    t.strictSame([status, body.pointer], [400, pointer]);
  }
});

t.test("a key expires", async (t) => {
  const [brief, lasting] = await Promise.all(
    [1, 3600].map((expiresIn) => newKey(service, "a", ["eval"], { expiresIn })),
  );
  await until(async () => (await one(brief)).status === 401);
  t.match((await one(brief)).body.detail, "expired");
  t.equal((await one(lasting)).status, 200);
});

t.test("a rate limit is for one key, and there is none unless set", async (t) => {
  const limited = await newKey(service, "acme", ["read"], { requestsPerSecond: 2 });
  const free = await newKey(service, "acme", ["read"]);
  const burst = (key) => Promise.all(Array.from({ length: 40 }, () => service.get("/v1/scripts", key)));
  for (const turn of [1, 2]) t.equal((await service.get("/v1/scripts", limited)).status, 200, `request ${turn}`);
  const refused = await until(async () => (await burst(limited)).find(({ status }) => status !== 200));
  t.strictSame([...verdict(refused), refused.headers.get("retry-after")], [429, "rate-limited", "1"]);
  t.ok((await burst(free)).every(({ status }) => status === 200));
  await until(async () => (await service.get("/v1/scripts", limited)).status === 200);
});

t.test("a key's limits are ceilings, for stored scripts too", async (t) => {
  const small = await newKey(service, "small", undefined, { limits: { fuel: 100 } });
  const source = "for i in 0..1000 {}";
  t.strictSame(verdict(await one(small, { source })), [422, "fuel-exhausted"]);
  t.strictSame(verdict(await one(small, { limits: { fuel: 101 } })), [400, "limit-too-high"]);
  await service.put("/v1/scripts/loop", { source, limits: { fuel: 1e6 } }, actingAs(ADMIN, "small"));
  t.strictSame(verdict(await service.post("/v1/scripts/loop/run", {}, small)), [422, "fuel-exhausted"]);
});

t.test("one key serves many tenants", async (t) => {
  const any = await newKey(service, "*");
  for (const [tenant, n] of Object.entries({ red: 1, blue: 2, default: 3 })) {
    await service.put("/v1/scripts/n", { source: `return ${n};` }, actingAs(any, tenant));
  }
  const red = await newKey(service, "red");
  const callers = [red, actingAs(red, "red"), actingAs(any, "blue"), actingAs(ADMIN, "blue"), any, ADMIN];
  t.strictSame(await Promise.all(callers.map((caller) => valueOf("n", caller))), [1, 1, 2, 2, 3, 3]);
  for (const bad of ["", "*", "red, blue"]) t.equal((await one(actingAs(any, bad))).status, 400);

  holds(
    t,
    (await service.get("/v1/tenants", ADMIN)).body.items.find(({ name }) => name === "red"),
    { scripts: 1 },
  );
  t.equal((await service.delete("/v1/tenants/red", ADMIN)).status, 204);
  t.equal((await one(red)).status, 401);
  t.equal((await service.post("/v1/scripts/n/run", {}, actingAs(any, "red"))).status, 404);
  await service.put("/v1/scripts/n", { source: "return 10;" }, actingAs(any, "red"));
  t.equal(await valueOf("n", actingAs(any, "red")), 10, "no worker runs the erased version 1");
  t.equal((await service.delete("/v1/tenants/nobody", ADMIN)).status, 404);
});

t.test("each scope opens its own part", async (t) => {
  const [writer, runner, evaluator, both] = await Promise.all(
    [["write"], ["run"], ["eval"], ["run", "eval"]].map((scopes) => newKey(service, "scoped", scopes)),
  );
  await service.put("/v1/scripts/trade", { source: "let a = 1 - 2; // SECRET\nreturn a;" }, writer);
  const imports = { source: "return modules.trade;" };
  t.strictSame(verdict(await one(evaluator, imports)), [422, "unresolved-name"]);

  const hidden = [
    await service.post("/v1/scripts/trade/run", { trace: true }, runner),
    await service.post("/v1/batch", { script: "trade", contexts: [1] }, runner),
    await one(both, { ...imports, trace: true }),
  ];
  for (const { text } of hidden) t.ok(text.includes('"arithmetic"') && !text.includes("SECRET"));
  t.match((await service.post("/v1/scripts/trade/run", {}, actingAs(ADMIN, "scoped"))).text, "SECRET");

  t.equal((await service.post("/v1/batch", { source: "return 1;", contexts: [1] }, runner)).status, 403);
  t.equal((await service.post("/v1/batch", { script: "trade", contexts: [1] }, evaluator)).status, 403);
});

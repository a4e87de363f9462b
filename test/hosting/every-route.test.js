// Walks the routes that the app really registers. A new one fails here until this file says who may call it.
import { subscribe } from "node:diagnostics_channel";
import { Registry } from "prom-client";
import t from "tap";
import { buildApp } from "../../src/server/app.ts";
import { readSettings } from "../../src/http/settings.ts";
import { holds } from "../support/holds.js";
import { newSqlite, settingsFor } from "../support/stores.js";
import { actingAs, ADMIN, ALL_SCOPES, callsAs, newKey, recordOf, startKeyed } from "./support.js";

const METRICS_KEY = "metrics-key-for-the-tests";
const EVERY_SCOPE = [...ALL_SCOPES, "contracts", "runs"];
const importing = (name) => ({ source: `return modules.${name};` });

/** Who may call each route besides the admin, and a body that reaches for the script `name`. `a+b` needs both scopes. */
const GUARDED = {
  "POST /v1/run": [["eval"], importing],
  "POST /v1/batch": [["run", "eval"], (script) => ({ script, contexts: [1] })],
  "POST /v1/check": [["eval"], importing],
  "POST /v1/format": [["eval"], importing],
  "POST /v1/disassemble": [["eval"], importing],
  "GET /v1/packages": [["eval"]],
  "GET /v1/scripts": [["read"]],
  "GET /v1/scripts/:name": [["read"]],
  "GET /v1/scripts/:name/versions": [["read"]],
  "GET /v1/scripts/:name/versions/:version": [["read"]],
  "PUT /v1/scripts/:name": [["write"], importing],
  "POST /v1/scripts/:name/run": [["run"], () => ({ version: 1 })],
  "POST /v1/scripts/:name/publish": [["write"], () => ({ version: 1 })],
  "DELETE /v1/scripts/:name": [["write"]],
  "PATCH /v1/scripts/:name": [["write"], importing],
  "POST /v1/scripts/:name/unpublish": [["write"]],
  "POST /v1/scripts/:name/test": [["read", "write"], () => ({ version: 1 })],
  "POST /v1/scripts/:name/compare": [["runs"], () => ({ version: 1 })],
  "GET /v1/scripts/:name/events": [["read"]],
  "GET /v1/scripts/:name/stats": [["read"]],
  "PUT /v1/contracts/:name": [["contracts"], () => ({ starter: 1 })],
  "POST /v1/contracts/:name/check": [["contracts"], () => ({})],
  "DELETE /v1/contracts/:name": [["contracts"]],
  "GET /v1/contracts": [["read"]],
  "GET /v1/contracts/:name": [["read"]],
  "GET /v1/contracts/:name/versions/:version": [["read"]],
  "GET /v1/contracts/:name/guide": [["read"]],
  "POST /v1/contracts/:name/run": [["run"]],
  "GET /v1/runs": [["runs"]],
  "GET /v1/runs/:id": [["runs"]],
  "POST /v1/runs/:id/replay": [["runs"]],
  "DELETE /v1/runs": [["runs+write"]],
  "GET /v1/usage": [["read"]],
  "POST /v1/tokens": [["read", "write", "eval", "runs"], () => ({ contract: "absent", author: "ann", scopes: [] })],
  "GET /v1/token": [EVERY_SCOPE],
  "PUT /v1/tenants/:name": [[], () => ({ requestsPerSecond: 0 })],
  "POST /v1/keys": [[]],
  "GET /v1/keys": [[]],
  "DELETE /v1/keys/:id": [[]],
  "GET /v1/tenants": [[]],
  "DELETE /v1/tenants/:name": [[]],
  "GET /metrics": [["metrics"]],
};

const registered = [];
subscribe("fastify.initialization", ({ fastify }) => {
  fastify.addHook("onRoute", ({ method, url }) => [method].flat().forEach((verb) => registered.push([verb, url])));
});
const app = await buildApp(readSettings(settingsFor(newSqlite(t))), {}, new Registry());
t.teardown(() => app.close());
app.get("/forgotten", async () => "open");
await app.ready();

const isPage = ([method, url]) => ["GET", "HEAD"].includes(method) && !/^\/(?:v1|metrics)/.test(url);
const routes = registered.filter((route) => !isPage(route));
const ruleOf = ([method, url]) => GUARDED[`${method === "HEAD" ? "GET" : method} ${url}`];

const service = await startKeyed(t, { ORRERY_METRICS_KEY: METRICS_KEY });

function call(route, options, name = "absent", runId = name) {
  const [method, url] = route;
  const path = url
    .replace(":name", name)
    .replace(":id", runId)
    .replace(":version", "1")
    .replace(/^\/v1\/runs$/, `$&?script=${name}`);
  return service.request(method, path, { body: ruleOf(route)[1]?.(name), ...options });
}

t.test("every route has a rule, and one that declares none is refused", async (t) => {
  const listed = routes.filter(([method]) => method !== "HEAD").map((route) => route.join(" "));
  t.strictSame(listed.sort(), Object.keys(GUARDED).sort());
  t.equal((await app.inject("/forgotten")).statusCode, 403);
  t.equal((await service.get("/v1/nothing")).status, 401);
  t.equal((await service.get("/v1/nothing", ADMIN)).status, 404);
  t.equal((await service.get("/%761/scripts")).status, 401, "the rule is the route's, however its path is spelt");
  for (const path of ["/healthz", "/readyz", "/openapi.yaml"]) t.equal((await service.get(path)).status, 200);
});

t.test("every route needs the right key", async (t) => {
  const revoked = await newKey(service, "acme");
  await service.delete(`/v1/keys/${revoked.id}`, ADMIN);
  const strangers = [
    {},
    { key: "guess" },
    { key: `${ADMIN.key}x` },
    revoked,
    { headers: { authorization: ADMIN.key } },
  ];
  const holders = [[["metrics"], { key: METRICS_KEY }]];
  for (const scopes of [...EVERY_SCOPE.map((scope) => [scope]), EVERY_SCOPE]) {
    holders.push([scopes, await newKey(service, scopes.includes("contracts") ? "*" : "acme", scopes)]);
  }
  for (const route of routes) {
    const [allowed] = ruleOf(route);
    const statusOf = async (options) => (await call(route, options)).status;
    t.strictSame(await Promise.all(strangers.map(statusOf)), [401, 401, 401, 401, 401], route.join(" "));
    for (const [scopes, key] of holders) {
      // A batch that names a stored script needs `run` in particular.
      const mayCall = (route[1] === "/v1/batch" ? ["run"] : allowed).some((needed) =>
        needed.split("+").every((scope) => scopes.includes(scope)),
      );
      const status = await statusOf(key);
      t.ok(mayCall ? ![401, 403].includes(status) : status === 403, `${route.join(" ")} with ${scopes}: ${status}`);
    }
    t.notOk([401, 403].includes(await statusOf(ADMIN)));
  }
});

/** All that a caller can tell from each route's reply. Its own counts rise meanwhile, and are left out. */
async function tellAll(options, name, runId, beforeEach) {
  const replies = [];
  for (const route of routes) {
    await beforeEach?.();
    const { status, text, headers } = await call(route, options, name, runId);
    const told = route[1] === "/v1/usage" ? text.includes("owner") : text.replace(/"ms":[\d.e-]+/g, "");
    replies.push([route.join(" "), status, headers.get("etag"), String(told).replaceAll(runId, "ID")]);
  }
  return replies;
}

const ABSENT_RUN = "0".repeat(25);

t.test("no route reaches or reveals another tenant's script or run", async (t) => {
  const [owner, rival] = [await newKey(service, "owner", EVERY_SCOPE), await newKey(service, "rival", EVERY_SCOPE)];
  await service.put("/v1/contracts/hidden", { dialect: "adastra", record: { runs: "all" } }, ADMIN);
  const before = await tellAll(rival, "hidden", ABSENT_RUN);
  await service.put("/v1/scripts/hidden", { source: "return 4242;", contract: "hidden" }, owner);
  await service.put("/v1/scripts/hidden", { source: "return 4343;" }, owner);
  const { id } = await recordOf(
    callsAs(service, owner),
    (await service.post("/v1/scripts/hidden/run", {}, owner)).body,
  );
  // Caches are short-lived, so the owner fills them just before each of the rival's calls.
  const fillCaches = async () => {
    t.equal((await service.run("return modules.hidden;", {}, owner)).value, 4343);
    t.equal((await service.post("/v1/scripts/hidden/run", { version: 1 }, owner)).body.value, 4242);
    t.equal((await service.post("/v1/contracts/hidden/run", {}, owner)).body.results.length, 1);
  };

  t.strictSame(
    await tellAll(rival, "hidden", id, fillCaches),
    before,
    "each reply is what it was before the script existed",
  );
  const posing = await tellAll(actingAs(rival, "owner"), "hidden", id);
  t.strictSame([...new Set(posing.map(([, status]) => status))], [403]);
  t.strictSame(posing, await tellAll(actingAs(rival, "nobody"), "hidden", id));
  holds(t, (await service.get("/v1/scripts/hidden", owner)).body, { version: 2, latestVersion: 2 });
  t.equal((await service.get(`/v1/runs/${id}`, owner)).status, 200);
});

t.test("no route gives a token anything outside its contract, or its script", async (t) => {
  const key = await newKey(service, "*", EVERY_SCOPE);
  const product = callsAs(service, actingAs(key, "shop"));
  const contract = { dialect: "adastra", record: { runs: "all" } };
  await product.put("contracts/inside", contract);
  const tokenFor = async (script) => {
    const fields = { contract: "inside", script, author: "ann", scopes: ["read", "write", "eval", "runs"] };
    return { key: (await product.post("tokens", fields)).body.token };
  };
  const cases = [
    ["outside", await tokenFor(), { contract: "outside" }],
    ["loose", await tokenFor(), { record: contract.record }],
    ["sibling", await tokenFor("own"), { contract: "inside" }],
  ];
  for (const [name, token, fields] of cases) {
    const before = await tellAll(token, name, ABSENT_RUN);
    await product.put(`contracts/${name}`, contract);
    await product.put(`scripts/${name}`, { source: "return 4242;", ...fields });
    const { id } = await recordOf(product, (await product.post(`scripts/${name}/run`)).body);
    const after = await tellAll(token, name, id);

    const isSave = ([route]) => /^(?:PUT|PATCH) \/v1\/scripts/.test(route);
    t.strictSame(
      after.filter(isSave).map(([, status]) => status),
      [403, 403],
    );
    t.strictSame(
      after.filter((told) => !isSave(told)),
      before.filter((told) => !isSave(told)),
      name,
    );
    const isForKeys = ([route]) =>
      /\/v1\/(?:keys|tenants|tokens|usage)|^[PD].*contracts|:name\/run|DELETE \/v1\/runs/.test(route);
    t.strictSame([...new Set(after.filter(isForKeys).map(([, status]) => status))], [403]);
    holds(t, await product.read(`scripts/${name}`), { live: true, latestVersion: 1 });
  }
});

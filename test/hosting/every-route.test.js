// Walks the routes that the app really registers. A new one fails here until this file says who may call it.
import { subscribe } from "node:diagnostics_channel";
import { Registry } from "prom-client";
import t from "tap";
import { buildApp } from "../../src/server/app.ts";
import { readSettings } from "../../src/http/settings.ts";
import { holds } from "../support/holds.js";
import { newSqlite, settingsFor } from "../support/stores.js";
import { actingAs, ADMIN, ALL_SCOPES, newKey, startKeyed } from "./support.js";

const METRICS_KEY = "metrics-key-for-the-tests";
const importing = (name) => ({ source: `return modules.${name};` });

/** Who may call each route besides the admin, and a body that reaches for the script `name`. */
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

function call(route, options, name = "absent") {
  const [method, url] = route;
  const path = url.replace(/:name|:id/, name).replace(":version", "1");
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
  for (const scopes of [...ALL_SCOPES.map((scope) => [scope]), ALL_SCOPES]) {
    holders.push([scopes, await newKey(service, scopes.length > 1 ? "*" : "acme", scopes)]);
  }
  for (const route of routes) {
    const [allowed] = ruleOf(route);
    const statusOf = async (options) => (await call(route, options)).status;
    t.strictSame(await Promise.all(strangers.map(statusOf)), [401, 401, 401, 401, 401], route.join(" "));
    for (const [scopes, key] of holders) {
      // A batch that names a stored script needs `run` in particular.
      const mayCall = (route[1] === "/v1/batch" ? ["run"] : allowed).some((scope) => scopes.includes(scope));
      const status = await statusOf(key);
      t.ok(mayCall ? ![401, 403].includes(status) : status === 403, `${route.join(" ")} with ${scopes}: ${status}`);
    }
    t.notOk([401, 403].includes(await statusOf(ADMIN)));
  }
});

t.test("no route reaches or reveals another tenant's script", async (t) => {
  const [owner, rival] = [await newKey(service, "owner"), await newKey(service, "rival")];
  const told = async (route, options) => {
    const { status, text, headers } = await call(route, options, "hidden");
    return [status, headers.get("etag"), text.replace(/"ms":[\d.e-]+/g, "")];
  };
  const tellAll = async (options, beforeEach) => {
    const replies = [];
    for (const route of routes) {
      await beforeEach?.();
      replies.push(await told(route, options));
    }
    return replies;
  };
  const before = await tellAll(rival);
  await service.put("/v1/scripts/hidden", { source: "return 4242;" }, owner);
  await service.put("/v1/scripts/hidden", { source: "return 4343;" }, owner);
  // Caches are short-lived, so the owner fills them just before each of the rival's calls.
  const fillCaches = async () => {
    t.equal((await service.run("return modules.hidden;", {}, owner)).value, 4343);
    t.equal((await service.post("/v1/scripts/hidden/run", { version: 1 }, owner)).body.value, 4242);
  };

  t.strictSame(await tellAll(rival, fillCaches), before, "each reply is what it was before the script existed");
  const posing = await tellAll(actingAs(rival, "owner"));
  t.strictSame([...new Set(posing.map(([status]) => status))], [403]);
  t.strictSame(posing, await tellAll(actingAs(rival, "nobody")));
  holds(t, (await service.get("/v1/scripts/hidden", owner)).body, { version: 2, latestVersion: 2 });
});

import t from "tap";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";
import { ADMIN, startKeyed, statusWithHost, verdict } from "./support.js";

const LISTED = "https://app.example.com";
const OTHER = "https://other.example.com";

const [open, keyed] = await Promise.all([startService(t), startKeyed(t, { ORRERY_CORS_ORIGINS: LISTED })]);
const from = (service, headers, options) => service.post("/v1/run", { source: "return 1;" }, { headers, ...options });

t.test("without an admin key there is one tenant, and no keys", async (t) => {
  t.equal((await open.get("/metrics")).status, 200);
  t.equal((await open.post("/v1/keys", { tenant: "acme", scopes: ["run"] })).status, 403);
  for (const path of ["/v1/keys", "/v1/tenants"]) {
    t.equal((await open.get(path)).status, 403);
    t.equal((await open.delete(`${path}/default`)).status, 403);
  }
  t.equal((await from(open, { "orrery-tenant": "default" })).status, 200);
  holds(t, (await from(open, { "orrery-tenant": "acme" })).body, { status: 403, detail: /ORRERY_ADMIN_KEY/ });
});

t.test("without an admin key, only loopback", async (t) => {
  await t.rejects(startService(t, { HOST: "0.0.0.0" }), /HOST must be a loopback address.*ORRERY_OPEN/);
  for (const host of ["localhost", "LOCALHOST:80", "127.0.0.1:1", "127.9.9.9", "[::1]:8080"]) {
    t.equal(await statusWithHost(open, "/v1/scripts", host), 200, host);
  }
  for (const host of ["example.com", "localhost.example.com", "127.0.0.1.example.com", "192.0.2.1", "[::2]"]) {
    t.equal(await statusWithHost(open, "/v1/scripts", host), 403, host);
  }
  t.equal(await statusWithHost(keyed, "/healthz", "example.com"), 200);
});

t.test("ORRERY_OPEN lifts the rule on hosts, and no other", async (t) => {
  const wide = await startService(t, { ORRERY_OPEN: "true", ORRERY_METRICS_KEY: "for-prometheus" });
  t.equal(await statusWithHost(wide, "/v1/scripts", "example.com"), 200);
  t.equal((await from(wide, { origin: OTHER })).status, 403);
  t.equal((await wide.get("/metrics")).status, 401);
  t.equal((await wide.get("/metrics", { key: "for-prometheus" })).status, 200);
});

t.test("another site's page is refused, with or without a key", async (t) => {
  const elsewhere = [OTHER, "null", "http://127.0.0.1:1", `${LISTED}.example.org`].map((origin) => ({ origin }));
  for (const service of [open, keyed]) {
    for (const headers of [...elsewhere, { "sec-fetch-site": "cross-site" }]) {
      const reply = await from(service, headers, ADMIN);
      t.strictSame(
        [...verdict(reply), reply.headers.get("access-control-allow-origin")],
        [403, "forbidden-origin", null],
      );
    }
    t.equal((await from(service, { origin: service.url }, ADMIN)).status, 200);
    const proxied = { origin: "https://orrery.example.com", "sec-fetch-site": "same-origin" };
    t.equal((await from(service, proxied, ADMIN)).status, 200);
  }
});

t.test("a listed page may call, and read a refusal", async (t) => {
  const preflight = (origin) =>
    keyed.request("OPTIONS", "/v1/scripts/rule", {
      headers: { origin, "access-control-request-method": "PUT", "access-control-request-headers": "authorization" },
    });
  holds(t, Object.fromEntries((await preflight(LISTED)).headers), {
    "access-control-allow-origin": LISTED,
    "access-control-allow-methods": /PUT/,
    "access-control-allow-headers": "authorization",
  });
  t.equal((await preflight(OTHER)).status, 403);
  t.equal((await from(keyed, { origin: LISTED }, ADMIN)).status, 200);
  const { status, headers } = await from(keyed, { origin: LISTED });
  t.strictSame([status, headers.get("access-control-allow-origin")], [401, LISTED]);
});

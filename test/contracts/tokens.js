import { actingAs, ADMIN, callsAs, newKey, recordOf, verdict } from "../hosting/support.js";
import { holds } from "../support/holds.js";
import { until } from "../support/until.js";

const CONTRACT = { contextSchema: { type: "number" }, record: { runs: "all" } };
const SCOPES = ["run", "read", "write", "eval", "runs"];
const mint = (calls, fields) => calls.post("tokens", { contract: "paged", author: "ann", ...fields });
const pageOf = async (service, calls, fields) => callsAs(service, { key: (await mint(calls, fields)).body.token });

export async function tokens(t, service) {
  const admin = callsAs(service, ADMIN);
  await admin.put("contracts/paged", CONTRACT);
  const key = await newKey(service, "*", SCOPES, { limits: { fuel: 5000 } });
  const product = callsAs(service, actingAs(key, "shop"));

  t.test("a page edits its tenant's scripts, always under the contract and its own author", async (t) => {
    const page = await pageOf(service, product);
    holds(t, await page.read("token"), { tenant: "shop", contract: "paged", scopes: ["read", "write", "eval"] });
    holds(t, (await page.post("scripts/rule/test", { source: "1", tests: [] })).body, { ok: true, uncovered: [1] });
    holds(t, (await page.put("scripts/rule", { source: "self / 2", author: "mallory" })).body, { contractVersion: 1 });
    holds(t, (await page.read("scripts/rule/events")).items, [{ author: "ann", keyId: key.id }]);
    holds(t, (await page.post("run", { source: "self / 2", context: 7 })).body, { value: 3.5 });
    t.strictSame(verdict(await page.post("run", { source: "1", context: 1, limits: { fuel: 5001 } })), [
      400,
      "limit-too-high",
    ]);
    t.equal((await page.post("run", { source: "modules.rule", context: 1 })).status, 422);
    t.strictSame((await page.post("format", { source: "self??1" })).body, { source: "self ?? 1\n" });
    t.equal((await page.post("run", { source: "1", functions: {} })).status, 400);
    const refused = [
      page.put("scripts/rule", { source: "1", contract: null }),
      page.post("run", { source: "1", contract: "other" }),
      page.post("scripts/rule/publish", { version: 1, force: true }),
      page.post("batch", { script: "rule", contexts: [1] }),
      page.get("scripts", undefined, { "orrery-tenant": "rival" }),
      page.get("runs"),
    ];
    t.strictSame(
      (await Promise.all(refused)).map(({ status }) => status),
      Array(6).fill(403),
    );
  });

  t.test("it sees neither the versions nor the runs from before a script had the contract", async (t) => {
    await product.put("scripts/moved", { source: "return 1 / 0;", record: { runs: "all" }, note: "private" });
    const earlier = await recordOf(product, (await product.post("scripts/moved/run")).body);
    await product.put("scripts/moved", { source: "2", contract: "paged" });
    const later = await recordOf(product, (await product.post("scripts/moved/run", { context: 1 })).body);
    const page = await pageOf(service, product, { scopes: ["read", "write", "runs"] });
    holds(t, (await page.read("scripts/moved/versions")).items, [{ version: 2 }]);
    holds(t, (await page.read("scripts/moved/events")).items, [{ version: 2 }]);
    holds(t, (await product.read("scripts/moved/stats")).errors, [{ version: 1 }]);
    t.strictSame((await page.read("scripts/moved/stats")).errors, []);
    holds(t, (await page.read("runs")).items, [{ id: later.id }]);
    holds(t, (await page.post("scripts/moved/compare", { version: 2 })).body, { runs: 1 });
    const hidden = [
      page.get("scripts/moved/versions/1"),
      page.post("scripts/moved/publish", { version: 1 }),
      page.get(`runs/${earlier.id}`),
      page.post(`runs/${later.id}/replay`, { version: 1 }),
    ];
    t.strictSame(
      (await Promise.all(hidden)).map(({ status }) => status),
      Array(4).fill(404),
    );
    t.equal((await page.post(`runs/${later.id}/replay`, { source: "1" })).status, 403, "source needs eval");
  });

  t.test("it never passes its key, and ends with its time, its key or its tenant", async (t) => {
    const weak = await newKey(service, "brief", ["read"], { expiresIn: 600 });
    const reader = callsAs(service, weak);
    t.equal((await mint(reader, { scopes: ["write"] })).status, 403);
    t.equal((await mint(product, { scopes: ["run"] })).status, 400);
    t.equal((await mint(product, { expiresIn: 86_401 })).status, 400);
    t.equal((await mint(product, { contract: "absent" })).status, 404);
    const pages = [
      await pageOf(service, reader),
      await pageOf(service, callsAs(service, actingAs(key, "doomed"))),
      await pageOf(service, product, { expiresIn: 1 }),
    ];
    holds(t, await pages[0].read("token"), { scopes: ["read"], expiresAt: (await reader.read("token")).expiresAt });
    t.equal((await pages[1].get("token")).status, 200);
    await admin.remove(`keys/${weak.id}`);
    await admin.remove("tenants/doomed");
    t.strictSame([(await pages[0].get("token")).status, (await pages[1].get("token")).status], [401, 401]);
    t.ok(await until(async () => (await pages[2].get("token")).status === 401));
  });

  t.test("a tenant's rate holds for every key, and its tokens have their own", async (t) => {
    const [byKey, byAdmin] = [key, ADMIN].map((caller) => callsAs(service, actingAs(caller, "limited")));
    const page = await pageOf(service, byKey);
    holds(t, (await admin.put("tenants/limited", { requestsPerSecond: 1 })).body, {
      name: "limited",
      requestsPerSecond: 1,
    });
    // One window is a second long. A slow machine may spread a round over two, and then there is another.
    const round = async () =>
      (await Promise.all([byKey, byAdmin, page, page, product, product].map((calls) => calls.get("token")))).map(
        ({ status }) => status,
      );
    const isAsPromised = ([a, b, c, d, e, f]) => a + b === 629 && c + d === 629 && e + f === 400;
    t.ok(await until(async () => isAsPromised(await round())));
    await admin.put("tenants/limited", { requestsPerSecond: null });
    t.strictSame(await round(), Array(6).fill(200));
  });
}

/** The two services share a store, and only the second has an admin key. */
export async function adminKeyChange(t, open, keyed) {
  await callsAs(open, {}).put("contracts/paged", CONTRACT);
  const { token } = (await mint(callsAs(open, {}))).body;
  t.strictSame(
    [(await open.get("/v1/scripts", { key: token })).status, (await open.get("/v1/runs", { key: token })).status],
    [200, 403],
  );
  t.equal((await keyed.get("/v1/scripts", { key: token })).status, 401);
  t.equal((await (await pageOf(keyed, callsAs(keyed, ADMIN))).get("scripts")).status, 200);
}

import t from "tap";
import { z } from "zod";
import { OrreryClient } from "../../src/client/index.ts";
import { ADMIN_KEY, startKeyed } from "../hosting/support.js";
import { holds } from "../support/holds.js";
import { until } from "../support/until.js";

const { url } = await startKeyed(t);
const admin = new OrreryClient({ url, key: ADMIN_KEY });
const acme = admin.forTenant("acme");
const all = (items) => Array.fromAsync(items);
const refusal = (promise) =>
  promise.then(
    () => "none",
    ({ code, tests, broken }) => ({ code, tests, broken }),
  );

const CONTRACT = {
  contextSchema: z.strictObject({ total: z.number() }),
  functions: { rate: { returns: z.number() }, notify: { params: [{ name: "text" }] } },
  record: { runs: "all" },
};
const tests = [{ name: "one", context: { total: 2 }, answers: [{ value: 3 }], expect: { value: 6 } }];

t.test("a rule's life, from its contract to its erasure", async (t) => {
  holds(t, await admin.saveContract("checkout", { starter: "let;" }), { status: "error" });
  holds(t, await admin.saveContract("checkout", CONTRACT), { status: "ok", version: 1, etag: '"1"' });
  holds(t, await admin.getContract("checkout", { version: 1 }), { contextSchema: { required: ["total"] } });
  t.match(await admin.getContractGuide("checkout"), /^# Writing a script for `checkout`/);
  holds(t, await all(admin.listContracts()), [{ name: "checkout" }]);

  const { token } = await acme.createToken({ contract: "checkout", author: "ann" });
  const page = new OrreryClient({ url, key: token });
  holds(t, await page.identify(), { tenant: "acme", author: "ann" });
  await page.saveScript("rule", { source: 'host.notify("hi"); self.total * host.rate()', tests });
  holds(t, await refusal(page.patchScript("rule", { source: "0" })), { code: "tests-failed", tests: [{ ok: false }] });
  holds(t, await page.testScript("rule"), { status: "ok", ok: true, uncovered: [] });
  holds(t, await all(acme.listScripts({ contract: "checkout" })), [{ name: "rule" }]);

  const notified = [];
  const handlers = { rate: () => 2, notify: (text) => notified.push(text) };
  const results = await acme.runContract("checkout", { context: { total: 4 }, ref: "order 1&2" }, { handlers });
  holds(t, [results, notified], [[{ script: "rule", value: 8 }], ["hi"]]);
  const { id } = await until(async () => (await all(acme.listRuns({ ref: "order 1&2" }))).find(Boolean));
  holds(t, await acme.getRun(id), { id: results[0].runId, value: 8 });
  holds(t, await acme.replayRun(id, { source: "host.rate()" }), { value: 2 });
  holds(t, await acme.compareScript("rule", { source: "0" }), { status: "ok", changed: 1 });
  holds(t, await acme.getStats("rule"), { days: [{ runs: 1 }] });
  holds(t, await all(acme.listUsage({ to: "2020-01-01" })), []);

  const renamed = { ...CONTRACT, contextSchema: z.strictObject({ sum: z.number() }) };
  holds(t, await admin.checkContract("checkout", renamed), { checked: 1, broken: [{ tests: ["one"] }], unchecked: [] });
  holds(t, await refusal(admin.saveContract("checkout", renamed)), {
    code: "breaks-scripts",
    broken: [{ script: "rule" }],
  });
  await admin.saveContract("checkout", renamed, { force: true });
  holds(t, await acme.unpublishScript("rule", { note: "broken" }), { liveVersion: null });
  holds(t, await refusal(acme.publishScript("rule", 1, { force: true })), { code: "unknown-field" });
  holds(t, await all(acme.listEvents("rule")), [{ note: "broken" }, { author: "ann" }]);

  await acme.eraseRuns({ ref: "order 1&2" });
  t.strictSame(await all(acme.listRuns()), []);
  await acme.deleteScript("rule");
  await admin.deleteContract("checkout");
  holds(t, await admin.saveTenant("acme", { requestsPerSecond: 50 }), { requestsPerSecond: 50 });
});

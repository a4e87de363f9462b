import { ADMIN, adminFor, callsAs, newKey, object, verdict } from "../hosting/support.js";
import { holds } from "../support/holds.js";

const [NUMBER, TEXT] = [{ type: "number" }, { type: "string" }];
const CUSTOMER = object({ tier: TEXT, email: TEXT });
const CHECKOUT = {
  description: "The discount on an order",
  contextSchema: { ...object({ total: NUMBER, customer: CUSTOMER }), required: ["total"] },
  resultSchema: NUMBER,
  functions: { points: { params: [{ name: "tier", schema: TEXT }], returns: NUMBER } },
  modules: { money: "{ half: fn(n) n / 2, mail: fn(customer) customer?.email }" },
  limits: { fuel: 5000 },
  starter: "0",
  samples: [{ name: "small", context: { total: 5 } }],
};
const withCustomer = (customer) => ({ ...CHECKOUT, contextSchema: object({ total: NUMBER, customer }) });
const rule = (source, fields) => ({ contract: "checkout", source, ...fields });

export async function contracts(t, service) {
  const admin = callsAs(service, ADMIN);
  const [acme, rival] = [adminFor(service, "acme"), adminFor(service, "rival")];

  t.test("one is checked, stored and read", async (t) => {
    const refusals = [
      [{ contextSchema: { type: "nothing" } }, 400, "invalid-schema"],
      [{ resultSchema: { type: "nothing" } }, 400, "invalid-schema"],
      [{ modules: { unused: "let = ;" } }, 422, "syntax"],
      [{ starter: "self.totl" }, 422, "unknown-field"],
      [{ samples: [{ name: "bad", context: { total: "5" } }] }, 400, "invalid-context"],
      [{ limits: { timeoutMs: 10 ** 9 } }, 400, "limit-too-high"],
      [{ record: { redact: ["a..b"] } }, 400, "invalid-request"],
    ];
    for (const [fields, ...expected] of refusals) {
      t.strictSame(verdict(await admin.put("contracts/checkout", { ...CHECKOUT, ...fields })), expected);
    }
    holds(t, await admin.put("contracts/checkout", CHECKOUT), { status: 201, body: { name: "checkout", version: 1 } });
    holds(t, await admin.put("contracts/checkout", JSON.stringify(CHECKOUT, null, 2)), {
      status: 200,
      body: { version: 1 },
    });
    t.equal((await admin.put("contracts/checkout", CHECKOUT, { "if-match": '"7"' })).status, 412);
    const { createdAt, ...stored } = await acme.read("contracts/checkout");
    t.strictSame(stored, { ...CHECKOUT, name: "checkout", version: 1, dialect: "plain", strict: true });
    holds(t, await acme.read("contracts"), { items: [{ name: "checkout", version: 1, createdAt }], next: null });

    const saveWith = async (tenant) => {
      const key = await newKey(service, tenant, ["contracts"]);
      return (await callsAs(service, key).put("contracts/checkout", CHECKOUT)).status;
    };
    t.strictSame([await saveWith("*"), await saveWith("acme")], [200, 403]);
  });

  t.test("a script takes everything from its contract, and keeps it", async (t) => {
    holds(t, (await acme.put("scripts/half", rule("modules.money.half(self.total)"))).body, { contractVersion: 1 });
    t.strictSame(verdict(await acme.put("scripts/half", { source: "self.totl" })), [422, "unknown-field"]);
    for (const field of [{ contextSchema: {} }, { strict: false }, { dialect: "plain" }, { record: {} }]) {
      t.strictSame(verdict(await acme.put("scripts/half", { source: "1", ...field })), [400, "invalid-request"]);
    }
    holds(t, (await acme.post("scripts/half/run", { context: { total: 7 } })).body, { value: 3.5, contractVersion: 1 });
    t.strictSame(verdict(await acme.post("scripts/half/run", { context: {} })), [400, "invalid-context"]);
    t.strictSame(verdict(await acme.post("scripts/half/run", { limits: { fuel: 5001 } })), [400, "limit-too-high"]);

    await acme.put("scripts/own", { source: "1", dialect: "plain" });
    t.equal(
      (await acme.put("scripts/importer", rule("modules.own"))).status,
      422,
      "it imports only the contract's modules",
    );
    t.strictSame(
      (await acme.read("scripts?contract=checkout")).items.map(({ name }) => name),
      ["half"],
    );
    await acme.put("scripts/own", rule("2"));
    await acme.put("scripts/own", { source: "return 3;", contract: null });
    holds(t, await acme.read("scripts/own"), { contract: undefined, dialect: "adastra" });
    t.equal((await acme.put("scripts/own", { source: "1", contract: "absent" })).status, 404);
  });

  t.test("sent source takes one too", async (t) => {
    const context = { total: 3 };
    holds(t, (await acme.post("run", rule("self.total / 2", { context }))).body, { value: 1.5, contractVersion: 1 });
    holds(t, (await acme.post("batch", rule("self.total", { contexts: [context, {}] }))).body, {
      results: [{ value: 3 }, { error: { code: "invalid-context" } }],
      contractVersion: 1,
    });
    holds(t, (await acme.post("check", rule("self.totl"))).body, { diagnostics: [{ code: "unknown-field" }] });
    t.equal((await acme.post("run", rule("1", { modules: {} }))).status, 400);
  });

  t.test("all of a tenant's scripts run for one event", async (t) => {
    await acme.put("scripts/changes", rule("self.total = 0; math.random()"));
    await acme.put("scripts/fails", rule('fail("no")'));
    await acme.put("scripts/asks", rule('host.points("gold") + math.random()'));
    await acme.put("scripts/draft", rule("1", { draft: true }));
    const context = { total: 8 };
    const { results } = (await acme.post("contracts/checkout/run", { context })).body;
    holds(t, results, [
      { script: "asks", version: 1, status: "suspended" },
      { script: "changes", status: "ok" },
      { script: "fails", status: "error" },
      { script: "half", value: 4 },
    ]);

    await admin.put("contracts/checkout", { ...CHECKOUT, modules: { money: "{ half: fn(n) n * 0.5 }" } });
    const resumed = { context, resume: results[0].resume, answers: [{ value: 10 }] };
    holds(t, (await acme.post("scripts/asks/run", resumed)).body, { value: 10 + results[1].value, contractVersion: 1 });
    await admin.put("contracts/checkout", { ...CHECKOUT, limits: { fuel: 1 } });
    t.strictSame(
      verdict(await acme.post("scripts/asks/run", resumed)),
      [422, "fuel-exhausted"],
      "limits are the latest",
    );
    await admin.put("contracts/checkout", CHECKOUT);

    t.strictSame((await rival.post("contracts/checkout/run", { context })).body.results, []);
    holds(t, (await rival.post("contracts/checkout/run", { context: { total: "8" } })).body, {
      status: 400,
      pointer: "/context/total",
    });
  });

  t.test("a change that breaks a script is found, and refused unless it is forced", async (t) => {
    const passing = { name: "has mail", context: { total: 1, customer: { email: "a" } }, expect: { value: 1 } };
    await rival.put("scripts/direct", rule("self.customer?.email ? 1 : 0", { tests: [passing] }));
    await rival.put("scripts/function", rule("let mail = fn(c) c?.email ?? 0; mail(self.customer) ? 1 : 0"));
    await rival.put("scripts/module", rule("modules.money.mail(self.customer) ? 1 : 0"));
    await rival.put("scripts/whole", rule("str(self.customer).len"));
    const names = ({ broken }) => broken.map(({ tenant, script }) => `${tenant}/${script}`);
    const expected = ["rival/direct", "rival/function", "rival/module"];

    for (const customer of [object({ tier: TEXT }), { type: "object" }]) {
      const refusal = (await admin.put("contracts/checkout", withCustomer(customer))).body;
      t.strictSame([refusal.code, names(refusal)], ["breaks-scripts", expected]);
    }
    const renamed = withCustomer(object({ tier: TEXT, mail: TEXT }));
    const pages = [];
    for (let cursor = ""; cursor !== null; cursor = pages.at(-1).next) {
      pages.push((await admin.post(`contracts/checkout/check?limit=3&cursor=${cursor}`, renamed)).body);
    }
    t.strictSame([pages.map(({ checked }) => checked), pages.flatMap(names)], [[3, 3, 2], expected]);
    holds(t, pages[1].broken[0], { version: 1, diagnostics: [{ severity: "warning" }], tests: ["has mail"] });

    t.equal(
      (await admin.put("contracts/checkout", withCustomer(object({ ...CUSTOMER.properties, age: NUMBER })))).status,
      200,
    );
    t.strictSame(verdict(await admin.put("contracts/checkout", { ...CHECKOUT, functions: {} })), [
      409,
      "breaks-scripts",
    ]);
    const { version } = (await admin.put("contracts/checkout?force=true", renamed)).body;
    holds(t, (await rival.post("scripts/direct/run", { context: {} })).body, { value: 0, contractVersion: version });
    t.equal((await admin.put("contracts/checkout", { ...renamed, description: "New words" })).status, 200);
    t.strictSame(verdict(await rival.post("scripts/direct/publish", { version: 1, force: true })), [
      422,
      "unknown-field",
    ]);
  });

  t.test("no script slips in while a change is being checked", async (t) => {
    const [wide, narrow] = [object({ a: NUMBER, b: NUMBER }), object({ a: NUMBER })];
    for (let round = 0; round < 8; round++) {
      const name = `race${round}`;
      await admin.put(`contracts/${name}`, { contextSchema: wide });
      const change = () => admin.put(`contracts/${name}`, { contextSchema: narrow });
      const save = () => acme.put(`scripts/${name}`, { contract: name, source: "self.b" });
      const replies = await Promise.all(round % 2 ? [change(), save()] : [change(), change().then(save, save), save()]);
      t.not(replies[0].status < 300, replies.at(-1).status < 300, "exactly one of the two is stored");
    }
  });

  t.test("one that is in use keeps its dialect and cannot be deleted", async (t) => {
    await admin.put("contracts/brief", {});
    await acme.put("scripts/brief", { contract: "brief", source: "1", draft: true });
    t.strictSame(verdict(await admin.put("contracts/brief?force=true", { dialect: "adastra" })), [
      409,
      "contract-in-use",
    ]);
    t.strictSame(verdict(await admin.remove("contracts/brief")), [409, "contract-in-use"]);
    await acme.patch("scripts/brief", { contract: null });
    t.equal((await admin.remove("contracts/brief")).status, 204);
    t.equal((await admin.get("contracts/brief/versions/1")).status, 404);
    t.strictSame(verdict(await acme.post("scripts/brief/publish", { version: 1 })), [409, "contract-gone"]);
    holds(t, await admin.put("contracts/brief", {}), { status: 201, body: { version: 2 } });
  });

  t.test("a tenant has at most 100 live scripts in one", async (t) => {
    const save = (name, fields) => rival.put(`scripts/${name}`, { contract: "brief", source: "1", ...fields });
    for (let index = 0; index < 100; index++) await save(`n${index}`);
    t.strictSame(verdict(await save("last")), [409, "contract-full"]);
    t.equal((await save("n0", { source: "2" })).status, 200);
    t.equal((await save("last", { draft: true })).status, 201);
    t.strictSame(verdict(await rival.post("scripts/last/publish", { version: 1 })), [409, "contract-full"]);
    await rival.post("scripts/n0/unpublish");
    t.equal((await rival.post("scripts/last/publish", { version: 1 })).status, 200);
    t.equal((await rival.post("contracts/brief/run")).body.results.length, 100);
    const first = (await admin.post("contracts/brief/check?limit=50", { resultSchema: TEXT })).body;
    const rest = (await admin.post(`contracts/brief/check?limit=50&cursor=${first.next}`, { resultSchema: TEXT })).body;
    t.strictSame([new Set([...first.broken, ...rest.broken].map(({ script }) => script)).size, rest.next], [100, null]);
  });

  t.test("its guide has all that a writer needs, and an example that runs", async (t) => {
    await admin.put("contracts/guided", { ...CHECKOUT, description: "<script>x</script> # no heading" });
    const { text, headers } = await acme.get("contracts/guided/guide");
    t.match(headers.get("content-type"), /^text\/markdown/);
    const parts = [
      "`self.customer.email`: str, may be absent",
      "`result`: number",
      "`host.points(tier)`",
      "`modules.money`",
      "`math.random()",
    ];
    t.strictSame(
      parts.filter((part) => !text.includes(part)),
      [],
    );
    t.notMatch(text, /<script>/);
    for (const dialect of ["plain", "adastra"]) {
      await admin.put(`contracts/${dialect}`, { dialect });
      const [, source] = /```\n([^]*?)```/.exec((await acme.get(`contracts/${dialect}/guide`)).text);
      const context = { name: "Ann", tier: "none", items: [{ price: 2.5, quantity: 2 }] };
      t.strictSame((await acme.post("run", { contract: dialect, source, context })).body.value, {
        total: 10,
        note: "Thanks, Ann",
      });
    }
  });
}

export const TIGHT_CAPS = { ORRERY_CONTRACT_CHECK_TIMEOUT_MS: "1", ORRERY_MAX_BATCH_BYTES: "1" };

export async function overruns(t, service) {
  const admin = callsAs(service, ADMIN);
  await admin.put("contracts/checkout", { limits: { fuel: 1000 } });
  for (const name of ["a", "b"]) await admin.put(`scripts/${name}`, rule("1"));
  t.strictSame(verdict(await admin.put("contracts/checkout", { resultSchema: NUMBER })), [409, "check-incomplete"]);
  holds(t, (await admin.post("contracts/checkout/run")).body.results, [
    { value: 1 },
    { script: "b", error: { code: "not-run" } },
  ]);

  const tests = [{ name: "ends", context: null, expect: { error: "fuel-exhausted" } }];
  await admin.put("scripts/endless", rule("loop {}", { tests }));
  holds(t, (await admin.post("contracts/checkout/check", { limits: { fuel: 10 ** 10, timeoutMs: 30_000 } })).body, {
    checked: 2,
    broken: [],
    unchecked: [{ tenant: "default", script: "endless", version: 1 }],
  });
}

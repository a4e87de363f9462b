import { ADMIN, adminFor, callsAs, newKey, recordOf, verdict } from "../hosting/support.js";
import { holds } from "../support/holds.js";
import { until } from "../support/until.js";

/** Enough for two of the large records below, and not for three. */
export const RECORD_BYTES = 600_000;

const ALL = { runs: "all" };
const functions = { rate: { params: [{ name: "of" }], returns: {} }, notify: { params: [{ name: "text" }] } };
const idsOf = async (calls, query) => (await calls.read(`runs?${query}`)).items.map(({ id }) => id);

export async function history(t, service) {
  const acme = adminFor(service, "acme");
  const run = async (name, body, calls = acme) => (await calls.post(`scripts/${name}/run`, body)).body;
  const marks = adminFor(service, "marks");
  await marks.put("scripts/mark", { source: "", record: ALL });
  /** Records are written in order, so once a new one shows, all before it have been dealt with. */
  const written = async () => recordOf(marks, await run("mark", {}, marks));

  t.test("a finished live run is recorded whole, and can be replayed", async (t) => {
    const source =
      'let rate = host.rate(self.to); dbg(rate); host.notify("hi"); return self.net / rate + math.random();';
    await acme.put("scripts/price", { source, functions, record: ALL });
    const context = '"context":{"to":{"a":1,"b":2},"net":7.0}';
    const first = await run("price", `{${context},"ref":"order-1"}`);
    t.equal(first.runId, undefined);
    const reply = await run("price", `{${context},"resume":"${first.resume}","answers":[{"value":2}]}`);
    const { at, now, limits, ...record } = await recordOf(acme, reply);
    t.strictSame(record, {
      ...{
        id: reply.runId,
        ref: "order-1",
        script: "price",
        version: 1,
        status: "ok",
        seed: reply.seed,
        usage: reply.usage,
      },
      context: { to: { a: 1, b: 2 }, net: 7 },
      calls: [
        { name: "rate", args: [{ a: 1, b: 2 }], value: 2 },
        { name: "notify", args: ["hi"] },
      ],
      ...{ value: reply.value, effects: reply.effects, logs: reply.logs, redacted: [], replayable: true },
    });
    t.strictSame([Date.parse(at) > 0, Date.parse(now) > 0, limits.fuel], [true, true, 10_000_000]);

    await acme.patch("scripts/price", {
      source: "return host.rate(struct { b: 2, a: 1 });",
      contextSchema: { type: "string" },
    });
    const replay = async (body) => (await acme.post(`runs/${reply.runId}/replay`, body)).body;
    holds(t, await replay({ trace: true }), {
      value: reply.value,
      version: 1,
      usage: { fuel: reply.usage.fuel },
      runId: undefined,
      trace: [{}, {}, {}, {}],
    });
    holds(
      t,
      await replay({ version: 2 }),
      { value: 2, version: 2 },
      "the context is not validated, and keys may come in any order",
    );
    holds(t, await replay({ source: "return host.rate(1);" }), { status: "suspended" });
    holds(t, await replay({ source: "let;" }), { error: { code: "syntax" } });
  });

  t.test("nothing else is recorded", async (t) => {
    await acme.put("scripts/quiet", { source: "return 1;" });
    await acme.put("scripts/failures", { source: "return 1 / self;", record: { runs: "failed" } });
    const failed = await run("failures", { context: 0 });
    await run("failures", { context: 1 });
    await run("quiet", {});
    await acme.post("batch", { script: "failures", contexts: [0] });
    await acme.post("scripts/failures/test", { tests: [{ name: "a", context: 0, expect: { value: 1 } }] });
    await acme.patch("scripts/failures", { description: "draft", draft: true });
    await run("failures", { context: 0, version: 2 });
    await written();
    t.strictSame([await idsOf(acme, "script=failures"), await idsOf(acme, "script=quiet")], [[failed.runId], []]);
    holds(t, (await acme.read("runs?status=error")).items, [{ id: failed.runId, code: failed.error.code }]);
    t.strictSame((await recordOf(acme, failed)).error, failed.error);
    const blind = callsAs(service, await newKey(service, "acme", ["runs"]));
    t.equal((await recordOf(blind, failed)).error.snippet, undefined, "a script's text needs the scope read");
  });

  t.test("a run that a publish overtakes is still live, and is recorded as the new version says", async (t) => {
    await acme.put("scripts/overtaken", { source: "return host.rate(1);", functions, record: ALL });
    const { resume } = await run("overtaken", { context: { pin: 1 } });
    await acme.patch("scripts/overtaken", { record: { ...ALL, redact: ["pin"] } });
    const finish = (more) => run("overtaken", { context: { pin: 1 }, resume, answers: [{ value: 2 }], ...more });
    holds(t, await finish({ version: 1 }), { value: 2, runId: undefined });
    const { version, value, context } = await recordOf(acme, await finish());
    t.strictSame([version, value, context], [1, 2, {}]);
    holds(t, (await acme.read("scripts/overtaken/stats")).days, [{ runs: 1 }]);
  });

  t.test("a path to redact that could match nothing is refused", async (t) => {
    const save = async (path) => (await acme.put("scripts/paths", { source: "", record: { redact: [path] } })).status;
    for (const path of ["self.email", "$.email", "cards.*.number", "cards.0", "cards[0]", "email ", "a. b"])
      t.equal(await save(path), 400, path);
    for (const path of ["self", '["self"].email', 'codes["0"]', '["a.0. b"]', "line2.first name"])
      t.ok((await save(path)) < 300, path);
  });

  t.test("a comparison sorts recent runs", async (t) => {
    await acme.put("scripts/rule", {
      source: 'if self == 9 { fail("no"); } return 12 / self;',
      functions,
      record: ALL,
    });
    const ids = {};
    for (const context of [0, 1, 2, 3, 4, 5, 9]) ids[context] = (await run("rule", { context })).runId;
    await written();
    const source = `if self == 2 { return 7; } if self == 3 { fail("no"); } if self == 4 { host.rate(1); }
      if self == 5 { host.notify("x"); } return 12 / self;`;
    holds(t, (await acme.post("scripts/rule/compare", { source })).body, {
      ...{ runs: 7, same: 2, changed: 3, failed: 1, skipped: 1 },
      differences: [
        { runId: ids[9], before: { status: "error" }, after: { value: 1 } },
        { runId: ids[5], before: { effects: [] }, after: { effects: [{ name: "notify" }] } },
        { runId: ids[3], before: { value: 4 }, after: { status: "error" } },
        { runId: ids[2], before: { value: 6 }, after: { value: 7 } },
      ],
    });
    holds(t, (await acme.post("scripts/rule/compare", { version: 1, limit: 3 })).body, { runs: 3, same: 3 });
    t.equal((await acme.post("scripts/rule/compare", {})).status, 400);
    const page = await acme.read("runs?script=rule&limit=4");
    t.strictSame(await idsOf(acme, `script=rule&cursor=${page.next}`), [ids[2], ids[1], ids[0]]);
  });

  t.test("records are bounded by their size, their number, their age and the tenant's bytes", async (t) => {
    const big = adminFor(service, "big");
    await big.put("scripts/echo", { source: "return self;", record: ALL });
    await big.put("scripts/few", { source: "", record: { ...ALL, keep: 2 } });
    await big.put("scripts/brief", { source: "", record: { ...ALL, days: 1e-9 } });
    const echo = (length) => run("echo", { context: "é".repeat(length) }, big);
    const [half, huge] = [await echo(100_000), await echo(140_000)];
    holds(t, await recordOf(big, half), { value: undefined, replayable: true });
    holds(t, await recordOf(big, huge), { context: undefined, value: undefined, replayable: false });
    t.strictSame(verdict(await big.post(`runs/${huge.runId}/replay`)), [409, "not-replayable"]);

    const few = [await run("few", {}, big), await run("few", {}, big)];
    const brief = await run("brief", {}, big);
    await written();
    few.push(await run("few", {}, big));
    const later = [await echo(100_000), await echo(100_000)];
    await written();
    t.equal((await big.get(`runs/${brief.runId}`)).status, 404);
    t.strictSame(
      await idsOf(big, ""),
      [later[1], later[0], few[2], few[1], huge].map(({ runId }) => runId),
    );
  });

  t.test("an erasure takes what is written and what is not yet, and spares the rest", async (t) => {
    const gone = adminFor(service, "gone");
    for (const name of ["a", "b"]) await gone.put(`scripts/${name}`, { source: "", record: ALL });
    const runWith = async (name, ref) => (await run(name, { ref }, gone)).runId;
    await runWith("a", "ann");
    const spared = await runWith("a", "bo");
    await written();
    await runWith("b", "ann");
    t.equal((await gone.remove("runs?ref=ann")).status, 204);
    const after = await runWith("b", "ann");
    await written();
    t.strictSame(await idsOf(gone, ""), [after, spared]);

    await runWith("b");
    await gone.remove("runs?script=b");
    await runWith("a");
    await gone.remove("scripts/a");
    await gone.put("scripts/a", { source: "", record: ALL });
    await written();
    t.strictSame([await idsOf(gone, ""), await gone.read("scripts/a/stats")], [[], { days: [], errors: [] }]);
    t.equal((await gone.remove("runs")).status, 400);

    await runWith("a");
    await gone.remove("tenants/gone");
    await gone.post("run", { source: "" });
    await written();
    t.strictSame(await idsOf(gone, ""), []);
    holds(t, (await gone.read("usage")).items, [{ runs: 1 }]);
  });

  t.test("runs are counted, recorded or not", async (t) => {
    const counted = adminFor(service, "counted");
    await counted.put("scripts/divide", { source: "return fn(n) 1 / n;" });
    await counted.put("scripts/rule", { source: "\nreturn modules.divide(self);" });
    const live = [
      await run("rule", { context: 1 }, counted),
      await run("rule", { context: 0 }, counted),
      await run("rule", { context: 0 }, counted),
    ];
    const others = [
      (await counted.post("run", { source: "return 1;" })).body,
      ...(await counted.post("batch", { script: "rule", contexts: [0, 1] })).body.results,
    ];
    await written();
    const fuelOf = (replies) => replies.reduce((sum, { usage }) => sum + usage.fuel, 0);
    const total = (days, field) => days.reduce((sum, day) => sum + day[field], 0);
    const sums = (days) => ["runs", "failed", "fuel"].map((field) => total(days, field));
    const { days, errors } = await counted.read("scripts/rule/stats");
    t.strictSame(
      [sums(days), errors],
      [[3, 2, fuelOf(live)], [{ code: live[1].error.code, version: 1, line: 2, count: 2 }]],
    );
    t.strictSame(sums((await counted.read("usage")).items), [6, 3, fuelOf([...live, ...others])]);
    t.strictSame((await counted.read("usage?to=2020-01-01")).items, []);

    const tenantsOf = async (calls, query) => [
      ...new Set((await calls.read(`usage?${query}`)).items.map(({ tenant }) => tenant)),
    ];
    const admin = callsAs(service, ADMIN);
    t.strictSame(await tenantsOf(admin, ""), ["acme", "big", "counted", "gone", "marks", "rival"]);
    t.strictSame(await tenantsOf(admin, `cursor=${(await admin.read("usage?limit=3")).next}&tenant=marks`), ["marks"]);
    t.equal((await callsAs(service, await newKey(service, "acme")).get("usage?tenant=big")).status, 403);

    const line = await until(() => service.logs.find(({ tenant, status }) => tenant === "counted" && status === 422));
    holds(t, line, { script: "rule", version: 1, code: live[1].error.code, fuel: live[1].usage.fuel });
  });
}

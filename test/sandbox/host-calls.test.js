import t from "tap";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";

const service = await startService(t);
const functions = {
  price: { params: [{ name: "id", schema: { type: "integer" } }], returns: { type: "number" } },
  notify: { description: "Sends a note.", params: [{ name: "note", schema: {} }] },
};
const run = (source, fields) => service.run(source, { functions, ...fields });

t.test("effects are listed, as they were at the call, only if the run ends well", async (t) => {
  const source = "let note = struct { n: 1 }; dbg(host.notify(note)); note.n = 2; host.notify(note); return 1 - self;";
  holds(t, await run(source, { context: 0 }), {
    logs: ["<nil>"],
    effects: [
      { name: "notify", args: [{ n: 1 }] },
      { name: "notify", args: [{ n: 2 }] },
    ],
  });
  t.notOk("effects" in (await run(source, { context: 5 })));
});

t.test("effects are listed once, however often the run starts again", async (t) => {
  const reply = await run("host.notify(1); for i in 0..1000000 {} host.notify(2);", { limits: { timeoutMs: 30_000 } });
  t.equal(reply.effects.length, 2);
});

t.test("a run suspends at each call, and goes on with the same time and seed", async (t) => {
  const source = "dbg(time.now()); dbg(math.random()); host.notify(0); return host.price(self) + host.price(2);";
  const first = await run(source, { context: 1 });
  holds(t, first, { status: "suspended", call: { name: "price", args: [1] } });
  t.notOk("effects" in first);
  const second = await run(source, { context: 1, resume: first.resume, answers: [{ value: 1.5 }] });
  t.strictSame(second.call.args, [2]);
  const last = await run(source, { context: 1, resume: second.resume, answers: [{ value: 1.5 }, { value: 2 }] });
  holds(t, last, { status: "ok", value: 3.5, logs: first.logs, effects: [{ name: "notify" }] });
});

t.test("answers", async (t) => {
  const source = "return host.price(1);";
  const { resume } = await run(source);
  const answer = (one) => run(source, { resume, answers: [one] });
  holds(t, (await answer({ error: "No such product" })).error, { code: "host-error", message: /No such product/ });
  holds(t, await answer({ value: "ten" }), { status: 400, pointer: "/answers/0/value" });
  holds(t, await answer({ value: 1, error: "both" }), { status: 400, pointer: /^\/answers\/0/ });
  const body = `${JSON.stringify({ source, functions, resume }).slice(0, -1)},"answers":[{"value":18446744073709551615}]}`;
  t.match((await service.post("/v1/run", body)).text, '"value":18446744073709551615');
});

t.test("a replay that differs is refused", async (t) => {
  const source = "if host.price(1) > 5 { host.notify(1); } return host.price(2);";
  const context = { a: 1 };
  const first = await run(source, { context });
  const { resume } = await run(source, { context, resume: first.resume, answers: [{ value: 1 }] });
  const request = { source, functions, context, resume, answers: [{ value: 1 }, { value: 2 }] };
  t.equal((await service.post("/v1/run", JSON.stringify(request, null, 2))).body.value, 2, "white space is no change");
  const changes = {
    source: { source: `${source} ` },
    context: { context: { a: 2 } },
    calls: { answers: [{ value: 9 }, { value: 2 }] },
    seed: { seed: 4 },
    "too many answers": { answers: [{ value: 1 }, { value: 2 }, { value: 3 }] },
    "too few answers": { answers: [{ value: 1 }] },
    "a damaged token": { resume: resume.slice(5) },
    "no token": { resume: undefined },
  };
  for (const [name, change] of Object.entries(changes)) {
    holds(
      t,
      (await service.post("/v1/run", { ...request, ...change })).body,
      { status: 409, code: "replay-mismatch" },
      name,
    );
  }
});

t.test("a suspended run keeps the versions that it began with", async (t) => {
  const publish = async (rate) => {
    await service.put("/v1/scripts/rate", { source: `return ${rate}.0;` });
    await service.put("/v1/scripts/rule", { source: "return host.price(1) * modules.rate;", functions });
  };
  await publish(2);
  const source = "return host.price(1) + modules.rate;";
  const sent = await run(source);
  const [item] = (await service.post("/v1/batch", { script: "rule", contexts: [null] })).body.results;
  await publish(3);
  const answers = [{ value: 10 }];
  t.equal((await run(source, { resume: sent.resume, answers })).value, 12);
  holds(t, (await service.post("/v1/scripts/rule/run", { resume: item.resume, answers })).body, {
    value: 20,
    version: 1,
  });
});

t.test("arguments are checked and counted", async (t) => {
  const errorOf = async (source, fields) => (await run(source, fields)).error;
  holds(t, await errorOf("host.price(self);", { context: "x" }), { code: "invalid-argument", message: /id/ });
  holds(t, await errorOf("host.notify(fn() 1);"), { code: "invalid-argument" });
  holds(t, await errorOf("host.price();"), { code: "arity-mismatch" });
  holds(t, await errorOf("host.prise(1);"), { code: "unresolved-name" });
  holds(t, await errorOf("for i in 0..1001 { host.notify(i); }"), { kind: "limit", code: "host-call-limit" });
  t.equal((await run("for i in 0..1000 { host.notify(i); }")).effects.length, 1000);
  holds(t, await errorOf('host.notify("12345"); return "12345";', { limits: { outputBytes: 12 } }), {
    code: "output-limit",
  });
});

t.test("a run may have 100 answers and no more", async (t) => {
  const source = "loop { host.price(1); }";
  const answers = [];
  let reply = await run(source);
  while (reply.status === "suspended")
    reply = await run(source, { resume: reply.resume, answers: (answers.push({ value: 1 }), answers) });
  t.strictSame([answers.length, reply.error.code], [100, "host-call-limit"]);
});

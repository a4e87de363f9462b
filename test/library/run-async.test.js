import { inspect } from "node:util";
import tap from "tap";
import { z } from "zod";
import { OrreryClient } from "../../src/client/index.ts";
import { Cell, definePackage, run, runAsync, ScriptFn, ScriptModule, ScriptWorkspace, t } from "../../src/index.ts";
import { startService } from "../support/service.js";

const service = await startService(tap);
const client = new OrreryClient({ url: service.url });

const functions = {
  stock: { params: [{ name: "sku", schema: z.string() }], returns: z.int() },
  notify: { params: [{ name: "text" }] },
};

/** Handlers that note their calls. */
function noting(stock = async (sku) => sku.length) {
  const calls = [];
  const noted = (name, handler) => (argument) => (calls.push([name, argument]), handler(argument));
  return { calls, handlers: { stock: noted("stock", stock), notify: noted("notify", async () => {}) } };
}

/** Time and the choice of tier are not the same twice. */
const steady = ({ usage: { fuel, memoryBytes }, ...reply }) => ({ ...reply, fuel, memoryBytes });
const replyOf = (result) => steady(JSON.parse(JSON.stringify(result)));

tap.test("a rule with host calls gives the service's reply, and calls its handlers as the client does", async (tap) => {
  const refuse = () => Promise.reject(new Error("The shelf is gone"));
  const rules = [
    ['self.n += 1; host.notify("a"); let n = host.stock("ab") + host.stock("xyz"); dbg(n); return n + self.n;'],
    ['host.notify("never sent"); host.stock("a"); fail("no");'],
    ['let drawn = math.random(); host.stock("a"); return list(drawn, time.now(), decimal("1.10"));'],
    ['return host.stock("a");', refuse],
    ["return host.stock(self.n);"],
    ["return host.missing();"],
    ["return fn() 1;"],
  ];
  for (const [source, stock] of rules) {
    const [here, there] = [noting(stock), noting(stock)];
    const request = { functions, context: { n: 1 }, now: "2026-03-01T09:30:00+01:00", seed: 7, returnContext: true };
    const result = await runAsync(source, { ...request, handlers: here.handlers });
    const reply = await client.run({ source, ...request }, { handlers: there.handlers });
    tap.strictSame([replyOf(result), here.calls], [steady(reply), there.calls], source);
    tap.strictSame(request.context, { n: 1 });
  }
});

tap.test("a replay sees the same context, answers, time and chance", async (tap) => {
  const context = { n: 1 };
  const answer = { left: 5 };
  const source =
    "let r = math.random(); let a = host.get(r); a.left -= 1; host.get(r); return list(self.n, a.left, r);";
  const drawn = [];
  const get = (r) => (drawn.push(r), context.n++, drawn.length === 2 && (answer.left = 100), answer);
  const declared = { get: { params: [{ name: "r" }], returns: true } };
  const { value } = await runAsync(source, { context, functions: declared, handlers: { get } });
  tap.strictSame([value, drawn[1]], [[1, 4, drawn[0]], drawn[0]]);
});

tap.test("runs that overlap keep apart", async (tap) => {
  const script = ScriptFn.compile("return host.stock(self) + host.stock([self, self]);", { functions });
  const { handlers } = noting();
  const values = await Promise.all(
    ["a", "bb"].map(async (context) => (await script.runAsync({ context, handlers })).value),
  );
  tap.strictSame(values, [3, 6]);
});

tap.test("a host's mistakes are thrown, and a handler's failure is the cause", async (tap) => {
  const ask = (options) => runAsync('return host.stock("a");', { functions, ...options });
  await tap.rejects(ask({}), /host\.stock, which has no handler/);
  await tap.rejects(ask({ handlers: { stock: () => "many" } }), /answer to host\.stock breaks its schema/);
  await tap.rejects(ask({ functions: { stock: { return: true } } }), /did you mean "returns"/);
  const cause = new Error("down");
  tap.equal((await ask({ handlers: { stock: () => Promise.reject(cause) } })).cause, cause);
  tap.throws(() => run("", { handlers: {} }), /Only `runAsync`/);
  tap.match(run('return host.stock("a");', { functions }).error.message, /must use runAsync/);
  tap.strictSame(run('host.notify("a");', { functions }).effects, [{ name: "notify", args: ["a"] }]);

  let count = 0;
  const fickle = definePackage("fickle").function("next", { returns: t.str }, () => `sku${count++}`);
  const options = { packages: [fickle], functions, handlers: noting().handlers };
  await tap.rejects(runAsync("return host.stock(fickle.next());", options), /other host calls when it was replayed/);
});

tap.test("a script that checks clean in a workspace runs", async (tap) => {
  const workspace = new ScriptWorkspace({ functions });
  using guard = new ScriptModule('return host.stock("abc");', { workspace }).tryRead();
  tap.strictSame(guard.diagnostics().diagnostics, []);
  tap.equal((await guard.compile().runAsync({ handlers: noting().handlers })).value, 3);
});

tap.test("a run's own context is left unchanged, and nothing of it is kept", async (tap) => {
  const script = ScriptFn.compile("self.visits += 1; self.seen.push(1); return self;").setContext({
    visits: 7,
    seen: [],
  });
  const context = { visits: 1, seen: [] };
  for (const turn of ["first", "second"]) tap.strictSame(script.run({ context }).value, { visits: 2, seen: [1] }, turn);
  tap.strictSame(
    [context, script.context.take()],
    [
      { visits: 1, seen: [] },
      { visits: 7, seen: [] },
    ],
  );
  tap.equal(script.run({ context: undefined }).status, "error");
  const shared = Cell.give(context);
  script.run({ context: shared });
  tap.strictSame(shared.take(), { visits: 2, seen: [1] });
});

tap.test("a result as JSON is the service's reply, and shows nothing else when inspected", async (tap) => {
  run("return struct { secretOfAnotherRun: 1 };");
  const sources = [
    'return decimal("1.50");',
    "return time.from_unix(0);",
    "return struct { a: list(1, 2..3) };",
    "return 1 / 0;",
  ];
  for (const source of [...sources, "return 0.0 / 0.0;", "return nope;"]) {
    const result = run(source, { trace: true, profile: true });
    tap.strictSame(replyOf(result), steady(await client.run({ source, trace: true, profile: true })), source);
    tap.notMatch(inspect(result, { depth: null, showHidden: true }), /secretOfAnotherRun|shape|slots|kind: \d/);
  }
  tap.match(JSON.stringify(run("return max;")), '"value":18446744073709551615,');
  const { cell } = run("return struct { a: decimal(1) };");
  tap.strictSame([JSON.stringify({ cell }), inspect(cell)], ['{"cell":{"a":"1"}}', 'Cell<struct> {"a": 1}']);
});

import t from "tap";
import { definePackage, Interrupted, ScriptModule, ScriptWorkspace, t as types } from "../../src/index.ts";
import { holds } from "../support/holds.js";

const replaceAll = (guard, text) => guard.edit([{ span: { start: 0, end: guard.text().length }, text }]);
const codes = (guard) => guard.diagnostics().diagnostics.map(({ code }) => code);

t.test("a module is checked, edited, formatted and compiled through a guard", async (t) => {
  const module = await ScriptModule.load(["let a=2;\r", "\nreturn b*3;"], { name: "rule" });
  t.not(module.id, new ScriptModule("").id);
  const guard = await module.write();
  const { ok, diagnostics, report } = guard.diagnostics();
  holds(
    t,
    [ok, diagnostics],
    [false, [{ code: "unresolved-name", span: { start: { offset: 17, line: 2, column: 8 } } }]],
  );
  t.match(report, "return b*3;");
  t.ok(guard.diagnostics(1).ok);

  const start = guard.offsetAt(2, 8);
  const undo = guard.edit([{ span: diagnostics[0].span, text: "a" }]);
  const compiled = guard.compile();
  t.equal(guard.format().source, "let a = 2;\r\nreturn a * 3;\r\n");
  t.strictSame([guard.tokenAt(start).text, guard.nodeAt(start).parent.text], ["a", "a*3"]);
  t.match(guard.printTree(), "name 17..18 a");
  guard.edit(undo);
  t.strictSame(codes(guard), ["unresolved-name"]);
  t.equal(compiled.run().value, 6, "what was compiled is not disturbed by later edits");
});

t.test("a script with errors still runs", async (t) => {
  const guard = new ScriptModule("dbg(1); dbg(missing);").tryRead();
  holds(t, guard.compile().run(), { status: "ok", logs: ["1", "<nil>"] });
});

t.test("packages, schemas and modules can change under a script", async (t) => {
  const workspace = new ScriptWorkspace();
  const guard = new ScriptModule("return shop.rate() * modules.m * self;", { workspace }).tryWrite();
  t.strictSame(codes(guard), ["unresolved-name", "unresolved-name"]);

  const shop = definePackage("shop", { doc: "A shop." }).function(
    "rate",
    { doc: "The rate.", params: [], returns: types.float },
    () => 1.5,
  );
  workspace.configure({ packages: [shop] });
  const m = new ScriptModule("return 2;", { workspace, name: "m" });
  t.equal(workspace.module("m"), m);
  t.strictSame([codes(guard), guard.compile().setContext(10).run().value], [[], 30]);

  guard.setSchemas({ contextSchema: { type: "string" } });
  t.strictSame(codes(guard), ["type-mismatch"]);
  t.throws(() => guard.setSchemas({ contextSchema: { type: "text" } }), /type/);
  guard.setSchemas({});

  replaceAll(m.tryWrite(), "return modules.m;");
  holds(t, guard.diagnostics().diagnostics, [{ code: "module-cycle", message: /m → m/ }]);
  m.close();
  t.strictSame([codes(guard), workspace.module("m")], [["unresolved-name"], undefined]);
});

t.test("readers share, a writer is alone, and nobody passes a waiting writer", async (t) => {
  const module = new ScriptModule("");
  const readers = [await module.read(), module.tryRead()];
  t.equal(module.tryWrite(), undefined);
  const order = [];
  const writing = module.write().then((guard) => (order.push("write"), guard.release()));
  const reading = module.read().then(() => order.push("read"));
  t.equal(module.tryRead(), undefined);
  t.equal(readers[0].edit, undefined);
  for (const reader of readers) reader.release();
  await Promise.all([writing, reading]);
  t.strictSame(order, ["write", "read"]);
  t.throws(() => readers[0].text(), { name: "Interrupted", reason: "released" });
});

t.test("a higher priority revokes a lower", async (t) => {
  const module = new ScriptModule("");
  const low = await module.read();
  const high = await module.read({ priority: 2 });
  t.equal(module.tryWrite({ priority: 1 }), undefined);
  t.equal(low.text(), "", "a request that must wait revokes nobody");
  high.release();
  const writer = await module.write({ priority: 1 });
  t.throws(() => low.diagnostics(), { reason: "revoked" });
  low.release();
  t.equal(module.tryRead(), undefined, "releasing a revoked guard frees nothing");
  module.tryRead({ priority: 5 });
  t.throws(() => replaceAll(writer, "x"), { reason: "revoked" });
});

t.test("a signal ends a wait, a guard, or the analysis under way", async (t) => {
  const controller = new AbortController();
  const { signal } = controller;
  const workspace = new ScriptWorkspace({ onQuery: () => controller.abort() });
  const module = new ScriptModule("let f = fn() nope;", { workspace });
  const guard = await module.write({ signal });
  const waiting = module.read({ signal });
  t.throws(() => guard.diagnostics(), { reason: "cancelled" });
  await t.rejects(waiting, { reason: "cancelled" });
  await t.rejects(module.read({ signal }), Interrupted);
  t.strictSame(codes(module.tryWrite()), ["unresolved-name"]);
});

t.test("with a time limit, asking again and again gets the whole answer", async (t) => {
  const guard = new ScriptModule('let f = fn() "a" * 2;'.repeat(5)).tryRead({ timeLimitMs: 0 });
  let stops = 0;
  for (; stops < 1000; stops++) {
    try {
      t.equal(codes(guard).length, 5);
      break;
    } catch (error) {
      if (error.reason !== "time-limit") throw error;
    }
  }
  t.ok(stops > 5 && stops < 1000);
});

t.test("access can be denied and allowed", async (t) => {
  const module = new ScriptModule("");
  const guard = module.tryWrite();
  const waiting = module.read();
  module.denyAccess();
  t.throws(() => guard.text(), { reason: "denied" });
  await t.rejects(waiting, { reason: "denied" });
  await t.rejects(module.write({ priority: 9 }), { reason: "denied" });
  t.equal(module.tryRead(), undefined);
  module.allowAccess();
  t.ok(module.tryWrite());
});

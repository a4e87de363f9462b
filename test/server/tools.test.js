// The routes that run nothing.
import { readFileSync } from "node:fs";
import t from "tap";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";

const service = await startService(t);
const post = async (route, body) => (await service.post(`/v1/${route}`, body)).body;

t.test("openapi.yaml is current", async (t) => {
  const kept = readFileSync(new URL("../../openapi.yaml", import.meta.url), "utf8");
  t.ok((await service.get("/openapi.yaml")).text === kept, "if not, run: npm run generate:openapi");
  t.match((await service.get("/docs")).text, "<title>Orrery API</title>");
});

t.test("check", async (t) => {
  const item = { type: "object", properties: { price: { type: "number" } } };
  const contextSchema = { type: "object", properties: { items: { type: "array", items: item } } };
  const source = "for item in self.items { dbg(item.price); dbg(item.prise); }";
  const typed = await post("check", { source, contextSchema });
  holds(t, typed, { ok: true, diagnostics: [{ code: "unknown-field", depth: 3 }], report: /prise/ });
  t.ok(typed.reads.includes("items[].price"));
  t.strictSame((await post("check", { source, contextSchema, depth: 2 })).diagnostics, []);
  holds(t, await post("check", { source: "return nope;" }), { ok: false, diagnostics: [{ code: "unresolved-name" }] });
  t.equal((await post("check", { source: "return nope;", depth: 1 })).ok, true);

  const inModule = await post("check", { source: "return modules.a;", modules: { a: "\nreturn nope;" } });
  holds(t, inModule, { ok: false, diagnostics: [{ span: { module: "a", start: { line: 2 } } }] });
});

t.test("format", async (t) => {
  t.strictSame(await post("format", { source: "if true{dbg(1);}", options: { indent: 2 } }), {
    source: "if true {\n  dbg(1);\n}\n",
  });
  holds(t, await post("format", { source: "let = ;" }), { error: { kind: "compile", code: "syntax" } });
  holds(t, await post("format", { source: "", options: { width: 0 } }), { status: 400, pointer: "/options/width" });
});

t.test("disassemble", async (t) => {
  t.match((await post("disassemble", { source: "return self + 1;" })).assembly, "return self + 1;");
  holds(t, await post("disassemble", { source: "return nope;" }), { error: { code: "unresolved-name" } });
});

t.test("packages", async (t) => {
  t.match((await service.get("/v1/packages")).text, /"round_to"/);
});

t.test("health and metrics", async (t) => {
  t.equal((await service.get("/healthz")).status, 200);
  t.equal((await service.get("/readyz")).status, 200);
  for (const source of ["return 1;", "return 1;", "return 1 - self;"]) await service.run(source, { context: 2 });
  const expected = {
    'orrery_runs_total{status="ok",code=""}': 2,
    'orrery_runs_total{status="error",code="arithmetic"}': 1,
    'orrery_cache_requests_total{result="hit"}': 1,
    orrery_compile_duration_seconds_count: 2,
    orrery_run_duration_seconds_count: 3,
    orrery_fuel_used_count: 3,
    'orrery_queue_depth{lane="quick"}': 0,
    'orrery_http_request_duration_seconds_count{route="/v1/run",method="POST",status="200"}': 2,
  };
  for (const [series, value] of Object.entries(expected)) t.equal(await service.metric(series), value, series);
  await service.get("/made-up-path");
  t.notMatch((await service.get("/metrics")).text, "made-up");
});

// The operator's own packages, and the isolate as they find it.
import { join } from "node:path";
import t from "tap";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";

const folder = t.testdir({
  "rates.ts": "export const VAT: number = 0.25;",
  "shop.ts": `
    import { definePackage, t } from "orrery";
    import { VAT } from "./rates.ts";
    export default definePackage("shop", { doc: "The shop." })
      .function("vat", { doc: "The tax on a price.", params: [["price", t.float]], returns: t.float }, (price) => price * VAT)
      .function("has", { doc: "Whether a global exists.", params: [["name", t.str]], returns: t.bool }, (name) => name in globalThis)
      .function("spin", { doc: "Never returns." }, () => { for (;;); });`,
  "disk.js": 'import { readFileSync } from "node:fs"; export default readFileSync;',
  "plain.js": "export default { name: 1 };",
  "clash.js":
    'import { definePackage } from "orrery-embed"; export default [definePackage("twice"), definePackage("twice")];',
  "globals.js": `
    import { definePackage, t } from "orrery";
    export const globals = definePackage("own")
      .function("hash", { params: [["price", t.decimal]], returns: t.str }, (price) => "#" + price);`,
});
const startWith = (t, file) => startService(t, { ORRERY_PACKAGES: join(folder, file) });

t.test("a package serves runs, the analyzer and the list of packages", async (t) => {
  const service = await startWith(t, "shop.ts");
  for (const tier of ["interpreter", "compiled"])
    t.equal((await service.run("return shop.vat(10);", { tier })).value, 2.5);
  t.match((await service.post("/v1/check", { source: "shop.vatt(1);" })).body.report, "vat");
  t.match((await service.get("/v1/packages")).text, "The tax on a price.");

  const context = ["JSON", "process", "require", "fetch", "setTimeout", "WebAssembly", "SharedArrayBuffer"];
  t.strictSame((await service.run("return self.filter(fn(name) shop.has(name));", { context })).value, ["JSON"]);

  const { error } = await service.run("shop.spin();", { limits: { timeoutMs: 1 } });
  holds(t, error, { kind: "limit", code: "timeout" }, "a call that never returns is cut off");
  t.equal((await service.run("return shop.vat(4);")).value, 1);
});

t.test("a file's globals are at the root, where they hide standard names", async (t) => {
  const service = await startWith(t, "globals.js");
  t.equal((await service.run('return hash(decimal("1.50"));')).value, "#1.5");
  t.equal((await service.post("/v1/check", { source: "hash();" })).body.diagnostics[0].code, "arity-mismatch");
});

t.test("a package that cannot be loaded stops start-up, with its file and the cause", async (t) => {
  await t.rejects(startWith(t, "disk.js"), /ORRERY_PACKAGES: .*disk\.js.*Node module "node:fs"/);
  await t.rejects(startWith(t, "absent.ts"), /ORRERY_PACKAGES: .*absent\.ts/);
  await t.rejects(startWith(t, "plain.js"), /ORRERY_PACKAGES: .*plain\.js.*definePackage/);
  await t.rejects(startWith(t, "clash.js"), /ORRERY_PACKAGES: .*clash\.js.*twice/);
});

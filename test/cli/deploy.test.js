import { writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { ADMIN_KEY, adminFor, object, startKeyed } from "../hosting/support.js";
import { holds } from "../support/holds.js";
import { folderWith, orrery } from "./support.js";

const NUMBER = { type: "number" };
const CONFIG = {
  contract: { name: "checkout", modules: ["money"], starter: "starter.orrery", samples: "samples.json" },
  contextSchema: object({ total: NUMBER, coupon: NUMBER }),
};
const FILES = {
  "checkout/orrery.json": CONFIG,
  "checkout/samples.json": [{ name: "small", context: { total: 5 } }],
  "checkout/starter.orrery": "0",
  "checkout/money.orrery": "{ half: fn(n) n / 2 }",
  "checkout/half.orrery": "if self.total > 99 {\n  return 0;\n}\nmodules.money.half(self.total)",
  "checkout/half.tests.json": [{ name: "odd", context: { total: 7 }, expect: { value: 3.5 } }],
  "old/gross.adastra": "return self / 2 * modules.rate;",
  "old/gross.tests.json": '[{"name": "float", "context": 7.0, "expect": {"value": 7}}]',
  "old/rate.adastra": "return 2;",
};
const linesOf = (text) => text.trimEnd().split("\n");

t.test("orrery test", async (t) => {
  const test = (files) => orrery("test", { cwd: folderWith(t, { ...FILES, ...files }) });
  holds(t, await test({}), {
    code: 0,
    stdout:
      "ok   checkout/half.orrery: odd\n     checkout/half.orrery: no test reaches line 2\nok   old/gross.adastra: float\n",
    stderr: "2 tests passed, and 0 failed.\n",
  });
  const byTests = await orrery("test old/gross.tests.json", { cwd: folderWith(t, FILES) });
  holds(t, byTests, { code: 0, stdout: "ok   old/gross.adastra: float\n" });
  const faults = [
    [{ "old/renamed.tests.json": [] }, 2, /old\/renamed.tests.json tests no script/],
    [{ "checkout/half.orrery": "self.total" }, 1, /FAIL checkout\/half.orrery: odd: expected 3.5, but it gave 7/],
    [{ "checkout/half.orrery": "self.totl" }, 1, /totl[^]*1 script could not be saved/],
    [
      { "checkout/half.tests.json": [{ name: "a", context: 1, expct: {} }] },
      2,
      /half.tests.json: There is no field "expct"/,
    ],
    [{ "checkout/half.orrery": "modules.starter" }, 2, /only if the contract's "modules" lists that/],
  ];
  for (const [files, expected, said] of faults) {
    const { code, stdout, stderr } = await test(files);
    holds(t, [code, stdout + stderr], [expected, said]);
  }
});

t.test("orrery deploy", async (t) => {
  const service = await startKeyed(t);
  const [acme, rival] = [adminFor(service, "acme"), adminFor(service, "rival")];
  const cwd = folderWith(t, FILES);
  const write = (file, text) => writeFileSync(join(cwd, file), text);
  const deploy = (flags = "", key = ADMIN_KEY) =>
    orrery(`deploy --url ${service.url} --tenant acme ${flags}`.trim(), { cwd, env: { ORRERY_KEY: key } });

  holds(t, await deploy("", ""), { code: 1, stderr: /ORRERY_KEY/ });
  t.strictSame(linesOf((await deploy("--dry-run")).stdout), [
    "contract checkout: new",
    "script half: new",
    "script rate: new",
    "script gross: new",
  ]);
  t.strictSame((await acme.read("contracts")).items, []);
  holds(t, await deploy("--author ann"), { code: 0, stderr: "Saved 4 changes.\n" });
  holds(t, await acme.read("contracts/checkout"), {
    modules: { money: FILES["checkout/money.orrery"] },
    starter: "0",
    samples: [{}],
  });
  t.equal((await acme.post("scripts/half/run", { context: { total: 9 } })).body.value, 4.5);
  holds(t, (await acme.read("scripts/gross/events")).items, [{ author: "ann" }]);
  holds(t, await deploy(), { code: 0, stderr: "Saved 0 changes.\n" });

  write("old/rate.adastra", "return 3;");
  holds(t, await deploy(), { code: 1, stdout: /FAIL old\/gross/, stderr: "Nothing was saved.\n" });
  write("old/rate.adastra", "return 1 + 1;");
  await rival.put("scripts/coupon", { contract: "checkout", source: "self.coupon ?? 0" });
  write("checkout/orrery.json", JSON.stringify({ ...CONFIG, contextSchema: object({ total: NUMBER }) }));
  for (const flags of ["--dry-run", ""]) {
    const { code, stdout } = await deploy(flags);
    holds(
      t,
      [code, linesOf(stdout)],
      [
        1,
        [
          "contract checkout: changes contextSchema",
          "  breaks rival/coupon, version 1:",
          /^ {4}line 1: .*coupon/,
          "script half: unchanged",
          "script rate: changes source",
          "script gross: changes imports",
        ],
      ],
    );
  }
  t.equal((await acme.read("scripts/rate")).version, 1);
  holds(t, await deploy("--force"), { code: 0, stderr: "Saved 3 changes.\n" });
  t.strictSame((await acme.read("scripts/gross")).imports, { rate: 2 });
});

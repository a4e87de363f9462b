import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { holds } from "../support/holds.js";
import { folderWith, orrery, start } from "./support.js";

t.jobs = 2;

t.test("the result goes to standard output, and logs to standard error", async (t) => {
  const cwd = folderWith(t, {
    "total.adastra": 'dbg("a\\u{1b}[2J"); return decimal(self.price) * modules.tax.rate;',
    "tax.adastra": "return struct { rate: 1.25 };",
    "unused.adastra": Buffer.from([0xff]),
  });
  const ran = await orrery("run total.adastra --context -", { cwd, input: '{"price": 8}' });
  holds(t, ran, { code: 0, stdout: "10\n", stderr: "a<U+001B>[2J\n" });
});

t.test("a script that reads a self that was not given is pointed to --context", async (t) => {
  const stderrOf = async (input) => (await orrery("run -", { cwd: folderWith(t), input })).stderr;
  t.match(await stderrOf("return self.total;"), /no --context was given/);
  t.notMatch(await stderrOf("let order = struct {}; return order.total;"), /--context/);
});

t.test("a failure is shown in the file that it is in, without colour on a pipe", async (t) => {
  const cwd = folderWith(t, {
    "main.adastra": "return modules.stock;",
    "stock.adastra": "let n = 10;\nreturn n - 30;",
  });
  const { code, stdout, stderr } = await orrery("run main.adastra", { cwd });
  t.strictSame([code, stdout], [1, ""]);
  t.match(stderr, /^error\[arithmetic\].*\n.*stock\.adastra:2:10\n/);
  t.notMatch(stderr, "\x1b");
});

t.test("the exit code tells errors, limits and warnings under --strict apart", async (t) => {
  holds(t, await orrery("run -", { input: "return totl;" }), { code: 1, stderr: /unresolved-name[^]*<stdin>:1:8/ });
  holds(t, await orrery("run - --fuel 1_000", { input: "loop {}" }), { code: 3, stderr: /fuel-exhausted/ });
  holds(t, await orrery("run - --strict", { input: "return 1; 2;" }), { code: 1, stderr: /unreachable-statement/ });
});

t.test("a wrong command line or file is exit code 2, with the cause", async (t) => {
  const cwd = folderWith(t, {
    "a.adastra": "return 1;",
    "latin.adastra": Buffer.from('\r\nreturn "café";', "latin1"),
    "comma.json": '{\n  "a": 1,\n}',
  });
  const refused = async (args, stderr) => holds(t, await orrery(args, { cwd }), { code: 2, stderr }, args);
  await refused("run missing.adastra", /missing\.adastra cannot be read: no such file/);
  await refused("run latin.adastra", /latin\.adastra is not valid UTF-8 at line 2, column 12 \(the byte 0xE9\)/);
  await refused("run a.adastra -c comma.json", /comma\.json is not valid JSON at line 2, column 9: .*trailing comma/);
  await refused("run - -c -", /Only one file/);
  await refused("run a.adastra --call-depth 2001", /from 1 to 2000/);
  await refused("run a.adastra --now 2026-02-30", /ISO time/);
  await refused("rnu", /Did you mean run\?/);
});

t.test("files saved on Windows work", async (t) => {
  const cwd = folderWith(t, {
    "a.adastra": Buffer.from('\ufefflet hello = "Hé ";\r\nreturn [hello, self.name, modules.b];\r\n', "utf16le"),
    "b.adastra": '\ufeffreturn "!";\r\n',
    "context.json": Buffer.from('\ufeff{\r\n"name": "😀"\r\n}', "utf16le").swap16(),
  });
  holds(t, await orrery("run a.adastra -c context.json", { cwd }), { code: 0, stdout: "Hé 😀!\n" });
});

t.test("orrery.json gives schemas, a sample context and host functions", async (t) => {
  const cwd = folderWith(t, {
    "orrery.json": {
      contextSchema: "order.json",
      resultSchema: { type: "array" },
      context: { id: 7 },
      functions: {
        stock: { params: [{ name: "id" }], returns: { type: "number" } },
        notify: { params: [{ name: "n" }] },
      },
    },
    "order.json": { type: "object", properties: { id: { type: "integer" } } },
    "rules/a.adastra": "let n = host.stock(self.id); host.notify(n); return n;",
  });
  const run = (flags, input) => orrery(`run rules/a.adastra ${flags}`, { cwd, input });
  holds(t, await run("--seed 1"), { code: 4, stderr: /\{"name":"stock","args":\[7\]\}/ });
  const { stdout } = await run("--json --answers -", '[{"value": 3}]');
  holds(t, JSON.parse(stdout), { value: [3], effects: [{ name: "notify", args: [3] }] });
  holds(t, await run("--answers -", '[{"value": "3"}]'), { code: 2, stderr: /Answer 1 .*value must be a number/ });
  holds(t, await run("-c -", '{"id": 1.5}'), { code: 2, stderr: /self\.id must be a whole number/ });
});

t.test("ORRERY_PACKAGES are loaded as the service loads them", async (t) => {
  const shop = `import { definePackage, t } from "orrery";
    export default definePackage("shop", { doc: "A shop." }).constant("VAT", { type: t.float, doc: "The rate." }, 0.25);`;
  const cwd = folderWith(t, { "shop.ts": shop });
  const ran = await orrery("run -", { cwd, input: "return shop.VAT;", env: { ORRERY_PACKAGES: "shop.ts" } });
  holds(t, ran, { code: 0, stdout: "0.25\n", stderr: "" });
});

t.test("--watch runs again after a save by renaming, and outlives a broken file", async (t) => {
  const cwd = folderWith(t, { "a.adastra": "return modules.b + self;", "b.adastra": "return 1;", "n.json": "10" });
  const { child, until } = start(["run", "a.adastra", "-c", "n.json", "--watch"], { cwd });
  t.teardown(() => child.kill());
  const save = (name, text) => {
    writeFileSync(join(cwd, "draft"), text);
    renameSync(join(cwd, "draft"), join(cwd, name));
  };
  await until("stdout", /11\n/);
  save("b.adastra", "return 2;");
  await until("stdout", /12\n/);
  save("n.json", "{");
  await until("stderr", /n\.json is not valid JSON/);
  save("n.json", "20");
  t.ok(await until("stdout", /^11\n12\n22\n/));
});

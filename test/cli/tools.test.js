import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, chmodSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import manifest from "../../package.json" with { type: "json" };
import { definePackage } from "../../src/host/index.ts";
import { SETTINGS } from "../../src/http/settings.ts";
import { createLibrary } from "../../src/stdlib/index.ts";
import { holds } from "../support/holds.js";
import { folderWith, orrery } from "./support.js";

t.jobs = 2;

t.test("--version and --help", async (t) => {
  holds(t, await orrery("--version"), { code: 0, stdout: `${manifest.version}\n` });
  holds(t, await orrery("--help"), { code: 0, stdout: /serve[^]*run[^]*check[^]*fmt[^]*lsp[^]*Exit codes/ });
  const named = (await orrery("serve --help")).stdout.match(/\b[A-Z_]{4,}\b(?=[, ] )|\bPORT\b/g);
  const settings = SETTINGS.map(({ name }) => name);
  t.strictSame(
    named.filter((name) => !settings.includes(name)),
    [],
    "serve names only real settings",
  );
});

t.test("check walks folders, and shows a module's fault once", async (t) => {
  const cwd = folderWith(t, {
    "rules/a.adastra": "return modules.b;",
    "rules/b.adastra": "return mth.PI;",
    "rules/more/c.adastra": "return 1; dbg(2);",
    "node_modules/d.adastra": "(",
  });
  const all = await orrery("check .", { cwd });
  holds(t, all, { code: 1, stderr: "Checked 3 scripts: 1 error, 1 warning.\n" });
  t.strictSame(all.stdout.match(/\S+\.adastra:\d+:\d+/g), ["rules/b.adastra:1:8", "rules/more/c.adastra:1:11"]);
  t.equal((await orrery("check rules/more", { cwd })).code, 0);
  const strict = await orrery("check rules/more --strict --json", { cwd });
  t.equal(strict.code, 1);
  holds(t, JSON.parse(strict.stdout), {
    file: "rules/more/c.adastra",
    ok: false,
    diagnostics: [{ code: "unreachable-statement" }],
  });
  holds(t, await orrery("check missing rules/more", { cwd }), {
    code: 2,
    stderr: /missing cannot be read[^]*Checked 1/,
  });
});

t.test("check takes each script's schema from orrery.json, and refuses a faulty one", async (t) => {
  const contextSchema = { type: "object", properties: { price: { type: "number" } } };
  const cwd = folderWith(t, {
    "orrery.json": { contextSchema, scripts: { free: { contextSchema: null } } },
    "typed.adastra": "return self.prise;",
    "free.adastra": "return self.prise;",
    "bad/orrery.json": { contextSchema: { properties: { a: { minimun: 0 } } } },
    "bad/a.adastra": "",
  });
  const { stdout } = await orrery("check typed.adastra free.adastra --json", { cwd });
  t.strictSame(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).diagnostics.map(({ code }) => code)),
    [["unknown-field"], []],
  );
  holds(t, await orrery("check bad", { cwd }), {
    code: 2,
    stderr: /orrery\.json: "contextSchema".*properties\/a\/minimun/,
  });
});

t.test("check knows the packages that orrery.json describes, and names a fault in their description", async (t) => {
  const { description } = createLibrary([definePackage("shop", { doc: "A shop." })]);
  const cwd = folderWith(t, {
    "good/orrery.json": { packages: description },
    "good/a.adastra": "use shop;",
    "bad/orrery.json": { packages: { ...description, strMethods: [{ kind: "function" }] } },
    "bad/a.adastra": "",
  });
  holds(t, await orrery("check good bad", { cwd }), {
    code: 2,
    stderr: /packages\.strMethods\[0\]\.name is required[^]*Checked 1 script: no problems/,
  });
  holds(t, await orrery("run good/a.adastra", { cwd }), { code: 1, stderr: /name them in ORRERY_PACKAGES/ });
});

t.test("fmt keeps a file's encoding, line endings, permissions and links", async (t) => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
  const cwd = folderWith(t, { "real.txt": utf16('let a="é";return a;\r\n'), "tidy.adastra": "return 1;\n" });
  const real = join(cwd, "real.txt");
  chmodSync(real, 0o664);
  symlinkSync(real, join(cwd, "a.adastra"));

  holds(t, await orrery("fmt --check .", { cwd }), { code: 1, stdout: "a.adastra\n" });
  holds(t, await orrery("fmt .", { cwd }), { code: 0, stdout: "a.adastra\n" });
  t.strictSame(readFileSync(real), utf16('let a = "é";\r\nreturn a;\r\n'));
  t.equal(statSync(real).mode & 0o777, 0o664);
  t.ok(lstatSync(join(cwd, "a.adastra")).isSymbolicLink());
  t.strictSame(readdirSync(cwd), ["a.adastra", "real.txt", "tidy.adastra"]);
});

t.test("fmt filters standard input, and leaves a script with a syntax error alone", async (t) => {
  const cwd = folderWith(t, { "broken.adastra": "let a=;", "orrery.json": { format: { indent: 8, width: 40 } } });
  holds(t, await orrery("fmt - --indent 2", { cwd, input: "loop{break;}" }), {
    code: 0,
    stdout: "loop {\n  break;\n}\n",
  });
  holds(t, await orrery("fmt broken.adastra", { cwd }), { code: 1, stderr: /error\[syntax\][^]*broken\.adastra:1:/ });
  t.equal(readFileSync(join(cwd, "broken.adastra"), "utf8"), "let a=;");
});

t.test("disassemble prints instructions beside their source", async (t) => {
  holds(t, await orrery("disassemble -", { input: "return self + 2;" }), {
    code: 0,
    stdout: /return self \+ 2;[^]*Return/,
  });
  holds(t, await orrery("disassemble -", { input: "return x;" }), { code: 1, stderr: /unresolved-name/ });
});

t.test("export writes a private file that import takes, and a failure loses nothing", async (t) => {
  const cwd = folderWith(t, { file: "", "old.jsonl": "old" });
  const inStore = (store, args, input) => orrery(args, { cwd, input, env: { ORRERY_DATA_DIR: store } });
  holds(t, await inStore("one", "import", "{}\n"), { code: 1, stderr: /orrery export/ });
  holds(t, await inStore("one", "export all.jsonl"), { code: 0, stderr: /Exported 0 tenants/ });
  t.equal(statSync(join(cwd, "all.jsonl")).mode & 0o777, 0o600);
  holds(t, await inStore("two", "import all.jsonl"), { code: 0, stderr: /Imported 0 tenants/ });
  t.equal((await inStore("file/store", "export old.jsonl")).code, 1);
  t.equal(readFileSync(join(cwd, "old.jsonl"), "utf8"), "old");
});

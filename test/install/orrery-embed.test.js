// Installs orrery-embed into an empty project, and uses its code, its types and its manual.
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import t from "tap";
import { ROOT } from "../../scripts/bundle.js";
import { folderWith } from "../cli/support.js";
import { LIBRARY_GUIDES, readFromRoot } from "../library/guides.js";
import { NEEDS_BROWSER, openPage, startBrowser } from "../support/browser.js";
import { HOST_NODE, output, printedBy, projectWith, typeFaults } from "./project.js";

const tarball = await output(ROOT, process.execPath, "scripts/pack-embed.js", folderWith(t));
const project = await projectWith(t, tarball);
const installed = join(project, "node_modules/orrery-embed");
const read = (path) => readFileSync(join(installed, path), "utf8");
const hostVersion = await output(project, HOST_NODE, "--version");

t.test("it brings no Node, no native code and no install script", async (t) => {
  t.equal(await output(project, "npm", "run", "--silent", "which"), hostVersion);
  const { packages } = JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));
  t.strictSame(
    Object.keys(packages).filter((path) => packages[path].bin || packages[path].hasInstallScript || packages[path].os),
    [],
  );
  t.ok(existsSync(join(installed, "editor-worker.js")));
  t.match(read("THIRD-PARTY-NOTICES.txt"), /^decimal\.js .*\(MIT\)$/m);
});

t.test(`it runs on the machine's own Node, ${hostVersion}`, async (t) => {
  const source =
    'let n = 0; for i in 0..5 { n += i; } return list(decimal(n) / 4, regex.find("b+", "abb"), time.from_unix(0).in_zone("Asia/Tokyo"));';
  const program = `
    import { run } from "orrery-embed";
    import { OrreryClient } from "orrery-embed/client";
    import { OrreryEditor } from "orrery-embed/editor";
    import "orrery-embed/studio";
    const texts = ["interpreter", "compiled"].map((tier) => run(${JSON.stringify(source)}, { tier, limits: { timeoutMs: 30000 } }).text);
    console.log(JSON.stringify([...texts, run("return 日本;").error.code, typeof OrreryClient, typeof OrreryEditor]));`;
  const text = '[2.5, "bb", 1970-01-01T09:00:00+09:00]';
  t.strictSame(await printedBy(project, program), [text, text, "syntax", "function", "function"]);
});

/** A rule that asks its host, as a module that gives `reply`. */
const askingRule = (library) => `
  import { runAsync } from "${library}";
  const asked = [];
  const result = await runAsync("[host.stock(self.sku) + 1, decimal(1) / 4, 9007199254740993]", {
    dialect: "plain",
    context: { sku: "A-1" },
    limits: { timeoutMs: 30000 },
    functions: { stock: { params: [{ name: "sku" }], returns: { type: "integer" } } },
    handlers: { stock: async (sku) => asked.push(sku) },
  });
  export const reply = [asked, /"value":(.*?\\])/.exec(JSON.stringify(result))[1]];`;

t.test("a rule's host calls are answered there, and its reply loses no digit", async (t) => {
  const [asked, value] = await printedBy(project, `${askingRule("orrery-embed")} console.log(JSON.stringify(reply));`);
  t.strictSame(asked, ["A-1"]);
  t.match(value, /^\[2,"0\.25",("?)9007199254740993\1\]$/);
});

t.test("and so they are in a browser", NEEDS_BROWSER, async (t) => {
  const files = { "/index.js": read("index.js"), "/rule.js": askingRule("/index.js") };
  const server = createServer(({ url }, response) =>
    response.setHeader("content-type", files[url] ? "text/javascript; charset=utf-8" : "text/html").end(files[url]),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.teardown(() => server.close().closeAllConnections());
  const { page } = await openPage(t, await startBrowser(t), `http://127.0.0.1:${server.address().port}/`);
  const reply = await page.evaluate('import("/rule.js").then(({ reply }) => reply)');
  t.strictSame(reply, [["A-1"], '[2,"0.25",9007199254740993]']);
});

const asInstalled = (path) => readFromRoot(path).replaceAll('from "orrery', 'from "orrery-embed');

t.test("right implementations compile, and wrong ones do not", async (t) => {
  const own = ["test/library/declarations.ts", "examples/package/shipping.ts"].map(asInstalled);
  const others = 'export * as client from "orrery-embed/client"; export * as editor from "orrery-embed/editor";';
  t.strictSame(typeFaults(project, [...own, others]), []);
});

t.test("so do its guides' programs, and zod's schemas type a run", async (t) => {
  symlinkSync(join(ROOT, "node_modules/zod"), join(project, "node_modules/zod"));
  const programs = LIBRARY_GUIDES.flatMap((page) => read(page).match(/(?<=^```ts\n)[^]*?(?=^```$)/gm));
  const forUsing = '/// <reference lib="esnext.disposable" />';
  t.strictSame(typeFaults(project, [...programs, asInstalled("test/library/schemas.ts"), forUsing]), []);
});

t.test("its elements and their React components have types", async (t) => {
  cpSync(join(ROOT, "node_modules/@types/react"), join(project, "node_modules/@types/react"), { recursive: true });
  for (const name of ["csstype", "@types/prop-types"])
    symlinkSync(join(ROOT, "node_modules", name), join(project, "node_modules", name));
  const program = `
    import { createElement, type JSX } from "react";
    import { OrreryEditor, OrreryStudio } from "orrery-embed/react";
    import "orrery-embed/studio";
    createElement(OrreryEditor, { value: "", contextSchema: {}, onChange: (text) => text.trim() });
    createElement(OrreryStudio, { script: "a", onSaved: ({ version }) => version.toFixed() });
    export const bare: JSX.IntrinsicElements["orrery-editor"] = { value: "", strict: true };
    document.createElement("orrery-editor").addEventListener("diagnostics", ({ detail, target }) => detail[0].code + target.value);
    document.createElement("orrery-studio").addEventListener("saved", ({ detail }) => detail.live);`;
  t.strictSame(typeFaults(project, [program]), []);
  const wrong = [program.replace("text.trim", "text.trym"), program.replace("detail.live", "detail.alive")];
  t.equal(typeFaults(project, wrong).length, 2);
});

t.test("every link in its manual leads to a file that it holds", async (t) => {
  const pages = readdirSync(installed, { recursive: true }).filter((path) => path.endsWith(".md"));
  const targets = pages.flatMap((page) =>
    Array.from(read(page).matchAll(/\]\(([\w./-]+)[#)]/g), ([, target]) => join(installed, dirname(page), target)),
  );
  t.ok(targets.includes(join(installed, "docs/editor-component.md")));
  t.strictSame(
    targets.filter((target) => !existsSync(target)),
    [],
  );
});

// Installs orrery-embed into an empty project, and uses its code, its types and its manual.
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import t from "tap";
import { ROOT } from "../../scripts/bundle.js";
import { folderWith } from "../cli/support.js";
import { readFromRoot } from "../library/guides.js";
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

t.test("right implementations compile, those of its README too, and wrong ones do not", async (t) => {
  const programs = read("README.md").match(/(?<=^```ts\n)[^]*?(?=^```$)/gm);
  const own = ["test/library/declarations.ts", "examples/package/shipping.ts"].map((path) =>
    readFromRoot(path).replace('"orrery"', '"orrery-embed"'),
  );
  const others = 'export * as client from "orrery-embed/client"; export * as editor from "orrery-embed/editor";';
  t.strictSame(typeFaults(project, [...programs, ...own, others]), []);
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

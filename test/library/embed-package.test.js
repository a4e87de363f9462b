// Packs orrery-embed and uses it from an empty project: its code, and its types as a product's compiler sees them.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import t from "tap";
import ts from "typescript";
import { ROOT } from "../../scripts/bundle.js";
import { blocksOf, readFromRoot } from "./guides.js";

t.setTimeout(240_000);

const project = mkdtempSync(join(tmpdir(), "orrery-product-"));
t.teardown(() => rmSync(project, { recursive: true, force: true }));
const output = (command, args, options) =>
  execFileSync(command, args, { cwd: project, encoding: "utf8", ...options }).trim();

// Unpacked by hand, so that the test needs no registry.
const installed = join(project, "node_modules/orrery-embed");
mkdirSync(installed, { recursive: true });
output("tar", [
  "-xzf",
  output(process.execPath, [join(ROOT, "scripts/pack-embed.js"), project]),
  "-C",
  installed,
  "--strip-components=1",
]);
const manifest = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
for (const name of Object.keys(manifest.dependencies)) {
  mkdirSync(dirname(join(project, "node_modules", name)), { recursive: true });
  symlinkSync(join(ROOT, "node_modules", name), join(project, "node_modules", name));
}

t.test("it brings no Node, no native code and no install script", async (t) => {
  t.same(
    Object.keys(manifest.dependencies).filter((name) => !name.startsWith("@codemirror/")),
    [],
  );
  t.same([manifest.bin, manifest.scripts], [undefined, undefined]);
  t.ok(existsSync(join(installed, "editor-worker.js")));
  t.match(readFileSync(join(installed, "THIRD-PARTY-NOTICES.txt"), "utf8"), /^decimal\.js .*\(MIT\)$/m);
});

t.test("it runs on the machine's own Node", async (t) => {
  const folders = process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules"));
  const node = folders.map((folder) => join(folder, "node")).find(existsSync) ?? process.execPath;
  const source =
    'let n = 0; for i in 0..5 { n += i; } return list(decimal(n) / 4, regex.find("b+", "abb"), time.from_unix(0).in_zone("Asia/Tokyo"));';
  const program = `
    import { run } from "orrery-embed";
    import { OrreryClient } from "orrery-embed/client";
    import { OrreryEditor } from "orrery-embed/editor";
    const texts = ["interpreter", "compiled"].map((tier) => run(${JSON.stringify(source)}, { tier, limits: { timeoutMs: 30000 } }).text);
    console.log(JSON.stringify([...texts, run("return 日本;").error.code, typeof OrreryClient, typeof OrreryEditor]));`;
  const text = '[2.5, "bb", 1970-01-01T09:00:00+09:00]';
  t.same(
    JSON.parse(output(node, ["--input-type=module", "--eval", program])),
    [text, text, "syntax", "function", "function"],
    output(node, ["--version"]),
  );
});

t.test("right implementations compile, and wrong ones do not", async (t) => {
  const sources = [
    readFromRoot("test/library/declarations.ts"),
    readFromRoot("examples/package/shipping.ts"),
    'export * as client from "orrery-embed/client"; export * as editor from "orrery-embed/editor";',
    ...blocksOf("docs/embedding.md", "ts"),
  ];
  const files = sources.map((source, index) => {
    const file = join(project, `${index}.mts`);
    writeFileSync(file, source.replace('"orrery"', '"orrery-embed"'));
    return file;
  });
  const options = {
    strict: true,
    noEmit: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
    skipDefaultLibCheck: true,
  };
  const faults = ts.getPreEmitDiagnostics(ts.createProgram(files, options));
  t.same(
    faults.map((fault) => ts.formatDiagnostic(fault, ts.createCompilerHost(options))),
    [],
  );
});

import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import t from "tap";
import { CancellationTokenSource } from "vscode-jsonrpc/node";
import { standardLibrary } from "../../src/stdlib/index.ts";
import { folderWith } from "../cli/support.js";
import { holds } from "../support/holds.js";
import { CAPABILITIES, overStdio } from "./support.js";

const workspace = { didChangeWatchedFiles: { dynamicRegistration: true } };
const client = await overStdio(t).initialize({}, { ...CAPABILITIES, workspace });
const configure = (orrery) => client.notify("workspace/didChangeConfiguration", { settings: { orrery } });
const uriIn = (folder, name) => pathToFileURL(join(folder, name)).href;

t.test("after any edits, the diagnostics are those of the same text opened afresh", async (t) => {
  const pieces = fc.string({
    unit: fc.constantFrom("let a = ", "a", "b;", '"😀"', "\n", "\r\n", " + ", "{", "}", "/*"),
    maxLength: 4,
  });
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), pieces), { minLength: 1, maxLength: 6 });
  const property = fc.asyncProperty(edits, async (steps) => {
    const document = client.open('let a = "😀";\r\nreturn a;\n');
    for (const [pick, length, text] of steps) {
      const characters = document.text.match(/\r\n|[^]/gu) ?? [];
      const from = pick % (characters.length + 1);
      const at = (index) => document.positionAt(characters.slice(0, index).join("").length);
      void document.change({ range: { start: at(from), end: at(from + length) }, text });
    }
    const fresh = client.open(document.text);
    const [after, expected] = await Promise.all([document.diagnostics(), fresh.diagnostics()]);
    await Promise.all([document.close(), fresh.close()]);
    return JSON.stringify(after).replaceAll(document.uri, fresh.uri) === JSON.stringify(expected);
  });
  await t.resolves(fc.assert(property, { seed: 4, numRuns: 60 }));
});

t.test("changes in one message apply in order, and places past the end are the end", async (t) => {
  const document = client.open("old");
  const far = { line: 99, character: 99 };
  await document.change({ text: "let a = 1;" }, { range: { start: far, end: far }, text: " return b;" });
  holds(t, await document.diagnostics(), [{ range: document.rangeOf("b") }]);
  await document.close();
  t.ok(
    await client.next(
      "textDocument/publishDiagnostics",
      ({ uri, diagnostics }) => uri === document.uri && diagnostics.length === 0,
    ),
  );
  t.equal(await document.ask("hover"), null);
});

t.test("work on a text that has changed is dropped, and so is a cancelled request", async (t) => {
  const lines = Array.from(
    { length: 10_000 },
    (_, n) => `let f${n} = fn(x) { return x * ${n} + f${Math.max(n - 1, 0)}(x); };`,
  );
  const document = client.open(lines.join("\n"));
  const cancelling = new CancellationTokenSource();
  const cancelled = t.rejects(document.ask("semanticTokens/full", {}, cancelling.token), { code: -32800 });
  cancelling.cancel();
  await cancelled;
  const outdated = t.rejects(document.ask("semanticTokens/full"), { code: -32801 });
  await document.change({ text: "return oops;" });
  await outdated;
  holds(t, await client.next("textDocument/publishDiagnostics", ({ uri }) => uri === document.uri), { version: 2 });
  await document.close();
});

t.test("scripts beside one another are modules: the editor's text while open, else the disk's", async (t) => {
  const folder = folderWith(t, { "tax.adastra": Buffer.from("\ufeffreturn struct { rate: 0.25 };", "utf16le") });
  const taxUri = uriIn(folder, "tax.adastra");
  const main = client.open("use modules.tax;\nreturn ‸rate;", uriIn(folder, "main.adastra"));
  t.strictSame(await main.codes(), []);
  t.strictSame(await main.ask("definition"), {
    uri: taxUri,
    range: { start: { line: 0, character: 16 }, end: { line: 0, character: 20 } },
  });
  t.strictSame(Object.keys((await main.ask("rename", { newName: "vat" })).changes).sort(), [main.uri, taxUri]);
  t.equal(await main.ask("linkedEditingRange"), null);

  const tax = client.open("return struct { other: 1 };", taxUri);
  t.strictSame(await main.codes(), ["unresolved-name"]);
  await tax.close();
  t.strictSame(await main.codes(), []);

  holds(t, await client.next("client/registerCapability"), {
    registrations: [{ method: "workspace/didChangeWatchedFiles" }],
  });
  rmSync(join(folder, "tax.adastra"));
  await client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: taxUri, type: 3 }] });
  t.not((await main.codes()).length, 0);
  await main.close();
});

t.test("orrery.json is found above a script and followed as it changes", async (t) => {
  const schemaWith = (key) => ({ contextSchema: { type: "object", properties: { [key]: {} } } });
  const folder = folderWith(t, { "orrery.json": schemaWith("price"), "my rules/a.adastra": "" });
  const document = client.open("return self.cost;", uriIn(folder, "my rules/a.adastra"));
  const save = (text) => {
    writeFileSync(join(folder, "orrery.json"), text);
    return client.notify("textDocument/didSave", { textDocument: { uri: document.uri } });
  };
  t.strictSame(await document.codes(), ["unknown-field"]);
  await save(JSON.stringify(schemaWith("cost")));
  t.strictSame(await document.codes(), []);
  await save('{"contextSchema": {},}');
  holds(t, await client.next("window/showMessage"), { message: /orrery\.json is not valid JSON at line 1, column 21/ });
  await document.close();
});

t.test("options can be replaced, and a bad one costs only itself", async (t) => {
  const { description } = standardLibrary();
  const shop = { kind: "package", name: "shop", doc: "", members: [] };
  const packages = { ...description, root: { ...description.root, members: [...description.root.members, shop] } };
  const document = client.open("let n = ‸shop;");
  t.strictSame(await document.codes(), ["unresolved-name"]);
  await configure({ packages, features: { hover: false }, contextSchema: { type: "float" } });
  t.strictSame(await document.codes(), []);
  t.equal(await document.ask("hover"), null);
  holds(t, await client.next("window/showMessage"), { message: /"contextSchema" cannot be used/ });
  await configure({});
  t.strictSame(await document.codes(), ["unresolved-name"]);
});

t.test("hostile texts get an answer to every request", async (t) => {
  const methods =
    "hover completion signatureHelp inlayHint documentSymbol documentHighlight semanticTokens/full codeAction formatting";
  for (const text of [
    `${"(".repeat(100_000)}‸`,
    `let a = 1; ‸a${" + a".repeat(20_000)};`,
    '\0"\ud800‸; __proto__.constructor',
  ]) {
    const document = client.open(text);
    await document.diagnostics();
    for (const method of methods.split(" ")) await t.resolves(document.ask(method), method);
    await document.close();
  }
});

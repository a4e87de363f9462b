import { join } from "node:path";
import { pathToFileURL } from "node:url";
import t from "tap";
import { folderWith } from "../cli/support.js";
import { holds } from "../support/holds.js";
import { overStdio } from "./support.js";

const client = await overStdio(t).initialize({});

t.test("a file's name gives its dialect, and each imports its own", async (t) => {
  const folder = folderWith(t, { "half.orrery": "7 / 2", "half.adastra": "return 7 / 2;", "old.adastra": "return 1;" });
  const open = (name, text) => client.open(text, pathToFileURL(join(folder, name)).href);
  const [plain, released] = [open("a.orrery", "modules.half"), open("a.adastra", "return modules.half;")];
  const valueOf = async ({ uri }) =>
    (await client.request("workspace/executeCommand", { command: "orrery.run", arguments: [uri] })).value;
  t.strictSame([await valueOf(plain), await valueOf(released)], [3.5, 3]);
  t.strictSame(await open("b.orrery", "modules.old").codes(), ["dialect-mismatch"]);
});

t.test("any other document follows the option", async (t) => {
  const document = client.open("return `a${null ?? 1}`;");
  t.ok((await document.codes()).includes("syntax"));
  await client.notify("workspace/didChangeConfiguration", { settings: { orrery: { dialect: "plain" } } });
  t.strictSame(await document.codes(), []);
  const { tokenTypes } = client.capabilities.semanticTokensProvider.legend;
  const { data } = await document.ask("semanticTokens/full");
  t.strictSame(
    data.filter((_, at) => at % 5 === 3).map((type) => tokenTypes[type]),
    ["keyword", "string", "keyword", "operator", "number", "string"],
  );
});

t.test("fix all is a source action, and is among the quick fixes", async (t) => {
  const document = client.open("const n = Math.abs(-1)\nreturn n === 1", "untitled:rule.orrery");
  const actionsOf = (only) =>
    document.ask("codeAction", { range: document.rangeOf("const"), context: { diagnostics: [], only } });
  const [[all, ...others], quick] = [await actionsOf(["source.fixAll"]), await actionsOf(["quickfix"])];
  t.equal(document.edited(all.edit.changes[document.uri]), "let n = math.abs(-1);\nreturn n == 1;");
  t.strictSame(others, []);
  holds(t, quick, [{ title: "Write `let`" }, { title: "Fix all", edit: all.edit }]);
});

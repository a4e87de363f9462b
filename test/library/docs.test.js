import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { format } from "node:util";
import t from "tap";
import { referenceText } from "../../scripts/reference.js";
import { describePackages } from "../../src/index.ts";
import { answerOf, runOnBothTiers } from "../support/run.js";
import { blocksOf, LIBRARY_GUIDES, readFromRoot } from "./guides.js";

const asScript = (source) => (source.includes(";") ? source : `return ${source};`);

t.test("the library reference is current", async (t) => {
  t.equal(readFromRoot("docs/library.md"), await referenceText(), "run `npm run generate:reference`");
});

t.test("every member is documented, and its example is true", async (t) => {
  const { root, types, strMethods, listMethods, numberMethods } = describePackages();
  const within = (entry) => [entry, ...(entry.members ?? []).flatMap(within)];
  const entries = [root, ...types, ...strMethods, ...listMethods, ...numberMethods].flatMap(within);
  t.strictSame(
    entries.filter(({ doc }) => doc === ""),
    [],
  );
  for (const { source, text } of entries.flatMap(({ example }) => example ?? [])) {
    const reply = runOnBothTiers(asScript(source));
    t.strictSame([reply.text, reply.diagnostics], [text, []], source);
  }
});

t.test("each script in the language guide does what its comments say", async (t) => {
  const scripts = blocksOf("docs/language.md", "adastra");
  t.ok(scripts.length > 0);
  for (const source of scripts) {
    const said = (what) => new RegExp(`^// ${what}: (.*)$`, "m").exec(source)?.[1];
    const { text, error, diagnostics } = runOnBothTiers(source, { contextJson: said("self") });
    t.strictSame([text, error?.code], [said("gives"), said("fails")], source.split("\n").at(-2));
    const warnings = new Set(diagnostics.filter(({ severity }) => severity === "warning").map(({ code }) => code));
    if (!error) t.equal([...warnings].join(), said("warns") ?? "", "with those warnings");
  }
});

t.test("each difference from Ad Astra gives what its row says", async (t) => {
  const rows = readFromRoot("docs/language.md").match(/^\| (Added|Changed) .*/gm);
  for (const row of rows) {
    const [source, text] = row
      .split(/ +\| /)
      .slice(2)
      .map((cell) => /`(.*)`/.exec(cell)[1].replaceAll("\\|", "|"));
    t.equal(answerOf(asScript(source)), text, source);
  }
});

t.test("each program in the library's guides prints what its comments say", async (t) => {
  const folder = t.testdir();
  const programs = LIBRARY_GUIDES.flatMap((page) => blocksOf(page, "ts"));
  t.ok(programs.length > 0);
  for (const [index, program] of programs.entries()) {
    const file = join(folder, `${index}.mts`);
    const library = JSON.stringify(import.meta.resolve("../../src/index.ts"));
    const capture = "export const printed = []; const console = { log: (value) => printed.push(value) };";
    writeFileSync(file, capture + program.replace('"orrery"', library));
    const { printed } = await import(pathToFileURL(file));
    const said = Array.from(program.matchAll(/console\.log\(.*\); \/\/ (.*)/g), (match) => match[1]);
    t.strictSame([...new Set(printed.map((value) => format(value)))], said, program.split("\n")[0]);
  }
});

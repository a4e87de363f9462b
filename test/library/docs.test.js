import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { format } from "node:util";
import t from "tap";
import { referenceText } from "../../scripts/reference.js";
import { describePackages, fixAll } from "../../src/index.ts";
import { RULES } from "../../src/syntax/dialect.ts";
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

t.test("each script in the language guides does what its comments say", async (t) => {
  const scripts = [
    ...blocksOf("docs/language.md", "orrery").map((source) => [source, "plain"]),
    ...blocksOf("docs/adastra.md", "adastra").map((source) => [source, "adastra"]),
  ];
  t.equal(new Set(scripts.map(([, dialect]) => dialect)).size, 2);
  for (const [source, dialect] of scripts) {
    const said = (what) => new RegExp(`^// ${what}: (.*)$`, "m").exec(source)?.[1];
    const { text, error, diagnostics } = runOnBothTiers(source, { dialect, contextJson: said("self") });
    t.strictSame([text, error?.code], [said("gives"), said("fails")], source.split("\n").at(-2));
    const warnings = new Set(diagnostics.filter(({ severity }) => severity === "warning").map(({ code }) => code));
    if (!error) t.equal([...warnings].join(), said("warns") ?? "", "with those warnings");
  }
});

t.test("the rule on the page of habits is fixed as it shows", async (t) => {
  const [[before], [after]] = ["js", "orrery"].map((language) => blocksOf("docs/habits.md", language));
  t.equal(fixAll(before, { dialect: "plain" }), after);
});

t.test("the grammar has each dialect's reserved words and operators", async (t) => {
  const [, plain, adastra] = readFromRoot("docs/grammar.md").split(/^## /m);
  for (const [dialect, text] of Object.entries({ plain, adastra })) {
    const { keywords, binaryLevels } = RULES[dialect];
    t.ok(text.includes(`Reserved: \`${keywords.join(" ")}\``), dialect);
    t.ok(text.includes(`: ${binaryLevels.map((level) => `\`${level.join(" ")}\``).join(" · ")}.`), dialect);
  }
});

t.test("each difference from Ad Astra gives what its row says", async (t) => {
  const rows = readFromRoot("docs/adastra.md").match(/^\| (Added|Changed|Book) .*/gm);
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

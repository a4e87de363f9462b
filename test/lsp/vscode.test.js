import { readFileSync } from "node:fs";
import t from "tap";
import { RULES } from "../../src/syntax/dialect.ts";
import { ASSIGNMENT_OPERATORS } from "../../src/syntax/token.ts";
import { holds } from "../support/holds.js";

const built = (name) => JSON.parse(readFileSync(new URL(`../../dist/vscode/${name}`, import.meta.url), "utf8"));

for (const { name: dialect, extension, keywords, binaryLevels } of Object.values(RULES)) {
  t.test(`the built extension's grammar knows every keyword and operator of ${dialect}`, async (t) => {
    const { languages, grammars } = built("package.json").contributes;
    const language = languages.find(({ extensions }) => extensions.includes(extension));
    holds(t, built(language.configuration), { comments: { lineComment: "//" } });
    const rules = built(grammars.find((grammar) => grammar.language === language.id).path).patterns.filter(
      ({ name, match }) => match && /^(keyword|storage|\w+\.language)/.test(name),
    );
    const isKnown = (word) => rules.some(({ match }) => new RegExp(match).exec(word)?.[0] === word);
    const operators = binaryLevels.flat();
    const assignments = ASSIGNMENT_OPERATORS.filter((sign) => sign === "=" || operators.includes(sign.slice(0, -1)));
    t.strictSame(
      [...keywords, ...operators, ...assignments].filter((word) => !isKnown(word)),
      [],
    );
    t.notOk(isKnown("letter"));
  });
}

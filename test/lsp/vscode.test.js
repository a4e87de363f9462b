import { readFileSync } from "node:fs";
import t from "tap";
import { ASSIGNMENT_OPERATORS, BINARY_LEVELS, KEYWORDS } from "../../src/syntax/token.ts";
import { holds } from "../support/holds.js";

const built = (name) => JSON.parse(readFileSync(new URL(`../../dist/vscode/${name}`, import.meta.url), "utf8"));

t.test("the built extension's grammar knows every keyword and operator of the lexer", async (t) => {
  const { languages, grammars } = built("package.json").contributes;
  holds(t, built(languages[0].configuration), { comments: { lineComment: "//" } });
  const rules = built(grammars[0].path).patterns.filter(
    ({ name, match }) => match && /^(keyword|storage|\w+\.language)/.test(name),
  );
  const isKnown = (word) => rules.some(({ match }) => new RegExp(match).exec(word)?.[0] === word);
  t.strictSame(
    [...KEYWORDS, ...BINARY_LEVELS.flat(), ...ASSIGNMENT_OPERATORS].filter((word) => !isKnown(word)),
    [],
  );
  t.notOk(isKnown("letter"));
});

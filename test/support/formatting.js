// What formatting must never change, and untidy scripts to try that on.
import assert from "node:assert/strict";
import { format } from "../../src/format/format.ts";
import { isImplicit, isShorthand } from "../../src/syntax/nodes.ts";
import { parse } from "../../src/syntax/parse.ts";
import { visit } from "../../src/syntax/visit.ts";
import { chooser, generateProgram } from "./programs.js";
import { run } from "./run.js";
import { plainProgram } from "./twin-programs.js";

const commentsOf = (source, dialect) =>
  parse(source, { dialect })
    .tokens()
    .filter(({ kind }) => kind === "comment")
    .map(({ text }) => text.replace(/\r\n?/g, "\n").trimEnd());

function outcomeOf(source, context, dialect) {
  const { text, logs, error } = run(source, { context, dialect, tier: "interpreter" });
  return { text, logs, error: error?.code };
}

/** Throws unless `source`, once formatted, has the same outcome and comments and needs no more formatting. */
export function checkFormatting(source, options, context, dialect) {
  const formatted = format(source, options, dialect).source;
  const about = `with ${JSON.stringify(options)}:\n${source}\nbecame:\n${formatted}`;
  assert.equal(format(formatted, options, dialect).source, formatted, `A second formatting differs, ${about}`);
  assert.deepEqual(commentsOf(formatted, dialect), commentsOf(source, dialect), `The comments differ, ${about}`);
  assert.deepEqual(
    outcomeOf(formatted, context, dialect),
    outcomeOf(source, context, dialect),
    `The outcome differs, ${about}`,
  );
}

const WRAPPED = new Set(["name", "number", "bool", "binary", "postfix", "prefix", "assignment", "function", "struct"]);
for (const kind of ["conditional", "list", "template", "match-value", "null"]) WRAPPED.add(kind);

/** What plain's grammar takes only as it stands. */
const mustStayBare = (node, parent) =>
  node.kind === "assignment" ||
  (node.kind === "return" && isImplicit(node)) ||
  (parent?.kind === "entry" && isShorthand(parent));

const BRACED = new Set(["expression", "if", "return", "for", "match"]);

/** `source` with parentheses, blocks, comments and line breaks strewn through it, and options to format it with. */
export function scrambled(source, seed, dialect) {
  const { chance, pick } = chooser(seed);
  const tree = parse(source, { dialect });
  const [before, after, joined] = [new Map(), new Map(), new Set()];
  visit(tree.statements, {
    enter(node, ancestors) {
      const { kind, first, last } = node;
      if (dialect === "plain" && mustStayBare(node, ancestors.at(-1))) return;
      if (kind === "number" && first !== last) joined.add(last);
      const pair = WRAPPED.has(kind) ? "()" : BRACED.has(kind) && "{}";
      if (!pair || !chance(0.04)) return;
      before.set(first, [...(before.get(first) ?? []), pair[0]]);
      after.set(last, [pair[1], ...(after.get(last) ?? [])]);
    },
  });

  const density = pick([0.02, 0.1, 0.4]);
  let count = 0;
  const noise = () => {
    const mark = `c${count++}`;
    const piece = pick([` /* ${mark} */ `, ` // ${mark}\n`, `\n// ${mark}\n`, `\n/* ${mark}\n */ `, "\n", "\r\n\n\n"]);
    return chance(density) ? piece + noise() : "";
  };
  const pieces = tree.tokens().map((token) => {
    const texts = [...(before.get(token) ?? []), token.text, ...(after.get(token) ?? [])];
    return (
      token.space + texts.map((text) => (joined.has(token) || token.kind === "end" ? "" : noise()) + text).join("")
    );
  });

  const flags = ["useTabs", "keepParentheses", "keepBlocks", "keepBlankLines", "compactBlocks"];
  const options = { width: pick([10, 30, 80, 200]), ...Object.fromEntries(flags.map((flag) => [flag, chance(0.2)])) };
  return [pieces.join(""), options];
}

export const scrambledProgram = (seed) => scrambled(generateProgram(seed), seed);
export const scrambledPlainProgram = (seed) => scrambled(plainProgram(seed), seed, "plain");

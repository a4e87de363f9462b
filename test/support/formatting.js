// What formatting must never change, and untidy scripts to try that on.
import assert from "node:assert/strict";
import { format } from "../../src/format/format.ts";
import { parse } from "../../src/syntax/parse.ts";
import { visit } from "../../src/syntax/visit.ts";
import { chooser, generateProgram } from "./programs.js";
import { run } from "./run.js";

const commentsOf = (source) =>
  parse(source)
    .tokens()
    .filter(({ kind }) => kind === "comment")
    .map(({ text }) => text.replace(/\r\n?/g, "\n").trimEnd());

function outcomeOf(source, context) {
  const { text, logs, error } = run(source, { context, tier: "interpreter" });
  return { text, logs, error: error?.code };
}

/** Throws unless `source`, once formatted, has the same outcome and comments and needs no more formatting. */
export function checkFormatting(source, options, context) {
  const formatted = format(source, options).source;
  const about = `with ${JSON.stringify(options)}:\n${source}\nbecame:\n${formatted}`;
  assert.equal(format(formatted, options).source, formatted, `A second formatting differs, ${about}`);
  assert.deepEqual(commentsOf(formatted), commentsOf(source), `The comments differ, ${about}`);
  assert.deepEqual(outcomeOf(formatted, context), outcomeOf(source, context), `The outcome differs, ${about}`);
}

const WRAPPED = new Set(["name", "number", "bool", "binary", "postfix", "prefix", "assignment", "function", "struct"]);
const BRACED = new Set(["expression", "if", "return", "for", "match"]);

/** `source` with parentheses, blocks, comments and line breaks strewn through it, and options to format it with. */
export function scrambled(source, seed) {
  const { chance, pick } = chooser(seed);
  const tree = parse(source);
  const [before, after, joined] = [new Map(), new Map(), new Set()];
  visit(tree.statements, {
    enter({ kind, first, last }) {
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

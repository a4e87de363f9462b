// Python's `text * n`. The analyzer would offer to read text such as "10" as a number, which is JavaScript's meaning.
import { code, replace, replaceStatement, type Code } from "../code.ts";
import { foreignUse, type Habit, type Rules } from "../habit.ts";
import type { Node, NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";
import { isPython } from "./lookalikes.ts";

const MESSAGE = "`*` does not repeat text";
const HELP =
  "Write `text.repeat(n)` to repeat it, as Python does, or `float(text) * n` to multiply, as JavaScript does.";

const repeated = (text: Node, count: Node): Code => code`${text}.repeat(math.max(${count}, 0))`;

/** In a script that is only partly Python, text from the input is as likely a price. */
const isRepeated = (node: Node, script: Script): boolean =>
  script.kindOf(node) === "str" && (script.fact(isPython) || !/^self\b/.test(script.kinds.pathName(node) ?? ""));

export function repetition(node: NodeOf<"binary">, script: Script): Habit | undefined {
  const { left, operator, right } = node;
  const text = operator.text === "*" ? [left, right].find((side) => isRepeated(side, script)) : undefined;
  if (!text) return undefined;
  const remedy = replace(script, node, repeated(text, text === left ? right : left));
  return { ...foreignUse(node, MESSAGE), ...remedy, help: HELP, together: true };
}

export function repetitionInPlace(node: NodeOf<"assign">, script: Script): Habit | undefined {
  const { target, operator, value } = node;
  const statement = operator.text === "*=" && isRepeated(target, script) ? script.statementOf(node) : undefined;
  if (!statement) return undefined;
  const remedy = replaceStatement(script, statement, code`${target} = ${repeated(target, value)};`);
  return { ...foreignUse(node, MESSAGE), ...remedy, help: HELP, together: true };
}

/** Where the language is not known, a literal can only be repeated if it has no digits. */
function literalRepetition(node: NodeOf<"binary">, script: Script): Habit | undefined {
  const { left, operator, right } = node;
  const text = operator.text === "*" ? [left, right].find((side) => side.kind === "string") : undefined;
  if (text?.kind !== "string") return undefined;
  if (/\d/.test(text.body)) return { ...foreignUse(node, MESSAGE), help: HELP };
  return { ...foreignUse(node, MESSAGE), ...replace(script, node, repeated(text, text === left ? right : left)) };
}

/** JavaScript's `"10" * n`. */
export function literalProduct(node: NodeOf<"binary">, script: Script): Habit | undefined {
  const { left, operator, right } = node;
  const isDigits = (side: Node): boolean => side.kind === "string" && /^-?\d+(?:\.\d+)?$/.test(side.body);
  if (operator.text !== "*" || ![left, right].some(isDigits)) return undefined;
  const [first, second] = [left, right].map((side) => (isDigits(side) ? code`float(${side})` : side));
  return { ...foreignUse(node, MESSAGE), ...replace(script, node, code`${first} * ${second}`), together: true };
}

export const REPETITION: Rules = { binary: literalRepetition };

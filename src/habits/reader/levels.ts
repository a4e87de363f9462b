// How tightly operators bind, in plain and in the languages that habits come from.
import type { Node } from "./tree.ts";

// prettier-ignore
const ORDER = [
  "=", "?", "??", "|| or OR", "&& and AND", "not NOT", "|", "^", "&",
  "== != === !== <> is isnot", "< <= > >= in notin instanceof", "..", "<< >> >>>", "+ -", "* / % //", "!", "**", ".",
];

const LEVELS = new Map(ORDER.flatMap((operators, level) => operators.split(" ").map((text) => [text, level] as const)));
const NOT_BINARY: ReadonlySet<string> = new Set(["=", "?", "not", "NOT", "!", "."]);

/** `!` stands for every prefix, and `.` for a value with any steps after it. */
export const levelOf = (operator: string): number => LEVELS.get(operator.replace(" ", ""))!;

export const binaryLevel = (text: string): number | undefined => (NOT_BINARY.has(text) ? undefined : LEVELS.get(text));

export const isComparison = (operator: string): boolean => [levelOf("=="), levelOf("<")].includes(levelOf(operator));

/** The loosest operator that is on the outside of `node`. */
export function outerOperator(node: Node): string {
  if (node.kind === "binary") return node.operator.text;
  if (node.kind === "prefix") return node.operator.text.toLowerCase() === "not" ? "not" : "!";
  if (node.kind === "conditional") return "?";
  if (node.kind === "update") return "!";
  return node.kind === "assign" || node.kind === "function" ? "=" : ".";
}

/** Whether plain needs parentheses around an expression with `inner` outermost, on that side of `outer`. */
export function needsParentheses(inner: string, side: "left" | "right", outer: string): boolean {
  if (inner === ".") return false;
  if (outer === "??") return inner !== "??" && inner !== "!";
  if (outer === "!" && inner === "**") return true;
  if (outer === "**") return side === "left" || inner !== "!";
  if (isComparison(outer) && (isComparison(inner) || (outer === "in" && inner === "!"))) return true;
  if (levelOf(inner) !== levelOf(outer)) return levelOf(inner) < levelOf(outer);
  return outer === "?" || (side === "right" && !["&&", "||", "!"].includes(outer));
}

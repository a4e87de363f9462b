// Plain's `not-a-template`: `"Hi ${name}"`, where backticks were meant.
import type { StringLiteral, SyntaxNode } from "../../../syntax/nodes.ts";
import type { NameFacts } from "../facts.ts";
import { repair } from "../../problem.ts";

const HOLE = /(?<!\\)\$\{\s*[A-Za-z_(][^{}]*\}/;
/** The start of a hole that is being looked for or put together, as text or in a pattern. */
const HALF_A_HOLE = /\$\{[^}]*$|\\\$\\?\{|\[\$\]/;
const SEARCHES: readonly unknown[] = ["replace", "split", "contains", "starts_with", "ends_with", "index_of"];

/** Whether it is text to look for, or what `regex.replace` puts in, which names its groups this way. */
function isSearchText(node: StringLiteral, ancestors: readonly SyntaxNode[]): boolean {
  const [chain, parent] = ancestors.slice(-2);
  if (parent?.kind === "binary") return ["==", "!=", "in"].includes(parent.steps[0].operator.kind);
  if (parent?.kind !== "call" || chain.kind !== "postfix") return false;
  const method = chain.steps[chain.steps.indexOf(parent) - 1] as SyntaxNode | undefined;
  const position = parent.args.indexOf(node);
  return method?.kind === "field" && SEARCHES.includes(method.key.text) && position !== 1;
}

/** The same text in backticks. Quotes need no escape there, and inside a hole must have none. */
const inBackticks = (written: string): string =>
  `\`${written.slice(1, -1).replace(/\\.|`/gs, (part) => (part === "`" ? "\\`" : /\\["']/.test(part) ? part[1] : part))}\``;

/** A script that fills in such holes by itself means them as they stand. */
export function checkString(facts: NameFacts, node: StringLiteral, ancestors: readonly SyntaxNode[]): void {
  const { text, flaw } = node.first;
  if (!text.includes("$") || flaw) return;
  const hasHole = HOLE.test(text);
  if (hasHole ? isSearchText(node, ancestors) : HALF_A_HOLE.test(node.value)) facts.marks.add("fills holes");
  if (!hasHole) return;
  facts.problems.push({
    code: "not-a-template",
    at: node,
    message: "`${…}` is filled in only between backticks, so here it stays as it is written",
    help: "Put the text in backticks. To keep it as it stands, write `\\${` in backticks.",
    repair: repair("Put it in backticks", "instead", node, inBackticks(text)),
    unless: ["fills holes"],
  });
}

// What looks needless in plain and is not: the parentheses that its grammar asks for, and whatever keeps a `{` from
// being read as a block, or a `match` from becoming a result.
import { isComparison, isNegation } from "../syntax/grouping.ts";
import { asMatchValue } from "../syntax/match.ts";
import { isImplicit, isOptional, isShorthand, ungrouped } from "../syntax/nodes.ts";
import type { Expression, Group, Statement, SyntaxNode } from "../syntax/nodes.ts";
import { childrenOf } from "../syntax/visit.ts";

const operatorOf = (node: SyntaxNode): string | undefined =>
  node.kind === "binary" ? node.steps[0].operator.kind : undefined;

/** Whether it starts with a struct that would be read as a block, where one could stand. */
export function startsLikeBlock(expression: Expression): boolean {
  if (expression.first.kind !== "{") return false;
  let node: SyntaxNode = expression;
  while (node.kind !== "struct") node = childrenOf(node)[0];
  const first = node.entries.at(0);
  if (first?.kind !== "entry") return first?.kind !== "spread";
  return isShorthand(first) && node.entries.length === 1;
}

/** Whether the group's first token would be misread without it, at the start of what it leads. */
function guardsStart(group: Group, ancestors: readonly SyntaxNode[]): boolean {
  const inner = ungrouped(group);
  if (inner.first.kind !== "{" && inner.first.kind !== "match") return false;
  let node: SyntaxNode = group;
  for (const outer of ancestors.toReversed()) {
    if (outer.kind === "expression" || (outer.kind === "return" && isImplicit(outer)))
      return inner.first.kind === "match" || startsLikeBlock(inner);
    if (outer.kind === "function" || outer.kind === "arm") return outer.body === node && startsLikeBlock(inner);
    if (outer.kind === "match" || outer.kind === "match-value") return inner.first.kind === "{";
    if (outer.kind !== "group" && outer.first !== node.first) return false;
    node = outer;
  }
  return false;
}

/** Whether the grammar refuses the two operators side by side, or would read them otherwise. */
function guardsOperator(group: Group, parent: SyntaxNode): boolean {
  const inner = ungrouped(group);
  const [inside, outside] = [operatorOf(inner), operatorOf(parent)];
  if (parent.kind === "prefix") return inside === "**";
  if (parent.kind === "postfix")
    return inner.kind === "number" || (inner.kind === "postfix" && inner.steps.some(isOptional));
  // These change nothing, but `...a ?? []` is hard to read.
  if (parent.kind === "spread") return inner.kind === "binary" || inner.kind === "conditional";
  if (parent.kind !== "binary") return false;
  if (outside === "??") return inside !== undefined && inside !== "??";
  if (outside === "**") return inside === "**" && parent.head === group;
  if (outside === "in" && parent.head === group && isNegation(inner)) return true;
  return inner.kind === "binary" && isComparison(parent) && isComparison(inner);
}

export const plainNeeds = (group: Group, ancestors: readonly SyntaxNode[]): boolean =>
  guardsOperator(group, ancestors.at(-1)!) || guardsStart(group, ancestors);

/** The last statement that does anything, however deep in blocks that stand alone. */
function lastOf(statements: readonly Statement[]): Statement | undefined {
  for (const statement of statements.toReversed()) {
    const last = statement.kind === "block" ? lastOf(statement.statements) : statement;
    if (last && last.kind !== "empty") return last;
  }
  return undefined;
}

/** A body's last `;` or block, if a `match` would end the body without it, and so give its result. */
export function guardOfResult(body: readonly Statement[]): Statement | undefined {
  const last = lastOf(body);
  return last?.kind === "match" && asMatchValue(last) ? body.at(-1) : undefined;
}

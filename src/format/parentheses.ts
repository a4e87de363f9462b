// Which parentheses a script can do without. Besides precedence, a few rules of the language look at them.
import { RULES, type DialectRules } from "../syntax/dialect.ts";
import { type Expression, type Group, type SyntaxNode, ungrouped } from "../syntax/nodes.ts";
import type { Token } from "../syntax/token.ts";
import type { SyntaxTree } from "../syntax/tree.ts";
import { countStartedBy, visit } from "../syntax/visit.ts";
import { plainNeeds } from "./plain-forms.ts";

const SUPPLIED: ReadonlySet<string> = new Set(["modules", "host", "crate"]);

/** How tightly an expression holds together: least for an assignment, and most for an atom. */
function tightness({ binaryLevels }: DialectRules, node: SyntaxNode): number {
  if (node.kind === "assignment") return -2;
  if (node.kind === "conditional") return -1;
  const prefixLevel = binaryLevels.length;
  if (node.kind !== "binary") return node.kind === "prefix" ? prefixLevel : prefixLevel + 2;
  const { kind } = node.steps[0].operator;
  return kind === "**" ? prefixLevel + 1 : binaryLevels.findIndex((operators) => operators.includes(kind));
}

/** Whether an operator of `parent` binds `node`. An assignment's value takes all that follows, so it is not bound. */
export function isOperand(node: Expression, parent: SyntaxNode | undefined): boolean {
  if (parent?.kind === "assignment") return parent.value !== node;
  if (parent?.kind === "conditional") {
    const { branches } = parent;
    return (
      branches[countStartedBy(branches, node.first.start, ({ condition }) => condition.first.start) - 1].condition ===
      node
    );
  }
  return parent?.kind === "binary" || parent?.kind === "prefix" || parent?.kind === "postfix";
}

function bindsTooLoosely(rules: DialectRules, group: Group, parent: SyntaxNode): boolean {
  const isLeftmost = parent.kind === "prefix" || ("head" in parent && parent.head === group);
  const isExponent = parent.kind === "binary" && parent.steps[0].operator.kind === "**" && !isLeftmost;
  if (isExponent) return tightness(rules, ungrouped(group)) < rules.binaryLevels.length;
  return tightness(rules, ungrouped(group)) < tightness(rules, parent) + (isLeftmost ? 0 : 1);
}

/** A function's body would take in whatever came after the parentheses. */
function endsInFunction(node: Expression): boolean {
  while (node.kind === "binary" || node.kind === "prefix") {
    node = node.kind === "prefix" ? node.operand : node.steps.at(-1)!.operand;
  }
  return node.kind === "function";
}

function startsWithNumberOrMinus(node: Expression): boolean {
  while (node.kind === "group" || node.kind === "postfix") node = node.kind === "group" ? node.inner : node.head;
  return node.first.kind === "number" || node.first.kind === "-";
}

/** `-(5)` negates an unsigned number where `-5` is a signed one, and `(1).0` is a field where `1.0` is a float. */
function guardsNumber(group: Group, parent: SyntaxNode, grandparent: SyntaxNode | undefined): boolean {
  const isMinus = (node?: SyntaxNode): boolean => node?.kind === "prefix" && node.operator.kind === "-";
  if (parent.kind !== "postfix") return isMinus(parent) && startsWithNumberOrMinus(group);
  const inner = ungrouped(group);
  const isSigned = inner.first !== inner.last;
  if (inner.kind === "number" && (isSigned || parent.steps[0].last.kind === "number")) return true;
  return isMinus(grandparent) && startsWithNumberOrMinus(group);
}

function mentions(root: SyntaxNode, name: string): boolean {
  let isFound = false;
  visit([root], {
    enter(node) {
      isFound ||= (node.kind === "name" && node.name === name) || (node.kind === "use" && node.path[0].text === name);
      return !isFound;
    },
  });
  return isFound;
}

/** Only a bare `x = e` sets a variable that `let x;` left unset. Going by name errs towards keeping. */
function preventsSetting(group: Group, parent: SyntaxNode, unset: ReadonlySet<string>): boolean {
  const standsAlone = parent.kind === "expression" || (parent.kind === "arm" && parent.body === group);
  const assignment = standsAlone ? ungrouped(group) : parent;
  if (assignment.kind !== "assignment") return false;
  const [{ target, operator }] = assignment.steps;
  const name = ungrouped(target);
  return (standsAlone || target === group) && operator.kind === "=" && name.kind === "name" && unset.has(name.name);
}

function isNeeded(
  rules: DialectRules,
  group: Group,
  ancestors: readonly SyntaxNode[],
  unset: ReadonlySet<string>,
): boolean {
  const parent = ancestors.at(-1)!;
  const inner = ungrouped(group);
  if (parent.kind === "group") return false;
  if (rules.refusesUnclearGrouping && plainNeeds(group, ancestors)) return true;
  // Only in a bare `let f = fn…` is `f` the function itself.
  if (parent.kind === "let") return inner.kind === "function" && mentions(inner, parent.name.text);
  if (preventsSetting(group, parent, unset)) return true;
  // Only a bare `true` or `false` arm needs a bool subject.
  if (parent.kind === "arm") return parent.patterns.includes(group) && inner.kind === "bool";
  // Only after a bare `modules` or `host` is an unknown member an error before the run.
  if (parent.kind === "postfix" && SUPPLIED.has(inner.last.text)) return true;
  if (!isOperand(group, parent)) return false;
  return (
    bindsTooLoosely(rules, group, parent) ||
    endsInFunction(inner) ||
    (rules.hasIntegerTypes && guardsNumber(group, parent, ancestors.at(-2)))
  );
}

export function needlessParentheses(tree: SyntaxTree): Token[] {
  const dropped: Token[] = [];
  const unset = new Set<string>();
  visit(tree.statements, {
    enter(node, ancestors) {
      if (node.kind === "let" && !node.value) unset.add(node.name.text);
      if (node.kind === "group" && !isNeeded(RULES[tree.dialect], node, ancestors, unset))
        dropped.push(node.first, node.last);
    },
  });
  return dropped;
}

import { RULES } from "../../syntax/dialect.ts";
import type { Statement, SyntaxNode } from "../../syntax/nodes.ts";
import type { Token } from "../../syntax/token.ts";
import type { SyntaxTree } from "../../syntax/tree.ts";
import { nodesAt } from "../../syntax/visit.ts";
import type { Offset } from "../../text/span.ts";
import type { Binding } from "../resolution.ts";
import type { NameFacts } from "./facts.ts";

/** The facts about the part of a script that holds `offset`. */
export type FactsAt = (offset: Offset) => NameFacts;

/** Whether a node still takes in what is typed at `offset`, as one with no `;` or `}` yet does. */
const holds = (node: SyntaxNode, offset: Offset): boolean =>
  node.first.start < offset && (offset < node.last.end || (offset === node.last.end && node.last.kind === "missing"));

/** The names that variables and `use` give at `offset`, the innermost first. Those of `crate` are not among them. */
export function visibleNames(tree: SyntaxTree, offset: Offset, factsAt: FactsAt): Map<string, Binding> {
  const names = new Map<string, Binding>();
  const add = (binding: Binding, name: string): void => {
    if (name !== "" && !names.has(name)) names.set(name, binding);
  };
  const addVariable = (token: Token): void => add(factsAt(token.start).variableOf(token), token.text);
  const addEarlier = (statements: readonly Statement[]): void => {
    for (const statement of statements.toReversed()) {
      if (statement.last.end > offset || holds(statement, offset)) continue;
      if (statement.kind === "let") addVariable(statement.name);
      if (statement.kind === "use") factsAt(statement.first.start).uses.get(statement)!.names.forEach(add);
    }
  };

  const ownNames: Token[] = [];
  for (const node of nodesAt(tree, offset).toReversed()) {
    if (node.kind === "block" && holds(node, offset)) addEarlier(node.statements);
    if (node.kind === "for" && holds(node.body, offset))
      (node.key ? [node.name, node.key] : [node.name]).forEach(addVariable);
    if (node.kind === "function" && offset >= node.parameterList.last.end) {
      if (node.body.kind !== "block" || holds(node.body, offset)) node.parameters.forEach(addVariable);
    }
    if (node.kind === "let" && node.value?.kind === "function" && offset > node.value.first.start) {
      if (RULES[tree.dialect].hidesVariables) ownNames.push(node.name);
      else addVariable(node.name);
    }
  }
  addEarlier(tree.statements);
  ownNames.toReversed().forEach(addVariable);
  return names;
}

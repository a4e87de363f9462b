// What a function or a script gives back.
import { RULES, type Dialect } from "../../syntax/dialect.ts";
import {
  isElse,
  ungrouped,
  type Block,
  type Expression,
  type FunctionLiteral,
  type ReturnStatement,
  type Statement,
} from "../../syntax/nodes.ts";
import { extentOf, type Extent } from "../../syntax/token.ts";
import type { Problem } from "../problem.ts";
import type { Checking } from "./context.ts";
import { findMisfit } from "./json-fit.ts";
import type { Type } from "./type.ts";

const isBool = (node: Expression | undefined, value: boolean): boolean => node?.kind === "bool" && node.value === value;

/** What types show about where paths end, which depth 2 cannot see. */
export interface Endings {
  /** Statements that are calls which never return. */
  readonly failures: ReadonlySet<Expression>;
  /** The `match`es whose arms name every value that an `enum` allows. */
  readonly completeMatches: ReadonlySet<Extent>;
}

/** Whether each path through `node` plainly ends in a `return`, or in one of the calls that never return. */
export function alwaysLeaves(node: Statement, endings: Endings): boolean {
  const leaves = (body: Block | Expression | undefined): boolean =>
    body !== undefined && (body.kind === "block" ? alwaysLeaves(body, endings) : endings.failures.has(body));
  switch (node.kind) {
    case "return":
      return true;
    case "expression":
      return leaves(node.expression);
    case "block":
      return node.statements.some((statement) => alwaysLeaves(statement, endings));
    case "if":
      for (const { condition, body } of node.branches) {
        if (!leaves(body)) return false;
        if (isBool(ungrouped(condition), true)) return true;
      }
      return leaves(node.otherwise);
    case "match": {
      const has = (value: boolean): boolean =>
        node.arms.some(({ patterns }) => patterns.some((pattern) => isBool(pattern, value)));
      const isComplete =
        node.arms.some(isElse) || endings.completeMatches.has(node) || (!!node.subject && has(true) && has(false));
      return isComplete && node.arms.every((arm) => leaves(arm.body));
    }
    case "let":
    case "use":
    case "for":
    case "while":
    case "loop":
    case "break":
    case "continue":
    case "empty":
    case "invalid":
      return false;
  }
}

export const inconsistentReturns = (node: FunctionLiteral, example: ReturnStatement, dialect: Dialect): Problem => ({
  code: "inconsistent-returns",
  at: extentOf(node, node.parameterList),
  message: `This function returns a value on some paths, and on another reaches its end and gives ${RULES[dialect].nullName}`,
  help: `End it with a \`return\`. If that is meant, write \`return ${RULES[dialect].hasArrays ? "[]" : "null"};\`.`,
  related: { at: example, message: "this path returns a value" },
});

export function resultMisfit(
  checking: Checking,
  expected: Type,
  found: Type,
  at: Extent,
  node?: Expression,
): Problem | undefined {
  const misfit = findMisfit(checking, expected, found, at, node);
  return misfit && { code: "result-mismatch", at: misfit.at, message: `The result ${misfit.reason}` };
}

export const missingResult = (last: Statement): Problem => ({
  code: "result-mismatch",
  at: last.last,
  message: "The script can end here without a result, and one is needed",
  help: "End it with a `return`.",
});

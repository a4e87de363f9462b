// Plain's operators and conditions.
import { Choices } from "../../runtime/plain/relations.ts";
import { toStr } from "../../runtime/str.ts";
import { float, scalar, STR, type ScalarCell } from "../../runtime/value.ts";
import { isComparison, isNegation } from "../../syntax/grouping.ts";
import {
  isWrittenAsText,
  ungrouped,
  type BinaryChain,
  type BinaryStep,
  type Expression,
  type PrefixExpression,
  type Spread,
} from "../../syntax/nodes.ts";
import { spanOf } from "../../syntax/token.ts";
import type { Origin } from "../assembly.ts";
import { pushExpression } from "./expressions.ts";
import { makeText, pushText } from "./literals.ts";
import type { Lowering } from "./lowering.ts";
import { assign } from "./plain-stores.ts";
import type { Scope } from "./scope.ts";

const isLogical = ({ steps: [{ operator }] }: BinaryChain): boolean => operator.kind === "&&" || operator.kind === "||";

/** Whether it can only give a bool. */
function givesBool(expression: Expression): boolean {
  const node = ungrouped(expression);
  if (node.kind !== "binary") return node.kind === "bool" || isNegation(node);
  return isLogical(node)
    ? givesBool(node.head) && node.steps.every(({ operand }) => givesBool(operand))
    : isComparison(node);
}

/** The value of a str or a float that is written out, with its sign. */
function literalOf(node: Expression | Spread): ScalarCell | undefined {
  if (node.kind === "string") return scalar(STR, toStr(node.value));
  const isNegative = node.kind === "prefix" && node.operator.kind === "-";
  const digits = isNegative ? node.operand : node;
  if (digits.kind !== "number" || typeof digits.value !== "number") return undefined;
  return float(isNegative ? -digits.value : digits.value);
}

function choicesOf(node: Expression): Choices | undefined {
  const literals = node.kind === "list" ? node.items.map(literalOf) : [];
  return literals.every((literal) => literal !== undefined) ? Choices.of(literals) : undefined;
}

function pushCondition(scope: Scope, expression: Expression): Origin {
  const { code } = scope;
  const node = ungrouped(expression);
  if (node.kind !== "binary" || !isLogical(node)) {
    const origin = pushExpression(scope, node);
    if (!givesBool(node)) code.emit("Test", origin, undefined);
    return origin;
  }
  pushCondition(scope, node.head);
  for (const { operator, operand } of node.steps) {
    code.open(operator.kind === "&&" ? "And" : "Or", spanOf(operator));
    code.close(pushCondition(scope, operand));
  }
  return spanOf(node);
}

/** `&&`, `||` or `??`, which gives the first operand that decides it. */
function pushDeciding(scope: Scope, node: BinaryChain): Origin {
  const { code } = scope;
  const slot = scope.newSlot();
  code.emit("Set", pushExpression(scope, node.head), undefined, slot);
  for (const { operator, operand } of node.steps) {
    const span = spanOf(operator);
    code.emit("Load", span, undefined, slot);
    code.emit(operator.kind === "??" ? "IsNull" : "Test", span, undefined);
    if (operator.kind === "||") code.emit("Not", span, undefined);
    code.open("If", span);
    code.emit("Set", pushExpression(scope, operand), undefined, slot);
    code.close(span);
  }
  code.emit("Load", spanOf(node), undefined, slot);
  return spanOf(node);
}

/** Applies an operator to the value on the stack, which came from `left`. */
function applyStep(scope: Scope, left: Origin, { operator, operand }: BinaryStep): void {
  const { code } = scope;
  const { kind } = operator;
  const span = spanOf(operator);
  const operands = (): Origin[] => [left, pushExpression(scope, operand)];
  switch (kind) {
    case "+":
    case "-":
    case "*":
    case "/":
    case "%":
    case "**":
      return void code.emit("Calculate", span, kind, 0, operands());
    case "..":
      return void code.emit("NewRange", span, undefined, 0, operands());
    case "in": {
      const choices = choicesOf(operand);
      return void (choices
        ? code.emit("Among", span, choices, 0, [left, spanOf(operand)])
        : code.emit("Relate", span, kind, 0, operands()));
    }
    case "==":
    case "!=":
      if (operand.kind !== "null") return void code.emit("Relate", span, kind, 0, operands());
      code.emit("IsNull", span, undefined);
      if (kind === "!=") code.emit("Not", span, undefined);
      return;
    case "<":
    case "<=":
    case ">":
    case ">=":
      return void code.emit("Relate", span, kind, 0, operands());
    case "&&":
    case "||":
    case "??":
    case "&":
    case "|":
    case "^":
    case "<<":
    case ">>":
      throw new Error(`Plain has no instruction for ${kind}`);
    default:
      kind satisfies never;
  }
}

function pushBinary(scope: Scope, node: BinaryChain, count: number): Origin {
  const { head, steps } = node;
  if (isLogical(node) && givesBool(node)) return pushCondition(scope, node);
  if (isLogical(node) || steps[0].operator.kind === "??") return pushDeciding(scope, node);
  let left = pushExpression(scope, head);
  const adds = (index: number): boolean => index < count && steps[index].operator.kind === "+";
  for (let index = 0; index < count;) {
    const first = index;
    const startsAsText = index === 0 && adds(0) && isWrittenAsText(head);
    if (startsAsText || (adds(index) && isWrittenAsText(steps[index].operand))) {
      // From here on each `+` has a side that is written as text, so they are all joined at once.
      if (!startsAsText) makeText(scope, left);
      while (adds(index)) pushText(scope, steps[index++].operand);
      scope.code.emit("Concat", spanOf(steps[first].operator), undefined, 1 + index - first);
    } else applyStep(scope, left, steps[index++]);
    left = { start: left.start, end: steps[index - 1].operand.last.end };
  }
  return left;
}

function pushPrefix(scope: Scope, node: PrefixExpression): void {
  const { code } = scope;
  const span = spanOf(node.operator);
  const literal = literalOf(node);
  if (literal) code.emit("Const", spanOf(node), literal);
  else if (node.operator.kind === "-") code.emit("Minus", span, undefined, 0, [pushExpression(scope, node.operand)]);
  else code.emit("Not", span, undefined, 0, [pushCondition(scope, node.operand)]);
}

export const PLAIN_LOWERING: Lowering = {
  ops: {
    bind: "Set",
    field: "Get",
    method: "GetMethod",
    index: "GetItem",
    call: "Apply",
    callMethod: "ApplyMethod",
    struct: "NewStruct",
    forRange: "Count",
    forEach: "Walk",
    return: "Result",
  },
  pushBinary,
  pushPrefix,
  pushCondition,
  matchPattern: (scope, subject, pattern) => void scope.code.emit("Relate", pattern, "matches", 0, [subject, pattern]),
  assign,
};

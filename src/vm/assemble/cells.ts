// Ad Astra's operators and assignments, which work on shared cells.
import { isArithmetic, type ArithmeticOperator } from "../../runtime/operator-table.ts";
import { nil } from "../../runtime/value.ts";
import {
  ungrouped,
  type AssignmentChain,
  type AssignmentStep,
  type BinaryChain,
  type Expression,
} from "../../syntax/nodes.ts";
import { spanOf, type AssignmentOperator } from "../../syntax/token.ts";
import type { Origin, Store } from "../assembly.ts";
import { pushChain, walk } from "./chains.ts";
import { pushExpression } from "./expressions.ts";
import type { Lowering } from "./lowering.ts";
import type { Scope } from "./scope.ts";

const PREFIX_OPS = { "-": "Negate", "!": "Not", "*": "Copy" } as const;

/** The arithmetic that each assignment does first. */
// prettier-ignore
const UPDATE_OPERATORS: Readonly<Record<AssignmentOperator, ArithmeticOperator | undefined>> = {
  "=": undefined, "??=": undefined, "+=": "+", "-=": "-", "*=": "*", "/=": "/", "%=": "%",
  "&=": "&", "|=": "|", "^=": "^", "<<=": "<<", ">>=": ">>",
};

function pushBinary(scope: Scope, node: BinaryChain, count: number): Origin {
  const { code } = scope;
  let left = pushExpression(scope, node.head);
  for (let index = 0; index < count; index++) {
    const { operator, operand } = node.steps[index];
    const { kind } = operator;
    const span = spanOf(operator);
    const shortCircuits = kind === "&&" || kind === "||";
    if (shortCircuits) code.open(kind === "&&" ? "And" : "Or", span, 0, [left]);
    const right = pushExpression(scope, operand);
    if (shortCircuits) code.close(right, [right]);
    else if (kind === "..") code.emit("Range", span, undefined, 0, [left, right]);
    else if (kind === "in" || kind === "??" || kind === "**") throw new Error(`Ad Astra has no ${kind}`);
    else if (isArithmetic(kind)) code.emit("Arithmetic", span, kind, 0, [left, right]);
    else code.emit("Compare", span, kind, 0, [left, right]);
    left = { start: left.start, end: right.end };
  }
  return left;
}

function declarationOf(scope: Scope, target: Expression): Origin["variable"] {
  const binding = target.kind === "name" ? scope.unit.script.resolution.bindingOf(target) : undefined;
  return binding?.kind === "variable" ? { name: binding.name, span: spanOf(binding.declaration) } : undefined;
}

/** Stores the value on the stack, which came from `source`. */
function storeInto(scope: Scope, step: AssignmentStep, source: Origin): void {
  const target = ungrouped(step.target);
  const span = spanOf(target);
  const store: Store = {
    operator: UPDATE_OPERATORS[step.operator.kind],
    site: {
      source: scope.unit.source,
      span: spanOf(step.operator),
      origins: [{ ...span, variable: declarationOf(scope, target) }, source],
    },
    target: span,
  };
  if (target.kind !== "postfix") return walk(scope, target, []).store(store);
  const last = target.steps[target.steps.length - 1];
  if (last.kind !== "index") return walk(scope, target.head, target.steps).store(store);
  const owner = pushChain(scope, target.head, target.steps.slice(0, -1));
  const index = pushExpression(scope, last.index);
  scope.code.emit("AssignIndex", index, store, 0, [owner, index]);
}

function assign(scope: Scope, node: AssignmentChain): void {
  const variable = scope.unit.script.resolution.variableSetBy(node);
  let source = pushExpression(scope, node.value, variable?.name);
  for (let index = node.steps.length - 1; index >= 0; index--) {
    const step = node.steps[index];
    if (index === 0 && variable) scope.code.emit("Bind", spanOf(step.operator), undefined, scope.slotOf(variable));
    else storeInto(scope, step, source);
    source = { start: step.target.first.start, end: source.end };
    if (index > 0) scope.code.emit("Known", source, nil);
  }
}

export const CELL_LOWERING: Lowering = {
  ops: {
    bind: "Bind",
    field: "Field",
    method: "Method",
    index: "Index",
    call: "Call",
    callMethod: "CallMethod",
    struct: "Struct",
    forRange: "ForRange",
    forEach: "ForEach",
    return: "Return",
  },
  pushBinary,
  pushPrefix(scope, { operator, operand }) {
    scope.code.emit(PREFIX_OPS[operator.kind], spanOf(operator), undefined, 0, [pushExpression(scope, operand)]);
  },
  pushCondition: (scope, node) => pushExpression(scope, node),
  matchPattern: (scope, subject, pattern) => void scope.code.emit("Compare", pattern, "==", 0, [subject, pattern]),
  assign,
};

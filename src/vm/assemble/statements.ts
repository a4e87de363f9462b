import type { Variable } from "../../analysis/resolution.ts";
import { nil } from "../../runtime/value.ts";
import {
  ungrouped,
  type Block,
  type Expression,
  type ForStatement,
  type FunctionLiteral,
  type LetStatement,
  type Statement,
  type WhileStatement,
} from "../../syntax/nodes.ts";
import { extentOf, spanOf, type Token } from "../../syntax/token.ts";
import type { Span } from "../../text/span.ts";
import { choose, match } from "./branches.ts";
import type { Construct } from "./builder.ts";
import { pushExpression } from "./expressions.ts";
import { pushRoot } from "./names.ts";
import { newRoutine, Scope } from "./scope.ts";

const variableOf = (scope: Scope, declaration: Token): Variable => scope.unit.script.resolution.variableOf(declaration);

function evaluate(scope: Scope, expression: Expression): void {
  if (expression.kind === "assignment") scope.unit.lowering.assign(scope, expression);
  else scope.code.emit("Pop", pushExpression(scope, expression), undefined);
}

function body(scope: Scope, node: Block | Expression): void {
  if (node.kind === "block") return statement(scope, node);
  scope.code.beginStatement(spanOf(node));
  evaluate(scope, node);
}

function loopBody(scope: Scope, loop: Construct, node: Block, head: Span): void {
  scope.loops.push(loop);
  statement(scope, node);
  scope.loops.pop();
  scope.code.close(head);
}

function whileLoop(scope: Scope, node: WhileStatement): void {
  const { code } = scope;
  const head = spanOf(extentOf(node.first, node.condition));
  const loop = code.open("Loop", head);
  const condition = scope.unit.lowering.pushCondition(scope, node.condition);
  code.emit("Not", condition, undefined);
  code.open("If", condition);
  code.jump("Break", condition, loop);
  code.close(condition);
  loopBody(scope, loop, node.body, head);
}

/** Opens a `for` whose turns set `slot`. */
function openFor(scope: Scope, node: ForStatement, slot: number): Construct {
  const { lowering } = scope.unit;
  const iterable = ungrouped(node.iterable);
  if (iterable.kind === "binary" && iterable.steps[0].operator.kind === ".." && !node.key) {
    const last = iterable.steps[iterable.steps.length - 1];
    const bounds = [
      lowering.pushBinary(scope, iterable, iterable.steps.length - 1),
      pushExpression(scope, last.operand),
    ];
    return scope.code.open(lowering.ops.forRange, spanOf(last.operator), slot, bounds);
  }
  const origin = pushExpression(scope, iterable);
  return scope.code.open(node.key ? "WalkPairs" : lowering.ops.forEach, origin, slot, [origin]);
}

function forLoop(scope: Scope, node: ForStatement): void {
  const { code } = scope;
  const variable = variableOf(scope, node.name);
  const isBoxed = scope.isBoxed(variable);
  const slot = isBoxed ? scope.newSlot() : scope.slotOf(variable);
  scope.newSlot();
  const loop = openFor(scope, node, slot);
  if (node.key) {
    code.emit("WalkKey", spanOf(node.key), undefined, slot);
    scope.initialize(variableOf(scope, node.key), spanOf(node.key));
  }
  if (isBoxed) box(scope, variable, slot);
  loopBody(scope, loop, node.body, spanOf(extentOf(node.first, node.iterable)));
}

/** Gives a variable a new box, with the value that a call or a turn has left in `slot`. */
function box(scope: Scope, variable: Variable, slot: number): void {
  const span = spanOf(variable.declaration);
  scope.code.emit("Load", span, undefined, slot);
  scope.initialize(variable, span);
}

function declare(scope: Scope, node: LetStatement): void {
  const { value } = node;
  const variable = variableOf(scope, node.name);
  const name = spanOf(node.name);
  // A function may capture its own variable, so the box comes first.
  const startsEmpty = scope.isBoxed(variable) ? !value || value.kind === "function" : !value && scope.unit.hasErrors;
  if (startsEmpty) {
    scope.code.emit("Known", spanOf(node), nil);
    scope.initialize(variable, name);
  }
  if (!value) return;
  pushExpression(scope, value, variable.name);
  if (startsEmpty) scope.useBox("StoreBox", variable, name);
  else scope.initialize(variable, name);
}

function returnValue(scope: Scope, value: Expression | undefined, span: Span): void {
  if (!value) scope.code.emit("Known", span, nil);
  scope.code.return(scope.unit.lowering.ops.return, value ? pushExpression(scope, value) : span);
}

function statement(scope: Scope, node: Statement): void {
  const { code, unit } = scope;
  const span = spanOf(node);
  if (node.kind !== "block") code.beginStatement(span);
  switch (node.kind) {
    case "block":
      for (const inner of node.statements) statement(scope, inner);
      break;
    case "expression":
      evaluate(scope, node.expression);
      break;
    case "let":
      declare(scope, node);
      break;
    case "use": {
      const name = unit.script.resolution.moduleUsedBy(node);
      if (name === undefined) break;
      pushRoot(scope, { kind: "module", name }, span);
      code.emit("Pop", span, undefined);
      break;
    }
    case "if":
      choose(scope, node.branches, node.otherwise, spanOf(node.first), body);
      break;
    case "match":
      match(scope, node, body);
      break;
    case "while":
      whileLoop(scope, node);
      break;
    case "loop":
      loopBody(scope, code.open("Loop", spanOf(node.first)), node.body, spanOf(node.first));
      break;
    case "for":
      forLoop(scope, node);
      break;
    case "break":
    case "continue":
      if (scope.loops.length > 0)
        code.jump(node.kind === "break" ? "Break" : "Continue", span, scope.loops[scope.loops.length - 1]);
      break;
    case "return":
      returnValue(scope, node.value, span);
      break;
    case "empty":
    case "invalid":
      break;
    default:
      node satisfies never;
  }
  // A statement with no instructions must not lend its span to the next.
  code.beginStatement(undefined);
}

/** A routine's statements, and a `return` at `end` if they may run out. */
export function routineBody(scope: Scope, statements: readonly Statement[], end: Span): void {
  for (const node of statements) statement(scope, node);
  if (statements.at(-1)?.kind !== "return") returnValue(scope, undefined, end);
}

export function pushFunction(outer: Scope, node: FunctionLiteral, name: string): void {
  const head = spanOf(extentOf(node.first, node.parameterList));
  const routine = newRoutine(name, outer.routine.rules, outer.unit.source, head);
  const scope = new Scope(outer.unit, routine, outer, node);
  const parameters = node.parameters.map((parameter) => variableOf(scope, parameter));
  for (const parameter of parameters) {
    routine.parameters.push(parameter.name);
    if (scope.isBoxed(parameter)) scope.newSlot();
    else scope.slotOf(parameter);
  }
  parameters.forEach((parameter, slot) => scope.isBoxed(parameter) && box(scope, parameter, slot));
  if (node.body.kind === "block") routineBody(scope, node.body.statements, spanOf(node.last));
  else {
    scope.code.beginStatement(spanOf(node.body));
    returnValue(scope, node.body, head);
  }
  outer.code.emit("Closure", head, routine);
}

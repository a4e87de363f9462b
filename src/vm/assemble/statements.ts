import { nil } from "../../runtime/value.ts";
import {
  isElse,
  ungrouped,
  type Block,
  type Expression,
  type ForStatement,
  type FunctionLiteral,
  type MatchStatement,
  type Statement,
} from "../../syntax/nodes.ts";
import { extentOf, spanOf, type Token } from "../../syntax/token.ts";
import type { Span } from "../../text/span.ts";
import type { Origin } from "../assembly.ts";
import type { Construct } from "./builder.ts";
import { assign, pushBinary, pushExpression } from "./expressions.ts";
import { pushRoot } from "./names.ts";
import { newRoutine, Scope } from "./scope.ts";

/** One way through an `if` or a `match`. `test` leaves its condition on the stack. */
interface Branch {
  readonly test: () => Origin;
  readonly body: Block | Expression;
}

const slotOf = (scope: Scope, declaration: Token): number =>
  scope.slotOf(scope.unit.script.resolution.variableOf(declaration));

function evaluate(scope: Scope, expression: Expression): void {
  if (expression.kind === "assignment") assign(scope, expression);
  else scope.code.emit("Pop", pushExpression(scope, expression), undefined);
}

function body(scope: Scope, node: Block | Expression): void {
  if (node.kind === "block") return statement(scope, node);
  scope.code.beginStatement(spanOf(node));
  evaluate(scope, node);
}

/** However many branches there are, they nest only two deep. */
function branches(scope: Scope, all: readonly Branch[], otherwise: Block | Expression | undefined, span: Span): void {
  const { code } = scope;
  if (all.length === 0) return otherwise && body(scope, otherwise);
  const whole = all.length > 1 ? code.open("Block", span) : undefined;
  all.forEach((branch, index) => {
    const condition = branch.test();
    code.open("If", condition, 0, [condition]);
    body(scope, branch.body);
    if (index < all.length - 1) code.jump("Break", condition, whole!);
    else if (otherwise) {
      code.otherwise(condition);
      body(scope, otherwise);
    }
    code.close(condition);
  });
  if (whole) code.close(span);
}

/** Evaluates a match's subject, and gives the way to put its cell on the stack for each arm. */
function keepSubject(scope: Scope, subject: Expression): () => Origin {
  const binding = subject.kind === "name" ? scope.unit.script.resolution.bindingOf(subject) : undefined;
  if (binding?.kind === "variable") return () => pushExpression(scope, subject);
  const origin = pushExpression(scope, subject);
  const slot = scope.newSlot();
  scope.code.emit("Bind", origin, undefined, slot);
  return () => {
    scope.code.emit("Load", origin, undefined, slot);
    return origin;
  };
}

function armTest(scope: Scope, pattern: Expression, pushSubject: (() => Origin) | undefined): Origin {
  if (!pushSubject) return pushExpression(scope, pattern);
  const subject = pushSubject();
  if (pattern.kind === "bool") {
    scope.code.emit("Truth", subject, undefined, 0, [subject]);
    if (!pattern.value) scope.code.emit("Not", spanOf(pattern), undefined);
    return spanOf(pattern);
  }
  const arm = pushExpression(scope, pattern);
  scope.code.emit("Compare", arm, "==", 0, [subject, arm]);
  return arm;
}

function match(scope: Scope, node: MatchStatement): void {
  const pushSubject = node.subject && keepSubject(scope, node.subject);
  const last = node.arms.findIndex(isElse);
  const tested = last < 0 ? node.arms : node.arms.slice(0, last);
  const all = tested.map((arm) => ({ test: () => armTest(scope, arm.patterns[0], pushSubject), body: arm.body }));
  branches(scope, all, node.arms[last]?.body, spanOf(node.first));
}

function loopBody(scope: Scope, loop: Construct, node: Block, head: Span): void {
  scope.loops.push(loop);
  statement(scope, node);
  scope.loops.pop();
  scope.code.close(head);
}

function forLoop(scope: Scope, node: ForStatement): void {
  const slot = slotOf(scope, node.name);
  scope.newSlot();
  const iterable = ungrouped(node.iterable);
  let loop: Construct;
  if (iterable.kind === "binary" && iterable.steps[0].operator.kind === "..") {
    const last = iterable.steps[iterable.steps.length - 1];
    const bounds = [pushBinary(scope, iterable, iterable.steps.length - 1), pushExpression(scope, last.operand)];
    loop = scope.code.open("ForRange", spanOf(last.operator), slot, bounds);
  } else {
    const origin = pushExpression(scope, iterable);
    loop = scope.code.open("ForEach", origin, slot, [origin]);
  }
  loopBody(scope, loop, node.body, spanOf(extentOf(node.first, node.iterable)));
}

function returnValue(scope: Scope, value: Expression | undefined, span: Span): void {
  if (!value) scope.code.emit("Known", span, nil);
  scope.code.return(value ? pushExpression(scope, value) : span);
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
      if (node.value) pushExpression(scope, node.value, node.name.text);
      else if (unit.hasErrors) code.emit("Known", span, nil);
      else break;
      code.emit("Bind", spanOf(node.name), undefined, slotOf(scope, node.name));
      break;
    case "use": {
      const name = unit.script.resolution.moduleUsedBy(node);
      if (name === undefined) break;
      pushRoot(scope, { kind: "module", name }, span);
      code.emit("Pop", span, undefined);
      break;
    }
    case "if": {
      const all = node.branches.map((branch) => ({
        test: () => pushExpression(scope, branch.condition),
        body: branch.body,
      }));
      branches(scope, all, node.otherwise, spanOf(node.first));
      break;
    }
    case "match":
      match(scope, node);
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
    case "while":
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
  const routine = newRoutine(name, outer.unit.source, head);
  const scope = new Scope(outer.unit, routine, outer, node);
  for (const parameter of node.parameters) {
    routine.parameters.push(parameter.text);
    slotOf(scope, parameter);
  }
  if (node.body.kind === "block") routineBody(scope, node.body.statements, spanOf(node.last));
  else {
    scope.code.beginStatement(spanOf(node.body));
    returnValue(scope, node.body, head);
  }
  outer.code.emit("Closure", head, routine);
}

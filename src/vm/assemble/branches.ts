// `if` and `match`, and plain's `? :` and `match` that give a value.
import { nil } from "../../runtime/value.ts";
import {
  isElse,
  type Block,
  type ConditionalChain,
  type Expression,
  type MatchArm,
  type MatchValue,
} from "../../syntax/nodes.ts";
import { spanOf, type Token } from "../../syntax/token.ts";
import type { Span } from "../../text/span.ts";
import type { Origin } from "../assembly.ts";
import { keepExpression, pushExpression } from "./expressions.ts";
import type { Scope } from "./scope.ts";

/** Assembles what a branch does. */
type Take<Body> = (scope: Scope, body: Body) => void;

/** One way through an `if` or a `match`. `test` leaves its condition on the stack. */
interface Branch<Body> {
  readonly test: () => Origin;
  readonly body: Body;
}

/** However many branches there are, they nest only two deep. */
function branches<Body>(
  scope: Scope,
  all: readonly Branch<Body>[],
  otherwise: Body | undefined,
  span: Span,
  take: Take<Body>,
): void {
  const { code } = scope;
  if (all.length === 0) return otherwise ? take(scope, otherwise) : undefined;
  const whole = all.length > 1 ? code.open("Block", span) : undefined;
  all.forEach((branch, index) => {
    const condition = branch.test();
    code.open("If", condition, 0, [condition]);
    take(scope, branch.body);
    if (index < all.length - 1) code.jump("Break", condition, whole!);
    else if (otherwise) {
      code.otherwise(condition);
      take(scope, otherwise);
    }
    code.close(condition);
  });
  if (whole) code.close(span);
}

/** Takes the first body whose condition holds. */
export function choose<Body>(
  scope: Scope,
  choices: readonly { readonly condition: Expression; readonly body: Body }[],
  otherwise: Body | undefined,
  span: Span,
  take: Take<Body>,
): void {
  const all = choices.map(({ condition, body }) => ({
    test: () => scope.unit.lowering.pushCondition(scope, condition),
    body,
  }));
  branches(scope, all, otherwise, span, take);
}

function patternTest(scope: Scope, pattern: Expression, pushSubject: (() => Origin) | undefined): Origin {
  const { lowering } = scope.unit;
  if (!pushSubject) return lowering.pushCondition(scope, pattern);
  const subject = pushSubject();
  if (pattern.kind === "bool") {
    scope.code.emit("Truth", subject, undefined, 0, [subject]);
    if (!pattern.value) scope.code.emit("Not", spanOf(pattern), undefined);
    return spanOf(pattern);
  }
  const origin = pushExpression(scope, pattern);
  lowering.matchPattern(scope, subject, origin);
  return origin;
}

function armTest(
  scope: Scope,
  [first, ...rest]: readonly Expression[],
  pushSubject: (() => Origin) | undefined,
): Origin {
  const origin = patternTest(scope, first, pushSubject);
  for (const pattern of rest) {
    scope.code.open("Or", spanOf(pattern));
    scope.code.close(patternTest(scope, pattern, pushSubject));
  }
  return origin;
}

export function match<Body extends Block | Expression>(
  scope: Scope,
  node: { readonly first: Token; readonly subject: Expression | undefined; readonly arms: readonly MatchArm<Body>[] },
  take: Take<Body>,
): void {
  const pushSubject = node.subject && keepExpression(scope, node.subject);
  const last = node.arms.findIndex(isElse);
  const tested = last < 0 ? node.arms : node.arms.slice(0, last);
  const all = tested.map(({ patterns, body }) => ({ test: () => armTest(scope, patterns, pushSubject), body }));
  branches(scope, all, node.arms[last]?.body, spanOf(node.first), take);
}

/** Leaves on the stack the value of whichever branch is taken. */
function pushChosen(scope: Scope, span: Span, assemble: (take: Take<Expression>) => void): void {
  const { code } = scope;
  const slot = scope.newSlot();
  // A `match` that lacks its `else` may set nothing.
  if (scope.unit.hasErrors) {
    code.emit("Known", span, nil);
    code.emit("Set", span, undefined, slot);
  }
  assemble((_, value) => void code.emit("Set", pushExpression(scope, value), undefined, slot));
  code.emit("Load", span, undefined, slot);
}

export function pushConditional(scope: Scope, node: ConditionalChain): void {
  const choices = node.branches.map(({ condition, value }) => ({ condition, body: value }));
  pushChosen(scope, spanOf(node), (take) => choose(scope, choices, node.otherwise, spanOf(node), take));
}

export const pushMatch = (scope: Scope, node: MatchValue): void =>
  pushChosen(scope, spanOf(node.first), (take) => match(scope, node, take));

// Conditions in plain, where any value is true or false, and `&&`, `||` and `??` give one of their operands.
import { ungrouped, type BinaryChain, type Expression, type PrefixExpression } from "../../../syntax/nodes.ts";
import type { Extent } from "../../../syntax/token.ts";
import { placeText } from "../../names/marks.ts";
import { repair, type Problem, type Repair } from "../../problem.ts";
import { join } from "../compare.ts";
import type { Checking, Use } from "../context.ts";
import { described } from "../text.ts";
import { BOOL, isKnown, NEVER, NIL, notNil, type Type } from "../type.ts";

export const isLogical = ({ steps }: BinaryChain): boolean => ["&&", "||", "??"].includes(steps[0].operator.kind);

/** Whether every value of this kind but null is true. */
export const isNeverFalse = ({ kind }: Type): boolean => kind === "list" || kind === "struct" || kind === "fn";

/** The `!` before a value, and whether that is a whole test, which a comparison can replace without parentheses. */
interface Negation {
  readonly node: PrefixExpression;
  readonly isWhole: boolean;
}

function testRepair(type: Type, at: Expression, negation: Negation | undefined): Repair | undefined {
  const value = at.kind === "binary" || at.kind === "conditional" || at.kind === "match-value" ? ["(", at, ")"] : [at];
  if (type.kind === "fn")
    return type.parameters.length === 0 ? repair("Call it", "instead", at, [...value, "()"]) : undefined;
  const length = type.kind === "list" ? [...value, ".len"] : ["object.keys(", at, ").len"];
  return negation
    ? repair(
        "Test whether it is empty",
        "instead",
        negation.node,
        negation.isWhole ? [...length, " == 0"] : ["(", ...length, " == 0)"],
      )
    : repair("Test whether it has anything in it", "instead", at, [...length, " > 0"]);
}

export function alwaysTrue(type: Type, at: Extent): Problem | undefined {
  if (!isKnown(type) || type.nullable || !isNeverFalse(type)) return undefined;
  const test = type.kind === "list" ? "xs.len > 0" : "object.keys(s).len > 0";
  return {
    code: "always-true",
    at,
    message: `This is ${described(type)}, which counts as true${type.kind === "fn" ? "" : " even when it is empty"}`,
    help:
      type.kind === "fn"
        ? "To test its result, call it: `f()`."
        : `To test whether it has anything in it, write \`${test}\`.`,
  };
}

/** A function may guard against a null that none of its calls gives it so far. */
function isFromCaller({ names, frame }: Checking, condition: Expression, type: Type): boolean {
  const head = condition.kind === "postfix" ? condition.head : condition;
  const binding = head.kind === "name" ? names.bindingOf(head) : undefined;
  const isFromSchema = head !== condition && type.kind === "list" && type.item.lazy === true;
  return frame.isTypedFromCalls && binding?.kind === "variable" && binding.role === "parameter" && !isFromSchema;
}

/** Gives its type. */
export function checkCondition(checking: Checking, condition: Expression, negation?: Negation): Type {
  if (!negation && condition.kind === "prefix" && condition.operator.kind === "!") {
    checkCondition(checking, condition.operand, { node: condition, isWhole: true });
    return BOOL;
  }
  const type = checking.typeOf(condition, "test");
  const inner = ungrouped(condition);
  // The operands of `&&` and `||` have been looked at one by one.
  const isChecked = inner.kind === "binary" && isLogical(inner) && inner.steps[0].operator.kind !== "??";
  const problem = isChecked || isFromCaller(checking, inner, type) ? undefined : alwaysTrue(type, condition);
  checking.report(problem && { ...problem, repair: testRepair(type, condition, negation) });
  return type;
}

/** Whether `next` starts by reading from `place`. In `xs && xs.len > 0` the first test is needless, but no mistake. */
function looksInto(next: Expression, place: Expression): boolean {
  let start = ungrouped(next);
  while (start.kind === "binary" || start.kind === "prefix")
    start = ungrouped(start.kind === "binary" ? start.head : start.operand);
  const count = place.kind === "postfix" ? place.steps.length : 0;
  if (start.kind !== "postfix" || start.steps.length <= count) return false;
  const text = placeText(place);
  return text !== undefined && text === placeText({ ...start, steps: start.steps.slice(0, count) });
}

/** What a chain may give when it stops at an operand of this type. */
function whenStopped(operator: string, type: Type): Type {
  if (operator !== "&&") return type.kind === "nil" ? NEVER : notNil(type);
  return isKnown(type) && isNeverFalse(type) ? (type.nullable ? NIL : NEVER) : type;
}

export function logicalType(checking: Checking, { head, steps }: BinaryChain, use: Use): Type {
  const operator = steps[0].operator.kind;
  const { variables } = checking;
  const paths = variables.paths();
  let result = NEVER;
  for (let index = -1; index < steps.length; index++) {
    const operand = index < 0 ? head : steps[index].operand;
    const isLast = index === steps.length - 1;
    // As a value, `tags || []` gives a default, and is no test.
    const isTest = use === "test" ? operator !== "??" : operator === "&&" && !isLast;
    const guard =
      operator === "||" && operand.kind === "prefix" && operand.operator.kind === "!" ? operand.operand : operand;
    const isGuard = !isLast && (operator === "&&" || guard !== operand) && looksInto(steps[index + 1].operand, guard);
    let type = isTest && !isGuard ? checkCondition(checking, operand) : checking.typeOf(isGuard ? guard : operand);
    if (isGuard && guard !== operand) type = BOOL;
    // A default counts as one more of an enum's values.
    if (operand.kind === "string" && result.kind === "str") type = { kind: "str", options: [operand.value] };
    result = join(result, isLast ? type : whenStopped(operator, type));
    if (operator === "??") continue;
    if (!isLast) {
      paths.take(() => variables.assume(operand, operator === "||"));
      variables.assume(operand, operator === "&&");
    } else if (type.kind !== "never" || operand.kind !== "postfix") paths.take(() => {});
  }
  if (operator === "??") paths.take(() => {});
  paths.meet();
  return result;
}

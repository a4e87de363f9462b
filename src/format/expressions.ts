// The layout of expressions. A long one breaks before its operators, outermost first.
import { builders } from "prettier/doc";
import {
  isOptional,
  type AssignmentChain,
  type BinaryChain,
  type ConditionalChain,
  type Expression,
  type Invalid,
  type PostfixChain,
  type PostfixStep,
  type StructPart,
  type TemplateLiteral,
} from "../syntax/nodes.ts";
import type { Token } from "../syntax/token.ts";
import type { Doc } from "./comments.ts";
import { introduced, type Layout } from "./layout.ts";
import { argumentsDoc, arrayDoc, functionDoc, listLiteralDoc, structDoc } from "./lists.ts";
import { matchDoc } from "./statements.ts";

const { fill, group, indent, join, line, softline } = builders;

/** A run of more steps than this, with no method call to break at, may break at any dot. */
const LONG_PATH = 8;
const SHORT_NAME = 4;

function binaryDoc(layout: Layout, { head, steps }: BinaryChain): Doc {
  const { comments, node, token } = layout;
  if (steps[0].operator.kind === "..")
    return [node(head), steps.map(({ operator, operand }) => [token(operator), node(operand)])];
  const rest = steps.map(({ operator, operand }) => {
    // An operator that ended a line moves down, and the comment after it stays where it was.
    const leftBehind = comments.endLine(operator) && !comments.hasLeading(operator) ? comments.trailing(operator) : "";
    return [leftBehind, line, introduced(layout, operator, operand)];
  });
  // Tighter operators stand further in, in the first operand as in the others.
  return group([head.kind === "binary" ? indent(node(head)) : node(head), indent(rest)]);
}

/** A long one breaks before each `?` and `:`, but in a chain each test stays beside its value. */
function conditionalDoc(layout: Layout, { branches, otherwise }: ConditionalChain): Doc {
  const rest = branches.map(({ condition, value }, index) => {
    const then = [line, introduced(layout, layout.after(condition.last), value)];
    const next = index + 1 < branches.length ? branches[index + 1].condition : otherwise;
    return [branches.length > 1 ? group(indent(then)) : then, line, introduced(layout, layout.after(value.last), next)];
  });
  const [{ condition }] = branches;
  return group([condition.kind === "binary" ? indent(layout.node(condition)) : layout.node(condition), indent(rest)]);
}

/** Its text is kept as it is, and a hole stays on one line unless it holds statements or comments. */
function templateDoc(layout: Layout, { pieces, holes }: TemplateLiteral): Doc {
  return pieces.map(({ token }, index) => [
    layout.token(token),
    index < holes.length ? layout.unbroken(holes[index]) : "",
  ]);
}

function assignmentDoc(layout: Layout, { steps, value }: AssignmentChain): Doc {
  const head = layout.node(steps[0].target);
  const rest = steps.map(({ operator }, index) => introduced(layout, operator, steps[index + 1]?.target ?? value));
  return steps.length === 1 ? [head, " ", rest] : group([head, indent([line, join(line, rest)])]);
}

const startsCall = (steps: readonly PostfixStep[], index: number): boolean =>
  steps[index].kind === "field" && steps[index + 1]?.kind === "call";

export const isMethodChain = (node: Expression): boolean =>
  node.kind === "postfix" && node.steps.filter((_, index) => startsCall(node.steps, index)).length > 1;

/** `items.filter(f).map(g)` breaks before each call, and a single call breaks among its arguments instead. */
function postfixDoc(layout: Layout, chain: PostfixChain): Doc {
  const { head, steps } = chain;
  // A short name, such as `time`, would look lost on a line of its own.
  const isShort = head.kind === "name" && head.name.length <= SHORT_NAME;
  const isCall = (index: number): boolean => startsCall(steps, index) && !(isShort && index === 0);
  const isCommented = (index: number): boolean =>
    steps[index].kind === "field" && layout.comments.separate((steps[index - 1] ?? head).last, steps[index].first);
  const isChain = isMethodChain(chain) || steps.some((_, index) => isCommented(index));

  // Written together, `1 .0` would be a float.
  const space = head.kind === "number" && steps[0].last.kind === "number" && !isOptional(steps[0]) ? " " : "";
  // The links of the chain, each cut at its dots.
  const links: Doc[][][] = [[[layout.node(head), space]]];
  steps.forEach((step, index) => {
    if (isChain && (isCall(index) || isCommented(index))) links.push([[]]);
    else if (step.kind === "field") links.at(-1)!.push([]);
    links.at(-1)!.at(-1)!.push(layout.node(step));
  });
  const [start, ...rest] = links.map((path) => (path.length > LONG_PATH ? indent(fill(join(softline, path))) : path));
  return isChain ? group([start, indent([softline, join(softline, rest)])]) : start;
}

/** Written together, `- 5` would be a signed number, and `- -a` a slip for `a -= 1`. */
const needsSpace = ({ rules }: Layout, operator: Token, next: Token): boolean =>
  operator.kind === "-" && ((next.kind === "number" && rules.hasIntegerTypes) || next.kind === "-");

export function expressionDoc(layout: Layout, node: Exclude<Expression, Invalid> | PostfixStep | StructPart): Doc {
  const { first, last } = node;
  const { token } = layout;
  switch (node.kind) {
    case "number":
    case "string":
    case "bool":
    case "null":
    case "name":
    case "self":
    case "crate":
    case "query":
      // Only a signed number has two tokens.
      return first === last ? first.text : first.text + last.text;
    case "group":
      return [token(first), layout.node(node.inner), token(last)];
    case "index":
      return [token(first), isOptional(node) ? token(layout.after(first)) : "", layout.node(node.index), token(last)];
    case "field":
      return [token(first), token(last)];
    case "call":
      return argumentsDoc(layout, node);
    case "array":
      return arrayDoc(layout, node);
    case "list":
      return listLiteralDoc(layout, node);
    case "template":
      return templateDoc(layout, node);
    case "spread":
      return [token(first), layout.node(node.value)];
    case "computed-entry": {
      const close = layout.after(node.index.last);
      return [token(first), layout.node(node.index), token(close), introduced(layout, layout.after(close), node.value)];
    }
    case "conditional":
      return conditionalDoc(layout, node);
    case "match-value":
      return matchDoc(layout, node);
    case "struct":
      return structDoc(layout, node);
    case "entry":
      return [token(first), introduced(layout, layout.after(first), node.value)];
    case "function":
      return functionDoc(layout, node);
    case "prefix":
      return [token(first), needsSpace(layout, first, node.operand.first) ? " " : "", layout.node(node.operand)];
    case "binary":
      return binaryDoc(layout, node);
    case "assignment":
      return assignmentDoc(layout, node);
    case "postfix":
      return postfixDoc(layout, node);
    default:
      return node satisfies never;
  }
}

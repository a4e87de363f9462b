import { fits } from "../../runtime/cast.ts";
import { isArithmetic } from "../../runtime/operator-table.ts";
import { literalShape } from "../../runtime/shape.ts";
import { toStr } from "../../runtime/str.ts";
import { bool, FLOAT, nil, scalar, SIGNED, STR, UNSIGNED } from "../../runtime/value.ts";
import type { AssignmentChain, BinaryChain, Expression, NumberLiteral, StructLiteral } from "../../syntax/nodes.ts";
import { spanOf } from "../../syntax/token.ts";
import type { Origin } from "../assembly.ts";
import { pushChain, storeInto } from "./chains.ts";
import { pushVariable, rootOf } from "./names.ts";
import type { Scope } from "./scope.ts";
import { pushFunction } from "./statements.ts";

const NUMBER_KINDS = { unsigned: UNSIGNED, signed: SIGNED, float: FLOAT } as const;
const PREFIX_OPS = { "-": "Negate", "!": "Not", "*": "Copy" } as const;

function pushNumber({ code }: Scope, node: NumberLiteral): void {
  const kind = NUMBER_KINDS[node.type];
  if (kind === FLOAT || fits(kind, node.value)) code.emit("Const", spanOf(node), scalar(kind, node.value));
  else code.emit("Known", spanOf(node), nil);
}

function pushStruct(scope: Scope, node: StructLiteral): void {
  // A repeated key keeps its first place and takes its last value.
  const sources = new Map<string, number>();
  node.entries
    .filter((entry) => entry.kind === "entry")
    .forEach(({ key, value }, position) => {
      pushExpression(scope, value, key.text);
      sources.set(key.text, position);
    });
  const layout = {
    shape: literalShape([...sources.keys()]),
    sources: sources.size < node.entries.length ? [...sources.values()] : undefined,
  };
  scope.code.emit("Struct", spanOf(node.first), layout, node.entries.length);
}

/** Leaves the chain's value on the stack, as far as its first `count` steps. */
export function pushBinary(scope: Scope, node: BinaryChain, count = node.steps.length): Origin {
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
    else if (kind === "in" || kind === "??" || kind === "**") code.emit("Pop", span, undefined);
    else if (isArithmetic(kind)) code.emit("Arithmetic", span, kind, 0, [left, right]);
    else code.emit("Compare", span, kind, 0, [left, right]);
    left = { start: left.start, end: right.end };
  }
  return left;
}

/** Does an assignment, and leaves nothing on the stack. */
export function assign(scope: Scope, node: AssignmentChain): void {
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

/** Leaves an expression's cell on the stack. A function takes `name`, for messages. */
export function pushExpression(scope: Scope, node: Expression, name = ""): Origin {
  const { code } = scope;
  const span = spanOf(node);
  switch (node.kind) {
    case "name":
    case "crate":
      return node.kind === "name" && !rootOf(scope, node) ? pushVariable(scope, node) : pushChain(scope, node, []);
    case "postfix":
      pushChain(scope, node.head, node.steps);
      break;
    case "binary":
      pushBinary(scope, node);
      break;
    case "number":
      pushNumber(scope, node);
      break;
    case "string":
      code.emit("Const", span, scalar(STR, toStr(node.value)));
      break;
    case "bool":
      code.emit("Const", span, bool(node.value));
      break;
    case "self":
      scope.useSelf();
      code.emit("Self", span, undefined);
      break;
    case "group":
      return { ...span, variable: pushExpression(scope, node.inner, name).variable };
    case "array": {
      const parts = node.items.map((item) => pushExpression(scope, item));
      if (parts.length === 0) code.emit("Known", span, nil);
      else code.emit("Join", span, undefined, parts.length, parts);
      break;
    }
    case "struct":
      pushStruct(scope, node);
      break;
    case "function":
      pushFunction(scope, node, name);
      break;
    case "prefix":
      code.emit(PREFIX_OPS[node.operator.kind], spanOf(node.operator), undefined, 0, [
        pushExpression(scope, node.operand),
      ]);
      break;
    case "assignment":
      assign(scope, node);
      code.emit("Known", span, nil);
      break;
    case "null":
    case "template":
    case "list":
    case "conditional":
    case "match-value":
    case "invalid":
      code.emit("Known", span, nil);
      break;
    default:
      node satisfies never;
  }
  return span;
}

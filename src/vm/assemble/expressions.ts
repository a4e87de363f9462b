import { fits } from "../../runtime/cast.ts";
import { toStr } from "../../runtime/str.ts";
import { bool, FLOAT, nil, scalar, SIGNED, STR, UNSIGNED } from "../../runtime/value.ts";
import type { Expression, NumberLiteral } from "../../syntax/nodes.ts";
import { spanOf } from "../../syntax/token.ts";
import type { Origin } from "../assembly.ts";
import { pushConditional, pushMatch } from "./branches.ts";
import { pushChain } from "./chains.ts";
import { pushList, pushStruct, pushTemplate } from "./literals.ts";
import { pushVariable, rootOf } from "./names.ts";
import type { Scope } from "./scope.ts";
import { pushFunction } from "./statements.ts";

const NUMBER_KINDS = { unsigned: UNSIGNED, signed: SIGNED, float: FLOAT } as const;

function pushNumber({ code }: Scope, node: NumberLiteral): void {
  const kind = NUMBER_KINDS[node.type];
  if (kind === FLOAT || fits(kind, node.value)) code.emit("Const", spanOf(node), scalar(kind, node.value));
  else code.emit("Known", spanOf(node), nil);
}

/** Leaves an expression's cell on the stack. A function takes `name`, for messages. */
export function pushExpression(scope: Scope, node: Expression, name = ""): Origin {
  const { code } = scope;
  const { lowering } = scope.unit;
  const span = spanOf(node);
  switch (node.kind) {
    case "name":
    case "crate":
      return node.kind === "name" && !rootOf(scope, node) ? pushVariable(scope, node) : pushChain(scope, node, []);
    case "postfix":
      pushChain(scope, node.head, node.steps);
      break;
    case "binary":
      lowering.pushBinary(scope, node, node.steps.length);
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
      lowering.pushPrefix(scope, node);
      break;
    case "assignment":
      lowering.assign(scope, node);
      code.emit("Known", span, nil);
      break;
    case "template":
      pushTemplate(scope, node);
      break;
    case "list":
      pushList(scope, node);
      break;
    case "conditional":
      pushConditional(scope, node);
      break;
    case "match-value":
      pushMatch(scope, node);
      break;
    case "null":
    case "invalid":
      code.emit("Known", span, nil);
      break;
    default:
      node satisfies never;
  }
  return span;
}

/** Evaluates something once, and gives the way to put it on the stack again and again. */
export function keep(scope: Scope, push: () => Origin): () => Origin {
  const origin = push();
  const slot = scope.newSlot();
  scope.code.emit(scope.unit.lowering.ops.bind, origin, undefined, slot);
  return () => {
    scope.code.emit("Load", origin, undefined, slot);
    return origin;
  };
}

/** As `keep`. A variable needs no slot of its own, unless a call could give it another value meanwhile. */
export function keepExpression(scope: Scope, node: Expression): () => Origin {
  const binding = node.kind === "name" ? scope.unit.script.resolution.bindingOf(node) : undefined;
  const push = (): Origin => pushExpression(scope, node);
  return binding?.kind === "variable" && !scope.isBoxed(binding) ? push : keep(scope, push);
}

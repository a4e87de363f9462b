// Plain's assignments: the target's owner and key, then its old value if that is needed, and then the right side.
import { variableBehind, type Variable } from "../../analysis/resolution.ts";
import type { NumberOperator } from "../../runtime/operator-table.ts";
import {
  isWrittenAsText,
  ungrouped,
  type AssignmentChain,
  type Expression,
  type NameExpression,
  type PostfixChain,
} from "../../syntax/nodes.ts";
import { spanOf, type AssignmentOperator } from "../../syntax/token.ts";
import type { Span } from "../../text/span.ts";
import type { Origin } from "../assembly.ts";
import { pushChain } from "./chains.ts";
import { keep, keepExpression, pushExpression } from "./expressions.ts";
import { makeText } from "./literals.ts";
import { pushRoot, pushVariable, rootOf, type Root } from "./names.ts";
import type { Scope } from "./scope.ts";

/** The arithmetic that each assignment does first. The parser lets no bit operator through. */
// prettier-ignore
const UPDATE_OPERATORS: Readonly<Record<AssignmentOperator, NumberOperator | undefined>> = {
  "=": undefined, "??=": undefined, "+=": "+", "-=": "-", "*=": "*", "/=": "/", "%=": "%",
  "&=": undefined, "|=": undefined, "^=": undefined, "<<=": undefined, ">>=": undefined,
};

/** What is assigned to. */
interface Place {
  /** For a function that is put there. */
  readonly name: string;
  read(): Origin;
  /** Stores what `pushValue` leaves on the stack. */
  write(pushValue: () => void): void;
}

function variablePlace(scope: Scope, node: NameExpression, variable: Variable): Place {
  return {
    name: node.name,
    read: () => pushVariable(scope, node),
    write(pushValue) {
      pushValue();
      if (scope.isBoxed(variable)) scope.useBox("StoreBox", variable, spanOf(node));
      else scope.code.emit("Set", spanOf(node), undefined, scope.slotOf(variable));
    },
  };
}

function fieldPlace({ code }: Scope, pushOwner: () => Origin, key: string, span: Span, target: Span): Place {
  return {
    name: key,
    read() {
      code.emit("Get", span, key, 0, [pushOwner()]);
      return target;
    },
    write(pushValue) {
      const owner = pushOwner();
      pushValue();
      code.emit("SetField", span, { key, target }, 0, [owner]);
    },
  };
}

function itemPlace({ code }: Scope, pushOwner: () => Origin, pushIndex: () => Origin, target: Span): Place {
  return {
    name: "",
    read() {
      const origins = [pushOwner(), pushIndex()];
      code.emit("GetItem", origins[1], undefined, 0, origins);
      return target;
    },
    write(pushValue) {
      const origins = [pushOwner(), pushIndex()];
      pushValue();
      code.emit("SetItem", origins[1], { target }, 0, origins);
    },
  };
}

/** A name that `use` or `crate` gives is a field of its package or module. */
function memberPlace(scope: Scope, node: NameExpression, root: Root): Place {
  const span = spanOf(node);
  const owner: Root = root.key === undefined ? { kind: "package", value: scope.unit.library.root } : root;
  return fieldPlace(scope, () => (pushRoot(scope, owner, span), span), root.key ?? node.name, span, span);
}

/** With `isRead`, the owner and the key are evaluated now, once, for both the read and the write. */
function chainPlace(scope: Scope, target: PostfixChain, isRead: boolean): Place | undefined {
  const { head, steps } = target;
  const last = steps[steps.length - 1];
  if (last.kind !== "field" && last.kind !== "index") return undefined;
  const once = (node: Expression): (() => Origin) =>
    isRead && node.kind !== "self" && node.kind !== "number"
      ? keepExpression(scope, node)
      : () => pushExpression(scope, node);
  const pushWhole = (): Origin => pushChain(scope, head, steps.slice(0, -1));
  const pushOwner = steps.length === 1 ? once(head) : isRead ? keep(scope, pushWhole) : pushWhole;
  return last.kind === "field"
    ? fieldPlace(scope, pushOwner, last.key.text, spanOf(last.key), spanOf(target))
    : itemPlace(scope, pushOwner, once(last.index), spanOf(target));
}

/** None for a target that has an error. */
function placeOf(scope: Scope, target: Expression, isRead: boolean): Place | undefined {
  if (target.kind !== "name") return target.kind === "postfix" ? chainPlace(scope, target, isRead) : undefined;
  const variable = variableBehind(scope.unit.script.resolution.bindingOf(target));
  if (variable) return variablePlace(scope, target, variable);
  const root = rootOf(scope, target);
  return root && memberPlace(scope, target, root);
}

export function assign(scope: Scope, { steps: [{ target, operator }], value }: AssignmentChain): void {
  const { code } = scope;
  const span = spanOf(operator);
  const place = placeOf(scope, ungrouped(target), operator.kind !== "=");
  if (!place) return void code.emit("Pop", pushExpression(scope, value), undefined);
  const pushValue = (): Origin => pushExpression(scope, value, place.name);
  const update = UPDATE_OPERATORS[operator.kind];
  if (operator.kind === "??=") {
    place.read();
    code.emit("IsNull", span, undefined);
    code.open("If", span);
    place.write(pushValue);
    code.close(span);
  } else if (update === "+" && isWrittenAsText(value)) {
    place.write(() => {
      makeText(scope, place.read());
      pushValue();
      code.emit("Concat", span, undefined, 2);
    });
  } else if (update) {
    place.write(() => code.emit("Calculate", span, update, 0, [{ ...place.read(), isTarget: true }, pushValue()]));
  } else place.write(pushValue);
}

// The types that operators take and give. Which built-in kinds have which operator is the runtime's table.
import type { OperatorDescription } from "../../../host/description.ts";
import {
  incomparable,
  KEEPS_TYPE_HELP,
  noSuchOperator,
  notAssignable,
  usualHelp,
  wrongType,
  type Wording,
} from "../../../runtime/mistakes.ts";
import {
  ARITHMETIC_OPERATORS,
  ASSIGNABLE_KINDS,
  EQUATABLE_KINDS,
  ORDERED_KINDS,
  type ArithmeticOperator,
} from "../../../runtime/operator-table.ts";
import * as kinds from "../../../runtime/value.ts";
import type { BinaryChain, PrefixExpression } from "../../../syntax/nodes.ts";
import type { AssignmentOperator, Extent, Token } from "../../../syntax/token.ts";
import type { Change, Repair } from "../../problem.ts";
import type { Operation } from "../binary.ts";
import { checkCast, checkCondition } from "./casts.ts";
import type { Checking, Operand } from "../context.ts";
import { accepts, instantiate, isCastable } from "../from-library.ts";
import { checkOption } from "../enums.ts";
import { declaredOperator } from "../host-operators.ts";
import { culprit, described } from "../text.ts";
import {
  BOOL,
  elementOf,
  FLOAT,
  isKnown,
  numberType,
  RANGE,
  STR,
  UNKNOWN,
  UNSIGNED,
  type HostType,
  type Type,
} from "../type.ts";
import { notAPower } from "./traps.ts";

const RUNTIME_KINDS: Partial<Record<Type["kind"], kinds.Kind>> = {
  bool: kinds.BOOL,
  str: kinds.STR,
  nil: kinds.NIL,
  range: kinds.RANGE,
  struct: kinds.STRUCT,
  list: kinds.LIST,
};

function isAmong(allowed: readonly kinds.Kind[], type: Type): boolean {
  if (type.kind === "number") return allowed.includes(type.form === "float" ? kinds.FLOAT : kinds.UNSIGNED);
  return allowed.includes(RUNTIME_KINDS[type.kind] ?? kinds.FN);
}

function reportOperator(checking: Checking, operator: Token, left: Type, repair?: Repair): Type {
  const wording = operator.kind === "=" ? notAssignable(culprit(left)) : noSuchOperator(operator.text, culprit(left));
  checking.report({ code: "undefined-operator", at: operator, ...wording, repair });
  return UNKNOWN;
}

function reportMismatch(checking: Checking, at: Extent, wording: Wording): void {
  checking.report({ code: "type-mismatch", at, ...wording });
}

function hostOperator(
  checking: Checking,
  name: OperatorDescription["operator"],
  operator: Token,
  left: HostType,
  right?: Operand,
): Type {
  const { library } = checking.world;
  const found = left.description.operators.find((candidate) => candidate.operator === name);
  if (!found) return reportOperator(checking, operator, left);
  if (right && found.right && !accepts(found.right, right.type, library)) {
    const message = `\`${operator.text}\` on ${described(left)} cannot take ${described(right.type)}`;
    reportMismatch(checking, right.at, { message, help: usualHelp(right.type.kind) });
  }
  return instantiate(found.returns, library);
}

function arithmetic(
  checking: Checking,
  sign: ArithmeticOperator,
  operator: Token,
  owner: Type,
  right: Operand,
  head?: Extent,
): Type {
  const left = elementOf(owner);
  if (!isKnown(left)) return UNKNOWN;
  if (left.kind === "host") return hostOperator(checking, sign, operator, left, right);
  if (left.kind !== "number" || !isAmong(ARITHMETIC_OPERATORS[sign], left))
    return reportOperator(checking, operator, left);
  if (isAmong(ARITHMETIC_OPERATORS[sign], FLOAT)) checkCast(checking, left, right, { left: head });
  else checkCast(checking, UNSIGNED, right);
  const other = elementOf(right.type);
  const splits = left.form === "float" && (sign === "/" || (other.kind === "number" && other.fraction));
  return splits ? FLOAT : numberType(left.form, left.fraction, left.literal);
}

/** Checks `left == right` or `left < right`, and their kin. A match arm has no operator, and is blamed itself. */
export function checkComparison(
  checking: Checking,
  operator: Token,
  isOrder: boolean,
  owner: Type,
  right: Operand,
): void {
  const left = elementOf(owner);
  const other = elementOf(right.type);
  const mayBeNil = left.kind === "nil" || other.kind === "nil" || !isKnown(other);
  if (!isKnown(left) || (!isOrder && mayBeNil)) return;
  if (!isOrder) checkOption(checking, left, right);
  if (left.kind === "host") hostOperator(checking, isOrder ? "<" : "==", operator, left, right);
  else if (!isAmong(isOrder ? ORDERED_KINDS : EQUATABLE_KINDS, left)) reportOperator(checking, operator, left);
  else if (isKnown(other) && (left.kind === "number" ? !isCastable(other) : left.kind !== other.kind)) {
    reportMismatch(checking, right.at, incomparable(culprit(left), culprit(other)));
  }
}

/** Rewrites `a + b + c` as `[a, b, c]`, which means the same only if every operator is `+`. */
function joinRepair(chain: BinaryChain): Repair | undefined {
  if (chain.steps.some((step) => step.operator.kind !== "+")) return undefined;
  const commas = chain.steps.map(({ operator, operand }, index): Change => {
    const at = index === 0 ? chain.head : chain.steps[index - 1].operand;
    const isTight = operator.start - at.last.end <= 1 && operand.first.start - operator.end <= 1;
    return isTight
      ? { place: "between", at, until: operand, text: ", " }
      : { place: "instead", at: operator, text: "," };
  });
  const changes: Change[] = [
    { place: "before", at: chain, text: "[" },
    ...commas,
    { place: "after", at: chain, text: "]" },
  ];
  return { title: "Join the parts with `[…]`", changes };
}

export function operationType(checking: Checking, operation: Operation): Type {
  const { chain, index, left, right: type } = operation;
  checking.report(notAPower(operation));
  const { operator, operand } = chain.steps[index];
  const right = { type, at: operand };
  if (left.kind === "str" && operator.kind === "+") {
    // One warning, with one fix, covers the whole chain.
    if (index === 0) reportOperator(checking, operator, left, joinRepair(chain));
    return STR;
  }
  switch (operator.kind) {
    case "&&":
    case "||":
      if (isKnown(left) && elementOf(left).kind !== "bool") reportOperator(checking, operator, left);
      checkCondition(checking, operand, right.type);
      return BOOL;
    case "==":
    case "!=":
    case "<":
    case "<=":
    case ">":
    case ">=":
      checkComparison(checking, operator, operator.kind !== "==" && operator.kind !== "!=", left, right);
      return BOOL;
    case "??":
    case "in":
    case "**":
      return UNKNOWN;
    case "..":
      checkCast(checking, UNSIGNED, { type: left, at: index === 0 ? chain.head : chain.steps[index - 1].operator });
      checkCast(checking, UNSIGNED, right);
      return RANGE;
    case "+":
    case "-":
    case "*":
    case "/":
    case "%":
    case "&":
    case "|":
    case "^":
    case "<<":
    case ">>":
      return arithmetic(checking, operator.kind, operator, left, right, chain.head);
  }
}

export function prefixType(checking: Checking, { operator, operand }: PrefixExpression): Type {
  const type = checking.typeOf(operand);
  const one = elementOf(type);
  switch (operator.kind) {
    case "!":
      if (isKnown(one) && one.kind !== "bool" && !declaredOperator(one, "!")) reportOperator(checking, operator, one);
      return BOOL;
    case "*":
      if (one.kind === "host") hostOperator(checking, "copy", operator, one);
      return one.kind === "package" ? reportOperator(checking, operator, one) : type;
    case "-":
      if (one.kind === "host") return hostOperator(checking, "negate", operator, one);
      if (one.kind === "number") return numberType(one.form === "unsigned" ? "signed" : one.form, one.fraction);
      return isKnown(one) ? reportOperator(checking, operator, one) : UNKNOWN;
  }
}

/** Checks `target = source`, `target += source` and their kin. Gives the type of what is written. */
export function checkAssignment(
  checking: Checking,
  operator: Token<AssignmentOperator>,
  { type: owner, at }: Operand,
  source: Operand,
): Type {
  if (operator.kind === "+=" && owner.kind === "str" && at.first === at.last) {
    const changes: Change[] = [
      { place: "instead", at: operator, text: "=" },
      { place: "before", at: source.at, text: `[${at.first.text}, ` },
      { place: "after", at: source.at, text: "]" },
    ];
    return reportOperator(checking, operator, owner, { title: "Join the parts with `[…]`", changes });
  }
  if (operator.kind !== "=") {
    return arithmetic(checking, operator.kind.slice(0, -1) as ArithmeticOperator, operator, owner, source);
  }
  const target = elementOf(owner);
  const found = elementOf(source.type);
  if (!isKnown(target)) return found;
  if (target.kind === "host") hostOperator(checking, "=", operator, target, source);
  else if (!isAmong(ASSIGNABLE_KINDS, target)) reportOperator(checking, operator, target);
  else if (target.kind === "number") checkCast(checking, target, source, { help: KEEPS_TYPE_HELP });
  else if (isKnown(found) && found.kind !== target.kind) {
    reportMismatch(checking, source.at, wrongType(described(target), culprit(found), KEEPS_TYPE_HELP));
  }
  return found;
}

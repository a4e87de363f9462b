// The types that plain's operators take and give.
import { isStandardType, type OperatorDescription } from "../../../host/description.ts";
import { incomparable, noSuchOperator, type Culprit } from "../../../runtime/mistakes.ts";
import { ambiguousSum, notAContainer, notASubstring } from "../../../runtime/plain/mistakes.ts";
import { ungrouped, type Expression, type PrefixExpression } from "../../../syntax/nodes.ts";
import { extentOf, type Token } from "../../../syntax/token.ts";
import type { Operation } from "../binary.ts";
import type { Checking, Operand } from "../context.ts";
import { checkOption } from "../enums.ts";
import { accepts, instantiate } from "../from-library.ts";
import { culprit, described } from "../text.ts";
import { BOOL, isKnown, notNil, NUMBER, RANGE, STR, UNKNOWN, unsure, type HostType, type Type } from "../type.ts";
import { checkCondition } from "./conditions.ts";
import { asNumberRepair, expect, expectNumber, expectText, reportMismatch } from "./expect.ts";
import { checkKey, itemsOf } from "./members.ts";

const isDecimal = (type: Type): boolean => type.kind === "host" && isStandardType(type.description, "Decimal");
const isNumeric = (type: Type): boolean => type.kind === "number" || isDecimal(type);

const lacking = (operator: Token) => (found: Culprit) => noSuchOperator(operator.text, found);

function reportOperator(checking: Checking, operator: Token, { type }: Operand): void {
  reportMismatch(checking, { type, at: operator }, lacking(operator)(culprit(type, "plain")));
}

function hostOperator(
  checking: Checking,
  name: OperatorDescription["operator"] | "**",
  operator: Token,
  left: Operand & { readonly type: HostType },
  right?: Operand,
): Type {
  const { library } = checking.world;
  const found = left.type.description.operators.filter((candidate) => candidate.operator === name);
  const fitting = found.find((one) => !right || !one.right || accepts(one.right, right.type, library));
  if (fitting)
    return found.length === 1 || (right && isKnown(right.type)) ? instantiate(fitting.returns, library) : UNKNOWN;
  if (!right || found.length === 0) reportOperator(checking, operator, left);
  else {
    const message = `\`${operator.text}\` on ${described(left.type)} cannot take ${described(right.type, "plain")}`;
    reportMismatch(checking, right, { message });
  }
  return UNKNOWN;
}

const isOtherHost = (operand: Operand): operand is Operand & { readonly type: HostType } =>
  operand.type.kind === "host" && isKnown(operand.type) && !isDecimal(operand.type);

/** `+` where neither side is written as text, and one is a str. */
function joined(checking: Checking, operator: Token, left: Operand, right: Operand): Type {
  const other = left.type.kind === "str" && isKnown(left.type) ? right : left;
  if (!isKnown(other.type) || other.type.kind === "str") return STR;
  const couldBeText = ["number", "bool", "host"].includes(other.type.kind);
  const wording = couldBeText
    ? ambiguousSum(culprit(left.type, "plain"), culprit(right.type, "plain"))
    : lacking(operator)(culprit(other.type, "plain"));
  reportMismatch(checking, couldBeText ? right : other, wording);
  return UNKNOWN;
}

export function arithmetic(
  checking: Checking,
  operator: Token,
  left: Operand,
  right: Operand,
  joinsText: boolean,
): Type {
  const sign = operator.kind.replace(/=$/, "") as OperatorDescription["operator"] | "**";
  if (joinsText) {
    expectText(checking, left);
    expectText(checking, right);
    return STR;
  }
  if (isOtherHost(left)) return hostOperator(checking, sign, operator, left, right);
  // A host's type may have an operator of its own for whatever stands on its left, or on its right.
  if (isOtherHost(right)) return UNKNOWN;
  const isText = ({ type }: Operand): boolean => type.kind === "str" && isKnown(type);
  if (sign === "+" && (isText(left) || isText(right))) return joined(checking, operator, left, right);
  if (!expectNumber(checking, left, lacking(operator))) return UNKNOWN;
  // What is not known may be a host's value, whose operator takes a list or a struct.
  const mayBeTaken = !isKnown(left.type) && right.type.kind !== "nil" && !isText(right);
  if (!mayBeTaken && !expectNumber(checking, right)) return UNKNOWN;
  const decimal = [left.type, right.type].find(isDecimal);
  if (decimal) return notNil(decimal);
  if (isKnown(left.type) && isKnown(right.type)) return NUMBER;
  // What is not known may be a Decimal, or a host's type.
  return sign === "+" && left.type.kind !== "number" && right.type.kind !== "number" ? UNKNOWN : unsure(NUMBER);
}

function reportIncomparable(checking: Checking, left: Operand, right: Operand): void {
  const wording = incomparable(culprit(left.type, "plain"), culprit(right.type, "plain"));
  const text = [left, right].find(({ type }) => type.kind === "str");
  const isComputed = text && ungrouped(text.at as Expression).kind !== "string";
  const repair = isComputed && [left.type, right.type].some(isNumeric) ? asNumberRepair(text) : undefined;
  reportMismatch(checking, left.type.kind === "nil" ? left : right, wording, repair);
}

const areAlike = (a: Type, b: Type): boolean =>
  (isNumeric(a) && isNumeric(b)) || a.kind === b.kind || a.kind === "host" || (b.kind === "host" && !isDecimal(b));

export function checkEquality(checking: Checking, left: Operand, right: Operand): void {
  checkOption(checking, left.type, right);
  checkOption(checking, right.type, left);
  const mayBeNull = (type: Type): boolean => !isKnown(type) || type.kind === "nil";
  if (mayBeNull(left.type) || mayBeNull(right.type)) return;
  const isAlike = isDecimal(left.type) ? isNumeric(right.type) : areAlike(left.type, right.type);
  if (!isAlike) reportIncomparable(checking, left, right);
}

function checkOrder(checking: Checking, operator: Token, left: Operand, right: Operand): void {
  if (isOtherHost(left)) return void hostOperator(checking, "<", operator, left, right);
  const sides = isKnown(left.type) && right.type.kind !== "nil" ? [left] : [left, right];
  if (!sides.every((side) => expect(checking, side, ["number", "str", "host"], lacking(operator)))) return;
  const isAlike = isNumeric(left.type) ? isNumeric(right.type) : left.type.kind === right.type.kind;
  if (isKnown(left.type) && isKnown(right.type) && !isAlike) reportIncomparable(checking, left, right);
}

/** `item in whole` */
export function checkMembership(checking: Checking, item: Operand, whole: Operand): void {
  const { type } = whole;
  const literal = ungrouped(whole.at as Expression);
  if (literal.kind === "list") for (const at of literal.items) checkOption(checking, item.type, { type: STR, at });
  if (!isKnown(type)) return;
  if (type.kind === "list") {
    const items = itemsOf(checking.world, type);
    checkOption(checking, items, item);
    const isComparable =
      !isKnown(items) || !isKnown(item.type) || item.type.kind === "nil" || areAlike(item.type, items);
    if (!isComparable)
      reportMismatch(checking, item, incomparable(culprit(item.type, "plain"), culprit(items, "plain")));
  } else if (type.kind === "str") expect(checking, item, ["str"], notASubstring);
  else if (type.kind === "struct") checkKey(checking, item);
  else if (type.kind === "range") expectNumber(checking, item);
  else reportMismatch(checking, whole, notAContainer(culprit(type, "plain")));
}

export function operationType(checking: Checking, { chain, index, joinsText, ...types }: Operation): Type {
  const { operator, operand } = chain.steps[index];
  const left = {
    type: types.left,
    at: index === 0 ? chain.head : extentOf(chain.head, chain.steps[index - 1].operand),
  };
  const right = { type: types.right, at: operand };
  switch (operator.kind) {
    case "==":
    case "!=":
      checkEquality(checking, left, right);
      return BOOL;
    case "<":
    case "<=":
    case ">":
    case ">=":
      checkOrder(checking, operator, left, right);
      return BOOL;
    case "in":
      checkMembership(checking, left, right);
      return BOOL;
    case "..":
      expectNumber(checking, left);
      expectNumber(checking, right);
      return RANGE;
    case "+":
    case "-":
    case "*":
    case "/":
    case "%":
    case "**":
      return arithmetic(checking, operator, left, right, joinsText);
    // The first three are typed in conditions.ts, and the rest are syntax errors.
    case "&&":
    case "||":
    case "??":
    case "&":
    case "|":
    case "^":
    case "<<":
    case ">>":
      return UNKNOWN;
  }
}

export function prefixType(checking: Checking, node: PrefixExpression): Type {
  const { operator, operand: at } = node;
  if (operator.kind === "!") {
    checkCondition(checking, at, { node, isWhole: false });
    return BOOL;
  }
  const operand = { type: checking.typeOf(at), at };
  if (isOtherHost(operand)) return hostOperator(checking, "negate", operator, operand);
  if (!expectNumber(checking, operand, lacking(operator))) return UNKNOWN;
  if (isDecimal(operand.type)) return notNil(operand.type);
  return isKnown(operand.type) ? NUMBER : unsure(NUMBER);
}

// Hints where Ad Astra gives an answer that few expect, and no error. Plain has none of these traps.
import {
  ungrouped,
  type ArrayLiteral,
  type BinaryChain,
  type Expression,
  type PostfixChain,
} from "../../../syntax/nodes.ts";
import { extentOf } from "../../../syntax/token.ts";
import { quoted } from "../../../syntax/wording.ts";
import { keyOf, placeText } from "../../names/marks.ts";
import { repair, wrap, type Problem, type Repair } from "../../problem.ts";
import type { Operation } from "../binary.ts";
import type { Checking, Operand } from "../context.ts";
import { elementOf, isInteger, type Type } from "../type.ts";

export const listRepair = ({ first, last }: ArrayLiteral): Repair => ({
  title: "Make it a list",
  changes: [
    { place: "instead", at: first, text: "list(" },
    { place: "instead", at: last, text: ")" },
  ],
});

/** `15 / 100`, which is 0. */
export function wholeDivision({ chain, index, left, right }: Operation): Problem | undefined {
  const { operator, operand } = chain.steps[index];
  const divisor = elementOf(right);
  // A divisor with a fraction has a warning of its own.
  if (operator.kind !== "/" || !isInteger(left) || (divisor.kind === "number" && divisor.fraction)) return undefined;
  const { head } = chain;
  const isLiteral = head.kind === "number" && head.last.kind === "number";
  const comesOut =
    index === 0 && isLiteral && operand.kind === "number" && Number(head.value) % Number(operand.value) === 0;
  if (comesOut) return undefined;
  return {
    code: "whole-division",
    at: extentOf(head, operand),
    message: "The left side is a whole number, so this division drops its remainder: `15 / 100` is 0",
    help: "To keep the fraction, make the left side a float. In the plain dialect, `/` always keeps it.",
    repair: isLiteral ? repair("Make it a float", "after", head, ".0") : wrap("Make it a float", head, "float(", ")"),
  };
}

function powerRepair({ head, steps }: BinaryChain, index: number, exponent: Expression): Repair {
  const base = index === 0 ? head : steps[index - 1].operand;
  return repair("Use `math.pow`", "instead", extentOf(base, exponent), ["math.pow(", base, ", ", exponent, ")"]);
}

/** `2 ** 3`, which is 2 times a copy of 3. */
export function notAPower({ chain, index }: Operation): Problem | undefined {
  const { operator, operand } = chain.steps[index];
  if (operator.kind !== "*" || operand.kind !== "prefix" || operand.operator.kind !== "*") return undefined;
  if (operator.end !== operand.first.start) return undefined;
  const isStar = (at: number): boolean => chain.steps[at]?.operand.first.kind === "*";
  return {
    code: "not-a-power",
    at: extentOf(operator, operand.operator),
    message: "`**` is not a power here: it multiplies by a copy, so `2 ** 3` is 6",
    help: "Write `math.pow(a, b)`. In the plain dialect, `**` is a power.",
    repair: isStar(index - 1) || isStar(index + 1) ? undefined : powerRepair(chain, index, operand.operand),
  };
}

const joinedHint = (node: ArrayLiteral): Problem => ({
  code: "joined-text",
  at: node,
  message: 'This is one string and not a list: `["a", "b"]` is `"ab"`',
  help: "For a list, write `list(…)`. In the plain dialect, `[…]` makes a list.",
  repair: listRepair(node),
});

/** Literals with no space at their joins are not the pieces of a sentence. */
const looksLikeList = ({ items }: ArrayLiteral): boolean =>
  items.every((item) => item.kind === "string" && item.value !== "" && item.value === item.value.trim());

export const joinedLiterals = (node: ArrayLiteral): Problem | undefined =>
  looksLikeList(node) ? joinedHint(node) : undefined;

/** `[a, b].contains(x)`, which looks for a piece of the joined text. */
export function joinedSearch({ head, steps }: PostfixChain, index: number, owner: Type): Problem | undefined {
  const array = ungrouped(head);
  const isSearch = index === 1 && ["contains", "index_of"].includes(keyOf(steps[0]) ?? "");
  const isJoined = array.kind === "array" && (owner.kind === "str" || owner.kind === "unknown");
  return isSearch && isJoined && !looksLikeList(array) ? joinedHint(array) : undefined;
}

/** Whether it is a number that has been turned into text: digits in quotes, `fixed(…)`, or `str(place)`. */
function isNumberAsText(value: Expression, place: string | undefined): boolean {
  if (value.kind === "string") return /^-?\d+(\.\d+)?$/.test(value.value);
  if (value.kind !== "postfix") return false;
  const { head, steps } = value;
  const [first] = steps;
  const isStr = head.kind === "name" && head.name === "str" && first.kind === "call" && first.args.length === 1;
  const isFixed = steps.length > 1 && keyOf(steps[steps.length - 2]) === "fixed";
  return isFixed || (isStr && place !== undefined && placeText(first.args[0]) === place);
}

/** `self.price = math.fixed(self.price, 2)`, which turns the text straight back into a number. */
export function textAssigned(checking: Checking, target: Operand, source: Operand): Problem | undefined {
  const [place, value] = [target.at as Expression, ungrouped(source.at as Expression)];
  const isText = source.type.kind === "str" || source.type.kind === "unknown";
  const isNumber = elementOf(target.type).kind === "number";
  const isMadeHere = place.kind === "postfix" && checking.lastOwner.kind === "struct";
  const mayBeNumber = target.type.kind === "unknown" && !isMadeHere && isNumberAsText(value, placeText(place));
  if (isNumber ? source.type.kind !== "str" : !(isText && mayBeNumber)) return undefined;
  const name = placeText(place);
  return {
    code: "text-to-number",
    at: place,
    message: `${isNumber ? "Since" : "If"} ${name ? quoted(name) : "this"} holds a number, the text is read as one, and it stays a number`,
    help: "Replace a field with `object.set(s, key, text)`, or use a new variable. In the plain dialect, `=` replaces the value.",
  };
}

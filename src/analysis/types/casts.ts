// Values that are used as numbers or as conditions.
import type { Expression, NumberLiteral } from "../../syntax/nodes.ts";
import type { Extent } from "../../syntax/token.ts";
import { quoted } from "../../syntax/wording.ts";
import { repair, type Repair } from "../problem.ts";
import type { Checking, Operand } from "./context.ts";
import { isCastable } from "./from-library.ts";
import { described } from "./text.ts";
import { elementOf, isInteger, isKnown, type NumberType, type Type } from "./type.ts";

export const CONDITION_HELP =
  "Only `true` and `false` count. Compare instead, as in `x > 0`, or ask whether there is a value with `x?`.";

const wrapIn = (title: string, at: Extent, open: string, close: string): Repair => ({
  title,
  changes: [
    { place: "before", at, text: open },
    { place: "after", at, text: close },
  ],
});

/** Advice that holds wherever a value of this type is a surprise. */
export function usualHelp(found: Type): string | undefined {
  if (found.kind === "fn") return "To use a function's result, call it: `f()`.";
  return found.kind === "nil" ? "Nil is what an assignment gives, and a function that returns nothing." : undefined;
}

/** A fix that keeps the fraction where there is one, since cutting it only hides a wrong sum. */
function fractionRepair(at: Extent, literal: NumberLiteral | undefined, left: Extent | undefined): Repair {
  if (literal?.last.kind === "number")
    return repair(`Change ${quoted(literal.last.text)} to ${quoted(`${literal.last.text}.0`)}`, "after", literal, ".0");
  return left
    ? wrapIn("Keep the fraction with `float`", left, "float(", ")")
    : wrapIn("Cut it on purpose with `int`", at, "int(", ")");
}

function reportFraction(checking: Checking, target: NumberType, at: Extent, left: Extent | undefined): void {
  const literal = target.literal && checking.world.owns(target.literal.last) ? target.literal : undefined;
  checking.report({
    code: "fraction-dropped",
    at,
    message: "This may have a fraction, which is cut off because a whole number is needed here",
    help: literal
      ? "The left side decides the type. Make it a float, as in `0.0`, or use `int(x)` to cut on purpose."
      : left
        ? "The left side decides the type. Put `float(…)` around it, or use `int(x)` here to cut on purpose."
        : "To drop it on purpose, use `int(x)` or `math.round(x)`. A variable keeps it only if it starts as a float.",
    related: literal && { at: literal, message: "this makes it a whole number" },
    repair: fractionRepair(at, literal, left),
  });
}

interface CastPlace {
  readonly help?: string;
  /** The operand that decides the type, if it could as well be a float. */
  readonly left?: Extent;
}

/** Checks a value that is cast to the number type `target`. */
export function checkCast(
  checking: Checking,
  target: NumberType,
  { type, at }: Operand,
  { help, left }: CastPlace = {},
): void {
  const found = elementOf(type);
  if (found.kind === "number") {
    if (found.fraction && isInteger(target)) reportFraction(checking, target, at, left);
  } else if (isKnown(found) && !isCastable(found)) {
    const textHelp = 'To read text as a number, write `float(x)`. To join text, write `[str(n), " items"]`.';
    checking.report({
      code: "type-mismatch",
      at,
      message: `A number is needed here, but this is ${described(found)}`,
      help:
        help ??
        (found.kind === "str" ? textHelp : found.kind === "bool" ? "`int(x)` turns it into 0 or 1." : usualHelp(found)),
    });
  }
}

export function checkCondition(checking: Checking, condition: Expression, type: Type): void {
  const found = elementOf(type);
  if (!isKnown(found) || found.kind === "bool") return;
  const operator = condition.kind === "assignment" ? condition.steps[0].operator : undefined;
  const isSlip = operator?.kind === "=";
  checking.report({
    code: "type-mismatch",
    at: condition,
    message: `A condition must be true or false, but this is ${isSlip ? "an assignment" : described(found)}`,
    help: isSlip ? "`=` changes a variable. To compare, write `==`." : (usualHelp(found) ?? CONDITION_HELP),
    repair: isSlip ? repair("Change `=` to `==`", "instead", operator, "==") : undefined,
  });
}

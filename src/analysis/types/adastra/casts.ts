// Values that are used as numbers or as conditions.
import { notACondition, TEXT_AS_NUMBER_HELP, wrongType } from "../../../runtime/mistakes.ts";
import type { Expression, NumberLiteral } from "../../../syntax/nodes.ts";
import type { Extent } from "../../../syntax/token.ts";
import { quoted } from "../../../syntax/wording.ts";
import { repair, wrap, type Repair } from "../../problem.ts";
import type { Checking, Operand } from "../context.ts";
import { isCastable } from "../from-library.ts";
import { culprit } from "../text.ts";
import { elementOf, isInteger, isKnown, type NumberType, type Type } from "../type.ts";

/** A fix that keeps the fraction where there is one, since cutting it only hides a wrong sum. */
function fractionRepair(at: Extent, literal: NumberLiteral | undefined, left: Extent | undefined): Repair {
  if (literal?.last.kind === "number")
    return repair(`Change ${quoted(literal.last.text)} to ${quoted(`${literal.last.text}.0`)}`, "after", literal, ".0");
  return left
    ? wrap("Keep the fraction with `float`", left, "float(", ")")
    : wrap("Cut it on purpose with `int`", at, "int(", ")");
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

const CAST_HELP: Partial<Record<Type["kind"], string>> = {
  str: `${TEXT_AS_NUMBER_HELP} To join text, write \`[str(n), " items"]\`.`,
  bool: "`int(x)` turns it into 0 or 1.",
};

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
    checking.report({
      code: "type-mismatch",
      at,
      ...wrongType("a number", culprit(found), help ?? CAST_HELP[found.kind]),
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
    ...notACondition(isSlip ? { kind: found.kind, text: "an assignment" } : culprit(found)),
    ...(isSlip && { help: "`=` changes a variable. To compare, write `==`." }),
    repair: isSlip ? repair("Change `=` to `==`", "instead", operator, "==") : undefined,
  });
}

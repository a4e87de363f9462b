// Values that are compared with a schema's `enum`.
import type { Expression, MatchArm } from "../../syntax/nodes.ts";
import { quoted } from "../../syntax/wording.ts";
import type { Checking, Operand } from "./context.ts";
import type { Type } from "./type.ts";

const MOST_SEARCHED = 400;
const MOST_LISTED = 8;

/** It is only a hint, as a script may change its context. */
export function checkOption(checking: Checking, left: Type, { at }: Operand): void {
  const literal = at as Expression;
  const options = left.kind === "str" ? left.options : undefined;
  if (literal.kind !== "string" || !options || options.length > MOST_SEARCHED || options.includes(literal.value))
    return;
  const listed = options.slice(0, MOST_LISTED).map(quoted).join(", ");
  checking.report({
    code: "unlisted-value",
    at,
    message: `${quoted(literal.value)} is not one of the values that this can have`,
    help: `It can be ${listed}${options.length > MOST_LISTED ? " and more" : ""}.`,
    meant: () => options,
  });
}

function literalValue(pattern: Expression): unknown {
  if (pattern.kind === "string" || pattern.kind === "number") return pattern.value;
  if (pattern.kind === "prefix" && pattern.operator.kind === "-" && pattern.operand.kind === "number")
    return -pattern.operand.value;
  return pattern.kind === "null" || (pattern.kind === "array" && pattern.items.length === 0) ? null : undefined;
}

/** Whether the arms name every value that an `enum` allows the subject, and null too if it may be absent. */
export function coversEnum(subject: Type, arms: readonly MatchArm[]): boolean {
  const values = subject.kind === "str" ? subject.options : subject.kind === "number" ? subject.values : undefined;
  if (!values) return false;
  const named = new Set(arms.flatMap(({ patterns }) => patterns.map(literalValue)));
  return values.every((value) => named.has(value)) && (!subject.nullable || named.has(null));
}

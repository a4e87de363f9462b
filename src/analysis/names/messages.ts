// The wording of depth 2.
import type { DialectRules } from "../../syntax/dialect.ts";
import { UNSIGNED_MAX } from "../../syntax/literals.ts";
import type {
  JumpStatement,
  MatchArm,
  NameExpression,
  NumberLiteral,
  Statement,
  StructEntry,
} from "../../syntax/nodes.ts";
import { extentOf, type Token } from "../../syntax/token.ts";
import { quoted } from "../../syntax/wording.ts";
import { repair, type Problem } from "../problem.ts";
import type { Variable } from "../resolution.ts";

const SIGNED_MAX = 2n ** 63n - 1n;
const SIGNED_MIN = -(2n ** 63n);

export const unresolvedName = (at: NameExpression): Problem => ({
  code: "unresolved-name",
  at,
  message: `Nothing is named ${quoted(at.name)} here`,
  meant: "scope",
});

export const uninitialized = (at: NameExpression, variable: Variable, captured: boolean): Problem => ({
  code: "uninitialized",
  at,
  message: `${quoted(at.name)} may have no value yet ${captured ? "when this function is made" : "here"}`,
  help: captured
    ? "Give it a value before the function. A function cannot be the first to set a variable from outside it."
    : "Give it a value in its `let`, or set it with `=` on every path that leads here, the `else` too.",
  related: { at: variable.declaration, message: "declared without a value" },
});

export function integerOutOfRange(at: NumberLiteral): Problem | undefined {
  const [least, most] = at.type === "signed" ? [SIGNED_MIN, SIGNED_MAX] : [0n, UNSIGNED_MAX];
  if (at.value >= least && at.value <= most) return undefined;
  return {
    code: "integer-literal",
    at,
    message: `This number does not fit: ${at.type} whole numbers go from ${least} to ${most}`,
    help: "Add `.0` to make it a float, which keeps about 16 digits. An id that must stay exact can be a string.",
    repair: repair("Make it a float", "after", at, ".0"),
  };
}

export const orphanedJump = (statement: JumpStatement, { keywords }: DialectRules): Problem => ({
  code: "orphaned-break",
  at: statement.first,
  message: `This \`${statement.kind}\` is not inside a loop`,
  help: `It works only in a \`for\`${keywords.includes("while") ? ", `while`" : ""} or \`loop\` of the same function. To leave a function or the script, write \`return;\`.`,
});

export const duplicateParameter = (at: Token, earlier: Token): Problem => ({
  code: "duplicate-parameter",
  at,
  message: `This function has two parameters named ${quoted(at.text)}`,
  help: "Give each its own name.",
  related: { at: earlier, message: "the first one" },
});

export const duplicateLoopName = (at: Token, earlier: Token): Problem => ({
  ...duplicateParameter(at, earlier),
  message: `This loop has two variables named ${quoted(at.text)}`,
});

export const duplicateEntry = ({ key, name }: StructEntry, earlier: Token): Problem => ({
  code: "duplicate-entry",
  at: key,
  message: `This struct has the key ${quoted(name)} twice, and only the later value is kept`,
  help: "Remove one of them, or give it another key.",
  related: { at: earlier, message: "this value is lost" },
});

export const literalAssignment = (operator: Token): Problem => ({
  code: "literal-assignment",
  at: operator,
  message: `The left of this \`${operator.text}\` is a value and not a variable, so the result is lost`,
  help: "Put the variable to change on the left. To compare two values, write `==`.",
});

export const unreachableStatement = (at: Statement): Problem => ({
  code: "unreachable-statement",
  at,
  message: "This statement never runs",
  help: "Every path before it returns, breaks, continues or loops for ever. Move it up, or remove it.",
});

export const unreachableArm = (arm: MatchArm, otherwise: MatchArm): Problem => ({
  code: "unreachable-arm",
  at: extentOf(arm, arm.arrow),
  message: "This arm is never tried, because an `else` arm comes before it",
  help: "Make `else` the last arm.",
  related: { at: otherwise.first, message: "this one always holds" },
});

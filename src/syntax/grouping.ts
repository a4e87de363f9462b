// What plain's grammar refuses though it could be read, because it is a mistake far more often than not.
import type { Cursor } from "./cursor.ts";
import { replacing, type Complaint } from "./flaws.ts";
import { isOptional, ungrouped, type BinaryChain, type Expression } from "./nodes.ts";
import { spanOf, type Token, type TokenKind } from "./token.ts";
import { quoted } from "./wording.ts";

const COMPARISONS: ReadonlySet<TokenKind> = new Set(["==", "!=", "<", "<=", ">", ">=", "in"]);

export const isComparison = ({ steps }: BinaryChain): boolean => COMPARISONS.has(steps[0].operator.kind);

export const isNegation = (node: Expression): boolean => node.kind === "prefix" && node.operator.kind === "!";

/** Reports operators that need parentheses to show which goes first. */
export function checkGrouping(cursor: Cursor, chain: BinaryChain): void {
  const { head, steps } = chain;
  const { operator } = steps[0];
  if (operator.kind === "??") {
    const mixed = [head, ...steps.map(({ operand }) => operand)].find((operand) => operand.kind === "binary");
    if (!mixed) return;
    const other = mixed.steps[0].operator.text;
    cursor.report({
      span: spanOf(operator),
      message: `\`??\` and \`${other}\` need parentheses to show which goes first`,
      help:
        mixed === head
          ? `Write \`a ${other} (b ?? c)\` or \`(a ${other} b) ?? c\`.`
          : `Write \`(a ?? b) ${other} c\` or \`a ?? (b ${other} c)\`.`,
    });
  } else if (steps.length > 1 && isComparison(chain)) {
    cursor.report({
      span: spanOf(steps[1].operator),
      message: "Two comparisons cannot stand in a row",
      help: "To test both, write `1 < x && x < 5`. To compare the result of the first, put it in parentheses.",
    });
  } else if (operator.kind === "in" && isNegation(head)) {
    cursor.report({
      span: spanOf(head.first),
      message: "A `!` before `in` needs parentheses to show what it negates",
      help: "To test that a value is absent, write `!(x in xs)`.",
    });
  }
}

export const prefixBeforePower = (prefix: Token, power: BinaryChain): Complaint => ({
  span: spanOf(power.steps[0].operator),
  message: `A \`${prefix.text}\` before \`**\` needs parentheses to show which goes first`,
  help: `Write \`(${prefix.text}a) ** b\` or \`${prefix.text}(a ** b)\`.`,
});

const isRange = (node: Expression): boolean => node.kind === "binary" && node.steps[0].operator.kind === "..";

/** Why the expression cannot be assigned to, if it cannot. */
function targetFault(target: Expression): Pick<Complaint, "message" | "help"> | undefined {
  if (target.kind === "name" || target.kind === "invalid") return undefined;
  if (target.kind === "self") {
    return { message: "`self` cannot be replaced", help: "Assign to one of its fields, as in `self.total = 0;`." };
  }
  const last = target.kind === "postfix" ? target.steps[target.steps.length - 1] : undefined;
  if (target.kind !== "postfix" || last?.kind === "call") {
    return {
      message: "Only a variable, a field or an item can be assigned to",
      help: "Put what is to change on the left. To compare two values, write `==`.",
    };
  }
  if (target.steps.some(isOptional)) {
    return {
      message: "What is read with `?.` cannot be assigned to",
      help: "Test first: `if a != null { a.b = 1; }`.",
    };
  }
  if (last?.kind !== "index" || !isRange(ungrouped(last.index))) return undefined;
  return {
    message: "A slice cannot be assigned to",
    help: "Build a new list: `xs = [...xs[0..1], x, ...xs[3..xs.len]];`.",
  };
}

/** With the cursor at an assignment's operator, reports a `target` that is no name, field or item. */
export function checkTarget(cursor: Cursor, target: Expression): void {
  const fault = targetFault(ungrouped(target));
  if (fault) cursor.complain({ span: spanOf(cursor.token), ...fault });
}

/** For an assignment's operator at the cursor, inside an expression. */
export function complainOfAssignment(cursor: Cursor): void {
  const span = spanOf(cursor.token);
  const before = cursor.tokens.findLast(({ kind }) => ["if", "while", ";", "{", "}", "=", "fn"].includes(kind));
  const isTest = cursor.at("=") && (before?.kind === "if" || before?.kind === "while");
  cursor.complain({
    span,
    message: "An assignment is a statement of its own, and cannot be part of an expression",
    help: "To compare two values, write `==`. In a function or an arm, put an assignment in braces: `{ total += x; }`.",
    fix: isTest ? replacing(span, "==") : undefined,
  });
}

const BITS_HELP = "For bits, there are `bits.and`, `bits.or` and `bits.xor`.";
const SHIFT_HELP = "Multiply or divide by a power of two, as in `x * 2 ** 3`.";

/** The signs that plain reads but has no operator for, with what to write instead. */
const MISSING_OPERATORS: Partial<Record<TokenKind, string>> = {
  "++": "Write `x += 1;`.",
  "--": "Write `x -= 1;`. To subtract a negative number, leave a space: `a - -b`.",
  "^": `For a power, write \`a ** b\`. ${BITS_HELP}`,
  "|": `For "or", write \`||\`, and between an arm's patterns a comma. ${BITS_HELP}`,
  "&": `For "and", write \`&&\`. To join text, write \`+\`. ${BITS_HELP}`,
  "^=": BITS_HELP,
  "|=": BITS_HELP,
  "&=": BITS_HELP,
  "<<": SHIFT_HELP,
  ">>": SHIFT_HELP,
  "<<=": SHIFT_HELP,
  ">>=": SHIFT_HELP,
};

export const atMissingOperator = (cursor: Cursor): boolean =>
  !cursor.rules.hasIntegerTypes && cursor.token.kind in MISSING_OPERATORS;

export function passMissingOperator(cursor: Cursor): void {
  const { token } = cursor;
  cursor.complain({
    span: spanOf(token),
    message: `There is no ${quoted(token.text)} operator`,
    help: MISSING_OPERATORS[token.kind],
  });
  cursor.skip();
}

// Expressions, by precedence climbing. Operators of one level, assignments and postfix steps are read in loops.
import { atItem, atStruct, listLiteral, structLiteral } from "./collections.ts";
import { MAX_NESTING, type Cursor } from "./cursor.ts";
import { perDialect, type PerDialect } from "./dialect.ts";
import { replacing } from "./flaws.ts";
import { functionLiteral } from "./functions.ts";
import {
  atMissingOperator,
  checkGrouping,
  checkTarget,
  complainOfAssignment,
  passMissingOperator,
  prefixBeforePower,
} from "./grouping.ts";
import { STRUCT_HELP } from "./habits.ts";
import { numberLiteral, stringLiteral, templatePiece, UNSIGNED_MAX } from "./literals.ts";
import { matchValue } from "./match.ts";
import type { AssignmentStep, BinaryStep, ConditionalBranch, Expression, PostfixStep } from "./nodes.ts";
import { atExpression, atStatementWord, commaSeparated, complainOfHabit } from "./recovery.ts";
import { templateLiteral } from "./templates.ts";
import {
  ASSIGNMENT_OPERATORS,
  isKeyword,
  spanOf,
  type AssignmentOperator,
  type BinaryOperator,
  type PrefixOperator,
  type Token,
  type TokenKind,
} from "./token.ts";
import { quoted } from "./wording.ts";

const ASSIGNMENT_LEVEL = 0;
const LEVELS = perDialect(
  ({ binaryLevels }): ReadonlyMap<TokenKind, number> =>
    new Map(
      [ASSIGNMENT_OPERATORS, ...binaryLevels].flatMap((operators, level) =>
        operators.map((kind) => [kind, level] as const),
      ),
    ),
);
const NESTING_STARTS: ReadonlySet<TokenKind> = new Set(["(", "[", "struct", "fn", "template-head"]);

/** How tightly a token binds as an operator, from 0 for an assignment; -1 if it is none. */
export const levelOf = (cursor: Cursor, { kind }: Token): number => LEVELS[cursor.rules.name].get(kind) ?? -1;
const levelAt = (cursor: Cursor): number => levelOf(cursor, cursor.token);

/** `standsAlone` is for a whole statement or arm, which may be an assignment in either dialect. */
export function expression(cursor: Cursor, standsAlone = false): Expression {
  let value = conditional(cursor);
  if (levelAt(cursor) !== ASSIGNMENT_LEVEL) return value;
  const { first } = value;
  const steps: AssignmentStep[] = [];
  do {
    if (!cursor.rules.sharesCells) {
      if (standsAlone && steps.length === 0) checkTarget(cursor, value);
      else complainOfAssignment(cursor);
    }
    steps.push({ target: value, operator: cursor.take() as Token<AssignmentOperator> });
    value = conditional(cursor);
  } while (levelAt(cursor) === ASSIGNMENT_LEVEL);
  return { kind: "assignment", first, last: value.last, steps, value };
}

/** Reads something one level of nesting deeper. */
function deeper(cursor: Cursor, read: (cursor: Cursor) => Expression): Expression {
  if (cursor.depth >= MAX_NESTING) return cursor.at("end") ? missingValue(cursor) : cursor.skipTooDeep();
  cursor.depth++;
  const inner = read(cursor);
  cursor.depth--;
  return inner;
}

function operation(cursor: Cursor): Expression {
  const value = binary(cursor, ASSIGNMENT_LEVEL + 1);
  if (!atMissingOperator(cursor)) return value;
  while (atMissingOperator(cursor)) {
    passMissingOperator(cursor);
    if (atExpression(cursor) && !cursor.onNewLine) binary(cursor, ASSIGNMENT_LEVEL + 1);
  }
  return cursor.invalid(value.first);
}

function conditional(cursor: Cursor): Expression {
  let value = operation(cursor);
  if (!cursor.at("?") || !cursor.rules.choicesHaveValues) return value;
  const { first } = value;
  const branches: ConditionalBranch[] = [];
  do {
    const mark = cursor.take();
    if (!atItem(cursor)) {
      const help = "To ask whether there is a value, write `x != null`.";
      cursor.complain({ span: spanOf(mark), message: "A `?` needs two values after it, as in `test ? a : b`", help });
    }
    branches.push({ condition: value, value: deeper(cursor, expression) });
    value =
      cursor.expect(":", "and the value for when the test is false").kind === ":"
        ? operation(cursor)
        : cursor.invalid();
  } while (cursor.at("?"));
  return { kind: "conditional", first, last: value.last, branches, otherwise: value };
}

function binary(cursor: Cursor, loosest: number): Expression {
  let head = prefixed(cursor);
  for (let level = levelAt(cursor); level >= loosest; level = levelAt(cursor)) {
    const steps: BinaryStep[] = [];
    do {
      steps.push({ operator: cursor.take() as Token<BinaryOperator>, operand: binary(cursor, level + 1) });
    } while (levelAt(cursor) === level);
    head = { kind: "binary", first: head.first, last: steps[steps.length - 1].operand.last, head, steps };
    if (cursor.rules.refusesUnclearGrouping) checkGrouping(cursor, head);
  }
  return head;
}

function power(cursor: Cursor): Expression {
  const head = postfix(cursor, atom(cursor));
  if (!cursor.at("**")) return head;
  const step = { operator: cursor.take() as Token<BinaryOperator>, operand: deeper(cursor, prefixed) };
  return { kind: "binary", first: head.first, last: step.operand.last, head, steps: [step] };
}

function prefixed(cursor: Cursor): Expression {
  const { kind } = cursor.token;
  if (kind !== "-" && kind !== "+" && kind !== "!" && kind !== "*") return power(cursor);
  const { hasIntegerTypes, sharesCells } = cursor.rules;
  const next = hasIntegerTypes && (kind === "-" || kind === "+") ? cursor.peek() : undefined;
  if (next?.kind === "number" && next.start === cursor.token.end) {
    return postfix(cursor, numberLiteral(cursor, cursor.take()));
  }
  if (cursor.depth >= MAX_NESTING) return cursor.skipTooDeep();
  const before = cursor.tokens.at(-1);
  if (before?.kind === kind && cursor.touching && next && (kind === "+" || next.kind === ";")) {
    const span = { start: before.start, end: cursor.token.end };
    const fix = next.kind === ";" ? replacing(span, ` ${kind}= 1`, `Write \`${kind}= 1\``) : undefined;
    cursor.complain({
      span,
      message: `There is no \`${kind}${kind}\` operator`,
      help: `Write \`x ${kind}= 1;\`.`,
      fix,
    });
    return cursor.invalid(cursor.skip());
  }
  if (kind === "+" || (kind === "*" && !sharesCells)) {
    cursor.expected(
      "a value",
      cursor.advice({
        adastra: "A `+` goes between two values, or directly before a digit, as in +5.",
        plain: `A \`${kind}\` goes between two values.`,
      }),
    );
    return cursor.invalid(cursor.skip());
  }
  const operator = cursor.take() as Token<PrefixOperator>;
  cursor.depth++;
  const operand = prefixed(cursor);
  cursor.depth--;
  if (operand.kind === "binary") cursor.report(prefixBeforePower(operator, operand));
  return { kind: "prefix", first: operator, last: operand.last, operator, operand };
}

function postfix(cursor: Cursor, head: Expression): Expression {
  let step = postfixStep(cursor);
  if (!step) return head;
  const steps = [step];
  while ((step = postfixStep(cursor))) steps.push(step);
  return { kind: "postfix", first: head.first, last: steps[steps.length - 1].last, head, steps };
}

function postfixStep(cursor: Cursor): PostfixStep | undefined {
  const first = cursor.token;
  if (first.kind === "?" && !cursor.rules.choicesHaveValues) return { kind: "query", first, last: cursor.take() };
  if (first.kind === "." || first.kind === "?.") {
    cursor.take();
    if (first.kind === "." || !cursor.at("[")) {
      const key = fieldKey(cursor);
      return { kind: "field", first, last: key, key };
    }
  }
  const open = cursor.token;
  const { kind } = open;
  if (kind !== "(" && kind !== "[") return undefined;
  if (cursor.depth >= MAX_NESTING) {
    const index = cursor.skipTooDeep();
    return { kind: "index", first, last: index.last, index };
  }
  cursor.take();
  cursor.depth++;
  if (kind === "(") {
    const args = commaSeparated(cursor, "an argument", atItem, expression);
    cursor.depth--;
    return { kind: "call", first, last: cursor.close(")", open), args };
  }
  const index = expression(cursor);
  if (cursor.at(":")) {
    const span = spanOf(cursor.token);
    cursor.complain({ span, message: "A slice is written with `..`, as in `items[0..3]`", fix: replacing(span, "..") });
    do cursor.skip();
    while (cursor.at("number") || cursor.at("name") || cursor.at(".") || cursor.at("-"));
  }
  cursor.depth--;
  return { kind: "index", first, last: cursor.close("]", open), index };
}

function fieldKey(cursor: Cursor): Token {
  if (cursor.at("name") || cursor.at("number")) return cursor.take();
  // A dot at the end of a half-typed line must not swallow the first word of the next statement.
  const startsStatement = atStatementWord(cursor) && cursor.onNewLine && ["name", "self"].includes(cursor.peek().kind);
  if (isKeyword(cursor.token.kind) && !startsStatement) return cursor.take();
  const isPoint = cursor.tokens.at(-2)?.kind === "number" && cursor.tokens.at(-3)?.kind !== ".";
  cursor.expected(isPoint ? "a digit after the point, as in 5.0" : "the name of a field after `.`");
  return cursor.missing();
}

function atom(cursor: Cursor): Expression {
  const first = cursor.token;
  // eslint-disable-next-line no-restricted-syntax -- any other token nests, or is an error
  switch (first.kind) {
    case "name":
      cursor.take();
      return first.flaw ? cursor.invalid(first) : { kind: "name", first, last: first, name: first.text };
    case "number":
      return numberLiteral(cursor);
    case "string":
      return stringLiteral(cursor);
    case "template":
      return { kind: "template", first, last: first, pieces: [templatePiece(cursor)], holes: [] };
    case "true":
    case "false":
      return { kind: "bool", first, last: cursor.take(), value: first.kind === "true" };
    case "max":
      return { kind: "number", first, last: cursor.take(), type: "unsigned", value: UNSIGNED_MAX };
    case "null":
    case "self":
    case "crate":
      return { kind: first.kind, first, last: cursor.take() };
  }
  const nests =
    NESTING_STARTS.has(first.kind) || atStruct(cursor) || (first.kind === "match" && cursor.rules.choicesHaveValues);
  return nests ? deeper(cursor, nestedAtom) : missingValue(cursor);
}

function nestedAtom(cursor: Cursor): Expression {
  const first = cursor.token;
  if (first.kind === "template-head") return templateLiteral(cursor);
  if (first.kind === "{") {
    if (!cursor.rules.hasArrays) return structLiteral(cursor, first);
    const fix = replacing({ start: first.start, end: first.start }, "struct ", "Add `struct`");
    cursor.complain({ span: spanOf(first), message: "A struct starts with the word `struct`", help: STRUCT_HELP, fix });
    return structLiteral(cursor, first);
  }
  cursor.take();
  if (first.kind === "fn") return functionLiteral(cursor, first);
  if (first.kind === "struct") return structLiteral(cursor, first);
  if (first.kind === "match") return matchValue(cursor, first);
  if (first.kind === "[") {
    if (!cursor.rules.hasArrays) return listLiteral(cursor, first);
    const items = commaSeparated(cursor, "a value", atItem, expression);
    return { kind: "array", first, last: cursor.close("]", first), items };
  }
  const inner = expression(cursor);
  if (!cursor.at(")")) complainOfHabit(cursor);
  return { kind: "group", first, last: cursor.close(")", first), inner };
}

const CHOICE_HELP: PerDialect<string> = {
  adastra: "Write `let x;` first, and set `x = …` in each branch.",
  plain: "Write `test ? a : b`, or a `match`.",
};

function missingValue(cursor: Cursor): Expression {
  const { token } = cursor;
  if (token.kind === "++" || token.kind === "--") {
    passMissingOperator(cursor);
    if (cursor.at("name")) cursor.skip();
    return cursor.invalid(token);
  }
  if (token.kind === "." && cursor.peek().kind === "number") {
    const fix = replacing({ start: token.start, end: token.start }, "0", "Add the 0");
    cursor.complain({ span: spanOf(token), message: "A number needs a digit before its point, as in 0.5", fix });
    cursor.skip();
    return cursor.invalid(token);
  }
  if (cursor.tokens.at(-1)?.kind === "%" && cursor.tokens.at(-2)?.kind === "number") {
    cursor.expected("a value", "`%` gives the remainder of a division. For 10 per cent, write 0.1.");
    return cursor.invalid();
  }
  const gives = (token.kind === "if" || token.kind === "match") && !cursor.onNewLine;
  cursor.expected("a value", gives ? `${quoted(token.text)} gives no value. ${cursor.advice(CHOICE_HELP)}` : undefined);
  return cursor.invalid();
}

// Expressions, by precedence climbing. Operators of one level, assignments and postfix steps are read in loops.
import { MAX_NESTING, type Cursor } from "./cursor.ts";
import { replacing } from "./flaws.ts";
import { FUNCTION_HELP, STRUCT_HELP } from "./habits.ts";
import { isDigitRun, numberLiteral, stringLiteral, UNSIGNED_MAX } from "./literals.ts";
import type {
  AssignmentStep,
  BinaryStep,
  Expression,
  FunctionLiteral,
  PostfixStep,
  StructEntry,
  StructLiteral,
} from "./nodes.ts";
import { atExpression, atStatementWord, commaSeparated, complainOfHabit, declaredName } from "./recovery.ts";
import { blockContents } from "./statements.ts";
import {
  ASSIGNMENT_OPERATORS,
  BINARY_LEVELS,
  isKey,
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
const LEVELS: ReadonlyMap<TokenKind, number> = new Map(
  [ASSIGNMENT_OPERATORS, ...BINARY_LEVELS].flatMap((operators, level) =>
    operators.map((kind) => [kind, level] as const),
  ),
);
const NESTING_STARTS: ReadonlySet<TokenKind> = new Set(["(", "[", "{", "struct", "fn"]);

const levelAt = (cursor: Cursor): number => LEVELS.get(cursor.token.kind) ?? -1;

export function expression(cursor: Cursor): Expression {
  let value = binary(cursor, ASSIGNMENT_LEVEL + 1);
  if (levelAt(cursor) !== ASSIGNMENT_LEVEL) return value;
  const { first } = value;
  const steps: AssignmentStep[] = [];
  do {
    steps.push({ target: value, operator: cursor.take() as Token<AssignmentOperator> });
    value = binary(cursor, ASSIGNMENT_LEVEL + 1);
  } while (levelAt(cursor) === ASSIGNMENT_LEVEL);
  return { kind: "assignment", first, last: value.last, steps, value };
}

function binary(cursor: Cursor, loosest: number): Expression {
  let head = prefixed(cursor);
  for (let level = levelAt(cursor); level >= loosest; level = levelAt(cursor)) {
    const steps: BinaryStep[] = [];
    do {
      steps.push({ operator: cursor.take() as Token<BinaryOperator>, operand: binary(cursor, level + 1) });
    } while (levelAt(cursor) === level);
    head = { kind: "binary", first: head.first, last: steps[steps.length - 1].operand.last, head, steps };
  }
  return head;
}

function prefixed(cursor: Cursor): Expression {
  const { kind } = cursor.token;
  if (kind !== "-" && kind !== "+" && kind !== "!" && kind !== "*") return postfix(cursor, atom(cursor));
  const next = kind === "-" || kind === "+" ? cursor.peek() : undefined;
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
  if (kind === "+") {
    cursor.expected("a value", "A `+` goes between two values, or directly before a digit, as in +5.");
    return cursor.invalid(cursor.skip());
  }
  const operator = cursor.take() as Token<PrefixOperator>;
  cursor.depth++;
  const operand = prefixed(cursor);
  cursor.depth--;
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
  const { kind } = first;
  if (kind === "?") return { kind: "query", first, last: cursor.take() };
  if (kind === ".") {
    cursor.take();
    const key = fieldKey(cursor);
    return { kind: "field", first, last: key, key };
  }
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
    return { kind: "call", first, last: cursor.close(")", first), args };
  }
  const index = expression(cursor);
  if (cursor.at(":")) {
    const span = spanOf(cursor.token);
    cursor.complain({ span, message: "A slice is written with `..`, as in `items[0..3]`", fix: replacing(span, "..") });
    do cursor.skip();
    while (cursor.at("number") || cursor.at("name") || cursor.at(".") || cursor.at("-"));
  }
  cursor.depth--;
  return { kind: "index", first, last: cursor.close("]", first), index };
}

/** Braces count, so that a struct without its keyword gets a message of its own. */
const atItem = (cursor: Cursor): boolean => atExpression(cursor) || cursor.at("{");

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
    case "true":
    case "false":
      return { kind: "bool", first, last: cursor.take(), value: first.kind === "true" };
    case "max":
      return { kind: "number", first, last: cursor.take(), type: "unsigned", value: UNSIGNED_MAX };
    case "self":
    case "crate":
      return { kind: first.kind, first, last: cursor.take() };
  }
  if (!NESTING_STARTS.has(first.kind) || (first.kind === "{" && !atBareStruct(cursor))) return missingValue(cursor);
  if (cursor.depth >= MAX_NESTING) return cursor.skipTooDeep();
  cursor.depth++;
  const nested = nestedAtom(cursor, first);
  cursor.depth--;
  return nested;
}

function nestedAtom(cursor: Cursor, first: Token): Expression {
  if (first.kind === "{") {
    const fix = replacing({ start: first.start, end: first.start }, "struct ", "Add `struct`");
    cursor.complain({ span: spanOf(first), message: "A struct starts with the word `struct`", help: STRUCT_HELP, fix });
    return structLiteral(cursor, first);
  }
  cursor.take();
  if (first.kind === "fn") return functionLiteral(cursor, first);
  if (first.kind === "struct") return structLiteral(cursor, first);
  if (first.kind === "[") {
    const items = commaSeparated(cursor, "a value", atItem, expression);
    return { kind: "array", first, last: cursor.close("]", first), items };
  }
  const inner = expression(cursor);
  if (!cursor.at(")")) complainOfHabit(cursor);
  return { kind: "group", first, last: cursor.close(")", first), inner };
}

/** Whether the `{` at the cursor is meant as a value, and not as the body of an `if` with half a condition. */
function atBareStruct(cursor: Cursor): boolean {
  const before = cursor.tokens.findLast((token) => token.kind !== "comment");
  return !before || LEVELS.get(before.kind) === undefined
    ? !["if", "in", "!"].includes(before?.kind ?? "")
    : before.kind === "=";
}

function missingValue(cursor: Cursor): Expression {
  const { token } = cursor;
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
  const help = `${quoted(token.text)} gives no value. Write \`let x;\` first, and set \`x = …\` in each branch.`;
  cursor.expected("a value", gives ? help : undefined);
  return cursor.invalid();
}

function atEntry(cursor: Cursor): boolean {
  if (cursor.at("name") || cursor.at("number") || cursor.at("string")) return true;
  return isKeyword(cursor.token.kind) && (!atStatementWord(cursor) || cursor.peek().kind === ":");
}

function structEntry(cursor: Cursor): StructEntry {
  const key = cursor.token;
  if (key.kind === "string" || (key.kind === "number" && !isDigitRun(key))) {
    const bare = key.text.slice(1, -1);
    const fix = key.kind === "string" && isKey(bare) ? replacing(spanOf(key), bare, "Remove the quotes") : undefined;
    const help = 'For any other key, add the field afterwards: value["any key"] = 1;';
    cursor.complain({ span: spanOf(key), message: "A key is a name or a run of digits, without quotes", help, fix });
  }
  cursor.take();
  if (!cursor.takeIf(":")) {
    cursor.expected(`\`:\` and a value after the key ${quoted(key.text)}`, STRUCT_HELP);
    if (cursor.at("=")) cursor.skip();
  }
  const value = expression(cursor);
  return { kind: "entry", first: key, last: value.last, key, value };
}

/** Before a statement's own word or the end, the `;` more likely follows a struct that was never closed. */
function takeSemicolonAsComma(cursor: Cursor): boolean {
  const next = cursor.at(";") ? cursor.peek().kind : undefined;
  if (next !== "name" && next !== "}") return false;
  const span = spanOf(cursor.token);
  cursor.complain({ span, message: "A struct's entries are separated by `,`, not `;`", fix: replacing(span, ",") });
  cursor.skip();
  return true;
}

function structLiteral(cursor: Cursor, first: Token): StructLiteral {
  const open = cursor.expect("{", "after `struct`");
  if (open.kind === "missing") return { kind: "struct", first, last: open, open, entries: [] };
  const entries = commaSeparated(cursor, "a key", atEntry, structEntry, takeSemicolonAsComma);
  return { kind: "struct", first, last: cursor.close("}", open), open, entries };
}

const atParameter = (cursor: Cursor): boolean =>
  cursor.at("name") || (isKeyword(cursor.token.kind) && !atStatementWord(cursor));

function parameter(cursor: Cursor): Token {
  const { token } = cursor;
  const name = declaredName(cursor, "a parameter's name");
  if (cursor.token === token) cursor.skip();
  if (cursor.at(":") || cursor.at("="))
    cursor.expected("`,` or `)`", "A parameter is a name alone, with no type or default.");
  return name;
}

/** Reads a function from its parameters on. The caller has counted its level of nesting, which its block shares. */
export function functionLiteral(cursor: Cursor, first: Token): FunctionLiteral {
  if (!cursor.at("(")) cursor.expected("`(` after `fn`", FUNCTION_HELP);
  const open = cursor.takeIf("(") ?? cursor.missing();
  const parameters = open.kind === "(" ? commaSeparated(cursor, "a parameter's name", atParameter, parameter) : [];
  const parameterList = { first: open, last: open.kind === "(" ? cursor.close(")", open) : open };
  const { inFunction } = cursor;
  cursor.inFunction = true;
  const body = cursor.at("{") ? blockContents(cursor) : expression(cursor);
  cursor.inFunction = inFunction;
  const node: FunctionLiteral = { kind: "function", first, last: body.last, parameters, parameterList, body };
  if (!inFunction) cursor.functions.push({ node, depth: cursor.depth });
  return node;
}

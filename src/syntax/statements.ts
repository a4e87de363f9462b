// Statements. Each rule takes at least one token and never throws, so any text gives a tree.
import { opensStruct, refusesLoneField } from "./collections.ts";
import { MAX_NESTING, type Cursor } from "./cursor.ts";
import type { PerDialect } from "./dialect.ts";
import { expression } from "./expressions.ts";
import { functionLiteral } from "./functions.ts";
import { FUNCTION_HELP, HABITS, LOOP_HELP } from "./habits.ts";
import { asMatchValue, matchStatement } from "./match.ts";
import type { Block, Expression, IfBranch, IfStatement, Statement } from "./nodes.ts";
import {
  answersHabits,
  atExpression,
  atStatementWord,
  complainOfHabit,
  declaredName,
  foreignWord,
  semicolon,
} from "./recovery.ts";
import { spanOf, type Token } from "./token.ts";
import { quoted } from "./wording.ts";

/** What a statement stands directly in, if that is something with a result. */
type Body = "script" | "function" | undefined;

const FOR_HELP: PerDialect<string> = {
  adastra: LOOP_HELP,
  plain: "Write `for item in items { … }`, `for i, item in items { … }` or `for n in 0..10 { … }`.",
};

const COMPUTED_KEY_HELP = "Here, `{ [` opens a block. For a struct, write `struct { [key]: value }`.";

/** Whether what has just been read is the last of `body`, and so its result. */
const endsBody = (cursor: Cursor, body: Body): boolean =>
  cursor.rules.choicesHaveValues && body !== undefined && (cursor.at("end") || (body === "function" && cursor.at("}")));

const resultOf = (value: Expression): Statement => ({ kind: "return", first: value.first, last: value.last, value });

export function statement(cursor: Cursor, body?: Body): Statement {
  const first = cursor.token;
  switch (first.kind) {
    case ";":
      return { kind: "empty", first, last: cursor.take() };
    case "{":
      return opensStruct(cursor) || (body && refusesLoneField(cursor))
        ? expressionStatement(cursor, body)
        : block(cursor);
    case "let":
      return letStatement(cursor, cursor.take());
    case "use":
      return useStatement(cursor, cursor.take());
    case "if":
      return ifStatement(cursor);
    case "match": {
      const node = matchStatement(cursor, cursor.take());
      const value = node.kind === "match" && endsBody(cursor, body) ? asMatchValue(node) : undefined;
      return value ? resultOf(value) : node;
    }
    case "while":
      return whileStatement(cursor, cursor.take());
    case "for":
      return forStatement(cursor, cursor.take());
    case "loop":
      return loopStatement(cursor, cursor.take());
    case "break":
    case "continue":
      cursor.take();
      return { kind: first.kind, first, last: semicolon(cursor) };
    case "return": {
      cursor.take();
      const ends = cursor.at(";") || cursor.at("}") || cursor.at("end");
      const value = ends ? undefined : expression(cursor);
      return { kind: "return", first, last: semicolon(cursor), value };
    }
    case "fn":
      return cursor.peek().kind === "name" ? namedFunction(cursor) : expressionStatement(cursor, body);
    // eslint-disable-next-line no-restricted-syntax -- any other token starts an expression, or is an error
    default:
      return atExpression(cursor) ? expressionStatement(cursor, body) : strayTokens(cursor);
  }
}

/** Reads from a `{` to its `}`. What it makes of them depends on nothing outside but the depth of nesting. */
export function blockContents(cursor: Cursor, body?: Body): Block {
  const first = cursor.take();
  const statements: Statement[] = [];
  while (!cursor.at("}") && !cursor.at("end")) statements.push(statement(cursor, body));
  return { kind: "block", first, last: cursor.close("}", first), statements };
}

export function block(cursor: Cursor): Block {
  if (!cursor.at("{")) {
    complainOfHabit(cursor);
    cursor.expected("`{`", "The statements go between `{` and `}`, even if there is only one.");
    while (!cursor.onNewLine && !atStatementWord(cursor) && !["{", "}", ";", "end"].includes(cursor.token.kind)) {
      cursor.skip();
    }
  }
  if (!cursor.at("{") || cursor.depth >= MAX_NESTING) {
    const gap = cursor.at("{") ? cursor.skipTooDeep() : cursor.invalid();
    return { kind: "block", first: gap.first, last: gap.last, statements: [gap] };
  }
  cursor.depth++;
  const node = blockContents(cursor);
  cursor.depth--;
  return node;
}

function letStatement(cursor: Cursor, first: Token): Statement {
  const name = declaredName(cursor, "a variable's name", "Write `let total = 0;`.");
  if (cursor.at(":")) {
    cursor.expected("`=`", "A variable takes its type from its value, so none is written.");
    cursor.skip();
    if (cursor.at("name")) cursor.skip();
  }
  if (cursor.takeIf("=")) {
    const value = expression(cursor);
    return { kind: "let", first, last: semicolon(cursor), name, value };
  }
  if (cursor.at(";")) return { kind: "let", first, last: cursor.take(), name, value: undefined };
  cursor.expected("`=` and a value", "Write `let total = 0;`. Each variable has a `let` of its own.");
  const value = cursor.invalid();
  return { kind: "let", first, last: semicolon(cursor), name, value };
}

function useStatement(cursor: Cursor, first: Token): Statement {
  const path: Token[] = [];
  do {
    if (cursor.at("name") || (path.length === 0 && cursor.at("crate"))) path.push(cursor.take());
    else {
      cursor.expected("the name of a package", "Write `use math;` or `use modules.name;`.");
      path.push(cursor.missing());
      if (cursor.at("number")) cursor.skip();
    }
  } while (cursor.takeIf("."));
  return { kind: "use", first, last: semicolon(cursor), path };
}

function ifStatement(cursor: Cursor): IfStatement {
  const branches: IfBranch[] = [];
  for (;;) {
    const keyword = cursor.take();
    const condition = expression(cursor);
    const body = block(cursor);
    branches.push({ kind: "branch", first: keyword, last: body.last, condition, body });
    const continues = cursor.takeIf("else");
    if (continues && cursor.at("if")) continue;
    const otherwise = continues && block(cursor);
    return { kind: "if", first: branches[0].first, last: (otherwise ?? body).last, branches, otherwise };
  }
}

function loopStatement(cursor: Cursor, first: Token): Statement {
  const body = block(cursor);
  return { kind: "loop", first, last: body.last, body };
}

function whileStatement(cursor: Cursor, first: Token): Statement {
  const condition = expression(cursor);
  const body = block(cursor);
  return { kind: "while", first, last: body.last, condition, body };
}

function forStatement(cursor: Cursor, first: Token): Statement {
  const help = cursor.advice(FOR_HELP);
  const variable = (): Token => declaredName(cursor, "the name of the loop's variable", help);
  const leading = variable();
  const key = !cursor.rules.hasArrays && cursor.takeIf(",") ? leading : undefined;
  const name = key ? variable() : leading;
  if (!cursor.takeIf("in")) {
    cursor.expected("`in`", help);
    while (!cursor.onNewLine && !["{", "}", "end"].includes(cursor.token.kind)) cursor.skip();
    return loopAround(cursor, first, name);
  }
  const iterable = expression(cursor);
  const body = block(cursor);
  return { kind: "for", first, last: body.last, key, name, iterable, body };
}

/** The body of a loop whose head could not be read. It stays a loop so that its `break` is no second error. */
function loopAround(cursor: Cursor, first: Token, name: Token): Statement {
  const iterable = cursor.invalid();
  const body = block(cursor);
  return { kind: "for", first, last: body.last, key: undefined, name, iterable, body };
}

function expressionStatement(cursor: Cursor, body: Body): Statement {
  const first = cursor.token;
  const value = expression(cursor, true);
  if (cursor.at(";")) return { kind: "expression", first, last: cursor.take(), expression: value };
  if (value.kind !== "assignment" && endsBody(cursor, body)) return resultOf(value);
  const isForeign =
    answersHabits(cursor) &&
    first.kind === "name" &&
    HABITS.has(first.text) &&
    (value.kind === "name" || cursor.at("{"));
  if (isForeign) return foreignStatement(cursor, first);
  if (value.kind === "list" && cursor.at(":")) cursor.expected("`;` to end the statement", COMPUTED_KEY_HELP);
  const isLast = (cursor.at("}") || cursor.at("end")) && value.kind !== "assignment";
  const help = isLast ? "Each statement ends with `;`. To give a value back, write `return value;`." : undefined;
  return { kind: "expression", first, last: semicolon(cursor, help), expression: value };
}

/** Reads on from a word such as `var` or `while` as the writer meant it. */
function foreignStatement(cursor: Cursor, word: Token): Statement {
  cursor.complain(foreignWord(word));
  const { help, instead } = HABITS.get(word.text)!;
  if (instead === "let") return letStatement(cursor, word);
  if (help === FUNCTION_HELP && cursor.at("name")) return functionDeclaration(cursor, word);
  while (!cursor.onNewLine && !["{", "}", ";", "end"].includes(cursor.token.kind)) cursor.skip();
  return cursor.at("{") ? loopAround(cursor, word, cursor.missing()) : cursor.invalid(word);
}

function namedFunction(cursor: Cursor): Statement {
  const first = cursor.token;
  cursor.complain({ span: spanOf(first), message: "A function gets its name from `let`", help: FUNCTION_HELP });
  return functionDeclaration(cursor, cursor.take());
}

/** `fn name(a) { … }`, read as the `let` that it should be. */
function functionDeclaration(cursor: Cursor, first: Token): Statement {
  if (cursor.depth >= MAX_NESTING) return { ...cursor.skipTooDeep(), first };
  const name = cursor.take();
  cursor.depth++;
  const value = functionLiteral(cursor, cursor.missing());
  cursor.depth--;
  return { kind: "let", first, last: value.last, name, value };
}

function strayTokens(cursor: Cursor): Statement {
  const first = cursor.token;
  const span = spanOf(first);
  if (first.kind === "else") {
    cursor.complain({
      span,
      message: "This `else` has no `if`",
      help: "It must come straight after the `}` of an `if`.",
    });
  } else if (first.kind === ")" || first.kind === "]" || first.kind === "}") {
    cursor.complain({
      span,
      message: `This ${quoted(first.text)} closes nothing`,
      help: "Remove it, or open it earlier.",
    });
  } else {
    cursor.expected("a statement");
  }
  do cursor.skip();
  while (!atExpression(cursor) && !atStatementWord(cursor) && !["{", "}", ";", "end"].includes(cursor.token.kind));
  return cursor.invalid(first);
}

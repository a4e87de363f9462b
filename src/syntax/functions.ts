import { opensStruct } from "./collections.ts";
import type { Cursor } from "./cursor.ts";
import { expression } from "./expressions.ts";
import { FUNCTION_HELP } from "./habits.ts";
import type { FunctionLiteral } from "./nodes.ts";
import { atStatementWord, commaSeparated, declaredName } from "./recovery.ts";
import { blockContents } from "./statements.ts";
import { isKeyword, type Token } from "./token.ts";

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
  const body = cursor.at("{") && !opensStruct(cursor) ? blockContents(cursor, "function") : expression(cursor);
  cursor.inFunction = inFunction;
  const node: FunctionLiteral = { kind: "function", first, last: body.last, parameters, parameterList, body };
  if (!inFunction) cursor.functions.push({ node, depth: cursor.depth });
  return node;
}

// `match`, as a statement and as plain's value.
import { atStruct, opensStruct } from "./collections.ts";
import { MAX_NESTING, type Cursor } from "./cursor.ts";
import { expression } from "./expressions.ts";
import {
  isElse,
  type Block,
  type Expression,
  type MatchArm,
  type MatchStatement,
  type MatchValue,
  type Statement,
} from "./nodes.ts";
import { atExpression, atStatementWord, complainOfGap } from "./recovery.ts";
import { block } from "./statements.ts";
import { spanOf, type Token } from "./token.ts";
import { quoted } from "./wording.ts";

type Body = Block | Expression;

const atPattern = (cursor: Cursor): boolean => atExpression(cursor) || (!cursor.rules.hasArrays && atStruct(cursor));

function patterns(cursor: Cursor): Expression[] {
  if (cursor.takeIf("else")) return [];
  const all = [expression(cursor)];
  while (cursor.rules.choicesHaveValues && cursor.takeIf(",")) all.push(expression(cursor));
  return all;
}

function arm<ArmBody extends Body>(cursor: Cursor, readBody: (cursor: Cursor) => ArmBody): MatchArm<ArmBody> {
  const first = cursor.token;
  const tested = patterns(cursor);
  if (cursor.at(",")) {
    cursor.expected(
      "`=>`",
      cursor.advice({
        adastra: 'An arm has one value. For several, write `match { x == "a" || x == "b" => … }`.',
        plain: "`else` is an arm of its own.",
      }),
    );
  }
  const arrow = cursor.expect("=>", "after the arm's value");
  if (arrow.kind === "missing" && (cursor.at(":") || cursor.at("="))) cursor.skip();
  const body = readBody(cursor);
  if (!cursor.takeIf(",") && body.kind !== "block" && !cursor.at("}")) {
    complainOfGap(cursor, ",", "An arm without braces ends with `,`.");
  }
  return { kind: "arm", first, last: body.last, patterns: tested, arrow, body };
}

/** Reads from the `{` to the `}`. The caller has counted their level of nesting. */
function arms<ArmBody extends Body>(
  cursor: Cursor,
  readBody: (cursor: Cursor) => ArmBody,
): { open: Token; arms: MatchArm<ArmBody>[]; last: Token } {
  const open = cursor.expect("{", "to start the arms");
  const all: MatchArm<ArmBody>[] = [];
  if (open.kind === "missing") return { open, arms: all, last: open };
  while (!cursor.at("}") && !cursor.at("end")) {
    if (cursor.at("else") || atPattern(cursor)) all.push(arm(cursor, readBody));
    else if (atStatementWord(cursor)) break;
    else {
      cursor.expected("an arm, such as `1 => { … }`");
      cursor.skip();
    }
  }
  return { open, arms: all, last: cursor.close("}", open) };
}

const subjectOf = (cursor: Cursor): Expression | undefined => (cursor.at("{") ? undefined : expression(cursor));

function statementBody(cursor: Cursor): Body {
  if (cursor.at("{")) return opensStruct(cursor) ? expression(cursor, true) : block(cursor);
  return atStatementWord(cursor) && !atExpression(cursor) ? bareArmBody(cursor) : expression(cursor, true);
}

function bareArmBody(cursor: Cursor): Block {
  const first = cursor.token;
  const message = `${quoted(first.text)} starts a statement, so this arm needs braces`;
  cursor.complain({ span: spanOf(first), message, help: "Write the arm like `1 => { return 5; }`." });
  do cursor.skip();
  while (!cursor.onNewLine && ![",", "}", "end"].includes(cursor.token.kind));
  const gap = cursor.invalid(first);
  return { kind: "block", first, last: gap.last, statements: [gap] };
}

export function matchStatement(cursor: Cursor, first: Token): Statement {
  const subject = subjectOf(cursor);
  if (cursor.at("{") && cursor.depth >= MAX_NESTING) return { ...cursor.skipTooDeep(), first };
  cursor.depth++;
  const rest = arms(cursor, statementBody);
  cursor.depth--;
  return { kind: "match", first, subject, ...rest };
}

function valueBody(cursor: Cursor): Expression {
  if (!cursor.at("{") || atStruct(cursor)) return expression(cursor);
  const help = "Write `1 => value,`. To run statements, make the `match` a statement of its own.";
  cursor.complain({
    span: spanOf(cursor.token),
    message: "This `match` gives a value, so its arms are expressions",
    help,
  });
  const gap = cursor.invalid(block(cursor).first);
  // A comma is not needed after a block, so its absence is no second error.
  cursor.hush();
  return gap;
}

/** Reads on from the keyword. The caller has counted its level of nesting. */
export function matchValue(cursor: Cursor, first: Token): MatchValue {
  const subject = subjectOf(cursor);
  const rest = arms(cursor, valueBody);
  if (rest.last.kind === "}" && !rest.arms.some(isElse)) {
    const help = "Add an arm for all other values, such as `else => null`.";
    cursor.report({ span: spanOf(first), message: "A `match` that gives a value needs an `else`", help });
  }
  return { kind: "match-value", first, subject, ...rest };
}

const givesValue = (arm: MatchArm): arm is MatchArm<Expression> =>
  arm.body.kind !== "block" && arm.body.kind !== "assignment";

/** The statement as a value, if it has an `else` and each arm has a value. */
export function asMatchValue(statement: MatchStatement): MatchValue | undefined {
  const { arms } = statement;
  return arms.some(isElse) && arms.every(givesValue) ? { ...statement, kind: "match-value", arms } : undefined;
}

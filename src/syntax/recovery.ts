// Where the parser picks up again after an error, and how it words the common ones.
import type { Cursor } from "./cursor.ts";
import { perDialect } from "./dialect.ts";
import { replacing, type Complaint } from "./flaws.ts";
import { FUNCTION_HELP, HABITS } from "./habits.ts";
import { isKeyword, spanOf, VALUE_WORDS, type Token, type TokenKind } from "./token.ts";
import { quoted, tokenName } from "./wording.ts";

// prettier-ignore
const EXPRESSION_STARTS = perDialect(({ name }): ReadonlySet<TokenKind> => new Set([
  ...VALUE_WORDS[name], "name", "number", "string", "template", "template-head", "(", "[", "-", "+", "!", "*", "++", "--",
]));
// prettier-ignore
const STATEMENT_WORDS: ReadonlySet<TokenKind> = new Set([
  "let", "use", "if", "match", "loop", "while", "for", "break", "continue", "return",
]);
const ENDS: ReadonlySet<TokenKind> = new Set([";", ")", "]", "}", "end"]);
const PREFIX_WORDS: ReadonlySet<string> = new Set(["not", "NOT", "typeof", "new"]);

export const atExpression = (cursor: Cursor): boolean => EXPRESSION_STARTS[cursor.rules.name].has(cursor.token.kind);
export const isStatementWord = ({ kind }: Token): boolean => STATEMENT_WORDS.has(kind);
export const atStatementWord = (cursor: Cursor): boolean => isStatementWord(cursor.token);

/** Whether the next token belongs to something around the list being read. */
const atListEnd = (cursor: Cursor): boolean => ENDS.has(cursor.token.kind) || atStatementWord(cursor);

export function foreignWord(word: Token): Complaint {
  const span = spanOf(word);
  const { help, instead } = HABITS.get(word.text)!;
  return {
    span,
    message: `There is no ${quoted(word.text)} in this language`,
    help,
    fix: instead === undefined ? undefined : replacing(span, instead),
  };
}

/** The word before the `(a, b)` just read, if it is one such as `function`. */
function foreignFunctionWord({ tokens }: Cursor): Token | undefined {
  if (tokens.at(-1)?.kind !== ")") return undefined;
  let index = tokens.length - 2;
  while (tokens[index]?.kind === "name" || tokens[index]?.kind === ",") index--;
  const word = tokens[index]?.kind === "(" ? tokens[index - 1] : undefined;
  return word && HABITS.get(word.text)?.help === FUNCTION_HELP ? word : undefined;
}

/** A habit that shows in the last token taken, once the next one cannot follow it. */
function habitBefore(cursor: Cursor): Complaint | undefined {
  const [earlier, last] = [cursor.tokens.at(-2), cursor.tokens.at(-1)];
  if (!last || cursor.onNewLine) return undefined;
  const span = spanOf(last);
  if (last.kind === "number" && cursor.at(",") && cursor.touching && cursor.peek().kind === "number") {
    const help = "Write 1000.50, with a point before the fraction and nothing between the thousands.";
    return { span: spanOf(cursor.token), message: "A number cannot have a comma in it", help };
  }
  if (!atExpression(cursor)) return undefined;
  if (last.kind === "name" && PREFIX_WORDS.has(last.text) && earlier?.kind !== ".") return foreignWord(last);
  if (last.kind !== "?") return undefined;
  if (earlier?.kind === "?") {
    const help = "Write `value_or(value, other)`.";
    return { span: { start: earlier.start, end: last.end }, message: "There is no `??` operator", help };
  }
  const help = "Write `let x; if condition { x = a; } else { x = b; }`.";
  return { span, message: "There is no `condition ? a : b`; here `?` only tests for nil", help };
}

/** Whether the parser itself answers other languages' habits. Plain's are answered after it, with surer fixes. */
export const answersHabits = (cursor: Cursor): boolean => cursor.rules.name === "adastra";

/** Says what the next token is doing there, if it is a known habit from another language. */
export function complainOfHabit(cursor: Cursor): void {
  if (!answersHabits(cursor)) return;
  const { token } = cursor;
  const span = spanOf(token);
  if (token.kind === "name" && HABITS.has(token.text) && !cursor.onNewLine) cursor.complain(foreignWord(token));
  const word = token.kind === "{" ? foreignFunctionWord(cursor) : undefined;
  if (word) cursor.complain({ ...foreignWord(word), fix: replacing(spanOf(word), "fn") });
  if (token.kind === "=>") {
    const help = "To compare, write `>=`. For a function, write `fn(x) x * 2`.";
    cursor.complain({ span, message: "`=>` belongs only in a `match`", help });
  }
  if (token.kind === "in") {
    const help = "To ask whether a list or a string holds a value, write `items.contains(value)`.";
    cursor.complain({ span, message: "`in` belongs only in a `for`", help });
  }
  const habit = habitBefore(cursor);
  if (habit) cursor.complain(habit);
}

export function complainOfGap(cursor: Cursor, sign: ";" | ",", help: string): void {
  complainOfHabit(cursor);
  const span = { start: cursor.end, end: cursor.end };
  const before = cursor.onNewLine || cursor.at("end") ? "here" : `before ${tokenName(cursor.token)}`;
  const fix = replacing(span, sign, `Add ${quoted(sign)}`);
  cursor.complain({ span, message: `A ${quoted(sign)} is missing ${before}`, help, fix });
}

/** Takes the `;` that ends a statement. Without one, whatever else is on the line is passed over. */
export function semicolon(cursor: Cursor, help = "Each statement ends with `;`."): Token {
  if (cursor.at(";")) return cursor.take();
  const resumes = (): boolean =>
    cursor.onNewLine || atStatementWord(cursor) || cursor.at("{") || cursor.at("}") || cursor.at("end");
  complainOfHabit(cursor);
  if (resumes() || atExpression(cursor)) complainOfGap(cursor, ";", help);
  else cursor.expected("`;` to end the statement");
  while (!cursor.at(";") && !resumes()) cursor.skip();
  return cursor.takeIf(";") ?? cursor.missing();
}

/** Takes the name of a new variable. */
export function declaredName(cursor: Cursor, what: string, help?: string): Token {
  if (cursor.at("name")) return cursor.take();
  const { token } = cursor;
  if (isKeyword(token.kind) && !cursor.onNewLine && cursor.peek().kind !== "name") {
    const message = `${quoted(token.text)} is a reserved word, so it cannot be ${what}`;
    cursor.complain({ span: spanOf(token), message, help: `Choose another name, such as \`${token.text}_value\`.` });
    cursor.skip();
  } else {
    cursor.expected(what, help);
    if (token.kind === "number" || token.kind === "string") cursor.skip();
  }
  return cursor.missing();
}

/**
 * Reads items with commas between them, up to a closing bracket or whatever else ends the list.
 * `atItem` says whether one starts at the cursor, and `item` must then take at least one token.
 */
export function commaSeparated<Item>(
  cursor: Cursor,
  what: string,
  atItem: (cursor: Cursor) => boolean,
  item: (cursor: Cursor) => Item,
  takeOtherSeparator?: (cursor: Cursor) => boolean,
): Item[] {
  const items: Item[] = [];
  for (;;) {
    if (atItem(cursor)) {
      items.push(item(cursor));
      if (cursor.takeIf(",")) continue;
      if (takeOtherSeparator?.(cursor)) continue;
      if (!atListEnd(cursor)) complainOfHabit(cursor);
      if (cursor.at("{") && (cursor.rules.hasArrays || !atItem(cursor))) return items;
      if (atItem(cursor)) complainOfGap(cursor, ",", "Put a comma between the items.");
    } else if (atListEnd(cursor) || cursor.at("{")) {
      return items;
    } else {
      cursor.expected(what);
      cursor.skip();
    }
  }
}

// Struct literals, and plain's lists.
import type { Cursor } from "./cursor.ts";
import type { PerDialect } from "./dialect.ts";
import { expression, levelOf } from "./expressions.ts";
import { replacing } from "./flaws.ts";
import { STRUCT_HELP } from "./habits.ts";
import { isDigitRun, stringLiteral } from "./literals.ts";
import type {
  ComputedEntry,
  Expression,
  ListLiteral,
  Spread,
  StructEntry,
  StructLiteral,
  StructPart,
} from "./nodes.ts";
import { atExpression, atStatementWord, commaSeparated, isStatementWord } from "./recovery.ts";
import { isKey, isKeyword, spanOf, type Token } from "./token.ts";
import { quoted } from "./wording.ts";

const ENTRY_HELP: PerDialect<string> = { adastra: STRUCT_HELP, plain: 'Write a struct as `{ name: "Ada", age: 36 }`.' };

const canBeKey = ({ kind }: Token): boolean =>
  kind === "name" || kind === "number" || kind === "string" || isKeyword(kind);

/** Whether the `{` at the cursor opens a struct, where a block could also stand. */
export function opensStruct(cursor: Cursor): boolean {
  if (cursor.rules.hasArrays) return false;
  const next = cursor.peek();
  if (!canBeKey(next)) return next.kind === "...";
  const after = cursor.peek(2).kind;
  return after === ":" || (after === "," && next.kind === "name");
}

/** Whether there is `{ name }` where it opens a block, though it can only be meant as a struct. If so, it is reported. */
export function refusesLoneField(cursor: Cursor): boolean {
  const name = cursor.peek();
  if (cursor.rules.hasArrays || name.kind !== "name" || cursor.peek(2).kind !== "}") return false;
  const entry = `${name.text}: ${name.text}`;
  cursor.complain({
    span: spanOf(cursor.token),
    message: "Here, braces around one name are a block and not a struct",
    help: `Write ${quoted(`{ ${entry} }`)}.`,
    fix: replacing(spanOf(name), entry),
  });
  return true;
}

/** Whether there is a `{` that is meant as a value, and not as the body of an `if` with half a condition. */
export function atStruct(cursor: Cursor): boolean {
  if (!cursor.at("{")) return false;
  if (!cursor.rules.hasArrays) return !isStatementWord(cursor.peek()) || opensStruct(cursor);
  const before = cursor.tokens.findLast((token) => token.kind !== "comment");
  return !before || levelOf(cursor, before) < 0 ? !["if", "in", "!"].includes(before?.kind ?? "") : before.kind === "=";
}

/** Braces count in Ad Astra too, so that a struct without its keyword gets a message of its own. */
export const atItem = (cursor: Cursor): boolean =>
  atExpression(cursor) || atStruct(cursor) || (cursor.rules.hasArrays && cursor.at("{"));

function spread(cursor: Cursor): Spread {
  const first = cursor.take();
  const value = expression(cursor);
  return { kind: "spread", first, last: value.last, value };
}

const atListItem = (cursor: Cursor): boolean => atItem(cursor) || cursor.at("...");
const listItem = (cursor: Cursor): Expression | Spread => (cursor.at("...") ? spread(cursor) : expression(cursor));

/** Reads on from the `[`. */
export function listLiteral(cursor: Cursor, first: Token): ListLiteral {
  const items = commaSeparated(cursor, "a value", atListItem, listItem);
  return { kind: "list", first, last: cursor.close("]", first), items };
}

function atEntry(cursor: Cursor): boolean {
  if (cursor.at("...") || (cursor.at("[") && !cursor.rules.hasArrays)) return true;
  return canBeKey(cursor.token) && (!atStatementWord(cursor) || cursor.peek().kind === ":");
}

/** Takes a key that is written out, and gives its text. */
function takeKey(cursor: Cursor): string {
  const key = cursor.token;
  const { hasArrays } = cursor.rules;
  if (key.kind === "string" && !hasArrays) return stringLiteral(cursor).value;
  const span = spanOf(key);
  const isOddNumber = key.kind === "number" && !isDigitRun(key);
  if (hasArrays && (key.kind === "string" || isOddNumber)) {
    const bare = key.text.slice(1, -1);
    const fix = key.kind === "string" && isKey(bare) ? replacing(span, bare, "Remove the quotes") : undefined;
    const help = 'For any other key, add the field afterwards: value["any key"] = 1;';
    cursor.complain({ span, message: "A key is a name or a run of digits, without quotes", help, fix });
  } else if (isOddNumber) {
    cursor.complain({ span, message: "A key that is not a name or a run of digits goes in quotes" });
  }
  return cursor.take().text;
}

function entryValue(cursor: Cursor, key: string): Expression {
  if (!cursor.takeIf(":")) {
    cursor.expected(`\`:\` and a value after ${key}`, cursor.advice(ENTRY_HELP));
    if (cursor.at("=")) cursor.skip();
  }
  return expression(cursor);
}

function structEntry(cursor: Cursor): StructEntry {
  const key = cursor.token;
  const name = takeKey(cursor);
  const isShorthand = key.kind === "name" && !key.flaw && !cursor.rules.hasArrays && (cursor.at(",") || cursor.at("}"));
  const value: Expression = isShorthand
    ? { kind: "name", first: key, last: key, name }
    : entryValue(cursor, `the key ${quoted(key.text)}`);
  return { kind: "entry", first: key, last: value.last, key, name, value };
}

function computedEntry(cursor: Cursor): ComputedEntry {
  const first = cursor.take();
  const index = expression(cursor);
  cursor.close("]", first);
  const value = entryValue(cursor, "the key");
  return { kind: "computed-entry", first, last: value.last, index, value };
}

const structPart = (cursor: Cursor): StructPart =>
  cursor.at("...") ? spread(cursor) : cursor.at("[") ? computedEntry(cursor) : structEntry(cursor);

/** Before a statement's own word or the end, the `;` more likely follows a struct that was never closed. */
function takeSemicolonAsComma(cursor: Cursor): boolean {
  const next = cursor.at(";") ? cursor.peek().kind : undefined;
  if (next !== "name" && next !== "}") return false;
  const span = spanOf(cursor.token);
  cursor.complain({ span, message: "A struct's entries are separated by `,`, not `;`", fix: replacing(span, ",") });
  cursor.skip();
  return true;
}

/** Reads on from the word `struct`, or from a `{` without it. */
export function structLiteral(cursor: Cursor, first: Token): StructLiteral {
  const open = cursor.expect("{", "after `struct`");
  if (open.kind === "missing") return { kind: "struct", first, last: open, open, entries: [] };
  const entries = commaSeparated(cursor, "a key", atEntry, structPart, takeSemicolonAsComma);
  return { kind: "struct", first, last: cursor.close("}", open), open, entries };
}

import type { Cursor } from "./cursor.ts";
import { replacing } from "./flaws.ts";
import type { Invalid, NumberLiteral, StringLiteral, TemplateLiteral } from "./nodes.ts";
import { spanOf, type Token } from "./token.ts";
import { quoted } from "./wording.ts";

export const UNSIGNED_MAX = 2n ** 64n - 1n;

/** No integer type holds more digits, and BigInt is slow to read very many. */
const MOST_DIGITS = 21;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", 0: "\0", '"': '"', "\\": "\\" };
const PLAIN_ESCAPES: typeof ESCAPES = { ...ESCAPES, "'": "'" };
const TEMPLATE_ESCAPES: typeof ESCAPES = { ...PLAIN_ESCAPES, "`": "`", $: "$" };

function hasOnlyDigits(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (text[index] < "0" || text[index] > "9") return false;
  return true;
}

/** Whether the token may follow a dot or name a struct's entry. */
export const isDigitRun = (token: Token): boolean => token.kind === "number" && hasOnlyDigits(token.text);

/** An integer beyond 2^53 and within 64 bits stays exact. */
function floatOrExact(text: string): Pick<NumberLiteral, "type" | "value"> {
  const size = Number(text);
  const exact = size >= 2 ** 53 && size <= 2 ** 64 && hasOnlyDigits(text) ? BigInt(text.slice(-MOST_DIGITS)) : 0n;
  return exact > 2n ** 53n && exact <= UNSIGNED_MAX
    ? { type: "unsigned", value: exact }
    : { type: "float", value: size };
}

/** Reads the number at the cursor, whose `sign` is already taken. */
export function numberLiteral(cursor: Cursor, sign?: Token): NumberLiteral | Invalid {
  const last = cursor.take();
  const first = sign ?? last;
  const text = last.text.replaceAll("_", "");
  if (last.flaw) return cursor.invalid(first);
  if (text.length > 1 && text[0] === "0" && hasOnlyDigits(text[1])) {
    const span = spanOf(last);
    cursor.report({
      span,
      message: `A number cannot start with an extra 0, as ${quoted(text)} does`,
      help: "Leave out the zeros in front. If they matter, as in a postcode, write it as a string.",
      fix: replacing(span, text.replace(/^0+(?=\d)/, "")),
    });
  }
  if (!cursor.rules.hasIntegerTypes) return { kind: "number", first, last, ...floatOrExact(text) };
  const negative = sign?.kind === "-";
  const size = Number(text);
  if (!hasOnlyDigits(text)) return { kind: "number", first, last, type: "float", value: negative ? -size : size };
  const type = sign ? "signed" : "unsigned";
  if (Number.isSafeInteger(size)) return { kind: "number", first, last, type, value: negative ? 0 - size : size };
  const exact = BigInt(text.slice(0, MOST_DIGITS));
  return { kind: "number", first, last, type, value: negative ? -exact : exact };
}

/** A backslash with what it escapes, or a line's end. A `\u` takes four digits only in plain. */
const ESCAPE = /\\(?:u\{([0-9a-fA-F]*)(\}?)|u[0-9a-fA-F]{4}|[^\r])|\r\n?/g;

function decode(cursor: Cursor, token: Token, inner: string): string {
  const { hasTemplates } = cursor.rules;
  const escapes = !hasTemplates ? ESCAPES : token.kind === "string" ? PLAIN_ESCAPES : TEMPLATE_ESCAPES;
  return inner.replace(ESCAPE, (escape, hex: string | undefined, brace, index: number) => {
    if (escape[0] === "\r") return "\n";
    if (hex === undefined && escape.length === 2) return escapes[escape[1]] ?? escape;
    if (hex === undefined) return hasTemplates ? String.fromCharCode(parseInt(escape.slice(2), 16)) : escape;
    const start = index + 1 + escape.length;
    if (!brace && !/^[^\\{}]{0,32}\}/.test(token.text.slice(start, start + 33))) return escape;
    const point = brace ? parseInt(hex, 16) : NaN;
    if (point <= 0x10ffff && (point < 0xd800 || point > 0xdfff)) return String.fromCodePoint(point);
    cursor.report({
      span: { start: token.start + index + 1, end: token.start + start },
      message: "This `\\u{…}` names no Unicode character",
      help: "Put a code point in hexadecimal between the braces, like \\u{20AC}: up to 10FFFF, and not D800 to DFFF.",
    });
    return escape;
  });
}

export function stringLiteral(cursor: Cursor): StringLiteral {
  const token = cursor.take();
  const inner = token.text.slice(1, token.flaw === "unclosed" ? undefined : -1);
  const value = inner.includes("\\") && !token.flaw ? decode(cursor, token, inner) : inner;
  return { kind: "string", first: token, last: token, value };
}

/** Takes a piece of a template, and gives it with its text. */
export function templatePiece(cursor: Cursor): TemplateLiteral["pieces"][number] {
  const token = cursor.take();
  const closer = token.kind === "template-head" || token.kind === "template-middle" ? "${" : "`";
  return {
    token,
    value: token.flaw ? token.text.slice(1) : decode(cursor, token, token.text.slice(1, -closer.length)),
  };
}

// Kubernetes and other Go programs publish patterns that JavaScript refuses, such as `(?i)a` and `\pL`. RE2 reads those
// itself, once what both languages have is given JavaScript's meaning.

/** An escape, a whole character class, or one character. */
export const PIECE = /\\[^]|\[(?:\\[^]|[^\]\\])*\]|[^]/g;
const CLASS_PIECE = /\\p\{\w+\}|\\[^]|[^]/g;
const ESCAPED_PAIR = /\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})|\\[^]/gi;
/** JavaScript's `\s` and `\S`, as the insides of a class. RE2's own know only ASCII. */
const SPACES = String.raw`\t-\r \xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff`;
const NOT_SPACES =
  String.raw`\x00-\x08\x0e-\x1f!-\x9f\xa1-\u167f\u1681-\u1fff\u200b-\u2027\u202a-\u202e\u2030-\u205e` +
  String.raw`\u2060-\u2fff\u3001-\ufefe\uff00-\u{10ffff}`;
const IN_CLASS: ReadonlyMap<string, string> = new Map([
  ["\\s", SPACES],
  ["\\S", NOT_SPACES],
  ["\\b", "\\x08"],
  ["[", "\\["],
  ["\\p{Regional_Indicator}", "\\u{1f1e6}-\\u{1f1ff}"],
]);
const OUTSIDE_CLASS: ReadonlyMap<string, string> = new Map([
  ["\\s", `[${SPACES}]`],
  ["\\S", `[${NOT_SPACES}]`],
  [".", String.raw`[^\n\r\u2028\u2029]`],
]);

/** Spells out what the two engines read differently, and `translateRegExp` leaves alone. */
export function spelledOut(source: string): string {
  return source
    .replace(ESCAPED_PAIR, (escape, high?: string, low?: string) =>
      high && low ? String.fromCharCode(parseInt(high, 16), parseInt(low, 16)) : escape,
    )
    .replace(/(\\[pP]\{)(?:Script|sc|General_Category|gc)=/g, "$1")
    .replace(PIECE, (piece) => {
      if (!piece.startsWith("[")) return OUTSIDE_CLASS.get(piece) ?? piece;
      return `[${piece.slice(1).replace(CLASS_PIECE, (part) => IN_CLASS.get(part) ?? part)}`;
    });
}

/** An escape, a class, a counted repeat, or any one character. */
const TOKEN =
  /\\Q[^]*?(?:\\E|$)|\\[pPx]\{[^{}]*\}|\\[^]|\[\^?\]?(?:\[:\^?[a-z]+:\]|\\[^]|[^\]\\])*\]?|\{(\d+)(?:,(\d*))?\}|[^]/g;
const UNICODE_GROUP = /\\[pP]/g;
/** A range that reaches beyond Latin-1. */
const WIDE_RANGE = /-(?:\\x\{|[^\0-\xff])/g;
/** Building one of these classes takes as long as this many instructions. */
const UNICODE_GROUP_SIZE = 100;
const FOLDED_RANGE_SIZE = 5000;
const MOST_REPEATS = 1000;

const occurrences = (regex: RegExp, text: string): number => text.match(regex)?.length ?? 0;

/** About how many instructions `pattern` compiles to once its counted repeats are written out, without compiling it. */
export function estimateSize(pattern: string): number {
  const outer: number[] = [];
  /** Of the innermost open group so far, and of the last thing in it. */
  let size = 0;
  let last = 0;
  for (const [token, least, most] of pattern.matchAll(TOKEN)) {
    if (token === "(") {
      outer.push(size);
      size = last = 0;
    } else if (token === ")" && outer.length > 0) {
      last = size + 2;
      size = outer.pop()! + last;
    } else if (least !== undefined) {
      const repeated = (last + 1) * Math.min(Math.max(Number(most || least), 1), MOST_REPEATS);
      size += repeated - last;
      last = repeated;
    } else {
      last = token.startsWith("\\Q") ? token.length : 1;
      size += last;
    }
  }
  const foldsCase = /\(\?[a-zA-Z]*i/.test(pattern);
  const classes =
    occurrences(UNICODE_GROUP, pattern) * UNICODE_GROUP_SIZE +
    (foldsCase ? occurrences(WIDE_RANGE, pattern) * FOLDED_RANGE_SIZE : 0);
  return (
    Math.max(
      pattern.length,
      outer.reduce((sum, part) => sum + part, size),
    ) + classes
  );
}

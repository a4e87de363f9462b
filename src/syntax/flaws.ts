// Messages for tokens that are wrong in themselves, most often because the text came from a word processor.
import type { Fix } from "../text/diagnostic.ts";
import { codePointName } from "../text/printable.ts";
import type { Span } from "../text/span.ts";
import type { DialectRules } from "./dialect.ts";
import { spanOf, type Token } from "./token.ts";
import { quoted } from "./wording.ts";

/** A syntax error before it is filed. */
export interface Complaint {
  readonly span: Span;
  readonly message: string;
  readonly help?: string;
  readonly fix?: Fix;
  /** The bracket that is still open. */
  readonly opener?: Token;
}

export const replacing = (span: Span, text: string, title = `Write ${quoted(text)}`): Fix => ({
  title,
  edits: [{ span, text }],
});

/** Characters that look like one of the language's, with their name and what to write instead. */
const LOOKALIKES: ReadonlyMap<string, readonly [name: string, ordinary: string]> = new Map([
  ["\u00a0", ["a no-break space", " "]],
  ["\u202f", ["a narrow no-break space", " "]],
  ["\u2007", ["a no-break space", " "]],
  ["\u200b", ["a zero-width space", ""]],
  ["\u00ad", ["a soft hyphen", ""]],
  ["\ufeff", ["a byte-order mark", ""]],
  ["\0", ["a NUL character", ""]],
  ["–", ["an en dash", "-"]],
  ["—", ["an em dash", "-"]],
  ["−", ["a typographic minus sign", "-"]],
  ["×", ["a multiplication sign", "*"]],
  ["÷", ["a division sign", "/"]],
  ["≤", ["a less-or-equal sign", "<="]],
  ["≥", ["a greater-or-equal sign", ">="]],
  ["≠", ["a not-equal sign", "!="]],
  ["…", ["an ellipsis", ".."]],
  ["\u037e", ["a Greek question mark", ";"]],
]);

function lookalike(character: string): readonly [name: string, ordinary: string] | undefined {
  const known = LOOKALIKES.get(character);
  if (known) return known;
  if (/\s/.test(character)) return ["a special space", " "];
  if (/\p{Cc}/u.test(character)) return ["a control character", ""];
  if (/\p{Cs}/u.test(character)) return ["half of a character (a lone surrogate)", ""];
  if (/\p{Cf}/u.test(character)) return ["an invisible character", ""];
  if (/[\uff01-\uff5e]/.test(character)) return ["a full-width character", character.normalize("NFKC")];
  return undefined;
}

function strayCharacter(token: Token): Complaint {
  const span = spanOf(token);
  const [character] = token.text;
  const found = lookalike(character);
  if (!found) {
    const help = /\p{Sc}/u.test(character)
      ? "Write amounts and names without a currency sign. Text goes in double quotes."
      : "Remove it, or put it inside double quotes if it is text.";
    return { span, message: `${quoted(character)} has no meaning in a script`, help };
  }
  const [name, ordinary] = found;
  const action =
    ordinary === "" ? "Remove it" : `Replace it with ${ordinary === " " ? "an ordinary space" : quoted(ordinary)}`;
  return {
    span,
    message: `This is ${name} (${codePointName(character)}), which a script cannot hold outside a string`,
    help: `${action}. Such characters often come with text pasted from a document.`,
    fix: replacing(span, ordinary.repeat(token.text.length / character.length), action),
  };
}

function wrongQuotes(token: Token): Complaint {
  const span = spanOf(token);
  const { text } = token;
  const name = { "'": "single quotes", "`": "backticks", "«": "angle quotes" }[text[0]] ?? "curly quotes";
  const closed = text.length > 1 && /['`"“”‘’»]$/.test(text);
  const inner = text.slice(1, -1).replace(/\\.|"/g, (piece) => (piece === '"' ? '\\"' : piece === "\\'" ? "'" : piece));
  return {
    span,
    message: `A string needs straight double quotes ("), and this one has ${name} (${text[0]})`,
    help:
      name === "backticks"
        ? 'To put values in a string, list the parts in brackets: ["Hello, ", name].'
        : 'Write it like "this".',
    fix: closed ? replacing(span, `"${inner}"`, "Use straight double quotes") : undefined,
  };
}

function unclosedString(token: Token): Complaint {
  const [quote] = token.text;
  const curly = token.text.search(quote === '"' ? /[“”]/ : /[‘’]/);
  if (curly < 0) {
    const help = `End it with ${quote} on the same line. Write \\n for a line break, and \\\\ for a backslash.`;
    return { span: spanOf(token), message: "This string is never closed", help };
  }
  const name = quote === '"' ? "double" : "single";
  const span = { start: token.start + curly, end: token.start + curly + 1 };
  return {
    span,
    message: `This string ends in a curly quote (${token.text[curly]}), which does not close it`,
    help: `Close it with a straight ${name} quote (${quote}).`,
    fix: replacing(span, quote, `Use a straight ${name} quote`),
  };
}

export function describeFlaw(token: Token, rules: DialectRules): Complaint {
  const span = spanOf(token);
  const opening = (length: number): Span => ({ start: span.start, end: span.start + length });
  switch (token.kind) {
    case "stray":
      return strayCharacter(token);
    case "string":
      return token.flaw === "quotes" ? wrongQuotes(token) : unclosedString(token);
    case "template":
    case "template-tail":
      return { span: opening(1), message: "This template is never closed", help: "End it with a backtick (`)." };
    case "comment":
      return token.flaw === "unclosed"
        ? { span: opening(2), message: "This comment is never closed", help: "Each `/*` needs its own `*/`." }
        : { span: opening(1), message: "A comment starts with `//`, not `#`", fix: replacing(opening(1), "//") };
    case "name":
      return {
        span,
        message: `${quoted(token.text)} cannot be a name: names have only the letters a to z and A to Z, digits and \`_\``,
        help: 'Text goes in double quotes, and a field with such a key is read as value["key"].',
      };
    case "number":
      return {
        span,
        message: `${quoted(token.text)} is neither a number nor a name`,
        help: rules.hasIntegerTypes
          ? "A number is written with digits alone, like 1000, 2.5 or 1e6, and a name cannot start with a digit."
          : "A number is written like 1000, 1_000, 2.5 or 1e6, and a name cannot start with a digit.",
      };
    case "..":
      return {
        span,
        message: `There is no ${quoted(token.text)} operator`,
        help: "A range leaves out its end. To take in `n`, write `0..n + 1`.",
      };
    // eslint-disable-next-line no-restricted-syntax -- any other token with a flaw is another language's sign
    default:
      return {
        span,
        message: `There is no ${quoted(token.text)} operator`,
        help: `Write ${quoted(token.kind)}.`,
        fix: replacing(span, token.kind),
      };
  }
}

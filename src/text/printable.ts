/** Characters that command a terminal, reorder or hide text, or cannot be encoded. Tabs and line feeds are among them. */
const UNSAFE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\u200b\u2060\ufeff\ufff9-\ufffb]/gu;

export const codePointName = (character: string): string =>
  `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;

const named = (character: string): string => `<${codePointName(character)}>`;

const SHORT_NAMES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** `text` as one line that is safe to show on a terminal or in a log: each unsafe character is named, as `<U+001B>`. */
export const printable = (text: string): string =>
  text.replace(UNSAFE, (character) => SHORT_NAMES[character] ?? named(character));

/** Like `printable`, but line breaks and tabs stay as they are. */
export const printableLines = (text: string): string =>
  text
    .replaceAll("\r\n", "\n")
    .replace(UNSAFE, (character) => (character === "\n" || character === "\t" ? character : named(character)));

/** Whether cutting `text` at `offset` would part the halves of a surrogate pair. */
export const splitsPair = (text: string, offset: number): boolean =>
  offset > 0 &&
  offset < text.length &&
  (text.charCodeAt(offset) & 0xfc00) === 0xdc00 &&
  (text.charCodeAt(offset - 1) & 0xfc00) === 0xd800;

/** `text`, or its first `most` UTF-16 units and an ellipsis. */
export const shortened = (text: string, most: number): string =>
  text.length <= most ? text : `${text.slice(0, splitsPair(text, most) ? most - 1 : most)}…`;

// How messages show a piece of a script.
import type { Token } from "./token.ts";

const LONGEST_SHOWN = 40;
const UNSEEN = /[\p{C}\p{Zl}\p{Zp}]/gu;

export const codePointName = (character: string): string =>
  `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;

/** `text` cut short, with control characters and lone surrogates spelt out. */
export function shown(text: string): string {
  const short = text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
  return short.replace(UNSEEN, (character) => `<${codePointName(character)}>`);
}

export const quoted = (text: string): string => `\`${shown(text)}\``;

export const tokenName = (token: Token): string =>
  token.kind === "end" ? "the end of the script" : quoted(token.text);

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

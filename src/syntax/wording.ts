// How messages show a piece of a script.
import { codePointName } from "../text/printable.ts";
import type { Token } from "./token.ts";

const LONGEST_SHOWN = 40;
const UNSEEN = /[\p{C}\p{Zl}\p{Zp}]/gu;

/** `text` cut short, with control characters and lone surrogates spelt out. */
export function shown(text: string): string {
  const short = text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
  return short.replace(UNSEEN, (character) => `<${codePointName(character)}>`);
}

export const quoted = (text: string): string => `\`${shown(text)}\``;

export const tokenName = (token: Token): string =>
  token.kind === "end" ? "the end of the script" : quoted(token.text);

// What JavaScript's `replace` puts in. It reads `$$`, `$&` and their kin there, even where what it replaces is no pattern.
import { code, stringLiteral, type Code, type Hole } from "../code.ts";
import { ungrouped, type Node, type NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";
import { asText } from "./text.ts";

export const DOLLAR_HELP =
  "Here `text.replace(old, new)` takes `new` as it is, with no `$$`, `$&` or function. In `regex.replace(pattern, text, new)`, `$0` is the match.";

/** The literal that `node` stands for, unless an escape may hide a mark in it. */
export function literalOf(node: Node, script: Script): NodeOf<"string"> | undefined {
  const value = ungrouped(script.variables.onlyValueOf(node) ?? node);
  return value.kind === "string" && !/\\[xu$&]/.test(value.body.replaceAll("\\\\", "")) ? value : undefined;
}

const marksFor = (groups: number): string =>
  groups === 0 ? "[$][$&`']" : `[$](?:[$&\`'<]|0?[1-${Math.min(groups, 9)}])`;

/** The replacement as text with no marks. One that is known only while running stops the script if it has any. */
export function unmarked(node: Node, groups: number, script: Script): Code | undefined {
  const literal = literalOf(node, script);
  if (literal) return new RegExp(marksFor(groups)).test(literal.body) ? undefined : code`${node}`;
  const kind = script.kindOf(node);
  const text = asText(node, script);
  if (!text || kind === "number" || kind === "bool") return text;
  const refusal = '"JavaScript would read the $ in this replacement as a mark"';
  return code`(fn(#text) #text.matches(${stringLiteral(marksFor(groups))}) ? fail(${refusal}) : #text)(${text})`;
}

/** JavaScript's replacement text, in `regex.replace`'s terms. Undefined if it uses what that lacks. */
export function replacementOf(node: Node, groups: number, script: Script): Hole | undefined {
  const literal = literalOf(node, script);
  if (!literal || (literal !== node && !literal.body.includes("$"))) {
    const text = unmarked(node, groups, script);
    // Not `replace`, which would be taken for JavaScript's own.
    return literal ? text : text && code`${text}.split("$").join("$$")`;
  }
  if (/\$[`'<]|\$\d\d|\$&\d/.test(literal.body.replaceAll("$$", ""))) return undefined;
  const body = literal.body.replace(/\$[$&\d]?/g, (mark) =>
    mark === "$&" ? "$0" : mark === "$$" || (Number(mark[1]) >= 1 && Number(mark[1]) <= groups) ? mark : `$${mark}`,
  );
  return literal.quote + body + literal.quote;
}

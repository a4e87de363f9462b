// Plain's `pattern-as-text`: a regular expression where it is taken letter for letter.
import { isOptional, ungrouped, type CallStep, type Expression, type PostfixChain } from "../../../syntax/nodes.ts";
import { extentOf } from "../../../syntax/token.ts";
import { quoted } from "../../../syntax/wording.ts";
import { repair, type Problem } from "../../problem.ts";
import type { Checking } from "../context.ts";
import type { Type } from "../type.ts";

/** The function of `regex` that does with a pattern what each method of str does with text. */
const WITH_PATTERN: Readonly<Record<string, string | undefined>> = {
  replace: "replace",
  split: "split",
  contains: "test",
};
const WITH_TEXT_ONLY: readonly string[] = ["starts_with", "ends_with", "index_of"];

/** A class such as `\d` that is no start of a word, as in `C:\data`; an escaped dot; or a set such as `[^0-9]`. */
const PATTERN_SIGNS = /\\[dDsSwW](?![a-zA-Z])|^\\\.|\\\.[a-z]*\$$|\[\^?[^\]]*(?:a-z|A-Z|0-9)[^\]]*\]|^\^.+\$$|^ [+*]$/;

const textOf = (expression: Expression | undefined): string | undefined => {
  const inner = expression && ungrouped(expression);
  return inner?.kind === "string" ? inner.value : undefined;
};

const LONGEST_TESTED = 300;
const looksLikePattern = (text: string | undefined): boolean =>
  PATTERN_SIGNS.test(text?.slice(0, LONGEST_TESTED) ?? "");

function literalSearch(chain: PostfixChain, index: number, call: CallStep, method: string): Problem {
  const { head, steps } = chain;
  const [pattern, ...rest] = call.args;
  const instead = WITH_PATTERN[method];
  const text = index > 1 ? extentOf(head, steps[index - 2]) : head;
  const parts = [`regex.${instead}(`, pattern, ", ", text, ...rest.flatMap((argument) => [", ", argument]), ")"];
  const isSure = instead !== undefined && !steps.slice(0, index).some(isOptional);
  return {
    code: "pattern-as-text",
    at: pattern,
    message: `This looks like a pattern, but ${quoted(method)} looks for exactly these characters`,
    help: `To match a pattern, write \`regex.${instead ?? "test"}(pattern, text${rest.length > 0 ? ", …" : ""})\`.`,
    repair: isSure ? repair(`Use \`regex.${instead}\``, "instead", extentOf(head, call), parts) : undefined,
  };
}

function swapped({ args: [first, second] }: CallStep, name: string): Problem | undefined {
  const [one, other] = [textOf(first), textOf(second)];
  const hasSigns = other !== undefined && /^\^.|[^\s\d]\$$|\.[+*]/.test(other);
  const mayBePattern = one === undefined ? /pattern|regex|^re$|rule/i.test(first.last.text) : /[\\^$[(|*+?]/.test(one);
  if (mayBePattern || !(hasSigns || looksLikePattern(other))) return undefined;
  return {
    code: "pattern-as-text",
    at: second,
    message: `This looks like a pattern, but ${quoted(name)} takes the pattern first and then the text`,
    help: "Swap the two.",
    repair: repair("Swap them", "instead", extentOf(first, second), [second, ", ", first]),
  };
}

/** For the call that is step `index` of `chain`. `owner` is what its callee was read from. */
export function patternAsText(checking: Checking, chain: PostfixChain, index: number, owner: Type, callee: Type): void {
  const { world } = checking;
  const call = chain.steps[index];
  if (call.kind !== "call" || call.args.length === 0) return;
  const path = callee.kind === "fn" && callee.library ? world.library.pathOf(callee.library) : "";
  if (path.startsWith("regex.")) return checking.report(call.args.length > 1 ? swapped(call, path) : undefined);
  const before = index > 0 ? chain.steps[index - 1] : undefined;
  const method = before?.kind === "field" ? before.key.text : "";
  if (!Object.hasOwn(WITH_PATTERN, method) && !WITH_TEXT_ONLY.includes(method)) return;
  const mayBeOther = world.isMarkedNearby(`defines ${method}`);
  const isText = owner.kind === "str" || (owner.kind === "unknown" && !mayBeOther);
  if (isText && looksLikePattern(textOf(call.args[0]))) checking.report(literalSearch(chain, index, call, method));
}

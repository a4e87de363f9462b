// JavaScript's `for (key in x)` gives a list's positions, as text. Plain's gives its items, or with two names its
// positions as numbers. A struct's keys come either way, so the form with two names serves whatever `x` turns out to be.
import type { TextEdit } from "../../text/diagnostic.ts";
import { code, print } from "../code.ts";
import { foreignSyntax, JS, put, type Habit, type Rules } from "../habit.ts";
import { METHOD_OWNERS, METHOD_RESULTS } from "../meaning/kind-tables.ts";
import { ungrouped, type Node, type NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";
import { itemsOf } from "./comprehensions.ts";
import { FOR_IN_HELP as HELP, forWord, headEdit } from "./loops.ts";

/** Whether a position does the same here as a number and as text. */
function takesEither(use: Node, script: Script): boolean {
  const user = script.user(use);
  if (user.kind === "index") return ungrouped(user.index) === use;
  if (user.kind === "template" || script.argumentsOf(user, "Number", "parseInt", "String")) return true;
  if (user.kind === "prefix") return ["+", "-"].includes(user.operator.text);
  if (user.kind !== "binary") return false;
  const other = ungrouped(user.left) === use ? user.right : user.left;
  const { text } = user.operator;
  if (text === "+") return other.kind === "string" || other.kind === "template";
  return /^(?:[-*/%]|\*\*)$/.test(text) || (/^(?:[<>]=?|[=!]=)$/.test(text) && script.kindOf(other) === "number");
}

/** As in `row.price`: a key has no such field, so its author expected an item. */
function isUsedAsItem(use: Node, script: Script): boolean {
  const user = script.user(use);
  if (user.kind !== "member") return false;
  const { text } = user.key;
  return !script.isCalled(user) && text !== "length" && !METHOD_RESULTS.has(text) && !METHOD_OWNERS.has(text);
}

function asKey(use: Node, script: Script): TextEdit {
  const user = script.parent(use);
  const isShort = user.kind === "entry" && user.key.start === use.start;
  return put(use, (isShort ? `${script.text(use)}: ` : "") + print(script, code`str(${use})`));
}

export function forIn(loop: NodeOf<"each">, script: Script): Habit | undefined {
  const [target, ...others] = loop.targets;
  if (!loop.wrapped || loop.word.text !== "in" || others.length > 0 || target.kind !== "name") return undefined;
  const iterable = ungrouped(loop.iterable);
  const kind = script.kindOf(iterable);
  if (kind === "struct") return undefined;
  const finding = foreignSyntax(forWord(loop), "A `for` is written with `in`, and no parentheses", JS);
  const uses = script.variables.of(target)?.mentions.filter((use) => use !== target) ?? [];
  const isUnsure =
    kind === "set" || kind === "map" || uses.some((use) => isUsedAsItem(use, script) || script.isAssigned(use));
  // A body with no braces gets them first.
  if (isUnsure || loop.body.style === "bare") return { ...finding, help: HELP, together: !isUnsure };
  const head = print(script, code`for ${target}, #_ in ${itemsOf(iterable, script)}`);
  const keys = uses.filter((use) => !takesEither(use, script)).map((use) => asKey(use, script));
  return { ...finding, help: HELP, edits: [headEdit(loop, head, script), ...keys], together: true };
}

/** `for (const key in x)`, which only JavaScript writes, whatever the rest of the script is in. */
const declaredForIn = (loop: NodeOf<"each">, script: Script): Habit | undefined =>
  /\b(?:const|let|var)\b/.test(script.text({ start: loop.start, end: loop.targets[0].start }))
    ? forIn(loop, script)
    : undefined;

export const FOR_IN: Rules = { each: declaredForIn };

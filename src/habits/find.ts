import { JS, PYTHON, type Habit, type Rule, type Rules } from "./habit.ts";
import type { Node, NodeKind } from "./reader/tree.ts";
import type { Language, Script } from "./script.ts";
import { ASSIGNMENTS } from "./tables/assignments.ts";
import { BRANCHES } from "./tables/branches.ts";
import { COLLECTIONS } from "./tables/collections.ts";
import { COMPREHENSIONS } from "./tables/comprehensions.ts";
import { COUNTING } from "./tables/counting.ts";
import { DATES } from "./tables/dates.ts";
import { DECLARATIONS } from "./tables/declarations.ts";
import { DESTRUCTURING } from "./tables/destructuring.ts";
import { FUNCTIONS } from "./tables/functions.ts";
import { GLOBALS } from "./tables/globals.ts";
import { LITERALS } from "./tables/literals.ts";
import { JAVASCRIPT_LOOKALIKES, PYTHON_LOOKALIKES } from "./tables/lookalikes.ts";
import { LOOPS } from "./tables/loops.ts";
import { METHODS } from "./tables/methods.ts";
import { NUMBERS } from "./tables/numbers.ts";
import { OPERATORS } from "./tables/operators.ts";
import { PATTERNS } from "./tables/patterns.ts";
import { PUNCTUATION } from "./tables/punctuation.ts";
import { SORTING } from "./tables/sorting.ts";

/** Of two habits at one place, the one from the earlier table counts. */
// prettier-ignore
const TABLES: readonly Rules[] = [
  DESTRUCTURING, DECLARATIONS, BRANCHES, COUNTING, LOOPS, FUNCTIONS, DATES, COLLECTIONS, PATTERNS, SORTING,
  COMPREHENSIONS, NUMBERS, OPERATORS, ASSIGNMENTS, METHODS, GLOBALS, LITERALS, PUNCTUATION,
];

const LOOKALIKES: Readonly<Record<Language, Rules>> = { JavaScript: JAVASCRIPT_LOOKALIKES, Python: PYTHON_LOOKALIKES };

function habitsBy(tables: readonly Rules[], script: Script): Habit[] {
  const byPlace = new Map<string, Habit>();
  for (const node of script.nodes) {
    for (const rules of tables) {
      // Each rule is filed under the kind of node that it takes.
      const rule = rules[node.kind] as Rule<NodeKind> | undefined;
      for (const habit of [rule?.(node, script) ?? []].flat()) {
        const place = `${habit.at.start} ${habit.at.end}`;
        if (!byPlace.has(place)) byPlace.set(place, habit);
      }
    }
  }
  return [...byPlace.values()];
}

/** What no JavaScript program has. */
function isPlainOnly(node: Node): boolean {
  if (node.kind === "function") return node.style === "fn";
  if (node.kind === "if" || node.kind === "while") return node.test?.kind !== "group";
  if (node.kind === "member") return node.key.text === "len";
  return node.kind === "match" || (node.kind === "each" && !node.wrapped);
}

function languageOf(habits: readonly Habit[], script: Script): Language | undefined {
  const [isJavaScript, isPython] = [JS, PYTHON].map((language) => habits.some(({ from }) => from === language));
  if (isJavaScript === isPython) return undefined;
  return isPython ? PYTHON : script.nodes.some(isPlainOnly) ? undefined : JS;
}

/** Every habit, outer ones first. It settles `script.language` if that is not set. */
export function findHabits(script: Script, withLookalikes = true): Habit[] {
  const habits = habitsBy(TABLES, script);
  script.language ??= languageOf(habits, script);
  if (!script.language || !withLookalikes) return habits.filter(({ code }) => withLookalikes || code !== "lookalike");
  return [...habitsBy([LOOKALIKES[script.language]], script), ...habits];
}

import { JS, PYTHON, type Habit, type Rule, type Rules } from "./habit.ts";
import type { Node, NodeKind } from "./reader/tree.ts";
import type { Language, Script } from "./script.ts";
import { ASSIGNMENTS } from "./tables/assignments.ts";
import { BRANCHES } from "./tables/branches.ts";
import { BY_LANGUAGE } from "./tables/by-language.ts";
import { COLLECTIONS } from "./tables/collections.ts";
import { COMPREHENSIONS } from "./tables/comprehensions.ts";
import { COUNTING } from "./tables/counting.ts";
import { DATES } from "./tables/dates.ts";
import { DECLARATIONS } from "./tables/declarations.ts";
import { DESTRUCTURING } from "./tables/destructuring.ts";
import { FOR_IN } from "./tables/for-in.ts";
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
import { REPETITION } from "./tables/repetition.ts";
import { ROUNDING } from "./tables/rounding.ts";
import { SORTING } from "./tables/sorting.ts";

/** Of two habits at one place, the one from the earlier table counts. */
// prettier-ignore
const TABLES: readonly Rules[] = [
  DESTRUCTURING, DECLARATIONS, BRANCHES, COUNTING, FOR_IN, LOOPS, FUNCTIONS, DATES, COLLECTIONS, PATTERNS,
  SORTING, COMPREHENSIONS, NUMBERS, OPERATORS, REPETITION, ASSIGNMENTS, METHODS, ROUNDING, GLOBALS, LITERALS, PUNCTUATION,
];

const LOOKALIKES: Readonly<Record<Language, Rules>> = { JavaScript: JAVASCRIPT_LOOKALIKES, Python: PYTHON_LOOKALIKES };

const placeOf = ({ at }: Habit): string => `${at.start} ${at.end}`;

function habitsBy(tables: readonly Rules[], script: Script): Habit[] {
  const byPlace = new Map<string, Habit>();
  for (const node of script.nodes) {
    for (const rules of tables) {
      // Each rule is filed under the kind of node that it takes.
      const rule = rules[node.kind] as Rule<NodeKind> | undefined;
      for (const habit of [rule?.(node, script) ?? []].flat()) {
        const place = placeOf(habit);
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

function inLanguage(language: Language, general: readonly Habit[], script: Script): Habit[] {
  const own = habitsBy([BY_LANGUAGE[language]], script);
  return [...new Map([...general, ...own].map((habit) => [placeOf(habit), habit])).values()];
}

/** Every habit, outer ones first. It settles `script.language` if that is not set. */
export function findHabits(script: Script, withLookalikes = true): Habit[] {
  const general = habitsBy(TABLES, script);
  script.language ??= languageOf(general, script);
  const habits = script.language ? inLanguage(script.language, general, script) : general;
  if (!script.language || !withLookalikes) return habits.filter(({ code }) => withLookalikes || code !== "lookalike");
  return [...habitsBy([LOOKALIKES[script.language]], script), ...habits];
}

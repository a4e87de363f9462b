// Rewrites a whole script by applying its habits' fixes in rounds. A round takes the fixes of one stage that do not
// touch each other, outer ones first, and the text is then read afresh. So a rule sees one habit at a time, and what
// it writes may hold further habits.
import type { TextEdit } from "../text/diagnostic.ts";
import { applyEdits } from "../text/edits.ts";
import { findHabits } from "./find.ts";
import { STAGES, type Habit } from "./habit.ts";
import { withinEffort } from "./reader/effort.ts";
import { Script } from "./script.ts";

const MOST_ROUNDS = 60;

/** The edits of as many fixes as can be made at once. */
function compatibleEdits(habits: readonly Habit[], length: number): TextEdit[] {
  const isTouched = new Uint8Array(length + 1);
  return habits.flatMap(({ edits = [] }) => {
    if (edits.some(({ span }) => isTouched.subarray(span.start, span.end + 1).includes(1))) return [];
    for (const { span } of edits) isTouched.fill(1, span.start, span.end + 1);
    return edits;
  });
}

function inRounds(original: Script, found: readonly Habit[]): string | undefined {
  let [script, habits] = [original, found];
  let isAsWritten = true;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const fixable = habits.filter(({ edits, isAfterFailure }) => edits && !isAfterFailure);
    const stage = STAGES.find((name) => fixable.some((habit) => (habit.stage ?? "main") === name));
    isAsWritten &&= stage === "meaning";
    if (!isAsWritten && habits.some(({ code }) => code === "lookalike")) return undefined;
    if (!stage) return script.source;
    const chosen = fixable.filter((habit) => (habit.stage ?? "main") === stage);
    const source = applyEdits(script.source, compatibleEdits(chosen, script.source.length));
    const next = Script.read(source, script.surroundings, isAsWritten);
    if (!next) return undefined;
    next.language = original.language;
    [script, habits] = [next, findHabits(next, isAsWritten)];
  }
  return undefined;
}

/** The text with every sure fix made. Undefined if that cannot be finished: half a rewrite may not mean the same. */
export const rewriteScript = (script: Script, habits: readonly Habit[]): string | undefined =>
  withinEffort(() => inRounds(script, habits));

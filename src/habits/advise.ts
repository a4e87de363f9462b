// Turns habits into what a user sees. The parser and the analyzer know nothing of them: they report what is not plain,
// and only then is the script read again as its author meant it, to word those reports better and to give them fixes.
import { MOST_DIAGNOSTICS } from "../syntax/tree.ts";
import { quoted } from "../syntax/wording.ts";
import type { Depth, Diagnostic, Fix, Severity } from "../text/diagnostic.ts";
import { editBetween } from "../text/edits.ts";
import { findHabits } from "./find.ts";
import type { Habit } from "./habit.ts";
import type { Kind } from "./meaning/kind-tables.ts";
import { withinEffort } from "./reader/effort.ts";
import { obstacleIn } from "./reader/read.ts";
import { isWithin } from "./reader/tree.ts";
import { rewriteScript } from "./rewrite.ts";
import { Script, type Surroundings } from "./script.ts";

const LEVELS: Readonly<Record<Habit["code"], readonly [Depth, Severity]>> = {
  syntax: [1, "error"],
  "unresolved-name": [2, "error"],
  "unknown-field": [3, "warning"],
  "type-mismatch": [3, "warning"],
  lookalike: [3, "warning"],
};

export const WHOLE_SCRIPT = "Fix all: rewrite the script in plain";

/** Nobody makes more fixes than this by hand. */
const MOST_SINGLE_FIXES = 24;
/** Each holds most of the script. */
const MOST_WHOLE_FIXES = 20;

const needsOthers = ({ edits, stage = "main", together, code }: Habit): boolean =>
  together === true || code === "lookalike" || (edits !== undefined && stage !== "main");

function titleOf({ edits = [], help }: Habit): string {
  const [{ span, text }] = edits;
  if (edits.length > 1 || /[\r\n]/.test(text))
    return /^Write `[^`]*`\.$/.test(help) ? help.slice(0, -1) : "Write this in plain";
  return text.trim() === "" ? "Remove it" : `${span.start === span.end ? "Add" : "Write"} ${quoted(text.trim())}`;
}

/** Gives each habit its own fix or, if those are not safe one at a time, the one that rewrites the whole script. */
function fixer(script: Script, habits: readonly Habit[]): (habit: Habit) => Fix[] {
  const isKnotted = habits.some(needsOthers);
  const isLong = habits.filter(({ edits, isAfterFailure }) => edits && !isAfterFailure).length > MOST_SINGLE_FIXES;
  let whole: Fix[] | undefined;
  let offered = 0;
  const rewrite = (): Fix[] => {
    const text = rewriteScript(script, habits) ?? script.source;
    return text === script.source ? [] : [{ title: WHOLE_SCRIPT, edits: [editBetween(script.source, text)] }];
  };
  return (habit) => {
    if (!habit.edits && !habit.together) return [];
    if (habit.isAfterFailure) return [{ title: titleOf(habit), edits: habit.edits! }];
    const all = (isKnotted || isLong) && offered++ < MOST_WHOLE_FIXES ? (whole ??= rewrite()) : [];
    return isKnotted ? all : [...all, { title: titleOf(habit), edits: habit.edits! }];
  };
}

const isSemicolon = ({ at }: Habit): boolean => at.start === at.end;

function explains(habit: Habit, { code, span }: Pick<Diagnostic, "code" | "span">): boolean {
  if (habit.code === "lookalike" || !(isWithin(habit.at, span) || isWithin(span, habit.at))) return false;
  const isOfTypes = LEVELS[habit.code][0] === 3;
  return isOfTypes ? !["syntax", "unresolved-name", "unused-value"].includes(code) : habit.code === code;
}

/** In JavaScript that cannot be followed, the parser's guesses would only garble it, so they give way to the obstacle. */
function unreadable(source: string, found: readonly Diagnostic[]): Diagnostic[] {
  if (!/^[ \t]*(?:const|var|function|def|class) /m.test(source)) return [...found];
  const isPasted = ({ span }: Diagnostic): boolean => /^[^\0-\x7f]/.test(source.slice(span.start, span.end));
  const obstacle: Diagnostic = {
    code: "syntax",
    severity: "error",
    depth: 1,
    message: "The script cannot be followed here, as plain or as another language",
    help: "Mend this first. The habits of other languages then get their fixes.",
    span: obstacleIn(source),
  };
  const others = found.filter(({ code }) => code === "syntax").slice(0, MOST_DIAGNOSTICS - 1);
  const all = [obstacle, ...others.map((one) => (isPasted(one) ? one : withoutFixes(one)))];
  return all.sort((a, b) => a.span.start - b.span.start);
}

const withoutFixes = ({ fixes: _, ...rest }: Diagnostic): Diagnostic => rest;

function diagnosticOf({ code, message, help, at: span }: Habit, fixes: Fix[]): Diagnostic {
  const [depth, severity] = LEVELS[code];
  const shownCode = code === "lookalike" ? "type-mismatch" : code;
  return { code: shownCode, severity, depth, message, help, span, ...(fixes.length > 0 && { fixes }) };
}

function advised(source: string, found: readonly Diagnostic[], surroundings: Surroundings, depth: Depth): Diagnostic[] {
  const isMalformed = found.some(({ code }) => code === "syntax");
  const script = Script.read(source, surroundings, isMalformed);
  if (!script) return isMalformed ? unreadable(source, found) : [...found];
  const habits = findHabits(script);
  const foreign = habits.filter(({ code }) => code === "syntax");
  // A text that parses means what plain says it does, however else it could be read.
  if (habits.length === 0 || (!isMalformed && foreign.length > 0)) return [...found];
  const fixesOf = fixer(script, habits);
  if (foreign.every(isSemicolon)) {
    const explained = found.map((diagnostic) => {
      const habit = diagnostic.severity === "hint" ? undefined : habits.find((one) => explains(one, diagnostic));
      if (!habit) return diagnostic;
      const { fixes: guesses = [], ...rest } = diagnostic;
      const own = fixesOf(habit);
      const fixes = habit.code === "unresolved-name" && own.length > 0 ? [...own, ...guesses] : own;
      return { ...rest, help: habit.help, ...(fixes.length > 0 && { fixes }) };
    });
    // A lookalike with no fix holds back all the others, so it is shown.
    const obstacles = habits.filter(({ code, edits }) => code === "lookalike" && !edits && LEVELS[code][0] <= depth);
    return [...explained, ...obstacles.slice(0, MOST_DIAGNOSTICS).map((habit) => diagnosticOf(habit, []))];
  }
  const firstForeign = foreign.reduce((first, { at }) => Math.min(first, at.start), Infinity);
  const soundUntil = script.root.statements.findLast(({ start }) => start <= firstForeign)?.start ?? 0;
  const shown = habits
    .filter(
      ({ code, edits, isAfterFailure }) =>
        !isAfterFailure && LEVELS[code][0] <= depth && (code !== "lookalike" || !edits),
    )
    .sort((a, b) => LEVELS[a.code][0] - LEVELS[b.code][0] || a.at.start - b.at.start)
    .slice(0, MOST_DIAGNOSTICS)
    .map((habit) => diagnosticOf(habit, fixesOf(habit)));
  return [...found.filter(({ code, span }) => code === "syntax" && span.end < soundUntil), ...shown];
}

function explanation(
  source: string,
  error: Pick<Diagnostic, "code" | "span">,
  surroundings: Surroundings,
  kind?: Kind,
): { readonly help: string; readonly fixes: readonly Fix[] } | undefined {
  const script = Script.read(source, surroundings, false);
  if (!script) return undefined;
  const member = script.nodes.find((node) => node.kind === "member" && isWithin(error.span, node.key));
  if (member?.kind === "member" && kind) script.kinds.assume(member.owner, kind);
  const habits = findHabits(script);
  const habit = habits.some(({ code }) => code === "syntax") ? undefined : habits.find((one) => explains(one, error));
  return habit && { help: habit.help, fixes: fixer(script, habits)(habit) };
}

/**
 * The diagnostics of a plain script, with help and fixes for its habits. Where it is written in another language's
 * syntax, the habits take their place, as what the parser makes of such text is of no use to anyone.
 */
export const withHabits: typeof advised = (source, found, ...rest) =>
  withinEffort(() => advised(source, found, ...rest)) ?? [...found];

/** For an error raised at `span` while running. `kind` is that of the value whose field or method was asked for. */
export const habitBehind: typeof explanation = (...given) => withinEffort(() => explanation(...given));

// Turns a script's problems into its diagnostics: sorted, capped, with spans and with what each word may have meant.
import { didYouMean } from "../runtime/mistakes.ts";
import { withHabits } from "../habits/advise.ts";
import { LONGEST_SOURCE } from "../habits/script.ts";
import type { JsonSchema } from "../schema/json-schema.ts";
import { HABITS } from "../syntax/habits.ts";
import { isKey, spanOf, VALUE_WORDS, type Extent, type Token } from "../syntax/token.ts";
import { MOST_DIAGNOSTICS, type SyntaxTree } from "../syntax/tree.ts";
import { tokenAfter, tokensBefore } from "../syntax/visit.ts";
import { quoted } from "../syntax/wording.ts";
import type { Depth, Diagnostic, Fix, TextEdit } from "../text/diagnostic.ts";
import { nearest } from "../text/nearest.ts";
import { surroundingsFor } from "./habits.ts";
import type { World } from "./names/facts.ts";
import { visibleNames, type FactsAt } from "./names/visible.ts";
import { PROBLEM_CODES, type Change, type Problem, type Repair, type Text } from "./problem.ts";
import type { TypeWorld } from "./types/context.ts";
import { typeOfSchema } from "./types/from-schema.ts";

/** The most misspellings of one severity that are compared with all the names they could be. */
const MOST_GUESSES = 20;
/** What JSON and a script's strings write differently. */
const NOT_WRITABLE = /[\p{Cc}\p{Cs}]/u;

export interface DiagnosedScript {
  readonly tree: SyntaxTree;
  readonly world: World & Pick<TypeWorld, "isMarkedNearby">;
  readonly factsAt: FactsAt;
  readonly context: JsonSchema | undefined;
}

interface Advice {
  readonly help?: string;
  readonly fixes: readonly Fix[];
}

/** An extent's text, with the comments inside it. */
function sourceOf(tree: SyntaxTree, { first, last }: Extent): string {
  const pieces: string[] = [];
  for (const token of tokensBefore(tree, last.end)) {
    pieces.push(token.text);
    if (token.start <= first.start) break;
    pieces.push(token.space);
  }
  return pieces.reverse().join("");
}

const written = (tree: SyntaxTree, text: Text): string =>
  typeof text === "string"
    ? text
    : text.map((piece) => (typeof piece === "string" ? piece : sourceOf(tree, piece))).join("");

function editOf(tree: SyntaxTree, change: Change): TextEdit {
  const { start, end } = spanOf(change.at);
  const text = written(tree, change.text);
  if (change.place === "between") return { span: { start: end, end: change.until.first.start }, text };
  return {
    span: { start: change.place === "after" ? end : start, end: change.place === "before" ? start : end },
    text,
  };
}

const fixOf = (tree: SyntaxTree, { title, changes }: Repair): Fix => ({
  title,
  edits: changes.map((change) => editOf(tree, change)),
});

const rewrite = (word: Token, text: string): Fix => ({
  title: `Change to ${quoted(text)}`,
  edits: [{ span: spanOf(word), text }],
});

function spellingAdvice(word: Token, candidates: Iterable<string>): (Advice & { readonly meant: string }) | undefined {
  const isString = word.kind === "string";
  const meant = nearest(isString ? word.text.slice(1, -1) : word.text, candidates);
  if (meant === undefined) return undefined;
  const isWritable = isString ? !NOT_WRITABLE.test(meant) : isKey(meant);
  const fixes = isWritable ? [rewrite(word, isString ? JSON.stringify(meant) : meant)] : [];
  return { help: didYouMean(quoted(meant)), fixes, meant };
}

/** Adds a `use` above the first statement, below any comments that head the script. */
function addUse(tree: SyntaxTree, path: string): Fix {
  const { start } = tree.statements[0].first;
  const lineEnd = tree.statements[1]?.first.space.match(/\r\n|\r|\n/)?.[0] ?? "\n";
  return { title: `Add \`use ${path};\``, edits: [{ span: { start, end: start }, text: `use ${path};${lineEnd}` }] };
}

function unknownNameAdvice(word: Token, script: DiagnosedScript): Advice {
  const { tree, world, factsAt } = script;
  const name = word.text;
  const habit = tree.dialect === "adastra" ? HABITS.get(name) : undefined;
  const inScope = [...visibleNames(tree, word.start, factsAt).keys()];
  // `crate` is no use without a dot after it, and is one letter from everyday names such as `rate` and `create`.
  const keywords = VALUE_WORDS[tree.dialect].filter(
    (keyword) => keyword !== "crate" || tokenAfter(tree, word.end)?.kind === ".",
  );
  const spelling = spellingAdvice(word, [...inScope, ...world.library.crate.keys(), ...keywords]);
  const exact: Advice[] = world.library.everyMemberNamed(name).map(({ path }) => {
    const owner = path.slice(0, -1).join(".");
    const help = `It is in the package \`${owner}\`: write \`${owner}.${name}\`, or add \`use ${owner};\` at the top.`;
    return { help, fixes: [addUse(tree, owner), rewrite(word, `${owner}.${name}`)] };
  });
  const within = (owner: string, what: string): Advice => ({
    help: `It is ${what}: write ${quoted(`${owner}.${name}`)}.`,
    fixes: [rewrite(word, `${owner}.${name}`)],
  });
  const context = typeOfSchema(script.context, world.dialect);
  if (context.kind === "struct" && context.fields.has(name)) exact.unshift(within("self", "a field of the context"));
  if (world.hasModule(name)) exact.push(within("modules", "a module"));
  if (Object.hasOwn(world.environment.functions ?? {}, name)) exact.push(within("host", "a host function"));
  if (habit) exact.push({ help: habit.help, fixes: habit.instead ? [rewrite(word, habit.instead)] : [] });
  if (world.library.listMethods.has(name) || world.library.strMethods.has(name)) {
    exact.push({ help: `It is a method, so it goes after the value: ${quoted(`value.${name}(…)`)}.`, fixes: [] });
  }
  // A slip in one of the script's own names is likelier than a name from elsewhere, and that than any other slip.
  const all = !spelling ? exact : inScope.includes(spelling.meant) ? [spelling, ...exact] : [...exact, spelling];
  const otherwise = "Declare it with `let` before this, in this block or one around it. Text goes in double quotes.";
  return { help: all[0]?.help ?? otherwise, fixes: all.flatMap((advice) => advice.fixes) };
}

function diagnosticOf(tree: SyntaxTree, problem: Problem, advice: Advice | undefined): Diagnostic {
  const { code, message, related, repair, otherRepair } = problem;
  const [depth, severity] = PROBLEM_CODES[code];
  const help = advice?.help ?? problem.help;
  const fixes = [...(advice?.fixes ?? []), ...[repair, otherRepair].flatMap((one) => (one ? [fixOf(tree, one)] : []))];
  return {
    code,
    severity,
    depth,
    message,
    ...(help && { help }),
    span: spanOf(problem.at),
    ...(related && { related: [{ span: spanOf(related.at), message: related.message }] }),
    ...(fixes.length > 0 && { fixes }),
  };
}

const depthOf = (problem: Problem): Depth => PROBLEM_CODES[problem.code][0];

const inOrder = (a: Problem, b: Problem): number =>
  depthOf(a) - depthOf(b) ||
  a.at.first.start - b.at.first.start ||
  a.at.last.end - b.at.last.end ||
  Number(a.message > b.message) - Number(a.message < b.message);

const isAt = (a: Problem, b: Problem): boolean => a.at.first === b.at.first && a.at.last === b.at.last;

/** In order, without those that a mark excuses, those found twice, and hints whose fix a warning has too. */
function standing({ world }: DiagnosedScript, problems: readonly Problem[], isMalformed: boolean): Problem[] {
  const sorted = problems.filter(({ unless }) => !unless?.some((mark) => world.isMarkedNearby(mark))).sort(inOrder);
  return sorted.filter((problem, index) => {
    // Beside a syntax error, such a statement is likely half of something else.
    if (problem.code === "unused-value" || problem.code === "no-effect") return !isMalformed;
    const [before, after] = [sorted[index - 1], sorted[index + 1]] as (Problem | undefined)[];
    if (before && problem.code === "unknown-field" && isAt(before, problem)) return false;
    return problem.code !== "joined-text" || ![before, after].some((other) => other?.repair && isAt(other, problem));
  });
}

export function diagnose(script: DiagnosedScript, problems: readonly Problem[], depth: Depth): Diagnostic[] {
  const diagnostics = script.tree.diagnostics();
  const counts = { error: diagnostics.length, warning: 0, hint: 0 };
  const guesses = { error: 0, warning: 0, hint: 0 };
  for (const problem of standing(script, problems, diagnostics.length > 0)) {
    const [, severity] = PROBLEM_CODES[problem.code];
    if (++counts[severity] > MOST_DIAGNOSTICS) continue;
    const { meant, at } = problem;
    const guessed = meant && ++guesses[severity] <= MOST_GUESSES;
    const advice = !guessed
      ? undefined
      : meant === "scope"
        ? unknownNameAdvice(at.first, script)
        : spellingAdvice(at.first, meant());
    diagnostics.push(diagnosticOf(script.tree, problem, advice));
  }
  const { tree, world, context } = script;
  const mayHaveHabits = tree.dialect === "plain" && counts.error + counts.warning > 0;
  if (!mayHaveHabits || tree.segments.at(-1)!.start > LONGEST_SOURCE) return diagnostics;
  return withHabits(tree.text(), diagnostics, surroundingsFor(world.environment.packages, context), depth);
}

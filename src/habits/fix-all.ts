// "Fix all": every fix that is sure, and none that is a guess, such as the nearest name or a closing bracket.
import type { Dialect } from "../syntax/dialect.ts";
import { parse } from "../syntax/parse.ts";
import { applyEdits } from "../text/edits.ts";
import { findHabits } from "./find.ts";
import { withinEffort } from "./reader/effort.ts";
import { rewriteScript } from "./rewrite.ts";
import { Script, type Surroundings } from "./script.ts";

const parses = (source: string, dialect: Dialect): boolean => parse(source, { dialect }).diagnostics().length === 0;

/** Undoes what a word processor does: curly quotes, dashes and odd spaces. */
function withoutPastedCharacters(source: string, dialect: Dialect): string {
  const edits = parse(source, { dialect })
    .diagnostics()
    .flatMap(({ fixes }) => fixes?.[0].edits ?? [])
    .filter(({ span }) => /^[^\0-\x7f]/.test(source.slice(span.start, span.end)));
  return applyEdits(
    source,
    edits.filter((edit, at) => at === 0 || edits[at - 1].span.end <= edit.span.start),
  );
}

function withoutHabits(source: string, surroundings: Surroundings): string | undefined {
  const isPlain = parses(source, "plain");
  const script = Script.read(source, surroundings, !isPlain);
  if (!script) return undefined;
  const habits = findHabits(script);
  return isPlain && habits.some(({ code }) => code === "syntax") ? source : (rewriteScript(script, habits) ?? source);
}

/** The text with its habits rewritten, as far as that is sure. Ad Astra has only its pasted characters mended. */
export function fixAll(source: string, dialect: Dialect, surroundings: Surroundings): string {
  if (dialect !== "plain") return withoutPastedCharacters(source, dialect);
  // In JavaScript's patterns a dash is meant as it is, so the characters are left until the rest is plain.
  const attempt = (text: string): string | undefined => withinEffort(() => withoutHabits(text, surroundings));
  const rewritten = attempt(source) ?? attempt(withoutPastedCharacters(source, dialect)) ?? source;
  const mended = withoutPastedCharacters(rewritten, dialect);
  return parses(mended, dialect) ? mended : rewritten;
}

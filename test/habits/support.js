import { readFileSync } from "node:fs";
import { applyEdits } from "../../src/text/edits.ts";
import { compile, run } from "../support/run.js";

export const PLAIN = { dialect: "plain" };

const MOST_FIXES = 80;

export const applied = (source, { edits }) =>
  applyEdits(
    source,
    edits.map(({ span, text }) => ({ span: { start: span.start.offset, end: span.end.offset }, text })),
  );

export function repliesOf(source, contexts) {
  const script = compile(source, PLAIN);
  return contexts.map((context) => run(script, { context, tier: "interpreter" }));
}

/** What someone gets by taking the first fix on offer, from the analyzer or from a run, until there is none. */
export function fixedOneByOne(source, contexts) {
  for (let fixes = 0; fixes < MOST_FIXES; fixes++) {
    const problems = repliesOf(source, contexts).flatMap(({ diagnostics, error }) => [
      ...diagnostics.filter(({ severity }) => severity !== "hint"),
      ...(error ? [error] : []),
    ]);
    const fix = problems.find((problem) => problem.fixes?.length)?.fixes[0];
    if (!fix) return source;
    source = applied(source, fix);
  }
  throw new Error(`The fixes do not end:\n${source}`);
}

/** For each context, the script's result, or `{ error }` with its code. */
export const answersOf = (source, contexts) =>
  repliesOf(source, contexts).map(({ error, json }) => (error ? { error: error.code } : JSON.parse(json ?? "null")));

/**
 * The rules in a file of this folder. Each starts at `=== name`, and ends in lines of `> context`, or of
 * `> context => answer` where V8 cannot give the answer.
 */
export function rulesIn(file) {
  const [, ...rules] = readFileSync(new URL(file, import.meta.url), "utf8").split(/^=== /m);
  return rules.map((rule) => {
    const [name, ...lines] = rule.trimEnd().split("\n");
    const runs = lines.filter((line) => line.startsWith("> ")).map((line) => line.slice(2).split(" => "));
    return {
      name,
      source: lines.filter((line) => !line.startsWith("> ")).join("\n"),
      contexts: runs.map(([context]) => JSON.parse(context)),
      answers: runs.map(([, answer]) => answer && JSON.parse(answer)),
    };
  });
}

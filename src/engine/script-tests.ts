// A script's tests: what one holds, whether a run passes it, and which lines a run reaches. The service and the command
// line share these, so that a test means the same in both.
import { identityOf } from "../schema/identity.ts";
import { parseExactly } from "../text/exact-json.ts";
import { itemsOf, membersOf } from "../text/json-parts.ts";
import { LineCounts } from "../text/line-counts.ts";
import type { Span } from "../text/span.ts";
import { OPCODES, type Opcode, type Program } from "../vm/assembly.ts";
import type { ProfileLine } from "./outcome.ts";
import type { CallAnswer, ScriptRun } from "./run-script.ts";

/** `value` is JSON text. */
export type Answer = { readonly value: string } | { readonly error: string };

/** `value` and `effects` are JSON text. `error` is a code. */
export interface Expectation {
  readonly value?: string;
  readonly effects?: string;
  readonly error?: string;
}

export interface ScriptTest {
  readonly name: string;
  /** JSON text. */
  readonly context: string;
  readonly answers: readonly Answer[];
  readonly now?: string;
  readonly seed: number;
  readonly expect: Expectation;
}

/** So that a test which names no seed still ends the same way each time. */
const DEFAULT_SEED = 0;

const parsed = <T>(json: string | undefined): T | undefined => json && JSON.parse(json);

/** From JSON that has `value` or `error`. */
export function readAnswer(json: string): Answer | undefined {
  const { value, error } = membersOf(json);
  if (value !== undefined) return { value };
  return error === undefined ? undefined : { error: JSON.parse(error) };
}

export const asInput = (answer: Answer): CallAnswer => ("value" in answer ? { json: answer.value } : answer);

/** The `answer` of a run whose calls get these, in order. */
export const answerFrom =
  (answers: readonly Answer[]) =>
  (index: number): CallAnswer | undefined =>
    index < answers.length ? asInput(answers[index]) : undefined;

/** From the JSON of a list of tests that has been validated. */
export function readTests(json = "[]"): ScriptTest[] {
  return itemsOf(json).map((test) => {
    const { name, context = "null", answers = "[]", now, seed, expect } = membersOf(test);
    const { value, effects, error } = membersOf(expect!);
    return {
      name: parsed(name)!,
      context,
      answers: itemsOf(answers).map((answer) => readAnswer(answer)!),
      now: parsed(now),
      seed: parsed(seed) ?? DEFAULT_SEED,
      expect: { value, effects, error: parsed(error) },
    };
  });
}

/** A text that two pieces of JSON share exactly when they are equal, whatever the order of their keys. */
export const jsonIdentity = (json: string): string => identityOf(parseExactly(json)) ?? json;

export const effectsJson = ({ calls }: ScriptRun): string => `[${calls?.effects.join() ?? ""}]`;

export function passes(run: ScriptRun, { value, effects, error }: Expectation): boolean {
  const { outcome } = run;
  if (error !== undefined) return outcome.status === "error" && outcome.error.code === error;
  const fits = (expected: string | undefined, json: string | undefined): boolean =>
    expected === undefined || (json !== undefined && jsonIdentity(expected) === jsonIdentity(json));
  return outcome.status === "ok" && fits(value, outcome.finished.json) && fits(effects, effectsJson(run));
}

export interface Coverage {
  /** The script's own lines on which a statement or a branch begins, in order. */
  readonly lines: readonly number[];
  readonly reached: readonly number[];
}

export function coverageOf({ routines }: Program, profile: readonly ProfileLine[] = []): Coverage {
  const [statements, starts] = [new LineCounts(), new LineCounts()];
  for (const { code, definition } of routines) {
    const { source } = definition;
    if (source.locate(definition.span).module !== undefined) continue;
    const lineOf = (span: Span): number => source.locate(span).start.line;
    let opensBranch = false;
    for (const { op, span, statement } of code) {
      if (statement) for (const counts of [statements, starts]) counts.add(lineOf(statement));
      if (op === "Charge") continue;
      // An arm of a `match` or a `?:` is no statement, and may have a line of its own.
      if (opensBranch && !(OPCODES[op] as Opcode).free) starts.add(lineOf(span));
      opensBranch = op === "If" || op === "Else";
    }
  }
  const lines = Array.from(starts, ([line]) => line);
  const own = profile.filter(({ module }) => module === undefined);
  const reached = own.filter(({ line, hits, fuel }) => (statements.get(line) > 0 ? hits : fuel) > 0);
  return { lines, reached: reached.map(({ line }) => line) };
}

export function uncoveredLines(all: readonly number[], runs: readonly Coverage[]): number[] {
  const reached = new LineCounts();
  for (const run of runs) for (const line of run.reached) reached.add(line);
  return all.filter((line) => reached.get(line) === 0);
}

// Regular expressions on a run's account. Compiling is charged by an estimate made beforehand, and matching by the
// characters that the engine reads, as it reads them: so a search ends at the limit, and the clock is watched meanwhile.
//
// Only `Matcher.find` is used. It keeps nothing between searches that changes what is read, as the library's DFA does,
// so a pattern that an earlier run compiled costs the same fuel as a new one.
import type { Matcher, RE2JS } from "re2js";
import { textFuel } from "../runtime/costs.ts";
import { quoted, shortened } from "../runtime/describe.ts";
import { ArgumentError, defineState } from "../host/index.ts";
import { allocate, charge, grouped } from "../runtime/meter.ts";
import { endsRun } from "../runtime/script-error.ts";
import { loadRe2 } from "./lazy.cjs";
import { onFirstUse } from "./on-first-use.ts";
import { estimateSize } from "./pattern-size.ts";

const LARGEST_PATTERN = 50_000;
const COMPILE_FUEL = 200;
const FUEL_PER_INSTRUCTION = 20;
const BYTES_PER_INSTRUCTION = 128;
/** At worst, each character read advances every instruction of the program. */
const INSTRUCTION_STEPS_PER_FUEL = 16;
const MOST_KEPT_PATTERNS = 64;
const LARGEST_KEPT_PATTERN = 500;

const re2 = onFirstUse(() => {
  const library = loadRe2();
  // Its Unicode tables are unpacked on first use too.
  library.RE2JS.compile("(?i)[\\pL\\pN]").matcher("a").find();
  return library;
});

/** Small patterns from earlier runs. The oldest goes first. */
const kept = new Map<string, RE2JS>();
const paidFor = defineState(() => new Map<string, RE2JS>());

function compile(pattern: string): RE2JS {
  const { RE2JS } = re2();
  try {
    return RE2JS.compile(pattern);
  } catch (error) {
    if (endsRun(error)) throw error;
    const reason = /^(?:error parsing regexp: )?([^:`]*)/.exec((error as Error).message)![1];
    const help = /\(\?<?[=!]|\\[1-9]/.test(pattern)
      ? "Patterns are in RE2 syntax, which has no look-around and no back-references."
      : "To match one of `( ) [ ] { } . * + ? ^ $ |` itself, put a backslash before it.";
    throw new ArgumentError(`The pattern ${quoted(pattern)} is not valid: ${shortened(reason)}`, { position: 0, help });
  }
}

function compiled(pattern: string): RE2JS {
  charge(textFuel(pattern.length));
  const known = paidFor().get(pattern);
  if (known) return known;
  const size = pattern.length > LARGEST_PATTERN ? Infinity : estimateSize(pattern);
  if (size > LARGEST_PATTERN) {
    throw new ArgumentError(
      `The pattern is too large: written out, it has more than ${grouped(LARGEST_PATTERN)} parts`,
      {
        position: 0,
        help: "Use smaller counts in `{…}`, or several patterns.",
      },
    );
  }
  allocate(BYTES_PER_INSTRUCTION * size);
  charge(COMPILE_FUEL + FUEL_PER_INSTRUCTION * size);
  const isSmall = size <= LARGEST_KEPT_PATTERN;
  // A slice would keep alive the whole text that it was cut from.
  const regex = kept.get(pattern) ?? compile(isSmall ? pattern.split("").join("") : pattern);
  if (isSmall) kept.set(regex.pattern(), regex);
  if (kept.size > MOST_KEPT_PATTERNS) kept.delete(kept.keys().next().value!);
  paidFor().set(pattern, regex);
  return regex;
}

/** As much of a string as the engine uses. */
class MeteredText {
  readonly [Symbol.toStringTag] = "String";
  readonly length: number;
  readonly #text: string;
  readonly #stepsPerRead: number;
  #steps = 0;

  constructor(text: string, stepsPerRead: number) {
    this.length = text.length;
    this.#text = text;
    this.#stepsPerRead = stepsPerRead;
  }

  charCodeAt(at: number): number {
    this.#steps += this.#stepsPerRead;
    if (this.#steps >= INSTRUCTION_STEPS_PER_FUEL) {
      charge(Math.floor(this.#steps / INSTRUCTION_STEPS_PER_FUEL));
      this.#steps %= INSTRUCTION_STEPS_PER_FUEL;
    }
    return this.#text.charCodeAt(at);
  }

  indexOf(needle: string, from: number): number {
    const at = this.#text.indexOf(needle, from);
    // V8 may compare much of a long needle at each place.
    charge(textFuel(((at < 0 ? this.length : at) - from + needle.length) * (1 + textFuel(needle.length))));
    return at;
  }

  substring(start: number, end: number): string {
    return this.#text.slice(start, end);
  }
}

export function matcherOf(pattern: string, text: string): Matcher {
  const regex = compiled(pattern);
  // Each thread of a match carries its own copy of the groups.
  const stepsPerRead = 8 + regex.programSize() * (1 + (regex.groupCount() >> 4));
  return regex.matcher(new MeteredText(text, stepsPerRead) as unknown as string);
}

export function findNext(matcher: Matcher): boolean {
  charge(10 + (matcher.programSize() >> 3));
  return matcher.find();
}

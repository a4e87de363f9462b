// Regular expressions on a run's account. Compiling is charged by an estimate made beforehand, and matching by the
// characters that the engine reads, as it reads them: so a search ends at the limit, and the clock is watched meanwhile.
//
// Only `Matcher.find` is used. It keeps nothing between searches that changes what is read, as the library's DFA does,
// so a pattern that an earlier run compiled costs the same fuel as a new one.
//
// A simple pattern on a short text goes to V8's engine instead, and is charged beforehand. That choice too depends only
// on the pattern and the text.
import type { Matcher, RE2JS } from "re2js";
import { textFuel } from "../runtime/costs.ts";
import { quoted, shortened } from "../runtime/describe.ts";
import { ArgumentError, defineState } from "../host/index.ts";
import { allocate, charge, grouped } from "../runtime/meter.ts";
import { endsRun } from "../runtime/script-error.ts";
import { detached } from "../runtime/shape.ts";
import { SmallMap } from "../runtime/small-map.ts";
import { loadRe2 } from "./lazy.cjs";
import { onFirstUse } from "./on-first-use.ts";
import { SimplePattern, type Search } from "./simple-patterns/simple-pattern.ts";
import { estimateSize } from "./pattern-size.ts";

export type { Search };

const LARGEST_PATTERN = 50_000;
const COMPILE_FUEL = 200;
const FUEL_PER_INSTRUCTION = 20;
const BYTES_PER_INSTRUCTION = 128;
/** At worst, each character read advances every instruction of the program. */
const INSTRUCTION_STEPS_PER_FUEL = 16;
const MOST_KEPT_PATTERNS = 128;
const LARGEST_KEPT_PATTERN = 500;

const re2 = onFirstUse(() => {
  const library = loadRe2();
  // Its Unicode tables are unpacked on first use too.
  library.RE2JS.compile("(?i)[\\pL\\pN]").matcher("a").find();
  return library;
});

/** Small patterns from earlier runs. The oldest goes first. */
const kept = new Map<string, Pattern>();
const paidFor = defineState(() => new SmallMap<string, Pattern>());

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

class Pattern {
  readonly text: string;
  readonly size: number;
  readonly simple: SimplePattern | undefined;
  #general: RE2JS | undefined;

  constructor(text: string, size: number) {
    this.text = text;
    this.size = size;
    this.simple = size <= LARGEST_KEPT_PATTERN ? SimplePattern.of(text) : undefined;
    this.#general = this.simple ? undefined : compile(text);
  }

  get general(): RE2JS {
    return (this.#general ??= compile(this.text));
  }
}

function compiled(pattern: string): Pattern {
  charge(textFuel(pattern.length));
  const paid = paidFor();
  const known = paid.get(pattern);
  if (known) return known;
  let found = kept.get(pattern);
  const size = found?.size ?? (pattern.length > LARGEST_PATTERN ? Infinity : estimateSize(pattern));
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
  if (!found && size <= LARGEST_KEPT_PATTERN) {
    found = new Pattern(detached(pattern), size);
    kept.set(found.text, found);
    if (kept.size > MOST_KEPT_PATTERNS) kept.delete(kept.keys().next().value!);
  }
  return paid.add(pattern, found ?? new Pattern(pattern, size));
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

class GeneralSearch implements Search {
  readonly #matcher: Matcher;

  constructor(regex: RE2JS, text: string) {
    // Each thread of a match carries its own copy of the groups.
    const stepsPerRead = 8 + regex.programSize() * (1 + (regex.groupCount() >> 4));
    this.#matcher = regex.matcher(new MeteredText(text, stepsPerRead) as unknown as string);
  }

  find(): boolean {
    charge(10 + (this.#matcher.programSize() >> 3));
    return this.#matcher.find();
  }
  start(): number {
    return this.#matcher.start();
  }
  end(): number {
    return this.#matcher.end();
  }
  group(group = 0): string | null {
    return this.#matcher.group(group);
  }
  groupCount(): number {
    return this.#matcher.groupCount();
  }
  groupNumbers(): Readonly<Record<string, number>> {
    return this.#matcher.pattern().namedGroups();
  }
}

/** Pays for all the matches of a simple pattern, if the text allows one. */
function paidSimple({ simple }: Pattern, text: string): SimplePattern | undefined {
  const fuel = simple?.fuelFor(text);
  if (fuel === undefined) return undefined;
  charge(fuel);
  return simple;
}

export function searchOf(pattern: string, text: string): Search {
  const found = compiled(pattern);
  return paidSimple(found, text)?.search(text) ?? new GeneralSearch(found.general, text);
}

export function matches(pattern: string, text: string): boolean {
  const found = compiled(pattern);
  return paidSimple(found, text)?.test(text) ?? new GeneralSearch(found.general, text).find();
}

// Everyday patterns on V8's own engine, which is many times faster than RE2's but can be neither metered nor stopped.
// So it gets only a search whose work is known beforehand to be small, and none of the pattern's own text.
import { NOT_ASCII } from "../../runtime/logs.ts";
import { charge } from "../../runtime/meter.ts";
import { hasSurrogate } from "../../runtime/str.ts";
import { parseSimplePattern, type Group, type ParsedPattern, type Part } from "./parse.ts";
import { workBound } from "./work-bound.ts";

const LONGEST_PATTERN = 256;
const LONGEST_TEXT = 1024;
const MOST_STEPS = 65_536;
/** A step takes about a nanosecond, and the bound is seldom near. */
const STEPS_PER_FUEL = 128;
const FIND_FUEL = 4;

/** One pattern's search through one text. */
export interface Search {
  /** Moves to the next match, and charges for it. */
  find(): boolean;
  start(): number;
  end(): number;
  /** Null for a group that took no part. */
  group(group?: number): string | null;
  groupCount(): number;
  groupNumbers(): Readonly<Record<string, number>>;
}

const escaped = (unit: number): string => `\\u${unit.toString(16).padStart(4, "0")}`;

const branchesText = ({ branches }: Group): string => branches.map((parts) => parts.map(textOf).join("")).join("|");

function textOf(part: Part): string {
  switch (part.kind) {
    case "unit":
      return `[${part.set.map(([low, high]) => `${escaped(low)}-${escaped(high)}`).join("")}]`;
    case "boundary":
      return part.text;
    case "group":
      return `(${part.captures ? "" : "?:"}${branchesText(part)})`;
    case "repeat":
      return `${textOf(part.part)}{${part.least},${part.most === Infinity ? "" : part.most}}${part.lazy ? "?" : ""}`;
  }
}

export class SimplePattern {
  readonly #parsed: Pick<ParsedPattern, "groupCount" | "groupNumbers">;
  readonly #regex: RegExp;
  readonly #ignoresCase: boolean;
  readonly #steps: (length: number) => number;

  private constructor(parsed: ParsedPattern, steps: (length: number) => number) {
    this.#parsed = { groupCount: parsed.groupCount, groupNumbers: parsed.groupNumbers };
    this.#regex = new RegExp(branchesText(parsed.root), "g");
    this.#ignoresCase = parsed.ignoresCase;
    this.#steps = steps;
  }

  /** Nothing if the pattern is not simple. The caller has seen that it is small once its counts are written out. */
  static of(pattern: string): SimplePattern | undefined {
    const parsed = pattern.length <= LONGEST_PATTERN ? parseSimplePattern(pattern) : undefined;
    const steps = parsed && workBound(parsed.root);
    return steps && new SimplePattern(parsed, steps);
  }

  /** The fuel for finding every match in `text`, or nothing if that text must go to the RE2 engine. */
  fuelFor(text: string): number | undefined {
    const steps = text.length <= LONGEST_TEXT ? this.#steps(text.length) : Infinity;
    if (steps > MOST_STEPS || (this.#ignoresCase ? NOT_ASCII.test(text) : hasSurrogate(text))) return undefined;
    return Math.floor(steps / STEPS_PER_FUEL);
  }

  test(text: string): boolean {
    charge(FIND_FUEL);
    this.#regex.lastIndex = 0;
    return this.#regex.test(text);
  }

  search(text: string): Search {
    const regex = this.#regex;
    let match: RegExpExecArray | null = null;
    const end = (): number => match!.index + match![0].length;
    return {
      find() {
        charge(FIND_FUEL);
        regex.lastIndex = match === null ? 0 : end() + Number(match[0] === "");
        return (match = regex.exec(text)) !== null;
      },
      start: () => match!.index,
      end,
      group: (group = 0) => match![group] ?? null,
      groupCount: () => this.#parsed.groupCount,
      groupNumbers: () => this.#parsed.groupNumbers,
    };
  }
}

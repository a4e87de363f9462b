// Reads the everyday part of RE2's syntax, in which a JavaScript pattern can be made to mean exactly the same.
// Whatever else a pattern has, valid or not, makes it no simple pattern, and leaves it to the RE2 engine.
import { complement, unitSet, withBothCases, type UnitSet } from "./unit-set.ts";

export type Part =
  | { readonly kind: "unit"; readonly set: UnitSet }
  | { readonly kind: "boundary"; readonly text: "^" | "$" | "\\b" | "\\B" }
  | Group
  | {
      readonly kind: "repeat";
      readonly part: Part;
      readonly least: number;
      readonly most: number;
      readonly lazy: boolean;
    };

export interface Group {
  readonly kind: "group";
  readonly captures: boolean;
  readonly branches: readonly (readonly Part[])[];
}

export interface ParsedPattern {
  readonly root: Group;
  readonly groupCount: number;
  readonly groupNumbers: Readonly<Record<string, number>>;
  /** Only ASCII letters are given both cases, so the pattern is then good for ASCII text alone. */
  readonly ignoresCase: boolean;
}

const IGNORE_CASE = "(?i)";
const SHORTHANDS: Readonly<Record<string, UnitSet | undefined>> = {
  d: unitSet("09"),
  w: unitSet("09AZ__az"),
  s: unitSet("\t\n\f\r  "),
};
const CONTROLS: Readonly<Record<string, string | undefined>> = { n: "\n", r: "\r", t: "\t" };
const ANY_BUT_LINE_FEED = complement(unitSet("\n\n"));
const PUNCTUATION = /^[ -/:-@[-^`{-~]$/;
const GROUP_START = /\((?:\?:|\?P?<([A-Za-z]\w*)>|(?!\?))/y;
const REPEAT = /(?:([*+?])|\{(0|[1-9]\d{0,2})(,(0|[1-9]\d{0,2})?)?\})(\?)?/y;
const BOUNDARY = /[$^]|\\[bB]/y;
const SHORTHAND = /\\([dwsDWS])/y;

class NotSimple extends Error {}
const NOT_SIMPLE = new NotSimple();

export const canBeEmpty = (part: Part): boolean =>
  part.kind === "group"
    ? part.branches.some((branch) => branch.every(canBeEmpty))
    : part.kind === "repeat"
      ? part.least === 0
      : part.kind === "boundary";

const hasCapture = (part: Part): boolean =>
  part.kind === "repeat" ? hasCapture(part.part) : part.kind === "group" && (part.captures || holdsCapture(part));
const holdsCapture = (group: Group): boolean => group.branches.flat().some(hasCapture);

class Parser {
  readonly #text: string;
  readonly #ignoresCase: boolean;
  readonly #groupNumbers: Record<string, number> = Object.create(null) as Record<string, number>;
  #groupCount = 0;
  #at: number;

  constructor(text: string) {
    this.#text = text;
    this.#ignoresCase = text.startsWith(IGNORE_CASE);
    this.#at = this.#ignoresCase ? IGNORE_CASE.length : 0;
  }

  parse(): ParsedPattern {
    const root = this.#branches(false);
    if (this.#at < this.#text.length) throw NOT_SIMPLE;
    return { root, groupCount: this.#groupCount, groupNumbers: this.#groupNumbers, ignoresCase: this.#ignoresCase };
  }

  #take(text: string): boolean {
    if (!this.#text.startsWith(text, this.#at)) return false;
    this.#at += text.length;
    return true;
  }

  #match(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#at;
    const match = token.exec(this.#text);
    if (match) this.#at = token.lastIndex;
    return match;
  }

  #branches(captures: boolean): Group {
    const branches: Part[][] = [[]];
    while (this.#at < this.#text.length && this.#text[this.#at] !== ")") {
      if (this.#take("|")) branches.push([]);
      else branches.at(-1)!.push(this.#repeated(this.#single()));
    }
    return { kind: "group", captures, branches };
  }

  #repeated(part: Part): Part {
    const [written, sign, from, range, to, lazy] = this.#match(REPEAT) ?? [];
    if (written === undefined) return part;
    const least = sign ? Number(sign === "+") : Number(from);
    const most = sign === "?" ? 1 : sign || (range && !to) ? Infinity : Number(to ?? from);
    // JavaScript refuses an empty turn, and forgets an earlier turn's captures. RE2 does neither.
    const differs = canBeEmpty(part) || (most > 1 && part.kind === "group" && holdsCapture(part));
    if (differs || most < least || most === 0) throw NOT_SIMPLE;
    return { kind: "repeat", part, least, most, lazy: lazy !== undefined };
  }

  #single(): Part {
    const boundary = this.#match(BOUNDARY);
    if (boundary) return { kind: "boundary", text: boundary[0] as "^" };
    const opening = this.#match(GROUP_START);
    if (opening) return this.#group(opening[0] !== "(?:", opening[1]);
    if (this.#take(".")) return { kind: "unit", set: ANY_BUT_LINE_FEED };
    if (this.#take("[")) return { kind: "unit", set: this.#class() };
    if ("(*+?{}]".includes(this.#text[this.#at])) throw NOT_SIMPLE;
    return { kind: "unit", set: this.#shorthand() ?? this.#folded(unitSet(this.#character().repeat(2))) };
  }

  #group(captures: boolean, name: string | undefined): Group {
    if (captures) this.#groupCount++;
    if (name !== undefined) {
      if (name in this.#groupNumbers) throw NOT_SIMPLE;
      this.#groupNumbers[name] = this.#groupCount;
    }
    const group = this.#branches(captures);
    if (!this.#take(")")) throw NOT_SIMPLE;
    return group;
  }

  #class(): UnitSet {
    const isNegated = this.#take("^");
    const ranges: UnitSet[number][] = [];
    do ranges.push(...(this.#shorthand() ?? this.#range()));
    while (!this.#take("]"));
    return isNegated ? complement(this.#folded(ranges)) : this.#folded(ranges);
  }

  #range(): UnitSet {
    const member = (): string => {
      const next = this.#text[this.#at];
      if (next === "[" || next === "]") throw NOT_SIMPLE;
      return this.#character();
    };
    const low = member();
    const high = this.#text[this.#at + 1] !== "]" && this.#take("-") ? member() : low;
    if (high < low) throw NOT_SIMPLE;
    return unitSet(low + high);
  }

  #shorthand(): UnitSet | undefined {
    const letter = this.#match(SHORTHAND)?.[1];
    return letter === undefined ? undefined : (SHORTHANDS[letter] ?? complement(SHORTHANDS[letter.toLowerCase()]!));
  }

  #character(): string {
    const isEscaped = this.#take("\\");
    const next = this.#text.charAt(this.#at++);
    const character = isEscaped && !PUNCTUATION.test(next) ? CONTROLS[next] : next;
    if (!character || character >= (this.#ignoresCase ? "\x80" : "\ud800")) throw NOT_SIMPLE;
    return character;
  }

  #folded(set: UnitSet): UnitSet {
    return this.#ignoresCase ? withBothCases(set) : set;
  }
}

/** The caller bounds the pattern's length, and so the depth of its parts. */
export function parseSimplePattern(pattern: string): ParsedPattern | undefined {
  try {
    return new Parser(pattern).parse();
  } catch (error) {
    if (error === NOT_SIMPLE) return undefined;
    throw error;
  }
}

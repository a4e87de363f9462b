// Writes a JavaScript pattern out in RE2's syntax, with nothing left that the two engines could read differently.
import type { AST } from "@eslint-community/regexpp";

/** The pattern is sound, but will not be run. The message finishes the sentence "It is not enforced, because…". */
export class CannotRun extends Error {}

export const NOT_LINEAR = "it looks around or refers back, which cannot run in linear time";

export interface Written {
  readonly text: string;
  /** About how many instructions it compiles to. */
  readonly size: number;
  /** The product of the counts that are nested in it. */
  readonly turns: number;
}

type Ranges = readonly (readonly [first: number, last: number])[];

const LAST_POINT = 0x10ffff;
/** RE2 refuses counts above this, and nested ones that multiply to more. */
const MOST_TURNS = 1000;
/** What building a Unicode class takes, in instructions: from RE2's tables, or by asking V8. */
const TABLE_SIZE = 100;
const SCAN_SIZE = 2000;

// prettier-ignore
const SETS: Readonly<Record<"digit" | "word" | "space" | "lineEnd", Ranges>> = {
  digit: [[0x30, 0x39]],
  word: [[0x30, 0x39], [0x41, 0x5a], [0x5f, 0x5f], [0x61, 0x7a]],
  space: [
    [9, 13], [0x20, 0x20], [0xa0, 0xa0], [0x1680, 0x1680], [0x2000, 0x200a], [0x2028, 0x2029], [0x202f, 0x202f],
    [0x205f, 0x205f], [0x3000, 0x3000], [0xfeff, 0xfeff],
  ],
  lineEnd: [[10, 10], [13, 13], [0x2028, 0x2029]],
};

const complement = (ranges: Ranges): Ranges =>
  [...ranges, [LAST_POINT + 1]]
    .map(([first], at) => [at === 0 ? 0 : ranges[at - 1][1] + 1, first - 1] as const)
    .filter(([first, last]) => first <= last);

const point = (value: number): string => `\\x{${value.toString(16)}}`;
const rangesText = (ranges: Ranges): string => ranges.map(([first, last]) => `${point(first)}-${point(last)}`).join("");
const ANY_CHARACTER = `[${rangesText([[0, LAST_POINT]])}]`;

const scanned = new Map<string, Ranges>();

/** RE2 knows few of Unicode's properties by JavaScript's names, so V8 is asked about each code point, once. */
function propertyRanges(name: string): Ranges {
  let ranges = scanned.get(name);
  if (ranges) return ranges;
  const has = new RegExp(`\\p{${name}}`, "u");
  const found: [number, number][] = [];
  for (let value = 0; value <= LAST_POINT; value++) {
    if (!has.test(String.fromCodePoint(value))) continue;
    if (found.at(-1)?.[1] === value - 1) found.at(-1)![1] = value;
    else found.push([value, value]);
  }
  scanned.set(name, (ranges = found));
  return ranges;
}

const CATEGORIES: Readonly<Record<string, string | undefined>> = {
  ...{ Letter: "L", Lowercase_Letter: "Ll", Uppercase_Letter: "Lu", Mark: "M", Number: "N", Decimal_Number: "Nd" },
  ...{ Punctuation: "P", Symbol: "S", Separator: "Z" },
};

/** RE2's name for a general category that it has a table of. */
function tableOf({ key, value }: AST.UnicodePropertyCharacterSet): string | undefined {
  const name = key === "General_Category" || key === "gc" ? (CATEGORIES[value!] ?? value!) : "";
  return /^(?:[LMNPSZ][a-z]?|C[cfo])$/.test(name) ? name : undefined;
}

type ClassPart = AST.CharacterClassElement | AST.CharacterSet;

/** As it stands between the brackets of a class. */
function insideClass(part: ClassPart): string {
  if (part.type === "Character") return point(part.value);
  if (part.type === "CharacterClassRange") return rangesText([[part.min.value, part.max.value]]);
  if (part.type !== "CharacterSet") throw new SyntaxError("sets of sets need the flag v");
  if (part.kind === "any") return rangesText(complement(SETS.lineEnd));
  const table = part.kind === "property" && tableOf(part);
  if (table) return `\\${part.negate ? "P" : "p"}{${table}}`;
  const ranges = part.kind === "property" ? propertyRanges(part.raw.slice(3, -1)) : SETS[part.kind];
  return rangesText(part.negate ? complement(ranges) : ranges);
}

const partSize = (part: ClassPart): number =>
  part.type !== "CharacterSet" || part.kind !== "property" ? 0 : tableOf(part) ? TABLE_SIZE : SCAN_SIZE;

export class Re2Writer {
  /** What building the classes takes, however often each is repeated. */
  classEffort = 0;
  readonly #room: number;

  /** It gives up as soon as the pattern would have more than `room` instructions. */
  constructor(room: number) {
    this.#room = room;
  }

  alternatives(all: readonly AST.Alternative[]): Written {
    const each = all.map(({ elements }) => this.sequence(elements.map((element) => this.element(element))));
    const { size, turns } = this.sequence(each);
    return { text: `(?:${each.map(({ text }) => text).join("|")})`, size: size + all.length - 1, turns };
  }

  sequence(parts: readonly Written[]): Written {
    const size = this.#within(parts.reduce((sum, part) => sum + part.size, 0));
    const turns = parts.reduce((most, part) => Math.max(most, part.turns), 1);
    return { text: parts.map(({ text }) => text).join(""), size, turns };
  }

  element(node: AST.Element): Written {
    switch (node.type) {
      case "Character":
        return { text: point(node.value), size: 1, turns: 1 };
      case "CharacterSet":
        return this.#class([node], false);
      case "CharacterClass":
        return this.#class(node.elements, node.negate);
      case "Quantifier":
        return this.repeated(this.element(node.element), node.min, node.max);
      case "CapturingGroup":
      case "Group":
        return this.alternatives(node.alternatives);
      case "Assertion":
        if (node.kind === "lookahead" || node.kind === "lookbehind") throw new CannotRun(NOT_LINEAR);
        return { text: node.raw, size: 1, turns: 1 };
      case "Backreference":
        throw new CannotRun(NOT_LINEAR);
      case "ExpressionCharacterClass":
        throw new SyntaxError("sets of sets need the flag v");
      default:
        return node satisfies never;
    }
  }

  /** A count that RE2 would refuse is written as several smaller ones in a row. */
  repeated(part: Written, least: number, most: number): Written {
    const isEndless = most === Infinity;
    const count = isEndless ? least : most;
    const size = this.#within((part.size + 1) * Math.max(count, 1));
    const step = Math.floor(MOST_TURNS / part.turns);
    const group = `(?:${part.text})`;
    let text = "";
    // An endless repeat ends in `+`, which is one of its turns.
    const counted = isEndless ? count - 1 : count;
    for (let done = 0; done < counted; done += step) {
      const now = Math.min(step, counted - done);
      text += `${group}{${Math.min(Math.max(least - done, 0), now)},${now}}`;
    }
    if (isEndless) text += group + (least === 0 ? "*" : "+");
    return { text, size, turns: part.turns * Math.max(1, Math.min(step, counted)) };
  }

  #class(parts: readonly ClassPart[], negate: boolean): Written {
    this.#within((this.classEffort += parts.reduce((sum, part) => sum + partSize(part), 0)));
    const inside = parts.map(insideClass).join("");
    const text = inside === "" ? ANY_CHARACTER.replace("[", negate ? "[" : "[^") : `[${negate ? "^" : ""}${inside}]`;
    return { text, size: 1, turns: 1 };
  }

  #within(size: number): number {
    if (size > this.#room) throw new CannotRun(TOO_LARGE);
    return size;
  }
}

export const TOO_LARGE = "it is too large to run quickly";

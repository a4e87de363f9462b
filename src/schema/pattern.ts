// A schema's `pattern` is written for JavaScript's engine, and runs here on RE2, whose time is linear in the text.
import { RegExpParser, type AST } from "@eslint-community/regexpp";
import type { RE2JS } from "re2js";
import { pointCount, toStr } from "../runtime/str.ts";
import { loadRe2 } from "../stdlib/lazy.cjs";
import { estimateSize } from "../stdlib/pattern-size.ts";
import { PIECE, spelledOut } from "./pattern-in-re2.ts";
import { CannotRun, NOT_LINEAR, Re2Writer, TOO_LARGE, type Written } from "./pattern-to-re2.ts";

/** In characters, and in instructions once its counted repeats are written out. */
const LARGEST_PATTERN = 20_000;

/** Patterns that zod emits with a look-ahead in the middle, each with an equal one that has it at the start. */
const EQUIVALENTS: ReadonlyMap<string, string> = new Map([
  [
    String.raw`^P(?:(\d+W)|(?!.*W)(?=\d|T\d)(\d+Y)?(\d+M)?(\d+D)?(T(?=\d)(\d+H)?(\d+M)?(\d+([.,]\d+)?S)?)?)$`,
    String.raw`^(?!P$|.*T$)P(?:\d+W|(\d+Y)?(\d+M)?(\d+D)?(T(\d+H)?(\d+M)?(\d+([.,]\d+)?S)?)?)$`,
  ],
  [
    String.raw`^[A-Z]{2}(?!00|01|99)\d{2}[A-Z0-9]{11,30}$`,
    String.raw`^(?!..(?:00|01|99))[A-Z]{2}\d{2}[A-Z0-9]{11,30}$`,
  ],
]);

interface Condition {
  readonly source: string;
  readonly wanted: boolean;
}

/** RE2 has no look-ahead, but `^(?=a)(?!b)c` is the same as: `^a` matches, `^b` does not, and `^c` does. */
function conditionsOf(source: string): Condition[] {
  const whole = [{ source, wanted: true }];
  const conditions: Condition[] = [];
  let rest = 1;
  let depth = 0;
  if (!source.startsWith("^(?")) return whole;
  for (const { 0: piece, index } of source.matchAll(PIECE)) {
    if (piece === "|" && depth === 0) return whole;
    if (piece === "(") depth++;
    if (piece !== ")" || --depth > 0 || !/^\(\?[=!]/.test(source.slice(rest, rest + 3))) continue;
    conditions.push({ source: `^(?:${source.slice(rest + 3, index)})`, wanted: source[rest + 2] === "=" });
    rest = index + 1;
  }
  if (/^[*+?{]/.test(source.slice(rest))) return whole;
  return [...conditions, { source: `^${source.slice(rest)}`, wanted: true }];
}

/** A later edition's `(?i:…)` is left to RE2, which has it too. */
const parser = new RegExpParser({ ecmaVersion: 2024 });

/** Under the flag `u` only syntax may be escaped, yet `\_`, `\-` and `\@` are everywhere and mean what they say. */
const withPlainEscapes = (source: string): string =>
  source.replace(/\\([ -/:-@[-`{-~])|\\[^]/g, (escape, mark?: string) =>
    mark ? `\\x${mark.charCodeAt(0).toString(16)}` : escape,
  );

function parsed(source: string, unicode: boolean): AST.Pattern | undefined {
  try {
    return parser.parsePattern(source, 0, source.length, { unicode });
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

interface Program {
  readonly regex: RE2JS;
  /** What compiling it took, in instructions. */
  readonly effort: number;
  /** The fewest and most characters of a text that matches. */
  readonly lengths: readonly [number, number];
}

const ANY_LENGTH = [0, Infinity] as const;
const isAnchor = (node: AST.Element | undefined, kind: "start" | "end"): boolean =>
  node?.type === "Assertion" && node.kind === kind;

/** Large counts are nearly always a limit on the length, and these two forms of that need no large program. */
function fromTree({ alternatives }: AST.Pattern, room: number): Program {
  const writer = new Re2Writer(room);
  const finish = ({ text, size }: Written, lengths: Program["lengths"] = ANY_LENGTH): Program => ({
    regex: loadRe2().RE2JS.compile(text),
    effort: size + writer.classEffort,
    lengths,
  });
  if (alternatives.length > 1) return finish(writer.alternatives(alternatives));
  const { elements } = alternatives[0];
  const [first, middle, last] = elements;
  const isWhole = elements.length === 3 && isAnchor(first, "start") && isAnchor(last, "end");
  if (isWhole && middle.type === "Quantifier" && middle.element.type.startsWith("Character")) {
    const all = writer.repeated(writer.element(middle.element), 0, Infinity);
    return finish(writer.sequence([writer.element(first), all, writer.element(last)]), [middle.min, middle.max]);
  }
  // A search may start and stop anywhere, so a repeat at either end need only be taken its fewest times.
  const written = elements.map((node, at) =>
    node.type === "Quantifier" && (at === 0 || at === elements.length - 1)
      ? writer.repeated(writer.element(node.element), node.min, node.min)
      : writer.element(node),
  );
  return finish(writer.sequence(written));
}

/** Escapes that mean something to Java, .NET or Perl, and only their own letter to JavaScript without the flag `u`. */
const FOREIGN_ESCAPE = /^\\[aeghlopquyzACEF-RT-VX-Z]/;

/** It is read as JavaScript with the flag `u`, or else as RE2, or else as JavaScript without it. */
function compile(source: string, room: number): Program {
  const tree = parsed(withPlainEscapes(source), true);
  if (tree) return fromTree(tree, room);
  const { RE2JS } = loadRe2();
  const effort = estimateSize(source);
  if (effort > room) throw new CannotRun(TOO_LARGE);
  try {
    return { regex: RE2JS.compile(RE2JS.translateRegExp(spelledOut(source))), effort, lengths: ANY_LENGTH };
  } catch (error) {
    if (source.match(PIECE)!.some((piece) => /^\\[1-9k]/.test(piece))) throw new CannotRun(NOT_LINEAR);
    const older = parsed(source, false);
    if (!older && /\(\?<?[=!]/.test(source) && parsed(source.replace(/\(\?[a-z]+\)/g, ""), false))
      throw new CannotRun(NOT_LINEAR);
    if (!older) throw new SyntaxError((error as Error).message.replace("error parsing regexp: ", ""), { cause: error });
    const foreign = source.match(/\\[^]/g)?.find((escape) => FOREIGN_ESCAPE.test(escape));
    if (foreign) throw new CannotRun(`it uses \`${foreign}\` as JavaScript does not`);
    return fromTree(older, room);
  }
}

export class Pattern {
  readonly source: string;
  /** Why it is not run, if it is not. Nothing may then be refused on its account. */
  readonly skipped: string | undefined;
  /** Its number of instructions, which bounds the work for each character of a text. */
  readonly size: number = 0;
  /** What compiling it took, in the same unit. */
  readonly effort: number = 0;
  readonly #parts: (Program & { readonly wanted: boolean })[] = [];

  /** `room` is the most effort that it may take. It throws a `SyntaxError` that says what is wrong. */
  constructor(source: string, room: number) {
    const most = Math.min(room, LARGEST_PATTERN);
    this.source = source;
    try {
      if (source.length > most) throw new CannotRun(TOO_LARGE);
      for (const condition of conditionsOf(EQUIVALENTS.get(source) ?? source)) {
        const program = compile(condition.source, most - this.effort);
        this.#parts.push({ ...program, wanted: condition.wanted });
        this.effort += program.effort;
        this.size += program.regex.programSize();
      }
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      // Anything else is the parser's stack, or RE2 refusing the depth or size of what has been written for it.
      this.skipped = error instanceof CannotRun ? error.message : TOO_LARGE;
      this.effort += source.length;
    }
  }

  /** Whether it matches anywhere in `text`. */
  test(text: string): boolean {
    return this.#parts.every(({ regex, lengths, wanted }) => {
      const length = lengths === ANY_LENGTH ? 0 : pointCount(toStr(text));
      // The library's own `test` builds a DFA, and a pattern would keep megabytes of it for as long as its script is cached.
      return (length >= lengths[0] && length <= lengths[1] && regex.matcher(text).find()) === wanted;
    });
  }
}

// Gives each comment to the token before or after it, and prints it once, for whoever asks first.
// Commas own no comments, since the printer adds and removes them.
import { builders, type builders as Builders } from "prettier/doc";
import { type Extent, isKeyword, type Token } from "../syntax/token.ts";
import type { SyntaxTree } from "../syntax/tree.ts";

export type Doc = Builders.Doc;

const { breakParent, hardline, join, lineSuffix, lineSuffixBoundary, literalline } = builders;

const LINE_END = /\r\n?|\n/g;
const CLOSERS: ReadonlySet<string> = new Set([")", "]", "}", ";"]);

export const countBreaks = (space: string): number =>
  space === "" || space === " " ? 0 : (space.match(LINE_END)?.length ?? 0);

/** A text of perhaps several lines, none of which is indented or trimmed. */
export const verbatim = (text: string): Doc => join(literalline, text.split(LINE_END));

/** False if every comment ends a line between statements, as most do. Those stay where they are. */
export function commentsMayMove(tree: SyntaxTree): boolean {
  let previous = ";";
  let afterComment = false;
  for (const { kind, space } of tree.tokens()) {
    if (afterComment && kind !== "end" && countBreaks(space) === 0) return true;
    if (afterComment && kind !== "comment") {
      const startsStatement = kind === "name" || kind === "}" || kind === "end" || isKeyword(kind);
      if (previous !== ";" && previous !== "{" && !(previous === "}" && startsStatement)) return true;
    }
    afterComment = kind === "comment";
    if (!afterComment) previous = kind;
  }
  return false;
}

interface Comment {
  readonly text: Doc;
  readonly breaksBefore: number;
  breaksAfter: number;
}

interface Trailing {
  /** These stay beside the token. */
  readonly beside: readonly Comment[];
  /** These go to the end of whichever line the token is put on. */
  readonly atLineEnd: readonly Comment[];
}

export class Comments {
  readonly #leading = new Map<Token, readonly Comment[]>();
  readonly #trailing = new Map<Token, Trailing>();
  readonly #printed = new Set<object>();
  readonly #maxBlankLines: number;

  constructor(tree: SyntaxTree, maxBlankLines: number) {
    this.#maxBlankLines = maxBlankLines;
    let previous: Token | undefined;
    let gap: Token[] = [];
    for (const token of tree.tokens()) {
      if (token.kind === "comment" || token.kind === ",") {
        gap.push(token);
        continue;
      }
      if (gap.some(({ kind }) => kind === "comment")) this.#share(previous, gap, token);
      if (gap.length > 0) gap = [];
      previous = token;
    }
  }

  /** Shares out the comments in `gap`, which may hold a comma too, between the tokens on either side. */
  #share(previous: Token | undefined, gap: readonly Token[], next: Token): void {
    const comments: Comment[] = [];
    let [breaks, beforeComma, isSameLine] = [0, 0, true];
    for (const { kind, text, space } of gap) {
      breaks = Math.max(breaks, countBreaks(space));
      isSameLine &&= breaks === 0;
      if (kind === "comment") {
        comments.push({ text: verbatim(text), breaksBefore: breaks, breaksAfter: 0 });
        breaks = 0;
      } else if (isSameLine) beforeComma = comments.length;
    }
    breaks = Math.max(breaks, countBreaks(next.space));
    comments.forEach((comment, index) => (comment.breaksAfter = comments[index + 1]?.breaksBefore ?? breaks));
    if (!previous) return void this.#leading.set(next, comments);

    const endsLine = !isSameLine || breaks > 0 || next.kind === "end";
    const firstBelow = comments.findIndex(({ breaksBefore }) => breaksBefore > 0);
    const beside = comments.splice(0, !endsLine && CLOSERS.has(next.kind) ? comments.length : beforeComma);
    const atLineEnd = endsLine ? comments.splice(0, firstBelow < 0 ? comments.length : firstBelow - beside.length) : [];
    if (beside.length + atLineEnd.length > 0) this.#trailing.set(previous, { beside, atLineEnd });
    if (comments.length > 0) this.#leading.set(next, comments);
  }

  hasLeading(token: Token): boolean {
    return this.#leading.has(token);
  }

  hasTrailing(token: Token): boolean {
    return this.#trailing.has(token);
  }

  /** Whether comments call for a new line between these two neighbours. */
  separate(before: Token, after: Token): boolean {
    return this.endLine(before) || this.standAbove(after);
  }

  /** Whether a comment after `token` ends its line. */
  endLine(token: Token): boolean {
    return Boolean(this.#trailing.get(token)?.atLineEnd.length);
  }

  /** Whether a comment before `token` ends its line. */
  standAbove(token: Token): boolean {
    return this.#leading.get(token)?.some(({ breaksAfter }) => breaksAfter > 0) ?? false;
  }

  /** A new line, and the blank lines that stood above `token` and its comments. */
  newLineBefore(token: Token): Doc {
    return this.#newLine(this.#leading.get(token)?.[0].breaksBefore ?? countBreaks(token.space));
  }

  /** `doc` with the comments at the edges of `extent`. */
  around({ first, last }: Extent, doc: Doc): Doc {
    return this.hasLeading(first) || this.hasTrailing(last)
      ? [this.#printLeading(first), doc, this.trailing(last)]
      : doc;
  }

  #printLeading(token: Token): Doc {
    const comments = this.#take(this.#leading.get(token));
    if (!comments) return "";
    const parts = comments.map(({ text, breaksAfter }) => [text, breaksAfter > 0 ? this.#newLine(breaksAfter) : " "]);
    // The boundary lets out a comment that waits for the line's end, so that none overtakes or swallows another.
    return [lineSuffixBoundary, parts];
  }

  /** The comments before a closing bracket or the end of the text, without a new line before or after them. */
  dangling(closer: Token): Doc | undefined {
    return this.#take(this.#leading.get(closer))?.map(({ text, breaksBefore }, index) => [
      index === 0 ? breakParent : breaksBefore > 0 ? this.#newLine(breaksBefore) : " ",
      text,
    ]);
  }

  trailing(token: Token): Doc {
    const trailing = this.#take(this.#trailing.get(token));
    if (!trailing) return "";
    const spaced = (comments: readonly Comment[]): Doc[] => comments.flatMap(({ text }) => [" ", text]);
    const beside = spaced(trailing.beside).slice(token.kind === "(" || token.kind === "[" ? 1 : 0);
    const atLineEnd = trailing.atLineEnd.length > 0 ? [lineSuffix(spaced(trailing.atLineEnd)), breakParent] : "";
    return [lineSuffixBoundary, beside, atLineEnd];
  }

  #newLine(breaks: number): Doc {
    return breaks <= 1 ? hardline : Array<Doc>(Math.min(breaks, this.#maxBlankLines + 1)).fill(hardline);
  }

  #take<Group extends object>(group: Group | undefined): Group | undefined {
    if (!group || this.#printed.has(group)) return undefined;
    this.#printed.add(group);
    return group;
  }
}

// Turns a tree into a prettier document. Every token is printed, in order, and only commas come and go.
import { builders, printer } from "prettier/doc";
import { RULES } from "../syntax/dialect.ts";
import type { SyntaxNode } from "../syntax/nodes.ts";
import { isTemplatePiece, isTrivia, type Token } from "../syntax/token.ts";
import type { SyntaxTree } from "../syntax/tree.ts";
import { countStartedBy } from "../syntax/visit.ts";
import { Comments, countBreaks, verbatim, type Doc } from "./comments.ts";
import { expressionDoc } from "./expressions.ts";
import { type Layout, lines } from "./layout.ts";
import type { FormatSettings } from "./options.ts";
import { isStatementPart, statementDoc } from "./statements.ts";

const ONE_LINE = { printWidth: Infinity, tabWidth: 1 };

const forcesLine = (token: Token, index: number, all: readonly Token[]): boolean =>
  ["comment", "match", "struct"].includes(token.kind) ||
  (token.kind === "{" && all[index - 1]?.kind === ")") ||
  (isTemplatePiece(token) && countBreaks(token.text) > 0);

/** A comment that waits for the line's end must be let out before a template's own line break. */
const textOf = (token: Token): Doc =>
  isTemplatePiece(token) && countBreaks(token.text) > 0
    ? [builders.lineSuffixBoundary, verbatim(token.text)]
    : token.text;

export function layOut(tree: SyntaxTree, settings: FormatSettings): Doc {
  const comments = new Comments(tree, settings.keepBlankLines ? Infinity : 1);
  const tokens = tree.tokens().filter((token) => !isTrivia(token));
  // Nodes wait here for their turn: ten levels of operators in each of 256 brackets would overflow the stack.
  const pending: { node: SyntaxNode; slot: Doc[] }[] = [];
  const flattened: Doc[][] = [];

  /** Whether nothing in it forces a new line: no comment, statement, arm or text of several lines. */
  const isOneLine = ({ first, last }: SyntaxNode): boolean =>
    forcingBefore(last.end) === forcingBefore(first.start) &&
    !comments.hasLeading(first) &&
    !comments.hasTrailing(last);
  const forcing = tree.tokens().filter(forcesLine);
  const forcingBefore = (offset: number): number => countStartedBy(forcing, offset - 1, ({ start }) => start);

  const layout: Layout = {
    rules: RULES[tree.dialect],
    settings,
    comments,
    after: (token) => tokens[countStartedBy(tokens, token.start, ({ start }) => start)],
    token: (token) => comments.around(token, textOf(token)),
    node(node) {
      if (node.first === node.last) return layout.token(node.first);
      const slot: Doc[] = [""];
      pending.push({ node, slot });
      // The outermost node takes the comments at its edges, so that they force no break inside it.
      return comments.around(node, slot);
    },
    unbroken(node) {
      const doc = layout.node(node);
      if (!isOneLine(node)) return doc;
      const slot = [doc];
      flattened.push(slot);
      return slot;
    },
  };

  const script = lines(layout, tree.statements, tokens.at(-1)!);
  for (let job = pending.pop(); job; job = pending.pop()) {
    const { node, slot } = job;
    slot[0] = isStatementPart(node) ? statementDoc(layout, node) : expressionDoc(layout, node);
  }
  // The innermost come last, and go first.
  for (const slot of flattened.toReversed()) slot[0] = printer.printDocToString(slot[0], ONE_LINE).formatted;
  return script.length > 0 ? [script, builders.hardline] : "";
}

// Turns a tree into a prettier document. Every token is printed, in order, and only commas come and go.
import { builders } from "prettier/doc";
import type { SyntaxNode } from "../syntax/nodes.ts";
import { isTrivia } from "../syntax/token.ts";
import type { SyntaxTree } from "../syntax/tree.ts";
import { countStartedBy } from "../syntax/visit.ts";
import { Comments, type Doc } from "./comments.ts";
import { expressionDoc } from "./expressions.ts";
import { type Layout, lines } from "./layout.ts";
import type { FormatSettings } from "./options.ts";
import { isStatementPart, statementDoc } from "./statements.ts";

export function layOut(tree: SyntaxTree, settings: FormatSettings): Doc {
  const comments = new Comments(tree, settings.keepBlankLines ? Infinity : 1);
  const tokens = tree.tokens().filter((token) => !isTrivia(token));
  // Nodes wait here for their turn: ten levels of operators in each of 256 brackets would overflow the stack.
  const pending: { node: SyntaxNode; slot: Doc[] }[] = [];

  const layout: Layout = {
    settings,
    comments,
    after: (token) => tokens[countStartedBy(tokens, token.start, ({ start }) => start)],
    token: (token) => comments.around(token, token.text),
    node(node) {
      if (node.first === node.last) return layout.token(node.first);
      const slot: Doc[] = [""];
      pending.push({ node, slot });
      // The outermost node takes the comments at its edges, so that they force no break inside it.
      return comments.around(node, slot);
    },
  };

  const script = lines(layout, tree.statements, tokens.at(-1)!);
  for (let job = pending.pop(); job; job = pending.pop()) {
    const { node, slot } = job;
    slot[0] = isStatementPart(node) ? statementDoc(layout, node) : expressionDoc(layout, node);
  }
  return script.length > 0 ? [script, builders.hardline] : "";
}

// The layout of statements, blocks and match arms.
import { builders } from "prettier/doc";
import {
  isElse,
  isImplicit,
  type Block,
  type Expression,
  type IfBranch,
  type IfStatement,
  type MatchArm,
  type MatchStatement,
  type MatchValue,
  type Statement,
  type SyntaxNode,
} from "../syntax/nodes.ts";
import type { Token } from "../syntax/token.ts";
import type { Doc } from "./comments.ts";
import { isMethodChain } from "./expressions.ts";
import { bracketed, introduced, type Layout, lines } from "./layout.ts";
import { patternsDoc } from "./lists.ts";

const { group, hardline, line } = builders;

type StatementPart = Statement | IfBranch | MatchArm;

// prettier-ignore
const KINDS: Readonly<Record<StatementPart["kind"], true>> = {
  empty: true, block: true, expression: true, let: true, use: true, if: true, branch: true, match: true, arm: true,
  loop: true, while: true, for: true, break: true, continue: true, return: true, invalid: true,
};

export const isStatementPart = (node: SyntaxNode): node is StatementPart => node.kind in KINDS;

const isSimple = (node: Statement): boolean => node.last.kind === ";" || node.kind === "return";

/** A block is no group of its own, so that all those of one `if` are compact together or not at all. */
function blockDoc(layout: Layout, { first, statements, last }: Block): Doc {
  const contents = lines(layout, statements, last);
  if (statements.length === 0) return group(bracketed(layout, first, contents, last, line));
  const isShort = layout.settings.compactBlocks && statements.length === 1 && isSimple(statements[0]);
  return bracketed(layout, first, contents, last, isShort ? line : hardline);
}

/** `keyword value `, before a brace. After a broken condition the brace gets a line, to set the body apart. */
function heading(layout: Layout, keyword: Token, value: Expression): Doc {
  const canBreak = value.kind === "binary" ? value.steps[0].operator.kind !== ".." : isMethodChain(value);
  const words = introduced(layout, keyword, value);
  return canBreak ? group([words, line]) : [words, " "];
}

function ifDoc(layout: Layout, { branches, otherwise }: IfStatement): Doc {
  const parts: SyntaxNode[] = otherwise ? [...branches, otherwise] : [...branches];
  return parts.map((part, index) => {
    if (index === 0) return layout.node(part);
    const { last } = parts[index - 1];
    const keyword = layout.after(last);
    return [layout.comments.separate(last, keyword) ? hardline : " ", layout.token(keyword), " ", layout.node(part)];
  });
}

export function matchDoc(layout: Layout, { first, subject, open, arms, last }: MatchStatement | MatchValue): Doc {
  const contents = lines<MatchArm>(layout, arms, last, ({ body }) => (body.kind === "block" ? "" : ","));
  const start = subject ? heading(layout, first, subject) : [layout.token(first), " "];
  return [start, bracketed(layout, open, contents, last, hardline)];
}

function partsOf(layout: Layout, node: StatementPart): Doc {
  const { first, last } = node;
  const { token, after } = layout;
  switch (node.kind) {
    case "block":
      return blockDoc(layout, node);
    case "expression":
      return [layout.node(node.expression), token(last)];
    case "let": {
      const value = node.value ? [" ", introduced(layout, after(node.name), node.value)] : "";
      return [token(first), " ", token(node.name), value, token(last)];
    }
    case "use":
      return [token(first), " ", node.path.map((name) => [token(name), token(after(name))])];
    case "if":
      return ifDoc(layout, node);
    case "branch":
      return [heading(layout, first, node.condition), layout.node(node.body)];
    case "match":
      return matchDoc(layout, node);
    case "arm":
      return [
        isElse(node) ? token(first) : patternsDoc(layout, node.patterns),
        " ",
        introduced(layout, node.arrow, node.body),
      ];
    case "while":
      return [heading(layout, first, node.condition), layout.node(node.body)];
    case "loop":
      return [token(first), " ", layout.node(node.body)];
    case "for":
      return [
        token(first),
        " ",
        node.key ? [token(node.key), ", "] : "",
        token(node.name),
        " ",
        heading(layout, after(node.name), node.iterable),
        layout.node(node.body),
      ];
    case "return":
      if (isImplicit(node)) return layout.node(node.value!);
      return [node.value ? introduced(layout, first, node.value) : token(first), token(last)];
    case "break":
    case "continue":
      return [token(first), token(last)];
    case "empty":
    case "invalid":
      throw new Error(`The formatter met an ${node.kind} statement at offset ${first.start}.`);
    default:
      return node satisfies never;
  }
}

export function statementDoc(layout: Layout, node: StatementPart): Doc {
  const holdsBlocks =
    node.kind === "if" || node.kind === "arm" || node.kind === "loop" || node.kind === "while" || node.kind === "for";
  return holdsBlocks ? group(partsOf(layout, node)) : partsOf(layout, node);
}

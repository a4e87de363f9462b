// What the printers of statements and of expressions share.
import { builders } from "prettier/doc";
import type { DialectRules } from "../syntax/dialect.ts";
import type { SyntaxNode } from "../syntax/nodes.ts";
import type { Token } from "../syntax/token.ts";
import type { Comments, Doc } from "./comments.ts";
import type { FormatSettings } from "./options.ts";

const { group, hardline, indent, line } = builders;

export interface Layout {
  readonly rules: DialectRules;
  readonly settings: FormatSettings;
  readonly comments: Comments;
  /** The next token that is not a comment. */
  after(token: Token): Token;
  /** A token with its comments. */
  token(token: Token): Doc;
  /** A node with its comments. The document is filled in later, so it cannot be looked into. */
  node(node: SyntaxNode): Doc;
  /** The same, with only the line breaks that are forced. */
  unbroken(node: SyntaxNode): Doc;
}

/** Whether `node` is a string or a path of fields, which has no good place to break. */
const isSolid = (node: SyntaxNode): boolean =>
  node.kind === "string" ||
  (node.kind === "postfix" && node.head.first === node.head.last && node.steps.every(({ kind }) => kind === "field"));

/** `sign`, such as `=` or `return`, and then `value`, which goes on a line of its own if a comment stands above it. */
export function introduced(layout: Layout, sign: Token, value: SyntaxNode): Doc {
  const [before, after] = [layout.token(sign), layout.node(value)];
  if (layout.comments.standAbove(value.first)) return [before, indent([hardline, after])];
  const mayDrop = sign.kind === "=" && isSolid(value) && !layout.comments.hasTrailing(sign);
  // The group holds only the break, so that a comment after the value does not force it.
  return mayDrop ? [before, group(indent(line)), indent(after)] : [before, " ", after];
}

/** `contents` between brackets, indented when `gap` breaks. */
export function bracketed(layout: Layout, open: Token, contents: Doc[], close: Token, gap: Doc): Doc {
  const inside = contents.length > 0 ? [indent([gap, contents]), gap] : layout.comments.hasTrailing(open) ? gap : "";
  return [layout.token(open), inside, layout.token(close)];
}

/** Adds to `contents` the comments that stand before `close`. */
export function withDangling({ comments }: Layout, contents: Doc[], close: Token): Doc[] {
  const dangling = comments.dangling(close);
  if (dangling) contents.push(contents.length > 0 ? comments.newLineBefore(close) : "", dangling);
  return contents;
}

/** One of `nodes` a line, each with `suffix`, keeping the blank lines between them. */
export function lines<Node extends SyntaxNode>(
  layout: Layout,
  nodes: readonly Node[],
  close: Token,
  suffix?: (node: Node) => Doc,
): Doc[] {
  const contents = nodes.map((node, index) => [
    index > 0 ? layout.comments.newLineBefore(node.first) : "",
    layout.node(node),
    suffix?.(node) ?? "",
  ]);
  return withDangling(layout, contents, close);
}

// An edit within the body of an outer function changes only that body, in place. The two tokens around the body stay
// the same objects: its braces, or the `)` before an expression and the `;`, `,` or bracket after it.
import type { Rope } from "../text/rope.ts";
import { opensStruct } from "./collections.ts";
import { Cursor } from "./cursor.ts";
import { expression } from "./expressions.ts";
import type { FunctionLiteral, SyntaxNode } from "./nodes.ts";
import { firstAffected, shiftFrom, type Edit } from "./reparse.ts";
import { blockContents } from "./statements.ts";
import { isTrivia, type Token, type TokenKind } from "./token.ts";
import { MOST_DIAGNOSTICS, moveDiagnostic, type OuterFunction, type Segment, type SyntaxTree } from "./tree.ts";
import { countStartedBy, nodesAt } from "./visit.ts";

/** What each kind of node takes after a function without a word, however that function's body was read. */
const ENDINGS: Partial<Record<SyntaxNode["kind"], readonly TokenKind[]>> = {
  let: [";"],
  return: [";"],
  entry: [",", "}"],
  call: [",", ")"],
};

interface Bounds {
  readonly open: Token;
  readonly close: Token;
  /** A struct's entry that ends where the function does. */
  readonly entry?: SyntaxNode;
}

function boundsOf(tree: SyntaxTree, { tokens }: Segment, node: FunctionLiteral): Bounds | undefined {
  const { body, parameterList } = node;
  if (body.kind === "block") return body.last.kind === "}" ? { open: body.first, close: body.last } : undefined;
  const path = nodesAt(tree, node.first.start);
  const parent = path[path.indexOf(node) - 1] as SyntaxNode | undefined;
  let after = tokens.indexOf(node.last) + 1;
  while (after < tokens.length && isTrivia(tokens[after])) after++;
  const close = tokens.at(after);
  if (!parent || !close || parameterList.last.kind !== ")" || !ENDINGS[parent.kind]?.includes(close.kind))
    return undefined;
  return { open: parameterList.last, close, entry: parent.kind === "entry" ? parent : undefined };
}

/** Puts all but the first and last tokens of `fresh`, and its errors, between `open` and `close`. */
function graft(segment: Segment, { open, close }: Bounds, fresh: Segment, growth: number): void {
  const { tokens } = segment;
  const first = tokens.indexOf(open) + 1;
  const end = tokens.indexOf(close, first);
  const [from, to] = [open.offset + 1, close.offset];
  const graveyard = { start: segment.start, stale: true };
  for (let index = first; index < end; index++) tokens[index].anchor = graveyard;
  for (let index = end; index < tokens.length; index++) tokens[index].offset += growth;
  const inside = fresh.tokens.slice(1, -1);
  for (const token of inside) {
    token.offset += open.offset;
    token.anchor = segment;
  }
  Object.assign(close, { space: fresh.tokens[fresh.tokens.length - 1].space });
  segment.tokens = tokens.slice(0, first).concat(inside, tokens.slice(end));
  segment.length += growth;
  segment.diagnostics = segment.diagnostics
    .filter(({ span }) => span.start < from || span.start > to)
    .map((diagnostic) => moveDiagnostic(diagnostic, (offset) => (offset > to ? offset + growth : offset)))
    .concat(fresh.diagnostics.map((diagnostic) => moveDiagnostic(diagnostic, (offset) => offset + open.offset)));
}

/** Reads from one bound to the other, and gives the new body if the closing bound still ends it. */
function readBody(cursor: Cursor, node: FunctionLiteral, end: number): FunctionLiteral["body"] | undefined {
  if (node.body.kind === "block") {
    if (opensStruct(cursor)) return undefined;
    const body = blockContents(cursor, "function");
    return body.last.kind === "}" && body.last.end === end ? body : undefined;
  }
  cursor.take();
  const body = cursor.at("{") ? undefined : expression(cursor);
  const close = cursor.take();
  return close.start === end - 1 && close.text.length === 1 && !cursor.peekedPastEnd ? body : undefined;
}

/** If the edit stays within one outer function's body, changes `tree` and gives that function. */
export function reparseBody(tree: SyntaxTree, text: Rope, { span, growth }: Edit): FunctionLiteral | undefined {
  const index = firstAffected(tree.segments, span.start);
  const segment = tree.segments[index];
  const position = countStartedBy(segment.functions, span.start, ({ node }) => node.first.start) - 1;
  const found = segment.functions[position] as OuterFunction | undefined;
  const bounds = found && boundsOf(tree, segment, found.node);
  if (!bounds || span.start < bounds.open.end || span.end > bounds.close.start) return undefined;

  const { node, depth } = found;
  const window = { start: bounds.open.start, end: bounds.close.end + growth };
  const cursor = new Cursor(text.slice(window), window.start, tree.dialect);
  cursor.depth = depth;
  cursor.inFunction = true;
  const body = readBody(cursor, node, window.end);
  // A segment stops taking errors once it is full, so then they cannot be swapped a part at a time.
  if (!body || segment.diagnostics.length + cursor.diagnostics.length >= MOST_DIAGNOSTICS) return undefined;

  graft(segment, bounds, cursor.cut(), growth);
  shiftFrom(tree.segments, index + 1, growth);
  if (body.kind === "block") Object.assign(node.body, { statements: body.statements });
  else Object.assign(node, { body, last: body.last });
  if (bounds.entry) Object.assign(bounds.entry, { last: node.last });
  return node;
}

import type { Offset } from "../text/span.ts";
import type { SyntaxNode } from "./nodes.ts";
import type { Token } from "./token.ts";
import type { SyntaxTree } from "./tree.ts";

/** The nodes directly inside `node`, in the order of the text. */
export function childrenOf(node: SyntaxNode): readonly SyntaxNode[] {
  switch (node.kind) {
    case "group":
      return [node.inner];
    case "array":
    case "list":
      return node.items;
    case "template":
      return node.holes;
    case "computed-entry":
      return [node.index, node.value];
    case "conditional":
      return [...node.branches.flatMap(({ condition, value }) => [condition, value]), node.otherwise];
    case "struct":
      return node.entries;
    case "function":
    case "loop":
      return [node.body];
    case "prefix":
      return [node.operand];
    case "binary":
      return [node.head, ...node.steps.map((step) => step.operand)];
    case "assignment":
      return [...node.steps.map((step) => step.target), node.value];
    case "postfix":
      return [node.head, ...node.steps];
    case "index":
      return [node.index];
    case "call":
      return node.args;
    case "block":
      return node.statements;
    case "expression":
      return [node.expression];
    case "entry":
    case "spread":
    case "let":
    case "return":
      return node.value ? [node.value] : [];
    case "if":
      return node.otherwise ? [...node.branches, node.otherwise] : node.branches;
    case "branch":
    case "while":
      return [node.condition, node.body];
    case "match":
    case "match-value":
      return node.subject ? [node.subject, ...node.arms] : node.arms;
    case "arm":
      return [...node.patterns, node.body];
    case "for":
      return [node.iterable, node.body];
    case "number":
    case "string":
    case "bool":
    case "null":
    case "name":
    case "self":
    case "crate":
    case "field":
    case "query":
    case "empty":
    case "use":
    case "break":
    case "continue":
    case "invalid":
      return [];
    default:
      return node satisfies never;
  }
}

export interface Visitor {
  /** `ancestors` runs from the outermost to the parent. Returning false passes over the node's children. */
  enter(node: SyntaxNode, ancestors: readonly SyntaxNode[]): boolean | void;
  /** Called for each node whose children were visited. */
  leave?(node: SyntaxNode): void;
}

/** Visits `roots` and all inside them, depth first. */
export function visit(roots: readonly SyntaxNode[], visitor: Visitor): void {
  const ancestors: SyntaxNode[] = [];
  const pending = [roots.values()];
  while (pending.length > 0) {
    const { done, value: node } = pending[pending.length - 1].next();
    if (done) {
      pending.pop();
      const parent = ancestors.pop();
      if (parent) visitor.leave?.(parent);
    } else if (visitor.enter(node, ancestors) !== false) {
      ancestors.push(node);
      pending.push(childrenOf(node).values());
    }
  }
}

/** How many of the ordered `items` start at or before `offset`. */
export function countStartedBy<Item>(items: readonly Item[], offset: Offset, startOf: (item: Item) => Offset): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (startOf(items[middle]) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The nodes around `offset`, outermost first. A node's end counts as inside it, unless another starts there. */
export function nodesAt(tree: SyntaxTree, offset: Offset): SyntaxNode[] {
  const path: SyntaxNode[] = [];
  for (let nodes: readonly SyntaxNode[] = tree.statements; ;) {
    const node = nodes[countStartedBy(nodes, offset, (child) => child.first.start) - 1] as SyntaxNode | undefined;
    if (!node || node.last.end < offset) return path;
    path.push(node);
    nodes = childrenOf(node);
  }
}

/** The written tokens that start before `offset`, from the nearest back to the start of the text. */
export function* tokensBefore(tree: SyntaxTree, offset: Offset): Generator<Token, undefined> {
  const { segments } = tree;
  for (let index = countStartedBy(segments, offset, (segment) => segment.start) - 1; index >= 0; index--) {
    const { tokens } = segments[index];
    for (let at = countStartedBy(tokens, offset - 1, (token) => token.start) - 1; at >= 0; at--) {
      if (tokens[at].text !== "") yield tokens[at];
    }
  }
}

/** The first written token that starts at or after `offset`. */
export function tokenAfter({ segments }: SyntaxTree, offset: Offset): Token | undefined {
  for (let index = countStartedBy(segments, offset, (segment) => segment.start) - 1; index < segments.length; index++) {
    const { tokens } = segments[index];
    for (let at = countStartedBy(tokens, offset - 1, (token) => token.start); at < tokens.length; at++) {
      if (tokens[at].text !== "") return tokens[at];
    }
  }
  return undefined;
}

/** The token that holds the character at `offset`. */
export function tokenAt(tree: SyntaxTree, offset: Offset): Token | undefined {
  const token = tokensBefore(tree, offset + 1).next().value;
  return token && offset < token.end ? token : undefined;
}

/** The tree as indented lines, one for each node, with its span and the text of a leaf. */
export function printTree(tree: SyntaxTree): string {
  const lines: string[] = [];
  visit(tree.statements, {
    enter(node, ancestors) {
      const named = node.kind === "let" || node.kind === "for" ? node.name : "key" in node ? node.key : undefined;
      const label = named ?? (node.first === node.last ? node.first : undefined);
      const text = label?.text ? ` ${label.text}` : "";
      lines.push(`${"  ".repeat(ancestors.length)}${node.kind} ${node.first.start}..${node.last.end}${text}`);
    },
  });
  return lines.join("\n");
}

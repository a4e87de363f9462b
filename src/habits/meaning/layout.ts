import { spend } from "../reader/effort.ts";
import { childrenOf, descendants, type Block, type Node } from "../reader/tree.ts";

/** A tree that can be walked upwards too. */
export class Layout {
  readonly root: Block;
  readonly depth: number = 0;
  readonly #nodes: readonly Node[];
  readonly #parents = new Map<Node, Node>();

  constructor(root: Block) {
    this.root = root;
    this.#nodes = descendants(root);
    const depths = new Map<Node, number>();
    for (const node of this.nodes) {
      const depth = (depths.get(node) ?? 0) + 1;
      this.depth = Math.max(this.depth, depth);
      for (const child of childrenOf(node)) {
        this.#parents.set(child, node);
        depths.set(child, depth);
      }
    }
  }

  /** Each node before its children. */
  get nodes(): readonly Node[] {
    spend(this.#nodes.length);
    return this.#nodes;
  }

  /** The root is its own parent. */
  parent(node: Node): Node {
    spend(1);
    return this.#parents.get(node) ?? node;
  }

  /** Nearest first. */
  ancestors(node: Node): Node[] {
    const found: Node[] = [];
    for (let next = this.#parents.get(node); next; next = this.#parents.get(next)) found.push(next);
    spend(found.length);
    return found;
  }

  /** `node` with any parentheses around it. */
  grouped(node: Node): Node {
    while (this.parent(node).kind === "group") node = this.parent(node);
    return node;
  }

  /** What takes the value of `node`, parentheses aside. */
  user(node: Node): Node {
    return this.parent(this.grouped(node));
  }

  /** The statement, if `node` is all of one. */
  statementOf(node: Node): Node | undefined {
    const user = this.user(node);
    return user.kind === "expression" ? user : undefined;
  }

  /** The function that `node` is in, or the script. */
  functionOf(node: Node): Node {
    return this.ancestors(node).find(({ kind }) => kind === "function") ?? this.root;
  }

  /** The statement of `block` that `node` is in. */
  statementIn(block: Node, node: Node): Node {
    return [node, ...this.ancestors(node)].find((outer) => this.parent(outer) === block) ?? node;
  }

  isCalled(node: Node): boolean {
    const parent = this.parent(node);
    return (parent.kind === "call" || parent.kind === "new") && parent.callee === node;
  }

  isAssigned(node: Node): boolean {
    const parent = this.parent(node);
    return (parent.kind === "assign" || parent.kind === "update") && parent.target === node;
  }

  /** Whether only the truth of `node` is used. */
  isTested(node: Node): boolean {
    const [outer, user] = [this.grouped(node), this.user(node)];
    if (user.kind === "prefix") return ["!", "not", "NOT"].includes(user.operator.text);
    if (user.kind === "binary") return LOGIC.includes(user.operator.text) && this.isTested(user);
    if (user.kind === "clause") return user.tests.includes(outer);
    return "test" in user && user.test === outer;
  }
}

export const LOGIC = ["&&", "||", "and", "or", "AND", "OR"];

// References to tokens and nodes that may be kept across edits. One stays good while edits happen elsewhere, and is
// stale once its own part has been parsed again. Every step from a nil or stale reference gives nil, so chains of
// steps never throw.
import type { Offset, Span } from "../text/span.ts";
import type { Document } from "./document.ts";
import type { SyntaxNode } from "./nodes.ts";
import { partsOf } from "./roles.ts";
import { spanOf, type Extent, Token } from "./token.ts";
import { childrenOf, countStartedBy, nodesAt, tokenAfter, tokenAt, tokensBefore } from "./visit.ts";

export type NodeKind = SyntaxNode["kind"] | "script";
export type TokenRefKind = Token["kind"];

/** A token or a node, as far as a reference needs to know. */
type Part = Extent & { readonly kind: string };

abstract class Reference<Target extends Part, Kind extends string> {
  /** @internal */
  protected readonly document: Document;
  readonly #target: Target | undefined;

  /** @internal */
  constructor(document: Document, target: Target | undefined) {
    this.document = document;
    this.#target = target;
  }

  get isNil(): boolean {
    return this.#target === undefined;
  }

  get isStale(): boolean {
    this.document.tree();
    return this.#target?.first.anchor.stale ?? false;
  }

  /** @internal */
  get target(): Target | undefined {
    return this.isStale ? undefined : this.#target;
  }

  get kind(): Kind | undefined {
    return this.target?.kind as Kind | undefined;
  }

  /** Where it is now. */
  get span(): Span | undefined {
    const { target } = this;
    return target && this.document.history.handOut(spanOf(target));
  }

  get text(): string | undefined {
    const { span } = this;
    return span && this.document.text.slice(span);
  }

  /** Whether both lead to the same part of the same module, however each was reached. All nil references are equal. */
  equals(other: TokenRef | NodeRef): boolean {
    if (this.isNil || other.isNil) return this.isNil === other.isNil;
    const that: Reference<Part, string> = other;
    return this.document === that.document && this.#target === that.#target;
  }
}

/** Comments are tokens too; white space is not. */
export class TokenRef extends Reference<Token, TokenRefKind> {
  /** The white space that a text starts with counts as its first token's, so that a walk can start at 0. @internal */
  static at(document: Document, offset: Offset): TokenRef {
    const tree = document.tree();
    const first = tokenAfter(tree, 0);
    return new TokenRef(document, first && offset >= 0 && offset < first.start ? first : tokenAt(tree, offset));
  }

  /** The last token that starts before `offset`. @internal */
  static before(document: Document, offset: Offset): TokenRef {
    return new TokenRef(document, tokensBefore(document.tree(), offset).next().value);
  }

  get previous(): TokenRef {
    return TokenRef.before(this.document, this.target?.start ?? 0);
  }

  get next(): TokenRef {
    const { target, document } = this;
    return new TokenRef(document, target && tokenAfter(document.tree(), target.end));
  }

  /** The innermost node that it is part of. */
  get node(): NodeRef {
    const { target, document } = this;
    let node = target ? NodeRef.at(document, target.start) : new NodeRef(document, undefined);
    while (target && node.target?.last.end === target.start) node = node.parent;
    return node;
  }
}

export interface NodeVisitor {
  /** Returning false passes over the node's children. */
  enter?(node: NodeRef): unknown;
  /** Called for each node whose children were visited. */
  leave?(node: NodeRef): void;
}

export class NodeRef extends Reference<SyntaxNode, NodeKind> {
  readonly #parent: NodeRef | undefined;

  /** @internal */
  constructor(document: Document, target: SyntaxNode | undefined, parent?: NodeRef) {
    super(document, target);
    this.#parent = parent;
  }

  /** The innermost node at `offset`. @internal */
  static at(document: Document, offset: Offset): NodeRef {
    const nil = new NodeRef(document, undefined);
    return nodesAt(document.tree(), offset).reduce((parent, node) => new NodeRef(document, node, parent), nil);
  }

  /** The whole script. @internal */
  static root(document: Document): NodeRef {
    return new RootRef(document, undefined);
  }

  /** For a top-level statement it is the root if the statement was reached from there, and otherwise nil. */
  get parent(): NodeRef {
    return (this.target && this.#parent) ?? new NodeRef(this.document, undefined);
  }

  get children(): NodeRef[] {
    return this.childNodes().map((child) => new NodeRef(this.document, child, this));
  }

  /** The name that its parent has for it, such as `condition` or `body`. */
  get role(): string | undefined {
    const { target } = this;
    if (!target) return undefined;
    for (const [role, part] of this.#owner.parts()) if (part === target) return role;
    return undefined;
  }

  get nextSibling(): NodeRef {
    return this.#sibling(1);
  }

  get previousSibling(): NodeRef {
    return this.#sibling(-1);
  }

  /** By its position, which counts from the end if it is negative, or the first that has a role. */
  child(which: number | string): NodeRef {
    if (typeof which === "string") return this.childrenNamed(which)[0] ?? new NodeRef(this.document, undefined);
    return new NodeRef(this.document, this.childNodes().at(which), this);
  }

  childrenNamed(role: string): NodeRef[] {
    const named = new Set(this.#partsNamed(role));
    return this.children.filter((child) => named.has(child.target!));
  }

  /** The first of its own tokens that has this role, such as a `let`'s `name`. */
  token(role: string): TokenRef {
    return new TokenRef(
      this.document,
      this.#partsNamed(role).find((part) => part instanceof Token),
    );
  }

  /** Visits it and all inside it, depth first and in the order of the text. */
  visit(visitor: NodeVisitor): void {
    if (this.kind === undefined || visitor.enter?.(this) === false) return;
    for (const child of this.children) child.visit(visitor);
    visitor.leave?.(this);
  }

  /** @internal */
  protected childNodes(): readonly SyntaxNode[] {
    const { target } = this;
    return target ? childrenOf(target) : [];
  }

  /** @internal */
  protected parts(): ReturnType<typeof partsOf> {
    return partsOf(this.target ?? {});
  }

  /** Its parent, or the root. */
  get #owner(): NodeRef {
    return this.parent.isNil ? NodeRef.root(this.document) : this.parent;
  }

  #partsNamed(role: string): (SyntaxNode | Token)[] {
    return Array.from(this.parts()).flatMap(([name, part]) => (name === role ? [part] : []));
  }

  #sibling(step: 1 | -1): NodeRef {
    const { target } = this;
    if (!target) return new NodeRef(this.document, undefined);
    const siblings = this.#owner.childNodes();
    // Empty nodes can share a start.
    const last = countStartedBy(siblings, target.first.start, (node) => node.first.start) - 1;
    return new NodeRef(this.document, siblings[siblings.lastIndexOf(target, last) + step], this.#parent);
  }
}

/** The script has no node of its own, so this stands for one. It is never stale. */
class RootRef extends NodeRef {
  override get isNil(): boolean {
    return false;
  }

  override get kind(): "script" {
    return "script";
  }

  override get span(): Span {
    return this.document.history.handOut({ start: 0, end: this.document.text.length });
  }

  protected override childNodes(): readonly SyntaxNode[] {
    return this.document.tree().statements;
  }

  protected override parts(): ReturnType<typeof partsOf> {
    return partsOf({ statements: this.childNodes() });
  }
}

// References to tokens and nodes that may be kept across edits. One stays good while edits happen elsewhere, and is
// stale once its own part has been parsed again. Every step from a nil or stale reference gives nil, so chains of
// steps never throw.
import type { Offset, Span } from "../text/span.ts";
import type { Document } from "./document.ts";
import type { SyntaxNode } from "./nodes.ts";
import { spanOf, type Extent, type Token } from "./token.ts";
import { childrenOf, nodesAt, tokenAfter, tokenAt, tokensBefore } from "./visit.ts";

abstract class Reference<Target extends Extent & { readonly kind: string }> {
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

  get kind(): Target["kind"] | undefined {
    return this.target?.kind;
  }

  /** Where it is now. */
  get span(): Span | undefined {
    const { target } = this;
    return target && spanOf(target);
  }

  get text(): string | undefined {
    const { span } = this;
    return span && this.document.text.slice(span);
  }
}

/** Comments are tokens too; white space is not. */
export class TokenRef extends Reference<Token> {
  /** @internal */
  static at(document: Document, offset: Offset): TokenRef {
    return new TokenRef(document, tokenAt(document.tree(), offset));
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

export class NodeRef extends Reference<SyntaxNode> {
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

  /** Nil for a top-level statement. */
  get parent(): NodeRef {
    return (this.target && this.#parent) ?? new NodeRef(this.document, undefined);
  }

  get children(): NodeRef[] {
    const { target } = this;
    return target ? childrenOf(target).map((child) => new NodeRef(this.document, child, this)) : [];
  }

  child(index: number): NodeRef {
    const { target } = this;
    return new NodeRef(this.document, target && childrenOf(target).at(index), this);
  }
}

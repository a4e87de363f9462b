// Postfix chains such as `a.b[c](d)`, as values and as the targets of assignments.
import { nil } from "../../runtime/value.ts";
import { isOptional, type Expression, type PostfixStep } from "../../syntax/nodes.ts";
import { spanOf } from "../../syntax/token.ts";
import type { Span } from "../../text/span.ts";
import type { Origin, Store } from "../assembly.ts";
import type { Construct } from "./builder.ts";
import { pushExpression } from "./expressions.ts";
import type { Lowering } from "./lowering.ts";
import { innerRoot, pushLibraryMember, pushRoot, rootOf, type Root } from "./names.ts";
import type { Scope } from "./scope.ts";

interface Key {
  readonly text: string;
  readonly span: Span;
}

/** Walks a chain. It holds back a root and the last key, since a call or an assignment after them changes their code. */
class Chain {
  readonly #scope: Scope;
  #root: Root | undefined;
  #key: Key | undefined;
  /** What has been walked, without the key that is held back. */
  #owner: Origin;
  /** What a `?.` leaves when it finds null, and the slot that then holds the chain's value. */
  #skipped: { readonly block: Construct; readonly slot: number } | undefined;

  constructor(scope: Scope, head: Expression) {
    this.#scope = scope;
    this.#root = rootOf(scope, head);
    this.#owner = this.#root ? spanOf(head) : pushExpression(scope, head);
    if (this.#root?.key !== undefined) this.#key = { text: this.#root.key, span: this.#owner };
  }

  step(step: PostfixStep): void {
    const { code, unit } = this.#scope;
    const { ops } = unit.lowering;
    if (isOptional(step)) this.#skipIfNull(spanOf(step.first));
    if (step.kind === "field") {
      this.#takeKey();
      this.#key = { text: step.key.text, span: spanOf(step.key) };
      return;
    }
    const isMethod = step.kind === "call" && this.#takeKey(ops.method);
    const owner = this.#settle();
    const span = spanOf(step);
    switch (step.kind) {
      case "query":
        code.emit("Present", span, undefined);
        break;
      case "index": {
        const index = pushExpression(this.#scope, step.index);
        code.emit(ops.index, index, undefined, 0, [owner, index]);
        break;
      }
      case "call": {
        const args = step.args.map((argument) => pushExpression(this.#scope, argument));
        code.emit(isMethod ? ops.callMethod : ops.call, span, undefined, args.length, args);
        break;
      }
      default:
        step satisfies never;
    }
    this.#owner = { start: owner.start, end: span.end };
  }

  /** Leaves the chain's value on the stack. */
  finish(): Origin {
    const { code } = this.#scope;
    const whole = this.#settle();
    if (!this.#skipped) return whole;
    code.emit("Set", whole, undefined, this.#skipped.slot);
    code.close(whole);
    code.emit("Load", whole, undefined, this.#skipped.slot);
    return whole;
  }

  /** Writes the value under the chain into the chain's cell. */
  store(store: Store): void {
    const { code } = this.#scope;
    const key = this.#key;
    this.#pushRoot();
    if (key) code.emit("AssignField", key.span, { ...store, key: key.text }, 0, [this.#owner]);
    else code.emit("Assign", store.site.span, store);
  }

  /** Puts what has been walked so far on the stack. */
  #settle(): Origin {
    this.#takeKey();
    this.#pushRoot();
    return this.#owner;
  }

  #skipIfNull(span: Span): void {
    const { code } = this.#scope;
    this.#settle();
    const slot = this.#skipped?.slot ?? this.#scope.newSlot();
    code.emit("Set", span, undefined, slot);
    this.#skipped ??= { block: code.open("Block", span), slot };
    code.emit("Load", span, undefined, slot);
    code.emit("IsNull", span, undefined);
    code.open("If", span);
    // The script has allowed for a missing field, so nothing later is blamed on it.
    code.emit("Known", span, nil);
    code.emit("Set", span, undefined, slot);
    code.jump("Break", span, this.#skipped.block);
    code.close(span);
    code.emit("Load", span, undefined, slot);
  }

  #pushRoot(): void {
    if (this.#root) pushRoot(this.#scope, this.#root, this.#owner);
    this.#root = undefined;
  }

  /** Deals with the key that is held back, and says whether that took the instruction `op`. */
  #takeKey(op: Lowering["ops"]["field" | "method"] = this.#scope.unit.lowering.ops.field): boolean {
    const key = this.#key;
    if (key === undefined) return false;
    const root = this.#root;
    const whole = { start: this.#owner.start, end: key.span.end };
    const inner = root && innerRoot(this.#scope, root, key.text);
    const isSettled =
      inner !== undefined || (root !== undefined && pushLibraryMember(this.#scope, root, key.text, whole));
    if (!isSettled) {
      this.#pushRoot();
      this.#scope.code.emit(op, key.span, key.text, 0, [this.#owner]);
    }
    this.#root = inner;
    this.#key = undefined;
    this.#owner = whole;
    return !isSettled;
  }
}

export function walk(scope: Scope, head: Expression, steps: readonly PostfixStep[]): Chain {
  const chain = new Chain(scope, head);
  for (const step of steps) chain.step(step);
  return chain;
}

export const pushChain = (scope: Scope, head: Expression, steps: readonly PostfixStep[]): Origin =>
  walk(scope, head, steps).finish();

// Postfix chains such as `a.b[c](d)`, as values and as the targets of assignments.
import type { ArithmeticOperator } from "../../runtime/operator-table.ts";
import { ungrouped, type AssignmentStep, type Expression, type PostfixStep } from "../../syntax/nodes.ts";
import { spanOf, type AssignmentOperator } from "../../syntax/token.ts";
import type { Span } from "../../text/span.ts";
import type { Origin, Store } from "../assembly.ts";
import { pushExpression } from "./expressions.ts";
import { innerRoot, pushLibraryMember, pushRoot, rootOf, type Root } from "./names.ts";
import type { Scope } from "./scope.ts";

/** The arithmetic that each assignment does first. */
// prettier-ignore
const UPDATE_OPERATORS: Readonly<Record<AssignmentOperator, ArithmeticOperator | undefined>> = {
  "=": undefined, "??=": undefined, "+=": "+", "-=": "-", "*=": "*", "/=": "/", "%=": "%",
  "&=": "&", "|=": "|", "^=": "^", "<<=": "<<", ">>=": ">>",
};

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

  constructor(scope: Scope, head: Expression) {
    this.#scope = scope;
    this.#root = rootOf(scope, head);
    this.#owner = this.#root ? spanOf(head) : pushExpression(scope, head);
    if (this.#root?.key !== undefined) this.#key = { text: this.#root.key, span: this.#owner };
  }

  step(step: PostfixStep): void {
    const { code } = this.#scope;
    if (step.kind === "field") {
      this.#takeKey();
      this.#key = { text: step.key.text, span: spanOf(step.key) };
      return;
    }
    const isMethod = step.kind === "call" && this.#takeKey("Method");
    const owner = this.finish();
    const span = spanOf(step);
    switch (step.kind) {
      case "query":
        code.emit("Present", span, undefined);
        break;
      case "index": {
        const index = pushExpression(this.#scope, step.index);
        code.emit("Index", index, undefined, 0, [owner, index]);
        break;
      }
      case "call": {
        const args = step.args.map((argument) => pushExpression(this.#scope, argument));
        code.emit(isMethod ? "CallMethod" : "Call", span, undefined, args.length, args);
        break;
      }
      default:
        step satisfies never;
    }
    this.#owner = { start: owner.start, end: span.end };
  }

  /** Leaves the chain's value on the stack. */
  finish(): Origin {
    this.#takeKey();
    this.#pushRoot();
    return this.#owner;
  }

  /** Stores the value under the chain into it. */
  store(store: Store): void {
    const { code } = this.#scope;
    const key = this.#key;
    this.#pushRoot();
    if (key) code.emit("AssignField", key.span, { ...store, key: key.text }, 0, [this.#owner]);
    else code.emit("Assign", store.site.span, store);
  }

  #pushRoot(): void {
    if (this.#root) pushRoot(this.#scope, this.#root, this.#owner);
    this.#root = undefined;
  }

  /** Deals with the key that is held back, and says whether that took the instruction `op`. */
  #takeKey(op: "Field" | "Method" = "Field"): boolean {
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

function walk(scope: Scope, head: Expression, steps: readonly PostfixStep[]): Chain {
  const chain = new Chain(scope, head);
  for (const step of steps) chain.step(step);
  return chain;
}

export const pushChain = (scope: Scope, head: Expression, steps: readonly PostfixStep[]): Origin =>
  walk(scope, head, steps).finish();

function declarationOf(scope: Scope, target: Expression): Origin["variable"] {
  const binding = target.kind === "name" ? scope.unit.script.resolution.bindingOf(target) : undefined;
  return binding?.kind === "variable" ? { name: binding.name, span: spanOf(binding.declaration) } : undefined;
}

/** Stores the value on the stack, which came from `source`. */
export function storeInto(scope: Scope, step: AssignmentStep, source: Origin): void {
  const target = ungrouped(step.target);
  const span = spanOf(target);
  const store: Store = {
    operator: UPDATE_OPERATORS[step.operator.kind],
    site: {
      source: scope.unit.source,
      span: spanOf(step.operator),
      origins: [{ ...span, variable: declarationOf(scope, target) }, source],
    },
    target: span,
  };
  if (target.kind !== "postfix") return walk(scope, target, []).store(store);
  const last = target.steps[target.steps.length - 1];
  if (last.kind !== "index") return walk(scope, target.head, target.steps).store(store);
  const owner = pushChain(scope, target.head, target.steps.slice(0, -1));
  const index = pushExpression(scope, last.index);
  scope.code.emit("AssignIndex", index, store, 0, [owner, index]);
}

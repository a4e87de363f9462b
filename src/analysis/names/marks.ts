// Notes what a script changes, so that depth 3 does not trust the shape that a struct or list started with.
import { ungrouped, type Expression, type PostfixChain, type PostfixStep } from "../../syntax/nodes.ts";
import type { Mark } from "./facts.ts";

const GROWING_METHODS: ReadonlySet<string> = new Set(["push", "insert"]);
const RESHAPING_FUNCTIONS: ReadonlySet<string> = new Set(["set", "remove"]);

/** The key of `.key` or `["key"]`. */
function keyOf(step: PostfixStep): string | undefined {
  if (step.kind === "field") return step.key.text;
  return step.kind === "index" && step.index.kind === "string" ? step.index.value : undefined;
}

/** The last name or key in `head` and its first `count` steps: `items` for both `self.items` and `self.items[0]`. */
function lastName(head: Expression, steps: readonly PostfixStep[], count: number): string | undefined {
  for (let index = count - 1; index >= 0; index--) {
    const key = keyOf(steps[index]);
    if (key !== undefined || steps[index].kind === "call") return key;
  }
  return nameOf(head);
}

export function nameOf(expression: Expression): string | undefined {
  const inner = ungrouped(expression);
  if (inner.kind === "postfix") return lastName(inner.head, inner.steps, inner.steps.length);
  return inner.kind === "name" || inner.kind === "self" ? inner.first.text : undefined;
}

function markChanged(marks: Set<Mark>, name: string | undefined): void {
  if (name !== undefined) marks.add(`changed ${name}`);
}

export function markStored(marks: Set<Mark>, value: Expression): void {
  const inner = ungrouped(value);
  if (inner.kind === "name") marks.add(`stored ${inner.name}`);
}

export function markAssignment(marks: Set<Mark>, target: Expression, value: Expression): void {
  markChanged(marks, nameOf(target));
  if (target.kind === "postfix") markStored(marks, value);
}

/** Whether the chain starts `name.push(` or `name.insert(`. */
export const growsHead = ({ steps }: PostfixChain): boolean =>
  steps.length > 1 && steps[1].kind === "call" && GROWING_METHODS.has(keyOf(steps[0]) ?? "");

/** For the call that is step `index` of `chain`. */
export function markCall(marks: Set<Mark>, chain: PostfixChain, index: number, args: readonly Expression[]): void {
  const { head, steps } = chain;
  const callee = index === 0 ? nameOf(head) : keyOf(steps[index - 1]);
  if (callee === undefined) return;
  if (index > 0 && GROWING_METHODS.has(callee)) markChanged(marks, lastName(head, steps, index - 1));
  if (args.length < 2 || !RESHAPING_FUNCTIONS.has(callee)) return;
  const [target, key] = args;
  markChanged(marks, nameOf(target));
  if (key.kind === "string") markChanged(marks, key.value);
  markStored(marks, args[args.length - 1]);
}

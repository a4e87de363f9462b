// Notes what a script changes, so that depth 3 does not trust the shape that a struct or list started with.
import type { FunctionDescription } from "../../host/description.ts";
import { isOptional, ungrouped, type Expression, type PostfixChain, type PostfixStep } from "../../syntax/nodes.ts";
import type { LibraryIndex } from "../library-index.ts";
import type { Binding } from "../resolution.ts";
import type { NameFacts } from "./facts.ts";

const SCALARS: ReadonlySet<Expression["kind"]> = new Set(["number", "string", "bool", "binary"]);

/** The key of `.key` or `["key"]`. */
export function keyOf(step: PostfixStep): string | undefined {
  if (step.kind === "field") return step.key.text;
  return step.kind === "index" && step.index.kind === "string" ? step.index.value : undefined;
}

/** What the call that is step `index` of `chain` calls its callee. */
function calleeOf({ head, steps }: PostfixChain, index: number): string | undefined {
  return index > 0 ? keyOf(steps[index - 1]) : head.kind === "name" ? head.name : undefined;
}

const isSimpleStep = (step: PostfixStep): boolean =>
  step.kind === "field" || (step.kind === "index" && ["string", "number", "name"].includes(step.index.kind));

/** Whether it only names something, as `self.items[i].price` does, so that to write it twice changes nothing. */
export function isPlace(expression: Expression, stepCount = Infinity): boolean {
  if (expression.kind !== "postfix") return expression.kind === "name" || expression.kind === "self";
  return (
    isPlace(expression.head) &&
    expression.steps.slice(0, stepCount).every((step) => isSimpleStep(step) && !isOptional(step))
  );
}

/** Such a place, written in one way. */
export function placeText(expression: Expression): string | undefined {
  const inner = ungrouped(expression);
  if (!isPlace(inner)) return undefined;
  const stepText = (step: PostfixStep): string =>
    step.kind === "index" && step.index.kind !== "string" ? `[${step.index.last.text}]` : `.${keyOf(step)}`;
  return inner.first.text + (inner.kind === "postfix" ? inner.steps.map(stepText).join("") : "");
}

/** The package function that is called by step `index` of `chain`, if it is named outright, as in `math.floor(x)`. */
export function libraryCallee(
  facts: NameFacts,
  library: LibraryIndex,
  { head, steps }: PostfixChain,
  index: number,
): FunctionDescription | undefined {
  const binding = head.kind === "name" ? facts.bindingOf(head) : undefined;
  let member = head.kind === "crate" ? library.root : binding?.kind === "member" ? binding.member : undefined;
  for (let at = 0; at < index && member; at++)
    member = member.kind === "package" ? library.membersOf(member).get(keyOf(steps[at]) ?? "")?.member : undefined;
  return member?.kind === "function" ? member : undefined;
}

/** Each method takes expressions whose names are already bound. */
export class Marker {
  readonly #facts: NameFacts;
  readonly #library: LibraryIndex;

  constructor(facts: NameFacts, library: LibraryIndex) {
    this.#facts = facts;
    this.#library = library;
  }

  /** What a value was first known by: `.items` for `self.items[0]`, and for `x` after `let x = self.items;`. */
  originOf(expression: Expression, stepCount = Infinity): string | undefined {
    const inner = ungrouped(expression);
    if (inner.kind === "self") return "self";
    if (inner.kind === "name") {
      const binding = this.#facts.bindingOf(inner);
      if (binding?.kind === "module-field") return `.${binding.field}`;
      return (binding?.kind === "variable" && binding.origin) || inner.name;
    }
    if (inner.kind !== "postfix") return undefined;
    for (let index = Math.min(stepCount, inner.steps.length) - 1; index >= 0; index--) {
      const key = keyOf(inner.steps[index]);
      if (key !== undefined) return `.${key}`;
      if (inner.steps[index].kind === "call") return undefined;
    }
    return this.originOf(inner.head);
  }

  assignment(target: Expression, value: Expression): void {
    const inner = ungrouped(target);
    const key = inner.kind === "postfix" ? keyOf(inner.steps[inner.steps.length - 1]) : undefined;
    if (key !== undefined) this.#facts.marks.add(`expected ${key}`).add(`defines ${key}`);
    // A key that is not written out may add a field, whatever the value.
    if (inner.kind === "postfix" && key === undefined) return this.#changed(inner);
    // In `best = item`, both are items of one list, and so of one type.
    const origin = inner.kind === "name" ? this.originOf(inner) : undefined;
    const isAlike = origin !== undefined && origin !== inner.first.text && origin === this.originOf(value);
    if (!isAlike && !SCALARS.has(ungrouped(value).kind)) this.#changed(inner);
  }

  /** For the `?` that is step `index` of `chain`. */
  test({ steps }: PostfixChain, index: number): void {
    const key = index > 0 ? keyOf(steps[index - 1]) : undefined;
    if (key !== undefined) this.#facts.marks.add(`expected ${key}`);
  }

  /** For the call that is step `index` of `chain`. */
  call(chain: PostfixChain, index: number, args: readonly Expression[]): void {
    const { marks } = this.#facts;
    const callee = calleeOf(chain, index);
    if (callee === undefined) return;
    const library = this.#library;
    if (index > 0 && library.addsItems(callee)) return this.#changed(chain, index - 1);
    const reshapes = library.hasTrait(callee, "sets-field") || library.hasTrait(callee, "removes-field");
    if (args.length < 2 || !(reshapes || library.hasTrait(callee, "tests-field"))) return;
    const [target, key] = args;
    if (key.kind === "string") marks.add(`expected ${key.value}`);
    if (reshapes && key.kind === "string") marks.add(`replaced ${key.value}`);
    else if (reshapes) this.#changed(target);
  }

  /** For a name that is used other than by calling it. */
  handedOn(name: string, binding: Binding): void {
    const isFunction = binding.kind === "own-function" || (binding.kind === "variable" && binding.isFunction);
    if (isFunction) this.#facts.marks.add(`stored ${name}`);
  }

  #changed(expression: Expression, stepCount = Infinity): void {
    const origin = this.originOf(expression, stepCount);
    if (origin !== undefined) this.#facts.marks.add(`changed ${origin}`);
    if (origin === undefined || !this.#isTraced(expression, stepCount)) this.#facts.marks.add("changes untraced");
  }

  /** False if the value may also go by a name that has nothing to do with its origin, as a parameter's does. */
  #isTraced(expression: Expression, stepCount: number): boolean {
    const inner = ungrouped(expression);
    const head = inner.kind === "postfix" ? inner.head : inner;
    const binding = head.kind === "name" ? this.#facts.bindingOf(head) : undefined;
    if (binding?.kind !== "variable") return true;
    const isInField = inner.kind === "postfix" && stepCount > 0 && keyOf(inner.steps[0]) !== undefined;
    return isInField ? stepCount === Infinity : binding.role === "let" || binding.role === "loop";
  }
}

/** Whether the call that is step `index` of `chain` only calls a function that it is given, as `map` does. */
export function onlyCallsBack(chain: PostfixChain, index: number, library: LibraryIndex): boolean {
  const method = index > 0 ? calleeOf(chain, index) : undefined;
  return method !== undefined && library.listMethods.has(method) && !library.addsItems(method);
}

// One look over a plain script whose names are bound, for what needs no types: the slips that can be told from the
// text, and marks for all that it may change, which tell the type checker what not to trust.
import {
  ungrouped,
  type AssignmentChain,
  type BinaryChain,
  type Expression,
  type PostfixChain,
  type SyntaxNode,
} from "../../../syntax/nodes.ts";
import { visit } from "../../../syntax/visit.ts";
import type { LibraryIndex } from "../../library-index.ts";
import type { NameFacts } from "../facts.ts";
import { keyOf, libraryCallee, type Marker } from "../marks.ts";
import { variableBehind, type Variable } from "../../resolution.ts";
import { constantConditions, constantPatterns } from "./constant-conditions.ts";
import { checkString } from "./templates.ts";

export class Survey {
  readonly #facts: NameFacts;
  readonly #library: LibraryIndex;
  readonly #marker: Marker;

  constructor(facts: NameFacts, library: LibraryIndex, marker: Marker) {
    this.#facts = facts;
    this.#library = library;
    this.#marker = marker;
  }

  /** Unless `entersFunctions`, they are surveyed on their own. */
  run(roots: readonly SyntaxNode[], entersFunctions: boolean): void {
    visit(roots, {
      enter: (node, ancestors) => {
        if (node.kind === "string") checkString(this.#facts, node, ancestors);
        else if (node.kind === "binary") this.#binary(node);
        else if (node.kind === "postfix") node.steps.forEach((_, index) => this.#step(node, index));
        else if (node.kind === "assignment") this.#assignment(node, ancestors);
        else if (node.kind === "function" || node.kind === "name") this.#passed(node, ancestors.at(-1));
        else if (node.kind === "computed-entry") this.#storedByKey(node.value);
        else if ((node.kind === "match" || node.kind === "match-value") && node.subject)
          for (const arm of node.arms) for (const problem of constantPatterns(arm)) this.#facts.problems.push(problem);
        return entersFunctions || node.kind !== "function";
      },
    });
  }

  #variableOf(expression: Expression): Variable | undefined {
    const inner = ungrouped(expression);
    const binding = inner.kind === "name" ? this.#facts.bindingOf(inner) : undefined;
    return variableBehind(binding);
  }

  #binary(chain: BinaryChain): void {
    for (const problem of constantConditions(chain)) this.#facts.problems.push(problem);
    const key = ungrouped(chain.head);
    if (chain.steps[0].operator.kind === "in" && key.kind === "string") this.#facts.marks.add(`expected ${key.value}`);
  }

  #assignment({ steps, value }: AssignmentChain, ancestors: readonly SyntaxNode[]): void {
    const { marks } = this.#facts;
    const target = ungrouped(steps[0].target);
    const variable = this.#variableOf(target);
    if (variable) {
      marks.add(`assigned ${variable.name}`);
      const writer = ancestors.findLast(({ kind }) => kind === "function");
      if (variable.owner !== writer) marks.add(`assigned ${variable.name} from inside`);
    }
    if (target.kind !== "postfix") return;
    const key = keyOf(target.steps.at(-1)!);
    const adds = steps[0].operator.kind === "=" || steps[0].operator.kind === "??=";
    if (key !== undefined) return this.#replaced(key, adds);
    this.#changed(target, target.steps.length - 1, ["list", "struct"]);
    this.#storedByKey(value);
  }

  #replaced(key: string, adds: boolean): void {
    this.#facts.marks.add(`replaced ${key}`).add("replaces fields");
    if (adds) this.#facts.marks.add(`expected ${key}`).add(`defines ${key}`);
  }

  /** A function that is surveyed on its own has no parent here, and was seen with what is around it. */
  #passed(value: Expression, parent: SyntaxNode | undefined): void {
    if (value.kind !== "function" && !this.#variableOf(value)?.isFunction) return;
    if (!parent || parent.kind === "postfix" || parent.kind === "call") return;
    if (parent.kind === "let" && value.kind === "function") return;
    this.#facts.marks.add("passes functions");
  }

  #storedByKey(value: Expression): void {
    this.#facts.marks.add("computes keys");
    const variable = this.#variableOf(value);
    if (ungrouped(value).kind === "function" || variable?.isFunction || variable?.role === "parameter")
      this.#facts.marks.add("defines any key");
  }

  #step(chain: PostfixChain, index: number): void {
    const step = chain.steps[index];
    if (step.kind !== "call") return;
    const callee = libraryCallee(this.#facts, this.#library, chain, index);
    const method = index > 0 ? keyOf(chain.steps[index - 1]) : undefined;
    if (!callee && method !== undefined && this.#library.addsItems(method)) this.#changed(chain, index - 1, ["list"]);
    const [first, second, third] = step.args.map(ungrouped);
    if (callee?.returns.kind === "struct") this.#facts.marks.add("computes keys");
    const traits = first ? (callee?.traits ?? []) : [];
    if (traits.includes("names-kind")) this.#inspected(first);
    if (traits.includes("tests-field") && second?.kind === "string") this.#facts.marks.add(`expected ${second.value}`);
    if (!traits.includes("sets-field") && !traits.includes("removes-field")) return;
    if (second?.kind === "string") return this.#replaced(second.value, true);
    this.#changed(first, Infinity, ["struct"]);
    if (third) this.#storedByKey(third);
  }

  /** A script that asks what kind a value is may have code for kinds that it never is. */
  #inspected(value: Expression): void {
    const { marks } = this.#facts;
    const key = value.kind === "postfix" ? keyOf(value.steps.at(-1)!) : undefined;
    const head = this.#variableOf(value.kind === "postfix" ? value.head : value);
    if (key !== undefined) marks.add(`inspected .${key}`);
    else marks.add(`inspected ${head?.name ?? "self"}`);
    if (head?.role === "parameter") marks.add("inspects parameters");
  }

  /** The list or struct that the first `stepCount` steps of `owner` give gets items or fields that are not known. */
  #changed(owner: Expression, stepCount: number, kinds: readonly ("list" | "struct")[]): void {
    const { marks } = this.#facts;
    const inner = ungrouped(owner);
    const root = this.#variableOf(inner.kind === "postfix" ? inner.head : inner);
    const origin = this.#marker.originOf(inner, stepCount);
    if (origin !== undefined) marks.add(`changed ${origin}`);
    // What a variable starts with as a literal is marked before anything else can come to share it.
    const isRootItself = inner.kind !== "postfix" || stepCount === 0;
    if (root?.isFresh && isRootItself) return;
    const mayBeContext = root?.role === "parameter" && !(origin?.startsWith(".") ?? false);
    for (const kind of kinds) marks.add(mayBeContext ? `changes any ${kind}` : `changes a made ${kind}`);
  }
}

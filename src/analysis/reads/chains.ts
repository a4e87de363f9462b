// The sources of `owner.key`, `owner[index]` and `callee(args)`.
import { RULES, type DialectRules } from "../../syntax/dialect.ts";
import {
  ungrouped,
  type CallStep,
  type Expression,
  type IndexStep,
  type PostfixChain,
  type PostfixStep,
  type SyntaxNode,
} from "../../syntax/nodes.ts";
import type { Token } from "../../syntax/token.ts";
import { keyOf } from "../names/marks.ts";
import type { AnalyzedScript } from "../resolution.ts";
import { LENGTH } from "../types/type.ts";
import { traceCall, traceMethodCall, type Call } from "./calls.ts";
import { Holder } from "./flow-graph.ts";
import type { Sources } from "./sources.ts";
import type { Tracer } from "./tracer.ts";

export interface WalkOptions {
  /** Whether arguments are followed into the script's own functions. */
  readonly follows: boolean;
  /** Whether an index that is not written as a range may be one. */
  readonly makesRanges: boolean;
}

export const isRange = (node: SyntaxNode): boolean => node.kind === "binary" && node.steps[0].operator.kind === "..";

export class Chains {
  /** The variables that start as numbers. */
  readonly numbers = new Set<Token>();
  readonly #tracer: Tracer;
  readonly #script: AnalyzedScript;
  readonly #rules: DialectRules;
  readonly #options: WalkOptions;
  readonly #expression: (expression: Expression) => Sources;

  constructor(tracer: Tracer, script: AnalyzedScript, options: WalkOptions, expression: (node: Expression) => Sources) {
    this.#tracer = tracer;
    this.#script = script;
    this.#rules = RULES[script.tree.dialect];
    this.#options = options;
    this.#expression = expression;
  }

  /** What is known to be a struct gives away its keys when it is walked, and itself when it is taken for a list. */
  items(owners: Sources, site: Expression | IndexStep): Sources {
    const tracer = this.#tracer;
    const lists: Sources = new Holder();
    const structs: Sources = new Holder();
    tracer.each(owners, (owner) => {
      const { kind } = owner.kind === "context" ? owner.type : owner;
      tracer.add(kind === "struct" || kind === "str" ? structs : lists, owner);
    });
    tracer.flow(structs, tracer.shown);
    const result = tracer.either(tracer.items(lists, site), tracer.items(structs, site, false));
    tracer.each(structs, () => tracer.flow(tracer.other, result));
    return result;
  }

  /** The value of the chain's first `count` steps. */
  chain({ head, steps }: PostfixChain, count: number): Sources {
    let sources = this.#expression(head);
    for (let index = 0; index < count; index++) {
      const step = steps[index];
      const next = index + 1 < count ? steps[index + 1] : undefined;
      if (step.kind === "field" && next?.kind === "call") {
        const call = this.#call(next);
        traceMethodCall(this.#tracer, sources, step.key.text, step, call);
        sources = call.result;
        index++;
      } else sources = this.step(sources, step);
    }
    return sources;
  }

  step(owners: Sources, step: PostfixStep): Sources {
    const tracer = this.#tracer;
    switch (step.kind) {
      case "field":
        return step.key.text === LENGTH ? tracer.length(owners, step) : tracer.field(owners, step.key.text, step);
      case "index":
        return this.#index(owners, step);
      case "query":
        return tracer.other;
      case "call": {
        const call = this.#call(step);
        tracer.each(owners, (callee) => traceCall(tracer, callee, call));
        return call.result;
      }
    }
  }

  #index(owners: Sources, step: IndexStep): Sources {
    const tracer = this.#tracer;
    const index = ungrouped(step.index);
    if (index.kind === "string") return tracer.field(owners, index.value, step);
    tracer.use(this.#expression(index));
    const isSlice = isRange(index);
    const isNumber = this.isNumber(index);
    const result = tracer.either(isSlice ? owners : this.items(owners, step));
    // Where the index may be a range, what looks like an item may be a slice, whose items are the owner's own.
    if (!isNumber && !isSlice && this.#options.makesRanges) tracer.flow(owners, result);
    tracer.each(owners, (owner) => {
      const isUnknown = owner.kind === "context" && owner.type.kind === "unknown";
      if (owner.kind === "struct" || (isUnknown && !isNumber && !isSlice)) tracer.add(tracer.shown, owner);
      if (isSlice && owner.kind === "context") owner.measured = true;
      // In Ad Astra, element 0 of a struct is that struct.
      if (owner.kind === "struct" && this.#rules.hasArrays) tracer.add(result, owner);
    });
    return result;
  }

  /** A good guess is enough, as `[]` stands for any key too. */
  isNumber(expression: Expression): boolean {
    const inner = ungrouped(expression);
    if (inner.kind === "name") {
      const binding = this.#script.resolution.bindingOf(inner);
      return binding?.kind === "variable" && this.numbers.has(binding.declaration);
    }
    if (inner.kind === "postfix")
      return keyOf(inner.steps.at(-1)!) === LENGTH || ["math", "int"].includes(inner.first.text);
    if (inner.kind !== "binary") return inner.kind === "number";
    const [{ operator, operand }] = inner.steps;
    return operator.kind === "+"
      ? this.isNumber(operand) && inner.first.kind !== "string"
      : "-*/%".includes(operator.kind);
  }

  #call(step: CallStep): Call {
    const args = step.args.map((argument) => {
      const inner = ungrouped(argument);
      const text = inner.kind === "string" ? inner.value : undefined;
      return { sources: this.#expression(inner), text, isLiteral: inner.kind === "function" };
    });
    return {
      site: step,
      args,
      result: new Holder(),
      follows: this.#options.follows,
      takesWhole: this.#rules.sharesCells,
    };
  }
}

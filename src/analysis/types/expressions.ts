// Depth 3 for expressions, and the variables that they read and change. `Checker` adds the statements.
import { STRING_PART_ASSIGNED } from "../../runtime/mistakes.ts";
import {
  ungrouped,
  type AssignmentChain,
  type Expression,
  type FunctionLiteral,
  type NameExpression,
  type PostfixChain,
  type PostfixStep,
  type StructLiteral,
} from "../../syntax/nodes.ts";
import type { Extent, Token } from "../../syntax/token.ts";
import type { NameFacts } from "../names/facts.ts";
import type { Problem } from "../problem.ts";
import type { Variable } from "../resolution.ts";
import { arrayType } from "./arrays.ts";
import { callType } from "./calls.ts";
import { join } from "./compare.ts";
import type { Checking, TypeWorld } from "./context.ts";
import { allowingForChanges, bindingType, fieldType, indexType, LENGTH, type FieldUse } from "./members.ts";
import { binaryType, checkAssignment, prefixType } from "./operators.ts";
import { useWhole, withPath } from "./reads.ts";
import { Sharing } from "./sharing.ts";
import { BOOL, FLOAT, NEVER, NIL, numberType, STR, UNKNOWN, WHOLE_FLOAT, type Slot, type Type } from "./type.ts";

/** The function being walked, or the top level. */
export interface Frame {
  readonly node: FunctionLiteral | undefined;
  readonly self: Type;
  readonly sharing: Sharing;
}

export abstract class ExpressionChecker implements Checking {
  readonly world: TypeWorld;
  readonly problems: Problem[] = [];
  protected readonly names: NameFacts;
  /** By the token that declares each. */
  protected readonly variables = new Map<Token, Type>();
  protected frame: Frame = { node: undefined, self: UNKNOWN, sharing: new Sharing() };
  /** Where given, takes the type of each declaration, expression and postfix step, for an editor. */
  protected readonly notes: Map<Extent, Type> | undefined;
  /** What the last step of the latest postfix chain was taken from. */
  #lastOwner = UNKNOWN;
  /** Functions as they see themselves, before their results are known. */
  readonly #ownTypes = new Map<FunctionLiteral, Type>();
  /** The variables that have been given a type for the rest of a block, each with the type that it had before. */
  readonly #narrowed: (readonly [Token, Type])[] = [];

  constructor(world: TypeWorld, names: NameFacts, notes: Map<Extent, Type> | undefined) {
    this.world = world;
    this.names = names;
    this.notes = notes;
  }

  protected abstract functionType(node: FunctionLiteral, parameters: readonly Type[], self: Type): Type;

  report(problem: Problem | undefined): void {
    if (problem) this.problems.push(problem);
  }

  value(expression: Expression): Type {
    const type = this.typeOf(expression);
    useWhole(type);
    return type;
  }

  callback(node: FunctionLiteral, parameters: readonly Type[]): Type {
    return this.functionType(node, parameters, this.frame.self);
  }

  /** The type of an expression of which perhaps only a part is used. */
  protected typeOf(expression: Expression, lastUse: FieldUse = "read"): Type {
    let type: Type;
    switch (expression.kind) {
      case "number":
        if (expression.type !== "float") return numberType(expression.type, false, expression);
        return Number.isInteger(expression.value) ? WHOLE_FLOAT : FLOAT;
      case "string":
        return STR;
      case "bool":
        return BOOL;
      case "binary":
        return binaryType(this, expression);
      case "prefix":
        return prefixType(this, expression);
      case "array":
        return arrayType(this, expression);
      case "struct":
        return this.#struct(expression);
      case "assignment":
        return this.#assignment(expression);
      case "group":
        return this.typeOf(expression.inner, lastUse);
      case "postfix":
        return this.#postfix(expression, lastUse);
      case "function":
        // It may end up in a struct, which would then be its `self`, or else read the context.
        return this.functionType(expression, [], withPath(UNKNOWN, this.frame.self.path));
      case "null":
      case "template":
      case "list":
      case "conditional":
      case "match-value":
      case "invalid":
        return UNKNOWN;
      case "name":
        type = this.#name(expression);
        break;
      case "self":
        type = allowingForChanges(this.world, "self", this.frame.self);
        break;
      case "crate":
        type = { kind: "package", binding: undefined };
        break;
      default:
        return expression satisfies never;
    }
    this.notes?.set(expression, type);
    return type;
  }

  protected define(declaration: Token, type: Type): void {
    this.variables.set(declaration, type);
    this.notes?.set(declaration, type);
  }

  /** Walks code that may not run, after which a variable that it set may hold what it held before. */
  protected inBlock(walk: () => void): void {
    const mark = this.#narrowed.length;
    walk();
    while (this.#narrowed.length > mark) {
      const [declaration, before] = this.#narrowed.pop()!;
      this.define(declaration, join(before, this.variables.get(declaration)!));
    }
  }

  /** Gives a variable its value, which has just been typed. */
  protected initialize(variable: Variable, value: Expression, type: Type): void {
    this.define(variable.declaration, type);
    const chain = ungrouped(value);
    const step = chain.kind === "postfix" ? chain.steps[chain.steps.length - 1] : undefined;
    const isPart = step?.kind === "index" || (step?.kind === "field" && step.key.text !== LENGTH);
    const givesCopies = ["str", "range", "package", "host"].includes(this.#lastOwner.kind);
    if (isPart && !givesCopies) this.frame.sharing.read(variable, value);
  }

  /** The variable of the current function that `expression` names. */
  #ownVariable(expression: Expression): Variable | undefined {
    const binding = expression.kind === "name" ? this.names.bindingOf(expression) : undefined;
    return binding?.kind === "variable" && binding.owner === this.frame.node ? binding : undefined;
  }

  #name(node: NameExpression): Type {
    const binding = this.names.bindingOf(node);
    if (!binding) return UNKNOWN;
    if (binding.kind === "variable")
      return allowingForChanges(this.world, node.name, this.variables.get(binding.declaration) ?? UNKNOWN);
    if (binding.kind !== "own-function") return bindingType(this.world, binding);
    let type = this.#ownTypes.get(binding.function);
    if (!type) {
      const parameters = binding.function.parameters.map(({ text }) => ({ name: text, type: UNKNOWN }));
      this.#ownTypes.set(
        binding.function,
        (type = { kind: "fn", parameters, returns: UNKNOWN, node: binding.function }),
      );
    }
    return type;
  }

  #postfix({ head, steps }: PostfixChain, lastUse: FieldUse): Type {
    let type =
      head.kind === "function"
        ? this.callback(head, [])
        : this.typeOf(head, steps[0].kind === "query" ? "probe" : "read");
    let owner = type;
    this.notes?.set(head, type);
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      const next = index + 1 < steps.length ? steps[index + 1].kind : undefined;
      const use = next === undefined ? lastUse : next === "query" ? "probe" : next === "call" ? "call" : "read";
      const before = index > 0 ? steps[index - 1] : undefined;
      owner = type;
      type = this.#step(owner, step, before, use);
      this.notes?.set(step, type);
    }
    this.#lastOwner = owner;
    return type;
  }

  #step(owner: Type, step: PostfixStep, before: PostfixStep | undefined, use: FieldUse): Type {
    switch (step.kind) {
      case "field":
        return fieldType(this, owner, step.key.text, step.key, use);
      case "index":
        return indexType(this, owner, step, use);
      case "call":
        return callType(this, owner, step, before?.kind === "field");
      case "query":
        return BOOL;
    }
  }

  #store(value: Expression): void {
    const variable = this.#ownVariable(value);
    if (variable) this.report(this.frame.sharing.stored(variable, value));
  }

  #struct(node: StructLiteral): Type {
    const fields = new Map<string, Slot>();
    for (const { key, value } of node.entries.filter((entry) => entry.kind === "entry")) {
      const type = value.kind === "function" ? this.functionType(value, [], UNKNOWN) : this.value(value);
      fields.set(key.text, { type, key });
      this.notes?.set(key, type);
      this.#store(value);
    }
    return { kind: "struct", fields };
  }

  #assignment(node: AssignmentChain): Type {
    const { steps } = node;
    let source = { type: this.value(node.value), at: node.value };
    for (let index = steps.length - 1; index >= 0; index--) {
      const { target, operator } = steps[index];
      const set = index === 0 ? this.names.variableSetBy(node) : undefined;
      if (set) {
        this.#narrowed.push([set.declaration, this.variables.get(set.declaration) ?? NEVER]);
        this.initialize(set, source.at, source.type);
        this.notes?.set(target, source.type);
        break;
      }
      const type = this.typeOf(target, "probe");
      const setsField =
        target.kind === "postfix" && operator.kind === "=" && this.#maySetField(target, type, source.at, operator);
      if (!setsField) this.#changed(target, type, checkAssignment(this, operator, { type, at: target }, source));
      source = { type: NIL, at: target };
    }
    return NIL;
  }

  /** Whether `s.key = value` may make a missing or nil field share the value, which is no ordinary `=`. */
  #maySetField({ steps }: PostfixChain, type: Type, value: Expression, operator: Token): boolean {
    const step = steps[steps.length - 1];
    const owner = this.#lastOwner;
    if (owner.kind === "str" && step.kind === "index") {
      this.report({ code: "undefined-operator", at: operator, ...STRING_PART_ASSIGNED });
      return true;
    }
    if (owner.kind === "struct" && step.kind === "field" && !owner.reshaped && !owner.fields.has(step.key.text)) {
      this.#store(value);
      return true;
    }
    return type.nullable === true;
  }

  #changed(target: Expression, type: Type, written: Type): void {
    const variable = this.#ownVariable(target);
    if (!variable) return;
    this.report(this.frame.sharing.changed(variable, target));
    if (type.kind !== "number" || type.form !== "float" || written.kind !== "number") return;
    if (written.fraction === type.fraction) return;
    if (type.fraction) this.#narrowed.push([variable.declaration, type]);
    this.variables.set(variable.declaration, written.fraction ? FLOAT : WHOLE_FLOAT);
  }
}

// Depth 3 for expressions. `Checker` adds the statements and functions.
import { RULES } from "../../syntax/dialect.ts";
import {
  isElse,
  isOptional,
  type ConditionalChain,
  type Expression,
  type FunctionLiteral,
  type MatchArm,
  type MatchStatement,
  type MatchValue,
  type NameExpression,
  type PostfixChain,
} from "../../syntax/nodes.ts";
import type { Extent, Token } from "../../syntax/token.ts";
import type { NameFacts } from "../names/facts.ts";
import type { Problem } from "../problem.ts";
import { arrayType } from "./adastra/arrays.ts";
import { callType } from "./calls.ts";
import { join } from "./compare.ts";
import { SELF, type Checking, type Frame, type Rules, type TypeWorld, type Use, type Variables } from "./context.ts";
import { Copies } from "./copies.ts";
import { coversEnum } from "./enums.ts";
import { asCallee, hostItemType } from "./host-operators.ts";
import { bindingType } from "./members.ts";
import { addArgument } from "./parameters.ts";
import { listType, templateType } from "./plain/literals.ts";
import { TYPE_RULES } from "./rules.ts";
import { structType } from "./structs.ts";
import {
  BOOL,
  detached,
  isKnown,
  NEVER,
  NIL,
  notNil,
  orNil,
  STR,
  UNKNOWN,
  type FunctionType,
  type Type,
} from "./type.ts";

/** All that a function's body takes from the place where it is written, besides its variables. */
export interface Given {
  /** What a library function hands to it. */
  readonly parameters: readonly Type[] | undefined;
  readonly self: Type;
  readonly runsNow: boolean;
  /** Whether it is only ever called by a name that the script is seen to call. */
  readonly isOnlyCalled: boolean;
}

export abstract class ExpressionChecker implements Checking {
  readonly world: TypeWorld;
  readonly names: NameFacts;
  readonly rules: Rules;
  readonly problems: Problem[] = [];
  /** What the script's own functions are called with. */
  readonly calls = new Map<Token, Type>();
  frame: Frame = { node: undefined, outer: undefined, runsNow: true, isTypedFromCalls: false };
  lastOwner = UNKNOWN;
  readonly variables: Variables;
  protected readonly copies = new Copies(this);
  /** The `match`es whose arms name every value that an `enum` allows. */
  protected readonly completeMatches = new Set<MatchStatement | MatchValue>();
  readonly #notes: Map<Extent, Type> | undefined;
  /** Functions as they see themselves, before their results are known. */
  readonly #ownTypes = new Map<FunctionLiteral, Type>();

  constructor(world: TypeWorld, names: NameFacts, notes: Map<Extent, Type> | undefined) {
    this.world = world;
    this.names = names;
    this.rules = TYPE_RULES[world.dialect];
    this.variables = this.rules.variables(this);
    this.#notes = notes;
  }

  protected abstract functionType(node: FunctionLiteral, given: Given): Type;

  report(problem: Problem | undefined): void {
    if (problem) this.problems.push(problem);
  }

  note(extent: Extent, type: Type): void {
    this.#notes?.set(extent, type);
  }

  attempt(walk: () => boolean): boolean {
    const count = this.problems.length;
    const isKept = walk();
    if (!isKept) this.problems.length = count;
    return isKept;
  }

  callback(node: FunctionLiteral, parameters: readonly Type[]): Type {
    const self = this.variables.get(SELF)!;
    return this.functionType(node, { parameters, self, runsNow: this.variables.areSettled, isOnlyCalled: false });
  }

  called({ node }: FunctionType, args: readonly Type[]): void {
    // To type them in Ad Astra would bring new warnings to released scripts.
    if (!node || RULES[this.world.dialect].sharesCells || !this.world.owns(node.first)) return;
    node.parameters.forEach((parameter, index) => addArgument(this.calls, parameter, detached(args[index] ?? UNKNOWN)));
  }

  /** A function that is called later, if at all. Reading one from a struct may make that its `self`. */
  protected laterFunction(node: FunctionLiteral, isOnlyCalled: boolean): Type {
    const self = isOnlyCalled || !RULES[this.world.dialect].bindsSelf ? this.variables.get(SELF)! : UNKNOWN;
    return this.functionType(node, { parameters: undefined, self, runsNow: false, isOnlyCalled });
  }

  typeOf(expression: Expression, use: Use = "read"): Type {
    let type: Type;
    switch (expression.kind) {
      case "number":
        return this.rules.number(expression);
      case "string":
        return STR;
      case "bool":
        return BOOL;
      case "null":
        return NIL;
      case "template":
        return templateType(this, expression);
      case "prefix":
        return this.rules.prefix(this, expression);
      case "array":
        return arrayType(this, expression);
      case "list":
        return listType(this, expression);
      case "struct":
        return structType(this, expression);
      case "assignment":
        this.variables.assign(expression);
        this.copies.assigned(expression);
        return NIL;
      case "postfix":
        return this.#postfix(expression, use);
      case "function":
        return this.laterFunction(expression, false);
      case "invalid":
        return UNKNOWN;
      case "conditional":
        return this.#conditional(expression);
      case "match-value":
        return this.#matchValue(expression);
      case "binary":
        type = this.rules.binary(this, expression, use);
        break;
      case "group":
        type = this.typeOf(expression.inner, use);
        break;
      case "name":
        type = this.#name(expression);
        break;
      case "self":
        type = this.variables.read(undefined, expression);
        break;
      case "crate":
        type = { kind: "package", binding: undefined };
        break;
      default:
        return expression satisfies never;
    }
    this.note(expression, type);
    return type;
  }

  /** Checks the patterns, and has `walk` go through each arm where it holds. */
  protected arms<Match extends MatchStatement | MatchValue>(
    match: Match,
    walk: (body: Match["arms"][number]["body"]) => void,
  ): void {
    const { variables, rules } = this;
    const { subject } = match;
    const type = subject ? this.typeOf(subject) : UNKNOWN;
    const isComplete = coversEnum(type, match.arms);
    const paths = variables.paths();
    const assume = (arm: MatchArm, holds: boolean): void => {
      const { patterns } = arm;
      if (subject) variables.assumeMatch(subject, arm, holds);
      else if (!holds || patterns.length === 1) for (const pattern of patterns) variables.assume(pattern, holds);
    };
    for (const arm of match.arms) {
      for (const pattern of arm.patterns) {
        if (subject) rules.pattern(this, { type, at: subject }, arm, pattern);
        else rules.condition(this, pattern);
      }
      const take = (): void => {
        assume(arm, true);
        walk(arm.body);
      };
      paths.take(take, match.kind === "match" ? match : undefined, arm.body);
      assume(arm, false);
    }
    if (isComplete) this.completeMatches.add(match);
    else this.completeMatches.delete(match);
    if (!isComplete && !match.arms.some(isElse)) paths.take(() => {});
    paths.meet();
  }

  #matchValue(match: MatchValue): Type {
    let type = NEVER;
    this.arms(match, (body) => (type = join(type, this.#outcome(body))));
    return type;
  }

  #conditional({ branches, otherwise }: ConditionalChain): Type {
    const { variables } = this;
    const paths = variables.paths();
    let type = NEVER;
    for (const { condition, value } of branches) {
      this.rules.condition(this, condition);
      paths.take(() => {
        variables.assume(condition, true);
        type = join(type, this.#outcome(value));
      });
      variables.assume(condition, false);
    }
    paths.take(() => (type = join(type, this.#outcome(otherwise))));
    paths.meet();
    return type;
  }

  /** The type of one of the values that a choice may give. */
  #outcome(expression: Expression): Type {
    const type = this.typeOf(expression);
    if (type.kind === "never" && expression.kind === "postfix") this.variables.leave("return");
    return type;
  }

  #name(node: NameExpression): Type {
    const binding = this.names.bindingOf(node);
    if (!binding) return UNKNOWN;
    if (binding.kind === "variable") return this.variables.read(binding, node);
    if (binding.kind !== "own-function") return bindingType(this.world, binding, this.rules.member);
    if (this.world.isMarked(`assigned ${node.name}`)) return UNKNOWN;
    let type = this.#ownTypes.get(binding.function);
    if (!type) {
      const parameters = binding.function.parameters.map(({ text }) => ({ name: text, type: UNKNOWN }));
      type = { kind: "fn", parameters, returns: UNKNOWN, node: binding.function };
      this.#ownTypes.set(binding.function, type);
    }
    return type;
  }

  #postfix(chain: PostfixChain, lastUse: Use): Type {
    const { head, steps } = chain;
    let type =
      head.kind === "function"
        ? this.laterFunction(head, true)
        : this.typeOf(head, steps[0].kind === "query" ? "probe" : "read");
    let owner = type;
    let mayBeSkipped = false;
    const owners: Type[] = [];
    this.note(head, type);
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      const next = index + 1 < steps.length ? steps[index + 1].kind : undefined;
      const use = next === undefined ? lastUse : next === "query" ? "probe" : next === "call" ? "call" : "read";
      if (step.kind === "call") this.rules.slip(this, chain, index, owner, type);
      owner = type;
      if (isOptional(step)) {
        mayBeSkipped ||= owner.nullable === true || !isKnown(owner) || owner.kind === "nil";
        owner = owner.kind === "nil" ? UNKNOWN : notNil(owner);
      }
      owners.push(owner);
      type = this.#step(chain, index, owner, use);
      if (mayBeSkipped && next === undefined) type = orNil(type);
      this.note(step, type);
    }
    this.copies.chain(chain, owners);
    this.lastOwner = owner;
    return type;
  }

  #step({ steps }: PostfixChain, index: number, owner: Type, use: Use): Type {
    const step = steps[index];
    switch (step.kind) {
      case "field":
        return step.key.kind === "missing" ? UNKNOWN : this.rules.field(this, owner, step.key.text, step.key, use);
      case "index":
        return hostItemType(this, owner, step) ?? this.rules.index(this, owner, step, use);
      case "call":
        return callType(this, asCallee(this, owner), step, index > 0 && steps[index - 1].kind === "field");
      case "query":
        return BOOL;
    }
  }
}

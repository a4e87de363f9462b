// Depth 2: binds each name to what it means, and follows the paths through each function.
//
// It is one walk, in the order of the text. The names in scope are one map: a `let`, a parameter or a `use` writes to
// it, and the end of a block takes those writes back, so a name means the nearest declaration before it. What is not
// there is looked for in `crate`. Beside the scope runs the `Flow`: whether this point can be reached, and which
// `let x;` variables are certainly set. At an `if`, a `match` or a loop, a `Fork` starts each path from the same state
// and keeps what all the paths that arrive agree on. A loop's body is walked once, since a second turn can only set
// more. All that is learnt goes into `NameFacts`, keyed by node, and the tree is never changed. An editor walks the top
// level with `defer`, and each outer function later by itself, so that an edit in one body walks only that body again.
import { RULES, type DialectRules } from "../../syntax/dialect.ts";
import {
  isElse,
  ungrouped,
  type AssignmentChain,
  type Block,
  type Expression,
  type ForStatement,
  type FunctionLiteral,
  type IfStatement,
  type LetStatement,
  type LoopStatement,
  type MatchArm,
  type MatchStatement,
  type MatchValue,
  type NameExpression,
  type PostfixChain,
  type PostfixStep,
  type Spread,
  type Statement,
  type StructLiteral,
  type WhileStatement,
} from "../../syntax/nodes.ts";
import type { Token } from "../../syntax/token.ts";
import type { Problem } from "../problem.ts";
import { variableBehind, type Binding, type Variable } from "../resolution.ts";
import { Survey } from "./slips/survey.ts";
import { UnusedValues } from "./slips/unused-values.ts";
import { NameFacts, type Surroundings, type World } from "./facts.ts";
import { Flow, Fork, type Setting } from "./flow.ts";
import { libraryCallee, Marker, onlyCallsBack } from "./marks.ts";
import * as messages from "./messages.ts";
import { isAddition, mayHide, noteImport, resolveUse, useSupplied } from "./packages.ts";
import { UndoMap } from "./undo-map.ts";

const LITERALS: ReadonlySet<string> = new Set(["number", "string", "bool", "array", "struct", "function"]);

function isLiteralTrue(condition: Expression): boolean {
  const inner = ungrouped(condition);
  return inner.kind === "bool" && inner.value;
}

export interface ResolverOptions {
  readonly scope?: UndoMap<string, Binding>;
  readonly set?: UndoMap<Token, Setting>;
  readonly surroundings?: Surroundings;
  /** Called in place of walking each function, by those who analyze functions on their own. */
  readonly defer?: (node: FunctionLiteral, reachable: boolean) => void;
}

/** What starts afresh in each function. */
interface Frame {
  readonly node: FunctionLiteral | undefined;
  /** Whether the place where the function is written can be reached. */
  readonly isReachable: boolean;
  loop: Fork | undefined;
  /** Inside code that a warning has already called unreachable. */
  warnedUnreachable: boolean;
}

export class Resolver {
  readonly #facts = new NameFacts();
  readonly #world: World;
  readonly #rules: DialectRules;
  readonly #options: ResolverOptions;
  readonly #scope: UndoMap<string, Binding>;
  readonly #flow: Flow;
  readonly #marker: Marker;
  readonly #unusedValues: UnusedValues;
  #frame: Frame = { node: undefined, isReachable: true, loop: undefined, warnedUnreachable: false };

  constructor(world: World, options: ResolverOptions = {}) {
    this.#world = world;
    this.#rules = RULES[world.dialect];
    this.#options = options;
    this.#marker = new Marker(this.#facts, world.library);
    this.#unusedValues = new UnusedValues(this.#facts, world.library, world.dialect);
    this.#scope = options.scope ?? new UndoMap();
    this.#flow = new Flow(options.set ?? new UndoMap());
  }

  script(statements: readonly Statement[]): NameFacts {
    this.#statements(statements);
    if (this.#flow.goesOn) this.#facts.openEnded.add(undefined);
    this.#unusedValues.statements(statements);
    return this.#surveyed(statements);
  }

  outerFunction(node: FunctionLiteral): NameFacts {
    this.#function(node);
    return this.#surveyed([node]);
  }

  #surveyed(roots: readonly (Statement | FunctionLiteral)[]): NameFacts {
    if (!this.#rules.sharesCells)
      new Survey(this.#facts, this.#world.library, this.#marker).run(roots, !this.#options.defer);
    return this.#facts;
  }

  #report(problem: Problem | undefined): void {
    if (problem) this.#facts.problems.push(problem);
  }

  #variable(declaration: Token, role: Variable["role"], value?: Expression): Variable {
    const variable: Variable = {
      kind: "variable",
      name: declaration.text,
      declaration,
      owner: this.#frame.node,
      role,
      origin: value && this.#marker.originOf(value),
      isFunction: value?.kind === "function",
      isFresh: role === "let" && (value?.kind === "list" || value?.kind === "struct"),
    };
    this.#facts.variables.set(declaration, variable);
    return variable;
  }

  #declare(declaration: Token, role: Variable["role"], value?: Expression): void {
    this.#scope.set(declaration.text, this.#variable(declaration, role, value));
  }

  #inScope(name: string): Binding | undefined {
    return this.#scope.get(name) ?? this.#options.surroundings?.lookup(name);
  }

  #statements(statements: readonly Statement[]): void {
    const frame = this.#frame;
    const { warnedUnreachable } = frame;
    for (const statement of statements) {
      if (statement.kind === "empty" || statement.kind === "invalid") continue;
      if (!this.#flow.reachable && !frame.warnedUnreachable) {
        this.#report(messages.unreachableStatement(statement));
        frame.warnedUnreachable = true;
      }
      this.#statement(statement);
    }
    frame.warnedUnreachable = warnedUnreachable;
  }

  #block(block: Block): void {
    const mark = this.#scope.mark();
    this.#statements(block.statements);
    this.#scope.undoTo(mark);
  }

  #statement(statement: Statement): void {
    const flow = this.#flow;
    switch (statement.kind) {
      case "expression":
        return this.#effect(statement.expression);
      case "let":
        return this.#let(statement);
      case "block":
        return this.#block(statement);
      case "if":
        return this.#if(statement);
      case "match":
        return this.#match(statement);
      case "loop":
        return this.#loop(statement);
      case "while":
        this.#expression(statement.condition);
        return this.#loop(statement);
      case "for":
        this.#expression(statement.iterable);
        return this.#loop(statement);
      case "use": {
        const { path, names: all } = resolveUse(this.#world, this.#facts, statement);
        const names = new Map([...all].filter(([name, binding]) => mayHide(this.#rules, binding, this.#inScope(name))));
        this.#facts.uses.set(statement, { path, names });
        return names.forEach((binding, name) => this.#scope.set(name, binding));
      }
      case "return":
        if (statement.value) this.#expression(statement.value);
        flow.reachable = false;
        return;
      case "break":
      case "continue":
        if (!this.#frame.loop) return this.#report(messages.orphanedJump(statement, this.#rules));
        if (statement.kind === "break") this.#frame.loop.arrive();
        flow.reachable = false;
        return;
      case "empty":
      case "invalid":
        return;
      default:
        statement satisfies never;
    }
  }

  #let({ name, value }: LetStatement): void {
    if (value?.kind !== "function") {
      if (value) this.#expression(value);
      return this.#declare(name, value ? "let" : "unset", value);
    }
    const variable = this.#variable(name, "let", value);
    const earlier = this.#inScope(name.text);
    const isHidden = earlier !== undefined && this.#rules.hidesVariables && !isAddition(earlier);
    if (!isHidden) this.#scope.set(name.text, { kind: "own-function", function: value, variable });
    this.#expression(value);
    this.#scope.set(name.text, variable);
  }

  #if({ branches, otherwise }: IfStatement): void {
    const fork = new Fork(this.#flow);
    let open = this.#flow.reachable;
    for (const { condition, body } of branches) {
      fork.restart(open);
      this.#expression(condition);
      this.#block(body);
      fork.arrive();
      if (isLiteralTrue(condition)) open = false;
    }
    fork.restart(open);
    if (otherwise) this.#block(otherwise);
    fork.arrive();
    fork.join();
  }

  #match({ subject, arms }: MatchStatement | MatchValue): void {
    if (subject) this.#expression(subject);
    const frame = this.#frame;
    const { warnedUnreachable } = frame;
    const fork = new Fork(this.#flow);
    const bools = new Set<boolean>();
    let open = this.#flow.reachable;
    let otherwise: MatchArm | undefined;
    for (const arm of arms) {
      const { patterns, body } = arm;
      if (otherwise) this.#report(messages.unreachableArm(arm, otherwise));
      frame.warnedUnreachable = !open;
      fork.restart(open);
      this.#each(patterns);
      if (body.kind === "block") this.#block(body);
      else this.#effect(body);
      fork.arrive();
      if (isElse(arm)) otherwise ??= arm;
      for (const pattern of patterns) if (subject && pattern.kind === "bool") bools.add(pattern.value);
      if (otherwise || bools.size === 2) open = false;
    }
    frame.warnedUnreachable = warnedUnreachable;
    fork.restart(open);
    fork.arrive();
    fork.join();
  }

  #loop(statement: ForStatement | LoopStatement | WhileStatement): void {
    const frame = this.#frame;
    const outer = frame.loop;
    const mark = this.#scope.mark();
    const fork = (frame.loop = new Fork(this.#flow));
    const mayNotRun = statement.kind === "for" || (statement.kind === "while" && !isLiteralTrue(statement.condition));
    if (mayNotRun) fork.arrive();
    if (statement.kind === "for") {
      if (statement.key?.kind === "name" && statement.key.text === statement.name.text)
        this.#report(messages.duplicateLoopName(statement.name, statement.key));
      if (statement.key) this.#declare(statement.key, "loop");
      this.#declare(statement.name, "loop", statement.iterable);
    }
    this.#statements(statement.body.statements);
    fork.join();
    this.#scope.undoTo(mark);
    frame.loop = outer;
  }

  /** An expression that is a whole statement or arm, and so may set a variable. */
  #effect(expression: Expression): void {
    if (expression.kind !== "assignment") {
      this.#expression(expression);
      return this.#endIfFails(ungrouped(expression));
    }
    const { target, operator } = expression.steps[0];
    const variable = target.kind === "name" && operator.kind === "=" ? this.#inScope(target.name) : undefined;
    const isOwn = variable?.kind === "variable" && variable.role === "unset" && variable.owner === this.#frame.node;
    if (!isOwn || this.#flow.set.get(variable.declaration) === "surely") return this.#assignment(expression, 0);
    this.#assignment(expression, 1);
    this.#facts.bindings.set(target as NameExpression, variable);
    this.#facts.settings.set(expression, variable);
    this.#facts.assigned.add(variable);
    this.#flow.set.set(variable.declaration, "surely");
  }

  #endIfFails(call: Expression): void {
    if (call.kind !== "postfix" || call.steps.at(-1)!.kind !== "call") return;
    const callee = libraryCallee(this.#facts, this.#world.library, call, call.steps.length - 1);
    if (callee?.returns.kind !== "never") return;
    if (this.#rules.sharesCells) this.#flow.failed = true;
    else this.#flow.reachable = false;
  }

  #assignment({ steps, value }: AssignmentChain, firstOrdinary: number): void {
    this.#expression(value);
    for (let index = firstOrdinary; index < steps.length; index++) {
      const { target, operator } = steps[index];
      const inner = ungrouped(target);
      // Where `=` is a statement, the parser has refused such a target.
      if (LITERALS.has(inner.kind) && this.#rules.sharesCells) this.#report(messages.literalAssignment(operator));
      this.#expression(target);
      const variable = inner.kind === "name" ? variableBehind(this.#facts.bindingOf(inner)) : undefined;
      if (variable) this.#facts.assigned.add(variable);
      if (operator.kind === "=" && this.#rules.sharesCells) this.#marker.assignment(target, value);
    }
  }

  #expression(expression: Expression | Spread): void {
    switch (expression.kind) {
      case "name":
        return this.#name(expression, undefined);
      case "number":
        if (typeof expression.value === "bigint") this.#report(messages.integerOutOfRange(expression));
        return;
      case "binary":
        this.#expression(expression.head);
        for (let index = 0; index < expression.steps.length; index++) this.#expression(expression.steps[index].operand);
        return;
      case "postfix":
        return this.#postfix(expression);
      case "group":
        return this.#expression(expression.inner);
      case "prefix":
        return this.#expression(expression.operand);
      case "array":
      case "list":
        return this.#each(expression.items);
      case "spread":
        return this.#expression(expression.value);
      case "template":
        return this.#each(expression.holes);
      case "conditional":
        for (const { condition, value } of expression.branches) this.#each([condition, value]);
        return this.#expression(expression.otherwise);
      case "match-value":
        return this.#match(expression);
      case "struct":
        return this.#struct(expression);
      case "assignment":
        return this.#assignment(expression, 0);
      case "function":
        return this.#options.defer ? this.#options.defer(expression, this.#flow.goesOn) : this.#function(expression);
      case "string":
      case "bool":
      case "null":
      case "self":
      case "crate":
      case "invalid":
        return;
      default:
        expression satisfies never;
    }
  }

  #each(expressions: readonly (Expression | Spread)[]): void {
    for (const expression of expressions) this.#expression(expression);
  }

  #name(node: NameExpression, next: PostfixStep | undefined, isCalled = next?.kind === "call"): void {
    const binding = this.#inScope(node.name) ?? this.#world.library.crate.get(node.name);
    if (!binding) return this.#report(messages.unresolvedName(node));
    this.#facts.bindings.set(node, binding);
    if (!isCalled) this.#marker.handedOn(node.name, binding);
    const variable = variableBehind(binding);
    if (variable && variable.owner !== this.#frame.node) this.#facts.captured.add(variable);
    if (binding.kind === "variable") {
      if (binding.role === "unset" && !this.#mayUse(binding)) {
        this.#report(messages.uninitialized(node, binding, binding.owner !== this.#frame.node));
      }
    } else if (binding.kind === "module") noteImport(this.#facts, binding.name, node.first);
    else if (binding.kind === "modules" || binding.kind === "host")
      useSupplied(this.#world, this.#facts, binding, next);
  }

  #mayUse(variable: Variable): boolean {
    const setting = this.#flow.set.get(variable.declaration);
    // No released script gets here, so from now on `=` can write into the cell, as for any variable that is set.
    if (setting === "unless-failed" && this.#flow.reachable && this.#frame.isReachable)
      this.#flow.set.set(variable.declaration, "surely");
    if (!this.#flow.goesOn || !this.#frame.isReachable || setting) return true;
    const { surroundings } = this.#options;
    return (
      surroundings !== undefined && (!surroundings.isReachable() || (!variable.owner && surroundings.isSet(variable)))
    );
  }

  #postfix(chain: PostfixChain): void {
    const { head, steps } = chain;
    if (head.kind === "name") this.#name(head, steps[0]);
    else if (head.kind !== "crate") this.#expression(head);
    else {
      const kind = steps[0].kind === "field" && steps[0].key.text;
      if (kind === "modules" || kind === "host") useSupplied(this.#world, this.#facts, { kind }, steps[1]);
    }
    for (let index = 0; index < steps.length; index++) this.#step(chain, index);
  }

  #step(chain: PostfixChain, index: number): void {
    const step = chain.steps[index];
    switch (step.kind) {
      case "field":
        return;
      case "index":
        return this.#expression(step.index);
      case "query":
        return this.#marker.test(chain, index);
      case "call":
        for (const argument of step.args) {
          if (argument.kind !== "name") this.#expression(argument);
          else this.#name(argument, undefined, onlyCallsBack(chain, index, this.#world.library));
        }
        if (!this.#rules.sharesCells) return;
        return this.#marker.call(chain, index, step.args);
      default:
        step satisfies never;
    }
  }

  #struct({ entries }: StructLiteral): void {
    const keys = new Map<string, Token>();
    for (const entry of entries) {
      if (entry.kind === "computed-entry") this.#expression(entry.index);
      if (entry.kind === "entry") {
        const earlier = keys.get(entry.name);
        if (earlier) this.#report(messages.duplicateEntry(entry, earlier));
        keys.set(entry.name, entry.key);
        this.#facts.marks.add(`defines ${entry.name}`);
      }
      this.#expression(entry.value);
    }
  }

  #function(node: FunctionLiteral): void {
    const flow = this.#flow;
    const outer = this.#frame;
    const { reachable, failed, goesOn } = flow;
    const scopeMark = this.#scope.mark();
    const setMark = flow.set.mark();
    this.#frame = { node, isReachable: outer.isReachable && goesOn, loop: undefined, warnedUnreachable: false };
    flow.reachable = true;
    flow.failed = false;
    for (const parameter of node.parameters) {
      const earlier = this.#scope.get(parameter.text);
      if (earlier?.kind === "variable" && earlier.owner === node && parameter.kind !== "missing") {
        this.#report(messages.duplicateParameter(parameter, earlier.declaration));
      }
      this.#declare(parameter, "parameter");
    }
    if (node.body.kind !== "block") this.#expression(node.body);
    else {
      this.#statements(node.body.statements);
      if (flow.goesOn) this.#facts.openEnded.add(node);
      this.#unusedValues.statements(node.body.statements);
    }
    this.#scope.undoTo(scopeMark);
    flow.set.undoTo(setMark);
    flow.reachable = reachable;
    flow.failed = failed;
    this.#frame = outer;
  }
}

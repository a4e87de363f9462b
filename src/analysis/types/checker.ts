// The type checker, the analyzer's third pass.
//
// It walks the tree once, in the order of the text, after names have been resolved. Each expression gets a `Type`
// from the types of its parts; where an operator, a field or a call cannot take what it is given, a problem is
// reported. Nothing is solved backwards. Whatever is not known is `unknown`, which suits everything, so a warning is
// given only when it is nearly certain.
//
// A variable has the type of its first value, as a cell never changes its kind. A struct or list can be changed
// through any other name for it, even further down the text, so the resolver marks what the script changes anywhere
// (names/marks.ts), and the checker stops trusting those parts.
//
// A function's body is typed where it is written, and tells the code around it nothing but the function's type, so an
// editable script can type each outer function on its own. This file has the statements, and expressions.ts the rest.
import { notIterable } from "../../runtime/mistakes.ts";
import type {
  Block,
  Expression,
  ForStatement,
  FunctionLiteral,
  LetStatement,
  MatchStatement,
  ReturnStatement,
  Statement,
} from "../../syntax/nodes.ts";
import type { Extent, Token } from "../../syntax/token.ts";
import type { NameFacts } from "../names/facts.ts";
import { listRepair } from "./arrays.ts";
import { checkCondition } from "./casts.ts";
import { join } from "./compare.ts";
import type { TypeWorld } from "./context.ts";
import { ExpressionChecker } from "./expressions.ts";
import { findMisfit } from "./json-fit.ts";
import { itemType } from "./members.ts";
import { checkComparison } from "./operators.ts";
import { withPath } from "./reads.ts";
import { alwaysLeaves, inconsistentReturns, missingResult, resultMisfit } from "./returns.ts";
import { Sharing } from "./sharing.ts";
import { culprit, described } from "./text.ts";
import { detached, elementOf, isKnown, NEVER, NIL, UNKNOWN, UNSIGNED, type Type } from "./type.ts";

/** All that a function's body takes from the code around it. */
export interface Given {
  readonly parameters: readonly Type[];
  readonly self: Type;
}

export interface CheckerOptions {
  readonly notes?: Map<Extent, Type>;
  /** Called in place of walking each function, by those who type functions on their own. */
  readonly defer?: (node: FunctionLiteral, given: Given, variables: ReadonlyMap<Token, Type>) => Type;
}

interface Returns {
  type: Type;
  /** The first that gives something other than nil. */
  example: ReturnStatement | undefined;
}

export class Checker extends ExpressionChecker {
  readonly #defer: CheckerOptions["defer"];
  /** Statements that are calls which never return, such as `fail("…")`. */
  readonly #failures = new Set<Expression>();
  #returns: Returns = { type: NEVER, example: undefined };
  #expectedResult = UNKNOWN;
  #isModule = false;

  constructor(world: TypeWorld, names: NameFacts, { notes, defer }: CheckerOptions = {}) {
    super(world, names, notes);
    this.#defer = defer;
  }

  /** Gives the type of the script's result. A module's `self` is nil. */
  script(statements: readonly Statement[], self: Type, expectedResult: Type): Type {
    this.frame = { ...this.frame, self };
    this.#isModule = self.kind === "nil";
    this.#expectedResult = expectedResult;
    this.#statements(statements);
    const isOpen =
      this.names.openEnded.has(undefined) && !statements.some((last) => alwaysLeaves(last, this.#failures));
    const last = statements.at(-1);
    if (isOpen && last && findMisfit(expectedResult, NIL, last)) this.report(missingResult(last));
    return isOpen ? join(this.#returns.type, NIL) : this.#returns.type;
  }

  /** Types one function, given the types of the variables that it takes from outside. */
  outerFunction(node: FunctionLiteral, given: Given, captured: Iterable<readonly [Token, Type]>): Type {
    for (const [declaration, type] of captured) this.variables.set(declaration, type);
    return this.functionType(node, given.parameters, given.self);
  }

  protected functionType(node: FunctionLiteral, given: readonly Type[], outerSelf: Type): Type {
    // Whoever imports a module may put its functions in a struct.
    const self = this.#isModule ? UNKNOWN : outerSelf;
    const type = this.#defer?.(node, { parameters: given, self }, this.variables) ?? this.#function(node, given, self);
    this.notes?.set(node, type);
    return type;
  }

  #function(node: FunctionLiteral, given: readonly Type[], self: Type): Type {
    const { frame } = this;
    const outerReturns = this.#returns;
    const returns: Returns = (this.#returns = { type: NEVER, example: undefined });
    this.frame = { node, self, sharing: new Sharing() };
    const parameters = node.parameters.map((token, index) => {
      const type = index < given.length ? given[index] : UNKNOWN;
      this.define(token, type);
      return { name: token.text, type };
    });
    if (node.body.kind === "block") this.#statements(node.body.statements);
    else returns.type = this.value(node.body);
    if (node.body.kind === "block" && this.names.openEnded.has(node) && !alwaysLeaves(node.body, this.#failures)) {
      if (returns.example) this.report(inconsistentReturns(node, returns.example));
      returns.type = join(returns.type, NIL);
    }
    this.frame = frame;
    this.#returns = outerReturns;
    return { kind: "fn", parameters, returns: detached(returns.type), node };
  }

  #statements(statements: readonly Statement[]): void {
    this.inBlock(() => {
      for (const statement of statements) this.#statement(statement);
    });
  }

  /** One of the bodies of `owner`, of which at most one runs. */
  #branch(owner: Statement, body: Block | Expression): void {
    this.frame.sharing.enter(owner, body);
    if (body.kind === "block") this.#statements(body.statements);
    else this.inBlock(() => this.#effect(body));
    this.frame.sharing.leave();
  }

  #statement(statement: Statement): void {
    switch (statement.kind) {
      case "expression":
        return this.#effect(statement.expression);
      case "let":
        return this.#let(statement);
      case "block":
        return this.#statements(statement.statements);
      case "if":
        for (const { condition, body } of statement.branches) {
          checkCondition(this, condition, this.value(condition));
          this.#branch(statement, body);
        }
        return statement.otherwise && this.#branch(statement, statement.otherwise);
      case "match":
        return this.#match(statement);
      case "return":
        return this.#return(statement);
      case "for":
      case "loop":
        if (statement.kind === "for") this.define(statement.name, this.#turnType(statement));
        this.frame.sharing.loops.push(statement);
        this.#statements(statement.body.statements);
        this.frame.sharing.loops.pop();
        return;
      case "while":
      case "use":
      case "break":
      case "continue":
      case "empty":
      case "invalid":
        return;
      default:
        statement satisfies never;
    }
  }

  #effect(expression: Expression): void {
    if (this.typeOf(expression).kind === "never") this.#failures.add(expression);
  }

  #let({ name, value }: LetStatement): void {
    if (!value) return;
    const { self } = this.frame;
    // Reading a function from a struct binds its `self`, so one that is never put in a struct keeps this place's.
    const keepsSelf = value.kind === "function" && isKnown(self) && !this.world.isMarked(`stored ${name.text}`);
    this.initialize(this.names.variableOf(name), value, keepsSelf ? this.callback(value, []) : this.typeOf(value));
  }

  #return(statement: ReturnStatement): void {
    const { value } = statement;
    const type = value ? this.value(value) : NIL;
    this.#returns.type = join(this.#returns.type, type);
    if (type.kind !== "nil" && type.kind !== "never") this.#returns.example ??= statement;
    if (!this.frame.node) this.report(resultMisfit(this.#expectedResult, type, value ?? statement.first, value));
  }

  #turnType({ iterable }: ForStatement): Type {
    const type = this.typeOf(iterable);
    if (type.kind === "range") return UNSIGNED;
    if (type.kind === "list") return itemType(type);
    if (isKnown(type)) {
      const repair = iterable.kind === "array" ? listRepair(iterable) : undefined;
      this.report({ code: "type-mismatch", at: iterable, ...notIterable(culprit(type)), repair });
    }
    return withPath(UNKNOWN, type.path?.item());
  }

  #match(statement: MatchStatement): void {
    const { subject, arms } = statement;
    const type = subject && this.value(subject);
    for (const { patterns, arrow, body } of arms) {
      const pattern = patterns.at(0);
      if (pattern && !type) checkCondition(this, pattern, this.value(pattern));
      else if (pattern?.kind === "bool" && isKnown(type!) && elementOf(type!).kind !== "bool") {
        const message = `A \`${pattern.value}\` arm needs a bool to match, but this \`match\` is on ${described(type!)}`;
        this.report({ code: "type-mismatch", at: pattern, message });
      } else if (pattern) checkComparison(this, arrow, false, type!, { type: this.value(pattern), at: pattern });
      this.#branch(statement, body);
    }
  }
}

// The type checker, the analyzer's third pass.
//
// It walks the tree in the order of the text, after names have been resolved. Each expression gets a `Type` from the
// types of its parts; where an operator, a field or a call cannot take what it is given, a problem is reported. Nothing
// is solved backwards. Whatever is not known is `unknown`, and what is only likely is `unsure`. Both suit everything,
// so a warning is given only when it is nearly certain.
//
// The walk serves both dialects, and asks their `Rules` what operations take and give, and their `Variables` what a
// name holds. In Ad Astra that is the type of its first value, as a cell never changes its kind. In plain it follows
// assignments and tests along each path (plain/variables.ts), and parameters are typed from calls (parameters.ts).
//
// A struct or list can be changed through any other name for it, even further down the text, so depth 2 marks what the
// script changes anywhere (names/marks.ts, names/slips/survey.ts), and the checker stops trusting those parts.
//
// A function's body is typed where it is written, and tells the code around it nothing but the function's type and the
// calls that it makes, so an editable script can type each outer function on its own. This file has the statements and
// functions, and expressions.ts the rest.
import { RULES } from "../../syntax/dialect.ts";
import type {
  Block,
  Expression,
  ForStatement,
  FunctionLiteral,
  IfStatement,
  LetStatement,
  LoopStatement,
  ReturnStatement,
  Statement,
  WhileStatement,
} from "../../syntax/nodes.ts";
import type { Extent, Token } from "../../syntax/token.ts";
import type { NameFacts } from "../names/facts.ts";
import type { Problem } from "../problem.ts";
import { join } from "./compare.ts";
import { SELF, type TypeWorld } from "./context.ts";
import { ExpressionChecker, type Given } from "./expressions.ts";
import { findMisfit } from "./json-fit.ts";
import { addArgument, NO_PARAMETER_TYPES, type ParameterTypes } from "./parameters.ts";
import { alwaysLeaves, inconsistentReturns, missingResult, resultMisfit, type Endings } from "./returns.ts";
import { detached, NEVER, NIL, UNKNOWN, unsure, type Type } from "./type.ts";

/** The result of one walk over a script's top level, or over one outer function. */
export interface Checked {
  readonly type: Type;
  readonly problems: readonly Problem[];
  readonly calls: ParameterTypes;
}

export interface CheckerOptions {
  /** Takes the type of each declaration, expression and postfix step, for an editor. */
  readonly notes?: Map<Extent, Type>;
  /** What the walk before found parameters to be. */
  readonly assumed?: ParameterTypes;
  /** Called in place of walking each function, by those who type functions on their own. */
  readonly defer?: (
    node: FunctionLiteral,
    given: Given,
    variableType: (declaration: Token) => Type | undefined,
  ) => Omit<Checked, "problems">;
}

interface Returns {
  type: Type;
  /** The first that gives something other than nil. */
  example: ReturnStatement | undefined;
}

export class Checker extends ExpressionChecker {
  readonly #defer: CheckerOptions["defer"];
  readonly #assumed: ParameterTypes;
  /** Statements that are calls which never return, such as `fail("…")`. */
  readonly #failures = new Set<Expression>();
  readonly #endings: Endings = { failures: this.#failures, completeMatches: this.completeMatches };
  #returns: Returns = { type: NEVER, example: undefined };
  #expectedResult = UNKNOWN;
  #isModule = false;

  constructor(world: TypeWorld, names: NameFacts, { notes, defer, assumed = NO_PARAMETER_TYPES }: CheckerOptions = {}) {
    super(world, names, notes);
    this.#defer = defer;
    this.#assumed = assumed;
  }

  /** A module's `self` is nil. */
  script(statements: readonly Statement[], self: Type, expectedResult: Type): Checked {
    this.variables.define(SELF, self);
    this.#isModule = self.kind === "nil";
    this.#expectedResult = expectedResult;
    this.#statements(statements);
    const isOpen = this.names.openEnded.has(undefined) && !statements.some((one) => alwaysLeaves(one, this.#endings));
    const last = statements.at(-1);
    if (isOpen && last && findMisfit(this, expectedResult, NIL, last)) this.report(missingResult(last));
    const { type } = this.#returns;
    return this.#checked(isOpen || type.kind === "nil" ? join(type, NIL) : type);
  }

  /** Types one function, given the types of the variables that it takes from outside. */
  outerFunction(node: FunctionLiteral, given: Given, captured: Iterable<readonly [Token, Type]>): Checked {
    for (const [declaration, type] of captured) this.variables.define(declaration, type);
    return this.#checked(this.functionType(node, given));
  }

  #checked(type: Type): Checked {
    return { type, problems: this.problems, calls: this.calls };
  }

  protected functionType(node: FunctionLiteral, outer: Given): Type {
    // Whoever imports a module may put its functions in a struct.
    const given = this.#isModule && RULES[this.world.dialect].bindsSelf ? { ...outer, self: UNKNOWN } : outer;
    const deferred = this.#defer?.(node, given, (declaration) => this.variables.get(declaration));
    deferred?.calls.forEach((type, parameter) => addArgument(this.calls, parameter, type));
    const type = deferred?.type ?? this.#function(node, given);
    this.note(node, type);
    return type;
  }

  #parameterType(parameter: Token, index: number, { parameters, isOnlyCalled }: Given): Type {
    if (parameters) return parameters[index] ?? UNKNOWN;
    const type = this.#assumed.get(parameter);
    // Calls that give it nothing but null say nothing of what it is for.
    if (!type || type.kind === "nil" || type.kind === "never") return UNKNOWN;
    return isOnlyCalled && !this.world.isMarked("inspects parameters") ? type : unsure(type);
  }

  #function(node: FunctionLiteral, given: Given): Type {
    const { frame, variables } = this;
    const { body } = node;
    const outerReturns = this.#returns;
    const returns: Returns = (this.#returns = { type: NEVER, example: undefined });
    const parameters = node.parameters.map((token, index) => ({
      name: token.text,
      type: this.#parameterType(token, index, given),
    }));
    this.frame = { node, outer: frame, runsNow: given.runsNow, isTypedFromCalls: !given.parameters };
    variables.inFunction(node, () => {
      variables.define(SELF, given.self);
      node.parameters.forEach((token, index) => this.#define(token, parameters[index].type));
      if (body.kind === "block") this.#statements(body.statements);
      else returns.type = this.typeOf(body);
    });
    if (body.kind === "block" && this.names.openEnded.has(node) && !alwaysLeaves(body, this.#endings)) {
      if (returns.example) this.report(inconsistentReturns(node, returns.example, this.world.dialect));
      returns.type = join(returns.type, NIL);
    }
    this.frame = frame;
    this.#returns = outerReturns;
    return { kind: "fn", parameters, returns: detached(returns.type), node };
  }

  #define(declaration: Token, type: Type): void {
    this.variables.define(declaration, type);
    this.note(declaration, type);
  }

  #statements(statements: readonly Statement[]): void {
    this.variables.inBlock(() => {
      for (const statement of statements) this.#statement(statement);
    });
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
        return this.#if(statement);
      case "match":
        return this.arms(statement, (body) => this.#body(body));
      case "return":
        return this.#return(statement);
      case "for":
      case "while":
      case "loop":
        return this.#loop(statement);
      case "break":
      case "continue":
        return this.variables.leave(statement.kind);
      case "use":
      case "empty":
      case "invalid":
        return;
      default:
        statement satisfies never;
    }
  }

  #body(body: Block | Expression): void {
    if (body.kind === "block") this.#statements(body.statements);
    else this.variables.inBlock(() => this.#effect(body));
  }

  #effect(expression: Expression): void {
    if (this.typeOf(expression).kind !== "never") return void this.#failures.delete(expression);
    this.#failures.add(expression);
    this.variables.leave("return");
  }

  #let({ name, value }: LetStatement): void {
    if (!value) return this.variables.define(name, NEVER);
    const type =
      value.kind === "function"
        ? this.laterFunction(value, !this.world.isMarked(`stored ${name.text}`))
        : this.typeOf(value);
    this.variables.initialize(this.names.variableOf(name), value, type);
    this.copies.bound(this.names.variableOf(name), value);
  }

  #if(statement: IfStatement): void {
    const { variables } = this;
    const { otherwise } = statement;
    const paths = variables.paths();
    for (const { condition, body } of statement.branches) {
      this.rules.condition(this, condition);
      const take = (): void => {
        variables.assume(condition, true);
        this.#statements(body.statements);
      };
      paths.take(take, statement, body);
      variables.assume(condition, false);
    }
    paths.take(() => otherwise && this.#statements(otherwise.statements), statement, otherwise);
    paths.meet();
  }

  #loop(loop: ForStatement | WhileStatement | LoopStatement): void {
    const { variables } = this;
    const turn = loop.kind === "for" ? this.rules.turn(this, loop) : undefined;
    variables.inLoop(loop, (mayEnd) => {
      if (loop.kind === "for" && turn) {
        mayEnd();
        if (loop.key) this.#define(loop.key, turn.key);
        this.#define(loop.name, turn.value);
        this.copies.bound(this.names.variableOf(loop.name), loop.iterable);
      } else if (loop.kind === "while") {
        this.rules.condition(this, loop.condition);
        mayEnd(() => variables.assume(loop.condition, false));
        variables.assume(loop.condition, true);
      }
      this.#statements(loop.body.statements);
    });
  }

  #return(statement: ReturnStatement): void {
    const { value } = statement;
    const type = value ? this.typeOf(value) : NIL;
    this.#returns.type = join(this.#returns.type, type);
    if (type.kind !== "nil" && type.kind !== "never") this.#returns.example ??= statement;
    if (!this.frame.node) this.report(resultMisfit(this, this.#expectedResult, type, value ?? statement.first, value));
    this.variables.leave("return");
  }
}

// Says how each statement and expression of one script feeds the sources of others. See find.ts.
import { RULES, type DialectRules } from "../../syntax/dialect.ts";
import {
  ungrouped,
  type AssignmentChain,
  type BinaryChain,
  type Block,
  type Expression,
  type ForStatement,
  type FunctionLiteral,
  type ListLiteral,
  type MatchStatement,
  type MatchValue,
  type NameExpression,
  type Statement,
  type StructLiteral,
} from "../../syntax/nodes.ts";
import type { Token } from "../../syntax/token.ts";
import { keyOf } from "../names/marks.ts";
import type { AnalyzedScript } from "../resolution.ts";
import { Chains, isRange, type WalkOptions } from "./chains.ts";
import { Holder } from "./flow-graph.ts";
import { container, type ScriptFunction, type Sources } from "./sources.ts";
import type { Tracer } from "./tracer.ts";

const isNull = (expression: Expression): boolean => ungrouped(expression).kind === "null";

export class Walk {
  readonly #tracer: Tracer;
  readonly #script: AnalyzedScript;
  readonly #rules: DialectRules;
  readonly #follows: boolean;
  readonly #variables = new Map<Token, Sources>();
  readonly #chains: Chains;
  #self: Sources;
  #result: Sources;

  constructor(tracer: Tracer, script: AnalyzedScript, self: Sources, options: WalkOptions) {
    this.#tracer = tracer;
    this.#script = script;
    this.#rules = RULES[script.tree.dialect];
    this.#follows = options.follows;
    this.#chains = new Chains(tracer, script, options, (expression) => this.#expression(expression));
    this.#self = self;
    this.#result = tracer.resultOf(script);
  }

  statements(statements: readonly Statement[]): void {
    for (const statement of statements) this.#statement(statement);
  }

  #variable(declaration: Token): Sources {
    let sources = this.#variables.get(declaration);
    if (!sources) this.#variables.set(declaration, (sources = new Holder()));
    return sources;
  }

  #use(expression: Expression): Sources {
    return this.#tracer.use(this.#expression(expression));
  }

  /** A value that is put somewhere. Where cells are shared, it may be written into others that go by any name. */
  #handedOn(expression: Expression): Sources {
    const sources = this.#expression(expression);
    if (this.#rules.sharesCells) this.#tracer.flow(sources, this.#tracer.shown);
    return sources;
  }

  /** Whether a value is true says nothing of what is inside it. */
  #test(expression: Expression): void {
    if (this.#rules.hasTruthiness) this.#expression(expression);
    else this.#use(expression);
  }

  #statement(statement: Statement): void {
    const tracer = this.#tracer;
    switch (statement.kind) {
      case "expression":
        return void this.#expression(statement.expression);
      case "let":
        if (statement.value && this.#chains.isNumber(statement.value)) this.#chains.numbers.add(statement.name);
        return statement.value && tracer.flow(this.#expression(statement.value), this.#variable(statement.name));
      case "block":
        return this.statements(statement.statements);
      case "if":
        for (const { condition, body } of statement.branches) {
          this.#test(condition);
          this.statements(body.statements);
        }
        return this.statements(statement.otherwise?.statements ?? []);
      case "match":
        return void this.#match(statement);
      case "return":
        return statement.value && tracer.flow(this.#handedOn(statement.value), this.#result);
      case "for":
      case "while":
      case "loop":
        if (statement.kind === "for") this.#turns(statement);
        if (statement.kind === "while") this.#test(statement.condition);
        return this.statements(statement.body.statements);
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

  #turns({ key, name, iterable }: ForStatement): void {
    const tracer = this.#tracer;
    const walked = this.#expression(iterable);
    if (key || isRange(ungrouped(iterable))) this.#chains.numbers.add(key ?? name);
    if (key) tracer.flow(tracer.other, this.#variable(key));
    tracer.flow(this.#chains.items(walked, iterable), this.#variable(name));
  }

  #match({ subject, arms }: MatchStatement | MatchValue): Sources {
    const result: Sources = new Holder();
    if (subject) this.#use(subject);
    for (const arm of arms) {
      for (const pattern of arm.patterns) {
        if (subject) this.#use(pattern);
        else this.#test(pattern);
      }
      const body: Block | Expression = arm.body;
      if (body.kind === "block") this.statements(body.statements);
      else this.#tracer.flow(this.#expression(body), result);
    }
    return result;
  }

  #expression(expression: Expression): Sources {
    const tracer = this.#tracer;
    switch (expression.kind) {
      case "number":
      case "string":
      case "bool":
      case "invalid":
        return tracer.other;
      case "null":
        return new Holder();
      case "self":
        return this.#self;
      case "crate":
        return tracer.named(this.#script, undefined, expression);
      case "name":
        return this.#name(expression);
      case "group":
        return this.#expression(expression.inner);
      case "template":
        for (const hole of expression.holes) this.#use(hole);
        return tracer.other;
      case "array":
        for (const item of expression.items) this.#use(item);
        return tracer.other;
      case "list":
        return this.#list(expression);
      case "struct":
        return this.#struct(expression);
      case "function":
        return this.#function(expression, true);
      case "prefix":
        if (expression.operator.kind === "*") return this.#handedOn(expression.operand);
        if (expression.operator.kind === "-") return this.#use(expression.operand);
        this.#test(expression.operand);
        return tracer.other;
      case "binary":
        return this.#binary(expression);
      case "conditional": {
        const result = tracer.either(this.#expression(expression.otherwise));
        for (const { condition, value } of expression.branches) {
          this.#test(condition);
          tracer.flow(this.#expression(value), result);
        }
        return result;
      }
      case "match-value":
        return this.#match(expression);
      case "assignment":
        return this.#assignment(expression);
      case "postfix":
        return this.#chains.chain(expression, expression.steps.length);
    }
  }

  #name(node: NameExpression): Sources {
    const binding = this.#script.resolution.bindingOf(node);
    if (binding?.kind === "variable") return this.#variable(binding.declaration);
    if (binding?.kind === "own-function") return this.#variable(binding.variable.declaration);
    return binding ? this.#tracer.named(this.#script, binding, node) : this.#tracer.other;
  }

  /** Ten levels of operators can stand within each of 256 brackets, so chains inside chains take no recursion. */
  #binary(root: BinaryChain): Sources {
    const tracer = this.#tracer;
    const result: Sources = new Holder();
    const pending: (readonly [Expression, Sources | undefined])[] = [[root, result]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [node, into] = next;
      if (node.kind !== "binary") {
        const sources = this.#expression(node);
        if (into) tracer.flow(sources, into);
        continue;
      }
      const { head, steps } = node;
      const [{ operator, operand }] = steps;
      const { kind } = operator;
      const picksOne = this.#rules.hasTruthiness && (kind === "&&" || kind === "||" || kind === "??");
      const isNullTest = (kind === "==" || kind === "!=") && steps.length === 1 && (isNull(head) || isNull(operand));
      if (into && !picksOne) tracer.flow(tracer.other, into);
      if (kind === "in" && head.kind === "string" && steps.length === 1) this.#keyTest(head.value, operand);
      else {
        const target = picksOne ? into : isNullTest ? undefined : tracer.escaped;
        pending.push([head, target]);
        for (const step of steps) pending.push([step.operand, target]);
      }
    }
    return result;
  }

  /** `"key" in owner` */
  #keyTest(key: string, owner: Expression): void {
    const tracer = this.#tracer;
    tracer.each(this.#expression(owner), (source) => {
      const isStruct = source.kind === "context" && source.type.kind === "struct";
      if (isStruct) tracer.readField(source, key, owner, new Holder());
      else tracer.add(tracer.shown, source);
    });
  }

  #list({ items }: ListLiteral): Sources {
    const tracer = this.#tracer;
    const list = tracer.holding(container("list"));
    for (const item of items) {
      const sources =
        item.kind === "spread" ? this.#chains.items(this.#expression(item.value), item.value) : this.#expression(item);
      tracer.store(list, undefined, sources);
    }
    return list;
  }

  #struct({ entries }: StructLiteral): Sources {
    const tracer = this.#tracer;
    const made = container("struct");
    const struct = tracer.holding(made);
    tracer.flow(made.copied, tracer.shown);
    for (const entry of entries) {
      const { value } = entry;
      const sources = value.kind === "function" ? this.#function(value, false) : this.#expression(value);
      if (entry.kind === "computed-entry") this.#use(entry.index);
      if (entry.kind === "spread") tracer.flow(sources, made.copied);
      else tracer.store(struct, entry.kind === "entry" ? entry.name : undefined, sources);
    }
    return struct;
  }

  #function(node: FunctionLiteral, standsAlone: boolean): Sources {
    const tracer = this.#tracer;
    const [outerSelf, outerResult] = [this.#self, this.#result];
    const made: ScriptFunction = {
      kind: "function",
      parameters: node.parameters.map((parameter) => this.#variable(parameter)),
      self: new Holder(),
      result: new Holder(),
      unboundSelf: this.#follows ? outerSelf : undefined,
    };
    // One that is written in a struct has that for its `self`, unless it is taken out by the library.
    if (this.#rules.bindsSelf) this.#self = standsAlone ? tracer.either(made.self, outerSelf) : made.self;
    this.#result = made.result;
    if (node.body.kind === "block") this.statements(node.body.statements);
    else tracer.flow(this.#handedOn(node.body), made.result);
    [this.#self, this.#result] = [outerSelf, outerResult];
    return tracer.holding(made);
  }

  #assignment({ steps, value }: AssignmentChain): Sources {
    const tracer = this.#tracer;
    const given = this.#handedOn(value);
    for (const { target, operator } of steps) {
      const place = ungrouped(target);
      const isReplaced = operator.kind === "=" || operator.kind === "??=";
      const sources = isReplaced ? given : tracer.use(given);
      const last = place.kind === "postfix" ? place.steps[place.steps.length - 1] : undefined;
      let old: Sources;
      if (place.kind === "postfix" && last) {
        const owners = this.#chains.chain(place, place.steps.length - 1);
        old = this.#chains.step(owners, last);
        tracer.store(owners, keyOf(last), sources);
      } else {
        old = this.#expression(place);
        if (place.kind === "name" && old !== tracer.other) tracer.flow(sources, old);
      }
      if (!isReplaced) tracer.use(old);
      // The cell may go by other names, under which a function that is put in it can be called.
      else if (this.#rules.sharesCells) tracer.use(given);
    }
    return tracer.other;
  }
}

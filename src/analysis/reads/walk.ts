// Works out what a script may take from its context.
//
// Every expression, variable and field gets a set of the sources that it may ever hold: parts of the context, and the
// lists, structs and functions that the script makes. The walk only says how one set feeds others (a field read steps
// each part down by its key, a call feeds the arguments to the parameters of each function that the callee may be), and
// the sets then grow until nothing changes. It pays no heed to order or to conditions, so it may find too much.
//
// It never finds too little, because what cannot be followed is "used whole": a part that is added, compared, returned,
// put in a struct or handed to a host is listed with all that is inside it. If the work runs out, so is the context.
import { RULES, type DialectRules } from "../../syntax/dialect.ts";
import {
  ungrouped,
  type AssignmentChain,
  type BinaryChain,
  type Block,
  type CallStep,
  type Expression,
  type ForStatement,
  type FunctionLiteral,
  type IndexStep,
  type ListLiteral,
  type MatchStatement,
  type MatchValue,
  type NameExpression,
  type PostfixChain,
  type PostfixStep,
  type Statement,
  type StructLiteral,
  type SyntaxNode,
} from "../../syntax/nodes.ts";
import type { Token } from "../../syntax/token.ts";
import { visit } from "../../syntax/visit.ts";
import { indexLibrary } from "../library-index.ts";
import { keyOf } from "../names/marks.ts";
import { hostFunctionNames, type Environment } from "../options.ts";
import type { AnalyzedScript } from "../resolution.ts";
import { LENGTH, type Type } from "../types/type.ts";
import { traceCall, traceMethodCall, type Call } from "./calls.ts";
import { Holder } from "./flow-graph.ts";
import { container, ContextPart, type ScriptFunction, type Sources } from "./sources.ts";
import { Tracer } from "./tracer.ts";
import { pathText, type ContextUses } from "./uses.ts";

const isNull = (expression: Expression): boolean => ungrouped(expression).kind === "null";
const isRange = (node: SyntaxNode): boolean => node.kind === "binary" && node.steps[0].operator.kind === "..";

class Walk {
  readonly #tracer: Tracer;
  readonly #script: AnalyzedScript;
  readonly #rules: DialectRules;
  readonly #follows: boolean;
  readonly #variables = new Map<Token, Sources>();
  /** The variables that start as numbers. */
  readonly #numbers = new Set<Token>();
  readonly #makesRanges: boolean;
  #self: Sources;
  #result: Sources;

  constructor(tracer: Tracer, script: AnalyzedScript, self: Sources, follows: boolean, makesRanges: boolean) {
    this.#tracer = tracer;
    this.#script = script;
    this.#rules = RULES[script.tree.dialect];
    this.#follows = follows;
    this.#makesRanges = makesRanges;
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
        if (statement.value && this.#isNumber(statement.value)) this.#numbers.add(statement.name);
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
    if (key || isRange(ungrouped(iterable))) this.#numbers.add(key ?? name);
    if (key) tracer.flow(tracer.other, this.#variable(key));
    tracer.flow(this.#items(walked, iterable), this.#variable(name));
  }

  /** What is known to be a struct gives away its keys when it is walked, and itself when it is taken for a list. */
  #items(owners: Sources, site: Expression | IndexStep): Sources {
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
        return this.#chain(expression, expression.steps.length);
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
        item.kind === "spread" ? this.#items(this.#expression(item.value), item.value) : this.#expression(item);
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
        const owners = this.#chain(place, place.steps.length - 1);
        old = this.#step(owners, last);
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

  /** The value of the chain's first `count` steps. */
  #chain({ head, steps }: PostfixChain, count: number): Sources {
    let sources = this.#expression(head);
    for (let index = 0; index < count; index++) {
      const step = steps[index];
      const next = index + 1 < count ? steps[index + 1] : undefined;
      if (step.kind === "field" && next?.kind === "call") {
        const call = this.#call(next);
        traceMethodCall(this.#tracer, sources, step.key.text, step, call);
        sources = call.result;
        index++;
      } else sources = this.#step(sources, step);
    }
    return sources;
  }

  #step(owners: Sources, step: PostfixStep): Sources {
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
    this.#use(index);
    const isSlice = isRange(index);
    const isNumber = this.#isNumber(index);
    const result = tracer.either(isSlice ? owners : this.#items(owners, step));
    // Where the index may be a range, what looks like an item may be a slice, whose items are the owner's own.
    if (!isNumber && !isSlice && this.#makesRanges) tracer.flow(owners, result);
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
  #isNumber(expression: Expression): boolean {
    const inner = ungrouped(expression);
    if (inner.kind === "name") {
      const binding = this.#script.resolution.bindingOf(inner);
      return binding?.kind === "variable" && this.#numbers.has(binding.declaration);
    }
    if (inner.kind === "postfix")
      return keyOf(inner.steps.at(-1)!) === LENGTH || ["math", "int"].includes(inner.first.text);
    if (inner.kind !== "binary") return inner.kind === "number";
    const [{ operator, operand }] = inner.steps;
    return operator.kind === "+"
      ? this.#isNumber(operand) && inner.first.kind !== "string"
      : "-*/%".includes(operator.kind);
  }

  #call(step: CallStep): Call {
    const args = step.args.map((argument) => {
      const inner = ungrouped(argument);
      const text = inner.kind === "string" ? inner.value : undefined;
      return { sources: this.#expression(inner), text, isLiteral: inner.kind === "function" };
    });
    return { site: step, args, result: new Holder(), follows: this.#follows, takesWhole: this.#rules.sharesCells };
  }
}

/** Whether it makes a range that is not used on the spot, by a `for`, an index, a pattern or `in`. */
function keepsRange({ tree }: AnalyzedScript): boolean {
  let found = false;
  visit(tree.statements, {
    enter(node, ancestors) {
      if (!isRange(node)) return;
      const parent = ancestors.findLast(({ kind }) => kind !== "group")!;
      const isOnTheSpot =
        parent.kind === "arm"
          ? node.first.start < parent.arrow.start
          : parent.kind === "binary"
            ? parent.steps[0].operator.kind === "in"
            : parent.kind === "for" || parent.kind === "index";
      found ||= !isOnTheSpot;
    },
  });
  return found;
}

export interface Subject {
  readonly script: AnalyzedScript;
  readonly modules: readonly AnalyzedScript[];
  readonly environment: Environment;
  /** The context's, by its schema. */
  readonly type: Type;
}

interface Traced {
  readonly context: ContextPart;
  readonly hostFunctions: string[];
  /** False if the work ran out. */
  readonly isSettled: boolean;
}

function trace({ script, modules, environment, type }: Subject, follows: boolean): Traced {
  const declared = hostFunctionNames(environment);
  const tracer = new Tracer(indexLibrary(environment.packages), declared);
  const context = new ContextPart(type);
  context.isRead = true;
  const makesRanges = [script, ...modules].some(keepsRange);
  for (const module of modules)
    new Walk(tracer, module, tracer.other, follows, makesRanges).statements(module.tree.statements);
  new Walk(tracer, script, tracer.holding(context), follows, makesRanges).statements(script.tree.statements);
  tracer.use(tracer.resultOf(script));
  const isSettled = tracer.settle();
  context.whole ||= !isSettled;
  return { context, hostFunctions: declared.filter((name) => !isSettled || tracer.hostFunctions.has(name)), isSettled };
}

export function findUses(subject: Subject): ContextUses {
  const { context, hostFunctions } = trace(subject, true);
  return { paths: context.paths(true), hostFunctions };
}

/** Ad Astra's list stops at a value that is handed to one of the script's functions, as callers rely on that. */
export function findReads(subject: Subject): string[] {
  const { context, isSettled } = trace(subject, !RULES[subject.script.tree.dialect].sharesCells);
  if (!isSettled) return [pathText([])];
  return context
    .paths(false)
    .map(({ steps }) => pathText(steps))
    .sort();
}

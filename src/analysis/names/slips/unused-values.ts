// Statements that can do nothing: an error in plain, and a hint in Ad Astra.
import type { FunctionDescription } from "../../../host/description.ts";
import type { Dialect } from "../../../syntax/dialect.ts";
import { ungrouped, type Block, type Expression, type PostfixChain, type Statement } from "../../../syntax/nodes.ts";
import { extentOf, type Extent } from "../../../syntax/token.ts";
import { visit } from "../../../syntax/visit.ts";
import type { LibraryIndex } from "../../library-index.ts";
import type { Mark, NameFacts } from "../facts.ts";
import { isPlace, libraryCallee } from "../marks.ts";
import { repair, wrap, type Repair } from "../../problem.ts";

const ARITHMETIC: readonly string[] = ["+", "-", "*", "/", "%"];

/** Looks at the statements of one body, once its names are bound. The functions in it have their own turn. */
export class UnusedValues {
  readonly #facts: NameFacts;
  readonly #library: LibraryIndex;
  readonly #dialect: Dialect;

  constructor(facts: NameFacts, library: LibraryIndex, dialect: Dialect) {
    this.#facts = facts;
    this.#library = library;
    this.#dialect = dialect;
  }

  /** `endsBody` says that nothing of the script or function comes after these. */
  statements(statements: readonly Statement[], endsBody = true): void {
    const last = statements.findLast(({ kind }) => kind !== "empty");
    for (const statement of statements) this.#statement(statement, endsBody && statement === last);
  }

  #statement(statement: Statement, endsBody: boolean): void {
    const body = (inner: Block | Expression | undefined): void => {
      if (inner?.kind === "block") this.statements(inner.statements, endsBody);
      else if (inner) this.#check(inner, endsBody && wrap("Return it", inner, "{ return ", "; }"));
    };
    switch (statement.kind) {
      case "expression":
        return this.#check(statement.expression, endsBody && repair("Return it", "before", statement, "return "));
      case "block":
        return body(statement);
      case "if":
        for (const branch of statement.branches) body(branch.body);
        return body(statement.otherwise);
      case "match":
        return statement.arms.forEach((arm) => body(arm.body));
      case "for":
      case "while":
      case "loop":
        return this.statements(statement.body.statements, false);
      case "let":
      case "use":
      case "return":
      case "break":
      case "continue":
      case "empty":
      case "invalid":
        return;
      default:
        statement satisfies never;
    }
  }

  #check(expression: Expression, returning: Repair | false): void {
    const unless = expression.kind === "assignment" ? undefined : this.#conditionsOfDoingNothing(expression);
    if (!unless) return;
    const isPlain = this.#dialect === "plain";
    const isCall = expression.kind === "postfix" && expression.steps.at(-1)!.kind === "call";
    const advice = `${isCall ? "This gives a new value and changes nothing. " : ""}Assign it to a variable, or return it.`;
    const assigning = this.#assigning(expression);
    this.#facts.problems.push({
      code: isPlain ? "unused-value" : "no-effect",
      at: expression,
      message: "This value is never used, so the statement does nothing",
      help: isPlain ? advice : `${advice} The plain dialect refuses such a statement.`,
      repair: returning || assigning,
      otherRepair: returning ? assigning : undefined,
      unless,
    });
  }

  /** Undefined if it can do something. Otherwise it does nothing, unless a struct has a key that it calls. */
  #conditionsOfDoingNothing(expression: Expression): Mark[] | undefined {
    const marks: Mark[] = [];
    let acts = false;
    visit([expression], {
      enter: (node) => {
        if (node.kind === "postfix") acts ||= node.steps.some((_, index) => this.#mayAct(node, index, marks));
        else if (node.kind === "name") acts ||= this.#runsModule(node);
        else acts ||= node.kind === "assignment" || node.kind === "crate";
        return !acts && node.kind !== "function";
      },
    });
    return acts ? undefined : marks;
  }

  /** A module runs when it is first named. A name that means nothing has its own error. */
  #runsModule(name: Extract<Expression, { kind: "name" }>): boolean {
    const kind = this.#facts.bindingOf(name)?.kind;
    return kind === undefined || kind === "module" || kind === "modules";
  }

  #mayAct(chain: PostfixChain, index: number, marks: Mark[]): boolean {
    if (chain.steps[index].kind !== "call") return false;
    const callee = libraryCallee(this.#facts, this.#library, chain, index);
    if (callee) marks.push(`defines ${callee.name}`);
    if (callee) return !this.#library.onlyGivesValue(callee);
    const before = chain.steps[index - 1];
    if (index === 0 || before.kind !== "field" || this.#isSupplied(chain.head)) return true;
    marks.push(`defines ${before.key.text}`);
    const methods = this.#library.methodsNamed(before.key.text);
    return methods.length === 0 || !methods.every((method) => this.#library.onlyGivesValue(method));
  }

  #isSupplied(head: Expression): boolean {
    return head.kind === "crate" || (head.kind === "name" && this.#facts.bindingOf(head)?.kind === "host");
  }

  #isAssignable(expression: Expression, stepCount?: number): boolean {
    const head = expression.kind === "postfix" ? expression.head : expression;
    const isVariable = head.kind === "name" && this.#facts.bindingOf(head)?.kind === "variable";
    const isField = head.kind === "self" && head !== expression && stepCount !== 0;
    return (isVariable || isField) && isPlace(expression, stepCount);
  }

  /** The assignment that it looks like, if there is one. */
  #assigning(expression: Expression): Repair | undefined {
    const assignTo = (place: Extent): Repair => repair("Assign it", "before", expression, [place, " = "]);
    if (expression.kind === "binary" && this.#isAssignable(expression.head)) {
      const [{ operator }] = expression.steps;
      if (operator.kind === "==") return repair("Change `==` to `=`", "instead", operator, "=");
      return ARITHMETIC.includes(operator.kind) ? assignTo(expression.head) : undefined;
    }
    if (expression.kind !== "postfix") return undefined;
    const { head, steps } = expression;
    const firstCall = steps.findIndex(({ kind }) => kind === "call");
    const call = steps[firstCall];
    if (firstCall < 0 || call.kind !== "call" || steps.at(-1)!.kind !== "call") return undefined;
    const callee = libraryCallee(this.#facts, this.#library, expression, firstCall);
    if (callee) {
      const argument = call === steps.at(-1) && call.args.length > 0 ? ungrouped(call.args[0]) : undefined;
      return argument && givesNumber(callee) && this.#isAssignable(argument) ? assignTo(argument) : undefined;
    }
    const keepsKind = steps
      .slice(firstCall - 1)
      .every((step) => step.kind === "call" || (step.kind === "field" && this.#library.keepsKind(step.key.text)));
    const place = firstCall > 1 ? extentOf(head, steps[firstCall - 2]) : head;
    return firstCall > 0 && keepsKind && this.#isAssignable(expression, firstCall - 1) ? assignTo(place) : undefined;
  }
}

const givesNumber = ({ returns }: FunctionDescription): boolean =>
  ["float", "signed", "unsigned", "number", "variable"].includes(returns.kind);

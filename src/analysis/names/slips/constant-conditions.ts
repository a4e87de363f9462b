// Plain's `constant-condition`: tests that read well, and come out the same whatever they are given.
import { isComparison } from "../../../syntax/grouping.ts";
import { ungrouped, type BinaryChain, type Expression, type MatchArm } from "../../../syntax/nodes.ts";
import { extentOf } from "../../../syntax/token.ts";
import { quoted } from "../../../syntax/wording.ts";
import { isPlace } from "../marks.ts";
import { repair, type Change, type Problem, type Repair } from "../../problem.ts";

/** The methods that give a position, or null where JavaScript gives -1. */
const SEARCHES: readonly unknown[] = ["index_of", "find_index"];

const operatorOf = (expression: Expression): string | undefined =>
  expression.kind === "binary" ? expression.steps[0].operator.kind : undefined;
const operandsOf = ({ head, steps }: BinaryChain): Expression[] => [head, ...steps.map(({ operand }) => operand)];
const isLogical = (expression: Expression): expression is BinaryChain =>
  operatorOf(expression) === "||" || operatorOf(expression) === "&&";

function literalKind(expression: Expression): "string" | "number" | undefined {
  const inner = ungrouped(expression);
  if (inner.kind === "prefix")
    return inner.operator.kind === "-" && inner.operand.kind === "number" ? "number" : undefined;
  return inner.kind === "string" || inner.kind === "number" ? inner.kind : undefined;
}

/** Puts commas in place of the operators between `items`. */
const commasBetween = (items: readonly Expression[]): Change[] =>
  items.slice(1).map((until, index) => ({ place: "between", at: items[index], until, text: ", " }));

/** The comparison that `operand` is, or ends with. */
function comparisonEnding(operand: Expression): BinaryChain | undefined {
  const last = ungrouped(operatorOf(operand) === "&&" ? (operand as BinaryChain).steps.at(-1)!.operand : operand);
  return last.kind === "binary" && isComparison(last) ? last : undefined;
}

/** `c == "DE" || "FR"` meant `c == "DE" || c == "FR"`, and `c != "DE" || "FR"` meant that it is neither. */
function comparingEach(chain: BinaryChain, before: Expression, literals: readonly Expression[]): Repair | undefined {
  const comparison = comparisonEnding(before)!;
  const [{ operator, operand }] = comparison.steps;
  const [subject, first] = literalKind(operand) ? [comparison.head, operand] : [operand, comparison.head];
  const isEither = operatorOf(chain) === "||";
  const areAlike = literals.every((literal) => literalKind(literal) === literalKind(first));
  if (!areAlike || (operator.kind === "==" ? !isEither : operator.kind !== "!=")) return undefined;
  const title = "Compare with each of them";
  const becomesBoth = operator.kind === "!=" && isEither;
  if (isPlace(subject) && (ungrouped(before) === comparison || becomesBoth)) {
    const changes = literals.map((until, index): Change => {
      const text = [subject, ` ${operator.text} `];
      const at = index === 0 ? before : literals[index - 1];
      return becomesBoth
        ? { place: "between", at, until, text: [" && ", ...text] }
        : { place: "before", at: until, text };
    });
    return { title, changes };
  }
  if (first !== operand || before.last !== first.last) return undefined;
  return { title, changes: amongChanges(comparison, [first, ...literals], first, literals.at(-1)!, false) };
}

/** Makes `subject == a || b` into `subject in [a, b]`. The brackets go around `from` and `to`, or in their place. */
function amongChanges(
  { head, steps: [{ operator }] }: BinaryChain,
  items: readonly Expression[],
  from: Expression | Expression["first"],
  to: Expression | Expression["last"],
  replacesEnds: boolean,
): Change[] {
  const isNegated = operator.kind === "!=";
  return [
    ...(isNegated ? [{ place: "before", at: head, text: "!(" } as const] : []),
    { place: "instead", at: operator, text: "in" },
    { place: replacesEnds ? "instead" : "before", at: from, text: "[" },
    ...commasBetween(items),
    { place: replacesEnds ? "instead" : "after", at: to, text: isNegated ? "])" : "]" },
  ];
}

function bareLiterals(chain: BinaryChain): Problem[] {
  const operands = operandsOf(chain);
  const problems: Problem[] = [];
  for (let index = 1; index < operands.length; index++) {
    if (!literalKind(operands[index]) || !comparisonEnding(operands[index - 1])) continue;
    let end = index + 1;
    while (end < operands.length && literalKind(operands[end])) end++;
    problems.push({
      code: "constant-condition",
      at: extentOf(operands[index], operands[end - 1]),
      message: `This value is not compared with anything: each side of \`${operatorOf(chain)}\` is a test of its own`,
      help: 'Repeat the comparison, as in `c == "DE" || c == "FR"`. To choose between two values, write `test ? a : b`.',
      repair: comparingEach(chain, operands[index - 1], operands.slice(index, end)),
    });
  }
  return problems;
}

/** `"DE" || "FR"`, which is always just one of them. */
function choiceOfLiterals(expression: Expression): BinaryChain | undefined {
  const inner = ungrouped(expression);
  return isLogical(inner) && operandsOf(inner).every(literalKind) ? inner : undefined;
}

function comparedWithChoice(comparison: BinaryChain): Problem | undefined {
  const [{ operator, operand }] = comparison.steps;
  const choice = choiceOfLiterals(operand) ?? choiceOfLiterals(comparison.head);
  if (!choice) return undefined;
  const isClear = operand.kind === "group" && operand.inner === choice;
  const isMeant = operatorOf(choice) === "||" || operator.kind === "!=";
  const changes = amongChanges(comparison, operandsOf(choice), operand.first, operand.last, true);
  return {
    code: "constant-condition",
    at: choice,
    message: `\`${operatorOf(choice)}\` picks one of these values, and only that one is compared`,
    help: 'To test for any of them, write `c in ["DE", "FR"]`.',
    repair: isClear && isMeant ? { title: "Look for it in a list", changes } : undefined,
  };
}

function comparedWithMinusOne({ head, steps: [{ operand }] }: BinaryChain): Problem | undefined {
  const isMinusOne = (side: Expression): boolean =>
    side.kind === "prefix" && side.operator.kind === "-" && side.operand.kind === "number" && side.operand.value === 1;
  const [search, minusOne] = (isMinusOne(ungrouped(head)) ? [operand, head] : [head, operand]).map(ungrouped);
  const method = search.kind === "postfix" && search.steps.at(-1)!.kind === "call" ? search.steps.at(-2) : undefined;
  if (method?.kind !== "field" || !SEARCHES.includes(method.key.text) || !isMinusOne(minusOne)) return undefined;
  return {
    code: "constant-condition",
    at: minusOne,
    message: `${quoted(method.key.text)} never gives -1: it gives null when it finds nothing`,
    help: "Compare it with `null`.",
    repair: repair("Compare with `null`", "instead", minusOne, "null"),
    unless: [`defines ${method.key.text}`],
  };
}

export function constantConditions(chain: BinaryChain): Problem[] {
  if (isLogical(chain)) return bareLiterals(chain);
  const isEquality = operatorOf(chain) === "==" || operatorOf(chain) === "!=";
  const problem = isEquality ? (comparedWithChoice(chain) ?? comparedWithMinusOne(chain)) : undefined;
  return problem ? [problem] : [];
}

/** For an arm of a `match` that has a subject. */
export const constantPatterns = ({ patterns }: MatchArm): Problem[] =>
  patterns.flatMap((pattern): Problem[] => {
    const choice = choiceOfLiterals(pattern);
    if (!choice) return [];
    const changes = operandsOf(choice).flatMap((item, index) => (index === 0 ? [item] : [", ", item]));
    return [
      {
        code: "constant-condition",
        at: choice,
        message: `\`${operatorOf(choice)}\` picks one of these values, and the arm matches only that one`,
        help: 'List them with commas: `"DE", "FR" => …`.',
        repair: operatorOf(choice) === "||" ? repair("List them with commas", "instead", pattern, changes) : undefined,
      },
    ];
  });

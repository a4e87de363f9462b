// Python takes an empty list or struct for false, and plain does not. So a value of unknown kind is tested in a way
// that gives Python's answer or an error, whatever it turns out to hold.
import { code, replace, type Code, type Hole } from "../code.ts";
import { lookalike, type Habit } from "../habit.ts";
import { isNothing } from "../meaning/kinds.ts";
import { LOGIC } from "../meaning/layout.ts";
import { ungrouped, type Node, type NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";

/** A name only picks the shorter test: `== true` is an error on anything but a bool or null. */
const FLAG_NAMES = /^(?:(?:is|has|can|was|should)(?:_|[A-Z])|(?:active|paid|vip|enabled|verified|blocked)$)/;

const isFalse = (value: Hole): Code => code`[null, false, 0, "", [], {}].contains(${value})`;

function mayBeEmpty(node: Node, script: Script): boolean {
  const kind = script.kindOf(node);
  if (kind) return kind === "list" || kind === "struct" || kind === "set";
  return !isNothing(node) && !script.argumentsOf(node, "re.match", "re.search", "re.fullmatch");
}

/** A callback that tests the items of `list`. */
export function itemTest(list: Node, script: Script): Code {
  const isSimple = list.kind === "comprehension" && !mayBeEmpty(list.element, script);
  return isSimple ? code`fn(#item) #item` : code`fn(#item) !${isFalse(code`#item`)}`;
}

function truthTest(node: Node, script: Script, isDenied = false): Code {
  const isMade = node.kind === "call" || script.variables.onlyValueOf(node)?.kind.match(/^(?:list|comprehension)$/);
  const kind = script.kindOf(node);
  if (kind === "list" && isMade) return isDenied ? code`${node}.len == 0` : code`${node}.len > 0`;
  const name = node.kind === "member" ? node.key.text : node.kind === "name" ? node.text : "";
  if (!kind && FLAG_NAMES.test(name)) return isDenied ? code`${node} != true` : code`${node} == true`;
  return isDenied ? isFalse(node) : code`!${isFalse(node)}`;
}

/** Whether `||` gives the same as this `or`, or else an error. */
function isHarmlessDefault(or: NodeOf<"binary">, script: Script): boolean {
  const user = script.user(or);
  if (/^(?:\[\]|\{\})$/.test(script.text(or.right)))
    return user.kind === "each" || script.kindOf(or.left) === script.kindOf(or.right);
  return script.kindOf(or.right) === "number" && user.kind === "binary" && /^[-+*/<>]/.test(user.operator.text);
}

/** `a or b` and `a and b`, where the operand that they give is used. */
function choice(logic: NodeOf<"binary">, script: Script): Code | undefined {
  const [left, right] = [ungrouped(logic.left), logic.right];
  const isOr = ["||", "or", "OR"].includes(logic.operator.text);
  if (isOr && isHarmlessDefault(logic, script)) return undefined;
  const chosen = (test: Code, value: Hole): Code =>
    isOr ? code`${test} ? ${value} : ${right}` : code`${test} ? ${right} : ${value}`;
  if (left.kind === "name" || left.kind === "member") return chosen(truthTest(left, script), left);
  // Written once, or a chain of them would double at each step.
  return code`[${left}].map(fn(#value) ${chosen(code`!${isFalse(code`#value`)}`, code`#value`)})[0]`;
}

export function truth(node: Node, script: Script): Habit | undefined {
  const user = script.user(node);
  const isLeft = user.kind === "binary" && LOGIC.includes(user.operator.text) && ungrouped(user.left) === node;
  const isTested = script.isTested(node);
  const isConverted = script.argumentsOf(user, "bool")?.[0] === script.grouped(node);
  const hasTestedParts = isTested && node.kind === "binary" && LOGIC.includes(node.operator.text);
  if (!(isTested || isLeft || isConverted) || hasTestedParts || !mayBeEmpty(node, script)) return undefined;
  const found = (place: Node, written: Code | undefined): Habit | undefined =>
    written &&
    lookalike(node, "An empty list or struct is true here, and false in Python", replace(script, place, written));
  if (user.kind === "prefix") return found(user, truthTest(node, script, true));
  return isLeft && !isTested ? found(user, choice(user, script)) : found(node, truthTest(node, script));
}

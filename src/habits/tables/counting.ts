// `for (…; …; …)`, as a range where it counts up by one, and otherwise as a `while`.
import { code, print, type Code, type Hole } from "../code.ts";
import { foreignSyntax, insert, JS, put, type Habit, type Remedy, type Rules } from "../habit.ts";
import { CHANGING_METHODS, hasEffects } from "../meaning/effects.ts";
import { descendants, isWithin, methodCall, numberOf, type Node, type NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";
import { jumpsIn } from "./branches.ts";
import { forWord, headEdit, HELP } from "./loops.ts";

type Counting = NodeOf<"counting">;

/** Whether running `body` may change what `value` gives. */
function mayChange(body: Node, value: Node, script: Script): boolean {
  if (hasEffects(value, script.variables)) return true;
  const read = descendants(value).flatMap((node) => script.kinds.pathName(node) ?? []);
  const isRead = (node: Node): boolean => read.includes(script.kinds.pathName(node) ?? "");
  return descendants(body).some((node) => {
    if (script.isAssigned(node)) return isRead(node);
    const method = methodCall(node, ...CHANGING_METHODS);
    if (method) return isRead(method.receiver);
    return node.kind === "call" && script.variables.of(node.callee) !== undefined && hasEffects(node, script.variables);
  });
}

const mayHaveFraction = (node: Node): boolean =>
  descendants(node, ({ kind }) => kind !== "call").some(
    (part) => (part.kind === "binary" && part.operator.text === "/") || (numberOf(part) ?? 0) % 1 !== 0,
  );

function isStepByOne(step: Node, counter: Node, script: Script): boolean {
  if ((step.kind !== "update" && step.kind !== "assign") || !script.isSame(step.target, counter)) return false;
  const change = script.text({
    start: step.operator.start,
    end: step.kind === "assign" ? step.end : step.operator.end,
  });
  return ["++", "+=1", `=${script.text(counter)}+1`].includes(change.replaceAll(" ", ""));
}

/** `for i in a..b`, if the loop counts up by one to a bound that stays as it is. */
function rangeHead({ first, test, steps, body }: Counting, script: Script): Code | undefined {
  const start = first?.kind === "declaration" && first.declarators.length === 1 ? first.declarators[0] : first;
  if (start?.kind !== "declarator" || !start.value || test?.kind !== "binary" || steps.length !== 1) return undefined;
  const { target: counter, value: from } = start;
  const { left, operator, right } = test;
  if (!["<", "<="].includes(operator.text) || !script.isSame(left, counter) || !isStepByOne(steps[0], counter, script))
    return undefined;
  const isSetInside = script.variables.of(counter)?.writes.some((write) => isWithin(write, body));
  if (isSetInside || mayChange(body, right, script) || [from, right].some(mayHaveFraction)) return undefined;
  const bound = numberOf(right);
  const end: Hole = operator.text === "<" ? right : bound === undefined ? code`${right} + 1` : `${bound + 1}`;
  return code`for ${counter} in ${from}..${end}`;
}

/** Each turn of JavaScript's loop has its own counter, which a function that outlives the turn would show. */
function keepsCounter({ first, body }: Counting, script: Script): boolean {
  const counters =
    first?.kind === "declaration" ? first.declarators.map(({ target }) => script.variables.of(target)) : [];
  return descendants(body).some((node) => {
    const around =
      node.kind === "name" && counters.includes(script.variables.of(node)) ? script.functionOf(node) : body;
    const method = methodCall(script.parent(around));
    return around !== body && isWithin(around, body) && (!method || CHANGING_METHODS.includes(method.key.text));
  });
}

function asWhile(loop: Counting, script: Script): Remedy {
  const { first, test, body } = loop;
  if (keepsCounter(loop, script)) return { help: HELP };
  const steps = loop.steps.map((step) => `${script.text(step)};`).join(" ");
  const names = first?.kind === "declaration" ? first.declarators.map(({ target }) => script.text(target)) : [];
  const isUsedOutside = (node: Node): boolean =>
    node.kind === "name" &&
    names.includes(node.text) &&
    !isWithin(node, loop) &&
    !script.ancestors(node).some(({ kind }) => kind === "counting");
  const holder = script.parent(loop);
  const needsBlock = script.nodes.some(isUsedOutside) || (holder.kind === "block" && holder.style === "bare");
  const setUp = first ? script.text(first) + ";" + script.newLineAt(loop) : "";
  const edits = [
    headEdit(loop, `${needsBlock ? "{ " : ""}${setUp}${test ? `while ${script.text(test)}` : "loop"}`, script),
  ];
  const last = body.statements.at(-1);
  const isBelow = last && /[\r\n]/.test(script.text({ start: last.end, end: body.end }));
  if (steps) {
    for (const jump of jumpsIn(body, "continue")) edits.push(put(jump, `{ ${steps} continue; }`));
    const isOpen = last && "closed" in last && !last.closed && !edits.some(({ span }) => span.start === last.start);
    const gap = isBelow ? script.newLineAt(last) : " ";
    edits.push(insert(last?.end ?? body.start + 1, `${isOpen ? ";" : ""}${gap}${steps}`));
  }
  if (needsBlock) edits.push(insert(loop.end, " }"));
  return { help: HELP, edits, together: true };
}

function counting(loop: Counting, script: Script): Habit {
  const finding = foreignSyntax(forWord(loop), "There is no `for (…; …; …)` in this language", JS);
  const { first, body } = loop;
  const counter = first?.kind === "assign" && first.target.kind === "name" ? first.target : undefined;
  // Its counter and its braces have fixes of their own, which come first.
  const isUndeclared = counter && script.variables.standingOf(counter) !== "assigns";
  if (isUndeclared || (first?.kind === "declaration" && first.word.text === "var"))
    return { ...finding, help: HELP, together: true };
  const head = rangeHead(loop, script);
  if (body.style === "bare") return { ...finding, help: HELP, together: true };
  return {
    ...finding,
    ...(head ? { help: HELP, edits: [headEdit(loop, print(script, head), script)] } : asWhile(loop, script)),
  };
}

export const COUNTING: Rules = { counting };

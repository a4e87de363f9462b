// `x++`, and assignments that plain lacks or does not take inside an expression.
import { code, placeOfStatement, replace, replaceStatement, type Code } from "../code.ts";
import {
  between,
  foreignSyntax,
  foreignUse,
  foreignWord,
  table,
  type Habit,
  type Remedy,
  type Rules,
} from "../habit.ts";
import { hasEffects } from "../meaning/effects.ts";
import { descendants, isNamed, ownerOf, type Node, type NodeOf } from "../reader/tree.ts";
import { type Script } from "../script.ts";
import { textJoined } from "./operators.ts";

/** `x++` within a larger statement moves to just before or after it, if nothing else there reads `x`. */
function hoistedUpdate(node: NodeOf<"update">, change: Code, script: Script): Remedy | undefined {
  const { target } = node;
  const path = script.ancestors(node);
  const statement = path.find(({ kind }) => kind === "expression" || kind === "declaration");
  const isCertain =
    statement &&
    path
      .slice(0, path.indexOf(statement))
      .every(({ kind }) =>
        ["group", "call", "index", "assign", "declarator", "entry", "struct", "list", "template"].includes(kind),
      );
  if (!isCertain || target.kind !== "name" || script.parent(statement).kind !== "block") return undefined;
  const parts = descendants(statement);
  const callsOwn = parts.some((part) => part.kind === "call" && script.variables.of(part.callee));
  if (callsOwn || parts.filter((part) => isNamed(part, target.text)).length > 1) return undefined;
  const text =
    script.text({ start: statement.start, end: node.start }) +
    target.text +
    script.text({ start: node.end, end: statement.end });
  const rest = code`${text.endsWith(";") ? text : `${text};`}`;
  return replaceStatement(script, statement, ...(node.start === target.start ? [rest, change] : [change, rest]));
}

function update(node: NodeOf<"update">, script: Script): Habit | undefined {
  const { operator, target } = node;
  const user = script.user(node);
  if (user.kind === "counting" || user.kind === "function") return undefined;
  const written = `${script.text(target)} ${operator.text[0]}= 1`;
  const help = `Write \`x ${operator.text[0]}= 1;\`, as a statement of its own.`;
  const remedy = placeOfStatement(script, node)
    ? { edits: [between(node.start, node.end, written)] }
    : hoistedUpdate(node, code`${written};`, script);
  return { ...foreignWord(operator, operator.text), ...remedy, help };
}

const LONG_FORMS = table<(target: Node, value: Node) => Code>({
  "||=": (target, value) => code`${target} = ${target} || ${value};`,
  "&&=": (target, value) => code`${target} = ${target} && ${value};`,
  "**=": (target, value) => code`${target} = ${target} ** ${value};`,
  "//=": (target, value) => code`${target} = math.floor(${target} / ${value});`,
});

function assign(node: NodeOf<"assign">, script: Script): Habit | undefined {
  const { target, operator, value } = node;
  const statement = script.statementOf(node);
  const longForm = LONG_FORMS.get(operator.text);
  if (longForm && !ownerOf(script.user(node))) {
    const remedy = statement
      ? replaceStatement(script, statement, longForm(target, value))
      : { help: "Write it out, as in `x = x || y;`." };
    return { ...foreignWord(operator, operator.text), ...remedy, stage: operator.text === "//=" ? "meaning" : "main" };
  }
  if (statement && value.kind === "assign" && !hasEffects(value.target, script.variables)) {
    const lines = [
      code`${script.text(value)};`,
      code`${script.text(target)} ${operator.text} ${script.text(value.target)};`,
    ];
    return {
      ...foreignSyntax(value.operator, "An assignment is a statement of its own"),
      ...replaceStatement(script, statement, ...lines),
    };
  }
  // As in `(groups[key] ??= []).push(x);`.
  const whole = script
    .ancestors(script.grouped(node))
    .find((outer) => !ownerOf(outer) || outer.start !== script.grouped(node).start);
  if (!statement && whole?.kind === "expression" && !hasEffects(target, script.variables)) {
    const rest = script.text(target) + script.text({ start: script.grouped(node).end, end: whole.value.end });
    const lines = [code`${script.text(node)};`, code`${rest};`];
    return {
      ...foreignSyntax(operator, "An assignment is a statement of its own"),
      ...replaceStatement(script, whole, ...lines),
    };
  }
  if (
    statement &&
    operator.text === "=" &&
    target.kind === "index" &&
    script.text(target.index).replace(/gth$/, "") === `${script.text(target.owner)}.len`
  ) {
    return {
      ...foreignUse(target, "A list grows by `push`"),
      ...replace(script, node, code`${target.owner}.push(${value})`),
    };
  }
  if (operator.text === "+=" && script.kindOf(target) === "str") return textJoined(operator, target, value, script);
  if (statement && operator.text === "+=" && script.kindOf(target) === "list") {
    return {
      ...foreignUse(operator, "`+=` does not add to a list"),
      ...replaceStatement(script, statement, code`for #item in [...${value}] { ${script.text(target)}.push(#item); }`),
    };
  }
  return undefined;
}

export const ASSIGNMENTS: Rules = { update, assign };

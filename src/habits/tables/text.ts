// A value as text. `str` takes anything and prints it in plain's way, so a fix uses a template, which stops at null, a
// list or a struct, and prints the rest as JavaScript does.
import { code, replace, type Code, type Hole } from "../code.ts";
import { lookalike, type Habit, type Remedy } from "../habit.ts";
import { isNamed, methodCall, type Node, type NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";

const HELP = 'Put a number, str or bool in a template, and write `items.join(",")` for a list.';

export const inTemplate = (value: Hole): Code => ({ texts: ["`${", "}`"], holes: [value] });

/** Code that gives JavaScript's text for `value`, or an error. Undefined where plain would print something else. */
export function asText(value: Node, script: Script): Code | undefined {
  if (isNamed(value, "null", "undefined")) return code`"${script.text(value)}"`;
  const kind = script.kindOf(value);
  if (kind === "list") return code`${value}.join(",")`;
  return !kind || kind === "str" || kind === "number" || kind === "bool" ? inTemplate(value) : undefined;
}

/** For text that is only searched, where null is as harmless as JavaScript's "null" or "undefined". */
export function asSearchedText(value: Node, script: Script): Code {
  if (script.kindOf(value) === "list") return code`${value}.join(",")`;
  return inTemplate(code`${value} ?? "null"`);
}

/** `String(value)` and `value.toString()`. */
export function textConversion(call: Node, value: Node, script: Script): Remedy {
  const written = asText(value, script);
  if (written) return { ...replace(script, call, written), help: HELP };
  return { help: `${HELP} JavaScript prints other values in ways of its own: see \`json.stringify\` and \`iso()\`.` };
}

/** Each of these becomes a value that prints in another way, after which nothing shows what it was. */
export function printedObject(node: Node, script: Script): Habit | undefined {
  if (!["date", "set", "map", "regex"].includes(script.kindOf(node) ?? "")) return undefined;
  const user = script.user(node);
  const isJoined =
    user.kind === "binary" &&
    user.operator.text === "+" &&
    [user.left, user.right].some((side) => script.kindOf(side) === "str");
  const isConverted = script.argumentsOf(user, "String") ?? methodCall(script.parent(user), "toString")?.args;
  if (user.kind !== "template" && !isJoined && !isConverted) return undefined;
  return lookalike(node, "This is not printed as it is in JavaScript", {
    help: 'Say how to print it, as with `date.toISOString()` or `[...items].join(",")`.',
  });
}

const AS_PYTHON = "This is not printed as it is in Python";
const LIST_HELP = 'Say how to print it, as with `", ".join(items)` or `json.stringify(items)`.';

/** Python prints `None`, `True` and `['a']`. `place` is the value, or the call of `str` around it. */
function asInPython(place: Node, value: Node, script: Script): Habit | undefined {
  const kind = script.kindOf(value);
  if (kind === "list" || kind === "struct") return lookalike(place, AS_PYTHON, { help: LIST_HELP });
  if (kind === "bool") return lookalike(place, AS_PYTHON, replace(script, place, code`${value} ? "True" : "False"`));
  return kind || place === value ? undefined : lookalike(place, AS_PYTHON, replace(script, place, inTemplate(value)));
}

export function pythonText(node: NodeOf<"call">, script: Script): Habit | undefined {
  const args = script.argumentsOf(node, "str");
  return args?.length === 1 ? asInPython(node, args[0], script) : undefined;
}

/** Formatted text, once it has become a template. */
export const pythonFields = ({ holes }: NodeOf<"template">, script: Script): Habit[] =>
  holes.flatMap((hole) => asInPython(hole, hole, script) ?? []);

// Writes plain code around pieces of the author's own. It does what every rule would otherwise have to remember:
// parentheses where they are needed, `?.` still cutting its chain short, nothing with effects repeated or reordered,
// and no variable hidden or captured.
import { put, type Remedy } from "./habit.ts";
import { hasEffects } from "./meaning/effects.ts";
import { needsParentheses, outerOperator } from "./reader/levels.ts";
import { readExpression } from "./reader/read.ts";
import { isNode, ownerOf, type Node } from "./reader/tree.ts";
import type { Script } from "./script.ts";

/** A node stands for its text, and a string is copied as it is. */
export type Hole = Node | Code | string;

/** In `texts`, `#item` is a new variable, named so as to hide none of the script's. */
export interface Code {
  readonly texts: readonly string[];
  readonly holes: readonly Hole[];
}

export const code = (texts: readonly string[], ...holes: Hole[]): Code => ({ texts, holes });

export const joined = (holes: readonly Hole[], separator = ", "): Code => ({
  texts: holes.length === 0 ? [""] : ["", ...holes.slice(1).map(() => separator), ""],
  holes,
});

/** Code from a table's entry, in which `$0` is the receiver, `$1` the first argument and `$*` all of them. */
export function fill(template: string, receiver: Hole, args: readonly Hole[]): Code {
  const parts = template.split(/\$([\d*])/);
  const holeFor = (mark: string): Hole => (mark === "*" ? joined(args) : [receiver, ...args][Number(mark)]);
  return { texts: parts.filter((_, at) => at % 2 === 0), holes: parts.filter((_, at) => at % 2 === 1).map(holeFor) };
}

/** `value` as a plain string. A backslash that starts no escape stays single, so patterns read as they did. */
export function stringLiteral(value: string): string {
  const named: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
  const escaped = value.replace(/\\(?![^\\"'nrtu0\p{C}])|"|\p{Cc}/gu, (found) =>
    '\\"'.includes(found) ? `\\${found}` : (named[found] ?? `\\u{${found.codePointAt(0)!.toString(16)}}`),
  );
  return `"${escaped}"`;
}

const OPERATOR = String.raw`\*\*|&&|\|\||\?\?|[=!<>]=|in|[-+*/%<>]`;
const OPERATOR_BEFORE = new RegExp(String.raw`(?: (${OPERATOR}) |(?<!\.)(\.\.)|([-!]))$`);
const OPERATOR_AFTER = new RegExp(String.raw`^(?: (${OPERATOR}|\?) |(\.\.)|(\??[.[(]))`);
const ROOT_NAME = /(?<![\w.#"\\])[a-z_]+(?=[.(])/g;

function isLoose(node: Node, before: string, after: string): boolean {
  const inner = outerOperator(node);
  const left = OPERATOR_BEFORE.exec(before.slice(-5));
  const right = OPERATOR_AFTER.exec(after);
  if (left && needsParentheses(inner, "right", left[3] ? "!" : (left[1] ?? left[2]))) return true;
  if (left?.[3] === "-" && inner === "!") return true;
  if (right?.[3]) return inner !== "." || node.kind === "number";
  return right !== null && needsParentheses(inner, "left", right[1] ?? right[2]);
}

function render({ texts, holes }: Code, own: (text: string) => string, textOf: (node: Node) => string): string {
  let result = own(texts[0]);
  holes.forEach((hole, position) => {
    const after = own(texts[position + 1]);
    const next = holes[position + 1];
    const text = typeof hole === "string" ? hole : isNode(hole) ? textOf(hole) : render(hole, own, textOf);
    const node = typeof hole === "string" ? undefined : readExpression(text);
    const ahead = typeof next === "string" ? after + next + texts[position + 2] : after;
    const opensBody =
      text.startsWith("{") && result.endsWith(") ") && node !== undefined && /\bfn\([^)]*\) $/.test(result);
    result += (node && isLoose(node, result, ahead)) || opensBody ? `(${text})` : text;
    result += after;
  });
  return result;
}

/** Python's `a, b` and `x for x in xs`, which cannot be moved as they are. */
const lacksBrackets = (node: Node): boolean =>
  (node.kind === "tuple" && node.items[0]?.start === node.start) ||
  (node.kind === "comprehension" && node.element.start === node.start);

export function print(script: Script, written: Code): string {
  const own = (text: string): string =>
    text
      .replace(ROOT_NAME, (name) => (name !== "fn" && script.variables.names.has(name) ? `crate.${name}` : name))
      .replace(/#(\w+)/g, (_, name: string) => script.freshName(name));
  return render(written, own, (node) => (lacksBrackets(node) ? `[${script.text(node)}]` : script.text(node)));
}

/** Help shows the form alone, since a caller may be allowed to run a script and not to read it. */
function helpFor(written: Code): string {
  const letters = new Map<Node, string>();
  const letter = (node: Node): string => letters.set(node, letters.get(node) ?? "xyzw"[letters.size] ?? "v").get(node)!;
  const form = render(written, (text) => text.replaceAll("#", ""), letter);
  return form.length > 70 || /[\r\n`]/.test(form) ? "The fix writes it in plain." : `Write \`${form}\`.`;
}

const nodesIn = ({ holes }: Code): Node[] =>
  holes.flatMap((hole) => (typeof hole === "string" ? [] : isNode(hole) ? [hole] : nodesIn(hole)));

const isConstant = ({ kind }: Node): boolean => ["number", "string", "regex", "function"].includes(kind);

function keepsEffects(script: Script, written: Code): boolean {
  const nodes = nodesIn(written).filter((node) => !isConstant(node));
  const isInOrder = nodes.every((node, at) => at === 0 || nodes[at - 1].end <= node.start);
  return isInOrder || !nodes.some((node) => hasEffects(node, script.variables));
}

function remedyOf(script: Script, written: Code, edit: () => Remedy["edits"]): Remedy {
  const help = helpFor(written);
  return keepsEffects(script, written) ? { help, edits: edit() } : { help };
}

function needsWrapping(script: Script, node: Node, text: string): boolean {
  const parent = script.parent(node);
  const written = readExpression(text);
  const inner = written ? outerOperator(written) : "=";
  if (ownerOf(parent) === node) return inner !== "." || written?.kind === "number";
  if (parent.kind === "binary")
    return needsParentheses(inner, parent.left === node ? "left" : "right", parent.operator.text);
  if (parent.kind === "prefix") return needsParentheses(inner, "right", "!") || text.startsWith("-");
  if (parent.kind === "conditional")
    return inner === "=" || (inner === "?" && (parent.no !== node || parent.word.text === "if"));
  if (parent.kind === "clause") return inner === "?";
  return text.startsWith("{") && (parent.kind === "function" || parent.kind === "expression");
}

/** The last step of this chain that has a `?.`. */
function optionalStep(chain: Node): Node | undefined {
  let step: Node | undefined = chain;
  while (step && !("optional" in step && step.optional)) step = ownerOf(step);
  return step;
}

/** Spells out the `?.` of `step` as a test, for code that will no longer be one chain. */
function testingForNull(script: Script, step: Node): Remedy {
  let chain = step;
  while (ownerOf(script.parent(chain)) === chain) chain = script.parent(chain);
  const owner = ownerOf(step)!;
  const rest = script.text({ start: owner.end, end: chain.end }).replace("?.", step.kind === "member" ? "." : "");
  const written = code`${owner} == null ? null : ${owner}${rest}`;
  return { ...remedyOf(script, written, () => wrapped(script, chain, print(script, written))), together: true };
}

const wrapped = (script: Script, node: Node, text: string): Remedy["edits"] => [
  put(node, needsWrapping(script, node, text) ? `(${text})` : text),
];

/** Puts an expression in the place of `node`. */
export function replace(script: Script, node: Node, written: Code): Remedy {
  const [head] = written.holes;
  const callee = node.kind === "call" ? node.callee : node;
  const startsAlike =
    written.texts[0] === "" && isNode(head) && head.start === node.start && /^[.[]/.test(written.texts[1]);
  const staysChain = startsAlike && outerOperator(readExpression(print(script, written)) ?? node) === ".";
  const step = optionalStep(node);
  if (step && !staysChain) return { ...testingForNull(script, step), help: helpFor(written) };
  return remedyOf(script, written, () => {
    const text = print(script, written);
    if (!startsAlike || !text.startsWith(script.text(head))) return wrapped(script, node, text);
    // What stood before the key may be a `?.`, a line break or a comment.
    const rest = text.slice(head.end - head.start);
    const isOptional = step !== undefined && ownerOf(step) === head;
    const dot =
      callee.kind === "member" && callee.owner === head && script.text({ start: head.end, end: callee.key.start });
    const link = rest[0] === "." ? (dot || (isOptional ? "?." : ".")) + rest.slice(1) : (isOptional ? "?." : "") + rest;
    return wrapped(script, node, script.text(head) + link);
  });
}

/** Puts statements in the place of one, or of an expression that is the whole body of a function or an arm. */
export function replaceStatement(script: Script, statement: Node, ...lines: Code[]): Remedy {
  const holder = script.parent(statement);
  const isAlone = holder.kind !== "block" || holder.style === "bare";
  const written = joined(lines, isAlone ? " " : script.newLineAt(statement));
  const text = (): string => lines.map((line) => print(script, line)).join(written.texts[1]);
  const step = statement.kind === "expression" ? optionalStep(statement.value) : undefined;
  const guard = step ? `${print(script, code`if ${ownerOf(step)!} != null`)} ` : "";
  return remedyOf(script, written, () => {
    const guarded = guard ? `${guard}{ ${text()} }` : text();
    return [put(statement, isAlone ? `{ ${guarded} }` : guarded)];
  });
}

/** What `replaceStatement` can replace, if the value of `node` is not used. */
export function placeOfStatement(script: Script, node: Node): Node | undefined {
  const user = script.user(node);
  if (user.kind === "arm") return script.parent(script.parent(user)).kind === "block" ? node : undefined;
  return script.statementOf(node);
}

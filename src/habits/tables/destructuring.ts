// Patterns that take a value apart, as in `const { a, b } = order` and `a, b = b, a`.
import { code, joined, print, replaceStatement, stringLiteral, type Code, type Hole } from "../code.ts";
import { foreignSyntax, insert, put, type Finding, type Habit, type Remedy, type Rules } from "../habit.ts";
import { hasEffects, rootOf } from "../meaning/effects.ts";
import { descendants, isNode, type Block, type Node, type NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";
import { isKey } from "../../syntax/token.ts";

const HELP = "Give each part a `let` of its own, as in `let name = customer.name;`.";

export const isPattern = ({ kind }: Node): boolean => kind === "list" || kind === "tuple" || kind === "struct";

const finding = (pattern: Node): Finding => foreignSyntax(pattern, "A value cannot be taken apart by a pattern");

function keyOf({ key }: NodeOf<"entry">, script: Script): Hole {
  if (isNode(key)) return key.kind === "list" ? key.items[0] : key;
  return /^["']/.test(key.text) ? key.text : stringLiteral(script.text(key));
}

/** Each target of `pattern`, with the part of `whole` that it gets. */
function partsOf(pattern: Node, whole: Hole, script: Script): [Node, Code][] {
  if (pattern.kind === "list" || pattern.kind === "tuple") {
    return pattern.items.map((item, at) => {
      if (item.kind === "spread") return [item.value, code`${whole}.slice(${`${at}`})`];
      const part = code`${whole}[${`${at}`}]`;
      return item.kind === "assign"
        ? [item.target, code`${whole}.len > ${`${at}`} ? ${part} : ${item.value}`]
        : [item, part];
    });
  }
  const entries = pattern.kind === "struct" ? pattern.entries : [];
  const keys = entries.filter((entry) => entry.kind === "entry").map((entry) => keyOf(entry, script));
  return entries.map((entry, at) => {
    if (entry.kind !== "entry") return [descendants(entry)[1], code`object.omit(${whole}, [${joined(keys)}])`];
    const word = script.text(entry.key);
    const part = isKey(word) ? code`${whole}.${word}` : code`${whole}[${keys[at]}]`;
    const { value } = entry;
    // A default stands in for a field that is absent, and not for one that is null.
    return value.kind === "assign"
      ? [value.target, code`${keys[at]} in ${whole} ? ${part} : ${value.value}`]
      : [value, part];
  });
}

/** The statements that set the targets of `pattern`, each after `word`. */
function statementsFor(word: string, pattern: Node, whole: Hole, script: Script): Code[] {
  return partsOf(pattern, whole, script)
    .filter(([target]) => target.kind !== "other")
    .map(([target, part]) => code`${word}${script.text(target)} = ${part};`);
}

function takenApart(statement: Node, word: string, pattern: Node, value: Node, script: Script): Habit {
  const targets = descendants(pattern).flatMap((node) => (node.kind === "name" ? node.text : []));
  const isDisturbed = descendants(value).some((node) => node.kind === "name" && targets.includes(node.text));
  const isPlace = descendants(value).every(({ kind }) => kind === "name" || kind === "member");
  const isDirect = isPlace && rootOf(value).kind === "name" && !isDisturbed && !hasEffects(value, script.variables);
  const isPairwise = (value.kind === "tuple" || value.kind === "list") && "items" in pattern && !isDisturbed;
  const isFlat =
    isPairwise &&
    value.items.length === pattern.items.length &&
    [...value.items, ...pattern.items].every(({ kind }) => !["spread", "assign", "other"].includes(kind));
  const parts = script.freshName("parts");
  const lines = isFlat
    ? pattern.items.map((target, at) => code`${word}${script.text(target)} = ${value.items[at]};`)
    : isDirect
      ? statementsFor(word, pattern, value, script)
      : [code`let ${parts} = ${value};`, ...statementsFor(word, pattern, parts, script)];
  return { ...finding(pattern), ...replaceStatement(script, statement, ...lines), help: HELP };
}

/** Gives a parameter or a loop's variable a name, and takes it apart at the start of `body`. */
function namedAndTakenApart(pattern: Node, body: Node, script: Script): Remedy {
  const name = script.freshName(pattern.kind === "struct" ? "item" : "pair");
  const lines = statementsFor("let ", pattern, name, script).map((line) => print(script, line));
  if (body.kind !== "block") {
    const end = body.kind === "assign" || body.kind === "update" ? ";" : "";
    const opening = `{ ${lines.join(" ")} ${end ? "" : "return "}`;
    return { help: HELP, edits: [put(pattern, name), insert(body.start, opening), insert(body.end, "; }")] };
  }
  return body.style === "bare"
    ? { help: HELP }
    : { help: HELP, edits: [put(pattern, name), ...atStartOf(body, lines, script)] };
}

function atStartOf(
  { statements: [first] }: Block,
  lines: readonly string[],
  script: Script,
): NonNullable<Remedy["edits"]> {
  if (!first) return [];
  const startsLine = /[\r\n][ \t]*$/.test(script.source.slice(Math.max(0, first.start - 200), first.start));
  return [insert(first.start, lines.map((line) => line + (startsLine ? script.newLineAt(first) : " ")).join(""))];
}

export const DESTRUCTURING: Rules = {
  declaration(node, script) {
    const [{ target, value }, ...others] = node.declarators;
    if (!isPattern(target) || !value || others.length > 0 || script.parent(node).kind !== "block") return undefined;
    return takenApart(node, node.word.text === "var" ? "var " : "let ", target, value, script);
  },
  assign(node, script) {
    const statement = isPattern(node.target) ? script.statementOf(node) : undefined;
    return statement && takenApart(statement, "", node.target, node.value, script);
  },
  function(node, script) {
    // One at a time, so that each gets a name of its own.
    const pattern = node.parameters.find(isPattern);
    return pattern && { ...finding(pattern), ...namedAndTakenApart(pattern, node.body, script) };
  },
  each(node, script) {
    const pattern = node.targets.find(isPattern);
    if (!pattern || node.wrapped || (node.targets.length === 1 && pairsIn(node.iterable, script))) return undefined;
    return { ...finding(pattern), ...namedAndTakenApart(pattern, node.body, script) };
  },
};

/** What plain's `for a, b in …` takes, if `iterable` gives the same pairs. */
export function pairsIn(iterable: Node, script: Script): Node | undefined {
  const args = script.argumentsOf(iterable, "Object.entries", "enumerate");
  if (args?.length === 1) return args[0];
  const { callee } = iterable.kind === "call" && iterable.args.length === 0 ? iterable : { callee: undefined };
  if (callee?.kind === "member" && ["items", "entries"].includes(callee.key.text)) return callee.owner;
  return undefined;
}

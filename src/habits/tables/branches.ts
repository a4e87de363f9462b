// `elif`, `switch`, and raising and catching errors.
import { code, replaceStatement } from "../code.ts";
import {
  between,
  foreignSyntax,
  foreignWord,
  JS,
  PYTHON,
  respell,
  type Habit,
  type Remedy,
  type Rules,
} from "../habit.ts";
import { descendants, isLoop, isNamed, ungrouped, type Node, type NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";

type Case = NodeOf<"case">;

const SWITCH_HELP = 'Write `match value { "a", "b" => { … } else => { … } }`. An arm needs no `break`.';

/** The jumps of this word that belong to the statement that `body` is part of. */
export function jumpsIn(body: Node, word: "break" | "continue" | "return"): Node[] {
  const keepsJump = (node: Node): boolean =>
    node.kind === "function" || (word !== "return" && isLoop(node)) || (word === "break" && node.kind === "switch");
  return descendants(body, (node) => !keepsJump(node)).filter(
    (node) => node.kind === "jump" && node.word.text === word,
  );
}

function endsPath(node: Node | undefined): boolean {
  if (node?.kind === "block") return endsPath(node.statements.findLast(({ kind }) => kind !== "other"));
  return node?.kind === "if" ? endsPath(node.body) && endsPath(node.otherwise) : node?.kind === "jump";
}

/** The text of a case's statements, less its last `break`. Undefined if it has another `break`. */
function caseText({ body }: Case, script: Script): string | undefined {
  const [only] = body.statements;
  const inner =
    body.statements.length === 1 && only.kind === "block"
      ? { ...only, start: only.start + 1, end: only.end - 1 }
      : body;
  const last = inner.statements.at(-1);
  const breaks = jumpsIn(body, "break");
  if (breaks.some((jump) => jump !== last)) return undefined;
  return script.text({ start: inner.start, end: breaks.length > 0 ? last!.start : inner.end }).trimEnd();
}

function asMatch(node: NodeOf<"switch">, script: Script): Remedy {
  const { cases } = node;
  const texts = cases.map((one) => caseText(one, script));
  const fallback = cases.findIndex(({ value }) => !value);
  const isReordered = fallback >= 0 && cases.slice(fallback, -1).some(({ body }) => body.statements.length > 0);
  if (cases.length === 0 || texts.includes(undefined) || isReordered) return { help: SWITCH_HELP };
  const subject = ungrouped(node.subject);
  const edits = [
    between(node.start, node.subject.end, isNamed(subject, "true") ? "match" : `match ${script.text(subject)}`),
  ];
  let first = 0;
  for (const [at, one] of cases.entries()) {
    if (one.body.statements.length === 0 && at < cases.length - 1) continue;
    const values = cases.slice(first, at + 1).map(({ value }) => value && script.text(value));
    // A case that does not end falls into those below it.
    const stop = cases.findIndex(({ body }, below) => below >= at && endsPath(body));
    const parts = texts.slice(at, stop < 0 ? undefined : stop + 1);
    const text = parts.length > 1 ? parts.join(script.newLineAt(one)) : parts[0]!;
    const closer = /[\r\n]|\/\//.test(text) ? `${script.newLineAt(one)}}` : " }";
    edits.push(
      between(
        cases[first].start,
        one.end,
        `${values.includes(undefined) ? "else" : values.join(", ")} => {${text}${closer}`,
      ),
    );
    first = at + 1;
  }
  return { help: SWITCH_HELP, edits };
}

function thrown(node: NodeOf<"jump">, script: Script): Remedy {
  const help = 'Stop the script with `fail("the reason");`.';
  const { value } = node;
  if (!value || script.nodes.some(({ kind }) => kind === "try")) return { help };
  const isError =
    (value.kind === "new" || value.kind === "call") && /Error$|^Exception$/.test(script.globalName(value.callee) ?? "");
  return { ...replaceStatement(script, node, code`fail(${isError ? (value.args[0] ?? '"Error"') : value});`), help };
}

const isChange = (node: Node): boolean => ["assign", "update"].includes(ungrouped(node).kind);

/** `ok ? passed++ : failed++;` and `late && (fee = 5);` */
function choiceOfChanges(statement: NodeOf<"expression">, script: Script): Habit | undefined {
  const { value } = statement;
  const step = (node: Node): string => `{ ${script.text(ungrouped(node))}; }`;
  const written =
    value.kind === "conditional" && [value.yes, value.no].some(isChange)
      ? code`if ${value.test} ${step(value.yes)} else ${step(value.no)}`
      : value.kind === "binary" && value.operator.text === "&&" && isChange(value.right)
        ? code`if ${value.left} ${step(value.right)}`
        : undefined;
  const finding = foreignSyntax(value, "An assignment is a statement, so this needs an `if`");
  return written && { ...finding, ...replaceStatement(script, statement, written), together: true };
}

export const BRANCHES: Rules = {
  expression: choiceOfChanges,
  if: ({ word }) =>
    word.text === "if" ? undefined : { ...foreignWord(word, word.text, PYTHON), ...respell(word, "else if") },
  switch: (node, script) => ({
    ...foreignWord({ start: node.start, end: node.start + 6 }, "switch", JS),
    ...asMatch(node, script),
  }),
  jump(node, script) {
    const { text } = node.word;
    if (text !== "throw" && text !== "raise") return undefined;
    return { ...foreignWord(node.word, text, text === "throw" ? JS : PYTHON), ...thrown(node, script) };
  },
  try: ({ start }) => ({
    ...foreignWord({ start, end: start + 3 }, "try"),
    help: "A script cannot catch an error. Test the value first, with `== null`, `type_of` or `matches`. `parse_number` and `time.read` give null for text that they cannot read.",
  }),
};

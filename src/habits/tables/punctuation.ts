// Semicolons, braces, comments and the statements that plain has no need of.
import {
  between,
  foreignSyntax,
  foreignWord,
  insert,
  JS,
  PYTHON,
  put,
  respell,
  type Habit,
  type Rules,
} from "../habit.ts";
import { indentAt, lineStartOf } from "../reader/scanner.ts";
import type { Block, Node, NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";

const REST_OF_LINE = /[ \t]*(?:(?:\/\/|#).*)?(?=[\r\n]|$)/y;

/** Past any comment that follows `offset` on its line. Undefined if code follows. */
function lineEndAfter({ source }: Script, offset: number): number | undefined {
  REST_OF_LINE.lastIndex = offset;
  return REST_OF_LINE.test(source) ? REST_OF_LINE.lastIndex : undefined;
}

const missingSemicolon = ({ end }: Node): Habit => ({
  ...foreignSyntax({ start: end, end }, "A `;` is missing here"),
  help: "Each statement ends with `;`.",
  edits: [insert(end, ";")],
});

function givesResult(statement: NodeOf<"expression">, script: Script): boolean {
  const block = script.parent(statement) as Block;
  const isBody = block === script.root || script.parent(block).kind === "function";
  return isBody && block.statements.at(-1) === statement && !["assign", "update"].includes(statement.value.kind);
}

/** `{ total }` as a statement of a body is meant as a struct, which a `;` would make a block for good. */
function loneField(statement: NodeOf<"expression">, script: Script): Habit | undefined {
  const { value } = statement;
  const block = script.parent(statement) as Block;
  const holder = script.parent(block);
  if (value.kind !== "name" || block.statements.length > 1 || holder.kind !== "block") return undefined;
  if (holder !== script.root && script.parent(holder).kind !== "function") return undefined;
  const help = `Write \`{ ${value.text}: ${value.text} }\`.`;
  return { ...missingSemicolon(statement), help, edits: [insert(value.end, `: ${value.text}`)] };
}

function braces(block: Block, script: Script): Habit {
  const [first] = block.statements;
  const isIndented = block.style === "indented";
  const head = isIndented ? block.start : block.start - script.spaceBefore(block).length;
  const isBelow = /[\r\n]/.test(script.text({ start: head, end: first.start }));
  const isAfterComment =
    !isIndented && isBelow && /\/\/|#/.test(script.text({ start: lineStartOf(script.source, head), end: head }));
  const lineEnd = isBelow ? lineEndAfter(script, block.end) : undefined;
  const closer = lineEnd === undefined ? " }" : `${script.lineBreak}${indentAt(script.source, head)}}`;
  const opener = isIndented
    ? between(head, head + 1, " {")
    : isAfterComment
      ? insert(block.start, "{ ")
      : insert(head, " {");
  const at = { start: block.start, end: isIndented ? block.start + 1 : first.end };
  return {
    ...foreignSyntax(at, "A body goes between `{` and `}`", isIndented ? PYTHON : JS),
    help: isIndented ? "Indentation has no meaning here." : "Write the braces even around one statement.",
    edits: [opener, insert(lineEnd ?? block.end, closer)],
    stage: isIndented ? "layout" : "main",
  };
}

const hashComment = (start: number): Habit => ({
  ...foreignSyntax({ start, end: start + 1 }, "A comment starts with `//`, not `#`", PYTHON),
  ...respell({ start, end: start + 1 }, "//"),
});

const SUPPLIED = /^(?:import (?:math|json|re)|pass);?\s*$/;

export const PUNCTUATION: Rules = {
  declaration: (node) => (node.closed ? undefined : missingSemicolon(node)),
  jump: (node) => (node.closed ? undefined : missingSemicolon(node)),
  expression: (node, script) =>
    node.closed || givesResult(node, script) ? undefined : (loneField(node, script) ?? missingSemicolon(node)),
  block(node, script) {
    if (node.style === "script") return Array.from(script.hashComments, hashComment);
    return node.style === "braces" ? undefined : braces(node, script);
  },
  other(node, script) {
    const word = node.word.text;
    if (["", ";", "use"].includes(word)) return undefined;
    const finding = foreignWord(node.word, word, word === "pass" ? PYTHON : undefined);
    if (SUPPLIED.test(script.text(node)))
      return { ...finding, help: "Leave it out.", edits: [put(node, "")], stage: "last" };
    return { ...finding, help: "The library needs no import. Another script is `modules.name`." };
  },
};

// `const`, `var`, variables that are never declared or are used before they are, and names that plain reserves.
import { quoted } from "../../syntax/wording.ts";
import type { TextEdit } from "../../text/diagnostic.ts";
import {
  between,
  foreignSyntax,
  foreignWord,
  insert,
  JS,
  put,
  type Finding,
  type Habit,
  type Remedy,
  type Rules,
} from "../habit.ts";
import type { Variable } from "../meaning/variables.ts";
import { descendants, isWithin, type Name, type Node, type NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";

const RESERVED = ["match", "loop", "use", "fn", "struct", "crate"];
const DECLARE = "Declare a variable with `let`.";

/** Declares `variable` before the statement of its scope that first mentions it. */
function declaredEarly(variable: Variable, script: Script): TextEdit {
  const statement = script.statementIn(variable.scope, variable.mentions[0]);
  return insert(statement.start, `let ${variable.name} = null;${script.newLineAt(statement)}`);
}

const hoisted = (variable: Variable, script: Script): Remedy => ({
  help: "A variable ends with its block, so declare it with `let` before the block.",
  edits: [declaredEarly(variable, script)],
  together: true,
});

/** Writes each declarator as a statement of its own, and a `var` of a known variable as an assignment. */
function asStatements(node: NodeOf<"declaration">, script: Script): Remedy {
  const edits: TextEdit[] = [];
  const holder = script.parent(node);
  if (node.declarators.length > 1 && !(holder.kind === "block" && holder.style !== "bare")) return { help: DECLARE };
  for (const [position, { target, value }] of node.declarators.entries()) {
    const names = descendants(target).filter(
      (name) => name.kind === "name" && script.variables.binderOf(name),
    ) as Name[];
    const standings = node.word.text === "var" ? names.map((name) => script.variables.standingOf(name)) : [];
    if (standings.includes("hoist")) return hoisted(script.variables.of(names[standings.indexOf("hoist")])!, script);
    const assigns = standings.includes("assigns");
    const word = assigns ? "" : "let ";
    if (position === 0) edits.push(between(node.start, target.start, word));
    else {
      const from = node.declarators[position - 1].end;
      const gap = script.text({ start: from, end: target.start }).replace(",", ";");
      edits.push(
        between(from, target.start, (/[\r\n]/.test(gap) ? gap.trimEnd() + script.newLineAt(node) : gap) + word),
      );
    }
    // A `var` with no value holds nothing until it is set, where a `let` with none may not be read.
    if (!value && node.word.text === "var") edits.push(assigns ? put(target, "") : insert(target.end, " = null"));
  }
  return { help: DECLARE, edits };
}

function declaration(node: NodeOf<"declaration">, script: Script): Habit | undefined {
  const { word, declarators } = node;
  if (script.parent(node).kind === "counting" && word.text !== "var") return undefined;
  if (word.text !== "let") return { ...foreignWord(word, word.text, JS), ...asStatements(node, script) };
  if (declarators.length === 1) return undefined;
  return {
    ...foreignSyntax(declarators[1].target, "Each variable has a `let` of its own"),
    ...asStatements(node, script),
  };
}

const unresolved = (name: Name): Finding => ({
  ...foreignSyntax(name, `${quoted(name.text)} is not declared here`),
  code: "unresolved-name",
});

function undeclared(name: Name, variable: Variable, script: Script): Habit | undefined {
  const binder = script.variables.binderOf(name);
  // A name that is set and never read is more likely misspelt.
  if (binder?.kind !== "assign" || binder.target !== name || variable.mentions.length === variable.writes.length)
    return undefined;
  const standing = script.variables.standingOf(name);
  const isDeclared = variable.writes.some((write) => script.variables.binderOf(write)?.kind === "declarator");
  if (standing === "fresh") return { ...unresolved(name), help: DECLARE, edits: [insert(name.start, "let ")] };
  return standing === "hoist" && !isDeclared && name === variable.writes[0]
    ? { ...unresolved(name), ...hoisted(variable, script) }
    : undefined;
}

/** Whether the code of `statement` can come to mention something that `goal` declares. */
function leadsTo(statement: Node, goal: Node, script: Script): boolean {
  const reached = new Set([statement]);
  for (const next of reached) {
    for (const node of descendants(next)) {
      const value = script.variables.onlyValueOf(node);
      if (value?.kind !== "function") continue;
      if (isWithin(value, goal)) return true;
      reached.add(value);
    }
  }
  return false;
}

function usedEarly(variable: Variable, script: Script): Remedy {
  const { scope, mentions, binder } = variable;
  const [first, declaring] = [script.statementIn(scope, mentions[0]), script.statementIn(scope, binder!)];
  const help = "A name means the nearest `let` before it, so declare it first.";
  if (declaring.kind === "declaration" && declaring.declarators.length > 1) return { help };
  if (script.variables.onlyValueOf(mentions[0])?.kind === "function" && !leadsTo(declaring, first, script)) {
    const isOpen = declaring.kind === "declaration" && !declaring.closed;
    const moved = script.text(declaring) + (isOpen ? ";" : "") + script.newLineAt(first);
    const gap = /^[ \t]*(?:\r\n|\r|\n)?[ \t]*/.exec(script.source.slice(declaring.end))![0];
    const edits = [insert(first.start, moved), between(declaring.start, declaring.end + gap.length, "")];
    return { help, edits, together: true };
  }
  // Functions that call each other, or a value that a function reads: the variable comes first, and its value later.
  const head =
    binder?.kind === "declarator" && binder.value && binder.target.kind === "name"
      ? between(declaring.start, binder.start, "")
      : undefined;
  return head && script.functionOf(mentions[0]) !== script.functionOf(declaring)
    ? { help, edits: [declaredEarly(variable, script), head], together: true }
    : { help };
}

function renamed(variable: Variable, script: Script): Habit {
  const plain = variable.name.normalize("NFD").replace(/\W/g, "");
  const name = script.freshName(RESERVED.includes(plain) ? `${plain}_value` : /^[a-z_]/i.test(plain) ? plain : "value");
  const edits = variable.mentions.map((mention) => {
    const entry = script.ancestors(mention).find(({ kind }) => kind !== "assign");
    const isShort = entry?.kind === "entry" && entry.key.start === mention.start;
    return put(mention, isShort ? `"${variable.name}": ${name}` : name);
  });
  const message = `${quoted(variable.name)} cannot be the name of a variable`;
  return {
    ...foreignSyntax(variable.mentions[0], message),
    help: `Call it ${quoted(name)}, say.`,
    edits,
    stage: "meaning",
  };
}

export const DECLARATIONS: Rules = {
  declaration,
  name(node, script) {
    const variable = script.variables.of(node);
    if (!variable) return undefined;
    const isFirst = variable.mentions[0] === node;
    if (RESERVED.includes(node.text) || /\W/.test(node.text)) return isFirst ? renamed(variable, script) : undefined;
    if (!variable.binder) return undeclared(node, variable, script);
    const isEarly = isFirst && variable.scope.kind === "block" && node.start < variable.binder.start;
    return isEarly ? { ...unresolved(node), ...usedEarly(variable, script) } : undefined;
  },
};

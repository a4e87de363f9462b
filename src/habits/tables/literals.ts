// Numbers, strings, tuples and slices as other languages write them.
import { code, joined, print, replace, stringLiteral, type Code, type Hole } from "../code.ts";
import {
  foreignName,
  foreignSyntax,
  foreignUse,
  foreignWord,
  JS,
  put,
  PYTHON,
  respell,
  type Habit,
  type Remedy,
  type Rules,
} from "../habit.ts";
import { readExpression } from "../reader/read.ts";
import { methodCall, numberOf, ungrouped, type Node, type NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";
import { isPattern } from "./destructuring.ts";

const FIELD =
  /\{\{|\}\}|\{((?:[^{}:!'"[(]|!=|"[^"]*"|'[^']*'|\[[^\]]*\]|\([^)]*\))*)(?::([^{}]*))?\}|[{}`]|\$(?=\{\{)/g;

/** A value as Python's format specification shows it. */
function formatted(value: Hole, specification: string | undefined): Code | undefined {
  if (!specification || specification === "d" || specification === "s") return code`${value}`;
  const [, commas, places, unit] = /^(,?)\.(\d+)([f%])$/.exec(specification) ?? [];
  const number = unit === "%" ? code`${value} * 100` : value;
  if (unit) {
    // Python's own `round` is a habit too, whose fix takes halves as Python does.
    const rounded = code`${"round"}(${number}, ${places})`;
    const digits = commas ? code`math.grouped(${rounded}, ${places})` : code`${rounded}.fixed(${places})`;
    return unit === "%" ? code`${digits} + "%"` : digits;
  }
  const [, width] = /^0([1-9]\d*)d?$/.exec(specification) ?? [];
  return width ? code`str(${value}).zfill(${width})` : undefined;
}

/** Python's text with `{…}` in it, as a template. */
function asTemplate(node: Node, body: string, valueOf: (field: string) => Hole | undefined, script: Script): Remedy {
  const help = "Write a template, as in `` `Total: ${total.fixed(2)}` ``. A list in it needs `join`.";
  let isSure = true;
  const text = body.replace(FIELD, (piece, field?: string, specification?: string) => {
    if (piece === "{{" || piece === "}}") return piece[0];
    if (piece === "`" || piece === "$") return `\\${piece}`;
    const value = field === undefined ? undefined : valueOf(field.trim());
    const shown = value && formatted(value, specification);
    isSure &&= Boolean(shown);
    return shown ? `\${${print(script, shown)}}` : "";
  });
  // Other rules must see its fields while the script is still known to be Python.
  return isSure ? { help, edits: [put(node, `\`${text}\``)], stage: "meaning" } : { help };
}

function string(node: NodeOf<"string">, script: Script): Habit | undefined {
  const { prefix, quote, body } = node;
  const finding = foreignWord(
    { start: node.start, end: node.start + prefix.length + quote.length },
    prefix + quote,
    PYTHON,
  );
  // The names in an f-string are hidden from other rules until it is a template.
  if (prefix === "f")
    return {
      ...finding,
      ...asTemplate(node, body, (field) => readExpression(field) && code`${field}`, script),
      stage: "meaning",
    };
  if (prefix === "r")
    return {
      ...finding,
      help: "Leave out the `r`: an unknown escape keeps its backslash.",
      edits: [put(node, stringLiteral(body))],
    };
  if (body === "use strict" && script.statementOf(node)) {
    return {
      ...foreignName(node, "use strict", JS),
      help: "Leave it out.",
      edits: [put(script.statementOf(node)!, "")],
      stage: "last",
    };
  }
  if (quote.length < 3) return undefined;
  const statement = script.statementOf(node);
  const text = statement
    ? `/* ${body.trim().replace(/\*\/|\/\*/g, "")} */`
    : `\`${body.replace(/`|\$(?=\{)/g, "\\$&")}\``;
  return {
    ...finding,
    help: "Text of several lines goes in backticks.",
    edits: [put(statement ?? node, text)],
    stage: statement ? "last" : "main",
  };
}

function formatCall(node: NodeOf<"call">, script: Script): Habit | undefined {
  const { receiver, key, args } = methodCall(node, "format") ?? {};
  if (receiver?.kind !== "string" || receiver.prefix) return undefined;
  let next = 0;
  const valueOf = (field: string): Node | undefined => {
    const named = args!.find((arg) => arg.kind === "assign" && script.text(arg.target) === field);
    return named?.kind === "assign" ? named.value : args![field === "" ? next++ : Number(field)];
  };
  return {
    ...foreignWord(key!, ".format", PYTHON),
    code: "unknown-field",
    ...asTemplate(node, receiver.body, valueOf, script),
  };
}

/** Python's `"%d of %s" % (a, b)`. */
function percentFormat(node: NodeOf<"binary">, script: Script): Habit | undefined {
  const { left, operator, right } = node;
  if (operator.text !== "%" || left.kind !== "string" || !left.body.includes("%")) return undefined;
  const values = right.kind === "tuple" || right.kind === "list" ? right.items : [ungrouped(right)];
  let count = 0;
  const fields: Readonly<Record<string, string>> = { "%%": "%", "%s": "{s}", "%d": "{d}" };
  const body = left.body
    .replace(/[{}]/g, "$&$&")
    .replace(/%(?:\.\d+f|.?)/g, (mark) => fields[mark] ?? `{s:${/^%\./.test(mark) ? mark.slice(1) : "?"}}`);
  const valueOf = (field: string): Hole | undefined => {
    const value = values[count++];
    return value && field === "d" ? code`int(${value})` : value;
  };
  return {
    ...foreignUse({ start: left.start, end: operator.end }, "`%` does not fill in text"),
    from: PYTHON,
    ...asTemplate(node, body, valueOf, script),
  };
}

function slice(node: NodeOf<"slice">, script: Script): Remedy {
  const { owner, from = "0", to, step } = node;
  if (!step) return replace(script, node, to ? code`${owner}.slice(${from}, ${to})` : code`${owner}.slice(${from})`);
  if (numberOf(step) !== -1 || node.from || to)
    return { help: "`slice(start, end)` has no step. Pick items with `filter`." };
  return replace(
    script,
    node,
    script.kindOf(owner) === "str" ? code`${owner}.chars().reversed().join("")` : code`${owner}.reversed()`,
  );
}

function isTarget(node: Node, script: Script): boolean {
  const parent = script.parent(node);
  if (parent.kind === "each") return parent.iterable !== node;
  if (parent.kind === "function") return parent.body !== node;
  return "target" in parent ? parent.target === node : isPattern(parent) && isTarget(parent, script);
}

export const LITERALS: Rules = {
  string,
  call: formatCall,
  binary: percentFormat,
  slice: (node, script) => ({
    ...foreignSyntax({ start: node.owner.end, end: node.end }, "There is no `[a:b]` in this language", PYTHON),
    ...slice(node, script),
  }),
  number(node) {
    if (!/^(?:\.|0[xob])/i.test(node.text)) return undefined;
    const text = node.text.startsWith(".")
      ? `0${node.text}`
      : BigInt(/^0x|^0o[0-7]+$|^0b[01]+$/i.test(node.text) ? node.text : 0).toString();
    return {
      ...foreignSyntax(node, "A number is written in decimal, with a digit before its point"),
      ...respell(node, text),
    };
  },
  tuple(node, script) {
    if (isTarget(node, script)) return undefined;
    const finding = foreignSyntax(
      { start: node.start, end: node.start + 1 },
      "Several values together are a list, in `[` and `]`",
    );
    // In JavaScript, `(a(), b)` does one thing and gives another.
    const isSequence = node.items
      .slice(0, -1)
      .some((item) => item.kind === "assign" || item.kind === "update" || methodCall(item, "push", "set", "add"));
    if (isSequence && script.parent(node).kind === "function") {
      const steps = node.items.map(
        (item, at) => `${at === node.items.length - 1 ? "return " : ""}${script.text(item)};`,
      );
      return { ...finding, help: "Write each step as a statement.", edits: [put(node, `{ ${steps.join(" ")} }`)] };
    }
    return {
      ...finding,
      ...(isSequence
        ? { help: "Write each step as a statement." }
        : replace(script, node, code`[${joined(node.items)}]`)),
    };
  },
  template: ({ holes }, script) =>
    holes
      .filter((hole) => script.kindOf(hole) === "list")
      .map((hole) => ({
        ...foreignUse(hole, "A template does not take a list"),
        ...replace(script, hole, code`${hole}.join(",")`),
      })),
  index(node, script) {
    if (script.text(node.index) === `${script.text(node.owner)}.len - 1` && !script.isAssigned(node)) {
      const remedy = replace(script, node, code`${node.owner}.at(-1)`);
      return { ...foreignUse(node.index, "An empty list has no last position"), ...remedy, isAfterFailure: true };
    }
    if (!((numberOf(node.index) ?? 0) < 0) || script.isAssigned(node) || script.kindOf(node.owner) === "struct")
      return undefined;
    return {
      ...foreignUse({ start: node.owner.end, end: node.end }, "A position cannot be negative"),
      ...replace(script, node, code`${node.owner}.at(${node.index})`),
    };
  },
  spread(node, script) {
    if (script.kindOf(node.value) !== "str") return undefined;
    return {
      ...foreignUse(node, "A str cannot be spread"),
      ...replace(script, node.value, code`${node.value}.chars()`),
    };
  },
};
